package normalize

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// expandChainedComparisons writes each inner operand twice.
//
//	a < b < c  →  a < b AND b < c
func expandChainedComparisons(q *query) {
	q.replace(func(n ast.Node) ast.Node {
		chain, ok := n.(*ast.Comparison)
		if !ok || len(chain.Ops) == 1 || is[*ast.CaseSubject](chain.Operands[0]) ||
			slices.ContainsFunc(chain.Operands[1:len(chain.Ops)], mustStaySingle) {
			return n
		}
		links := make([]ast.Expr, len(chain.Ops))
		for i, op := range chain.Ops {
			left := chain.Operands[i]
			if i > 0 {
				left = ast.Clone(left)
			}
			links[i] = placed(ast.Infix(left, op, chain.Operands[i+1]), chain)
		}
		return ast.Join(ast.And, links...)
	})
}

// mustStaySingle reports whether two copies of e could differ, or could hold copies
// themselves: chains within chains would double at each level.
func mustStaySingle(e ast.Expr) bool {
	return contains(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Logical:
			return n.Op == ast.And
		case *ast.Comparison:
			return len(n.Ops) > 1
		}
		return varies(n)
	})
}

// mirrorComparisons leaves no > or >=, so that the side from which a comparison was
// written cannot sway the passes before [sortOperands], which picks the final one.
//
//	a > b  →  b < a
func mirrorComparisons(q *query) {
	for n := range ast.Preorder(q.root) {
		if c := mirrorable(n); c != nil && (c.Ops[0] == ast.Gt || c.Ops[0] == ast.Gte) {
			mirror(c)
		}
	}
}

// mirrorable returns n if it is one comparison whose sides may change places.
func mirrorable(n ast.Node) *ast.Comparison {
	if c, ok := n.(*ast.Comparison); ok && len(c.Ops) == 1 && !is[*ast.CaseSubject](c.Operands[0]) {
		return c
	}
	return nil
}

var mirrored = map[ast.Operator]ast.Operator{
	ast.Eq: ast.Eq, ast.Neq: ast.Neq, ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.Lte: ast.Gte, ast.Gte: ast.Lte,
}

func mirror(c *ast.Comparison) {
	slices.Reverse(c.Operands)
	c.Ops[0] = mirrored[c.Ops[0]]
}
