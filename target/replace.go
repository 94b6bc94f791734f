package target

import (
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// replace puts n in place of the current node, and keeps every comment.
func (c *converter) replace(n ast.Node) {
	old := c.cursor.Node()
	if *ast.LayoutOf(n) == (ast.Layout{}) && !is[ast.Query](n) {
		c.cursor.Replace(n)
		n = inPlaceOf(old, c.cursor.Node())
	} else if lost := lostComments(old, n); lost != "" {
		n = ast.Spaced("", n, lost)
	}
	c.cursor.Delete() // so that nothing is inherited twice
	c.cursor.Replace(n)
}

// inPlaceOf gives a new node, which has inherited the old one's comments, its
// parentheses and its place on the line too.
func inPlaceOf(old, n ast.Node) ast.Node {
	// With no span, it gets the parentheses that a built node needs.
	n = withLayout(n, layout.New(source.Span{}, layoutOf(n).Pieces()...))
	if e, ok := n.(ast.Expr); ok && ast.LayoutOf(old).Parenthesized() {
		return ast.Parenthesize(e)
	}
	if gap := gapBefore(old); is[ast.Clause](old) && !lex.HasComment(gap) {
		return ast.Spaced(gap, n, "")
	}
	return n
}

// lostComments returns, as a gap, the comments that old has and n lacks.
func lostComments(old, n ast.Node) string {
	if !layoutOf(old).MayHaveComments() {
		return ""
	}
	kept := map[string]int{}
	for _, comment := range ast.Comments(n) {
		kept[comment]++
	}
	var gap strings.Builder
	for _, comment := range ast.Comments(old) {
		if kept[comment]--; kept[comment] < 0 {
			gap.WriteString(closed(" " + comment))
		}
	}
	return gap.String()
}

// commentedGaps returns, for each of n's own tokens, the gaps beside it if they hold
// a comment, and else "".
func commentedGaps(n ast.Node) []string {
	commented := func(gap string) string {
		if lex.HasComment(gap) {
			return closed(gap)
		}
		return ""
	}
	var gaps []string
	for _, p := range layoutOf(n).Pieces() {
		gaps = append(gaps, commented(p.Before)+commented(p.After))
	}
	return gaps
}
