package planner

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// projection returns the map of those fields, or of all properties if p is nil.
func projection(of subject, p *resolved.Projection) plan.Expr {
	object := &plan.Object{Of: of, All: p == nil}
	if p == nil {
		return object
	}
	for _, f := range slices.SortedStableFunc(slices.Values(p.Fields), func(a, b resolved.Field) int { return a.Rank - b.Rank }) {
		var value plan.Expr = &plan.Property{Of: of, Key: f.Property}
		if f.Edge != nil {
			value = edge(f.Edge)
		} else if f.Subquery != nil {
			value = subquery(of, f.Subquery)
		}
		object.Fields = append(object.Fields, plan.Field{Key: f.Key, Value: value})
	}
	return object
}

func edge(e *resolved.Edge) plan.Expr {
	to, where := plan.Node{Labels: e.Labels()}, plan.And{}
	if len(e.Nodes) == 1 {
		to, where = node(e.Nodes[0]), append(where, condition(theNode, e.Nodes[0].Where, false))
	}
	if e.Relationship != nil {
		where = append(where, condition(theRelationship, e.Relationship.Where, false))
	}
	return &plan.Select{Rows: paged(new(hop(e.Hop, to, e.Relationship != nil)), where, e.Page), Yield: item(e)}
}

// item returns the value of an edge for one related node.
func item(e *resolved.Edge) plan.Expr {
	if e.Shorthand {
		return projection(theNode, e.Nodes[0].Project)
	}
	fields := nodeFields(e, e.Nodes[:e.NodesBefore])
	if r := e.Relationship; r != nil && r.Project != nil {
		fields = append(fields, plan.Field{Key: r.Name, Value: projection(theRelationship, r.Project)})
	}
	return &plan.Object{Fields: append(fields, nodeFields(e, e.Nodes[e.NodesBefore:])...)}
}

// nodeFields makes each of several nodes null unless its label and its conditions fit.
func nodeFields(e *resolved.Edge, nodes []*resolved.Element) (fields []plan.Field) {
	for _, n := range nodes {
		if n.Project == nil {
			continue
		}
		var fits plan.And
		if len(e.Nodes) > 1 && n.Label != "" {
			fits = append(fits, &plan.HasLabel{Labels: []string{n.Label}})
		}
		if len(e.Nodes) > 1 {
			fits = append(fits, condition(theNode, n.Where, false))
		}
		fields = append(fields, plan.Field{Key: n.Name, Value: plan.Case{{If: fits, Then: projection(theNode, n.Project)}}})
	}
	return fields
}

// subquery is a list if it has braces, and else the first value. Its own CALL keeps `this` in
// scope throughout the query, and lets that have any form.
func subquery(of subject, s *resolved.Subquery) *plan.Select {
	call := &plan.Call{Query: s.Query, Of: of, Params: map[string]*plan.Param{}}
	if _, plain := s.Query.(*ast.SingleQuery); s.ReadsThis || !plain {
		call.Query = ast.Clauses(s.Call(), lower.Return(ast.Var(s.Column), nil))
	}
	for name, value := range s.Arguments {
		call.Params[name] = &plan.Param{Name: name, Value: value}
	}
	if s.Project == nil {
		return &plan.Select{Rows: plan.Rows{From: call}, Yield: &plan.Formula{Tree: ast.Var(resolved.This)}, Single: true}
	}
	return &plan.Select{Rows: plan.Rows{From: call}, Yield: projection(theNode, s.Project)}
}
