package javaregexp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A set is ranges of code points, in order and apart once it is normal.
type set []span

type span struct{ low, high rune }

func single(r rune) set { return set{{r, r}} }

func chars(list string) set {
	var s set
	for _, r := range list {
		s = append(s, span{r, r})
	}
	return s.normal()
}

// spans reads each two characters as the ends of a range.
func spans(ends string) set {
	var s set
	for pair := range slices.Chunk([]rune(ends), 2) {
		s = append(s, span{pair[0], pair[1]})
	}
	return s
}

func fromTable(table *unicode.RangeTable) set {
	var s set
	add := func(low, high, stride rune) {
		if stride == 1 {
			s = append(s, span{low, high})
			return
		}
		for r := low; r <= high; r += stride {
			s = append(s, span{r, r})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return s
}

// normal sorts and merges s in place.
func (s set) normal() set {
	slices.SortFunc(s, func(a, b span) int { return cmp.Compare(a.low, b.low) })
	merged := s[:0]
	for _, next := range s {
		if last := len(merged) - 1; last >= 0 && next.low <= merged[last].high+1 {
			merged[last].high = max(merged[last].high, next.high)
		} else {
			merged = append(merged, next)
		}
	}
	return merged
}

func (s set) negate() set {
	var rest set
	from := rune(0)
	for _, r := range s {
		if r.low > from {
			rest = append(rest, span{from, r.low - 1})
		}
		from = r.high + 1
	}
	if from <= unicode.MaxRune {
		rest = append(rest, span{from, unicode.MaxRune})
	}
	return rest
}

func (s set) intersect(other set) set { return append(s.negate(), other.negate()...).normal().negate() }

func (s set) has(r rune) bool {
	return slices.ContainsFunc(s, func(in span) bool { return in.low <= r && r <= in.high })
}

// String returns s in Go's syntax.
func (s set) String() string {
	if len(s) == 0 {
		return `[^\x00-\x{10FFFF}]`
	}
	var b strings.Builder
	for _, r := range s {
		fmt.Fprintf(&b, `\x{%x}-\x{%x}`, r.low, r.high)
	}
	return "[" + b.String() + "]"
}
