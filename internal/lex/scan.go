package lex

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// Scan returns the tokens of text, which must be shorter than 4 GiB. The first is
// a blank, so that index 0 can mean none, and the last is [End]. Each token owns
// the gap before it, except for comments that close the line of the token before.
func Scan(text string) []Token {
	decoded, shifts, malformed := decode(text)
	s := scanner{text: decoded}
	if len(text)+3 <= len(scratch{}) {
		// Most texts are short: they are scanned in spare room, and copied at their size.
		room := scratches.Get().(*scratch)
		s.run(room[:1], malformed)
		s.tokens = slices.Clone(s.tokens)
		scratches.Put(room)
	} else {
		s.run(make([]Token, 1, estimate(decoded)), malformed)
	}
	if len(shifts) > 0 {
		back := unshifter{rest: shifts}
		for i := range s.tokens {
			t := &s.tokens[i]
			t.Before, t.Start = back.written(t.Before), back.written(t.Start)
			t.End, t.After = back.written(t.End), back.written(t.After)
		}
	}
	return s.tokens
}

type scratch [2048]Token

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// estimate guesses the number of tokens a little high, so that the list of a long text
// is seldom grown, or much too long. It counts words and marks, in strings too.
func estimate(text string) int {
	n, inWord := 4, false
	for i := range len(text) {
		c := text[i]
		isWord := wordBytes[c] && c != '$' || c >= utf8.RuneSelf
		if c > ' ' && (!isWord || !inWord) {
			n++
		}
		inWord = isWord
	}
	return n
}

// Classify returns the kind and the symbol of a text that is one token in some
// place, or [Illegal].
func Classify(text string) (Kind, Symbol) {
	for _, before := range [...]string{"(", "$", "s'{", `s"{`, " "} {
		tokens := Scan(before + text)
		if t := tokens[len(tokens)-2]; t.Kind != Illegal && t.Kind != End && int(t.Start) == len(before) && int(t.End-t.Start) == len(text) {
			return t.Kind, t.Symbol
		}
	}
	return Illegal, 0
}

type scanner struct {
	text   string
	tokens []Token
}

// An opener is a bracket that waits for its partner.
type opener struct {
	index uint32
	mark  byte // the bracket, or the quote of the string that a { interrupts
}

func (s *scanner) run(room []Token, malformed []uint32) {
	s.tokens = room
	s.scan()
	s.markMalformed(malformed)
}

func (s *scanner) scan() {
	var brackets [32]opener
	text, open := s.text, brackets[:0]
	for at := 0; ; {
		index := uint32(len(s.tokens))
		s.tokens = append(s.tokens, Token{})
		previous, t := &s.tokens[index-1], &s.tokens[index]
		t.Before, t.Flags = uint32(at), OwnsBefore
		if at+1 < len(text) && text[at] == ' ' && wordBytes[text[at+1]] {
			at++ // the commonest gap by far
		} else if at < len(text) && (text[at] <= ' ' || text[at] == '/' || text[at] >= utf8.RuneSelf) {
			var trailing int
			if at, trailing = gapEnd(text, at); index > 1 && trailing > int(t.Before) {
				previous.After, t.Before = uint32(trailing), uint32(trailing)
				previous.Flags |= OwnsAfter
			}
		}
		t.Start = uint32(at)
		if at == len(text) {
			t.End, t.After = t.Start, t.Start
			return
		}

		c, inner := text[at], opener{}
		if len(open) > 0 {
			inner = open[len(open)-1]
		}
		switch {
		case c == '}' && isQuote(inner.mark):
			s.tokens[inner.index].Link, open = index, open[:len(open)-1]
			t.Kind, at = textEnd(text, at+1, inner.mark)
			c = inner.mark
		case c|0x20 == 's' && at+1 < len(text) && isQuote(text[at+1]) && previous.Symbol != single['$']:
			c = text[at+1]
			t.Kind, at = textEnd(text, at+2, c)
		default:
			t.Kind, t.Symbol, at = s.token(at, previous)
		}
		t.End, t.After = uint32(at), uint32(at)

		switch {
		case t.Kind == TextOpen, t.Kind == Punctuation && (c == '(' || c == '[' || c == '{'):
			open = append(open, opener{index, c})
		case t.Kind != Punctuation:
		case c == ')' && inner.mark == '(', c == ']' && inner.mark == '[', c == '}' && inner.mark == '{':
			s.tokens[inner.index].Link, open = index, open[:len(open)-1]
		case c == ';':
			open = open[:0]
		}
	}
}

func isQuote(c byte) bool { return c == '\'' || c == '"' }

// token reads the token at text[at:].
func (s *scanner) token(at int, previous *Token) (kind Kind, symbol Symbol, end int) {
	text := s.text
	switch c := text[at]; {
	case isASCIILetter(c):
		end = wordEnd(text, at+1)
		return Word, Lookup(text[at:end]), end
	case isDigit(c) && previous.Symbol == single['$']:
		return Number, 0, wordEnd(text, at)
	case isDigit(c), c == '.' && at+1 < len(text) && isDigit(text[at+1]):
		return Number, 0, numberEnd(text, at)
	case isQuote(c):
		kind, end = stringEnd(text, at)
		return kind, 0, end
	case c == '`':
		kind, end = nameEnd(text, at)
		return kind, 0, end
	case c == ':' && (previous == &s.tokens[0] || previous.Kind == Shell || previous.Symbol == single[';']):
		kind, end = shellEnd(text, at)
		return kind, 0, end
	case c >= utf8.RuneSelf:
		r, size := utf8.DecodeRuneInString(text[at:])
		if startsWord(r) {
			return Word, 0, wordEnd(text, at)
		}
		if symbol = arrowSymbol(r); symbol != 0 {
			return Punctuation, symbol, at + size
		}
		return Illegal, 0, at + size
	case strings.HasPrefix(text[at:], "/*"):
		return Illegal, 0, len(text)
	case at+1 < len(text) && IsPair(c, text[at+1]):
		return Punctuation, Lookup(text[at : at+2]), at + 2
	case single[c] != 0:
		return Punctuation, single[c], at + 1
	}
	return Illegal, 0, at + 1
}

// IsPair reports whether two marks, side by side, are read as one.
func IsPair(a, b byte) bool {
	switch a {
	case '.', ':', '|':
		return b == a
	case '!', '+', '>':
		return b == '='
	case '<':
		return b == '=' || b == '>'
	case '=':
		return b == '~'
	}
	return false
}

// markMalformed makes the first token that reaches each bad escape illegal, and
// starts it at the escape.
func (s *scanner) markMalformed(offsets []uint32) {
	if len(offsets) > 0 {
		last := s.tokens[len(s.tokens)-1]
		s.tokens = append(s.tokens, last) // the end may be marked, too
	}
	i := 1
	for _, at := range offsets {
		for s.tokens[i].After <= at {
			i++
		}
		if t := &s.tokens[i]; t.Kind != Illegal {
			t.Kind, t.Symbol, t.Before, t.Start, t.End = Illegal, 0, at, at, at+uint32(len(`\u`))
			t.After = max(t.After, t.End)
		}
	}
	if n := len(s.tokens); len(offsets) > 0 && s.tokens[n-2].Kind == End {
		s.tokens = s.tokens[:n-1]
	}
}
