package render

import (
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

// operator writes an operator, which must have that precedence.
func (p *printer) operator(op ast.Operator, level grammar.Precedence) {
	if grammar.Infix(op) != level || level == grammar.Lowest {
		p.failf("%q is not an operator that it can have here", op)
	}
	first, second, twoWords := strings.Cut(string(op), " ")
	if c := p.find(""); c.Symbol() == first {
		p.spelt(c, first)
	} else {
		p.token(c, first)
	}
	if twoWords {
		p.keyword(second)
	}
}

func (p *printer) logical(n *ast.Logical) {
	p.require(len(n.Operands) > 1, "it needs at least two operands")
	level := min(grammar.Infix(n.Op), grammar.And)
	p.openGroup(hanging)
	for i, operand := range n.Operands {
		if i > 0 {
			p.gap(line)
			p.operator(n.Op, level)
			p.gap(space)
		}
		p.operand(operand, level+1)
	}
	p.closeGroup()
}

func (p *printer) arithmetic(n *ast.Arithmetic) {
	p.chain(n.Operands, n.Ops, min(max(grammar.Of(n), grammar.Sum), grammar.Power))
}

// chain writes operands with operators of one precedence between them.
func (p *printer) chain(operands []ast.Expr, ops []ast.Operator, level grammar.Precedence) {
	p.require(len(ops) > 0 && len(operands) == len(ops)+1, "it needs two operands or more, and an operator between each two")
	p.openGroup(nested)
	p.operand(operands[0], level+1)
	checked, changed := false, false
	for i, op := range ops {
		afterParenthesis := p.last == ")"
		p.gap(fill)
		p.operator(op, level)
		p.gap(space)
		// (a) - [b] - (c) and (a) < --(b) would read as patterns.
		risky := afterParenthesis && (op == ast.Minus || op == ast.Lt) && startsWith(operands[i+1], continuesArrow)
		if risky && !checked {
			checked, changed = true, !whollyWritten(p.current)
		}
		if risky && changed {
			p.enclosed(operands[i+1], true)
		} else {
			p.operand(operands[i+1], level+1)
		}
	}
	p.closeGroup()
}

func (p *printer) not(n *ast.Not) {
	p.mark("NOT")
	p.gap(space)
	p.operand(n.Operand, grammar.Not)
}

func (p *printer) unary(n *ast.Unary) {
	p.require(n.Op == ast.Plus || n.Op == ast.Minus, "its operator must be + or -")
	p.operator(n.Op, grammar.Sum)
	if n.Op == ast.Minus && startsWith(n.Operand, isUnsignedNumber) {
		p.enclosed(n.Operand, true)
		return
	}
	if startsWith(n.Operand, isSigned) {
		p.gap(space)
	}
	p.chained(n.Operand, grammar.Sign)
}

func isSigned(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Integer:
		return e.Value < 0
	case *ast.Float:
		return e.Value < 0
	}
	return false
}

func (p *printer) binary(n *ast.Binary) {
	p.openGroup(nested)
	p.chained(n.Left, grammar.Predicate)
	p.gap(fill)
	p.operator(n.Op, grammar.Predicate)
	p.gap(space)
	p.operand(n.Right, grammar.Sum)
	p.closeGroup()
}

// is writes "operand IS" or "operand IS NOT".
func (p *printer) is(operand ast.Expr, not bool) {
	p.chained(operand, grammar.Predicate)
	p.keyword("IS")
	p.keywordIf(not, "NOT")
}

func (p *printer) isNull(n *ast.IsNull) {
	p.is(n.Operand, n.Not)
	p.mark("NULL")
}

func (p *printer) isTyped(n *ast.IsTyped) {
	if p.chained(n.Operand, grammar.Predicate); n.Not {
		p.phrase(grammar.IsNotTyped)
	} else {
		p.phrase(grammar.IsTyped)
	}
	p.node(n.Type)
}

func (p *printer) isNormalized(n *ast.IsNormalized) {
	p.is(n.Operand, n.Not)
	optionalChoice(p, grammar.NormalForms, n.Form)
	p.mark("NORMALIZED")
}

func (p *printer) hasLabels(n *ast.HasLabels) {
	p.require(n.Is || !n.Not && !n.Labeled, "Not and Labeled need Is")
	if n.Is {
		p.is(n.Operand, n.Not)
		p.keywordIf(n.Labeled, "LABELED")
	} else {
		if inner, ok := n.Operand.(*ast.HasLabels); ok && inner != nil {
			p.enclosed(inner, true)
		} else {
			p.operand(n.Operand, grammar.Postfix)
		}
		p.mark(":")
	}
	p.node(n.Labels)
}

func (p *printer) property(n *ast.Property) {
	p.operand(n.Subject, grammar.Postfix)
	p.mark(".")
	p.name(n.Key, nil)
}

func (p *printer) index(n *ast.Index) {
	p.operand(n.Subject, grammar.Postfix)
	p.mark("[")
	p.node(n.Index)
	p.mark("]")
}

func (p *printer) slice(n *ast.Slice) {
	p.operand(n.Subject, grammar.Postfix)
	if p.mark("["); n.From != nil {
		p.node(n.From)
	}
	if p.mark(".."); n.To != nil {
		p.node(n.To)
	}
	p.mark("]")
}
