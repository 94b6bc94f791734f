package temporal

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// No index can serve a CASE. So a test starts with an OR that has a plain comparison for
// each type, which the planner turns into one seek for each. That OR is true wherever
// the test is, and is never false where the test is null, so it changes no result.

// A bound is an operand with <, <=, > or >=. The zero bound is an open end.
type bound struct {
	op ast.Operator
	*operand
}

func (b bound) isLower() bool { return b.op == ast.Gt || b.op == ast.Gte }

// seekEqual returns the operand of that OR for = or IN, and whether it is true only where
// the test is.
//
// Within an OR, the planner seeks no list comprehension. So a short list is spelled out, as
// [date($days[0]), date($days[1])], and a long one gives way to the range of its days.
func (p *Property) seekEqual(op ast.Operator, o *operand, k kind) (_ ast.Expr, exact bool) {
	const short = 100
	items, _ := o.as[k].([]any)
	switch {
	case k == asGiven:
	case o.isDay && k != date, len(items) > short && o.as[date] != nil:
		return p.between(k, bound{ast.Gte, o}, bound{ast.Lte, o}), false
	case o.isList && len(items) <= short:
		texts, list := p.parameter(items), &ast.List{}
		for i := range items {
			list.Items = append(list.Items, ast.Func(types[k].function, &ast.Index{Subject: texts, Index: &ast.Integer{Value: int64(i)}}))
		}
		return ast.Infix(p.Expr, op, list), true
	}
	return ast.Infix(p.Expr, op, p.value(o, k)), true
}

// seekBetween returns the OR for the first lower bound and the first upper one.
func (p *Property) seekBetween(bounds []bound) ast.Expr {
	var lower, upper bound
	for _, b := range slices.Backward(bounds) {
		if b.isLower() {
			lower = b
		} else {
			upper = b
		}
	}
	var either []ast.Expr
	for k := range kinds {
		lacks := func(b bound) bool { return b.operand != nil && b.as[k] == nil }
		if !lacks(lower) && !lacks(upper) {
			either = append(either, p.between(k, lower, upper))
		}
	}
	return ast.Join(ast.Or, either...)
}

// between returns lower <= n.at < upper, for values of one kind. It must be one chain:
// within an OR, the planner would seek by only one side of an AND.
func (p *Property) between(k kind, lower, upper bound) ast.Expr {
	if lower.operand == nil {
		op, end := p.end(k, upper)
		return ast.Infix(p.Expr, op, end)
	}
	op, start := p.end(k, lower)
	if upper.operand == nil {
		return ast.Infix(p.Expr, op, start)
	}
	mirrored := map[ast.Operator]ast.Operator{ast.Gt: ast.Lt, ast.Gte: ast.Lte}[op]
	op, end := p.end(k, upper)
	return &ast.Comparison{Operands: []ast.Expr{start, p.Expr, end}, Ops: []ast.Operator{mirrored, op}}
}

// end returns one end of a range. A list, or a day beside a date and time, ends at a
// midnight. A zoned value may be up to 18 hours from UTC, so its range is a day wider.
func (p *Property) end(k kind, b bound) (ast.Operator, ast.Expr) {
	if !b.isList && (!b.isDay || k == asGiven || k == date) {
		return b.op, p.value(b.operand, k)
	}
	op, day, wider := ast.Lt, b.last, 1
	if b.isLower() {
		op, day, wider = ast.Gte, b.first, -1
	}
	if b.op == ast.Gt || b.op == ast.Lte {
		day = day.AddDate(0, 0, 1)
	}
	text := spellDate(day)
	if k == zonedDateTime {
		text = spellDate(day.AddDate(0, 0, wider)) + "T00:00Z"
	}
	return op, ast.Func(types[k].function, p.parameter(text))
}
