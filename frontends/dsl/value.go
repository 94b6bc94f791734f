package dsl

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends/internal/temporal"
)

// A Type is that of a [Field]. It says how a [Literal] is read.
type Type uint8

// The types. A temporal literal is in ISO 8601, and in UTC unless it has an offset.
const (
	// Any reads a literal by its spelling: as a number or a boolean if it is one and
	// has no quotes, and else as a string. A number has no leading zero. In
	// [Node.Compare], ISO 8601 text is a temporal value where the field holds one.
	Any Type = iota
	String
	Int
	Float
	Bool
	Date
	DateTime
	LocalDateTime
	Time
	LocalTime
	// Opaque has no literals. Such a field is returned, and can be tested with
	// [Node.Has].
	Opaque
)

// types has, for each Type, its name in messages and the way to read it.
var types = [...]struct {
	name     string
	example  string
	read     func(text string) (value any, ok bool)
	function string // makes the value in Cypher, as a parameter is plain data
}{
	Any:    {name: "a value"},
	String: {name: "a string", read: func(text string) (any, bool) { return text, true }},
	Int:    {name: "an integer", example: "42", read: readInt},
	Float:  {name: "a number", example: "1.5", read: readFloat},
	Bool:   {name: "a boolean", example: "true", read: readBool},
	Date:   {"a date", "2024-01-31", byLayouts(time.DateOnly), "date"},
	DateTime: {
		"a date and time", "2024-01-31T09:30Z",
		byLayouts(day+seconds+zone, day+minutes+zone, day+seconds, day+minutes), "datetime",
	},
	LocalDateTime: {"a local date and time", "2024-01-31T09:30", byLayouts(day+seconds, day+minutes), "localdatetime"},
	Time:          {"a time", "09:30Z", byLayouts(seconds+zone, minutes+zone, seconds, minutes), "time"},
	LocalTime:     {"a local time", "09:30", byLayouts(seconds, minutes), "localtime"},
	Opaque:        {name: "a value that cannot be compared"},
}

// The parts of the layouts of temporal literals.
const (
	day     = time.DateOnly + "T"
	minutes = "15:04"
	seconds = "15:04:05.999999999"
	zone    = "Z07:00"
)

var (
	// decimal leaves out what else strconv takes: Inf, NaN, hexadecimal, underscores.
	decimal = regexp.MustCompile(`^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?$`)
	// plainNumber leaves out postal codes and telephone numbers: 01234, +4420.
	plainNumber = regexp.MustCompile(`^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?$`)
)

func readInt(text string) (any, bool) {
	n, err := strconv.ParseInt(text, 10, 64)
	return n, err == nil
}

func readFloat(text string) (any, bool) {
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && decimal.MatchString(text)
}

func readBool(text string) (any, bool) {
	isTrue := strings.EqualFold(text, "true")
	return isTrue, isTrue || strings.EqualFold(text, "false")
}

// byLayouts reads any of the layouts, and writes the first.
func byLayouts(layouts ...string) func(string) (any, bool) {
	const widestOffset = 18 * 60 * 60 // the server's, in seconds
	return func(text string) (any, bool) {
		for _, layout := range layouts {
			if t, err := time.Parse(layout, text); err == nil {
				_, offset := t.Zone()
				return t.Format(layouts[0]), -widestOffset <= offset && offset <= widestOffset
			}
		}
		return nil, false
	}
}

// spelledType returns the type that l has when its field has none.
func spelledType(l Literal) Type {
	_, isBool := readBool(l.Text)
	switch {
	case l.Quoted:
		return String
	case isBool:
		return Bool
	case !plainNumber.MatchString(l.Text):
		return String
	case strings.ContainsAny(l.Text, ".eE"):
		return Float
	}
	return Int
}

// Value returns l as a parameter of that type, or notes an error.
func (c *Context) Value(l Literal, t Type) cypher.Expr[any] {
	value, ok := c.read(l, t)
	if ok && types[t].function != "" {
		return cypher.Func[any](types[t].function, cypher.Arg(value))
	}
	return cypher.Arg(value)
}

// list returns literals as one parameter, so that lists of any length share a query plan.
func (c *Context) list(literals []Literal, t Type) cypher.Expr[[]any] {
	values := make([]any, len(literals))
	for i, l := range literals {
		values[i], _ = c.read(l, t)
	}
	if types[t].function == "" {
		return cypher.Arg(values)
	}
	text := cypher.Var[any]("isoText")
	return cypher.ListOf(text, cypher.Arg(values), cypher.Func[any](types[t].function, text))
}

// Count returns l as a number of rows, for Skip and Limit, or notes an error.
func (c *Context) Count(l Literal) int {
	n, err := strconv.Atoi(l.Text)
	if err != nil || n < 0 || c.json != nil && l.Quoted {
		c.Errorf(l.Span, "%s is not a number of rows, such as 10", quote(l.Text))
		return 0
	}
	return n
}

func (c *Context) read(l Literal, t Type) (value any, ok bool) {
	if !l.Quoted && strings.EqualFold(l.Text, "null") {
		c.Errorf(l.Span, "nothing equals null; put it in quotes if the text is meant")
		return nil, false
	}
	if isText := t == String || t == Any && spelledType(l) == String && !temporal.Is(l.Text); isText && !l.Quoted && c.json == nil && c.options.Lexing.QuotedText {
		c.Errorf(l.Span, "expected text in quotes, found %s; a field cannot be compared with another", quote(l.Text))
		return nil, false
	}
	if t == Any {
		if value, ok = types[spelledType(l)].read(l.Text); !ok {
			c.Errorf(l.Span, "the number %s is too large; put it in quotes if the text is meant", quote(l.Text))
		}
		return value, ok
	}
	if t >= Opaque {
		c.Errorf(l.Span, "a value of this type cannot be written")
		return nil, false
	}
	if isText := t != Int && t != Float && t != Bool; c.json != nil && l.Quoted != isText {
		c.Errorf(l.Span, "expected %s, found %s", types[t].name, types[spelledType(l)].name)
		return nil, false
	}
	if value, ok = types[t].read(l.Text); !ok {
		c.Errorf(l.Span, "%s is not %s, such as %s", quote(l.Text), types[t].name, types[t].example)
	}
	return value, ok
}
