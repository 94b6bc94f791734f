package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

// callClause = [ OPTIONAL ] CALL ( subqueryCall | procedureCall )
func (p *parser) callClause() ast.Clause {
	from := p.at
	optional := p.accept("OPTIONAL")
	if p.next(); p.symbol == "{" || p.symbol == "(" {
		return p.subqueryCall(from, optional)
	}
	return p.procedureCall(from, optional)
}

// procedureCall = dotted [ "(" [ expr { "," expr } ] ")" ] [ yield ]
func (p *parser) procedureCall(from place, optional bool) *ast.ProcedureCall {
	n := &ast.ProcedureCall{Optional: optional}
	n.Namespace, n.Name = p.dotted()
	if n.Implicit = !p.accept("("); !n.Implicit {
		n.Args = until(p, ")", (*parser).expr)
	}
	if p.symbol == "YIELD" {
		n.Yield = p.yield(false)
	}
	n.Layout = p.claim(from)
	return n
}

// yield = YIELD ( "*" | yieldItem { "," yieldItem } ) page [ WHERE expr ]
//
// After a procedure there is no page, and no WHERE after "*".
func (p *parser) yield(ofCommand bool) *ast.Yield {
	n, from := &ast.Yield{}, p.at
	p.next()
	if n.Star = p.accept("*"); !n.Star {
		n.Items = commas(p, (*parser).yieldItem)
	}
	if ofCommand {
		n.OrderBy, n.Skip, n.Limit = p.page()
	}
	if ofCommand || !n.Star {
		n.Where = p.exprAfter("WHERE")
	}
	n.Layout = p.claim(from)
	return n
}

// yieldItem = [ name AS ] variable
func (p *parser) yieldItem() *ast.YieldItem {
	n, from := &ast.YieldItem{}, p.at
	if p.peek(1) == "AS" {
		if n.Column = p.name(); n.Column == "" {
			p.failf(from, "the name of a column cannot be empty")
		}
		p.next()
	}
	n.Variable = p.variable()
	n.Layout = p.claim(from)
	return n
}

// subqueryCall = [ imports ] "{" query "}" [ inTransactions ]
func (p *parser) subqueryCall(from place, optional bool) *ast.SubqueryCall {
	n := &ast.SubqueryCall{Optional: optional}
	if p.symbol == "(" {
		n.Imports = p.imports()
	}
	n.Query = p.bracedQuery()
	if p.symbol == "IN" {
		n.Transactions = p.inTransactions()
	}
	n.Layout = p.claim(from)
	return n
}

// imports = "(" [ "*" | variable { "," variable } ] ")"
func (p *parser) imports() *ast.Imports {
	n, from := &ast.Imports{}, p.at
	p.next()
	if n.Star = p.accept("*"); n.Star {
		p.expect(")")
	} else {
		n.Variables = until(p, ")", (*parser).variable)
	}
	n.Layout = p.claim(from)
	return n
}

// inTransactions = IN [ [ expr ] CONCURRENT ] TRANSACTIONS { transactionOption }
func (p *parser) inTransactions() *ast.InTransactions {
	n, from := &ast.InTransactions{}, p.at
	p.next()
	if n.Concurrent = p.symbol != "TRANSACTIONS" && p.symbol != "TRANSACTION"; n.Concurrent {
		if p.symbol != "CONCURRENT" {
			n.Concurrency = p.expr()
		}
		p.expect("CONCURRENT")
	}
	p.expect("TRANSACTIONS")
	for option := p.transactionOption(); option != nil; option = p.transactionOption() {
		n.Options = append(n.Options, option)
	}
	n.Layout = p.claim(from)
	return n
}

// transactionOption = OF expr ROWS | onError | REPORT STATUS AS variable | disjointBy
func (p *parser) transactionOption() ast.TransactionOption {
	switch from := p.at; {
	case p.accept("OF"):
		rows := p.expr()
		p.expectAny(grammar.Rows)
		return &ast.BatchSize{Rows: rows, Layout: p.claim(from)}
	case p.accept("REPORT"):
		p.expect("STATUS")
		return &ast.ReportStatus{Variable: p.alias(), Layout: p.claim(from)}
	case p.symbol == "ON":
		return p.onError()
	case p.symbol == "DISJOINT":
		return p.disjointBy()
	}
	return nil
}

// onError = ON ERROR ( action | RETRY [ [ FOR ] expr SECONDS ] [ THEN action ] )
func (p *parser) onError() *ast.OnError {
	n, from := &ast.OnError{}, p.at
	p.expect("ON", "ERROR")
	if n.Retry = p.accept("RETRY"); n.Retry && p.isRetryTime() {
		p.accept("FOR")
		n.Seconds = p.expr()
		p.expectAny(grammar.Seconds)
	}
	if !n.Retry || p.accept("THEN") {
		n.Action = expectFrom(p, grammar.ErrorActions)
	}
	n.Layout = p.claim(from)
	return n
}

func (p *parser) isRetryTime() bool {
	switch p.symbol {
	case "FOR": // or else the clause FOR x IN list
		return p.peek(2) != "IN"
	case "OF", "REPORT", "DISJOINT":
		return false
	}
	return p.atOptionalOperand()
}

// disjointBy = DISJOINT BY ( AUTO | NONE | "(" expr { "," expr } ")" )
func (p *parser) disjointBy() *ast.DisjointBy {
	n, from := &ast.DisjointBy{}, p.at
	p.expect("DISJOINT", "BY")
	switch {
	case p.accept("AUTO"):
		n.Auto = true
	case p.accept("("):
		n.Keys = commas(p, (*parser).expr)
		p.expect(")")
	case !p.accept("NONE"):
		p.expectedOneOf("AUTO", "NONE", "(")
	}
	n.Layout = p.claim(from)
	return n
}
