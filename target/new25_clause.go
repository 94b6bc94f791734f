package target

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/effect"
	"github.com/cypherkit/cypherkit/internal/projected"
	"github.com/cypherkit/cypherkit/render"
)

// FILTER p  →  WITH * WHERE p
//
// It is never folded into the MATCH before it: under OPTIONAL MATCH, WHERE keeps the
// row and FILTER drops it.
func filter(c *converter, clause *ast.Filter) {
	words := []string{"WITH", "*", "WHERE"}
	if hasWord(clause, "WHERE") {
		words = words[:2]
	}
	with := &ast.With{Layout: withKeywords(clause, "FILTER", words...), Projection: ast.Projection{Star: true}, Where: clause.Predicate}
	c.rewrite(with, "Neo4j 5 has no FILTER; write WITH * WHERE")
}

// LET a = 1  →  WITH *, 1 AS a
func let(c *converter, clause *ast.Let) {
	with := &ast.With{Projection: ast.Projection{Star: true}}
	for _, b := range clause.Bindings {
		with.Items = append(with.Items, &ast.Item{Value: b.Value, Alias: b.Variable})
	}
	c.rewrite(with, "Neo4j 5 has no LET; write WITH *, … AS")
}

// FOR x IN list  →  UNWIND list AS x
func forIn(c *converter, clause *ast.Unwind) {
	if clause.For {
		c.rewrite(&ast.Unwind{List: clause.List, Variable: clause.Variable}, "Neo4j 5 has no FOR; write UNWIND")
	}
}

// RETURN a NEXT MATCH …  →  WITH a MATCH …
func next(c *converter, chain *ast.Next) {
	var clauses []ast.Clause
	gaps := commentedGaps(chain)
	for i, query := range chain.Queries {
		q, ok := query.(*ast.SingleQuery)
		if !ok || len(q.Clauses) == 0 || slices.ContainsFunc(q.Clauses, func(clause ast.Clause) bool { return is[*ast.Use](clause) }) {
			c.refuse(query, "beside a UNION, a WHEN or a USE, NEXT needs Cypher 25")
			return
		}
		first := len(clauses)
		if clauses = append(clauses, q.Clauses...); i > 0 && i <= len(gaps) {
			clauses[first] = ast.Spaced(gaps[i-1], clauses[first], "")
		}
		if i == len(chain.Queries)-1 {
			break
		}
		last, ok := clauses[len(clauses)-1].(*ast.Return)
		if !ok {
			c.refuse(query, "after a query with no RETURN, NEXT needs Cypher 25")
			return
		}
		clauses[len(clauses)-1] = &ast.With{Layout: withKeywords(last, "RETURN", "WITH"), Projection: last.Projection}
	}
	c.rewrite(ast.Clauses(clauses...), "Neo4j 5 has no NEXT; write WITH in place of the RETURN before it")
}

// { query }  →  query
func braces(c *converter, block *ast.Block) {
	if block.Use != nil || is[*ast.Union](c.parent()) && !is[*ast.SingleQuery](block.Query) {
		c.refuse(block, "braces after USE, or around a UNION within a UNION, need Cypher 25")
	} else {
		c.rewrite(block.Query, "Neo4j 5 has no braces around a query; leave them out")
	}
}

// CALL { FILTER p … }  →  CALL () { WITH * WHERE p … }
//
// In Neo4j 5, a WITH at the start of such a subquery imports variables, and so does
// whatever turns into one.
func callImports(c *converter, call *ast.SubqueryCall) {
	if call.Imports != nil {
		return
	}
	var accidental, imports bool
	ast.Walk(original(c, call).Query, func(n ast.Node) bool {
		if q, ok := n.(*ast.SingleQuery); ok && len(afterUse(q)) > 0 {
			first := afterUse(q)[0]
			accidental = accidental || is[*ast.Filter](first) || is[*ast.Let](first) || is[*ast.Paging](first)
			imports = imports || is[*ast.With](first)
		}
		return !is[*ast.SingleQuery](n)
	})
	switch {
	case accidental && imports:
		c.refuse(call, "in Neo4j 5, one part of this subquery would import variables by accident; list the imports, as in CALL (a, b) { … }")
	case accidental:
		c.rewrite(changed(call, func(call *ast.SubqueryCall) { call.Imports = &ast.Imports{} }),
			"in Neo4j 5, this subquery must say that it imports nothing; write CALL () { … }")
	}
}

// CREATE (a) MATCH (b)  →  CREATE (a) WITH * MATCH (b)
func withBetween(c *converter, clause ast.Clause) {
	q, ok := c.parent().(*ast.SingleQuery)
	if i := c.cursor.Index(); !ok || i < 1 || effect.Of(q.Clauses[i-1]) != effect.Data {
		return
	}
	switch clause.(type) {
	case *ast.Match, *ast.Unwind, *ast.LoadCSV, *ast.ProcedureCall, *ast.SubqueryCall:
		if c.rewrite(clause, "Neo4j 5 needs WITH between a write and this clause; write WITH *"); !c.dryRun {
			c.cursor.InsertBefore(ast.Spaced(spaceBefore(c.here().node), &ast.With{Projection: ast.Projection{Star: true}}, ""))
		}
	}
}

// In Neo4j 5, WITH * takes in what a subquery imports, and a RETURN * after it then
// returns that too, which the server refuses.
func returnStar(c *converter, q *ast.SingleQuery) {
	call, _ := c.here().subquery.(*ast.SubqueryCall)
	if call == nil || call.Imports == nil || !call.Imports.Star && call.Imports.Variables == nil || len(q.Clauses) == 0 {
		return
	}
	stars := func(q *ast.SingleQuery) (n int) {
		for _, clause := range q.Clauses {
			if with, ok := clause.(*ast.With); ok && with.Star {
				n++
			}
		}
		return n
	}
	before, wasSingle := c.here().node.(*ast.SingleQuery)
	if last, ok := q.Clauses[len(q.Clauses)-1].(*ast.Return); ok && last.Star && stars(q) > 0 && (!wasSingle || stars(q) > stars(before)) {
		c.refuse(last, "in Neo4j 5 this subquery needs WITH *, after which RETURN * would return its imports; name the columns")
	}
}

// RETURN ALL a  →  RETURN a
func returnAll(c *converter, clause ast.Clause) {
	if (is[*ast.Return](clause) || is[*ast.With](clause)) && hasWord(clause, "ALL") {
		c.rewrite(withoutWord(clause, "ALL"), "Neo4j 5 has no ALL after RETURN or WITH; leave it out")
	}
}

// RETURN a, count(*) GROUP BY a  →  RETURN a, count(*)
func groupBy(c *converter, clause ast.Clause) {
	var p ast.Projection
	var implicit ast.Clause
	switch clause := clause.(type) {
	case *ast.Return:
		p, implicit = clause.Projection, changed(clause, func(r *ast.Return) { r.GroupBy = nil })
	case *ast.With:
		p, implicit = clause.Projection, changed(clause, func(w *ast.With) { w.GroupBy = nil })
	}
	switch {
	case p.GroupBy == nil:
	case groupsByItsItems(p):
		c.rewriteFor(p.GroupBy, implicit, "Neo4j 5 has no GROUP BY, and groups by the other items; leave it out")
	default:
		c.refuse(p.GroupBy, "GROUP BY needs Cypher 25, unless its keys are exactly the items beside an aggregate")
	}
}

// groupsByItsItems reports whether p has the keys that it would have without GROUP BY.
func groupsByItsItems(p ast.Projection) bool {
	items := slices.DeleteFunc(slices.Clone(p.Items), func(item *ast.Item) bool { return projected.Aggregates(item.Value) })
	if p.Star || len(items) == len(p.Items) {
		return false
	}
	if p.GroupBy.All {
		return true
	}
	text := func(e ast.Expr) string {
		text, _ := render.Compact(ast.Bare(e)) // the tree has been rendered once
		return text
	}
	keys, unmatched := map[string]bool{}, map[string]bool{}
	for _, key := range p.GroupBy.Keys {
		keys[text(key)], unmatched[text(key)] = true, true
	}
	for _, item := range items {
		name := text(item.Value)
		if item.Alias != nil && !keys[name] {
			name = text(item.Alias)
		}
		if !keys[name] {
			return false
		}
		delete(unmatched, name)
	}
	return len(unmatched) == 0
}

// MATCH DIFFERENT RELATIONSHIPS …  →  MATCH …
func matchMode(c *converter, m *ast.Match) {
	switch m.Mode {
	case ast.RepeatableElements:
		c.refuse(m, "REPEATABLE ELEMENTS needs Cypher 25")
	case ast.DifferentRelationships:
		c.rewrite(changed(m, func(m *ast.Match) { m.Mode = "" }), "Neo4j 5 has no match modes, and this one is its default; leave it out")
	}
}

// MATCH TRAIL …  →  MATCH …
func pathMode(c *converter, p *ast.Pattern) {
	switch s := p.Selector; {
	case s == nil || s.Mode == "":
	case s.Mode == ast.AcyclicMode:
		c.refuse(s, "ACYCLIC needs Cypher 25")
	default:
		c.rewriteFor(s, changed(p, func(p *ast.Pattern) {
			if p.Selector = nil; s.Kind != "" {
				p.Selector = changed(s, func(s *ast.Selector) { s.Mode = "" })
			}
		}), "Neo4j 5 has no path modes, and never repeats a relationship; leave %s out", s.Mode)
	}
}
