package dsl

import (
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// A Condition is for [Node.Where], or for the Where of the builder. Combine conditions with
// this package's [And], [Or] and [Not].
//
// A test of a missing property is neither true nor false, so that it fails whether
// or not it is negated. Cypher's NOT keeps that rule for a node's own property, but
// not for one over a relationship, since EXISTS is never null. So a Condition knows
// its own negation.
type Condition struct {
	cypher.Expr[bool]
	negation cypher.Expr[bool]
	// planned and plannedNegation are the same two for a plan. They are nil for a test that has
	// no link in it, which is planned as a formula.
	planned, plannedNegation planner
}

// A planner returns an expression that is true where a condition is, or nil if that is left out.
type planner func(*scope) plan.Expr

// Holds returns c as a Condition whose negation is NOT c.
func Holds(c cypher.Condition) Condition {
	return Condition{Expr: cypher.Cast[bool](c), negation: cypher.Not(c)}
}

func leftOut() Condition { return Holds(cypher.If(false, nil)) }

// either returns the condition that is true where holds is, and false where fails is true.
func either(holds, fails Condition) Condition {
	return Condition{holds.Expr, fails.Expr, holds.planned, fails.planned}
}

// Not returns the negation of c.
func Not(c Condition) Condition { return Condition{c.negation, c.Expr, c.plannedNegation, c.planned} }

// IsTrue is false wherever c is not true, so that its negation also finds a missing
// property. It is for a language that has only true and false.
func IsTrue(c Condition) Condition {
	return either(c, Condition{
		Expr: cypher.Not(cypher.Coalesce(cypher.And(cypher.Lit(true), c), cypher.Lit(false))),
		planned: func(s *scope) plan.Expr {
			return &plan.Not{Operand: &plan.IsTrue{Operand: s.all(c)}}
		},
	})
}

// And is true if all of the conditions are.
func And(conditions ...Condition) Condition { return join(conditions, conjoin, disjoin) }

// Or is true if one of the conditions is. One that the request left out does not count, so
// an Or of only such is false.
func Or(conditions ...Condition) Condition { return join(conditions, disjoin, conjoin) }

// join follows De Morgan's laws, which hold in three-valued logic too.
func join(operands []Condition, op, dual func([]Condition) Condition) Condition {
	if len(operands) == 1 {
		return operands[0]
	}
	same := func(c Condition) Condition { return c }
	return either(op(conditions(operands, same)), dual(conditions(operands, Not)))
}

// conjoin returns an AND with no negation. As in the builder, it is left out if all of its
// operands are.
func conjoin(operands []Condition) Condition {
	return Condition{Expr: cypher.And(forBuilder(operands)...), planned: func(s *scope) plan.Expr {
		if all := s.all(operands...); len(all) > 0 || len(operands) == 0 {
			s.context.leftOut = s.context.leftOut || len(all) == 0
			return all
		}
		return nil
	}}
}

func disjoin(operands []Condition) Condition {
	return Condition{Expr: cypher.Or(forBuilder(operands)...), planned: func(s *scope) plan.Expr { return plan.Or(s.all(operands...)) }}
}

func forBuilder(conditions []Condition) []cypher.Condition {
	all := make([]cypher.Condition, len(conditions))
	for i, c := range conditions {
		all[i] = c.Expr
	}
	return all
}
