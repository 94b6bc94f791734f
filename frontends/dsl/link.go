package dsl

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// IsLink reports whether a name is that of one of the node's links.
func (n *Node) IsLink(name Name) bool {
	_, ok := n.entity.Links[name.String()]
	return ok && len(name.Parts) == 1
}

// Follow returns the node at the far end of a link. Test it with [Node.Some], [Node.Every] or
// [Node.CompareCount], or put it in the result with [Node.Include]. Its fields are those of its
// entity and of the link. For Some and Every, the name may follow several links.
func (n *Node) Follow(link Name) *Node {
	r, ok := n.resolve(link)
	if ok && !r.isLink {
		n.context.Errorf(link.Span, "%s is not a relationship of %s", quote(link.String()), n.Name)
	}
	if n.context.err != nil {
		r.node = n.follow(Link{})
	}
	r.node.origin, r.node.path = n, link
	return r.node
}

func (n *Node) follow(link Link) *Node {
	far := n.context.node(link.To, n.context.options.AllowList[link.To])
	far.from, far.link, far.depth = n, link, n.depth+1
	far.relationship = cypher.Rel(far.relationshipName(), link.Type)
	return far
}

func (n *Node) relationshipName() string {
	if len(n.link.fields()) == 0 {
		return ""
	}
	return "r" + n.suffix
}

// Some is true if c is true of one of the nodes that a link leads to, and else false. The
// receiver is from [Node.Follow], and only those count that pass its [Node.Where].
func (n *Node) Some(c Condition) Condition {
	if !n.isFollowed("Some or Every") {
		return Condition{}
	}
	return exists(n.origin, n, append(n.conditions(), c)...)
}

// Every is true if c is true of each of the nodes that a link leads to, and so if there are
// none. Otherwise it is false. It is as [Node.Some] in the rest.
func (n *Node) Every(c Condition) Condition { return Not(n.Some(Not(IsTrue(c)))) }

// CompareCount tests the number of relationships of a link. It is as [Node.Some] in the rest.
func (n *Node) CompareCount(op Op, values ...Literal) Condition {
	name, number := Name{Parts: []string{"the count"}}, route{node: n, field: Field{Type: Int}}
	if len(values) > 0 {
		name.Span = values[0].Span
	}
	if !n.isFollowed("CompareCount") || !n.isNext() || !n.context.suits(name, number, op, values) {
		return Condition{}
	}
	where, o := n.conditions(), op.operator()
	test := func(count cypher.Expr[int]) Condition {
		return n.context.testValue(cypher.Cast[any](count), number, o, values)
	}
	holds := test(cypher.CountOf(matchBetween(n.from, n, where)))
	holds.planned = func(s *scope) plan.Expr {
		const hole = "count of the link" // no field has this name
		e := s.formula(test(cypher.Param(hole, 0)))
		if f, ok := e.(*plan.Formula); ok && f.Params[hole] != nil {
			f.Params[hole] = &plan.Count{Rows: plan.Rows{From: new(s.hop(n)), Where: s.enter(n).all(where...)}}
		}
		return e
	}
	holds.plannedNegation = func(s *scope) plan.Expr { return &plan.Not{Operand: holds.planned(s)} }
	if o.Negated {
		return Not(holds)
	}
	return holds
}

func (n *Node) isFollowed(method string) bool {
	if n.from == nil {
		n.context.mistakef("%s needs a node from Follow", method)
	}
	return n.from != nil
}

// isNext reports whether Follow took only one link to the node, and notes an error if not.
func (n *Node) isNext() bool {
	if n.from != n.origin {
		n.context.Errorf(n.path.Span, "%s follows several relationships, and only one can stand here", quote(n.path.String()))
	}
	return n.from == n.origin
}

// exists is true if the links from one node to another lead to one that passes the
// conditions, and else false.
func exists(from, to *Node, where ...Condition) Condition {
	var path []*Node
	for n := to; n != from; n = n.from {
		path = slices.Insert(path, 0, n)
	}
	c := Holds(cypher.Exists(matchBetween(from, to, where)))
	c.planned = func(s *scope) plan.Expr { return s.some(path, where) }
	c.plannedNegation = func(s *scope) plan.Expr { return &plan.Not{Operand: &plan.IsTrue{Operand: s.some(path, where)}} }
	return c
}

// matchBetween gives each link a MATCH of its own. Within one MATCH no relationship can
// stand twice, and Ann would not be among the employees of her own company.
func matchBetween(from, to *Node, where []Condition) (match cypher.MatchStep) {
	if to.from != from {
		match = matchBetween(from, to.from, nil)
	}
	step := to.from.Pattern.Related
	switch to.link.Direction {
	case ast.Outgoing:
		step = to.from.Pattern.To
	case ast.Incoming:
		step = to.from.Pattern.From
	case ast.Undirected, ast.BothWays:
	}
	if match = match.Match(step(to.relationship, to.Pattern)); len(where) > 0 {
		return match.Where(forBuilder(where)...)
	}
	return match
}
