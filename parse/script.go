package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// maxErrors keeps a file that is not Cypher at all from flooding the terminal.
const maxErrors = 100

// script = { ";" } { shellCommand { ";" } | statement }
func (p *parser) script() *ast.Script {
	n, from := &ast.Script{}, p.at
	for p.semicolons(); p.kind() != lex.End; p.semicolons() {
		if start := p.at; p.kind() == lex.Shell {
			text := p.value()
			p.semicolons()
			n.Items = append(n.Items, &ast.ShellCommand{Text: text, Layout: p.claim(start)})
		} else if unclaimed := len(p.unclaimed); !p.try(func() { n.Items = append(n.Items, p.statement()) }) {
			p.unclaimed, p.depth, p.bars = p.unclaimed[:unclaimed], 0, barRule{}
			p.skipStatement()
		}
	}
	if p.at > from {
		n.Layout = p.claim(from)
	}
	return n
}

func (p *parser) semicolons() {
	for p.symbol == ";" {
		p.next()
	}
}

func (p *parser) skipStatement() {
	giveUp := len(p.errors) >= maxErrors
	if giveUp {
		p.errors = append(p.errors, source.Errorf(p.errors[maxErrors-1].Span, "too many errors; the rest of the text was not read"))
	}
	for p.kind() != lex.End && (giveUp || p.symbol != ";") {
		p.moveTo(p.at + 1)
	}
}

// statement = { prefix } query { ";" }
func (p *parser) statement() *ast.Statement {
	n, from := &ast.Statement{}, p.at
	for p.symbol == "EXPLAIN" || p.symbol == "PROFILE" || p.symbol == "CYPHER" {
		n.Prefixes = append(n.Prefixes, p.prefix())
	}
	if n.Query = p.query(); p.symbol != ";" && p.kind() != lex.End {
		p.expected("an operator, a clause or the end of the statement", commonKeywords...)
	}
	p.semicolons()
	n.Layout = p.claim(from)
	return n
}

// prefix = EXPLAIN | PROFILE | CYPHER [ number ] { name "=" ( name | number ) }
func (p *parser) prefix() *ast.Prefix {
	from := p.at
	n := &ast.Prefix{Kind: expectFrom(p, grammar.Prefixes)}
	if n.Kind == ast.Cypher && p.kind() == lex.Number {
		n.Version = lex.Decode(p.value())
	}
	for n.Kind == ast.Cypher && p.isName(p.at) && p.peek(1) == "=" {
		start := p.at
		setting := &ast.Setting{Name: p.name()}
		if p.next(); p.kind() == lex.Number {
			setting.Value = lex.Decode(p.value())
		} else {
			setting.Value = p.name()
		}
		setting.Layout = p.claim(start)
		n.Settings = append(n.Settings, setting)
	}
	n.Layout = p.claim(from)
	return n
}
