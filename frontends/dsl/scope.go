package dsl

import (
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// A scope is the node that a part of a plan has in hand, with those around it. Its methods
// make that part. A node's name in the plan is that of its variable in the builder.
type scope struct {
	*Node
	outer *scope
}

func (s *scope) enter(far *Node) *scope { return &scope{far, s} }

func (n *Node) planName() string { return "n" + n.suffix }

// planNode refuses a Pattern that was changed, since its conditions would be lost.
func (n *Node) planNode() plan.Node {
	want := ast.Path(&ast.NodePattern{Variable: ast.Var(n.planName()), Labels: &ast.Label{Name: n.entity.Label}})
	if match, _ := n.context.build(cypher.Match(n.Pattern)); match != nil && !ast.Equal(match.Patterns[0], want) {
		n.context.mistakef("a plan cannot take the changed Pattern of %s; use Where", n.Name)
	}
	return plan.Node{Name: n.planName(), Labels: []string{n.entity.Label}}
}

func (s *scope) hop(far *Node) plan.Hop {
	h := plan.Hop{Name: far.relationshipName(), Type: far.link.Type, Direction: far.link.Direction, To: far.planNode()}
	if far.from != s.Node {
		h.From = far.from.planName()
	}
	return h
}

// build returns a MATCH as a tree, with its parameters. It is nil after an error.
func (c *Context) build(match cypher.MatchStep) (*ast.Match, map[string]any) {
	if c.err != nil {
		return nil, nil
	}
	built, err := match.Finish().Build()
	if err != nil {
		hint := ""
		if strings.Contains(err.Error(), "is not defined") {
			hint = "; a condition on a node from Follow stands in that node's Some, Every or Where"
		}
		c.mistakef("%v%s", err, hint)
		return nil, nil
	}
	return built.Tree.Query.(*ast.SingleQuery).Clauses[0].(*ast.Match), built.Params
}

// formula has the builder make the tree of a test, among the nodes that are in scope.
func (s *scope) formula(c Condition) plan.Expr {
	f := &plan.Formula{Params: map[string]plan.Expr{}, Variables: map[string]string{}}
	var patterns []cypher.Pattern
	for at := s; at != nil; at = at.outer {
		if f.Variables[at.planName()] != "" {
			continue
		}
		f.Variables[at.planName()], patterns = at.planName(), append(patterns, at.Pattern)
		if name := at.relationshipName(); name != "" {
			f.Variables[name], patterns = name, append(patterns, cypher.Node("").Related(at.relationship, cypher.Node("")))
		}
	}
	match, params := s.context.build(cypher.Match(patterns...).Where(c.Expr))
	if match == nil || match.Where == nil {
		s.context.leftOut = true
		return nil
	}
	for name, value := range params {
		f.Params[name] = &plan.Param{Name: name, Value: value}
	}
	f.Tree = match.Where
	return f
}

// all returns the AND of the conditions that are not left out.
func (s *scope) all(conditions ...Condition) plan.And {
	all := make(plan.And, 0, len(conditions))
	for _, c := range conditions {
		var e plan.Expr
		if c.planned != nil {
			e = c.planned(s)
		} else {
			e = s.formula(c)
		}
		if e != nil {
			all = append(all, e)
		}
	}
	return all
}

// some follows a path of links, to a node that passes the conditions.
func (s *scope) some(path []*Node, where []Condition) plan.Expr {
	q := &plan.Quantifier{Kind: ast.Any, Hop: s.hop(path[0])}
	if inner := s.enter(path[0]); len(path) > 1 {
		q.Where = inner.some(path[1:], where)
	} else if len(where) > 0 {
		q.Where = inner.all(where...)
	}
	return q
}

// rows has no Where if the node has no condition, so that a plan refuses to write to them.
func (s *scope) rows(from plan.Source) plan.Rows {
	rows := plan.Rows{From: from}
	if where := s.all(s.conditions()...); len(where) > 0 {
		rows.Where = where
	}
	return rows
}

func (s *scope) page(rows plan.Rows) plan.Rows {
	rows.Skip, rows.Limit = s.skip, s.limit
	for _, key := range s.order {
		value := s.value(key.route)
		if key.Descending != key.MissingFirst { // Cypher takes null for the greatest value
			missing := &plan.Formula{Tree: &ast.IsNull{Operand: ast.Param("value")}, Params: map[string]plan.Expr{"value": value}}
			rows.Order = append(rows.Order, plan.SortKey{Value: missing, Descending: key.MissingFirst})
		}
		rows.Order = append(rows.Order, plan.SortKey{Value: value, Descending: key.Descending})
	}
	return rows
}

// value returns a field of the node, or of one beyond links that each lead to one node.
func (s *scope) value(r route) plan.Expr {
	property := &plan.Property{Key: r.field.Property}
	if r.onRelationship {
		property.Of = r.node.relationshipName()
	}
	var value plan.Expr = property
	for at := r.node; at != s.Node; at = at.from {
		near := scope{Node: at.from}
		value = &plan.Select{Rows: plan.Rows{From: new(near.hop(at))}, Yield: value, Single: true}
	}
	return value
}

func (s *scope) object() plan.Expr {
	s.listed = true
	if !s.selects && s.context.options.AllowList == nil {
		return &plan.Formula{Tree: ast.Func("properties", ast.Var("this"))}
	}
	object, selected := &plan.Object{}, s.selected
	if !s.selects {
		for _, name := range s.fieldNames() {
			r, _ := s.field(name)
			selected = append(selected, entry{key: name, route: r})
		}
	}
	taken := map[string]bool{}
	for _, e := range selected {
		if !taken[e.key] {
			taken[e.key], object.Fields = true, append(object.Fields, plan.Field{Key: e.key, Value: s.value(e.route)})
		}
	}
	for _, e := range s.included {
		if taken[e.key] {
			s.context.Errorf(e.node.path.Span, "the key %q is given twice", e.key)
		}
		taken[e.key] = true
		far := s.enter(e.node)
		rows := far.rows(new(s.hop(e.node)))
		var value plan.Expr = &plan.Count{Rows: rows}
		if !e.counts {
			value = &plan.Select{Rows: far.page(rows), Yield: far.object(), Single: far.link.Single}
		}
		object.Fields = append(object.Fields, plan.Field{Key: e.key, Value: value})
	}
	return object
}
