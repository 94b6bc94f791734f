package lex

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// The server replaces each \uXXXX by its character before it looks for tokens, so
// that one can end a name, a string or a comment. Text is read here the same way:
// otherwise code could hide from a check in what looks like a comment.

// A shift says that offsets of the decoded text, from at on, are less than those
// of the written text by the amount.
type shift struct{ at, amount uint32 }

// decode replaces the escapes of text. It leaves a malformed one as it is, and
// lists its offset in the decoded text.
func decode(text string) (decoded string, shifts []shift, malformed []uint32) {
	if !strings.Contains(text, `\u`) {
		return text, nil, nil
	}
	b := make([]byte, 0, len(text))
	for i := 0; i < len(text); {
		switch {
		case strings.HasPrefix(text[i:], `\\`):
			b, i = append(b, `\\`...), i+2
		case strings.HasPrefix(text[i:], `\u`):
			r, size := escaped(text[i:])
			if size == 0 {
				malformed = append(malformed, uint32(len(b)))
				b, i = append(b, `\u`...), i+2
				continue
			}
			b, i = utf8.AppendRune(b, r), i+size
			shifts = append(shifts, shift{uint32(len(b)), uint32(i - len(b))})
		default:
			b, i = append(b, text[i]), i+1
		}
	}
	return string(b), shifts, malformed
}

// escaped reads one escape, or the two of a surrogate pair. The size is 0 if there
// is neither.
func escaped(text string) (r rune, size int) {
	const one = len(`\u0000`)
	unit := func(s string) rune {
		if len(s) < one || !strings.HasPrefix(s, `\u`) {
			return -1
		}
		n, err := strconv.ParseUint(s[2:one], 16, 16)
		if err != nil {
			return -1
		}
		return rune(n)
	}
	switch r = unit(text); {
	case r < 0:
		return 0, 0
	case !utf16.IsSurrogate(r):
		return r, one
	}
	if r = utf16.DecodeRune(r, unit(text[one:])); r == utf8.RuneError {
		return 0, 0
	}
	return r, 2 * one
}

// Decode returns text as the server sees it.
func Decode(text string) string {
	if strings.IndexByte(text, '\\') < 0 {
		return text
	}
	decoded, _, _ := decode(text)
	return decoded
}

// An unshifter maps rising offsets of the decoded text back to the written one.
type unshifter struct {
	rest   []shift
	amount uint32
}

func (u *unshifter) written(offset uint32) uint32 {
	for len(u.rest) > 0 && u.rest[0].at <= offset {
		u.amount, u.rest = u.rest[0].amount, u.rest[1:]
	}
	return offset + u.amount
}
