package source

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// context is how many characters of a long line show on each side of an error.
const context = 60

// Format returns each error in err on a line of its own, followed by the line of
// text that it is about and carets under the place.
func Format(err error) string {
	var b strings.Builder
	for _, e := range All(err) {
		b.WriteString(e.Error())
		b.WriteByte('\n')
		if e.Span.File != nil {
			excerpt(&b, e.Span.File.Span(e.Span.Start, e.Span.End))
		}
	}
	return b.String()
}

func excerpt(b *strings.Builder, at Span) {
	before := tail(at.File.text[:at.Start])
	after := head(at.File.text[at.Start:])
	marked := after[:min(len(after), at.End-at.Start)]

	const indent = "    "
	b.WriteString(indent + strings.Map(printable, before+after) + "\n" + indent)
	for _, r := range before {
		if r == '\t' {
			b.WriteByte('\t')
		} else {
			b.WriteString(strings.Repeat(" ", width(r)))
		}
	}
	carets := 0
	for _, r := range marked {
		carets += width(r)
	}
	b.WriteString(strings.Repeat("^", max(carets, 1)) + "\n")
}

// tail returns the last line of s, cut to the context.
func tail(s string) string {
	start := len(s)
	for n := 0; start > 0 && s[start-1] != '\n' && s[start-1] != '\r'; n++ {
		if n == context {
			return "..." + s[start:]
		}
		_, size := utf8.DecodeLastRuneInString(s[:start])
		start -= size
	}
	return s[start:]
}

// head returns the first line of s, cut to the context.
func head(s string) string {
	n := 0
	for i, r := range s {
		if r == '\n' || r == '\r' {
			return s[:i]
		}
		if n++; n > context {
			return s[:i] + "..."
		}
	}
	return s
}

// printable keeps control characters in the input away from the terminal.
func printable(r rune) rune {
	if r != '\t' && unicode.IsControl(r) {
		return utf8.RuneError
	}
	return r
}

// width estimates the terminal columns that r takes.
func width(r rune) int {
	switch {
	case r < utf8.RuneSelf:
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana), r >= 0x1F300 && r <= 0x1FAFF:
		return 2
	}
	return 1
}
