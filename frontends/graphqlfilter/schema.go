package graphqlfilter

import (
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
// @cypher statement. Mistakes are [source.Errors], at their positions.
func LoadSchema(files ...*source.File) (*Schema, error) {
	model, err := schema.Load(files...)
	if err != nil {
		return nil, err
	}
	return &Schema{model}, nil
}

// String returns the schema, with its generated types, as any GraphQL tool reads it.
func (s *Schema) String() string { return s.model.String() }

// A NodeType is a type whose values are nodes, with its name as their label.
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

// NodeTypes returns a copy of the node types, in the order written.
func (s *Schema) NodeTypes() []NodeType {
	var types []NodeType
	for _, t := range s.model.Types {
		if t.Kind != schema.Node {
			continue
		}
		node := NodeType{Name: t.Name}
		for _, f := range t.Fields {
			switch {
			case f.Kind == schema.Property:
				node.Properties = append(node.Properties, s.property(f))
			case f.Far != nil && f.Far.Kind == schema.Node:
				node.Relationships = append(node.Relationships, Relationship{f.Name, f.Relation, f.Direction, f.Far.Name})
			}
		}
		types = append(types, node)
	}
	return types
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
