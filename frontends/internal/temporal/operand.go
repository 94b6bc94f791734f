package temporal

import (
	"slices"
	"strings"
	"time"

	"github.com/cypherkit/cypherkit/ast"
)

// types has the Cypher type of each kind, and the function that builds a value of it.
var types = [kinds]struct {
	name     ast.TypeName
	function string
}{
	date:          {ast.DateType, "date"},
	localDateTime: {ast.LocalDateTimeType, "localdatetime"},
	zonedDateTime: {ast.ZonedDateTimeType, "datetime"},
	localTime:     {ast.LocalTimeType, "localtime"},
	zonedTime:     {ast.ZonedTimeType, "time"},
	duration:      {ast.DurationType, "duration"},
}

// An operand is a value, with what it means beside each kind of property.
type operand struct {
	as     [kinds]any // a string or a list of them; nil where it has no such meaning
	isList bool
	isDay  bool // it is a date, or a list of only dates
	// first and last are the earliest and the latest day, if it has a meaning as a date.
	first, last time.Time
}

// operandOf reads a string, or a list of strings that all have a meaning of some one kind.
func operandOf(value any) operand {
	var o operand
	items, isList := value.([]any)
	if !isList {
		items = []any{value}
	}
	o.as[asGiven], o.isList = value, isList
	var readings []reading
	for _, item := range items {
		text, _ := item.(string)
		r, ok := read(text)
		if !ok {
			return o
		}
		readings = append(readings, r)
	}
	if len(readings) == 0 {
		return o
	}
	for k := date; k < kinds; k++ {
		if slices.ContainsFunc(readings, func(r reading) bool { return r.as[k] == "" }) {
			continue
		}
		texts := make([]any, len(readings))
		for i := range readings {
			texts[i] = readings[i].as[k]
		}
		if o.as[k] = texts; !isList {
			o.as[k] = texts[0]
		}
	}
	byDay := func(a, b reading) int { return a.day.Compare(b.day) }
	o.isDay = !slices.ContainsFunc(readings, func(r reading) bool { return !r.isDay })
	o.first, o.last = slices.MinFunc(readings, byDay).day, slices.MaxFunc(readings, byDay).day
	return o
}

// firstKind returns the first temporal kind that o has a meaning of, or else asGiven.
func (o *operand) firstKind() kind {
	return kind(slices.IndexFunc(o.as[date:], func(v any) bool { return v != nil }) + 1)
}

// A Property builds the tests of one property.
type Property struct {
	Expr ast.Expr
	// Parameter returns a new parameter that has that plain value.
	Parameter func(value any) ast.Expr
	// Variable returns one that is not in scope. Neo4j 5 lets no variable of a subquery hide
	// another, not even that of a list comprehension.
	Variable func() *ast.Variable
	// Seek adds what lets an index on the property serve the test. That takes time to plan,
	// so it is for the nodes that a query may start from.
	Seek bool

	sent map[string]ast.Expr
}

// parameter sends each text, and each list of texts, only once.
func (p *Property) parameter(value any) ast.Expr {
	key, ok := value.(string)
	if list, isList := value.([]any); isList {
		var joined strings.Builder
		for _, item := range list {
			var text string
			if text, ok = item.(string); !ok || strings.Contains(text, "\x00") {
				return p.Parameter(value)
			}
			joined.WriteString("\x00" + text)
		}
		key = "list" + joined.String()
	} else {
		key = "text" + key
	}
	if !ok {
		return p.Parameter(value)
	}
	if p.sent == nil {
		p.sent = map[string]ast.Expr{}
	}
	if p.sent[key] == nil {
		p.sent[key] = p.Parameter(value)
	}
	return p.sent[key]
}

// value returns the operand as a value of that kind: $day, date($day), or for a list,
// [x IN $days | date(x)].
func (p *Property) value(o *operand, k kind) ast.Expr {
	if k == asGiven {
		return p.parameter(o.as[k])
	}
	return p.Build(types[k].function, p.parameter(o.as[k]), o.isList)
}

// Build returns function(from), or [x IN from | function(x)] if from is a list.
func (p *Property) Build(function string, from ast.Expr, isList bool) ast.Expr {
	if !isList {
		return ast.Func(function, from)
	}
	x := p.Variable()
	return &ast.ListComprehension{Variable: x, List: from, Projection: ast.Func(function, x)}
}

// is tests that the property has one of the kinds, or is a list of one of them.
func (p *Property) is(list bool, of ...kind) []ast.Expr {
	members := make([]ast.Type, len(of))
	for i, k := range of {
		if members[i] = (&ast.NamedType{Name: types[k].name}); list {
			members[i] = &ast.ListType{Element: members[i]}
		}
	}
	test := &ast.IsTyped{Operand: p.Expr, Type: members[0]}
	if len(members) > 1 {
		test.Type = &ast.UnionType{Members: members}
	}
	return []ast.Expr{test}
}

// Is reports whether a value is ISO 8601 text, or a list with such text in it.
func Is(value any) bool {
	if list, ok := value.([]any); ok {
		return slices.ContainsFunc(list, Is)
	}
	text, _ := value.(string)
	_, ok := read(text)
	return ok
}

// Text returns the text from which a function, such as "date", builds the value that
// ISO 8601 text means, or false if the text means no value of that type.
func Text(function, text string) (string, bool) {
	r, ok := read(text)
	for k, t := range types {
		if ok && t.function == function {
			return r.as[k], r.as[k] != ""
		}
	}
	return "", false
}
