package dsl

import (
	"fmt"
	"io"
	"regexp"
	"slices"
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
	dateToken
	// These stand in for two of the above under [Lexing.DoubledQuotes], so that a token says how
	// to read it.
	doubledStringToken
	doubledNameToken
	// separatorToken is punctuation that also parts a [Name].
	separatorToken
)

// Lexing says how a request is cut into tokens. The zero value is the default.
type Lexing struct {
	// DoubledQuotes writes a quote within quotes twice, as SQL and OData do: 'O''Neil'. A
	// backslash is then plain text: 'C:\temp'.
	DoubledQuotes bool
	// QuotedText refuses text that has no quotes, for a language in which a bare word would be
	// a field: name = nickname must not look for the text "nickname".
	QuotedText bool
	// Dates makes one token, which a [Literal] reads, of an ISO 8601 date, time or both that
	// has no quotes: 2024-01-31, 09:30, 2024-01-31T09:30:00+01:00.
	Dates bool
	// PathSeparator parts a [Name] as a dot does: employer/name.
	PathSeparator rune
	// Marks are tokens of several characters, such as "->" or "$filter=". Each starts with
	// punctuation, and has no space or quote. Its case counts, and the longest wins. After a mark,
	// as after a space, AND, OR and NOT are keywords.
	Marks []string
}

// checked returns a copy with the longest marks first, or the first mistake.
func (l Lexing) checked() (Lexing, error) {
	for _, mark := range l.Marks {
		first, _ := utf8.DecodeRuneInString(mark)
		unfit := func(r rune) bool {
			return unicode.IsSpace(r) || !unicode.IsGraphic(r) || strings.ContainsRune("'\"`", r)
		}
		if mark == "" || isWordPart(first) || strings.ContainsFunc(mark, unfit) {
			return l, fmt.Errorf("Lexing.Marks: %q must start with punctuation, and have no space or quote", mark)
		}
	}
	if r := l.PathSeparator; r != 0 && (isWordPart(r) || !unicode.IsGraphic(r) || strings.ContainsRune(" '\"`()[]{}", r)) {
		return l, fmt.Errorf("Lexing.PathSeparator: %q must be punctuation, and no quote or bracket", r)
	}
	l.Marks = slices.SortedFunc(slices.Values(l.Marks), func(a, b string) int { return len(b) - len(a) })
	return l, nil
}

// quotedTokens returns the types of a string and of a name in backticks.
func (l Lexing) quotedTokens() (text, name lexer.TokenType) {
	if l.DoubledQuotes {
		return doubledStringToken, doubledNameToken
	}
	return stringToken, quotedNameToken
}

func isString(t lexer.Token) bool { return t.Type == stringToken || t.Type == doubledStringToken }

func isQuotedName(t lexer.Token) bool { return t.Type == quotedNameToken || t.Type == doubledNameToken }

func isSeparator(t lexer.Token) bool { return t.Value == "." || t.Type == separatorToken }

// definition is the kit's lexer, as participle takes it.
type definition struct{ Lexing }

func (d definition) Symbols() map[string]lexer.TokenType {
	text, name := d.quotedTokens()
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Ident": identToken, "Keyword": keywordToken, "QuotedName": name,
		"Number": numberToken, "String": text, "Punct": punctToken, "Date": dateToken,
	}
}

func (d definition) Lex(name string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	return d.scanner(name, string(text)), err
}

// A scanner gives each token its text as written, so that a quoted "or" is never
// taken for a word of the grammar.
type scanner struct {
	Lexing
	text string
	pos  lexer.Position
	last rune // the character before pos
}

func (l Lexing) scanner(name, text string) *scanner {
	s := &scanner{Lexing: l, text: text, pos: lexer.Position{Filename: name, Line: 1, Column: 1}, last: ' '}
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
	if kind == punctToken && slices.Contains(s.Marks, token.Value) {
		s.last = ' '
	}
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

const isoTime = `\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:\d\d)?`

var (
	numberStart = regexp.MustCompile(`^[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?`)
	dateStart   = regexp.MustCompile(`^(\d{4}-\d\d-\d\d(T` + isoTime + `)?|` + isoTime + `)\b`)
)

// measure returns the kind and the length of the next token.
func (s *scanner) measure() (lexer.TokenType, int, error) {
	rest := s.rest()
	r, size := utf8.DecodeRuneInString(rest)
	inWord := isWordPart(s.last) // where a single quote is an apostrophe
	text, name := s.quotedTokens()
	switch {
	case '0' <= r && r <= '9':
		if s.Dates && dateStart.MatchString(rest) {
			return dateToken, len(dateStart.FindString(rest)), nil
		}
		return numberToken, len(numberStart.FindString(rest)), nil
	case isWordPart(r):
		length := prefixLength(rest, isWordPart)
		return s.wordKind(rest[:length], rest[length:]), length, nil
	case r == '`':
		length, err := s.quoted()
		return name, length, err
	case r == '"' || r == '\'' && !inWord:
		length, err := s.quoted()
		return text, length, err
	case strings.ContainsRune("“”„«»‘‚", r) || r == '’' && !inWord:
		return 0, 0, participle.Errorf(s.pos, `%c is a typographic quote; use "`, r)
	case !unicode.IsGraphic(r):
		return 0, 0, participle.Errorf(s.pos, "the invisible character %U can stand only in quotes", r)
	}
	for _, mark := range s.Marks {
		after, found := strings.CutPrefix(rest, mark)
		last, _ := utf8.DecodeLastRuneInString(mark)
		if next, _ := utf8.DecodeRuneInString(after); found && (!isWordPart(last) || !isWordPart(next)) {
			return punctToken, len(mark), nil
		}
	}
	if r == s.PathSeparator {
		return separatorToken, size, nil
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
		case s.DoubledQuotes && rest[i] == rest[0] && i+1 < len(rest) && rest[i+1] == rest[0]:
			i++
		case rest[i] == rest[0]:
			return i + 1, nil
		case !s.DoubledQuotes && rest[i] == '\\' && i+1 < len(rest):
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
func unquote(token lexer.Token) string {
	mark, inside := token.Value[:1], token.Value[1:len(token.Value)-1]
	if token.Type == doubledStringToken || token.Type == doubledNameToken {
		return strings.ReplaceAll(inside, mark+mark, mark)
	}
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
