package source

import (
	"sort"
	"strconv"
	"sync"
	"unicode/utf8"
)

// A File is a named UTF-8 text. It is safe for concurrent use.
type File struct {
	name string
	text string

	index sync.Once
	marks []mark // built on first use
}

// A mark is a known position. There is one at the start of each line, and more along
// a long one, so that many errors on it do not each count it from its start.
type mark struct{ offset, line, column int }

// NewFile returns the file with that text. The name is for messages, and may be
// empty.
func NewFile(name, text string) *File {
	return &File{name: name, text: text}
}

// Name returns the name that messages show.
func (f *File) Name() string { return f.name }

// Text returns the whole text.
func (f *File) Text() string { return f.text }

// Span returns the bytes from start up to end, clamped to the text.
func (f *File) Span(start, end int) Span {
	start = min(max(start, 0), len(f.text))
	return Span{File: f, Start: start, End: min(max(end, start), len(f.text))}
}

// markBefore returns the last mark that is not past offset.
func (f *File) markBefore(offset int) mark {
	const apart = 1024
	f.index.Do(func() {
		last := mark{line: 1, column: 1}
		f.marks = []mark{last}
		for i := range len(f.text) {
			switch c := f.text[i]; {
			case c == '\n' || c == '\r' && (i+1 == len(f.text) || f.text[i+1] != '\n'):
				last = mark{i + 1, last.line + 1, 1}
			case i-last.offset >= apart && utf8.RuneStart(c):
				last = mark{i, last.line, last.column + utf8.RuneCountInString(f.text[last.offset:i])}
			default:
				continue
			}
			f.marks = append(f.marks, last)
		}
	})
	return f.marks[sort.Search(len(f.marks), func(i int) bool { return f.marks[i].offset > offset })-1]
}

// A Span is a range of bytes in a file. The zero Span is nowhere, which is where
// a node built in Go stands.
type Span struct {
	File       *File
	Start, End int
}

// Text returns the text that the span covers.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	s = s.File.Span(s.Start, s.End)
	return s.File.text[s.Start:s.End]
}

// Position returns the place where the span starts.
func (s Span) Position() Position {
	if s.File == nil {
		return Position{}
	}
	s = s.File.Span(s.Start, s.End)
	m := s.File.markBefore(s.Start)
	return Position{
		Name:   s.File.name,
		Line:   m.line,
		Column: m.column + utf8.RuneCountInString(s.File.text[m.offset:s.Start]),
	}
}

// A Position is a place as people count it: lines and columns start at 1, and a
// column is one Unicode code point.
type Position struct {
	Name         string
	Line, Column int
}

// String returns "name:line:column", less the parts that are not known.
func (p Position) String() string {
	if p.Line == 0 {
		return p.Name
	}
	place := strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Column)
	if p.Name == "" {
		return place
	}
	return p.Name + ":" + place
}
