package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/layout"
)

// A barRule says which bars the expression being read leaves to the construct
// around it. In [x IN xs WHERE x:A|B | x.name], the first bar joins two labels and
// the last starts the projection. The rule ends at the next bracket.
type barRule struct {
	all  bool
	last place
}

// joinsAlternatives reports whether the next token is a bar between two labels or
// two types.
func (p *parser) joinsAlternatives() bool {
	if p.symbol != "|" || p.bars.all || p.bars.last == p.at {
		return false
	}
	if p.bars.last == 0 {
		return true
	}
	after := p.peek(2) // in x:A | x:B|C and x:A | x.flag, the projection has begun
	return !p.isName(p.at+1) || after != ":" && after != "." && after != "{"
}

// labelExpr = labelAnd { "|" [ ":" ] labelAnd }
func (p *parser) labelExpr() ast.LabelExpr {
	outer := p.bars
	p.bars = barRule{}
	e := p.labelOr()
	p.bars = outer
	return e
}

func (p *parser) labelOr() ast.LabelExpr {
	from := p.at
	first := p.labelAnd()
	if !p.joinsAlternatives() {
		return first
	}
	n := &ast.LabelOr{Operands: []ast.LabelExpr{first}}
	for p.joinsAlternatives() {
		p.next()
		n.Colon = p.accept(":") || n.Colon
		n.Operands = append(n.Operands, p.labelAnd())
	}
	n.Layout = p.claim(from)
	return n
}

// labelAnd = labelNot { "&" labelNot } | labelNot { ":" labelNot }
func (p *parser) labelAnd() ast.LabelExpr {
	from := p.at
	first := p.labelNot()
	if p.symbol != "&" && p.symbol != ":" {
		return first
	}
	n := &ast.LabelAnd{Colon: p.symbol == ":"}
	n.Operands = separated(p, p.symbol, first, (*parser).labelNot)
	if p.symbol == "&" || p.symbol == ":" {
		p.failf(p.at, `labels cannot be joined by both ":" and "&"; use "&" throughout`)
	}
	n.Layout = p.claim(from)
	return n
}

// labelNot = "!" labelNot | "%" | "(" labelExpr ")" | plainLabel
func (p *parser) labelNot() ast.LabelExpr {
	switch from := p.at; {
	case p.accept("%"):
		return &ast.AnyLabel{Layout: p.claim(from)}
	case p.accept("!"):
		p.enter()
		n := &ast.LabelNot{Operand: p.labelNot(), Layout: p.claim(from)}
		p.leave()
		return n
	case p.symbol == "(":
		p.enter()
		n := parenthesized(p, (*parser).labelExpr)
		p.leave()
		return n
	}
	return p.plainLabel()
}

// parenthesized reads a node in parentheses, which become part of its layout.
func parenthesized[N ast.Node](p *parser, inner func(*parser) N) N {
	open := p.at
	p.moveTo(open + 1)
	n := inner(p)
	if p.symbol != ")" {
		p.expected(`an operator or ")"`, commonKeywords...)
	}
	l := ast.LayoutOf(n)
	*l = ast.Layout(p.sheet.Wrap(layout.Ref(*l), open, p.at))
	p.moveTo(p.at + 1)
	return n
}

// plainLabel = label | "$" [ all | any ] "(" expr ")"
func (p *parser) plainLabel() ast.LabelExpr {
	from := p.at
	if !p.accept("$") {
		return p.label()
	}
	n := &ast.DynamicLabel{Any: !p.accept("ALL") && p.accept("ANY")}
	if !p.accept("(") {
		p.failf(from, "a parameter cannot be a label or a type as it is; write $($name)")
	}
	n.Value = p.expr()
	p.expect(")")
	n.Layout = p.claim(from)
	return n
}

func (p *parser) label() *ast.Label {
	if !p.isName(p.at) {
		p.expected("a label or a relationship type")
	}
	return &ast.Label{Name: p.name(), Layout: p.claimLast()}
}

func (p *parser) colonLabel() *ast.Label {
	p.expect(":")
	return p.label()
}
