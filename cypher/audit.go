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
// built clauses are held to the same rules. This file is that walk. What it learns is in
// audit_facts.go, and the rules are in audit_rules.go.
type audit struct {
	*region
	info      *scope.Info
	mayWrite  bool
	mentions  map[*ast.Variable][]mention // those that the walk has yet to reach
	variables map[*scope.Symbol]*variable
	written   []*detail // the conditions in the patterns so far, less other branches'
	calls     int       // the number of CALL subqueries around the walk
	// merged is set in the ORDER BY and WHERE of a projection that merges rows.
	merged   *mergedRows
	findings source.Errors
}

type mergedRows struct {
	projection *ast.Projection
	items      projected.Items
}

// auditTree returns errors, and warnings for a query that only reads.
func auditTree(tree *ast.Statement, mentions []mention, mayWrite bool) source.Errors {
	a := &audit{
		region: &region{}, info: scope.Resolve(tree), mayWrite: mayWrite,
		mentions: map[*ast.Variable][]mention{}, variables: map[*scope.Symbol]*variable{},
	}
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

func (a *audit) walk(n ast.Node) {
	if e, ok := n.(ast.Expr); ok && a.merged != nil && a.merged.items.Find(e) != nil {
		// A server reads a repeat of an item as that item's column.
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
		a.within(func() { a.patterns(n, matching, n.Pattern) })
	case *ast.PatternExpr:
		a.within(func() { a.patterns(n, matching, n.Pattern) })
	case *ast.Subquery, *ast.ListComprehension, *ast.Quantifier, *ast.Reduce, *ast.Foreach, *ast.Definition:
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
	for _, c := range clauses {
		for _, p := range c.(*ast.Match).Patterns {
			a.bindPattern(p, matching)
		}
	}
	for _, c := range clauses {
		a.clauseWithCondition(c, ast.Children(c))
	}
}

// clauseWithCondition walks those parts of a clause, and learns from its WHERE.
func (a *audit) clauseWithCondition(c ast.Clause, parts iter.Seq[ast.Node]) {
	for part := range parts {
		if predicate := predicateOf(c); predicate != nil && part == *predicate {
			a.condition(*predicate)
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
			a.keepFacts(a.within(func() { a.children(e) }))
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
	for _, part := range p.Elements {
		switch part := part.(type) {
		case *ast.NodePattern:
			a.bind(element{
				name: part.Variable, labels: allOf(part.Labels), described: part.Properties != nil || part.Where != nil,
				use: use, alone: len(p.Elements) == 1,
			})
		case *ast.RelationshipPattern:
			a.bind(element{
				name: part.Variable, labels: oneOf(part.Types), described: part.Properties != nil || part.Where != nil,
				use: use, relationship: true,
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
	for _, item := range p.Items {
		a.walk(item.Value)
		for n := range ast.Preorder(item.Value) {
			if v, ok := n.(*ast.Variable); ok {
				read[a.variableOf(v)] = true
			}
		}
		if v, ok := item.Value.(*ast.Variable); ok && (item.Alias == nil || a.info.SymbolOf(v) == a.info.SymbolOf(item.Alias)) {
			passed[a.variableOf(v)] = true
		}
	}
	aggregating := aggregates(p)
	if !p.Star {
		a.dropAllBut(passed, func(v *variable) *drop {
			return &drop{by: p, keyword: keyword, afresh: aggregating || len(read) == 0, aggregated: aggregating && read[v]}
		})
	}
	for _, item := range p.Items {
		if item.Alias != nil {
			a.checkMentions(item.Alias, a.alias(item))
		}
	}
	defer func(outer *mergedRows) { a.merged = outer }(a.merged)
	if aggregating || p.Distinct {
		a.merged = &mergedRows{p, projected.Index(p.Items)}
	}
	a.clauseWithCondition(c, func(yield func(ast.Node) bool) {
		for part := range ast.Children(c) {
			if _, isItem := part.(*ast.Item); !isItem && !yield(part) {
				return
			}
		}
	})
}

func (a *audit) call(c *ast.SubqueryCall) {
	a.calls++
	inner := a.within(func() {
		a.children(c)
		if !returns(c.Query) {
			a.dropAllBut(nil, func(*variable) *drop { return &drop{} })
		}
	})
	a.calls--
	if !c.Optional && c.Transactions == nil && returns(c.Query) && filters(c.Query) {
		a.keepFacts(inner)
	}
	for name, v := range inner.names {
		switch outer := a.latest(name); {
		case v.dropped == nil:
		case outer != nil && outer.dropped == nil:
			delete(inner.names, name)
		default:
			v.dropped = &drop{keyword: "Call", afresh: true, aggregated: v.dropped.aggregated, local: true, calls: a.calls}
		}
	}
	a.adopt(inner, c.Optional)
}

func (a *audit) conditional(c *ast.Conditional) {
	var queries []ast.Query
	for _, branch := range c.Branches {
		a.walk(branch.When)
		queries = append(queries, branch.Then)
	}
	if c.Else != nil {
		queries = append(queries, c.Else)
	}
	a.branches(queries)
}

// branches walks queries that know nothing of each other. Of a column, what holds in
// every branch holds afterwards.
func (a *audit) branches(queries []ast.Query) {
	var regions []*region
	before, all := slices.Clip(a.written), slices.Clone(a.written)
	for _, q := range queries {
		a.written = before
		regions = append(regions, a.within(func() { a.walk(q) }))
		all = append(all, a.written[len(before):]...)
	}
	a.written = all
	if len(regions) == 0 {
		return
	}
	for _, column := range regions[0].live {
		for _, other := range regions[1:] {
			regions[0].intersect(column, other)
		}
		a.variables[column.symbol] = column
	}
	a.adopt(regions[0], false)
}

func (a *audit) delete(d *ast.Delete) {
	a.children(d)
	for _, target := range d.Targets {
		if v, ok := target.(*ast.Variable); ok {
			a.variableOf(v).deleted = true
		}
	}
}
