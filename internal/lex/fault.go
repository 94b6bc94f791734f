package lex

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Fault says what is wrong with the text of an [Illegal] token.
func Fault(text string) string {
	text = Decode(text)
	r, _ := utf8.DecodeRuneInString(text)
	switch {
	case strings.HasPrefix(text, `\u`):
		return `\u needs the four hex digits of a character, even in a name or a comment; write \u005C for a backslash`
	case strings.HasPrefix(text, "/*"):
		return "this comment is never closed by */"
	case r == '`':
		return "this name is never closed by a backtick"
	case isQuote(text[0]):
		return "this string is never closed"
	case r == 's' || r == 'S' || r == '}':
		return `this string is never closed, or has a } that is not written \}`
	case text == ":":
		return "expected the name of a shell command after the colon"
	case r == ':':
		return "this shell command leaves a bracket, a string or a comment open"
	case strings.ContainsRune("‘’‚‛“”„‟«»´", r):
		return fmt.Sprintf(`%c (%U) is a typographic quote, as web pages and word processors write them; Cypher takes ' or "`, r, r)
	case r == '\uFEFF':
		return "unexpected byte-order mark (U+FEFF)"
	}
	return fmt.Sprintf("unexpected character %q (%U)", r, r)
}
