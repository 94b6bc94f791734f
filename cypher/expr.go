package cypher

import (
	"github.com/cypherkit/cypherkit/ast"
)

// An Expr is an expression whose value is a T, or null. The zero Expr is a mistake,
// which Build reports.
type Expr[T any] struct {
	// build returns nil for a condition that is left out.
	build func(*builder) ast.Expr
}

// AnyValue is an expression of any type.
type AnyValue interface {
	Item
	expr(*builder) ast.Expr
}

// A Value is an expression of type T: an [Expr], or a type that embeds one, such as
// [Property] or [NodePattern].
type Value[T any] interface {
	AnyValue
	hasType() T
}

// AnyVariable is a variable of any type.
type AnyVariable interface {
	AnyValue
	isVariable()
}

// A Variable is a variable of type T: an [Ident], a [NodePattern] or a [RelPattern].
type Variable[T any] interface {
	Value[T]
	AnyVariable
}

// Types for an [Expr], where Go has none that matches Cypher's. A ZONED DATETIME is
// a [time.Time], and a DURATION a [time.Duration].
type (
	// NodeValue is the type of a node.
	NodeValue struct{}
	// RelValue is the type of a relationship.
	RelValue struct{}
	// PathValue is the type of a path.
	PathValue struct{}
	// MapValue is the type of a map.
	MapValue = map[string]any
	// PointValue is the type of a point.
	PointValue struct{}
	// DateValue is the type of a date.
	DateValue struct{}
	// TimeValue is the type of a time of day with an offset.
	TimeValue struct{}
	// LocalTimeValue is the type of a time of day with no zone.
	LocalTimeValue struct{}
	// LocalDateTimeValue is the type of a date and time with no zone.
	LocalDateTimeValue struct{}
)

func (Expr[T]) hasType() (zero T) { return zero }

func (e Expr[T]) expr(b *builder) ast.Expr {
	if e.build == nil {
		b.zero("expression")
		return &ast.Null{}
	}
	return e.build(b)
}

// optional makes an expression, or returns nil for a condition that is left out.
func (b *builder) optional(v AnyValue) ast.Expr {
	if v == nil {
		v = Expr[any]{}
	}
	return v.expr(b)
}

func (b *builder) expr(v AnyValue) ast.Expr {
	e := b.optional(v)
	if e == nil {
		b.fail("%s needs a value where an optional condition is left out", b.keyword)
		return &ast.Null{}
	}
	return e
}

func (b *builder) variable(v AnyVariable) *ast.Variable {
	if variable, ok := b.expr(v).(*ast.Variable); ok {
		return variable
	}
	b.zero("variable")
	return &ast.Variable{}
}

// An Ident is a variable that no pattern describes: one that UNWIND, WITH or a
// comprehension binds, say.
type Ident[T any] struct{ Expr[T] }

func (Ident[T]) isVariable() {}

// Var returns the variable with that name.
func Var[T any](name string) Ident[T] {
	return Ident[T]{Expr[T]{func(b *builder) ast.Expr { return b.named(name) }}}
}

func (b *builder) named(name string) *ast.Variable {
	if name == "" {
		b.fail("%s refers to a variable, node or relationship that has no name", b.keyword)
	}
	return ast.Var(name)
}

// A Property is an expression that can also be set, with [Property.To], or removed.
type Property[T any] struct{ Expr[T] }

// Prop returns subject.key: a property, an entry of a map, or a component of a
// temporal value or a point.
func Prop[T any](subject AnyValue, key string) Property[T] {
	return Property[T]{Expr[T]{func(b *builder) ast.Expr { return ast.Prop(b.expr(subject), key) }}}
}

// DynamicProp returns subject[key], whose key is known only when the query runs.
func DynamicProp[T any](subject AnyValue, key Value[string]) Property[T] {
	return Property[T]{index[T](subject, key)}
}

func index[T any](subject, at AnyValue) Expr[T] {
	return Expr[T]{func(b *builder) ast.Expr { return &ast.Index{Subject: b.expr(subject), Index: b.expr(at)} }}
}

// Cast tells the compiler that v is a T. It changes nothing in the query, unlike
// [ToInteger] and its kin. Cast[any] makes an expression untyped.
func Cast[T any](v AnyValue) Expr[T] {
	return Expr[T]{func(b *builder) ast.Expr { return b.optional(v) }}
}

// Null returns the missing value. To test for it, use [Expr.IsNull].
func Null[T any]() Expr[T] { return Expr[T]{func(*builder) ast.Expr { return &ast.Null{} }} }
