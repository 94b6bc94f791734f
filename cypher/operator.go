package cypher

import (
	"slices"
	"time"

	"github.com/cypherkit/cypherkit/ast"
)

// Number is the Go types that stand for Cypher's integers and floats.
type Number interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~float32 | ~float64
}

// Instant is the types that a duration can be added to.
type Instant interface {
	time.Time | DateValue | TimeValue | LocalTimeValue | LocalDateTimeValue
}

// Eq returns e = other.
func (e Expr[T]) Eq(other Value[T]) Expr[bool] { return test(e, ast.Eq, other) }

// Neq returns e <> other.
func (e Expr[T]) Neq(other Value[T]) Expr[bool] { return test(e, ast.Neq, other) }

// Lt returns e < other.
func (e Expr[T]) Lt(other Value[T]) Expr[bool] { return test(e, ast.Lt, other) }

// Lte returns e <= other.
func (e Expr[T]) Lte(other Value[T]) Expr[bool] { return test(e, ast.Lte, other) }

// Gt returns e > other.
func (e Expr[T]) Gt(other Value[T]) Expr[bool] { return test(e, ast.Gt, other) }

// Gte returns e >= other.
func (e Expr[T]) Gte(other Value[T]) Expr[bool] { return test(e, ast.Gte, other) }

// In returns e IN list.
func (e Expr[T]) In(list Value[[]T]) Expr[bool] { return test(e, ast.In, list) }

// IsNull returns e IS NULL.
func (e Expr[T]) IsNull() Expr[bool] { return isNull(e, false) }

// IsNotNull returns e IS NOT NULL.
func (e Expr[T]) IsNotNull() Expr[bool] { return isNull(e, true) }

// StartsWith returns s STARTS WITH prefix.
func StartsWith[S ~string](s, prefix Value[S]) Expr[bool] { return test(s, ast.StartsWith, prefix) }

// EndsWith returns s ENDS WITH suffix.
func EndsWith[S ~string](s, suffix Value[S]) Expr[bool] { return test(s, ast.EndsWith, suffix) }

// Contains returns s CONTAINS part.
func Contains[S ~string](s, part Value[S]) Expr[bool] { return test(s, ast.Contains, part) }

// Matches returns s =~ regexp, which is true if the whole string matches.
func Matches[S ~string](s Value[S], regexp Value[string]) Expr[bool] {
	return test(s, ast.Matches, regexp)
}

// IsTyped returns v IS :: t.
func IsTyped(v AnyValue, t ast.TypeName) Expr[bool] {
	return Expr[bool]{func(b *builder) ast.Expr {
		return &ast.IsTyped{Operand: b.expr(v), Type: &ast.NamedType{Name: t}}
	}}
}

func test(left AnyValue, op ast.Operator, right AnyValue) Expr[bool] {
	return Expr[bool]{func(b *builder) ast.Expr {
		l, r := b.expr(left), b.expr(right)
		suggestName(r, topic(l))
		suggestName(l, topic(r))
		return ast.Infix(l, op, r)
	}}
}

func isNull(v AnyValue, not bool) Expr[bool] {
	return Expr[bool]{func(b *builder) ast.Expr { return &ast.IsNull{Operand: b.expr(v), Not: not} }}
}

// Add returns x + y.
func Add[N Number](x, y Value[N]) Expr[N] { return arithmetic[N](x, ast.Plus, y) }

// Sub returns x - y.
func Sub[N Number](x, y Value[N]) Expr[N] { return arithmetic[N](x, ast.Minus, y) }

// Mul returns x * y.
func Mul[N Number](x, y Value[N]) Expr[N] { return arithmetic[N](x, ast.Times, y) }

// Div returns x / y, which for integers drops the fraction.
func Div[N Number](x, y Value[N]) Expr[N] { return arithmetic[N](x, ast.Divide, y) }

// Mod returns x % y.
func Mod[N Number](x, y Value[N]) Expr[N] { return arithmetic[N](x, ast.Modulo, y) }

// Pow returns x ^ y.
func Pow[N, M Number](x Value[N], y Value[M]) Expr[float64] {
	return arithmetic[float64](x, ast.Power, y)
}

// Neg returns -x.
func Neg[N Number](x Value[N]) Expr[N] {
	return Expr[N]{func(b *builder) ast.Expr { return &ast.Unary{Op: ast.Minus, Operand: b.expr(x)} }}
}

// AddDuration returns t + d.
func AddDuration[T Instant](t Value[T], d Value[time.Duration]) Expr[T] {
	return arithmetic[T](t, ast.Plus, d)
}

// SubDuration returns t - d.
func SubDuration[T Instant](t Value[T], d Value[time.Duration]) Expr[T] {
	return arithmetic[T](t, ast.Minus, d)
}

// Concat joins strings, with +.
func Concat[S ~string](first, second Value[S], more ...Value[S]) Expr[S] {
	joined := arithmetic[S](first, ast.Plus, second)
	for _, next := range more {
		joined = arithmetic[S](joined, ast.Plus, next)
	}
	return joined
}

// ConcatLists joins two lists, with +.
func ConcatLists[T any](first, second Value[[]T]) Expr[[]T] {
	return arithmetic[[]T](first, ast.Plus, second)
}

// levels lists the operators that one [ast.Arithmetic] may hold together.
var levels = [][]ast.Operator{{ast.Plus, ast.Minus}, {ast.Times, ast.Divide, ast.Modulo}}

// arithmetic extends a chain on its left, so that a sum made in a loop is flat.
func arithmetic[T any](left AnyValue, op ast.Operator, right AnyValue) Expr[T] {
	return Expr[T]{func(b *builder) ast.Expr {
		l, r := b.expr(left), b.expr(right)
		if chain, ok := l.(*ast.Arithmetic); ok && built(chain) && len(chain.Ops) > 0 {
			for _, level := range levels {
				if slices.Contains(level, op) && slices.Contains(level, chain.Ops[0]) {
					chain.Operands, chain.Ops = append(chain.Operands, r), append(chain.Ops, op)
					return chain
				}
			}
		}
		return ast.Infix(l, op, r)
	}}
}

// built reports whether n has no spelling of its own that a change would disturb.
func built(n ast.Node) bool { return *ast.LayoutOf(n) == ast.Layout{} }
