package target

import (
	"strings"
	"unicode"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// SET a = b  →  SET a = properties(b)
func setEntity(c *converter, a *ast.Assignment) {
	if t := c.types.of(original(c, a).Value); is[*ast.Variable](a.Target) && (t == node || t == relationship) {
		c.rewriteFor(a.Value, changed(a, func(a *ast.Assignment) { a.Value = ast.Func("properties", a.Value) }),
			"in Cypher 25, SET takes a map and not a node or a relationship; write properties(…)")
	}
}

// a$b  →  `a$b`
func nameCharacters(c *converter, n ast.Node) {
	removed := func(kind lex.Kind, text string) bool {
		return kind == lex.Word && strings.ContainsFunc(text, func(r rune) bool { return r == '$' || r >= '¢' && r <= '¥' || r > '¥' && unicode.Is(unicode.Cf, r) })
	}
	if hasToken(n, removed) {
		c.rewrite(inBackticks(n, removed), "in Cypher 25, a name with this character needs backticks")
	}
}

// (where {x: 1})  →  (`where` {x: 1})
func whereVariable(c *converter, v *ast.Variable) {
	var next ast.Expr
	switch p := c.parent().(type) {
	case *ast.NodePattern:
		if p.Labels == nil {
			next = p.Properties
		}
	case *ast.RelationshipPattern:
		if p.Types == nil && p.Length == nil {
			next = p.Properties
		}
	}
	if next != nil && c.here().field == "Variable" && hasWord(v, "WHERE") {
		c.rewrite(ast.Backticked(v), "Cypher 25 reads this as the keyword WHERE; put the name in backticks")
	}
}

// USE `a`.`b`  →  USE `a.b`
func graphName(c *converter, use *ast.Use) {
	if len(use.Name) > 1 && hasToken(use, func(kind lex.Kind, _ string) bool { return kind == lex.Quoted }) {
		c.rewrite(&ast.Use{Name: []string{strings.Join(use.Name, ".")}}, "in Cypher 25, backticks go around the whole name of a graph")
	}
}
