package cypher

import (
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

func (a *audit) call(c *ast.SubqueryCall) {
	a.depth++
	inner := a.within(func() { a.children(c) })
	a.depth--
	if !returns(c.Query) {
		inner.dropAllBut(nil, func(*variable) *drop { return &drop{} })
	} else if !c.Optional && c.Transactions == nil && filters(c.Query) {
		a.keepFacts(inner)
	}
	perRow := c.Imports == nil || c.Imports.Star || len(c.Imports.Variables) > 0
	a.leave(inner, drop{cause: "a Call did not return", remedy: "return it from that Call", afresh: !perRow})
	a.adopt(inner, c.Optional)
}

// expression walks a subquery or a pattern comprehension. With matched, it has a row for
// each row that is kept.
func (a *audit) expression(matched bool, walk func()) *region {
	// What a pattern that may have no match says of a name is no more than a count of it does.
	return a.nested(drop{cause: "only a subquery knows", remedy: "match it outside that subquery", aggregated: !matched}, !matched, walk)
}

// nested walks a part of the query that returns none of its variables.
func (a *audit) nested(how drop, optional bool, walk func()) *region {
	a.depth++
	inner := a.within(walk)
	a.depth--
	inner.dropAllBut(nil, func(*variable) *drop { return &drop{} })
	a.leave(inner, how)
	a.adopt(inner, optional)
	return inner
}

// leave marks the variables that stay behind in an inner region. Those whose names mean
// something outside are forgotten.
func (a *audit) leave(inner *region, how drop) {
	how.local, how.merged, how.depth = true, true, a.depth
	for _, name := range slices.Sorted(maps.Keys(inner.names)) {
		v, outer, own := inner.names[name], a.latest(name), how
		if v.dropped == nil {
			continue
		}
		own.afresh, own.aggregated = how.afresh && v.dropped.afresh && v.dropped.aggregated, how.aggregated || v.dropped.aggregated
		v.dropped = &own
		if outer != nil && outer.early && v.origin != computed {
			a.setFacts(v, inner.factsOf(v))
			v.optional = v.optional || how.aggregated
			a.checkRebinding(outer.bound, v)
		}
		if v.origin == computed || outer != nil && outer.dropped == nil {
			delete(inner.names, name)
		}
	}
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
