package layout

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// A Piece is a token spelt out.
type Piece struct {
	Before, Text, After string
	Kind                lex.Kind
	Symbol              lex.Symbol
	Flags               lex.Flags
}

// Pieces returns the node's own tokens.
func (r Ref) Pieces() []Piece {
	var pieces []Piece
	for c := r.Tokens(); c.Valid(); c = c.Next() {
		t := c.token()
		pieces = append(pieces, Piece{c.Before(), c.Text(), c.After(), t.Kind, t.Symbol, t.Flags})
	}
	return pieces
}

// New returns a layout of those tokens, on a sheet of its own.
func New(origin source.Span, pieces ...Piece) Ref {
	var text strings.Builder
	write := func(s string) uint32 { text.WriteString(s); return uint32(text.Len()) }
	tokens := make([]lex.Token, len(pieces)+1)
	for i, p := range pieces {
		tokens[i+1] = lex.Token{
			Before: write(""), Start: write(p.Before), End: write(p.Text), After: write(p.After),
			Link: uint32((i + 2) % len(tokens)), Kind: p.Kind, Symbol: p.Symbol, Flags: p.Flags,
		}
	}
	return Ref{sheet: &Sheet{text: text.String(), tokens: tokens, origin: origin, commented: true}, first: uint32(min(len(pieces), 1))}
}

// margin returns the token that holds a gap beside a whole node. It is illegal if
// the gap holds anything but spaces and comments.
func margin(side lex.Flags, gap string) Piece {
	p := Piece{Before: gap, Flags: side | lex.OwnsBefore}
	if !lex.IsGap(gap) {
		p.Kind = lex.Illegal
	}
	return p
}

// Spaced returns r with those gaps outside it.
func (r Ref) Spaced(before, after string) Ref {
	if before == "" && after == "" {
		return r
	}
	pieces := r.Pieces()
	if before != "" {
		pieces = slices.Insert(pieces, 0, margin(lex.Lead, before))
	}
	if after != "" {
		pieces = append(pieces, margin(lex.Trail, after))
	}
	return New(r.Span(), pieces...)
}

// InParentheses returns r in one more pair of parentheses, inside its margins.
func (r Ref) InParentheses() Ref {
	pieces := r.Pieces()
	start, end := inner(pieces, lex.Lead, lex.Trail)
	parenthesis := func(s string) Piece {
		return Piece{Text: s, Kind: lex.Punctuation, Symbol: lex.Lookup(s), Flags: lex.Wrapper}
	}
	pieces = slices.Insert(pieces, end, parenthesis(")"))
	return New(r.Span(), slices.Insert(pieces, start, parenthesis("("))...)
}

// inner returns the range of pieces that is left without those at the start that
// have the first flag, and those at the end that have the second.
func inner(pieces []Piece, first, last lex.Flags) (start, end int) {
	end = len(pieces)
	for start < end && pieces[start].Flags&first != 0 && pieces[start].Symbol.String() != ")" {
		start++
	}
	for end > start && pieces[end-1].Flags&last != 0 {
		end--
	}
	return start, end
}

// Backticked returns r with its name spelt as an empty one in backticks. The
// renderer keeps the backticks of a name that has changed.
func (r Ref) Backticked() Ref {
	pieces := r.Pieces()
	i := slices.IndexFunc(pieces, func(p Piece) bool { return p.Flags&lex.Value != 0 })
	if i < 0 {
		i, _ = inner(pieces, lex.Lead|lex.Wrapper, 0)
		pieces = slices.Insert(pieces, i, Piece{Flags: lex.Value})
	}
	pieces[i].Text, pieces[i].Kind, pieces[i].Symbol = "``", lex.Quoted, 0
	return New(r.Span(), pieces...)
}

// Inherit returns the layout for a new node in place of old: nothing but the
// comments of the lost layouts. Those that closed old's line follow the node, and
// the others precede it.
func Inherit(old Ref, lost []Ref) Ref {
	var commented []Cursor
	for _, r := range lost {
		for c := r.Tokens(); c.Valid(); c = c.Next() {
			if lex.HasComment(c.Before()) || lex.HasComment(c.After()) {
				commented = append(commented, c)
			}
		}
	}
	slices.SortStableFunc(commented, func(a, b Cursor) int { return int(a.index) - int(b.index) })
	var lead, trail []Piece
	for _, c := range commented {
		if c.Is(lex.Trail) {
			trail = append(trail, margin(lex.Trail, c.Before()))
		} else if lex.HasComment(c.Before()) {
			lead = append(lead, margin(lex.Lead, c.Before()))
		}
		if !lex.HasComment(c.After()) {
			continue
		}
		if c.sheet == old.sheet && c.index == old.to {
			trail = append(trail, Piece{After: c.After(), Flags: lex.Trail | lex.OwnsAfter})
		} else {
			lead = append(lead, margin(lex.Lead, c.After()))
		}
	}
	if len(lead)+len(trail) == 0 {
		return Ref{}
	}
	return New(source.Span{}, append(lead, trail...)...)
}
