// Package schema reads a user's type definitions, spells out what the dialect
// generates from them, and says what each field, argument and filter key means.
package schema

import (
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/source"
)

// A Schema does not change once it is loaded.
type Schema struct {
	Query *Type
	// Mutation is nil unless mutations were asked for, and there is one.
	Mutation *Type
	// Types holds the types that have fields or members, in the order written.
	Types  []*Type
	Named  map[string]*Type
	Inputs map[string]*input.Type
	// Indexes holds those that the directives declare.
	Indexes []*Index
	// Introspected is what clients are told of the schema.
	Introspected *gql.Schema
	Warnings     source.Errors

	document *gql.SchemaDocument
}

// A TypeKind says what the values of a type are in the graph.
type TypeKind uint8

// The kinds of type.
const (
	Node         TypeKind = iota // a node with the type's name as a label
	Abstract                     // an interface or a union: a node of one of its members
	Relationship                 // a relationship, with its properties and the node beyond it
	Directions                   // the incoming and the outgoing relationships of a node
	Composite                    // a temporal value or a point
	Root
	Totals // the aggregates of some rows, or of one property of theirs
	Opaque // nothing in the graph, as its fault says
	Meta   // a type of introspection
)

// A Type has fields, or members that do.
type Type struct {
	Name   string
	Kind   TypeKind
	Fields []*Field
	// Members holds the object types that a value may have: the type itself, unless it
	// is abstract. Parents holds the abstract types that it is a member of.
	Members, Parents []*Type
	// Labels holds the first label of each member, and Also the others of a Node.
	Labels []string
	Also   []Label
	// Key is the property by which a mutation finds a node. It may be nil.
	Key *Field
	// Relation, From and To describe a Relationship or Directions.
	Relation string
	From, To *Type
	// Filter is the input that filters a type of node, with its meaning. It is nil for a union.
	Filter      *Filter
	FilterInput *input.Type
	// Origin is the type that the schema's author wrote: the type itself, or for one that shows a
	// relationship from one side, the one with both ends. It is nil if there is none.
	Origin *Type

	fault      *source.Error // why no field can yield it
	access     []*Access
	byName     map[string]*Field
	definition *gql.Definition
}

// Field returns the field with that name, or nil.
func (t *Type) Field(name string) *Field {
	if name == typename.Name {
		return typename
	}
	return t.byName[name]
}

// FieldNames returns the name of each field.
func (t *Type) FieldNames() []string {
	names := []string{typename.Name}
	for _, f := range t.Fields {
		names = append(names, f.Name)
	}
	return names
}

// Is reports whether every value of t is a value of other.
func (t *Type) Is(other *Type) bool { return t == other || slices.Contains(t.Parents, other) }

// IsNode reports whether the values of t are nodes.
func (t *Type) IsNode() bool { return t.Kind == Node || t.Kind == Abstract }

// IsPlainNode reports whether t is the nodes of one label, which anyone may see.
func (t *Type) IsPlainNode() bool {
	return t.Kind == Node && len(t.Also)+len(t.access) == 0 && t.fault == nil
}

// A FieldKind says where the value of a field comes from.
type FieldKind uint8

// The kinds of field.
const (
	Property  FieldKind = iota // a property, or a component of a Composite
	ElementID                  // _id
	Typename                   // __typename
	Computed                   // a @cypher statement
	Ignored                    // @neo4j_ignore
	Match                      // the nodes of a type, at the root
	Neighbor                   // the nodes beyond a relationship
	Edge                       // the relationships themselves
	TwoWay                     // an Edge each way
	End                        // a node at the end of a relationship

	Unserved   // none that the dialect knows of; it takes a resolver
	Aggregated // the Totals of the rows of another field
	Summary    // the Totals of one property
	Statistic  // a count, or a function of a property
	Mutates    // a generated mutation
	Introspects
)

// A Field is a field of a [Type].
type Field struct {
	Name    string
	Kind    FieldKind
	Written *gql.Type
	// Property is the key of a property in the graph.
	Property string
	// Fault, unless it is nil, says why a request cannot use the field without a resolver.
	Fault *source.Error
	// Access holds the rules that a request must pass to use the field in any way.
	Access []*Access
	// Target is the type of the value, or nil for a scalar or an enum.
	Target *Type
	// Class is that of the value, or of each item of a list.
	Class Class
	// Constructor is the Cypher function that builds a temporal value or a point.
	Constructor string

	// Relation, Direction and Far are the step that a Neighbor, Edge or TwoWay takes.
	Relation  string
	Direction ast.Direction
	Far       *Type
	// Start says that an End is the start node, of a relationship that has both ends.
	Start bool
	// Varies says that the members of an interface do not agree on what its field is.
	Varies    bool
	Statement *Statement
	// Of is the field whose rows are Aggregated, or the property of a Summary.
	Of       *Field
	Mutation *Mutation

	Arguments *input.Type
	// Roles says what each argument does.
	Roles []Role

	definition *gql.FieldDefinition
}

// List reports whether the field yields a list.
func (f *Field) List() bool { return f.Written.Elem != nil }

// Rows reports whether the field yields nodes or relationships, which can be
// filtered, sorted and cut.
func (f *Field) Rows() bool {
	switch {
	case f.Target == nil, f.Kind == TwoWay, f.Kind == Ignored, f.Kind == Mutates:
		return false
	case f.Kind == Unserved:
		return f.Target.IsNode()
	}
	return f.Target.IsNode() || f.Target.Kind == Relationship || f.Target.Kind == Directions
}

var typename = &Field{
	Name: "__typename", Kind: Typename, Written: gql.NonNullNamedType("String", nil),
	Arguments: &input.Type{Name: "__typename", Kind: input.Object, Arguments: true},
}

// A RoleKind is the job of an argument.
type RoleKind uint8

// The roles.
const (
	Passed RoleKind = iota // to a @cypher statement, or to the application
	Equals
	Filters
	Orders
	First
	Offset
	Searches
	Unread // nothing would, so a request cannot give it

	// Of a mutation:
	Sets      // one property of the node
	SetsAll   // properties of the relationship
	FindsFrom // its start node
	FindsTo   // its end node
)

// A Role says what an argument does.
type Role struct {
	Kind   RoleKind
	Key    *Key             // for Equals and Sets
	Filter *Filter          // for Filters, SetsAll, FindsFrom and FindsTo
	Orders map[string]Order // for Orders, by enum value; it lacks those that mean nothing here
	Fault  *source.Error    // for Unread
	// Generated says that the argument is the dialect's to apply, even where the field has a resolver.
	Generated bool
}

// An Order is one key of a sort.
type Order struct {
	// Field is a value, or a field whose relationships are counted.
	Field *Field
	// Via, unless it is nil, leads to the one node that has the Field.
	Via        *Field
	Descending bool
}

// A Filter says what each field of an input type means for one type.
type Filter struct {
	Keys []*Key // by the index of the input field
}

// A Key is a key of a filter.
type Key struct {
	Name string
	*Operator
	Field *Field  // nil for AND, OR and NOT
	Inner *Filter // if the value is a filter, or a list of them
	// Fault, unless it is nil, says why a request cannot give the key.
	Fault *source.Error
}
