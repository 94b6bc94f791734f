package cypher

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// Func calls a function that has no helper here, and whose value is a T. Dots in the
// name set off its namespace.
func Func[T any](name string, args ...AnyValue) Expr[T] { return call[T](name, slices.Clone(args)...) }

func call[T any](name string, args ...AnyValue) Expr[T] {
	return Expr[T]{func(b *builder) ast.Expr {
		node := &ast.Call{Args: each(b, args, (*builder).expr)}
		node.Namespace, node.Name = splitName(name)
		return node
	}}
}

// Coalesce returns the first of the values that is not null.
func Coalesce[T any](first Value[T], others ...Value[T]) Expr[T] {
	return call[T]("coalesce", append([]AnyValue{first}, untyped(others)...)...)
}

// NullIf returns nullIf(v, unwanted).
func NullIf[T any](v, unwanted Value[T]) Expr[T] { return call[T]("nullIf", v, unwanted) }

// ToString returns toString(v).
func ToString(v AnyValue) Expr[string] { return call[string]("toString", v) }

// ToInteger returns toInteger(v).
func ToInteger(v AnyValue) Expr[int] { return call[int]("toInteger", v) }

// ToFloat returns toFloat(v).
func ToFloat(v AnyValue) Expr[float64] { return call[float64]("toFloat", v) }

// ToBoolean returns toBoolean(v).
func ToBoolean(v AnyValue) Expr[bool] { return call[bool]("toBoolean", v) }

// ValueType returns valueType(v).
func ValueType(v AnyValue) Expr[string] { return call[string]("valueType", v) }

// RandomUUID returns randomUUID().
func RandomUUID() Expr[string] { return call[string]("randomUUID") }

// ElementID returns elementId(entity).
func ElementID[E NodeValue | RelValue](entity Value[E]) Expr[string] {
	return call[string]("elementId", entity)
}

// Properties returns properties(entity).
func Properties[E NodeValue | RelValue](entity Value[E]) Expr[MapValue] {
	return call[MapValue]("properties", entity)
}

// Keys returns keys(v).
func Keys[E NodeValue | RelValue | MapValue](v Value[E]) Expr[[]string] {
	return call[[]string]("keys", v)
}

// Labels returns labels(node).
func Labels(node Value[NodeValue]) Expr[[]string] { return call[[]string]("labels", node) }

// Type returns type(r).
func Type(r Value[RelValue]) Expr[string] { return call[string]("type", r) }

// StartNode returns startNode(r).
func StartNode(r Value[RelValue]) Expr[NodeValue] { return call[NodeValue]("startNode", r) }

// EndNode returns endNode(r).
func EndNode(r Value[RelValue]) Expr[NodeValue] { return call[NodeValue]("endNode", r) }

// Nodes returns nodes(path).
func Nodes(path Value[PathValue]) Expr[[]NodeValue] { return call[[]NodeValue]("nodes", path) }

// Relationships returns relationships(path).
func Relationships(path Value[PathValue]) Expr[[]RelValue] {
	return call[[]RelValue]("relationships", path)
}

// Length returns length(path), the number of its relationships.
func Length(path Value[PathValue]) Expr[int] { return call[int]("length", path) }

// Size returns size(list).
func Size[T any](list Value[[]T]) Expr[int] { return call[int]("size", list) }

// IsEmpty returns isEmpty(list).
func IsEmpty[T any](list Value[[]T]) Expr[bool] { return call[bool]("isEmpty", list) }

// Head returns head(list).
func Head[T any](list Value[[]T]) Expr[T] { return call[T]("head", list) }

// Last returns last(list).
func Last[T any](list Value[[]T]) Expr[T] { return call[T]("last", list) }

// Tail returns tail(list).
func Tail[T any](list Value[[]T]) Expr[[]T] { return call[[]T]("tail", list) }

// Reverse returns reverse(list).
func Reverse[T any](list Value[[]T]) Expr[[]T] { return call[[]T]("reverse", list) }

// Range returns range(first, last), which includes both.
func Range(first, last Value[int]) Expr[[]int] { return call[[]int]("range", first, last) }

// CharLength returns char_length(s).
func CharLength[S ~string](s Value[S]) Expr[int] { return call[int]("char_length", s) }

// ToLower returns toLower(s).
func ToLower[S ~string](s Value[S]) Expr[S] { return call[S]("toLower", s) }

// ToUpper returns toUpper(s).
func ToUpper[S ~string](s Value[S]) Expr[S] { return call[S]("toUpper", s) }

// Trim returns trim(s).
func Trim[S ~string](s Value[S]) Expr[S] { return call[S]("trim", s) }

// LTrim returns ltrim(s).
func LTrim[S ~string](s Value[S]) Expr[S] { return call[S]("ltrim", s) }

// RTrim returns rtrim(s).
func RTrim[S ~string](s Value[S]) Expr[S] { return call[S]("rtrim", s) }

// Left returns left(s, length).
func Left[S ~string](s Value[S], length Value[int]) Expr[S] { return call[S]("left", s, length) }

// Right returns right(s, length).
func Right[S ~string](s Value[S], length Value[int]) Expr[S] { return call[S]("right", s, length) }

// Substring returns substring(s, start, length).
func Substring[S ~string](s Value[S], start, length Value[int]) Expr[S] {
	return call[S]("substring", s, start, length)
}

// Replace returns replace(s, old, replacement).
func Replace[S ~string](s, old, replacement Value[S]) Expr[S] {
	return call[S]("replace", s, old, replacement)
}

// Split returns split(s, separator).
func Split[S ~string](s, separator Value[S]) Expr[[]S] { return call[[]S]("split", s, separator) }
