package dsl

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/cypherkit/cypherkit/source"
)

// A Name is a label or a field. Dots make it a path over relationships.
//
//	age
//	company.name
//	`first name`
type Name struct {
	Parts []string
	// Quoted reports whether some part is in backticks.
	Quoted bool
	// Span is for [Context.Errorf]. Like the others of this package, it has no File.
	Span source.Span
}

// String returns the parts, with dots between them.
func (n Name) String() string { return strings.Join(n.Parts, ".") }

// Parse makes Name part of a grammar.
func (n *Name) Parse(lex *lexer.PeekingLexer) error {
	if !isName(*lex.Peek()) {
		return participle.NextMatch
	}
	tokens := []lexer.Token{*lex.Next()}
	for {
		start := lex.MakeCheckpoint()
		dot, part := *lex.Next(), *lex.Next()
		if !isSeparator(dot) || !isName(part) || !touch(tokens[len(tokens)-1], dot) || !touch(dot, part) {
			lex.LoadCheckpoint(start)
			*n, _ = Word{tokens: tokens, Span: spanOf(tokens)}.Name()
			return nil
		}
		tokens = append(tokens, dot, part)
	}
}

func isName(t lexer.Token) bool { return t.Type == identToken || isQuotedName(t) }

// touch reports whether nothing stands between two tokens.
func touch(a, b lexer.Token) bool { return !b.EOF() && a.Pos.Offset+len(a.Value) == b.Pos.Offset }

func spanOf(tokens []lexer.Token) source.Span {
	last := tokens[len(tokens)-1]
	return source.Span{Start: tokens[0].Pos.Offset, End: last.Pos.Offset + len(last.Value)}
}

// A Literal is a value as it was written. It gets its type from the field that it is
// compared with: 75001 is a string beside a [String] field.
//
//	-1.5
//	Paris
//	"team lead"
type Literal struct {
	// Text has no quotes, and its escapes are decoded.
	Text   string
	Quoted bool
	Span   source.Span
}

// Parse makes Literal part of a grammar.
func (l *Literal) Parse(lex *lexer.PeekingLexer) error {
	start := lex.MakeCheckpoint()
	tokens := []lexer.Token{*lex.Next()}
	switch first := tokens[0]; {
	case first.Value == "-" && lex.Peek().Type == numberToken && touch(first, *lex.Peek()):
		tokens = append(tokens, *lex.Next())
	case first.Type != numberToken && first.Type != dateToken && !isString(first) && first.Type != identToken:
		lex.LoadCheckpoint(start)
		return participle.NextMatch
	}
	*l, _ = Word{tokens: tokens, Span: spanOf(tokens)}.Literal()
	return nil
}

// A Word is all the text up to a space or a parenthesis, outside quotes. It is for a
// terse language, which takes a word apart itself. A separator of its methods is
// punctuation, and is never found inside quotes.
//
//	jan@example.com
//	18..65
//	"Jan K"*
type Word struct {
	Span   source.Span
	tokens []lexer.Token
}

// Parse makes Word part of a grammar.
func (w *Word) Parse(lex *lexer.PeekingLexer) error {
	start := lex.RawCursor()
	for t := lex.Peek(); !t.EOF() && t.Type != keywordToken && t.Value != "(" && t.Value != ")"; t = lex.Peek() {
		if !touch(*lex.Next(), *lex.Peek()) {
			break
		}
	}
	if lex.RawCursor() == start {
		return participle.NextMatch
	}
	w.tokens = lex.Range(start, lex.RawCursor())
	w.Span = spanOf(w.tokens)
	return nil
}

// String returns the word as it was written.
func (w Word) String() string {
	if len(w.tokens) == 1 {
		return w.tokens[0].Value
	}
	var text strings.Builder
	for _, t := range w.tokens {
		text.WriteString(t.Value)
	}
	return text.String()
}

// Empty reports whether the word has no text.
func (w Word) Empty() bool { return len(w.tokens) == 0 }

// Cut is [strings.Cut] for a word.
func (w Word) Cut(separator string) (before, after Word, found bool) {
	for i := range w.tokens {
		if n := w.matches(i, separator); n > 0 {
			return w.slice(0, i), w.slice(i+n, len(w.tokens)), true
		}
	}
	return w, w.slice(0, 0), false
}

// CutPrefix is [strings.CutPrefix] for a word.
func (w Word) CutPrefix(prefix string) (after Word, found bool) {
	n := w.matches(0, prefix)
	return w.slice(n, len(w.tokens)), n > 0
}

// CutSuffix is [strings.CutSuffix] for a word.
func (w Word) CutSuffix(suffix string) (before Word, found bool) {
	for i := max(len(w.tokens)-len(suffix), 0); i < len(w.tokens); i++ {
		if i+w.matches(i, suffix) == len(w.tokens) {
			return w.slice(0, i), true
		}
	}
	return w, false
}

// matches returns how many tokens from start on spell the punctuation, or 0.
func (w Word) matches(start int, punctuation string) int {
	end := start
	for ; punctuation != ""; end++ {
		if end == len(w.tokens) || w.tokens[end].Type != punctToken && w.tokens[end].Type != separatorToken {
			return 0
		}
		var ok bool
		if punctuation, ok = strings.CutPrefix(punctuation, w.tokens[end].Value); !ok {
			return 0
		}
	}
	return end - start
}

// slice gives an empty part the span of the whole, so that an error has a place.
func (w Word) slice(from, to int) Word {
	if from == to {
		return Word{Span: w.Span}
	}
	return Word{Span: spanOf(w.tokens[from:to]), tokens: w.tokens[from:to]}
}

// Literal returns the word as a value. It is not one if it is empty, or if only a
// part of it is in quotes.
func (w Word) Literal() (l Literal, ok bool) {
	if len(w.tokens) == 1 && isString(w.tokens[0]) {
		return Literal{Text: unquote(w.tokens[0]), Quoted: true, Span: w.Span}, true
	}
	quoted := func(t lexer.Token) bool { return isString(t) || isQuotedName(t) }
	return Literal{Text: w.String(), Span: w.Span}, !w.Empty() && !slices.ContainsFunc(w.tokens, quoted)
}

// Name returns the word as a name, if it is one.
func (w Word) Name() (n Name, ok bool) {
	n.Span = w.Span
	for i, t := range w.tokens {
		switch isPart := i%2 == 0; {
		case isPart && t.Type == identToken:
			n.Parts = append(n.Parts, t.Value)
		case isPart && isQuotedName(t):
			n.Parts, n.Quoted = append(n.Parts, unquote(t)), true
		case isPart || !isSeparator(t):
			return n, false
		}
	}
	return n, len(w.tokens)%2 == 1
}
