package scope

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

func (r *resolver) operation(e ast.Expr) builtin.Type {
	switch e := e.(type) {
	case *ast.Property:
		r.property(e)
		return builtin.Any
	case *ast.Index:
		r.expect(e.Subject, builtin.List|hasProperties)
		r.expr(e.Index)
		return builtin.Any
	case *ast.Slice:
		list := r.expect(e.Subject, builtin.List)
		r.exprs(e.From, e.To)
		return builtin.ListOf(list.Element())
	case *ast.Arithmetic:
		return r.arithmetic(e)
	case *ast.Unary:
		return r.expect(e.Operand, quantity) & quantity
	case *ast.Logical:
		for _, operand := range e.Operands {
			r.predicate(operand)
		}
	case *ast.Not:
		r.predicate(e.Operand)
	case *ast.Comparison:
		r.comparison(e)
	case *ast.Binary:
		r.expr(e.Left)
		if e.Op == ast.In {
			r.expect(e.Right, builtin.List)
		} else {
			r.expr(e.Right)
		}
	case *ast.IsNull:
		r.expr(e.Operand)
	case *ast.IsTyped:
		r.expr(e.Operand)
	case *ast.IsNormalized:
		r.expr(e.Operand)
	case *ast.HasLabels:
		r.expect(e.Operand, builtin.Entity)
		r.labels(e.Labels)
	default:
		return r.function(e)
	}
	return builtin.Boolean
}

func (r *resolver) property(p *ast.Property) {
	before := len(r.loose)
	r.expect(p.Subject, hasProperties)
	if len(r.loose) > before && p.Subject == ast.Expr(r.loose[before].variable) {
		r.loose[before].property = p
	}
}

// quantity is what every arithmetic operator takes. Plus takes more.
const quantity = builtin.Number | builtin.Other

func (r *resolver) arithmetic(a *ast.Arithmetic) builtin.Type {
	result := builtin.Any
	for i, operand := range a.Operands {
		op := ast.Plus
		if j := max(i-1, 0); j < len(a.Ops) {
			op = a.Ops[j]
		}
		joins := op == ast.Plus || op == ast.Concat
		wanted := quantity
		if joins {
			wanted = builtin.Any
		}
		if typ := r.expect(operand, wanted); i == 0 {
			result = typ
		} else {
			result = resultOf(result, joins, typ)
		}
	}
	return result
}

func resultOf(left builtin.Type, joins bool, right builtin.Type) builtin.Type {
	switch both := left | right; {
	case both.Is(builtin.Number):
		return builtin.Number
	case !joins:
		return quantity
	case left.Is(builtin.List), right.Is(builtin.List):
		return builtin.List
	case both.Is(scalar) && (left == builtin.String || right == builtin.String):
		return builtin.String
	}
	return builtin.Any
}

func (r *resolver) comparison(c *ast.Comparison) {
	var left builtin.Type
	for i, operand := range c.Operands {
		right := r.expr(operand)
		if i > 0 && i <= len(c.Ops) {
			r.checkComparable(c, i-1, left, right)
		}
		left = right
	}
}

// checkComparable warns if the comparison at index i has one result whatever the
// values are.
func (r *resolver) checkComparable(c *ast.Comparison, i int, left, right builtin.Type) {
	_, leftNull := c.Operands[i].(*ast.Null)
	_, rightNull := c.Operands[i+1].(*ast.Null)
	op := c.Ops[i]
	equality := op == ast.Eq || op == ast.Neq || op == ast.BangEq
	switch {
	case leftNull || rightNull:
		advice := "IS NOT NULL"
		if op == ast.Eq {
			advice = "IS NULL"
		}
		r.warnf(c, "a comparison with null is never true; did you mean %s?", advice)
	case equality && (left.Is(builtin.List) && right.Is(scalar) || right.Is(builtin.List) && left.Is(scalar)):
		r.warnf(c, "a list never equals a single value; to test membership, use IN")
	}
}
