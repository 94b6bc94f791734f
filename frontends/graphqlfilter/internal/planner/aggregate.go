package planner

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// totals returns what is selected of the aggregates of another field's rows.
func totals(from subject, s *resolved.Selection) plan.Expr {
	all, each := rows(from, s.Field.Of, s), subjectOf(s.Field.Of)
	return entries(s.Projections[0], func(s *resolved.Selection) plan.Expr {
		if s.Field.Kind == schema.Statistic {
			return &plan.Count{Rows: all}
		}
		property := read(each, s.Field.Of)
		return entries(s.Projections[0], func(s *resolved.Selection) plan.Expr {
			value := &plan.Aggregate{Function: s.Field.Name, Rows: all, Value: property}
			if s.Field.Target == nil {
				return value
			}
			return composite(value, s.Field, s.Projections[0], 0)
		})
	})
}

// entries returns a map that is about no node.
func entries(p resolved.Projection, value func(*resolved.Selection) plan.Expr) plan.Expr {
	var f formula
	object := &ast.Map{Entries: make([]*ast.MapEntry, len(p.Selections))}
	for i := range p.Selections {
		s := &p.Selections[i]
		if object.Entries[i] = (&ast.MapEntry{Key: s.Key, Value: &ast.String{Value: p.Type.Name}}); s.Field.Kind != schema.Typename {
			object.Entries[i].Value = f.part(value(s))
		}
	}
	return f.of(object)
}
