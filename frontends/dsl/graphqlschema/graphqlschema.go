// Package graphqlschema makes an allow-list of a schema of the GraphQL filter
// dialect. It is a package of its own so that dsl does not link a GraphQL parser.
package graphqlschema

import (
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
)

// scalars leaves out custom scalars, which are read by their spelling.
var scalars = map[string]dsl.Type{
	"String": dsl.String, "ID": dsl.String, "Int": dsl.Int, "Float": dsl.Float, "Boolean": dsl.Bool,
	"Date": dsl.Date, "DateTime": dsl.DateTime, "LocalDateTime": dsl.LocalDateTime,
	"Time": dsl.Time, "LocalTime": dsl.LocalTime, "Point": dsl.Opaque,
}

// AllowList returns the node types of the schema, with their stored properties and
// their relationships. It is never nil.
func AllowList(schema *graphqlfilter.Schema) dsl.AllowList {
	list := dsl.AllowList{}
	if schema == nil {
		return list
	}
	nodes := schema.NodeTypes()
	for _, node := range nodes {
		list[node.Name] = dsl.Entity{Label: schema.GraphName(node.Name, ""), Fields: map[string]dsl.Field{}, Links: map[string]dsl.Link{}}
	}
	for _, node := range nodes {
		entity := list[node.Name]
		for _, p := range node.Properties {
			field := dsl.Field{Property: schema.GraphName(node.Name, p.Name), Type: scalars[p.Type], List: p.List, Values: p.Values}
			if len(p.Values) > 0 {
				field.Type = dsl.String
			}
			entity.Fields[p.Name] = field
		}
		for _, r := range node.Relationships {
			if _, isNode := list[r.Node]; isNode {
				entity.Links[r.Name] = dsl.Link{Type: r.Type, Direction: r.Direction, To: r.Node}
			}
		}
	}
	return list
}
