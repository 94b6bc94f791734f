package target

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// Some of what a server refuses is not in the tree but in how it was written. This
// file is all that the package knows of layout.

func layoutOf(n ast.Node) layout.Ref { return layout.Ref(*ast.LayoutOf(n)) }

// parsed reports whether n renders as it was written.
func parsed(n ast.Node) bool { return n.Span().End > 0 }

// hasToken reports whether one of n's own tokens passes the test.
func hasToken(n ast.Node, test func(kind lex.Kind, text string) bool) bool {
	for t := layoutOf(n).Tokens(); t.Valid(); t = t.Next() {
		if test(t.Kind(), lex.Decode(t.Text())) {
			return true
		}
	}
	return false
}

func hasWord(n ast.Node, words ...string) bool {
	return hasToken(n, func(kind lex.Kind, text string) bool {
		return kind == lex.Word && slices.Contains(words, strings.ToUpper(text))
	})
}

// withLayout returns a shallow copy of n that has another layout.
func withLayout(n ast.Node, l layout.Ref) ast.Node {
	n = ast.Spaced("", n, "")
	*ast.LayoutOf(n) = ast.Layout(l)
	return n
}

// respelt returns a copy of n in which each of its own tokens has the text that
// spell gives it.
func respelt(n ast.Node, spell func(kind lex.Kind, text string) string) ast.Node {
	pieces := layoutOf(n).Pieces()
	for i, p := range pieces {
		if text := spell(p.Kind, lex.Decode(p.Text)); text != lex.Decode(p.Text) {
			pieces[i] = spelt(p, text)
		}
	}
	return withLayout(n, layout.New(n.Span(), pieces...))
}

// inBackticks returns a copy of n with those of its own tokens quoted that pass the test.
func inBackticks(n ast.Node, test func(kind lex.Kind, text string) bool) ast.Node {
	return respelt(n, func(kind lex.Kind, text string) string {
		if test(kind, text) {
			return "`" + text + "`"
		}
		return text
	})
}

// gapBefore returns the space and comments that n has before it.
func gapBefore(n ast.Node) string {
	if first := layoutOf(n).Tokens(); first.Valid() {
		return first.Before()
	}
	return ""
}

// closed returns a gap that more can follow: one that does not end within a comment.
func closed(gap string) string {
	if text := lex.Decode(gap); strings.Contains(text[strings.LastIndexAny(text, "\r\n")+1:], "//") {
		return gap + "\n"
	}
	return gap
}

var lineEnds = []string{"\r\n", "\n", "\r"}

// spaceBefore returns white space that puts a clause where n stands: on a line of
// its own with the same indentation, or else after a space.
func spaceBefore(n ast.Node) string {
	at := n.Span()
	if at.File == nil {
		return ""
	}
	before := at.File.Text()[:at.Start]
	line := strings.TrimRight(before, " \t")
	for _, end := range lineEnds {
		if strings.HasSuffix(line, end) {
			return end + before[len(line):]
		}
	}
	return " "
}

// withKeywords returns the layout of n with other words in place of one, or no
// layout if n lacks that word.
func withKeywords(n ast.Node, old string, words ...string) ast.Layout {
	pieces := layoutOf(n).Pieces()
	i := indexOfWord(pieces, old)
	if i < 0 {
		return ast.Layout{}
	}
	added := make([]layout.Piece, len(words))
	for k, word := range words {
		added[k] = spelt(layout.Piece{After: " ", Flags: lex.OwnsAfter}, word)
	}
	first, last := &added[0], &added[len(added)-1]
	first.Before, first.Flags = pieces[i].Before, first.Flags|pieces[i].Flags&lex.OwnsBefore
	if last.After = pieces[i].After; last.After == "" {
		last.Flags &^= lex.OwnsAfter
	}
	return ast.Layout(layout.New(n.Span(), slices.Replace(pieces, i, i+1, added...)...))
}

func indexOfWord(pieces []layout.Piece, word string) int {
	return slices.IndexFunc(pieces, func(p layout.Piece) bool { return p.Symbol.String() == word })
}

func spelt(p layout.Piece, text string) layout.Piece {
	token := lex.Scan(text)[1]
	p.Text, p.Kind, p.Symbol = text, token.Kind, token.Symbol
	return p
}

// withGapBefore returns q with another gap before its first token, and the gap that
// was there.
func withGapBefore(q ast.Query, gap string) (result ast.Query, old string) {
	done := false
	result, _ = ast.Rewrite(q, func(c *ast.Cursor) bool { // it keeps each node's type, so cannot fail
		n := c.Node()
		block, _ := n.(*ast.Block)
		if done || is[ast.Query](n) && (block == nil || block.Use != nil) {
			return !done // its first token is a child's
		}
		done = true
		pieces := layoutOf(n).Pieces()
		for i := range pieces {
			old, pieces[i].Before = closed(old)+pieces[i].Before, ""
			if pieces[i].Flags &^= lex.OwnsBefore; pieces[i].Flags&lex.Lead == 0 {
				break
			}
		}
		c.Replace(withLayout(n, layout.New(n.Span(), pieces...).Spaced(gap, "")))
		return false
	}, nil)
	return result, old
}

// withoutWord returns a copy of n without a word that follows its first. The word's
// comments stay.
func withoutWord(n ast.Node, word string) ast.Node {
	pieces := layoutOf(n).Pieces()
	i := indexOfWord(pieces, word)
	if gap := pieces[i-1].After + pieces[i].Before + pieces[i].After; lex.HasComment(gap) {
		pieces[i-1].After = gap
	} else {
		pieces[i-1].After = pieces[i].After
	}
	pieces[i-1].Flags |= lex.OwnsAfter
	return withLayout(n, layout.New(n.Span(), slices.Delete(pieces, i, i+1)...))
}
