package render

import (
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/layout"
)

func (p *printer) procedureCall(n *ast.ProcedureCall) {
	p.require(!n.Implicit || len(n.Args) == 0, "an Implicit call has no arguments")
	p.keywordIf(n.Optional, "OPTIONAL")
	p.keyword("CALL")
	if p.dotted(n.Namespace, n.Name, nil); !n.Implicit {
		bracketed(p, "(", n.Args, ")", line)
	}
	if y := n.Yield; y != nil {
		p.require(firstPart(y.OrderBy, y.Skip, y.Limit) == noPart, "the YIELD of a procedure cannot sort or cut")
		p.require(!y.Star || y.Where == nil, "YIELD * after a procedure takes no WHERE")
		p.gap(p.clauseGap)
		p.node(y)
	}
}

func (p *printer) yield(n *ast.Yield) {
	if p.keyword("YIELD"); n.Star {
		p.require(len(n.Items) == 0, "it has Star or Items, not both")
		p.mark("*")
	} else {
		items(p, n.Items)
	}
	p.page(p.clauseGap, n.OrderBy, n.Skip, n.Limit)
	p.part(p.clauseGap, "WHERE", n.Where)
}

func (p *printer) yieldItem(n *ast.YieldItem) {
	if n.Column != "" {
		p.name(n.Column, nil)
		p.keyword("AS")
	}
	p.bareVariable(n.Variable)
}

func (p *printer) subqueryCall(n *ast.SubqueryCall) {
	p.keywordIf(n.Optional, "OPTIONAL")
	if p.keyword("CALL"); n.Imports != nil {
		p.node(n.Imports)
	}
	if p.bracedQuery(n.Query, hardLine); n.Transactions != nil {
		p.node(n.Transactions)
	}
}

func (p *printer) imports(n *ast.Imports) {
	if !n.Star {
		bracketed(p, "(", n.Variables, ")", fill)
		return
	}
	p.require(len(n.Variables) == 0, "it has Star or Variables, not both")
	p.mark("(")
	p.mark("*")
	p.mark(")")
}

func (p *printer) inTransactions(n *ast.InTransactions) {
	p.openGroup(nested)
	if p.keyword("IN"); n.Concurrency != nil {
		p.require(n.Concurrent, "Concurrency needs Concurrent")
		p.enclosed(n.Concurrency, startsWith(n.Concurrency, readsAsTransactions))
	}
	p.keywordIf(n.Concurrent, "CONCURRENT")
	p.keyword("TRANSACTIONS")
	for _, option := range n.Options {
		p.gap(fill)
		p.node(option)
	}
	p.closeGroup()
}

// readsAsTransactions reports whether e starts with a name that, after IN, would be taken
// for the keyword that follows the concurrency.
func readsAsTransactions(e ast.Expr) bool {
	var name string
	switch e := e.(type) {
	case *ast.Variable:
		name = e.Name
	case *ast.MapProjection:
		return e.Variable != nil && readsAsTransactions(e.Variable)
	case *ast.Call:
		if name = e.Name; len(e.Namespace) > 0 {
			name = e.Namespace[0]
		}
	}
	if word := strings.ToUpper(name); word != "TRANSACTIONS" && word != "TRANSACTION" && word != "CONCURRENT" {
		return false
	}
	first := layout.Ref(*ast.LayoutOf(e)).Tokens()
	return !first.Valid() || first.Text() != "`"+name+"`"
}

func (p *printer) batchSize(n *ast.BatchSize) {
	p.keyword("OF")
	p.node(n.Rows)
	p.phrase(grammar.Rows)
}

func (p *printer) onError(n *ast.OnError) {
	p.require(n.Retry || n.Seconds == nil, "Seconds needs Retry")
	p.keyword("ON", "ERROR")
	if p.keywordIf(n.Retry, "RETRY"); n.Seconds != nil {
		p.keywordIf(p.written("FOR") || ast.LayoutOf(n.Seconds) == nil || !writtenIn(n, n.Seconds), "FOR")
		p.enclosed(n.Seconds, startsWith(n.Seconds, isIteration) && !writtenIn(n, n.Seconds))
		p.phrase(grammar.Seconds)
	}
	if !n.Retry || n.Action != "" {
		p.keywordIf(n.Retry, "THEN")
		choice(p, grammar.ErrorActions, n.Action)
	}
}

func (p *printer) disjointBy(n *ast.DisjointBy) {
	p.require(!n.Auto || len(n.Keys) == 0, "it has Auto or Keys, not both")
	switch p.keyword("DISJOINT", "BY"); {
	case n.Auto:
		p.keyword("AUTO")
	case len(n.Keys) == 0:
		p.keyword("NONE")
	default:
		bracketed(p, "(", n.Keys, ")", line)
	}
}
