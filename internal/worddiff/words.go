// Package worddiff shows where two queries differ, in lines short enough to read.
//
//	  MATCH (p:Person)
//	- WHERE p.age > $age
//	              ^
//	+ WHERE p.age >= $age
//	              ^^
package worddiff

import (
	"slices"
	"strings"
	"unicode"

	"github.com/cypherkit/cypherkit/internal/lex"
)

// A word is a token, with the gap before it.
type word struct {
	gap, text  string
	startsLine bool
}

var lineStarters = strings.Fields(`MATCH OPTIONAL WHERE FILTER WITH RETURN CALL UNWIND CREATE MERGE SET REMOVE
	DETACH DELETE FOREACH UNION ORDER AND OR XOR`)

// continuers are the words that the next one belongs to, whatever it is.
var continuers = strings.Fields(`OPTIONAL DETACH STARTS ENDS ON . :`)

// words splits Cypher, valid or not. The last word is empty, and holds the final gap.
func words(text string) []word {
	var list []word
	end, previous := 0, ""
	for _, token := range lex.Scan(text)[1:] {
		w := word{gap: text[end:token.Start], text: text[token.Start:token.End]}
		upper := strings.ToUpper(w.text)
		w.startsLine = previous == ";" || slices.Contains(lineStarters, upper) && !slices.Contains(continuers, previous)
		list = append(list, w)
		end, previous = int(token.End), upper
	}
	return list
}

// squeezed makes each run of whitespace between tokens one space.
func squeezed(list []word) []word {
	list = slices.Clone(list)
	for i := range list {
		list[i].gap = squeeze(list[i].gap)
	}
	first, last := &list[0], &list[len(list)-1]
	first.gap = strings.TrimLeft(first.gap, " ")
	last.gap = strings.TrimRight(last.gap, " ")
	return list
}

func squeeze(gap string) string {
	var b strings.Builder
	inRun := false
	for _, r := range gap {
		if space := unicode.IsSpace(r); !space {
			b.WriteRune(r)
			inRun = false
		} else if !inRun {
			b.WriteByte(' ')
			inRun = true
		}
	}
	return b.String()
}

// SameSpacing reports whether two queries are the same once each run of whitespace
// between tokens counts as one space.
func SameSpacing(a, b string) bool { return slices.Equal(squeezed(words(a)), squeezed(words(b))) }

// Cypher returns the difference between two queries, or "" if they are the same. It
// shows the gravest kind only: tokens, else which of them have a gap, else the gaps.
func Cypher(a, b string) string {
	exactA, exactB := words(a), words(b)
	looseA, looseB := squeezed(exactA), squeezed(exactB)
	switch {
	case !slices.EqualFunc(looseA, looseB, func(a, b word) bool { return a.text == b.text }):
		return compare(looseA, looseB)
	case !slices.Equal(looseA, looseB):
		return compare(gapsAsWords(looseA), gapsAsWords(looseB))
	}
	return compare(gapsAsWords(exactA), gapsAsWords(exactB))
}

func gapsAsWords(list []word) []word {
	var out []word
	for _, w := range list {
		if w.gap != "" {
			out = append(out, word{text: w.gap, startsLine: w.startsLine})
		}
		out = append(out, word{text: w.text})
	}
	return out
}

// Lines returns the difference between two texts, line by line, or "".
func Lines(a, b string) string { return compare(lines(a), lines(b)) }

func lines(text string) []word {
	var list []word
	for line := range strings.Lines(text) {
		list = append(list, word{text: strings.TrimSuffix(line, "\n"), startsLine: true})
	}
	return list
}
