package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

// return = RETURN projection
func (p *parser) returnClause() *ast.Return {
	n, from := &ast.Return{}, p.at
	p.next()
	p.projection(&n.Projection)
	n.Layout = p.claim(from)
	return n
}

// with = WITH projection [ WHERE expr ]
func (p *parser) with() *ast.With {
	n, from := &ast.With{}, p.at
	p.next()
	p.projection(&n.Projection)
	n.Where = p.exprAfter("WHERE")
	n.Layout = p.claim(from)
	return n
}

// projection = modifier ( "*" | item ) { "," item } [ groupBy ] page
func (p *parser) projection(n *ast.Projection) {
	n.Distinct = p.modifier()
	if n.Star = p.accept("*"); !n.Star || p.accept(",") {
		n.Items = commas(p, (*parser).item)
	}
	if p.symbol == "GROUP" {
		n.GroupBy = p.groupBy()
	}
	n.OrderBy, n.Skip, n.Limit = p.page()
}

// modifier = [ DISTINCT | ALL ]
func (p *parser) modifier() (distinct bool) {
	if (p.symbol == "DISTINCT" || p.symbol == "ALL") && p.isModifier() {
		distinct = p.symbol == "DISTINCT"
		p.next()
	}
	return distinct
}

// item = expr [ AS variable ]
func (p *parser) item() *ast.Item {
	from := p.at
	n := &ast.Item{Value: p.expr()}
	if p.symbol == "AS" {
		n.Alias = p.alias()
	}
	n.Layout = p.claim(from)
	return n
}

// alias = AS variable
func (p *parser) alias() *ast.Variable {
	p.expect("AS")
	return p.variable()
}

// groupBy = GROUP BY ( "(" ")" | ALL | expr { "," expr } )
func (p *parser) groupBy() *ast.GroupBy {
	n, from := &ast.GroupBy{}, p.at
	p.expect("GROUP", "BY")
	switch next := p.peek(1); {
	case !p.isPattern(p.at) && p.acceptAll("(", ")"):
	case p.symbol == "ALL" && next != "(" && next != "." && next != ",":
		p.next()
		n.All = true
	default:
		n.Keys = commas(p, (*parser).expr)
	}
	n.Layout = p.claim(from)
	return n
}

// paging = page, as a clause
func (p *parser) paging() *ast.Paging {
	n, from := &ast.Paging{}, p.at
	n.OrderBy, n.Skip, n.Limit = p.page()
	n.Layout = p.claim(from)
	return n
}

// page = [ ORDER BY sortKey { "," sortKey } ] [ ( SKIP | OFFSET ) expr ] [ LIMIT expr ]
func (p *parser) page() (orderBy []*ast.SortKey, skip, limit ast.Expr) {
	if p.accept("ORDER") {
		p.expect("BY")
		orderBy = commas(p, (*parser).sortKey)
	}
	if p.acceptAny(grammar.Skip) {
		skip = p.expr()
	}
	return orderBy, skip, p.exprAfter("LIMIT")
}

// sortKey = expr [ ASC | DESC ]
func (p *parser) sortKey() *ast.SortKey {
	from := p.at
	n := &ast.SortKey{Value: p.expr()}
	n.Descending = !p.acceptAny(grammar.Ascending) && p.acceptAny(grammar.Descending)
	n.Layout = p.claim(from)
	return n
}
