package target

import (
	"regexp"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/render"
)

// a != b  →  a <> b
func notEqual(c *converter, e *ast.Comparison) {
	if !slices.Contains(e.Ops, ast.BangEq) {
		return
	}
	ops := slices.Clone(e.Ops)
	for i, op := range ops {
		if op == ast.BangEq {
			ops[i] = ast.Neq
		}
	}
	c.rewrite(changed(e, func(e *ast.Comparison) { e.Ops = ops }), "Neo4j has no !=; write <>")
}

// (a)->(b)  →  (a)-->(b)
func shortEdge(c *converter, r *ast.RelationshipPattern) {
	if r.Short {
		c.rewrite(changed(r, func(r *ast.RelationshipPattern) { r.Short = false }), "Neo4j has no short edges; write --, --> or <--")
	}
}

// INSERT p = (a $properties)  →  CREATE p = (a $properties)
func insert(c *converter, clause *ast.Create) {
	if !clause.Insert {
		return
	}
	for _, p := range clause.Patterns {
		if part := beyondInsert(p); part != nil {
			c.rewriteFor(part, changed(clause, func(clause *ast.Create) { clause.Insert = false }),
				"INSERT takes only plain labels and maps, and names no path; write CREATE")
			return
		}
	}
}

func beyondInsert(p *ast.Pattern) (part ast.Node) {
	if p.Variable != nil {
		return p.Variable
	}
	ast.Walk(p, func(n ast.Node) bool {
		parenthesized := is[ast.LabelExpr](n) && ast.LayoutOf(n).Parenthesized()
		if part == nil && (is[*ast.Parameter](n) || is[*ast.DynamicLabel](n) || is[*ast.PathGroup](n) || parenthesized) {
			part = n
		}
		return !is[*ast.Map](n)
	})
	return part
}

// a IN b IS NULL  →  (a IN b) IS NULL
//
// openCypher chains predicates and signs, and Neo4j's grammar takes one of each.
func parentheses(c *converter, e ast.Expr) {
	if (parsed(e) || is[*ast.HasLabels](e)) && !ast.LayoutOf(e).Parenthesized() && needsParentheses(e, c.parent(), c.here().field, c.language) {
		c.rewrite(ast.Parenthesize(e), "this server needs parentheses around this operand")
	}
}

func needsParentheses(e ast.Expr, parent ast.Node, field string, language Server) bool {
	switch e.(type) {
	case *ast.Unary:
		return is[*ast.Unary](parent)
	case *ast.HasLabels: // binds as tightly as a property in Cypher 5, and as IS NULL in Cypher 25
		return language == Cypher25 && (isPredicate(parent) || bindsTightly(parent, field))
	}
	return isPredicate(e) && isPredicate(parent)
}

func bindsTightly(parent ast.Node, field string) bool {
	switch parent.(type) {
	case *ast.Arithmetic, *ast.Unary, *ast.HasLabels:
		return true
	case *ast.Property, *ast.Index, *ast.Slice:
		return field == "Subject"
	}
	return false
}

func isPredicate(n ast.Node) bool {
	switch n.(type) {
	case *ast.Binary, *ast.IsNull, *ast.IsTyped, *ast.IsNormalized:
		return true
	}
	return false
}

// list[..]  →  list[0..]
func openSlice(c *converter, e *ast.Slice) {
	if e.From == nil && e.To == nil {
		c.rewrite(changed(e, func(e *ast.Slice) { e.From = &ast.Integer{} }), "a slice needs a bound; write [0..]")
	}
}

// filter(x IN list WHERE p)  →  [x IN list WHERE p]
func filterExtract(c *converter, e *ast.ListComprehension) {
	if e.Function {
		c.rewrite(changed(e, func(e *ast.ListComprehension) { e.Function = false }),
			"filter() and extract() were removed; write a list comprehension")
	}
}

// {name}  →  $name
func braceParameter(c *converter, p *ast.Parameter) {
	if p.Braces {
		c.rewrite(ast.Param(p.Name), "parameters in braces were removed; write $%s", p.Name)
	}
}

var oldOctal, oldHex = regexp.MustCompile(`^0([0-7_]+)$`), regexp.MustCompile(`^0X`)

// 017, 0X1F  →  0o17, 0x1F
func numberSpelling(c *converter, n *ast.Integer) {
	spell := func(_ lex.Kind, text string) string {
		return oldHex.ReplaceAllString(oldOctal.ReplaceAllString(text, "0o$1"), "0x")
	}
	if hasToken(n, func(kind lex.Kind, text string) bool {
		return len(text) > 1 && text[0] == '0' && spell(kind, text) != text
	}) {
		c.rewrite(respelt(n, spell), "this spelling of a number was removed; write 0o for octal, and 0x for hexadecimal")
	}
}

// WHERE list  →  WHERE NOT isEmpty(list)
func listCondition(c *converter, e ast.Expr) {
	if c.parent() != nil && c.wantsCondition() && c.types.of(original(c, e)).isList() {
		c.rewrite(&ast.Not{Operand: ast.Func("isEmpty", e)}, "a list is no longer a condition; write NOT isEmpty(…)")
	}
}

// CALL { RETURN n.a }  →  CALL { RETURN n.a AS `n.a` }
func callAlias(c *converter, item *ast.Item) {
	named := item.Alias != nil || is[*ast.Variable](item.Value) || is[*ast.MapProjection](item.Value)
	if named || !is[*ast.Return](c.parent()) || !is[*ast.SubqueryCall](c.here().subquery) {
		return
	}
	name, _ := render.Column(original(c, item)) // the tree has been rendered once
	c.rewrite(changed(item, func(item *ast.Item) { item.Alias = ast.Var(name) }), "what a subquery returns now needs a name; write AS")
}

// A batch sees the writes of the rows before it, and a subquery's rows may not, so
// the author has to choose what goes inside.
func periodicCommit(c *converter, clause *ast.PeriodicCommit) {
	c.refuse(clause, "USING PERIODIC COMMIT was removed; put the writes in CALL (row) { … } IN TRANSACTIONS")
}
