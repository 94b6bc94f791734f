// Package layout holds how a node was written.
//
// A node owns the tokens that are not its children's: its keywords, brackets,
// commas, and the spellings of its fields. They are linked in a list on a [Sheet]
// that all nodes of one text share, so a layout costs no allocation of its own.
//
// Every gap between two tokens has one owner, which is why a rewrite changes only
// the text of what it touched:
//
//   - White space next to a node's token, inside that node, is the node's. Replace
//     a child, and the spacing around it stays.
//   - White space between two children, such as two clauses, is the second one's.
//   - A comment that closes a line goes with the token before it, and any other
//     comment with the token after it, wherever those tokens move.
package layout

import (
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// A Sheet is a text and its tokens. It does not change once parsing is done.
type Sheet struct {
	text   string
	tokens []lex.Token
	file   *source.File // nil if the text was put together by [New]
	origin source.Span  // what such a text stands for

	commented bool // the text may hold a comment
}

// A Ref is the layout of one node. The zero Ref has no tokens.
type Ref struct {
	sheet    *Sheet
	first    uint32 // the node's first own token, or 0
	from, to uint32 // its first and last token, its children's included
}

// Span returns the text that the node was parsed from.
func (r Ref) Span() source.Span {
	switch s := r.sheet; {
	case s == nil:
		return source.Span{}
	case s.file == nil:
		return s.origin
	default:
		return s.file.Span(int(s.tokens[r.from].Start), int(s.tokens[r.to].End))
	}
}

// Count returns the number of tokens that the node was parsed from, and how many of
// those are its own and not its children's. Both are 0 if the layout was set in Go.
func (r Ref) Count() (all, own int) {
	if r.sheet == nil || r.sheet.file == nil {
		return 0, 0
	}
	for c := r.Tokens(); c.Valid(); c = c.Next() {
		if r.from <= c.index && c.index <= r.to {
			own++
		}
	}
	return int(r.to) - int(r.from) + 1, own
}

// Parenthesized reports whether the node has parentheses around it.
func (r Ref) Parenthesized() bool {
	c := r.Tokens()
	for c.Is(lex.Lead) {
		c = c.Next()
	}
	return c.Is(lex.Wrapper)
}

// MayHaveComments is false if the node surely has no comment in or around it.
func (r Ref) MayHaveComments() bool { return r.sheet != nil && r.sheet.commented }

// Comments returns the comments that the node's own tokens carry.
func (r Ref) Comments() []string {
	var comments []string
	for c := r.Tokens(); c.Valid(); c = c.Next() {
		for _, gap := range [...]string{c.Before(), c.After()} {
			if !lex.HasComment(gap) {
				continue
			}
			for comment := range lex.Comments(gap) {
				comments = append(comments, comment.Text)
			}
		}
	}
	return comments
}

// Tokens returns a cursor at the node's first own token.
func (r Ref) Tokens() Cursor { return Cursor{r.sheet, r.first} }

// A Cursor is a place in the list of one node's tokens. Past the end it is not
// valid, has no flags and no symbol, and stays where it is.
type Cursor struct {
	sheet *Sheet
	index uint32
}

func (c Cursor) token() *lex.Token { return &c.sheet.tokens[c.index] }

// Valid reports whether the cursor is at a token.
func (c Cursor) Valid() bool { return c.index != 0 }

// Next returns the cursor at the node's next token.
func (c Cursor) Next() Cursor {
	if c.index != 0 {
		c.index = c.token().Link
	}
	return c
}

// Is reports whether the token has any of the flags.
func (c Cursor) Is(flags lex.Flags) bool { return c.index != 0 && c.token().Flags&flags != 0 }

// Symbol returns the keyword or mark of the token, or "".
func (c Cursor) Symbol() string {
	if c.index == 0 {
		return ""
	}
	return c.token().Symbol.String()
}

// Kind returns the class of the token.
func (c Cursor) Kind() lex.Kind {
	if c.index == 0 {
		return lex.End
	}
	return c.token().Kind
}

// Text returns the token as written.
func (c Cursor) Text() string { t := c.token(); return c.sheet.text[t.Start:t.End] }

// Before returns the gap that the token owns before it.
func (c Cursor) Before() string { t := c.token(); return c.sheet.text[t.Before:t.Start] }

// After returns the gap that the token owns after it.
func (c Cursor) After() string { t := c.token(); return c.sheet.text[t.End:t.After] }
