package lex

import (
	"unicode"
	"unicode/utf8"
)

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isASCIILetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' }

// wordBytes are the ASCII characters that continue a word.
var wordBytes = func() (set [256]bool) {
	for c := range byte(utf8.RuneSelf) {
		set[c] = isASCIILetter(c) || isDigit(c) || c == '$'
	}
	return set
}()

func startsWord(r rune) bool { return unicode.In(r, unicode.L, unicode.Nl, unicode.Pc) }

// ContinuesWord reports whether r, written after a word, would be part of it.
func ContinuesWord(r rune) bool {
	if r < utf8.RuneSelf {
		return wordBytes[r]
	}
	return startsWord(r) || unicode.In(r, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Sc) ||
		r == '\u200C' || r == '\u200D' // the joiners, which some scripts spell with
}

func isSpace(r rune) bool { return unicode.IsSpace(r) || 0x1C <= r && r <= 0x1F }

func arrowSymbol(r rune) Symbol {
	switch r {
	case '\u00AD', '‐', '‑', '‒', '–', '—', '―', '﹘', '﹣', '－':
		return Lookup(ArrowLine)
	case '⟨', '\u3008', '\u2329', '﹤', '＜':
		return Lookup(ArrowLeft)
	case '⟩', '\u3009', '\u232A', '﹥', '＞':
		return Lookup(ArrowRight)
	}
	return 0
}

// wordEnd returns the end of the run of word characters at text[i:].
func wordEnd(text string, i int) int {
	for i < len(text) {
		if wordBytes[text[i]] {
			i++
			continue
		}
		if text[i] < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if !ContinuesWord(r) {
			break
		}
		i += size
	}
	return i
}

// IsWord reports whether every server reads name, bare, as one word.
func IsWord(name string) bool {
	for i, r := range name {
		switch {
		case r < utf8.RuneSelf:
			if !isASCIILetter(byte(r)) && (i == 0 || !isDigit(byte(r))) {
				return false
			}
		case r > 0xFFFF || !unicode.IsLetter(r):
			return false
		}
	}
	return name != ""
}

// InvalidUTF8 returns the offset of the first byte that is not UTF-8, or -1.
func InvalidUTF8(text string) int {
	if utf8.ValidString(text) {
		return -1
	}
	for at := 0; ; {
		r, size := utf8.DecodeRuneInString(text[at:])
		if r == utf8.RuneError && size == 1 {
			return at
		}
		at += size
	}
}
