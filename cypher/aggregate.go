package cypher

import "github.com/cypherkit/cypherkit/ast"

// An Aggregate makes one value of many rows. It skips null.
type Aggregate[T any] struct{ Expr[T] }

func aggregate[T any](name string, args ...AnyValue) Aggregate[T] {
	return Aggregate[T]{call[T](name, args...)}
}

// Distinct makes the aggregate take each value once.
func (a Aggregate[T]) Distinct() Expr[T] {
	return amend(a.Expr, func(_ *builder, node *ast.Call) { node.Distinct = true })
}

// CountAll returns count(*), the number of rows.
func CountAll() Expr[int] { return Expr[int]{func(*builder) ast.Expr { return &ast.CountStar{} }} }

// Count returns count(v).
func Count(v AnyValue) Aggregate[int] { return aggregate[int]("count", v) }

// Collect returns collect(v).
func Collect[T any](v Value[T]) Aggregate[[]T] { return aggregate[[]T]("collect", v) }

// Min returns min(v).
func Min[T any](v Value[T]) Aggregate[T] { return aggregate[T]("min", v) }

// Max returns max(v).
func Max[T any](v Value[T]) Aggregate[T] { return aggregate[T]("max", v) }

// Sum returns sum(x).
func Sum[N Number](x Value[N]) Aggregate[N] { return aggregate[N]("sum", x) }

// Avg returns avg(x).
func Avg[N Number](x Value[N]) Aggregate[float64] { return aggregate[float64]("avg", x) }

// StDev returns stDev(x), for a sample.
func StDev[N Number](x Value[N]) Aggregate[float64] { return aggregate[float64]("stDev", x) }

// StDevP returns stDevP(x), for a whole population.
func StDevP[N Number](x Value[N]) Aggregate[float64] { return aggregate[float64]("stDevP", x) }

// PercentileCont returns percentileCont(x, fraction).
func PercentileCont[N Number](x Value[N], fraction Value[float64]) Aggregate[float64] {
	return aggregate[float64]("percentileCont", x, fraction)
}

// PercentileDisc returns percentileDisc(x, fraction).
func PercentileDisc[N Number](x Value[N], fraction Value[float64]) Aggregate[N] {
	return aggregate[N]("percentileDisc", x, fraction)
}
