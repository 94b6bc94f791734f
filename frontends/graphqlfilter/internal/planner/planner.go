// Package planner turns a resolved request into a [plan.Query].
package planner

import (
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// A Binding is the value of a parameter, which may depend on the variables. A statement
// that has these in its Params serves every request whose variables have the same shape.
type Binding struct {
	lower.Late
	Value input.Value
}

func parameter(name string, value input.Value) *plan.Param {
	return &plan.Param{Name: name, Value: &Binding{Value: value}}
}

// Query returns the plan of one root selection.
func Query(s *schema.Schema, root *resolved.Selection) *plan.Query {
	if root.Field.Kind == schema.Typename {
		return &plan.Query{Name: root.Key, Yield: text(s.Query.Name), Single: true}
	}
	all := selection(theNode, root)
	return &plan.Query{Name: root.Key, Rows: all.Rows, Yield: all.Yield, Single: all.Single}
}

// A subject is the name in the plan of what fields and filter keys are about.
type subject = string

const (
	// theNode is in hand. For a relationship, it is the node beyond.
	theNode         subject = ""
	theRelationship subject = "r"
	// theStart is the start node of a relationship that a @cypher statement yields.
	theStart subject = "start"
)

// subjectOf returns what a field yields.
func subjectOf(f *schema.Field) subject {
	switch {
	case f.Kind == schema.End && f.Start:
		return theStart
	case f.Target != nil && f.Target.Kind == schema.Relationship:
		return theRelationship
	}
	return theNode
}

// hop follows a field. Unless its filter or its selection is read, it names no relationship.
func hop(from subject, f *schema.Field, read bool) plan.Hop {
	h := plan.Hop{From: from, Type: f.Relation, Direction: f.Direction, To: plan.Node{Labels: f.Far.Labels}}
	if read {
		h.Name = subjectOf(f)
	}
	return h
}

// selection returns the value of a field that has rows, or a statement.
func selection(from subject, s *resolved.Selection) *plan.Select {
	f, each := s.Field, subjectOf(s.Field)
	all := &plan.Select{Rows: plan.Rows{Where: filter(each, s.Filter)}, Single: listDepth(f.Written) != 1}
	switch f.Kind {
	case schema.Computed:
		all.Rows.From = call(from, f, s.Arguments)
	case schema.Match:
		all.Rows.From = &plan.Node{Labels: f.Target.Labels}
	default:
		all.Rows.From = new(hop(from, f, true))
	}
	for _, order := range s.Order {
		all.Rows.Order = append(all.Rows.Order, plan.SortKey{Value: read(each, order.Field), Descending: order.Descending})
	}
	if s.Offset != nil {
		all.Rows.Skip = parameter("offset", *s.Offset)
	}
	if s.First != nil {
		all.Rows.Limit = parameter("first", *s.First)
	}
	switch depth := listDepth(f.Written); {
	case f.Rows():
		all.Yield = object(each, s.Projections)
	case len(s.Projections) == 0:
		all.Yield = inHand
	case depth > 1: // the one row has the whole list
		all.Yield = composite(inHand, s.Projections[0], depth)
	default:
		all.Yield = composite(inHand, s.Projections[0], 0)
	}
	return all
}

var inHand = &plan.Formula{Tree: ast.Var(schema.This)}

func call(from subject, f *schema.Field, arguments input.Value) *plan.Call {
	c := &plan.Call{Query: f.Statement.Query, Of: from, Lists: listDepth(f.Written), Params: map[string]*plan.Param{}}
	for _, argument := range f.Arguments.Fields {
		if f.Statement.Reads(argument.Name) {
			c.Params[argument.Name] = parameter(argument.Name, arguments.Get(argument.Name))
		}
	}
	switch t := f.Target; {
	case !f.Rows():
	case t.Kind == schema.Relationship:
		c.Node = &plan.Node{Name: theStart, Labels: t.From.Labels}
		c.Hop = &plan.Hop{Name: theRelationship, Type: t.Relation, Direction: ast.Outgoing, To: plan.Node{Labels: t.To.Labels}}
	default:
		c.Node, c.Maps = &plan.Node{Labels: t.Labels}, t.Kind != schema.Abstract
	}
	return c
}

// listDepth is 0 for Int, 1 for [Int], 2 for [[Int]], and so on.
func listDepth(t *gql.Type) (depth int) {
	for ; t.Elem != nil; t = t.Elem {
		depth++
	}
	return depth
}
