package dsl

import "github.com/cypherkit/cypherkit/cypher"

// A Condition is a cypher.Condition that knows its own negation. Combine conditions
// with this package's [And], [Or] and [Not], and pass the result to Where.
//
// A test of a missing property is neither true nor false, so that it fails whether
// or not it is negated. Cypher's NOT keeps that rule for a node's own property, but
// not for one over a relationship, since EXISTS is never null.
type Condition struct {
	cypher.Expr[bool]
	negation cypher.Expr[bool]
}

// Holds returns c as a Condition whose negation is NOT c.
func Holds(c cypher.Condition) Condition { return Condition{cypher.Cast[bool](c), cypher.Not(c)} }

func leftOut() Condition { return Holds(cypher.If(false, nil)) }

// Not returns the negation of c.
func Not(c Condition) Condition { return Condition{c.negation, c.Expr} }

// And is true if all of the conditions are.
func And(conditions ...Condition) Condition { return join(conditions, cypher.And, cypher.Or) }

// Or is true if one of the conditions is.
func Or(conditions ...Condition) Condition { return join(conditions, cypher.Or, cypher.And) }

// join follows De Morgan's laws, which hold in three-valued logic too.
func join(conditions []Condition, op, dual func(...cypher.Condition) cypher.Expr[bool]) Condition {
	if len(conditions) == 1 {
		return conditions[0]
	}
	holds, fails := make([]cypher.Condition, len(conditions)), make([]cypher.Condition, len(conditions))
	for i, c := range conditions {
		holds[i], fails[i] = c.Expr, c.negation
	}
	return Condition{op(holds...), dual(fails...)}
}

// onSome is true if c is true on some match, and false if it is true on none and
// false on some.
func onSome(match cypher.MatchStep, c Condition) Condition {
	some := cypher.Exists(match.Where(c))
	return Condition{some, cypher.And(cypher.Exists(match.Where(c.negation)), cypher.Not(some))}
}
