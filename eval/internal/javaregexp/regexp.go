// Package javaregexp matches whole strings against patterns in the syntax of
// java.util.regex, which Cypher's =~ has. It translates them for Go's engine, which
// takes linear time. Where that engine cannot give Java's answer, it gives an error.
package javaregexp

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/rangetable"
)

// A Regexp is a compiled pattern. It is safe for concurrent use.
type Regexp struct {
	re           *regexp.Regexp
	size, ranges int
	limits       []limit
}

// A limit describes the texts on which Go's nearest form does not mean what Java's does.
type limit struct {
	form, text string
	applies    func(s string) bool
}

const lineEnds = "\n\r\u0085\u2028\u2029"

var (
	innerEnd = limit{`$ or \Z before the end of the pattern`, "ends in a line break", func(s string) bool {
		return strings.TrimRight(s, lineEnds) != s
	}}
	multiline = limit{"^ or $ under (?m)", `has a line break other than \n`, func(s string) bool {
		return strings.ContainsAny(s, lineEnds[1:])
	}}
	lineStart = limit{"^ under (?m)", "is empty or ends in a line break", func(s string) bool {
		return s == "" || strings.HasSuffix(s, "\n")
	}}
	lineBreak = limit{`\R`, `has \r\n`, func(s string) bool { return strings.Contains(s, "\r\n") }}
	// Versions of Java disagree here.
	boundary = limit{`\b or \B`, "has letters outside ASCII", func(s string) bool {
		return strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII && unicode.In(r, unicode.L, unicode.Nd, unicode.Mn) })
	}}
	newProperty = limit{`\p`, "has a character newer than Unicode 13", func(s string) bool { return strings.ContainsFunc(s, isNew) }}
	newCase     = limit{"(?iu)", "has a letter newer than Unicode 13", func(s string) bool { return strings.ContainsFunc(s, isNewLetter) }}
)

// Java 17, the oldest that a server runs on, knows this version of Unicode.
var unicode13 = rangetable.Assigned("13.0.0")

func isNew(r rune) bool       { return r > unicode.MaxASCII && !unicode.Is(unicode13, r) }
func isNewLetter(r rune) bool { return isNew(r) && unicode.In(r, unicode.L, unicode.Cn) }

// Compile translates a pattern.
func Compile(pattern string) (*Regexp, error) {
	t := &translator{rest: pattern}
	if t.translate(); t.err != nil {
		return nil, t.err
	}
	source := `\A(?:` + string(t.out) + `)\z`
	tree, err := syntax.Parse(source, syntax.Perl)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, fmt.Errorf("the regular expression is beyond Go's engine: %s", fault.Code)
	}
	re, err := regexp.Compile(source)
	if err != nil {
		return nil, err
	}
	return &Regexp{re: re, size: size(tree), ranges: t.ranges, limits: t.limits}, nil
}

func size(tree *syntax.Regexp) int {
	if tree.Op == syntax.OpLiteral {
		return len(tree.Rune)
	}
	total := 1
	for _, sub := range tree.Sub {
		total += size(sub) * max(1, tree.Min, tree.Max)
	}
	return total
}

// Size is the most work that a match takes for each byte of the text.
func (r *Regexp) Size() int { return r.size }

// Ranges counts the ranges in the pattern's sets, which take time to compile.
func (r *Regexp) Ranges() int { return r.ranges }

// Matches reports whether the whole of s matches.
func (r *Regexp) Matches(s string) (bool, error) {
	for _, l := range r.limits {
		if l.applies(s) {
			return false, fmt.Errorf("with Go's engine, %s does not have Java's meaning on a text that %s", l.form, l.text)
		}
	}
	return r.re.MatchString(s), nil
}
