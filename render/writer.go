package render

import (
	"strings"
	"unicode/utf8"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// A gap is what usually stands between two tokens. Only the pretty style tells the
// ones that may break from a space, or from nothing.
type gap uint8

const (
	tight    gap = iota
	softFill     // nothing, or a break if what follows does not fit unbroken
	softLine     // nothing, or a break if the group does not fit
	space
	fill     // a space, or a break if what follows does not fit
	line     // a space, or a break if the group does not fit
	hardLine // a break
	newline  // a break in every style
)

// A writer turns tokens and the gaps between them into text.
type writer struct {
	exact, pretty bool
	text          []byte
	last          string // the last token
	// firstToken and lastToken are where the tokens of text start and end.
	firstToken, lastToken int

	// The gap since the last token.
	usual      gap
	glued      bool   // the last token takes no space after it
	offered    string // by the last token's layout
	hasOffer   bool
	insisted   bool // a margin or a comment has settled it
	needsBreak bool // what is written next on this line would be swallowed

	siblings []ast.Clause // whose line breaks a new clause copies
	folder
}

// endLine ends the text with a line break, unless it is empty.
func (w *writer) endLine() {
	w.dropLastBreak()
	if len(w.text)+len(w.done) > 0 {
		w.text, w.needsBreak = append(w.text, '\n'), false
	}
}

func (w *writer) finish() string {
	if w.pretty {
		w.dropLastBreak()
		w.fold()
		return string(w.done)
	}
	return string(w.text)
}

// gap asks for a gap before the next token. The widest one asked for wins.
func (w *writer) gap(g gap) {
	if w.pretty && g != space {
		w.breakPoint(g)
	}
	w.usual = max(w.usual, g)
}

// glue takes back a space that a keyword asked for, and not the one after a comment.
func (w *writer) glue() {
	if w.usual == space && len(w.text) == w.lastToken {
		w.usual = tight
	}
}

// token writes a token, with the gaps and comments of c if that is valid.
func (w *writer) token(c layout.Cursor, text string) {
	if c.Is(lex.OwnsBefore) {
		if before := c.Before(); lex.HasComment(before) {
			w.insist(before)
		} else if !w.hasOffer && w.firstToken >= 0 {
			w.offered, w.hasOffer = before, true
		}
	}
	if w.usual == space && (w.glued || text == "," || text == ";" || text == ")" || text == "]") {
		w.usual = tight
	}
	switch plain := !w.pretty && !w.hasOffer && !w.insisted && !w.needsBreak && w.firstToken >= 0 && !c.Valid(); {
	case plain && w.usual == space: // most gaps of a built tree
		w.text = append(w.text, ' ')
	case plain && w.usual < space:
		w.separate(text)
	case w.exact:
		w.exactGap(text)
	default:
		// cypher-shell looks for its commands only at the start of a line.
		w.needsBreak = w.needsBreak || c.Kind() == lex.Shell
		w.styledGap(text)
	}
	if w.firstToken < 0 {
		w.firstToken = len(w.text)
	}
	w.write(text)
	w.last, w.lastToken = text, len(w.text)
	w.usual, w.hasOffer, w.insisted, w.glued = tight, false, false, text == "(" || text == "["
	if c.Is(lex.OwnsAfter) {
		if after := c.After(); lex.HasComment(after) {
			w.trailing(after)
		} else {
			w.offered, w.hasOffer = after, true
		}
	}
}

func (w *writer) write(s string) {
	if w.pretty {
		w.advance(s)
	}
	w.text = append(w.text, s...)
}

// exactGap writes the gap that the layouts call for, or else the usual one.
func (w *writer) exactGap(next string) {
	switch {
	case w.insisted:
	case w.hasOffer:
		w.verbatim(w.offered)
	case w.firstToken < 0:
	case w.usual == newline:
		w.verbatim("\n")
	case w.usual == hardLine:
		w.verbatim(w.clauseSpace())
	case w.usual >= space:
		w.verbatim(" ")
	}
	w.separate(next)
}

// clauseSpace returns what stands between the clauses around a new one.
func (w *writer) clauseSpace() string {
	const sample = 4
	for i, clause := range w.siblings[:min(len(w.siblings), sample)] {
		if l := ast.LayoutOf(clause); i > 0 && l != nil && l.Span().File != nil {
			before := l.Span().File.Text()[:l.Span().Start]
			indented := strings.TrimRight(before, " \t")
			if rest, ok := strings.CutSuffix(indented, "\n"); ok {
				return before[len(strings.TrimSuffix(rest, "\r")):]
			}
		}
	}
	return " "
}

// verbatim writes spaces and comments as they are.
func (w *writer) verbatim(gap string) {
	if gap == "" {
		return
	}
	rest := strings.TrimLeft(lex.Decode(gap), " \t")
	switch {
	case w.needsBreak && rest == "" && len(w.text) > w.lastToken:
		return // the blanks would become part of a comment
	case w.needsBreak && rest == "":
	case w.needsBreak && (rest[0] == '\n' || rest[0] == '\r'):
		w.needsBreak = false
	default:
		w.separate(gap)
	}
	w.text = append(w.text, gap...)
	if lex.HasComment(gap) {
		w.needsBreak = lex.EndsInComment(gap)
	}
}

// separate writes what it takes to keep next from joining the text before it.
func (w *writer) separate(next string) {
	switch {
	case w.needsBreak:
		w.text, w.needsBreak = append(w.text, '\n'), false
	case len(w.text) == w.lastToken && w.last != "" && joins(w.last, next):
		w.write(" ")
	}
}

// joins reports whether two tokens, side by side, would be read as others.
func joins(a, b string) bool {
	if b[0] == '\\' || len(a) >= len(`\u0000`) && a[len(a)-len(`\u0000`)] == '\\' {
		a, b = lex.Decode(a), lex.Decode(b)
	}
	end, _ := utf8.DecodeLastRuneInString(a)
	start, _ := utf8.DecodeRuneInString(b)
	switch {
	case lex.ContinuesWord(end):
		return lex.ContinuesWord(start) && a != "$"
	case end == '`':
		return start == '`'
	case a == "/":
		return start == '/' || start == '*'
	}
	return len(a) == 1 && lex.IsPair(a[0], b[0])
}

// styledGap writes the usual gap, in the compact or the pretty style.
func (w *writer) styledGap(next string) {
	if w.pretty {
		if w.usual >= hardLine && w.hasOffer && lex.Breaks(w.offered) > 1 {
			w.forceBreak(blankLine)
		}
		if w.needsBreak {
			w.forceBreak(hardLine)
		}
		w.needsBreak = false
	}
	switch {
	case len(w.text) == 0 || w.pretty && w.atBreak() && (w.usual != space || w.widenBreak()):
	case w.needsBreak || w.usual == newline:
		w.text, w.needsBreak = append(w.text, '\n'), false
	case w.usual >= space:
		w.write(" ")
	default:
		w.separate(next)
	}
	w.startGroups()
}
