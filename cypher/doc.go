// Package cypher builds Cypher queries in Go.
//
//	p := cypher.Node("p", "Person")
//	age := cypher.Prop[int](p, "age")
//	adults := cypher.Match(p).Where(age.Gte(cypher.Arg(18)))
//	page, err := adults.Return(p).OrderBy(age.Desc()).Limit(10).Build()
//
// Every value of this package is immutable, so that it can be kept, extended in
// two ways, and shared between goroutines. A mistake that the compiler cannot see
// is reported by Build, which is the only call that returns an error. That includes a
// condition that the Go code states and the query would lose.
//
// # Steps
//
// A query starts with a function that is named after its first clause, such as
// [Match]. Each step has methods for what may follow it, and Build if the query
// may end there.
//
// # Expressions
//
// An [Expr] has the Go type of its value: an integer or float type, string, bool,
// a slice, [MapValue], [time.Time], [time.Duration], or a type such as [NodeValue]
// that stands for one of Cypher's own. An operator that suits every type is a
// method, like [Expr.Eq]; the others are functions, like [StartsWith]. [Cast] and
// [Func] are the way out when the types do not fit.
//
// [Arg] sends a Go value as a parameter. [If] and [IfSet] make a condition
// optional. [Template] and [Parse] bring in Cypher text.
package cypher
