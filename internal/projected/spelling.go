package projected

import (
	"math"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/render"
)

// Spelling returns the part of the layout of n by which a server may tell it from an
// equal node. To a server -1.50 is no repeat of -1.5, nor {2,2} of {2}, nor, in a
// subquery, RETURN a+1 of RETURN a + 1. It is empty for most nodes.
func Spelling(n ast.Node) string {
	switch n := n.(type) {
	case *ast.Integer, *ast.Length, *ast.Repeat:
		return tokens(n)
	case *ast.Float:
		if !math.IsNaN(n.Value) && !math.IsInf(n.Value, 0) {
			return tokens(n)
		}
	case *ast.Item:
		if n.Alias == nil {
			text, _ := render.Exact(n.Value) // what cannot be rendered has no spelling
			return strings.TrimSpace(text)
		}
	case *ast.Filter:
		return written(n, "WHERE")
	case ast.Clause:
		return written(n, "OFFSET", "ALL", "NODETACH")
	}
	return ""
}

// written returns those of the keywords that n was written with. No field records them.
func written(n ast.Node, keywords ...string) (found string) {
	for c := layout.Ref(*ast.LayoutOf(n)).Tokens(); c.Valid(); c = c.Next() {
		if slices.Contains(keywords, c.Symbol()) {
			found += c.Symbol() + " "
		}
	}
	return found
}

// tokens returns the text of n with no gaps and no parentheses.
func tokens(n ast.Node) string {
	text, _ := render.Exact(n) // what cannot be rendered has no spelling
	var b strings.Builder
	for _, t := range lex.Scan(text) {
		if s := t.Symbol.String(); s != "(" && s != ")" {
			b.WriteString(lex.Decode(text[t.Start:t.End]))
		}
	}
	return b.String()
}

// Numbers returns the [Spelling] of each number in e.
func Numbers(e ast.Node) (spellings []string) {
	for n := range ast.Preorder(e) {
		switch n.(type) {
		case *ast.Integer, *ast.Float:
			spellings = append(spellings, Spelling(n))
		}
	}
	return spellings
}
