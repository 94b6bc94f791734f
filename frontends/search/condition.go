package search

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cypherkit/cypherkit/frontends/dsl"
)

// keyword returns the word before the colon, if it could be one of the language's own.
func (t *term) keyword() string {
	if !t.Colon || t.Op != nil || t.Field.Quoted {
		return ""
	}
	return t.Field.String()
}

func (s search) condition(t *term) dsl.Condition {
	switch {
	case !s.complete(t):
		return dsl.Condition{}
	case isSetting(t):
		s.Errorf(t.Field.Span, "%s: is for the whole search; it cannot be negated, in parentheses or one side of OR", t.Field)
		return dsl.Condition{}
	case t.keyword() == "has":
		return s.node.Has(s.name(t.Value))
	case t.Op != nil:
		return s.node.Compare(t.Field, t.Op, s.literal(t.Value))
	}
	if from, to, isRange := t.Value.Cut(".."); isRange {
		return s.within(t.Field, from, to)
	}
	return s.like(t.Field, t.Value)
}

// complete reports whether the term has all its parts. In `name: age:30`, the value
// of name is missing.
func (s search) complete(t *term) bool {
	before, _ := utf8.DecodeLastRuneInString(s.Request.Text[:t.Value.Span.Start])
	switch {
	case !t.Colon && t.Op == nil:
		s.Errorf(t.Field.Span, "expected a field and a value, as in name:Jan or age>=30; a value with spaces goes in quotes")
	case t.Value.Empty() || unicode.IsSpace(before) && holdsAny(t.Value, ":", "<", ">", "="):
		s.Errorf(t.Field.Span, "this field needs a value")
	default:
		return true
	}
	return false
}

// within tests a range, which includes its ends. One of them may be open.
func (s search) within(field dsl.Name, from, to dsl.Word) dsl.Condition {
	isOpen := func(end dsl.Word) bool { return end.Empty() || end.String() == "*" }
	_, thirdDot := to.CutPrefix(".")
	switch {
	case isOpen(from) && isOpen(to), thirdDot, holdsAny(to, ".."):
		s.Errorf(to.Span, "a range is 18..65, 18.. or ..65; a value with two dots in it goes in quotes")
		return dsl.Condition{}
	case isOpen(from):
		return s.node.Compare(field, dsl.LessOrEqual, s.literal(to))
	case isOpen(to):
		return s.node.Compare(field, dsl.GreaterOrEqual, s.literal(from))
	}
	return s.node.Compare(field, dsl.Between, s.literal(from), s.literal(to))
}

// like tests a value that may have a star at either end.
func (s search) like(field dsl.Name, value dsl.Word) dsl.Condition {
	value, anyEnd := value.CutSuffix("*")
	value, anyStart := value.CutPrefix("*")
	op := dsl.Equal
	switch {
	case value.Empty():
		s.Errorf(value.Span, "a star needs some text beside it; to ask for any value, write has: and the field")
	case anyStart && anyEnd:
		op = dsl.Contains
	case anyStart:
		op = dsl.EndsWith
	case anyEnd:
		op = dsl.StartsWith
	}
	return s.node.Compare(field, op, s.literal(value))
}

// literal refuses what looks like syntax, rather than search for it as text.
func (s search) literal(w dsl.Word) dsl.Literal {
	l, ok := w.Literal()
	switch {
	case !ok:
		s.Errorf(w.Span, "put the whole value in quotes, or none of it")
	case holdsAny(w, "*", ".."):
		s.Errorf(w.Span, "a star can only start or end the value after a colon, and .. only makes a range there; "+
			"to search for the text itself, put it in quotes")
	case !l.Quoted && strings.ContainsAny(l.Text[:1], ":<>=!~"):
		s.Errorf(w.Span, "unknown operator; there are : = != < <= > >=, and a value that starts with %s goes in quotes", l.Text[:1])
	}
	return l
}

func (s search) name(w dsl.Word) dsl.Name {
	name, ok := w.Name()
	if !ok {
		s.Errorf(w.Span, "expected the name of a field; an unusual one goes in backticks")
	}
	return name
}

func holdsAny(w dsl.Word, separators ...string) bool {
	for _, separator := range separators {
		if _, _, found := w.Cut(separator); found {
			return true
		}
	}
	return false
}
