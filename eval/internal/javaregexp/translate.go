package javaregexp

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

type flags struct{ ignoreCase, unicodeCase, dotAll, multiline, unixLines, comments bool }

// A translator writes a Java pattern in Go's syntax. Every character and class
// becomes an explicit set, so none of Go's flags or names is relied on.
type translator struct {
	rest string
	out  []byte
	run  []plainChar // not yet in out
	flags
	outer      []flags // of each open group
	repeatable bool    // the last thing written can take a quantifier
	quoting    bool    // within \Q and \E
	ranges     int
	limits     []limit
	err        error
}

// These bound the memory of a pattern: \p{L} is six bytes and 700 ranges.
const maxRanges, maxNesting = 200_000, 1000

func (t *translator) stop(err error) {
	if t.err == nil {
		t.err = err
	}
	t.rest = ""
}

func (t *translator) invalid(format string, args ...any) {
	t.stop(fmt.Errorf("invalid regular expression: "+format, args...))
}

func (t *translator) lacks(feature string) {
	t.stop(fmt.Errorf("the regular expression uses %s, which Java has and Go's engine lacks", feature))
}

func (t *translator) accept(prefix string) (ok bool) {
	t.rest, ok = strings.CutPrefix(t.rest, prefix)
	return ok
}

func (t *translator) next() rune {
	r, width := utf8.DecodeRuneInString(t.rest)
	if width == 0 {
		t.invalid("it ends too soon")
	}
	t.rest = t.rest[width:]
	return r
}

// take consumes a match of an anchored pattern, and returns its groups.
func (t *translator) take(re *regexp.Regexp) []string {
	groups := re.FindStringSubmatch(t.rest)
	if groups != nil {
		t.rest = t.rest[len(groups[0]):]
	}
	return groups
}

func (t *translator) write(text string, repeatable bool) {
	t.endRun(0)
	t.out, t.repeatable = append(t.out, text...), repeatable
}

func (t *translator) writeSet(s set) { t.write(t.counted(s).String(), true) }

func (t *translator) counted(s set) set {
	if t.ranges += len(s); t.ranges > maxRanges {
		t.stop(fmt.Errorf("the regular expression has more than %d characters and ranges", maxRanges))
	}
	return s
}

var blank = regexp.MustCompile(`^(?:[ \t-\r]|#[^\n\r\x{85}\x{2028}\x{2029}]*)+`)

// more passes over what stands for nothing, and reports whether anything is left.
func (t *translator) more() bool {
	for {
		switch {
		case t.quoting && t.accept(`\E`):
			t.quoting = false
		case !t.quoting && t.accept(`\Q`):
			t.quoting = true
		case t.quoting || !t.comments || t.take(blank) == nil:
			return t.rest != ""
		}
	}
}

func (t *translator) translate() {
	for t.more() {
		if r := t.next(); t.quoting {
			t.writeChar(r)
		} else {
			t.item(r)
		}
	}
	if t.endRun(0); len(t.outer) > 0 {
		t.invalid("a group is not closed")
	}
}

func (t *translator) item(r rune) {
	switch r {
	case '(':
		t.openGroup()
	case ')':
		t.closeGroup()
	case '|':
		t.write("|", false)
	case '*', '+', '?', '{':
		t.quantifier(r)
	case '^':
		t.start()
	case '$':
		t.end(t.multiline)
	case '.':
		t.writeSet(t.dot())
	case '[':
		t.writeSet(t.class(0))
	case '\\':
		t.escape()
	default:
		t.writeChar(r)
	}
}

func (t *translator) dot() set {
	switch {
	case t.dotAll:
		return set{}.negate()
	case t.unixLines:
		return single('\n').negate()
	}
	return chars(lineEnds).negate()
}

func (t *translator) limit(l limit) {
	if !slices.ContainsFunc(t.limits, func(other limit) bool { return other.form == l.form }) {
		t.limits = append(t.limits, l)
	}
}

func (t *translator) start() {
	if !t.multiline {
		t.write(`\A`, true)
		return
	}
	t.limit(multiline)
	t.limit(lineStart)
	t.write(`(?m:^)`, true)
}

// end writes $. Java's also matches before a final line break, which cannot matter
// where the pattern must end too.
func (t *translator) end(ofLine bool) {
	if ofLine {
		t.limit(multiline)
		t.write(`(?m:$)`, true)
		return
	}
	if t.rest != "" && (t.rest[0] != '|' || len(t.outer) > 0) {
		t.limit(innerEnd)
	}
	t.write(`\z`, true)
}

var (
	groupName  = regexp.MustCompile(`^\?<[a-zA-Z][a-zA-Z0-9]*>`)
	groupFlags = regexp.MustCompile(`^\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])`)
	bounds     = regexp.MustCompile(`^0*(\d+)(?:(,)0*(\d+)|(,))?\}`)
)

func (t *translator) openGroup() {
	outer := t.flags
	switch {
	case t.accept("?="), t.accept("?!"):
		t.lacks("a lookahead")
	case t.accept("?<="), t.accept("?<!"):
		t.lacks("a lookbehind")
	case t.accept("?>"):
		t.lacks("an atomic group")
	case t.take(groupName) == nil && strings.HasPrefix(t.rest, "?"):
		groups := t.take(groupFlags)
		if groups == nil {
			t.invalid("(? starts no known kind of group")
			return
		}
		t.setFlags(groups[1], true)
		t.setFlags(groups[2], false)
		if groups[3] == ")" {
			t.write("", false)
			return
		}
	}
	t.outer = append(t.outer, outer)
	t.write("(?:", false)
}

func (t *translator) closeGroup() {
	if len(t.outer) == 0 {
		t.invalid("a ) closes no group")
		return
	}
	t.flags, t.outer = t.outer[len(t.outer)-1], t.outer[:len(t.outer)-1]
	t.write(")", true)
}

func (t *translator) setFlags(letters string, on bool) {
	fields := map[rune]*bool{
		'i': &t.ignoreCase, 'u': &t.unicodeCase, 's': &t.dotAll, 'm': &t.multiline, 'd': &t.unixLines, 'x': &t.comments,
	}
	for _, letter := range letters {
		switch field := fields[letter]; {
		case field != nil:
			*field = on
		case letter == 'U' || letter == 'c':
			t.lacks("the flag " + string(letter))
		default:
			t.invalid("%c is not a flag", letter)
		}
	}
}

func (t *translator) quantifier(first rune) {
	text := string(first)
	if first == '{' {
		groups := t.take(bounds)
		if groups == nil {
			t.invalid("a { starts no repetition")
			return
		}
		text += strings.Join(groups[1:], "") + "}"
		if len(groups[1]) > 8 || len(groups[3]) > 8 { // Go would take these for plain text
			t.lacks("a repetition above 1000")
		}
	}
	switch {
	case !t.repeatable && first == '{':
		t.lacks("a repetition of a repetition, or of nothing")
	case !t.repeatable:
		t.invalid("a %c has nothing to repeat", first)
	case t.more() && !t.quoting && t.accept("+"):
		t.lacks("a possessive quantifier")
	case !t.quoting:
		t.accept("?") // which of several matches is preferred does not matter
	}
	t.endRun(1) // What is repeated stands alone.
	t.write(text, false)
}

func (t *translator) escape() {
	switch {
	case t.accept("A"), t.accept("G"):
		t.write(`\A`, true)
	case t.accept("z"):
		t.write(`\z`, true)
	case t.accept("Z"):
		t.end(false)
	case t.accept("X"), t.accept("b{g}"):
		t.lacks("grapheme clusters")
	case strings.HasPrefix(t.rest, "b"), strings.HasPrefix(t.rest, "B"):
		t.limit(boundary)
		t.write(`\`+string(t.next()), true)
	case t.accept("R"):
		t.limit(lineBreak)
		t.writeSet(shorthands['v'])
	case t.rest != "" && strings.IndexByte("123456789k", t.rest[0]) >= 0:
		t.lacks("a backreference")
	default:
		if named, ok := t.namedSet(); ok {
			t.writeSet(named)
		} else {
			t.writeChar(t.escapedChar())
		}
	}
}
