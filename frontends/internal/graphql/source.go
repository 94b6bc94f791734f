package graphql

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
	"github.com/vektah/gqlparser/v2/lexer"

	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// stride is the number of runes between two marks of a [Source].
const stride = 64

// A Source is a GraphQL text, a request or a schema. It turns gqlparser's
// positions, which count runes, into spans, which count bytes.
type Source struct {
	File *source.File
	// Input is the text for gqlparser. Its tokens start where those of File do.
	Input *gql.Source

	marks []int // the offset of every stride-th rune; nil if the text is ASCII
}

// NewSource returns the source of a file, or an error if it is not UTF-8.
func NewSource(file *source.File) (*Source, error) {
	text := file.Text()
	s := &Source{File: file, Input: &gql.Source{Name: file.Name()}}
	if at := lex.InvalidUTF8(text); at >= 0 {
		return nil, source.Errorf(file.Span(at, at+1), "byte 0x%02X is not UTF-8; save the text as UTF-8", text[at])
	}
	if utf8.RuneCountInString(text) != len(text) {
		s.mark(text)
	}
	s.Input.Input = s.dedentBlockStrings()
	return s, nil
}

func (s *Source) mark(text string) {
	runes := 0
	for at := range text {
		if runes%stride == 0 {
			s.marks = append(s.marks, at)
		}
		runes++
	}
}

func (s *Source) offset(runes int) int {
	if s.marks == nil {
		return runes
	}
	mark := min(max(runes, 0)/stride, len(s.marks)-1)
	at, text := s.marks[mark], s.File.Text()
	for runes -= mark * stride; runes > 0 && at < len(text); runes-- {
		_, size := utf8.DecodeRuneInString(text[at:])
		at += size
	}
	return at
}

// Span returns the token at a position; for a variable, with its name. A nil
// position is the start of the text.
func (s *Source) Span(at *gql.Position) source.Span {
	if at == nil {
		return s.File.Span(0, 0)
	}
	span := s.File.Span(s.offset(at.Start), s.offset(at.End))
	if span.Text() == "$" {
		rest := s.File.Text()[span.End:]
		span.End += len(rest) - len(strings.TrimLeftFunc(rest, isNameRune))
	} else if strings.HasPrefix(span.Text(), blockQuote) {
		span.End = blockStringEnd(s.File.Text(), span.Start)
	}
	return span
}

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// Errorf returns an error at a position.
func (s *Source) Errorf(at *gql.Position, format string, args ...any) *source.Error {
	return source.Errorf(s.Span(at), format, args...)
}

// Locate turns an error of gqlparser's parser or validator into one at its token.
//
// It lexes the text again, because gqlparser's columns are off by one in strings
// and after a CRLF, and its parser hides the lexer's reason behind "<Invalid>".
func (s *Source) Locate(err error) *source.Error {
	fault, ok := errors.AsType[*gqlerror.Error](err)
	if !ok {
		return s.Errorf(nil, "%v", err)
	}
	if len(fault.Locations) == 0 {
		return s.Errorf(nil, "%s", reword(fault.Message))
	}
	place := fault.Locations[0]
	for lex := lexer.New(s.Input); ; {
		token, err := lex.ReadToken()
		if lexical, ok := errors.AsType[*gqlerror.Error](err); ok {
			return s.lexicalError(token, lexical.Message)
		}
		if token.Kind == lexer.EOF || token.Pos.Line == place.Line && token.Pos.Column == place.Column {
			return s.Errorf(&token.Pos, "%s", reword(fault.Message))
		}
	}
}

func (s *Source) lexicalError(token lexer.Token, message string) *source.Error {
	at := min(s.offset(token.Pos.End), len(s.File.Text()))
	r, size := utf8.DecodeRuneInString(s.File.Text()[at:])
	span := s.File.Span(at, at+size)
	opening := max(s.offset(token.Pos.Start)-len(blockQuote), 0)
	switch {
	case size == 0 && strings.HasPrefix(message, "Unterminated") && strings.HasPrefix(s.File.Text()[opening:], blockQuote):
		return source.Errorf(s.File.Span(opening, opening+len(blockQuote)), "this block string is never closed")
	case size <= 1:
		return source.Errorf(span, "%s", reword(message))
	case unicode.IsSpace(r):
		return source.Errorf(span, "use a plain space in place of the non-breaking or typographic space %U", r)
	case unicode.Is(unicode.Quotation_Mark, r):
		return source.Errorf(span, `use a plain " in place of the smart quote %#U`, r)
	}
	return source.Errorf(span, "unexpected character %#U; GraphQL names are ASCII, and other text goes in quotes", r)
}

var wording = strings.NewReplacer(
	"<EOF>", "the end of the text",
	"Expected Name", "Expected a name",
	"expected at least one definition, found }", "the braces are empty; put something in them, or leave them out",
	"expected at least one definition, found )", "the parentheses are empty; put something in them, or leave them out",
)

// reword gives one of gqlparser's messages the style of ours.
func reword(message string) string {
	message = strings.Replace(message, "Unexpected <EOF>", "the text ends too soon", 1)
	message = strings.ToValidUTF8(strings.TrimSuffix(wording.Replace(message), "."), "")
	first, size := utf8.DecodeRuneInString(message)
	if second, _ := utf8.DecodeRuneInString(message[size:]); unicode.IsUpper(second) { // as in OBJECT
		return message
	}
	return string(unicode.ToLower(first)) + message[size:]
}
