package cypher

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// A Condition is an expression that is true, false or null.
type Condition = Value[bool]

// If returns c if ok is true, and else a condition that is left out: Where, [And],
// [Or] and [Xor] skip it, and [Not] of it is left out too.
//
// A condition that is left out lets more rows through. So Build refuses a query
// that may write if it has one, or a Where, And, Or or Xor with no conditions.
func If(ok bool, c Condition) Expr[bool] {
	if ok {
		return Cast[bool](c)
	}
	return Expr[bool]{func(b *builder) ast.Expr {
		b.noteEmpty()
		return nil
	}}
}

// IfSet returns test(Arg(*value)), or is left out, as by [If], if value is nil.
//
//	cypher.IfSet(form.MinAge, age.Gte)
func IfSet[T any](value *T, test func(Value[T]) Expr[bool]) Expr[bool] {
	switch {
	case test == nil:
		return Expr[bool]{}
	case value == nil:
		return If(false, nil)
	}
	return test(Arg(*value))
}

// And is true if all of the conditions are, and so if there are none. If there are
// some and all are left out, so is the result.
func And(conditions ...Condition) Expr[bool] { return logical(ast.And, conditions) }

// Or is true if one of the conditions is. With none, or all left out, it is false:
// an empty list of permissions permits nothing.
func Or(conditions ...Condition) Expr[bool] { return logical(ast.Or, conditions) }

// Xor is true if an odd number of the conditions are.
func Xor(conditions ...Condition) Expr[bool] { return logical(ast.Xor, conditions) }

// Not returns NOT c.
func Not(c Condition) Expr[bool] {
	return Expr[bool]{func(b *builder) ast.Expr {
		if operand := b.optional(c); operand != nil {
			return &ast.Not{Operand: operand}
		}
		return nil
	}}
}

func logical(op ast.Operator, conditions []Condition) Expr[bool] {
	own := slices.Clone(conditions)
	return Expr[bool]{func(b *builder) ast.Expr {
		joined := b.join(nil, op, own)
		if joined == nil && (op != ast.And || len(own) == 0) {
			return ast.Join(op)
		}
		return joined
	}}
}

// where adds conditions to a predicate. Either the predicate or the result may be
// nil.
func (b *builder) where(predicate ast.Expr, conditions []Condition) ast.Expr {
	return b.join(predicate, ast.And, conditions)
}

// narrowing is where for conditions that a caller need not give.
func (b *builder) narrowing(conditions []Condition) ast.Expr {
	if len(conditions) == 0 {
		return nil
	}
	return b.where(nil, conditions)
}

// join keeps a chain flat, even one that was made an operand at a time.
func (b *builder) join(joined ast.Expr, op ast.Operator, conditions []Condition) ast.Expr {
	if len(conditions) == 0 {
		b.noteEmpty()
	}
	for _, c := range conditions {
		operand := b.optional(c)
		chain, isChain := joined.(*ast.Logical)
		switch {
		case operand == nil:
		case joined == nil:
			joined = operand
		case isChain && chain.Op == op && built(chain):
			chain.Operands = append(chain.Operands, operand)
		default:
			joined = ast.Infix(joined, op, operand)
		}
	}
	return joined
}

func (b *builder) noteEmpty() {
	if b.emptyIn == "" {
		b.emptyIn = b.keyword
	}
}

// A CaseExpr is a CASE that may take more arms. Its value is null if no arm fits.
type CaseExpr[W, T any] struct{ Expr[T] }

// When starts a CASE that picks the value of the first condition that is true.
func When[T any](c Condition, then Value[T]) CaseExpr[bool, T] {
	start := Expr[T]{func(*builder) ast.Expr { return &ast.Case{} }}
	return CaseExpr[bool, T]{start}.When(c, then)
}

// Case starts a CASE that picks the value of the first arm that equals the subject.
func Case[W, T any](subject, when Value[W], then Value[T]) CaseExpr[W, T] {
	start := Expr[T]{func(b *builder) ast.Expr { return &ast.Case{Subject: b.expr(subject)} }}
	return CaseExpr[W, T]{start}.When(when, then)
}

// When adds an arm.
func (c CaseExpr[W, T]) When(when Value[W], then Value[T]) CaseExpr[W, T] {
	return CaseExpr[W, T]{amend(c.Expr, func(b *builder, node *ast.Case) {
		node.Arms = append(node.Arms, &ast.CaseArm{Whens: []ast.Expr{b.expr(when)}, Then: b.expr(then)})
	})}
}

// Else gives the value for when no arm fits.
func (c CaseExpr[W, T]) Else(otherwise Value[T]) Expr[T] {
	return amend(c.Expr, func(b *builder, node *ast.Case) { node.Else = b.expr(otherwise) })
}

// amend returns e with a change to its node, which is an N unless e is zero.
func amend[T any, N ast.Expr](e Expr[T], change func(*builder, N)) Expr[T] {
	return Expr[T]{func(b *builder) ast.Expr {
		made := b.expr(e)
		if node, ok := made.(N); ok {
			change(b, node)
		} else {
			b.zero("expression")
		}
		return made
	}}
}
