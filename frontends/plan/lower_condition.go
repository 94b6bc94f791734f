package plan

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// A need says which values of a condition its context tells apart. EXISTS cannot
// yield null, but most contexts treat null as one of the other two values. Passing
// that down lets each operand be written once, where spelling out "is true" and
// "is null" at each level would double the text with each.
type need int8

const (
	truth     need = 1  // true or not: null may become false
	falsehood need = -1 // false or not: null may become true
	exact     need = 0
)

type lowered struct {
	expr      ast.Expr
	neverNull bool
}

// where returns an expression that is true exactly when e is, or nil if that is always. It
// may be false where e is null, so it must not be negated.
func (l *lowering) where(scope *binding, e Expr) ast.Expr {
	if e == nil {
		return nil
	}
	return lower.And(l.condition(scope, e, truth).expr)
}

func (l *lowering) condition(scope *binding, e Expr, n need) lowered {
	if isNil(e) {
		l.failf("an expression is nil")
		return lowered{&ast.Null{}, false}
	}
	switch e := e.(type) {
	case And:
		return l.logical(scope, ast.And, e, n)
	case Or:
		return l.logical(scope, ast.Or, e, n)
	case Xor:
		return l.logical(scope, ast.Xor, e, exact)
	case *Not:
		operand := l.condition(scope, e.Operand, -n)
		return lowered{negate(operand.expr), operand.neverNull}
	case *IsTrue:
		operand := l.condition(scope, e.Operand, truth)
		if operand.neverNull || n == truth {
			return operand
		}
		return lowered{ast.Func("coalesce", operand.expr, &ast.Boolean{}), true}
	case *Quantifier:
		return l.quantifier(scope, e, n, false)
	case *Compare:
		return l.compare(scope, e)
	}
	switch value := l.other(scope, e).(type) {
	case *ast.Boolean, *ast.IsNull:
		return lowered{value, true}
	default:
		return lowered{value, false}
	}
}

func (l *lowering) logical(scope *binding, op ast.Operator, conditions []Expr, n need) lowered {
	if len(conditions) == 1 {
		return l.condition(scope, conditions[0], n)
	}
	operands, neverNull := make([]ast.Expr, 0, len(conditions)), true
	for _, c := range conditions {
		operand := l.condition(scope, c, n)
		operands, neverNull = lower.AppendOperand(operands, op, operand.expr), neverNull && operand.neverNull
	}
	return lowered{ast.Join(op, operands...), neverNull}
}

func negate(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.Boolean:
		return &ast.Boolean{Value: !e.Value}
	case *ast.IsNull:
		return &ast.IsNull{Operand: e.Operand, Not: !e.Not}
	case *ast.Not:
		return e.Operand
	}
	return &ast.Not{Operand: e}
}

func (l *lowering) compare(scope *binding, c *Compare) lowered {
	if _, known := selectivities[c.Op]; !known {
		l.failf("%q is not an operator that compares", c.Op)
	}
	test := ast.Infix(l.value(scope, c.Left), c.Op, l.value(scope, c.Right))
	_, counts := c.Left.(*Count)
	_, orders := test.(*ast.Comparison)
	return lowered{test, counts && orders && isInteger(c.Right)}
}

// isInteger trusts a late value, as the only ones beside a count are typed Int.
func isInteger(e Expr) bool {
	p, ok := e.(*Param)
	if !ok || p == nil {
		return false
	}
	switch p.Value.(type) {
	case int, int64:
		return true
	}
	return lower.IsLate(p.Value)
}

// quantifier may be told that something is known to be related, and then does not ask.
func (l *lowering) quantifier(scope *binding, q *Quantifier, n need, related bool) lowered {
	l.subqueries++
	over, inner := l.step(scope, &q.Hop, q.Where != nil, nil), lowered{&ast.Boolean{Value: true}, true}
	if innerNeed := l.needOf(q.Kind, n); q.Where != nil {
		inner = l.condition(over.scope, q.Where, innerNeed)
	}
	var some ast.Expr
	if !related && (q.Kind == ast.All || q.Kind == ast.None) {
		some = over.subquery(ast.Exists, nil)
	}
	switch {
	case !inner.neverNull && (n == exact || q.Kind == ast.Single):
		return lowered{lower.And(some, l.quantify(q.Kind, over, inner.expr)), false}
	case q.Kind == ast.Single:
		return lowered{ast.Infix(over.subquery(ast.Count, inner.expr), ast.Eq, &ast.Integer{Value: 1}), true}
	case q.Kind == ast.Any:
		return lowered{over.subquery(ast.Exists, inner.orTrueIf(n == falsehood)), true}
	}
	// Both all and none ask that something is related, and that nothing offends.
	// A null offends if the answer has to be true.
	if q.Kind == ast.All {
		inner.expr = negate(inner.expr)
	}
	all := lower.AppendOperand(nil, ast.And, some)
	if !lower.IsBoolean(inner.expr, false) {
		all = append(all, &ast.Not{Operand: over.subquery(ast.Exists, inner.orTrueIf(n == truth))})
	}
	return lowered{ast.Join(ast.And, all...), true}
}

// needOf returns what a quantifier must know of each inner value.
func (l *lowering) needOf(kind ast.QuantifierKind, n need) need {
	switch kind {
	case ast.Any, ast.All:
		return n
	case ast.None:
		return -n
	case ast.Single:
	default:
		l.failf("a quantifier has the Kind %q; use ast.Any, ast.All, ast.None or ast.Single", kind)
	}
	return exact
}

// orTrueIf returns the expression, made true in place of null if nullCounts.
func (c lowered) orTrueIf(nullCounts bool) ast.Expr {
	if c.neverNull || !nullCounts {
		return c.expr
	}
	return ast.Func("coalesce", c.expr, &ast.Boolean{Value: true})
}

func (s step) subquery(kind ast.SubqueryKind, where ast.Expr) ast.Expr {
	return &ast.Subquery{Kind: kind, Query: ast.Clauses(s.match(where))}
}

// quantify keeps nulls, by listing the inner values:
//
//	single(holds IN [(p)-->(q) | q.age > $age] WHERE holds)
func (l *lowering) quantify(kind ast.QuantifierKind, over step, inner ast.Expr) ast.Expr {
	if l.element == nil {
		l.element = l.names.Variable("holds")
	}
	values := &ast.PatternComprehension{Pattern: over.pattern, Where: over.guard, Projection: inner}
	return &ast.Quantifier{Kind: kind, Variable: l.element, List: values, Predicate: l.element}
}
