// Package suggest finds the name that a misspelt one was meant to be.
package suggest

import (
	"strconv"
	"strings"
)

// Hint returns `; did you mean "x"?` for the candidate nearest to name, or ""
// if none is near.
func Hint(name string, candidates []string) string {
	if nearest := Nearest(name, candidates); nearest != "" {
		return "; did you mean " + strconv.Quote(nearest) + "?"
	}
	return ""
}

// Nearest returns the candidate that is the fewest edits from name, ignoring
// case, or "" if every one is too far to be a slip. Ties go to the candidate that
// sorts first, so that the order of a map's keys does not show.
func Nearest(name string, candidates []string) string {
	const longest = 100 // keeps the quadratic comparison cheap on hostile input
	if len(name) > longest {
		return ""
	}
	typed := []rune(strings.ToLower(name))
	best, limit := "", min((len(typed)+1)/3, 3)
	for _, candidate := range candidates {
		if candidate == name || len(candidate) > longest {
			continue
		}
		d := distance(typed, []rune(strings.ToLower(candidate)))
		if d < limit || d == limit && (best == "" || candidate < best) {
			best, limit = candidate, d
		}
	}
	return best
}

// distance counts insertions, deletions, substitutions and swaps of neighbours.
func distance(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			cost := 1
			if a[i] == b[j] {
				cost = 0
			}
			row[j+1] = min(last[j+1]+1, row[j]+1, last[j]+cost)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
