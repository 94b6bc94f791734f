package graphqlfilter

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/source"
)

// A Schema is a set of GraphQL types with all that the dialect generates from them. It
// is safe for concurrent use.
type Schema struct {
	model *schema.Schema
}

// LoadSchema reads type definitions from one file or several. It generates the root
// fields, arguments, filters and orderings that they do not spell out, and parses each
// @cypher statement. Mistakes are [source.Errors], at their positions. One that touches only
// some fields is among [Schema.Warnings], and is an error for a request that uses those.
func LoadSchema(files ...*source.File) (*Schema, error) { return SchemaOptions{}.Load(files...) }

// SchemaOptions are the settings of [SchemaOptions.Load].
type SchemaOptions struct {
	// Mutations generates those of each node and relationship, and reads the type Mutation.
	// Without it, no request can write.
	Mutations bool
	// Strict makes each warning an error.
	Strict bool
}

// Load is [LoadSchema] with options.
func (o SchemaOptions) Load(files ...*source.File) (*Schema, error) {
	model, err := schema.Load(o.Mutations, files...)
	if err != nil {
		return nil, err
	}
	if o.Strict && len(model.Warnings) > 0 {
		var faults source.Errors
		for _, warning := range model.Warnings {
			faults = append(faults, source.Errorf(warning.Span, "%s", warning.Message))
		}
		return nil, faults
	}
	return &Schema{model}, nil
}

// Warnings returns what the dialect cannot serve, or doubts, in the order of the text.
func (s *Schema) Warnings() source.Errors { return slices.Clone(s.model.Warnings) }

// String returns the schema, with its generated types, as any GraphQL tool reads it.
func (s *Schema) String() string { return s.model.String() }

// A NodeType is a type whose values are nodes. Their label is its name, unless [Schema.GraphName] says otherwise.
type NodeType struct {
	Name string
	// Properties holds the fields that are stored on the node.
	Properties []Property
	// Relationships holds the fields that lead to one other node type.
	Relationships []Relationship
}

// A Property is a field that is stored on a node.
type Property struct {
	Name string
	// Type is String, ID, Int, Float, Boolean, Date, Time, LocalTime, DateTime,
	// LocalDateTime, Point, or the name of an enum or of a custom scalar.
	Type string
	List bool
	// Values holds those of an enum.
	Values []string
}

// A Relationship is a field that leads from a node to others.
type Relationship struct {
	Name string
	// Type is that of the relationship in the graph, such as ACTED_IN.
	Type      string
	Direction ast.Direction
	// Node names the [NodeType] at the other end.
	Node string
}

// NodeTypes returns a copy of the node types, in the order written. It leaves out what a caller
// could not honour: a type with several labels, and whatever an access directive guards.
func (s *Schema) NodeTypes() []NodeType {
	var types []NodeType
	for _, t := range s.model.Types {
		if !t.IsPlainNode() {
			continue
		}
		node := NodeType{Name: t.Name}
		for _, f := range t.Fields {
			switch {
			case len(f.Access) > 0, f.Fault != nil:
			case f.Kind == schema.Property:
				node.Properties = append(node.Properties, s.property(f))
			case f.Far != nil && f.Far.IsPlainNode():
				node.Relationships = append(node.Relationships, Relationship{f.Name, f.Relation, f.Direction, f.Far.Name})
			}
		}
		types = append(types, node)
	}
	return types
}

// GraphName returns the key of a [Property] in the graph, or with no property the label of a
// [NodeType]. It differs from the name where @alias or @node says so, and is empty for an unknown one.
func (s *Schema) GraphName(nodeType, property string) string {
	switch t := s.model.Named[nodeType]; {
	case t == nil || t.Kind != schema.Node:
	case property == "":
		return t.Labels[0]
	case t.Field(property) != nil:
		return t.Field(property).Property
	}
	return ""
}

func (s *Schema) property(f *schema.Field) Property {
	p := Property{Name: f.Name, Type: f.TypeName(), List: f.List()}
	if t := s.model.Inputs[f.Written.Name()]; t != nil {
		for _, value := range t.Fields {
			p.Values = append(p.Values, value.Name)
		}
	}
	return p
}
