package render

import (
	"strings"

	"github.com/cypherkit/cypherkit/internal/lex"
)

// insist writes a gap that holds comments, or that a node was given as its margin.
// Only the exact style keeps the white space.
func (w *writer) insist(gap string) {
	if w.exact {
		w.verbatim(gap)
		w.insisted = true
		return
	}
	for c := range lex.Comments(gap) {
		w.comment(c, false)
	}
}

// trailing writes the comments that close the line of the last token.
func (w *writer) trailing(gap string) {
	if w.exact {
		w.verbatim(gap)
		return
	}
	for c := range lex.Comments(gap) {
		w.comment(c, true)
	}
	w.needsBreak = w.needsBreak || w.pretty
}

func (w *writer) comment(c lex.Comment, trailing bool) {
	text := c.Text
	if c.Line {
		text = strings.TrimRight(text, " \t")
	}
	if body := strings.TrimLeft(text, "/"); c.Line && !w.pretty && !strings.Contains(text, "*/") && !strings.Contains(text, `\u`) {
		text, c.Line = "/* "+strings.TrimLeft(body, " \t")+" */", false
	}
	if w.pretty && c.BreaksBefore > 0 {
		w.forceBreak(breakOf(c.BreaksBefore))
	}
	w.usual, w.hasOffer = max(w.usual, space), false
	opening := w.opening // a comment stands outside the groups that start after it
	w.opening = nil
	w.styledGap(text)
	w.opening = opening

	if trailing {
		w.text = append(w.text, text...) // it may run over the width
	} else {
		w.write(text)
	}
	w.usual, w.needsBreak, w.glued = space, c.Line, false
	if w.pretty && c.BreaksAfter > 0 {
		w.forceBreak(breakOf(c.BreaksAfter))
		w.needsBreak = false
	}
}

// breakOf keeps one blank line where there were any.
func breakOf(breaks int) gap {
	if breaks > 1 {
		return blankLine
	}
	return hardLine
}
