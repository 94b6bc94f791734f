// Package schema reads a user's type definitions, spells out what the dialect
// generates from them, and says what each field, argument and filter key means.
package schema

import (
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
)

// A Schema does not change once it is loaded.
type Schema struct {
	Query *Type
	// Types holds the types that have fields or members, in the order written.
	Types  []*Type
	Named  map[string]*Type
	Inputs map[string]*input.Type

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
)

// A Type has fields, or members that do.
type Type struct {
	Name   string
	Kind   TypeKind
	Fields []*Field
	// Members holds the object types that a value may have: the type itself, unless it
	// is abstract. Parents holds the abstract types that it is a member of.
	Members, Parents []*Type
	// Labels holds the name of each member.
	Labels []string
	// Relation, From and To describe a Relationship or Directions.
	Relation string
	From, To *Type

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
)

// A Field is a field of a [Type].
type Field struct {
	Name    string
	Kind    FieldKind
	Written *gql.Type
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
	return f.Target != nil && f.Target.Kind != Composite && f.Kind != TwoWay && f.Kind != Ignored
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
)

// A Role says what an argument does.
type Role struct {
	Kind   RoleKind
	Key    *Key             // for Equals
	Filter *Filter          // for Filters
	Orders map[string]Order // for Orders, by enum value
}

// An Order is one key of a sort.
type Order struct {
	Field      *Field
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
}
