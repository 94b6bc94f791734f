// Package planner turns a resolved request into a [plan.Query].
package planner

import (
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/frontends/internal/snippet"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// Queries returns the plans of one root selection, which run in order. The one with a name has
// its value.
func Queries(host *schema.Type, root *resolved.Selection, rules *guard.Rules) []*plan.Query {
	switch {
	case root.Field.Kind == schema.Typename:
		return []*plan.Query{{Name: root.Key, Yield: text(host.Name), Single: true}}
	case root.Field.Kind == schema.Aggregated:
		return []*plan.Query{{Name: root.Key, Yield: totals(theNode, root), Single: true}}
	case root.Write != nil && root.Field.Target.IsNode():
		return nodeMutation(root, rules)
	case root.Write != nil:
		return relationshipMutation(root, rules)
	}
	all := selection(theNode, root)
	return []*plan.Query{{Name: root.Key, Rows: all.Rows, Yield: all.Yield, Single: all.Single}}
}

// Find returns the plan of a selection whose nodes are those of its type that pass its filter,
// whatever its field says.
func Find(s *resolved.Selection, single bool) *plan.Query {
	nodes := &schema.Field{Kind: schema.Match, Target: s.Field.Target}
	return &plan.Query{Name: s.Key, Rows: rows(theNode, nodes, s), Yield: object(theNode, s.Projections), Single: single}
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
	h := plan.Hop{From: from, Type: f.Relation, Direction: f.Direction, To: node(f.Far)}
	if read {
		h.Name = subjectOf(f)
	}
	return h
}

// rows returns those of a field, as the arguments of a selection narrow, sort and cut them.
func rows(from subject, f *schema.Field, s *resolved.Selection) plan.Rows {
	each := subjectOf(f)
	all := plan.Rows{Where: filter(each, s.Filter)}
	for _, order := range s.Order {
		all.Order = append(all.Order, plan.SortKey{Value: sortKey(each, order), Descending: order.Descending})
	}
	if s.Offset != nil {
		all.Skip = parameter("offset", *s.Offset)
	}
	if s.First != nil {
		all.Limit = parameter("first", *s.First)
	}
	switch {
	case f.Kind == schema.Computed:
		c := call(from, f, s.Arguments)
		all.From = c
		passPage(c, f.Statement, &all, len(s.Filter)+len(s.Order) == 0)
	case s.Search != nil:
		all.From = search(f.Target, s.Search)
	case f.Kind == schema.Match:
		all.From = new(node(f.Target))
	default:
		all.From = new(hop(from, f, true))
	}
	return all
}

// everyRow is the $first of a statement that is to cut nothing. It leaves room to add an offset
// within the 32 bits of a list's index.
const everyRow = 1_000_000_000

// passPage gives a statement the $first and $offset that it reads undeclared. Rows are cut last, so
// it gets the request's own only if nothing is left to do before that.
func passPage(c *plan.Call, s *schema.Statement, all *plan.Rows, last bool) {
	if s.Pages("offset") {
		if c.Params["offset"] = (&plan.Param{Name: "offset", Value: 0}); last && all.Skip != nil {
			c.Params["offset"], all.Skip = all.Skip, nil
		}
	}
	if s.Pages("first") {
		if c.Params["first"] = (&plan.Param{Name: "first", Value: everyRow}); last && all.Limit != nil && all.Skip == nil {
			c.Params["first"] = all.Limit
		}
	}
}

func sortKey(of subject, order schema.Order) plan.Expr {
	switch via := order.Via; {
	case order.Field.Far != nil:
		return &plan.Count{Rows: plan.Rows{From: new(hop(of, order.Field, false))}}
	case via == nil:
		return read(of, order.Field)
	case via.Kind == schema.End:
		return read(subjectOf(via), order.Field)
	default:
		return &plan.Select{Rows: plan.Rows{From: new(hop(of, via, true))}, Yield: read(subjectOf(via), order.Field), Single: true}
	}
}

// selection returns the value of a field that has rows, or a statement.
func selection(from subject, s *resolved.Selection) *plan.Select {
	f := s.Field
	all := &plan.Select{Rows: rows(from, f, s), Single: listDepth(f.Written) != 1}
	switch depth := listDepth(f.Written); {
	case f.Rows():
		all.Yield = object(subjectOf(f), s.Projections)
	case len(s.Projections) == 0:
		all.Yield = inHand
	case depth > 1: // the one row has the whole list
		all.Yield = composite(inHand, f, s.Projections[0], depth)
	default:
		all.Yield = composite(inHand, f, s.Projections[0], 0)
	}
	return all
}

var fullText = snippet.Statement(`CALL db.index.fulltext.queryNodes($index, $text) YIELD node, score WHERE score >= $threshold RETURN node ORDER BY score DESC`)

func search(t *schema.Type, s *resolved.Search) *plan.Call {
	threshold := s.Threshold
	if !threshold.Given() {
		threshold = input.Constant(0.0)
	}
	return &plan.Call{Query: fullText.Fill().Query, Node: new(node(t)), Params: map[string]*plan.Param{
		"index": {Name: "index", Value: s.Index}, "text": parameter("search", s.Text), "threshold": parameter("threshold", threshold),
	}}
}

var inHand = &plan.Formula{Tree: ast.Var(schema.This)}

func call(from subject, f *schema.Field, arguments input.Value) *plan.Call {
	c := &plan.Call{Query: f.Statement.Query, Of: from, Lists: listDepth(f.Written), Writes: f.Statement.Writes, Params: map[string]*plan.Param{}}
	for _, argument := range f.Arguments.Fields {
		if f.Statement.Reads(argument.Name) {
			c.Params[argument.Name] = parameter(argument.Name, arguments.Get(argument.Name))
		}
	}
	switch t := f.Target; {
	case !f.Rows():
	case t.Kind == schema.Relationship:
		c.Node = start(t)
		c.Hop = &plan.Hop{Name: theRelationship, Type: t.Relation, Direction: ast.Outgoing, To: node(t.To)}
	default:
		c.Node, c.Maps = new(node(t)), t.Kind != schema.Abstract
	}
	return c
}

// start returns the start node of a relationship type.
func start(t *schema.Type) *plan.Node {
	n := node(t.From)
	n.Name = theStart
	return &n
}

// listDepth is 0 for Int, 1 for [Int], 2 for [[Int]], and so on.
func listDepth(t *gql.Type) (depth int) {
	for ; t.Elem != nil; t = t.Elem {
		depth++
	}
	return depth
}
