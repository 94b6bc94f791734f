package render

import "github.com/cypherkit/cypherkit/ast"

// after writes a keyword and an expression, unless the expression is nil.
func (p *printer) after(keyword string, e ast.Expr) {
	if e != nil {
		p.keyword(keyword)
		p.node(e)
	}
}

// part is after, for a part that starts a line of its own where the gap breaks.
func (p *printer) part(before gap, keyword string, e ast.Expr) {
	if e != nil {
		p.gap(before)
		p.after(keyword, e)
	}
}

// commas writes the nodes with a comma and the gap between them.
func commas[N ast.Node](p *printer, nodes []N, between gap) {
	for i, n := range nodes {
		if i > 0 {
			p.mark(",")
			p.gap(between)
		}
		p.node(n)
	}
}

// items writes the one or more items that follow a keyword: on its line, or else
// each on a line of its own. A lone item stays, and breaks inside.
func items[N ast.Node](p *printer, nodes []N) {
	p.require(len(nodes) > 0, "it needs at least one item")
	if len(nodes) == 1 {
		p.node(nodes[0])
		return
	}
	p.openGroup(nested)
	p.gap(line)
	commas(p, nodes, line)
	p.closeGroup()
}

// bracketed writes the nodes between two brackets.
func bracketed[N ast.Node](p *printer, open string, nodes []N, closing string, between gap) {
	p.openBracket(open)
	commas(p, nodes, between)
	p.closeBracket(closing)
}

func (p *printer) openBracket(symbol string) {
	p.mark(symbol)
	p.openGroup(nested)
	p.gap(softLine)
}

func (p *printer) closeBracket(symbol string) {
	p.closeGroupAt(softLine)
	p.mark(symbol)
}
