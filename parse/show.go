package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// show = SHOW [ only ] kind [ output | executable | names ] [ yield | WHERE expr ]
func (p *parser) show() *ast.Show {
	n, from := &ast.Show{}, p.at
	p.next()
	n.Only, n.Kind = p.showKind(from)
	switch n.Kind {
	case ast.Indexes, ast.Constraints:
		n.Output = acceptFrom(p, grammar.ShowOutputs)
	case ast.Functions, ast.Procedures:
		if n.Executable = p.accept("EXECUTABLE"); n.Executable && p.accept("BY") && !p.acceptAll("CURRENT", "USER") {
			if n.User = p.name(); n.User == "" {
				p.failf(p.at-1, "the name of a user cannot be empty")
			}
		}
	case ast.Settings, ast.Transactions:
		if p.atOptionalOperand() {
			n.Names = p.names()
		}
	}
	n.Yield, n.Where = p.commandTail()
	n.Layout = p.claim(from)
	return n
}

func (p *parser) showKind(from place) (only string, kind ast.ShowKind) {
	start := p.at
	for _, entry := range grammar.ShowKinds {
		only, length := lookUp(p, grammar.ShowOnly[entry.Value])
		p.moveTo(start + place(length))
		found := p.longest(entry.Spellings) > 0
		if p.moveTo(start); found {
			p.skip(length + 1)
			return only, entry.Value
		}
	}
	if p.administers(start) {
		p.refuseAdministration(from, 2)
	}
	if p.symbol == "ALL" && p.administers(start+1) {
		p.refuseAdministration(from, 3)
	}
	return "", expectFrom(p, grammar.ShowKinds)
}

// terminate = TERMINATE TRANSACTIONS names [ yield | WHERE expr ]
func (p *parser) terminate() *ast.Terminate {
	from := p.at
	p.next()
	p.expectAny(grammar.Transaction)
	n := &ast.Terminate{IDs: p.names()}
	n.Yield, n.Where = p.commandTail()
	n.Layout = p.claim(from)
	return n
}

// names = string "," string { "," string } | expr
func (p *parser) names() []ast.Expr {
	if p.kind() == lex.String && p.peek(1) == "," {
		return commas(p, func(p *parser) ast.Expr { return p.string() })
	}
	return []ast.Expr{p.expr()}
}

func (p *parser) commandTail() (*ast.Yield, ast.Expr) {
	if p.symbol == "YIELD" {
		return p.yield(true), nil
	}
	return nil, p.exprAfter("WHERE")
}
