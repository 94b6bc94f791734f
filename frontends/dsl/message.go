package dsl

import (
	"errors"
	"regexp"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// syntaxError words an error of participle's for someone who has not seen the grammar.
func syntaxError(file *source.File, err error, words []string) error {
	positioned, ok := errors.AsType[participle.Error](err)
	if !ok {
		return source.Errorf(file.Span(0, 0), "%v", err)
	}
	start, message := positioned.Position().Offset, positioned.Message()
	unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err)
	if !ok {
		return source.Errorf(file.Span(start, start+1), "%s", message)
	}
	found := unexpected.Unexpected
	bare := (&participle.UnexpectedTokenError{Unexpected: found}).Message()
	if rest, ok := strings.CutPrefix(message, bare+" (expected "); ok {
		return unexpectedToken(file, found, firstPart(rest), words)
	}
	return unexpectedToken(file, found, "", words)
}

func unexpectedToken(file *source.File, found lexer.Token, expected string, words []string) error {
	start, text := found.Pos.Offset, "unexpected "+describe(found)
	if expected != "" {
		text += "; expected " + expected
	}
	if found.Type == identToken {
		text += suggest.Hint(found.Value, words)
	}
	return source.Errorf(file.Span(start, start+len(found.Value)), "%s", text)
}

func describe(t lexer.Token) string {
	if t.EOF() {
		return "end of the request"
	}
	return quote(t.Value)
}

// parts has what messages call the kit's own parts of a grammar.
var parts = map[string]string{
	"Name": "a name", "Literal": "a value", "Word": "a value", "Op": "an operator",
	"Boolean": "a condition", "Conjunction": "a condition", "Operand": "a condition",
	"Terms": "a condition", "Juxtaposition": "a condition", "Term": "a condition",
}

var (
	// ebnfStart is a quoted word, a choice of those, a token's kind, or a production.
	ebnfStart = regexp.MustCompile(`\("[^"]+"( \| "[^"]+")+\)|"[^"]+"|<\w+>|\w+`)
	ebnfWord  = regexp.MustCompile(`"(\pL+)"`)
)

// firstPart returns what some EBNF starts with.
func firstPart(ebnf string) string {
	if strings.HasPrefix(ebnf, `(("("`) {
		return parts["Operand"]
	}
	first := ebnfStart.FindString(ebnf)
	if name, ok := parts[first]; ok {
		return name
	}
	if choice, ok := strings.CutPrefix(first, "("); ok {
		return strings.ReplaceAll(strings.TrimSuffix(choice, ")"), " | ", " or ")
	}
	return strings.ToLower(strings.Trim(first, "<>"))
}

// wordsOf returns the words that a grammar spells out.
func wordsOf(ebnf string) (words []string) {
	for _, match := range ebnfWord.FindAllStringSubmatch(ebnf, -1) {
		words = append(words, match[1])
	}
	return words
}
