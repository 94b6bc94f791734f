package lex

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// Name returns the name that a word, or a name in backticks, spells.
func Name(text string) string {
	text = Decode(text)
	if len(text) < 2 || text[0] != '`' {
		return text
	}
	return strings.ReplaceAll(text[1:len(text)-1], "``", "`")
}

// Text returns the value of a string, or of one part of an interpolated string.
// As on the server, a backslash that starts no known escape stands for itself.
func Text(spelling string) string {
	spelling = Decode(spelling)
	escapes, meanings := `tbnrf'"\`, "\t\b\n\r\f'\"\\"
	if !isQuote(spelling[0]) {
		escapes, meanings = escapes+"{}", meanings+"{}"
	}
	if spelling[0]|0x20 == 's' {
		spelling = spelling[1:]
	}
	text := spelling[1 : len(spelling)-1]
	if strings.IndexByte(text, '\\') < 0 {
		return text
	}
	b := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '\\' && i+1 < len(text) {
			if k := strings.IndexByte(escapes, text[i+1]); k >= 0 {
				c, i = meanings[k], i+1
			}
		}
		b = append(b, c)
	}
	return string(b)
}

var (
	errNumber       = errors.New("is not a number")
	errIntegerRange = errors.New("does not fit in a 64-bit integer")
	errFloatRange   = errors.New("does not fit in a 64-bit float")
)

// IsFloat reports whether a [Number] is spelt as a float.
func IsFloat(text string) bool {
	for i := range len(text) {
		if c := text[i]; !isDigit(c) && c != '_' {
			return c == '.' || c|0x20 == 'e' || c == '\\' && IsFloat(strings.ReplaceAll(Decode(text), `\`, "x"))
		}
	}
	return false
}

// Integer returns the value of a whole number: decimal, 0x hexadecimal, or octal
// with 0o or, as before Neo4j 5, with 0 alone.
func Integer(text string, negative bool) (int64, error) {
	text = Decode(text)
	if len(text) > 1 && (text[1]|0x20 == 'b' || text[1] == 'O' || text[:2] == "0_") {
		return 0, errNumber // Go has these forms, and Cypher does not
	}
	n, err := strconv.ParseUint(text, 0, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return 0, errNumber
	case err != nil, n > math.MaxInt64 && (!negative || n > 1<<63):
		return 0, errIntegerRange
	case negative:
		return -int64(n), nil
	}
	return int64(n), nil
}

// Float returns the value of a number for which [IsFloat] holds.
func Float(text string) (float64, error) {
	text = Decode(text)
	if last := text[len(text)-1] | 0x20; last == 'f' || last == 'd' {
		text = text[:len(text)-1] // the server reads floats as Java does
	}
	for i := range len(text) {
		if text[i] == '_' && (i+1 == len(text) || !isDigit(text[i+1])) {
			return 0, errNumber
		}
	}
	f, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, errFloatRange
	case err != nil:
		return 0, errNumber
	}
	return f, nil
}
