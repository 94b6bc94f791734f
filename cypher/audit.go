package cypher

import (
	"iter"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/projected"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/source"
)

// An audit finds the places where a valid query says less than the Go that built it. With
// ann := u.Having("name", …), both of these would delete every user:
//
//	Match(u).DetachDelete(ann)
//	Match(ann, a).With(a).Match(u).DetachDelete(u)
//
// It follows the finished tree in the order in which the clauses run, so parsed text and
// built clauses are held to the same rules. This file is that walk, and audit_inner.go
// takes it through subqueries and branches. What it learns is in audit_facts.go and
// audit_sources.go, and the rules are in audit_rules.go.
type audit struct {
	*region
	info      *scope.Info
	mayWrite  bool
	mentions  map[*ast.Variable][]mention // those that the walk has yet to reach
	variables map[*scope.Symbol]*variable
	written   []*detail              // the conditions in the patterns so far, less other branches'
	tested    map[*scope.Symbol]bool // the variables that a clause's WHERE reads
	sources   map[*scope.Symbol]ast.Node
	depth     int // the number of subqueries and FOREACH clauses around the walk
	// merged is set in the ORDER BY and WHERE of a projection that merges rows.
	merged   *mergedRows
	findings source.Errors
}

type mergedRows struct {
	projection *ast.Projection
	items      projected.Items
	where      ast.Expr
}

// isColumn reports whether n is a whole sort key or WHERE that repeats an item. A server
// reads that as the item's column.
func (m *mergedRows) isColumn(n ast.Node) bool {
	e, ok := n.(ast.Expr)
	if m == nil || !ok {
		return false
	}
	whole := e == m.where || slices.ContainsFunc(m.projection.OrderBy, func(key *ast.SortKey) bool { return key.Value == e })
	return whole && m.items.Find(e) != nil
}

// auditTree returns errors, and warnings for a query that only reads.
func auditTree(tree *ast.Statement, mentions []mention, mayWrite bool) source.Errors {
	a := &audit{
		region: &region{}, info: scope.Resolve(tree), mayWrite: mayWrite,
		mentions: map[*ast.Variable][]mention{}, variables: map[*scope.Symbol]*variable{},
		tested: map[*scope.Symbol]bool{}, sources: map[*scope.Symbol]ast.Node{},
	}
	a.noteTested(tree)
	for _, m := range mentions {
		a.mentions[m.node] = append(a.mentions[m.node], m)
	}
	a.walk(tree)
	// A variable may be no part of the tree, as the column in YIELD column AS name is not.
	for _, m := range mentions {
		a.checkMentions(m.node, &variable{origin: computed})
	}
	return a.findings
}

func (a *audit) noteTested(tree ast.Node) {
	for n := range ast.Preorder(tree) {
		if c, ok := n.(ast.Clause); ok && predicateOf(c) != nil && *predicateOf(c) != nil {
			for v := range variablesIn(*predicateOf(c)) {
				a.tested[a.info.SymbolOf(v)] = true
			}
		}
	}
}

func variablesIn(n ast.Node) iter.Seq[*ast.Variable] {
	return func(yield func(*ast.Variable) bool) {
		for n := range ast.Preorder(n) {
			if v, ok := n.(*ast.Variable); ok && !yield(v) {
				return
			}
		}
	}
}

func (a *audit) walk(n ast.Node) {
	a.noteSource(bindingOf(n))
	if a.merged.isColumn(n) {
		defer func(merged *mergedRows) { a.merged = merged }(a.merged)
		a.merged = nil
	}
	switch n := n.(type) {
	case *ast.Variable:
		a.checkMentions(n, a.variableOf(n))
	case *ast.SingleQuery:
		a.clauses(n.Clauses)
	case *ast.Union:
		a.branches(n.Queries)
	case *ast.Conditional:
		a.conditional(n)
	case *ast.Create:
		a.patterns(n, creating, n.Patterns...)
	case *ast.Merge:
		a.patterns(n, merging, n.Pattern)
	case *ast.With:
		a.project(n, "With", &n.Projection)
	case *ast.Return:
		a.project(n, "Return", &n.Projection)
	case *ast.SubqueryCall:
		a.call(n)
	case *ast.Delete:
		a.delete(n)
	case *ast.LabelChange:
		a.learnLabels(n.Variable, n.Labels...)
		a.children(n)
	case *ast.PatternComprehension:
		a.expression(false, func() { a.patterns(n, matching, n.Pattern) })
	case *ast.PatternExpr:
		a.within(func() { a.patterns(n, matching, n.Pattern) })
	case *ast.Subquery:
		a.expression(false, func() { a.children(n) })
	case *ast.Foreach:
		a.nested(drop{cause: "only a Foreach knows", remedy: "bind it outside that Foreach"}, false, func() { a.children(n) })
	case *ast.ListComprehension:
		a.within(func() { a.clauseWithCondition(n.Where, ast.Children(n)) })
	case *ast.Quantifier, *ast.Reduce, *ast.Definition:
		a.within(func() { a.children(n) })
	default:
		a.children(n)
	}
}

func (a *audit) children(n ast.Node) {
	for child := range ast.Children(n) {
		a.walk(child)
	}
}

func (a *audit) clauses(clauses []ast.Clause) {
	for len(clauses) > 0 {
		run := 0
		for run < len(clauses) && isPlainMatch(clauses[run]) {
			run++
		}
		if run > 0 {
			a.matches(clauses[:run]...)
		} else if first, optional := clauses[0].(*ast.Match); optional {
			// It drops no row, so it says nothing of a variable that was bound before.
			a.adopt(a.within(func() { a.matches(first) }), true)
		} else {
			a.walk(clauses[0])
		}
		clauses = clauses[max(run, 1):]
	}
}

func isPlainMatch(c ast.Clause) bool {
	m, ok := c.(*ast.Match)
	return ok && !m.Optional
}

// matches takes MATCH clauses in a row as one, since a row must pass them all.
func (a *audit) matches(clauses ...ast.Clause) {
	bound := make([][]*variable, len(clauses))
	for i, c := range clauses {
		before := len(a.live)
		for _, p := range c.(*ast.Match).Patterns {
			a.bindPattern(p, matching)
		}
		bound[i] = slices.Clone(a.live[before:])
		for _, v := range bound[i] {
			v.early = true
		}
	}
	for i, c := range clauses {
		for _, v := range bound[i] {
			v.early = false
		}
		a.clauseWithCondition(c.(*ast.Match).Where, ast.Children(c))
	}
}

// clauseWithCondition walks those parts of a node, and learns from its WHERE.
func (a *audit) clauseWithCondition(where ast.Expr, parts iter.Seq[ast.Node]) {
	for part := range parts {
		if where != nil && part == where {
			a.condition(where)
		} else {
			a.walk(part)
		}
	}
}

// condition walks an expression that is true of every row that is kept.
func (a *audit) condition(e ast.Expr) {
	if and, ok := e.(*ast.Logical); ok && and.Op == ast.And {
		for _, operand := range and.Operands {
			a.condition(operand)
		}
		return
	}
	switch e := e.(type) {
	case *ast.HasLabels:
		if v, ok := e.Operand.(*ast.Variable); ok {
			a.learnLabels(v, e.Labels)
		}
	case *ast.PatternExpr:
		a.keepFacts(a.within(func() { a.patterns(e, matching, e.Pattern) }))
		return
	case *ast.Subquery:
		if a.merged == nil && e.Kind == ast.Exists && filters(e.Query) {
			a.keepFacts(a.expression(true, func() { a.children(e) }))
			return
		}
	}
	a.walk(e)
}

// filters reports whether a subquery surely has no row if one of its MATCH clauses has
// none. One that aggregates has a row even then.
func filters(q ast.Query) bool {
	single, ok := q.(*ast.SingleQuery)
	return ok && !slices.ContainsFunc(single.Clauses, func(c ast.Clause) bool {
		p := projectionOf(c)
		return p != nil && aggregates(p)
	})
}

func aggregates(p *ast.Projection) bool {
	return slices.ContainsFunc(p.Items, func(item *ast.Item) bool { return projected.Aggregates(item.Value) })
}

// patterns binds the variables of the patterns in n, and then walks all of n.
func (a *audit) patterns(n ast.Node, use patternUse, patterns ...*ast.Pattern) {
	for _, p := range patterns {
		a.bindPattern(p, use)
	}
	a.children(n)
}

func (a *audit) bindPattern(p *ast.Pattern, use patternUse) {
	a.noteSource(p.Variable, p)
	tied := false
	for name := range variablesIn(p) {
		v := a.variables[a.info.SymbolOf(name)]
		tied = tied || v != nil && v.dropped == nil
	}
	for _, part := range p.Elements {
		switch part := part.(type) {
		case *ast.NodePattern:
			a.bind(element{
				name: part.Variable, labels: allOf(part.Labels), described: part.Properties != nil || part.Where != nil,
				use: use, tied: tied, alone: len(p.Elements) == 1,
			})
		case *ast.RelationshipPattern:
			a.bind(element{
				name: part.Variable, labels: oneOf(part.Types), described: part.Properties != nil || part.Where != nil,
				use: use, tied: tied, relationship: true,
			})
		case *ast.PathGroup:
			a.bindPattern(part.Pattern, use)
		case *ast.ShortestPath:
			a.bindPattern(part.Pattern, use)
		}
	}
}

func (a *audit) project(c ast.Clause, keyword string, p *ast.Projection) {
	read, passed := map[*variable]bool{}, map[*variable]bool{}
	keyed := false // an item that is no aggregate reads a variable
	for _, item := range p.Items {
		a.walk(item.Value)
		for v := range variablesIn(item.Value) {
			read[a.variableOf(v)], keyed = true, keyed || !projected.Aggregates(item.Value)
		}
		if v, ok := item.Value.(*ast.Variable); ok && (item.Alias == nil || a.info.SymbolOf(v) == a.info.SymbolOf(item.Alias)) {
			passed[a.variableOf(v)] = true
		}
	}
	aggregating := aggregates(p)
	if !p.Star {
		a.dropAllBut(passed, func(v *variable) *drop {
			return &drop{
				by: p, cause: keyword + " dropped", remedy: "pass it on in that " + keyword,
				afresh: !keyed, merged: aggregating, aggregated: aggregating && read[v],
			}
		})
	}
	for _, v := range a.live {
		v.narrowed = v.narrowed || p.Skip != nil || p.Limit != nil
	}
	for _, item := range p.Items {
		if item.Alias != nil {
			a.checkMentions(item.Alias, a.alias(item))
		}
	}
	var where ast.Expr
	if with, ok := c.(*ast.With); ok {
		where = with.Where
	}
	defer func(outer *mergedRows) { a.merged = outer }(a.merged)
	if aggregating || p.Distinct {
		a.merged = &mergedRows{p, projected.Index(p.Items), where}
	}
	a.clauseWithCondition(where, func(yield func(ast.Node) bool) {
		for part := range ast.Children(c) {
			if _, isItem := part.(*ast.Item); !isItem && !yield(part) {
				return
			}
		}
	})
}

func (a *audit) delete(d *ast.Delete) {
	a.children(d)
	for _, target := range d.Targets {
		if v, ok := target.(*ast.Variable); ok {
			a.variableOf(v).deleted = true
		}
	}
}
