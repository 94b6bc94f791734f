package eval

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// A function is null if an argument is, unless it takes nulls; so its body gets
// only arguments of the kinds that it lists.
type function struct {
	name     string
	params   []kind
	optional int  // how many of the last parameters may be left out
	nulls    bool // the body sees null arguments
	body     body
	doc      string
}

type body func(m *machine, args []any) any

// functions is the table of docs/eval.md, which a test keeps in step with it.
var functions = []function{
	// Scalars
	{name: "coalesce", params: []kind{anyKind}, doc: "The first of any number of arguments that is not null"},
	{name: "nullIf", params: []kind{anyKind, anyKind}, nulls: true, body: nullIf, doc: "Null if the two are equal, else the first"},
	{name: "exists", params: []kind{anyKind}, doc: "Whether a property is not null"},
	{name: "size", params: []kind{stringKind | listKind}, body: size, doc: "The number of code points or elements"},
	{name: "char_length", params: []kind{stringKind}, body: size, doc: "The number of code points"},
	{name: "character_length", params: []kind{stringKind}, body: size, doc: "The same"},
	{name: "isEmpty", params: []kind{stringKind | listKind | mapKind}, body: isEmpty, doc: "Whether it has no content"},
	{name: "toBoolean", params: []kind{toBooleanKinds}, body: toBoolean, doc: "Null for a string other than `true` or `false`"},
	{name: "toInteger", params: []kind{toIntegerKinds}, body: toInteger, doc: "Rounds toward zero; null for a string that is no number"},
	{name: "toFloat", params: []kind{toFloatKinds}, body: toFloatValue, doc: "Null for a string that is no number"},
	{name: "toString", params: []kind{scalarKind}, body: toString, doc: "Floats as Java prints them: `1.0E10`"},
	{name: "toBooleanOrNull", params: []kind{anyKind}, body: orNull(toBooleanKinds, toBoolean), doc: "Null where toBoolean refuses the type"},
	{name: "toIntegerOrNull", params: []kind{anyKind}, body: toIntegerOrNull, doc: "Likewise"},
	{name: "toFloatOrNull", params: []kind{anyKind}, body: orNull(toFloatKinds, toFloatValue), doc: "Likewise"},
	{name: "toStringOrNull", params: []kind{anyKind}, body: orNull(scalarKind, toString), doc: "Likewise"},
	{name: "date", params: []kind{stringKind | temporalKind}, body: toDate, doc: "From `2024-01-31`, `2024-01` or `2024`"},
	{name: "datetime", params: []kind{stringKind | dateTimeKind}, body: toDateTime, doc: "From `2024-01-31T12:30:00.5+01:00`, or its start; UTC if no offset"},

	// Maps, nodes and relationships
	{name: "keys", params: []kind{objectKind}, body: keys, doc: "The keys, sorted"},
	{name: "properties", params: []kind{objectKind}, body: properties, doc: "The properties, as a map"},
	{name: "labels", params: []kind{nodeKind}, body: labels, doc: "The labels"},
	{name: "type", params: []kind{relationshipKind}, body: relationshipType, doc: "The type"},
	{name: "elementId", params: []kind{entityKind}, body: elementID, doc: "The ID"},

	// Lists
	{name: "head", params: []kind{listKind}, body: elementAt(0), doc: "The first element, or null"},
	{name: "last", params: []kind{listKind}, body: elementAt(-1), doc: "The last element, or null"},
	{name: "tail", params: []kind{listKind}, body: tail, doc: "All but the first element"},
	{name: "reverse", params: []kind{stringKind | listKind}, body: reverse, doc: "In the opposite order"},
	{name: "range", params: []kind{integerKind, integerKind, integerKind}, optional: 1, nulls: true, body: rangeList, doc: "From, up to and including, by a step"},
	{name: "toBooleanList", params: []kind{listKind}, body: each(orNull(toBooleanKinds, toBoolean)), doc: "toBooleanOrNull of each element"},
	{name: "toIntegerList", params: []kind{listKind}, body: each(toIntegerOrNull), doc: "Likewise"},
	{name: "toFloatList", params: []kind{listKind}, body: each(orNull(toFloatKinds, toFloatValue)), doc: "Likewise"},
	{name: "toStringList", params: []kind{listKind}, body: each(orNull(scalarKind, toString)), doc: "Likewise"},

	// Strings
	{name: "toLower", params: []kind{stringKind}, body: toLower, doc: "In lower case, by the rules of Unicode"},
	{name: "toUpper", params: []kind{stringKind}, body: toUpper, doc: "In upper case, by the rules of Unicode"},
	{name: "lower", params: []kind{stringKind}, body: toLower, doc: "toLower"},
	{name: "upper", params: []kind{stringKind}, body: toUpper, doc: "toUpper"},
	{name: "trim", params: []kind{stringKind}, body: trimmer(strings.TrimFunc), doc: "Without whitespace at the ends; also `trim(LEADING 'x' FROM s)`"},
	{name: "btrim", params: []kind{stringKind, stringKind}, optional: 1, body: trimmer(strings.TrimFunc), doc: "Without whitespace, or those characters, at the ends"},
	{name: "ltrim", params: []kind{stringKind, stringKind}, optional: 1, body: trimmer(strings.TrimLeftFunc), doc: "The same, at the start"},
	{name: "rtrim", params: []kind{stringKind, stringKind}, optional: 1, body: trimmer(strings.TrimRightFunc), doc: "The same, at the end"},
	{name: "left", params: []kind{stringKind, integerKind}, body: left, doc: "The first code points"},
	{name: "right", params: []kind{stringKind, integerKind}, body: right, doc: "The last code points"},
	{name: "substring", params: []kind{stringKind, integerKind, integerKind}, optional: 1, body: substring, doc: "From a start, counted from 0, for a length"},
	{name: "replace", params: []kind{stringKind, stringKind, stringKind, integerKind}, optional: 1, body: replace, doc: "With each occurrence replaced, up to a limit"},
	{name: "split", params: []kind{stringKind, stringKind | listKind}, body: split, doc: "The parts between a delimiter, or any of several"},
	{name: "normalize", params: []kind{stringKind}, body: toNFC, doc: "In NFC; also `normalize(s, NFKD)`"},

	// Numbers
	{name: "abs", params: number, body: abs, doc: "The absolute value"},
	{name: "sign", params: number, body: sign, doc: "-1, 0 or 1"},
	{name: "ceil", params: number, body: float(math.Ceil), doc: "Rounded up, as a float"},
	{name: "floor", params: number, body: float(math.Floor), doc: "Rounded down, as a float"},
	{name: "round", params: []kind{numberKind, numberKind, stringKind}, optional: 2, body: round, doc: "To a number of places, in a mode such as `HALF_EVEN`"},
	{name: "isNaN", params: number, body: func(_ *machine, args []any) any { return isNaN(args[0]) }, doc: "Whether it is NaN"},
	{name: "sqrt", params: number, body: float(math.Sqrt), doc: "The square root"},
	{name: "exp", params: number, body: float(math.Exp), doc: "e to that power"},
	{name: "log", params: number, body: float(math.Log), doc: "The natural logarithm"},
	{name: "log10", params: number, body: float(log10), doc: "The logarithm to base 10"},
	{name: "sin", params: number, body: float(math.Sin), doc: "Of radians"},
	{name: "cos", params: number, body: float(math.Cos), doc: "Of radians"},
	{name: "tan", params: number, body: float(math.Tan), doc: "Of radians"},
	{name: "cot", params: number, body: float(func(x float64) float64 { return 1 / math.Tan(x) }), doc: "Of radians"},
	{name: "haversin", params: number, body: float(func(x float64) float64 { return (1 - math.Cos(x)) / 2 }), doc: "Of radians"},
	{name: "asin", params: number, body: float(math.Asin), doc: "In radians"},
	{name: "acos", params: number, body: float(math.Acos), doc: "In radians"},
	{name: "atan", params: number, body: float(math.Atan), doc: "In radians"},
	{name: "atan2", params: []kind{numberKind, numberKind}, body: atan2, doc: "The angle of y and x, in radians"},
	{name: "degrees", params: number, body: float(func(x float64) float64 { return x * (180 / math.Pi) }), doc: "From radians"},
	{name: "radians", params: number, body: float(func(x float64) float64 { return x * (math.Pi / 180) }), doc: "From degrees"},
	{name: "pi", body: func(*machine, []any) any { return math.Pi }, doc: "π"},
	{name: "e", body: func(*machine, []any) any { return math.E }, doc: "The base of the natural logarithm"},
}

var number = []kind{numberKind}

func (c *compiler) call(e *ast.Call) code {
	name := strings.Join(append(slices.Clone(e.Namespace), e.Name), ".")
	i := slices.IndexFunc(functions, func(f function) bool { return strings.EqualFold(f.name, name) })
	if i < 0 {
		return c.unknownFunction(e, name)
	}
	f := &functions[i]
	switch least := len(f.params) - f.optional; {
	case e.Distinct:
		return c.refuse(e, "DISTINCT belongs in an aggregate, which %s() is not", f.name)
	case f.name == "coalesce" && len(e.Args) > 0:
		return c.coalesce(e.Args)
	case len(e.Args) < least || len(e.Args) > len(f.params):
		return c.refuse(e, "%s cannot take %d arguments", f.signature(), len(e.Args))
	case f.name == "exists":
		return c.exists(e.Args[0])
	}
	return c.invoke(f, e.Args...)
}

func (c *compiler) unknownFunction(e *ast.Call, name string) code {
	names := make([]string, len(functions))
	for i, f := range functions {
		names[i] = f.name
	}
	return c.refuse(e, "%s() is not among the functions that can be evaluated without a database%s", name, suggest.Hint(name, names))
}

func (f *function) signature() string {
	params := make([]string, len(f.params))
	for i, k := range f.params {
		if params[i] = k.String(); i >= len(f.params)-f.optional {
			params[i] = "[" + params[i] + "]"
		}
	}
	return fmt.Sprintf("%s(%s)", f.name, strings.Join(params, ", "))
}

func (c *compiler) invoke(f *function, args ...ast.Expr) code {
	codes := make([]code, len(args))
	for i, arg := range args {
		codes[i] = c.typed(f.name+"()", f.params[i], arg)
	}
	return func(m *machine) any {
		values := m.all(codes)
		for _, value := range values {
			if value == nil && !f.nulls || !m.spendBytes(len(as[string](value))) {
				return nil
			}
		}
		return f.body(m, values)
	}
}

// coalesce does not evaluate the arguments that it does not need.
func (c *compiler) coalesce(args []ast.Expr) code {
	codes := c.exprs(args)
	return func(m *machine) any {
		for _, run := range codes {
			if value := run(m); value != nil {
				return value
			}
		}
		return nil
	}
}

func (c *compiler) exists(arg ast.Expr) code {
	switch arg.(type) {
	case *ast.Property, *ast.Index, *ast.PatternExpr, nil:
		return apply(c.expr(arg), func(v any) any { return v != nil })
	}
	return c.refuse(arg, "exists() needs a property")
}
