package cypher

import (
	"cmp"
	"reflect"
	"strconv"
	"time"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/govalue"
)

// Arg sends a value as a parameter. The parameter is named after what it is
// compared with or assigned to, with a number if that name is taken.
//
// The value may be nil, a bool, a number, a string, a []byte, a [time.Time], a
// [time.Duration], a temporal or spatial value of the Neo4j driver, or a pointer
// to, slice of or string-keyed map of those. Any other [encoding.TextMarshaler],
// such as a UUID, is its text. The value is copied. A nil slice or map is empty,
// and a nil pointer is null.
//
// A time in UTC is sent with the offset Z. The driver by itself sends Z[UTC], which
// Neo4j holds to be another value; see [InUTC].
func Arg[T any](value T) Expr[T] { return parameter[T](&argument{}, value) }

// Param is [Arg] under a name of the caller's choice. To give one name two values
// in a query is an error.
func Param[T any](name string, value T) Expr[T] {
	return parameter[T](&argument{name: name, fixed: true}, value)
}

// An argument is the value of one call of Arg or Param, however often it is used.
type argument struct {
	name  string
	fixed bool // else the name is a suggestion, and may be empty
	value any
	err   error
}

// A use is a place where an argument stands. Its node gets its final name when
// all the names are known.
type use struct {
	node *ast.Parameter
	arg  *argument
}

func parameter[T any](arg *argument, value any) Expr[T] {
	// The driver would send a time.Duration as a plain integer.
	if pointer, ok := value.(*time.Duration); ok && pointer != nil {
		value = *pointer
	}
	if d, ok := value.(time.Duration); ok {
		return call[T]("duration", parameter[any](arg, govalue.Components(d)))
	}
	arg.value, arg.err = sendable(value)
	return Expr[T]{func(b *builder) ast.Expr { return b.parameter(arg) }}
}

func (b *builder) parameter(arg *argument) *ast.Parameter {
	if arg.err != nil {
		b.fail("%s has a value that cannot be sent: %v", b.keyword, arg.err)
	}
	if arg.fixed && arg.name == "" {
		b.fail("%s has a Param with no name", b.keyword)
	}
	node := ast.Param(arg.name)
	b.uses = append(b.uses, use{node, arg})
	return node
}

// topic returns the property or variable that e is about, or "".
func topic(e ast.Expr) string {
	switch e := innermost(e).(type) {
	case *ast.Property:
		return e.Key
	case *ast.Variable:
		return e.Name
	}
	return ""
}

// suggestName names e, if it is a parameter with no name yet, or a list of such.
func suggestName(e ast.Expr, name string) {
	switch e := innermost(e).(type) {
	case *ast.Parameter:
		if e.Name == "" && isWord(name) {
			e.Name = name
		}
	case *ast.List:
		for _, item := range e.Items {
			suggestName(item, name)
		}
	}
}

// innermost looks through conversions such as date(x) and toLower(x).
func innermost(e ast.Expr) ast.Expr {
	for {
		c, ok := e.(*ast.Call)
		if !ok || c == nil || len(c.Args) != 1 {
			return e
		}
		e = c.Args[0]
	}
}

// isWord reports whether s would be a parameter's name without backticks.
func isWord(s string) bool {
	for i, c := range []byte(s) {
		letter := c == '_' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
		if !letter && (i == 0 || c < '0' || c > '9') {
			return false
		}
	}
	return true
}

// nameParameters returns the values by name. The caller's names come first, so
// that the others can keep clear of them.
func (b *builder) nameParameters() map[string]any {
	params := make(map[string]any, len(b.uses))
	names := map[*argument]string{}
	for _, u := range b.uses {
		if _, done := names[u.arg]; done || !u.arg.fixed {
			continue
		}
		if other, taken := params[u.arg.name]; taken && !reflect.DeepEqual(other, u.arg.value) {
			b.fail("parameter %q has two different values", u.arg.name)
		}
		names[u.arg], params[u.arg.name] = u.arg.name, copyOf(u.arg.value)
	}
	clashes := map[string]int{}
	for _, u := range b.uses {
		name, done := names[u.arg]
		if !done {
			name = freeName(cmp.Or(u.node.Name, "arg"), params, clashes)
			names[u.arg], params[name] = name, copyOf(u.arg.value)
		}
		u.node.Name = name
	}
	return params
}

// freeName returns the first of stem, stem_2, stem_3… that params lacks. It counts
// on from the clashes so far, to take constant time.
func freeName(stem string, params map[string]any, clashes map[string]int) string {
	for name := stem; ; {
		if _, taken := params[name]; !taken {
			return name
		}
		clashes[stem]++
		name = stem + "_" + strconv.Itoa(clashes[stem]+1)
	}
}

// Lit writes a value into the text of the query. It is for constants: the server
// plans each new text anew, so a value that varies belongs in an [Arg].
func Lit[T any](value T) Expr[T] {
	literal, err := govalue.Literal(value)
	return Expr[T]{func(b *builder) ast.Expr {
		if err != nil {
			b.fail("%s has a value that Lit cannot write, though Arg may send it: %v", b.keyword, err)
			return &ast.Null{}
		}
		return ast.Clone(literal)
	}}
}
