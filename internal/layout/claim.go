package layout

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// Scan returns the sheet of a file, and its tokens for the parser to read and flag.
func Scan(file *source.File) (*Sheet, []lex.Token) {
	text := file.Text()
	s := &Sheet{text: text, tokens: lex.Scan(text), file: file}
	s.commented = strings.Contains(text, "/") || strings.Contains(text, `\u`)
	return s, s.tokens
}

// Claim returns the layout of a node that covers the tokens from one index to
// another, and owns those listed.
func (s *Sheet) Claim(own []uint32, from, to uint32) Ref {
	next := uint32(0)
	for _, i := range slices.Backward(own) {
		s.tokens[i].Link = next
		if i != to && next != i+1 {
			s.takeGapAfter(i)
		}
		next = i
	}
	return Ref{sheet: s, first: next, from: from, to: to}
}

// takeGapAfter gives token i the gap before the next token, unless a comment ties
// the gap to where it is.
func (s *Sheet) takeGapAfter(i uint32) {
	t, next := &s.tokens[i], &s.tokens[i+1]
	if t.Flags&lex.OwnsAfter != 0 || s.commented && lex.HasComment(s.text[next.Before:next.Start]) {
		return
	}
	t.After, next.Before = next.Start, next.Start
	t.Flags |= lex.OwnsAfter
	next.Flags &^= lex.OwnsBefore
}

// Wrap returns r with the parentheses at those indexes around it.
func (s *Sheet) Wrap(r Ref, open, closing uint32) Ref {
	s.tokens[open].Flags |= lex.Wrapper
	s.tokens[closing].Flags |= lex.Wrapper
	s.takeGapAfter(open)
	s.link(&r, open, closing)
	r.from, r.to = open, closing
	return r
}

// Root returns r, the layout of the node that covers the whole text, with the gaps
// before the first token and after the last.
func (s *Sheet) Root(r Ref) Ref {
	end := uint32(len(s.tokens) - 1)
	var lead, trail uint32
	if t := &s.tokens[end]; t.Before < t.Start {
		t.Flags, trail = lex.Trail|lex.OwnsBefore, end
	}
	if t := &s.tokens[1]; end > 1 {
		start := t.Start
		t.Before, t.Flags = start, t.Flags&^lex.OwnsBefore
		if start > 0 {
			s.tokens = append(s.tokens, lex.Token{Start: start, End: start, After: start, Flags: lex.Lead | lex.OwnsBefore})
			lead = end + 1
		}
	}
	r.sheet = s
	s.link(&r, lead, trail)
	return r
}

// link puts a token at each end of the list of r. Either may be 0.
func (s *Sheet) link(r *Ref, head, tail uint32) {
	if tail != 0 {
		last := &r.first
		for *last != 0 {
			last = &s.tokens[*last].Link
		}
		*last, s.tokens[tail].Link = tail, 0
	}
	if head != 0 {
		r.first, s.tokens[head].Link = head, r.first
	}
}
