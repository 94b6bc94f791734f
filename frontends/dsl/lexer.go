package dsl

import (
	"io"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

const (
	identToken lexer.TokenType = iota + 1
	keywordToken
	quotedNameToken
	numberToken
	stringToken
	punctToken
)

// definition is the kit's lexer, as participle takes it.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Ident": identToken, "Keyword": keywordToken, "QuotedName": quotedNameToken,
		"Number": numberToken, "String": stringToken, "Punct": punctToken,
	}
}

func (definition) Lex(name string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	return newScanner(name, string(text)), err
}

// A scanner gives each token its text as written, so that a quoted "or" is never
// taken for a word of the grammar.
type scanner struct {
	text string
	pos  lexer.Position
	last rune // the character before pos
}

func newScanner(name, text string) *scanner {
	s := &scanner{text: text, pos: lexer.Position{Filename: name, Line: 1, Column: 1}, last: ' '}
	if mark := "\uFEFF"; strings.HasPrefix(text, mark) {
		s.pos.Offset = len(mark)
	}
	return s
}

func (s *scanner) Next() (lexer.Token, error) {
	s.take(prefixLength(s.rest(), unicode.IsSpace))
	if s.rest() == "" {
		return lexer.EOFToken(s.pos), nil
	}
	token := lexer.Token{Pos: s.pos}
	kind, length, err := s.measure()
	if err != nil {
		return token, err
	}
	token.Type, token.Value = kind, s.take(length)
	return token, nil
}

func (s *scanner) rest() string { return s.text[s.pos.Offset:] }

func (s *scanner) take(length int) string {
	taken := s.rest()[:length]
	if length > 0 {
		s.pos.Advance(taken)
		s.last, _ = utf8.DecodeLastRuneInString(taken)
	}
	return taken
}

var numberStart = regexp.MustCompile(`^[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?`)

// measure returns the kind and the length of the next token.
func (s *scanner) measure() (lexer.TokenType, int, error) {
	rest := s.rest()
	r, size := utf8.DecodeRuneInString(rest)
	inWord := isWordPart(s.last) // where a single quote is an apostrophe
	switch {
	case '0' <= r && r <= '9':
		return numberToken, len(numberStart.FindString(rest)), nil
	case isWordPart(r):
		length := prefixLength(rest, isWordPart)
		return s.wordKind(rest[:length], rest[length:]), length, nil
	case r == '`':
		length, err := s.quoted()
		return quotedNameToken, length, err
	case r == '"' || r == '\'' && !inWord:
		length, err := s.quoted()
		return stringToken, length, err
	case strings.ContainsRune("“”„«»‘‚", r) || r == '’' && !inWord:
		return 0, 0, participle.Errorf(s.pos, `%c is a typographic quote; use "`, r)
	case !unicode.IsGraphic(r):
		return 0, 0, participle.Errorf(s.pos, "the invisible character %U can stand only in quotes", r)
	}
	return punctToken, size, nil
}

// wordKind takes AND, OR and NOT for keywords only where they stand alone, so that
// state:OR is a value.
func (s *scanner) wordKind(word, after string) lexer.TokenType {
	next, _ := utf8.DecodeRuneInString(after)
	alone := isBoundary(s.last) && (after == "" || isBoundary(next))
	if alone && (strings.EqualFold(word, "AND") || strings.EqualFold(word, "OR") || strings.EqualFold(word, "NOT")) {
		return keywordToken
	}
	return identToken
}

// escapes maps what may follow a backslash in quotes to what the two stand for.
var escapes = map[byte]byte{'\\': '\\', '"': '"', '\'': '\'', '`': '`', 'n': '\n', 'r': '\r', 't': '\t'}

// quoted returns the length of the quoted text that comes next.
func (s *scanner) quoted() (int, error) {
	rest := s.rest()
	for i := 1; i < len(rest); i++ {
		switch {
		case rest[i] == rest[0]:
			return i + 1, nil
		case rest[i] == '\\' && i+1 < len(rest):
			if _, ok := escapes[rest[i+1]]; !ok {
				s.take(i)
				return 0, participle.Errorf(s.pos, `unknown escape; for a backslash, write \\`)
			}
			i++
		}
	}
	return 0, participle.Errorf(s.pos, "this %c is never closed", rest[0])
}

// unquote returns the text of a token that quoted has measured.
func unquote(token string) string {
	inside := token[1 : len(token)-1]
	text := make([]byte, 0, len(inside))
	for i := 0; i < len(inside); i++ {
		c := inside[i]
		if c == '\\' {
			i++
			c = escapes[inside[i]]
		}
		text = append(text, c)
	}
	return string(text)
}

// isWordPart includes the joiners, which Persian, Indic scripts and emoji need.
func isWordPart(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.In(r, unicode.Mark, unicode.Join_Control)
}

func isBoundary(r rune) bool { return unicode.IsSpace(r) || r == '(' || r == ')' }

func prefixLength(s string, accept func(rune) bool) int {
	return len(s) - len(strings.TrimLeftFunc(s, accept))
}
