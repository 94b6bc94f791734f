package plan

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// The server tests an EXISTS on each node of a label; it never starts inside one. So a
// condition over a hop that an index could serve joins the MATCH, from the far end inwards:
//
//	MATCH (c:Club)-[:IN]->(t:Town) WHERE t.name = $name WITH DISTINCT c
//	MATCH (m:Member)-[:OF]->(c) WITH DISTINCT m
//
// Each hop has a MATCH of its own, because within one a relationship is used once, and a
// filter that walks back would lose a row. A node joins only its best condition, because two
// would multiply each other's rows; the others are tested on the nodes that are left.

const (
	// mostBranches bounds those of all the UNIONs of a statement, which are slow to plan.
	mostBranches = 32
	// mostRepeated bounds the conditions beside an OR that each of its branches repeats.
	mostRepeated = 4
	// mostHops bounds the relationships between the node that is asked for and an index.
	mostHops = 5
	// mostOpenHops bounds them beyond a node that an index could serve itself. The server may
	// start at either end, so no WITH stands between, and it walks every path.
	mostOpenHops = 2
)

// find returns a row for each node that passes where. Within another node's scope it is a
// plain MATCH, since a UNION would have to import that scope.
func (l *lowering) find(node nodePattern, where Expr) rows {
	found := rows{scope: node.binding, variables: []*ast.Variable{node.variable}}
	if s, crosses := selectivityOf(where, mostHops); s == unserved || !crosses || node.outer != nil {
		found.clauses = []ast.Clause{lower.Match(ast.Path(node.pattern), lower.And(node.guard, l.where(node.binding, where)))}
	} else {
		found.clauses = l.reach(&search{node: node, scope: node.binding, hops: mostHops}, where).matched()
	}
	return found
}

// A search is the finding of one node: the one that is asked for, or one on the way to it.
type search struct {
	node  nodePattern
	scope *binding
	hops  int // how many more may be joined
	// own says that an index could serve one of the node's own conditions, and nearer says so
	// of a node between it and the start of the pattern.
	own, nearer bool
	// partial says that the search leaves conditions out, so that it may find too much, and
	// the caller must test the whole condition again. Once it is set, only what helps an index
	// is kept.
	partial bool

	clauses []ast.Clause // that bind the node; nil if that is left to the caller
	// The conditions that are still to be tested: on the MATCH of the node; once the node is
	// distinct; and on the MATCH of the hop that leads to it.
	early, late, onHop []ast.Expr
}

// matched returns clauses that bind the node, and test all but onHop.
func (s *search) matched() []ast.Clause {
	if s.clauses == nil {
		return []ast.Clause{lower.Match(ast.Path(s.node.pattern), lower.And(append(s.early, s.late...)...))}
	}
	return s.clauses
}

// conjuncts appends the conditions that are all true exactly when e is.
func conjuncts(all []Expr, e Expr) []Expr {
	switch e := e.(type) {
	case And:
		for _, operand := range e {
			all = conjuncts(all, operand)
		}
		return all
	case Or:
		if len(e) == 1 {
			return conjuncts(all, e[0])
		}
	case *IsTrue:
		if e != nil {
			return conjuncts(all, e.Operand)
		}
	}
	return append(all, e)
}

// reach fills in a search for the nodes that pass where, and returns it.
func (l *lowering) reach(s *search, where Expr) *search {
	conditions := conjuncts(nil, where)
	if s.own = s.own || slices.ContainsFunc(conditions, seeksNode); s.own {
		s.hops = min(s.hops, mostOpenHops)
	}
	joined, best := -1, unserved
	for i, c := range conditions {
		if served, crosses := selectivityOf(c, s.hops); crosses && served > best && l.canJoin(s, c) {
			joined, best = i, served
		}
	}
	var or Or
	if joined >= 0 {
		or, _ = conditions[joined].(Or)
	}

	s.early = append(s.early, s.node.guard)
	for i, c := range conditions {
		if helps := seeksNode(c); i != joined && (helps || !s.partial) {
			before := l.subqueries
			l.place(s, func() ast.Expr { return l.condition(s.scope, c, truth).expr }, func() bool {
				return l.subqueries == before && (or == nil || helps && len(s.early) <= mostRepeated)
			})
		}
	}
	switch {
	case or != nil:
		l.unite(s, or)
	case joined >= 0:
		l.join(s, conditions[joined].(*Quantifier))
	}
	return s
}

// seeksNode reports whether an index could serve a condition with no hop.
func seeksNode(c Expr) bool {
	served, crosses := selectivityOf(c, 0)
	return served != unserved && !crosses
}

// canJoin refuses a UNION that would keep the server from starting at a nearer node.
func (l *lowering) canJoin(s *search, c Expr) bool {
	or, isOr := c.(Or)
	return !isOr || !s.nearer && l.branches+len(branchesOf(or)) <= mostBranches
}

// place lowers a condition, and files it by what it reads. One that reads a node before the
// hop that leads here has no clause where all of that is in scope.
func (l *lowering) place(s *search, build func() ast.Expr, isEarly func() bool) {
	l.outermost = s.node.level
	switch condition := build(); {
	case l.outermost < s.node.level-2:
		s.partial = true
	case l.outermost < s.node.level:
		s.onHop = append(s.onHop, condition)
	case isEarly():
		s.early = append(s.early, condition)
	default:
		s.late = append(s.late, condition)
	}
}

func never() bool { return false }

// join finds the far nodes of a quantifier first, and the node from those. All and single
// imply any, so they join as it does, and are then tested on the few nodes that are left.
func (l *lowering) join(s *search, q *Quantifier) {
	l.needOf(q.Kind, truth)
	node := l.node(s.scope, &q.Hop.To, true)
	over := l.relationship(node.binding, &q.Hop, nil)
	far := l.reach(&search{node: node, scope: over.binding, hops: s.hops - 1, nearer: s.nearer || s.own, partial: s.partial || q.Kind != ast.Any}, q.Where)
	end := node.pattern
	if far.clauses != nil {
		end = &ast.NodePattern{Variable: node.variable}
	}
	where := lower.And(slices.Concat(s.early, []ast.Expr{over.guard}, far.early, far.onHop, far.late)...)
	far.clauses = append(far.clauses, lower.Match(ast.Path(s.node.pattern, over.pattern, end), where))
	s.clauses, s.early = far.clauses, nil
	if far.partial && !s.partial {
		l.place(s, func() ast.Expr { return l.quantifier(s.scope, q, truth, true).expr }, never)
	}
	// A WITH makes the server start beyond it. Where a nearer node could be sought too,
	// leave the choice to the server, and the duplicates to a later WITH.
	if !s.nearer {
		s.keep(true)
	}
}

// keep ends the clauses with a WITH of the node, which tests the late conditions.
func (s *search) keep(distinct bool) {
	with := lower.Keep(s.node.variable)
	with.Distinct, with.Where, s.late = distinct, lower.And(s.late...), nil
	if with.Distinct || with.Where != nil {
		s.clauses = append(s.clauses, with)
	}
}

// branchesOf returns the operands that cross a hop, and one OR of the others.
func branchesOf(or Or) (branches []Expr) {
	var local Or
	for _, operand := range or {
		if _, crosses := selectivityOf(operand, 0); crosses {
			branches = append(branches, operand)
		} else {
			local = append(local, operand)
		}
	}
	if local != nil {
		branches = append(branches, local)
	}
	return branches
}

// unite finds the nodes of each branch of an OR from that branch's own index.
//
//	CALL () { MATCH (m:Member)-->(c:Club) WHERE c.name = $name RETURN m UNION MATCH (m:Member) WHERE m.n = $n RETURN m }
func (l *lowering) unite(s *search, or Or) {
	branches, union, partial := branchesOf(or), &ast.Union{}, false
	l.branches += len(branches)
	node := s.node
	node.guard, s.early = lower.And(s.early...), nil
	for _, where := range branches {
		branch := l.reach(&search{node: node, scope: s.scope, hops: s.hops, own: s.own, nearer: s.nearer, partial: s.partial}, where)
		clauses := branch.matched()
		if with, ok := clauses[len(clauses)-1].(*ast.With); ok && with.Where == nil {
			clauses = clauses[:len(clauses)-1] // the UNION makes the nodes distinct
		}
		union.Queries = append(union.Queries, ast.Clauses(append(clauses, lower.Return(node.variable, nil))...))
		partial = partial || branch.partial || len(branch.onHop) > 0
	}
	if partial && !s.partial {
		l.place(s, func() ast.Expr { return l.condition(s.scope, or, truth).expr }, never)
	}
	s.clauses = []ast.Clause{lower.Call(union)}
	s.keep(false)
}
