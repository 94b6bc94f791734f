package javaregexp

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
)

// class reads what follows a [. A ^ negates all of it, and && binds more loosely
// than anything else in it.
func (t *translator) class(depth int) set {
	if depth > maxNesting {
		t.invalid("its classes nest too deeply")
	}
	negate := t.accept("^")
	result := t.classItems(depth, true)
	for t.accept("&&") {
		result = t.counted(result.intersect(t.classItems(depth, false)))
	}
	if !t.accept("]") {
		t.invalid("a [ is not closed")
	}
	if negate {
		return result.negate()
	}
	return result
}

// classItems reads up to a ] or a &&. At the very start, a ] stands for itself.
func (t *translator) classItems(depth int, start bool) set {
	var items set
	empty := true
	for ; t.more(); empty = false {
		if !t.quoting && (strings.HasPrefix(t.rest, "&&") || t.rest[0] == ']' && (!start || !empty)) {
			break
		}
		items = append(items, t.counted(t.classItem(depth))...)
	}
	if empty && t.rest != "" {
		t.lacks("&& with nothing on one side")
	}
	return items.normal()
}

func (t *translator) classItem(depth int) set {
	if !t.quoting && t.accept("[") {
		return t.class(depth + 1)
	}
	low := t.next()
	if low == '\\' && !t.quoting {
		if named, ok := t.namedSet(); ok {
			return named
		}
		low = t.escapedChar()
	}
	if !t.more() || t.quoting || strings.HasPrefix(t.rest, "-]") || strings.HasPrefix(t.rest, "-[") || !t.accept("-") {
		return t.foldChar(low)
	}
	t.more()
	high := t.next()
	if high == '\\' && !t.quoting {
		high = t.escapedChar()
	}
	if high < low {
		t.invalid("the range %c-%c is backwards", low, high)
		return nil
	}
	return t.foldRange(span{low, high})
}

var (
	controls = map[rune]rune{'t': '\t', 'n': '\n', 'r': '\r', 'f': '\f', 'a': '\a', 'e': 0x1b}

	octalEscape  = regexp.MustCompile(`^0([0-3][0-7]{2}|[0-7]{1,2})`)
	hexEscape    = regexp.MustCompile(`^(?:x([[:xdigit:]]{2})|x\{0*([[:xdigit:]]{1,6})\}|u([[:xdigit:]]{4}))`)
	lowSurrogate = regexp.MustCompile(`^\\u([dD][c-fC-F][[:xdigit:]]{2})`)
	propertyName = regexp.MustCompile(`^([pP])(?:\{([^}]*)\}|([A-Za-z]))`)
)

// escapedChar reads what follows a backslash, where it stands for one character.
func (t *translator) escapedChar() rune {
	if groups := t.take(octalEscape); groups != nil {
		return codePoint(groups[1], 8)
	}
	if groups := t.take(hexEscape); groups != nil {
		r := codePoint(strings.Join(groups[1:], ""), 16)
		if groups[3] != "" && r >= 0xd800 && r < 0xdc00 {
			if low := t.take(lowSurrogate); low != nil {
				return utf16.DecodeRune(r, codePoint(low[1], 16))
			}
		}
		if r > unicode.MaxRune {
			t.invalid(`\%s is beyond Unicode`, groups[0])
		}
		return r
	}
	switch r := t.next(); {
	case controls[r] != 0:
		return controls[r]
	case r == 'c':
		return t.next() ^ 64
	case r == 'N':
		t.lacks("a character by name")
	case posix["Alnum"].has(r):
		t.invalid(`\%c is not a valid escape here`, r)
	default:
		return r
	}
	return 0
}

func codePoint(digits string, base int) rune {
	n, _ := strconv.ParseInt(digits, base, 32)
	return rune(n)
}

// shorthands are the classes such as \d. The capital letter negates each.
var shorthands = map[rune]set{
	'd': spans("09"),
	'w': spans("09AZ__az"),
	's': spans("\t\r  "),
	'h': spans("\t\t  \u00a0\u00a0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000"),
	'v': spans("\n\r\u0085\u0085\u2028\u2029"),
}

var posix = map[string]set{
	"Lower": spans("az"), "Upper": spans("AZ"), "Alpha": spans("AZaz"), "Digit": spans("09"),
	"Alnum": spans("09AZaz"), "XDigit": spans("09AFaf"), "Punct": spans("!/:@[`{~"), "Graph": spans("!~"),
	"Print": spans(" ~"), "Blank": spans("\t\t  "), "Space": spans("\t\r  "), "Cntrl": spans("\x00\x1f\x7f\x7f"),
	"ASCII": spans("\x00\x7f"),
}

// namedSet reads what follows a backslash, if it names a class.
func (t *translator) namedSet() (named set, ok bool) {
	var letter rune
	if groups := t.take(propertyName); groups != nil {
		letter, named = rune(groups[1][0]), t.property(groups[2]+groups[3])
	} else if t.rest != "" && shorthands[rune(t.rest[0]|0x20)] != nil {
		letter = t.next()
		named = shorthands[unicode.ToLower(letter)]
	} else {
		return nil, false
	}
	if unicode.IsUpper(letter) {
		return named.negate(), true
	}
	return named, true
}

// property returns a POSIX class, a general category or a script.
func (t *translator) property(name string) set {
	if t.ignoreCase && (name == "Lower" || name == "Upper") {
		name = "Alpha"
	}
	if class, ok := posix[name]; ok {
		return class
	}
	t.limit(newProperty)
	category, _ := cutAny(name, "Is", "gc=", "general_category=")
	if t.ignoreCase && slices.Contains([]string{"Lu", "Ll", "Lt"}, category) {
		category = "LC"
	}
	if table := unicode.Categories[category]; table != nil {
		return fromTable(table)
	}
	if script, ok := cutAny(name, "Is", "sc=", "script="); ok {
		for known, table := range unicode.Scripts {
			if strings.EqualFold(known, script) {
				return fromTable(table)
			}
		}
	}
	t.lacks(`a property other than a POSIX class, a category or a script (\p{` + name + `})`)
	return nil
}

func cutAny(s string, prefixes ...string) (rest string, found bool) {
	for _, prefix := range prefixes {
		if rest, found = strings.CutPrefix(s, prefix); found {
			break
		}
	}
	return rest, found
}
