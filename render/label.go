package render

import (
	"github.com/cypherkit/cypherkit/ast"
)

// labelPrecedence is 1 for |, 2 for & and :, and 3 for all else.
func labelPrecedence(e ast.LabelExpr) int {
	switch e.(type) {
	case *ast.LabelOr:
		return 1
	case *ast.LabelAnd:
		return 2
	}
	return 3
}

// labelOperand writes an operand of the current node, which has that precedence.
func (p *printer) labelOperand(e ast.LabelExpr, level int) {
	p.enclosed(e, labelPrecedence(e) <= level)
}

func (p *printer) labelOr(n *ast.LabelOr) {
	p.require(len(n.Operands) > 1, "it needs at least two operands")
	everyColon := n.Colon && !p.has(":")
	colons := 0
	for i, operand := range n.Operands {
		if i > 0 {
			p.mark("|")
			if n.Colon && (everyColon || p.written(":") || colons == 0 && i == len(n.Operands)-1) {
				p.mark(":")
				colons++
			}
		}
		p.labelOperand(operand, labelPrecedence(n))
	}
}

func (p *printer) labelAnd(n *ast.LabelAnd) {
	p.require(len(n.Operands) > 1, "it needs at least two operands")
	for i, operand := range n.Operands {
		if i > 0 && n.Colon {
			p.mark(":")
		} else if i > 0 {
			p.mark("&")
		}
		p.labelOperand(operand, labelPrecedence(n))
	}
}

func (p *printer) labelNot(n *ast.LabelNot) {
	p.mark("!")
	p.enclosed(n.Operand, labelPrecedence(n.Operand) < labelPrecedence(n))
}

func (p *printer) dynamicLabel(n *ast.DynamicLabel) {
	if p.mark("$"); n.Any {
		p.word("any")
	} else if p.written("ALL") {
		p.word("all")
	}
	p.mark("(")
	p.node(n.Value)
	p.mark(")")
}

// colonLabel writes ":Label" where the grammar takes one name.
func (p *printer) colonLabel(n *ast.Label) {
	p.require(n == nil || !n.Parenthesized(), "its label may not be in parentheses")
	p.mark(":")
	p.node(n)
}
