package planner

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// object returns the map of what is selected from a node or a relationship.
func object(of subject, projections []resolved.Projection) plan.Expr {
	if len(projections) == 1 {
		return project(of, projections[0])
	}
	members := make([]*schema.Type, len(projections))
	for i, p := range projections {
		members[i] = p.Type
	}
	return byMember(of, members, func(i int) plan.Expr {
		object := project(of, projections[i])
		if projections[i].Served {
			object.Fields = append(object.Fields, plan.Field{Key: resolved.TypeKey, Value: text(members[i].Name)})
		}
		return object
	})
}

func project(of subject, p resolved.Projection) *plan.Object {
	fields := make([]plan.Field, 0, len(p.Selections))
	for i := range p.Selections {
		if s := &p.Selections[i]; !s.Supplied {
			fields = append(fields, plan.Field{Key: s.Key, Value: value(of, p.Type, s)})
		}
	}
	if p.Parent {
		parent := &plan.Object{Of: of}
		for _, f := range p.Type.Fields {
			if f.Kind == schema.Property {
				parent.Fields = append(parent.Fields, plan.Field{Key: f.Name, Value: read(of, f)})
			}
		}
		fields = append(fields, plan.Field{Key: resolved.ParentKey, Value: parent})
	}
	return &plan.Object{Of: of, Fields: fields}
}

func value(of subject, t *schema.Type, s *resolved.Selection) plan.Expr {
	switch f := s.Field; f.Kind {
	case schema.Typename:
		return typename(of, t)
	case schema.Property, schema.ElementID:
		if f.Target == nil {
			return read(of, f)
		}
		return composite(read(of, f), f, s.Projections[0], listDepth(f.Written))
	case schema.End:
		return plan.Case{{If: filter(subjectOf(f), s.Filter), Then: object(subjectOf(f), s.Projections)}}
	case schema.TwoWay:
		return project(of, s.Projections[0])
	case schema.Aggregated:
		return totals(of, s)
	default:
		return selection(of, s)
	}
}

func text(value string) plan.Expr { return &plan.Formula{Tree: &ast.String{Value: value}} }

func typename(of subject, t *schema.Type) plan.Expr {
	if len(t.Members) == 1 {
		return text(t.Members[0].Name)
	}
	return byMember(of, t.Members, func(i int) plan.Expr { return text(t.Members[i].Name) })
}

// read returns the value of a field that can be compared or sorted by.
func read(of subject, f *schema.Field) plan.Expr {
	switch f.Kind {
	case schema.ElementID:
		return &plan.Formula{Tree: ast.Func("elementId", ast.Var("e")), Variables: map[string]string{"e": of}}
	case schema.Computed:
		defaults := input.Value{Form: input.Map}
		for _, argument := range f.Arguments.Fields {
			defaults.Entries = append(defaults.Entries, input.Entry{Field: argument, Value: argument.DefaultAt(nil)})
		}
		return selection(of, &resolved.Selection{Field: f, Arguments: defaults})
	default:
		return &plan.Property{Of: of, Key: f.Property}
	}
}
