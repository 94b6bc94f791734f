package parse

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// query = { definition } step { NEXT step }
func (p *parser) query() ast.Query {
	from := p.at
	var definitions []*ast.Definition
	for p.symbol == "DEFINE" {
		definitions = append(definitions, p.definition())
	}
	start := p.at
	q := p.step()
	if p.symbol == "NEXT" {
		q = &ast.Next{Queries: separated(p, "NEXT", q, (*parser).step), Layout: p.claim(start)}
	}
	if definitions != nil {
		q = &ast.Define{Definitions: definitions, Query: q, Layout: p.claim(from)}
	}
	return q
}

// bracedQuery = "{" query "}"
func (p *parser) bracedQuery() ast.Query {
	p.enter()
	p.expect("{")
	q := p.query()
	p.closeQuery("}")
	p.leave()
	return q
}

func (p *parser) closeQuery(bracket string) {
	if !p.accept(bracket) {
		p.expected(`an operator, a clause or "`+bracket+`"`, commonKeywords...)
	}
}

// step = conditional | operand { UNION [ ALL | DISTINCT ] operand }
func (p *parser) step() ast.Query {
	if p.symbol == "WHEN" {
		return p.conditional()
	}
	from := p.at
	first := p.queryOperand()
	if p.symbol != "UNION" {
		return first
	}
	n := &ast.Union{All: p.peek(1) == "ALL", Queries: []ast.Query{first}}
	for p.accept("UNION") {
		if n.All != (p.symbol == "ALL") {
			p.failf(p.at-1, "one query cannot mix UNION and UNION ALL")
		}
		if !p.accept("ALL") {
			p.accept("DISTINCT")
		}
		n.Queries = append(n.Queries, p.queryOperand())
	}
	n.Layout = p.claim(from)
	return n
}

// conditional = WHEN expr THEN operand { WHEN expr THEN operand } [ ELSE operand ]
func (p *parser) conditional() *ast.Conditional {
	n, from := &ast.Conditional{}, p.at
	for start := p.at; p.accept("WHEN"); start = p.at {
		when := p.expr()
		p.expect("THEN")
		n.Branches = append(n.Branches, &ast.Branch{When: when, Then: p.queryOperand(), Layout: p.claim(start)})
	}
	if p.accept("ELSE") {
		n.Else = p.queryOperand()
	}
	n.Layout = p.claim(from)
	return n
}

// operand = [ use ] "{" query "}" | [ use ] command | clause { clause }
func (p *parser) queryOperand() ast.Query {
	from := p.at
	var use *ast.Use
	const usual = 4
	clauses := make([]ast.Clause, 0, usual)
	if p.symbol == "USE" {
		use = p.use()
		clauses = append(clauses, use)
	}
	if p.symbol == "{" {
		return &ast.Block{Use: use, Query: p.bracedQuery(), Layout: p.claim(from)}
	}
	if command := p.command(); command != nil {
		clauses = append(clauses, command)
	} else {
		clauses = p.clauses(clauses)
	}
	return &ast.SingleQuery{Clauses: slices.Clip(clauses), Layout: p.claim(from)}
}

// clauses appends the clauses that follow. There must be one in all.
func (p *parser) clauses(list []ast.Clause) []ast.Clause {
	for c := p.clause(); c != nil; c = p.clause() {
		list = append(list, c)
	}
	if len(list) == 0 {
		p.expected("a clause, such as MATCH or RETURN", commonKeywords...)
	}
	return list
}

// clause returns nil if none is next.
func (p *parser) clause() ast.Clause {
	switch p.symbol {
	case "OPTIONAL":
		if p.peek(1) == "CALL" {
			return p.callClause()
		}
		return p.match()
	case "MATCH":
		return p.match()
	case "WITH":
		return p.with()
	case "RETURN":
		return p.returnClause()
	case "ORDER", "SKIP", "OFFSET", "LIMIT":
		return p.paging()
	case "FINISH":
		p.next()
		return &ast.Finish{Layout: p.claimLast()}
	case "UNWIND", "FOR":
		return p.unwind()
	case "FILTER":
		return p.filter()
	case "LET":
		return p.let()
	case "LOAD":
		return p.loadCSV()
	case "USING":
		return p.periodicCommit()
	case "USE":
		return p.use()
	case "CALL":
		return p.callClause()
	case "CREATE", "INSERT":
		return p.create()
	case "MERGE":
		return p.merge()
	case "SET":
		return p.set()
	case "REMOVE":
		return p.remove()
	case "DELETE", "DETACH", "NODETACH":
		return p.delete()
	case "FOREACH":
		return p.foreach()
	case "SHOW":
		return p.show()
	case "TERMINATE":
		return p.terminate()
	}
	return nil
}
