package target

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
)

// Before Neo4j 5, a pattern in an expression was the list of its paths. Now it is
// only a condition.

func named(call *ast.Call, names ...string) bool {
	return len(call.Namespace) == 0 && slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, call.Name) })
}

// exists(n.key)  →  n.key IS NOT NULL
func existsProperty(c *converter, call *ast.Call) {
	if !named(call, "exists") || len(call.Args) != 1 {
		return
	}
	switch arg := call.Args[0].(type) {
	case *ast.PatternExpr:
	case *ast.Property, *ast.Index:
		c.rewrite(&ast.IsNull{Operand: arg, Not: true}, "exists() of a property was removed; write IS NOT NULL")
	default:
		c.refuse(call, "exists() takes a pattern; for a value, write IS NOT NULL")
	}
}

// size((a)-->())  →  COUNT { (a)-->() }
func patternSize(c *converter, call *ast.Call) {
	if !named(call, "size", "length") || len(call.Args) != 1 {
		return
	}
	if arg, ok := call.Args[0].(*ast.PatternExpr); ok {
		match := &ast.Match{Patterns: []*ast.Pattern{arg.Pattern}}
		c.rewrite(&ast.Subquery{Kind: ast.Count, Query: ast.Clauses(match)}, "%s() of a pattern was removed; write COUNT { … }", call.Name)
	}
}

// UNWIND (a)-->() AS p  →  UNWIND [path = (a)-->() | path] AS p
func patternValue(c *converter, e *ast.PatternExpr) {
	call, _ := c.parent().(*ast.Call)
	switch field := c.here().field; {
	case c.wantsCondition(), call != nil && named(call, "exists", "size", "length"):
	case field == "List", field == "Subject" && !is[*ast.Case](c.parent()) && !is[*ast.Property](c.parent()),
		call != nil && named(call, "head", "last", "tail", "isEmpty", "reverse"):
		name := c.types.unusedName("path")
		pattern := changed(e.Pattern, func(p *ast.Pattern) { p.Variable = ast.Var(name) })
		c.rewrite(&ast.PatternComprehension{Pattern: pattern, Projection: ast.Var(name)},
			"a pattern is no longer a list; write [p = … | p]")
	default: // engines differ on which of the two it is
		c.refuse(e, "a pattern can only be a condition; write EXISTS { … } for a boolean, or [p = … | p] for its paths")
	}
}

// wantsCondition reports whether the current expression stands where only a boolean can.
func (c *converter) wantsCondition() bool {
	switch c.parent().(type) {
	case nil, *ast.Not, *ast.Logical, *ast.Branch:
		return true
	case *ast.CaseArm:
		in, ok := c.above(2).node.(*ast.Case)
		return ok && in.Subject == nil && c.here().field == "Whens"
	}
	return c.here().field == "Where" || c.here().field == "Predicate"
}
