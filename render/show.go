package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

func (p *printer) show(n *ast.Show) {
	p.require(n.Output == "" || n.Kind == ast.Indexes || n.Kind == ast.Constraints, "only indexes and constraints have an Output")
	p.require(!n.Executable || n.Kind == ast.Functions || n.Kind == ast.Procedures, "only functions and procedures are Executable")
	p.require(n.User == "" || n.Executable, "User needs Executable")
	p.require(len(n.Names) == 0 || n.Kind == ast.Settings || n.Kind == ast.Transactions, "only settings and transactions have Names")

	p.keyword("SHOW")
	optionalChoice(p, grammar.ShowOnly[n.Kind], n.Only)
	choice(p, grammar.ShowKinds, n.Kind)
	optionalChoice(p, grammar.ShowOutputs, n.Output)
	switch p.keywordIf(n.Executable, "EXECUTABLE"); {
	case n.User != "":
		p.keyword("BY")
		p.name(n.User, nil)
	case n.Executable && p.has("CURRENT"):
		p.keyword("BY", "CURRENT", "USER")
	case len(n.Names) > 0:
		p.names(n.Names)
	}
	p.commandTail(n.Yield, n.Where)
}

func (p *printer) terminate(n *ast.Terminate) {
	p.keyword("TERMINATE")
	p.phrase(grammar.Transaction)
	p.names(n.IDs)
	p.commandTail(n.Yield, n.Where)
}

func (p *printer) names(names []ast.Expr) {
	for _, name := range names {
		s, ok := name.(*ast.String)
		p.require(len(names) == 1 || ok && s != nil && !s.Parenthesized(), "it takes strings, or one expression")
	}
	items(p, names)
}

func (p *printer) commandTail(yield *ast.Yield, where ast.Expr) {
	p.require(yield == nil || where == nil, "it has a Yield or a Where, not both")
	if yield != nil {
		p.gap(p.clauseGap)
		p.node(yield)
	}
	p.part(p.clauseGap, "WHERE", where)
}
