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
	lines []int // offset of each line's first byte, built on first use
}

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

// line returns the number and the first byte of the line that holds offset.
func (f *File) line(offset int) (number, start int) {
	f.index.Do(func() {
		f.lines = []int{0}
		for i := range len(f.text) {
			c := f.text[i]
			if c == '\n' || c == '\r' && (i+1 == len(f.text) || f.text[i+1] != '\n') {
				f.lines = append(f.lines, i+1)
			}
		}
	})
	number = sort.SearchInts(f.lines, offset+1)
	return number, f.lines[number-1]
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
	line, start := s.File.line(s.Start)
	return Position{
		Name:   s.File.name,
		Line:   line,
		Column: utf8.RuneCountInString(s.File.text[start:s.Start]) + 1,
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
