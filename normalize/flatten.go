package normalize

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// flatten removes the parentheses that nest a chain in one of its own kind.
// Arithmetic is not associative, so only those on its left go.
//
//	a AND (b AND c)  →  a AND b AND c
//	(a + b) - c      →  a + b - c
func flatten(q *query) {
	for n := range ast.Preorder(q.root) {
		switch n := n.(type) {
		case *ast.Logical:
			n.Operands = gather(nil, n.Operands, func(e ast.Expr) []ast.Expr {
				if inner, ok := e.(*ast.Logical); ok && inner.Op == n.Op {
					return inner.Operands
				}
				return nil
			})
		case *ast.LabelAnd:
			n.Operands = gather(nil, n.Operands, func(e ast.LabelExpr) []ast.LabelExpr {
				if inner, ok := e.(*ast.LabelAnd); ok {
					return inner.Operands
				}
				return nil
			})
		case *ast.LabelOr:
			n.Operands = gather(nil, n.Operands, func(e ast.LabelExpr) []ast.LabelExpr {
				if inner, ok := e.(*ast.LabelOr); ok {
					return inner.Operands
				}
				return nil
			})
		case *ast.Arithmetic:
			n.Operands, n.Ops = leftChain(n)
		}
	}
}

// gather appends the operands to flat, each replaced by its parts if it has any.
func gather[N ast.Node](flat, operands []N, parts func(N) []N) []N {
	for _, operand := range operands {
		if inner := parts(operand); inner != nil {
			flat = gather(flat, inner, parts)
		} else {
			flat = append(flat, operand)
		}
	}
	return flat
}

var levels = [][]ast.Operator{{ast.Plus, ast.Minus, ast.Concat}, {ast.Times, ast.Divide, ast.Modulo}, {ast.Power}}

func level(a *ast.Arithmetic) int {
	return slices.IndexFunc(levels, func(ops []ast.Operator) bool { return slices.Contains(ops, a.Ops[0]) })
}

func leftChain(a *ast.Arithmetic) ([]ast.Expr, []ast.Operator) {
	left, ok := a.Operands[0].(*ast.Arithmetic)
	if !ok || level(left) != level(a) {
		return slices.Clip(a.Operands), slices.Clip(a.Ops)
	}
	operands, ops := leftChain(left)
	return append(operands, a.Operands[1:]...), append(ops, a.Ops...)
}
