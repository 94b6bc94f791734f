package resolve

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// variables holds the values of a request's variables.
type variables struct {
	given map[string]any
	ready map[string]sized // made plain, each once
	read  int              // the bytes of every use so far
}

// has reports whether a variable has a value, given or by default.
func (v *variables) has(name string) bool {
	_, given := v.given[name]
	_, ready := v.ready[name]
	return given || ready
}

type sized struct {
	value any
	bytes int
}

// declare applies the defaults and types of the variables that the operation
// declares. The others need no declaration.
func (r *reader) declare(given map[string]any) {
	r.variables = variables{given: given, ready: map[string]sized{}}
	for _, declared := range r.document.Operation.VariableDefinitions {
		name := declared.Variable
		value, ok := given[name]
		switch {
		case ok:
			value = r.plain(name, value, declared.Position)
		case declared.DefaultValue != nil:
			value = r.value(declared.DefaultValue)
		case declared.Type.NonNull:
			r.noValue(name, declared.Position)
		default:
			continue
		}
		coerced, ok := coerce(value, declared.Type)
		if !ok {
			r.failf(declared.Position, "$%s is declared as %s, and is %s", name, declared.Type, graphql.Describe(value))
		}
		r.variables.ready[name] = sized{coerced, sizeOf(coerced)}
	}
}

// coerce fits a value to one of GraphQL's own types. With no schema, any other
// type takes any value.
func coerce(value any, to *gql.Type) (any, bool) {
	if value == nil {
		return nil, !to.NonNull
	}
	if to.Elem != nil {
		items, ok := value.([]any)
		if !ok {
			items = []any{value}
		}
		list := make([]any, len(items))
		for i, item := range items {
			if list[i], ok = coerce(item, to.Elem); !ok {
				return nil, false
			}
		}
		return list, true
	}
	switch to.NamedType {
	case "Int":
		return whole(value)
	case "Float":
		if n, ok := value.(int64); ok {
			return float64(n), true
		}
		return value, is[float64](value)
	case "String":
		return value, is[string](value)
	case "Boolean":
		return value, is[bool](value)
	case "ID":
		if n, ok := whole(value); ok {
			return strconv.FormatInt(n, 10), true
		}
		return value, is[string](value)
	}
	return value, true
}

func is[T any](value any) bool {
	_, ok := value.(T)
	return ok
}

// whole also takes a float with no fraction, which is how encoding/json gives 10.
func whole(value any) (int64, bool) {
	if f, ok := value.(float64); ok {
		return int64(f), f == math.Trunc(f) && math.Abs(f) <= 1<<53
	}
	n, ok := value.(int64)
	return n, ok
}

// sizeOf returns no more than the bytes of a value as JSON.
func sizeOf(value any) int {
	size := 1
	switch v := value.(type) {
	case string:
		size += len(v)
	case []any:
		for _, item := range v {
			size += sizeOf(item)
		}
	case map[string]any:
		for key, entry := range v {
			size += len(key) + sizeOf(entry)
		}
	}
	return size
}

func (r *reader) plain(name string, value any, at *gql.Position) any {
	value, err := lower.Plain(value, r.options.Limits.MaxDepth)
	if err != nil {
		r.failf(at, "variable $%s cannot be used: %v", name, err)
	}
	return value
}

func (r *reader) noValue(name string, at *gql.Position) {
	if r.err == nil {
		r.failf(at, "variable $%s has no value%s", name, suggest.Hint(name, slices.Collect(maps.Keys(r.variables.given))))
	}
}

func (r *reader) variable(use *gql.Value) any {
	v, ok := r.variables.ready[use.Raw]
	if !ok {
		given, ok := r.variables.given[use.Raw]
		if !ok {
			r.noValue(use.Raw, use.Position)
		}
		v.value = r.plain(use.Raw, given, use.Position)
		v.bytes = sizeOf(v.value)
		r.variables.ready[use.Raw] = v
	}
	r.variables.read += v.bytes
	if limit := r.options.Limits.MaxVariablesBytes; v.bytes > limit || r.variables.read/graphql.Expansion > limit {
		r.failf(use.Position, "where they are used, the variables take more than the limit of %d bytes (MaxVariablesBytes)", limit)
	}
	return v.value
}

// value returns a plain value, or nil once there is a fault.
func (r *reader) value(v *gql.Value) any {
	if r.err != nil {
		return nil
	}
	switch v.Kind {
	case gql.Variable:
		return r.variable(v)
	case gql.ListValue:
		list := make([]any, len(v.Children))
		for i, child := range v.Children {
			list[i] = r.value(child.Value)
		}
		return list
	case gql.ObjectValue:
		object := make(map[string]any, len(v.Children))
		for _, child := range v.Children {
			object[child.Name] = r.value(child.Value)
		}
		return object
	default:
		value, err := r.document.Scalar(v)
		r.err = err
		return value
	}
}

func (r *reader) wrongValue(argument *gql.Argument, wanted string, value any) {
	r.failf(argument.Value.Position, "%s must be %s, not %s", argument.Name, wanted, graphql.Describe(value))
}

// typed returns the value of an argument, and whether it is there. Null is not
// taken for a missing argument: it would widen a label or a type to any.
func typed[T any](r *reader, argument *gql.Argument, wanted string) (T, bool) {
	if argument == nil {
		return *new(T), false
	}
	value := r.value(argument.Value)
	t, ok := value.(T)
	if !ok {
		r.wrongValue(argument, wanted, value)
	}
	return t, ok
}

// name returns a label or a type, or "" if the argument is not there.
func (r *reader) name(argument *gql.Argument) string {
	name, ok := typed[string](r, argument, "a name")
	if ok && (name == "" || strings.ContainsRune(name, 0)) {
		r.wrongValue(argument, "a name", name)
	}
	return name
}

// choice returns one of the words, or "" if the argument is not there.
func (r *reader) choice(argument *gql.Argument, words ...string) string {
	if argument == nil {
		return ""
	}
	value := r.value(argument.Value)
	word, _ := value.(string)
	if !slices.Contains(words, word) {
		r.failf(argument.Value.Position, "%s must be %s, not %s%s",
			argument.Name, strings.Join(words, " or "), graphql.Describe(value), suggest.Hint(word, words))
	}
	return word
}

// count returns a number of things, or nil if the argument is not there.
func (r *reader) count(argument *gql.Argument) *int64 {
	if argument == nil {
		return nil
	}
	value := r.value(argument.Value)
	n, ok := whole(value)
	if !ok || n < 0 {
		r.wrongValue(argument, "a whole number, 0 or more", value)
	}
	return &n
}
