package lex

import (
	"iter"
	"strings"
	"unicode/utf8"
)

// spaceEnd returns the end of the white space at text[i:].
func spaceEnd(text string, i int) int {
	for i < len(text) {
		c := text[i]
		if c == ' ' || c == '\n' {
			i++
			continue
		}
		if c > ' ' && c < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if !isSpace(r) {
			break
		}
		i += size
	}
	return i
}

// commentEnd returns the end of the comment at text[i:], less the line break that
// ends one. It returns i if there is no whole comment.
func commentEnd(text string, i int) int {
	switch {
	case i+1 >= len(text) || text[i] != '/':
	case text[i+1] == '/':
		return lineEnd(text, i)
	case text[i+1] == '*':
		if n := strings.Index(text[i+2:], "*/"); n >= 0 {
			return i + n + len("/**/")
		}
	}
	return i
}

func lineEnd(text string, i int) int {
	if n := strings.IndexAny(text[i:], "\r\n"); n >= 0 {
		return i + n
	}
	return len(text)
}

// gapEnd returns the end of the spaces and comments at text[i:], and the end of
// the comments that close the line which the gap starts on, or i.
func gapEnd(text string, i int) (end, trailing int) {
	start, onFirstLine := i, true
	trailing = start
	for {
		end = spaceEnd(text, i)
		if onFirstLine && (i == start && !strings.HasPrefix(text[end:], "/")) {
			return end, start
		}
		if onFirstLine && (end == len(text) || strings.ContainsAny(text[i:end], "\r\n")) {
			trailing, onFirstLine = i, false
		}
		if i = commentEnd(text, end); i == end {
			return end, trailing
		}
	}
}

// IsGap reports whether text holds nothing but white space and whole comments.
func IsGap(text string) bool {
	decoded, _, malformed := decode(text)
	end, _ := gapEnd(decoded, 0)
	return end == len(decoded) && len(malformed) == 0 && utf8.ValidString(text)
}

// HasComment reports whether a gap may hold a comment.
func HasComment(gap string) bool {
	for i := range len(gap) {
		if gap[i] == '/' || gap[i] == '\\' {
			return true
		}
	}
	return false
}

// A Comment is one comment of a gap.
type Comment struct {
	Text string // as written, with its delimiters
	Line bool   // it runs to the end of its line
	// BreaksBefore and BreaksAfter count the line breaks between the comment and its
	// neighbours in the gap, or the ends of the gap.
	BreaksBefore, BreaksAfter int
}

// Comments returns the comments of a gap.
func Comments(gap string) iter.Seq[Comment] {
	return func(yield func(Comment) bool) {
		text, shifts, _ := decode(gap)
		back := unshifter{rest: shifts}
		for i := 0; ; {
			start := spaceEnd(text, i)
			end := commentEnd(text, start)
			if end == start {
				return
			}
			c := Comment{
				Text:         gap[back.written(uint32(start)):back.written(uint32(end))],
				Line:         text[start+1] == '/',
				BreaksBefore: Breaks(text[i:start]),
				BreaksAfter:  Breaks(text[end:spaceEnd(text, end)]),
			}
			if i = end; !yield(c) {
				return
			}
		}
	}
}

// Breaks counts the line breaks of white space.
func Breaks(space string) int {
	n := 0
	for i := range len(space) {
		if space[i] == '\n' || space[i] == '\r' && !strings.HasPrefix(space[i+1:], "\n") {
			n++
		}
	}
	return n
}

// EndsInComment reports whether text written right after the gap would be part of
// a line comment.
func EndsInComment(gap string) bool {
	open := false
	for c := range Comments(gap) {
		open = c.Line && c.BreaksAfter == 0
	}
	return open
}
