package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// definition = DEFINE PROCEDURE dotted signature [ "::" signature ] bracedQuery
//
//	| DEFINE FUNCTION dotted signature [ "::" type ] ( "=" expr | bracedQuery )
func (p *parser) definition() *ast.Definition {
	n, from := &ast.Definition{}, p.at
	p.next()
	if n.Procedure = p.accept("PROCEDURE"); !n.Procedure && !p.accept("FUNCTION") {
		p.expectedOneOf("FUNCTION", "PROCEDURE")
	}
	n.Namespace, n.Name = p.dotted()
	n.Inputs = p.signature()
	switch typed := p.acceptAny(grammar.Typed); {
	case typed && n.Procedure:
		n.Outputs = p.signature()
	case typed:
		n.Returns = p.valueType()
	}
	if !n.Procedure && p.accept("=") {
		n.Value = p.expr()
	} else {
		n.Body = p.bracedQuery()
	}
	n.Layout = p.claim(from)
	return n
}

// signature = "(" [ field { "," field } ] ")"
func (p *parser) signature() *ast.Signature {
	from := p.at
	p.expect("(")
	return &ast.Signature{Fields: until(p, ")", (*parser).field), Layout: p.claim(from)}
}

// field = variable [ [ "::" ] type ] [ "=" expr ]
func (p *parser) field() *ast.Field {
	from := p.at
	n := &ast.Field{Variable: p.variable()}
	if p.acceptAny(grammar.Typed) || p.kind() == lex.Word {
		n.Type = p.valueType()
	}
	n.Default = p.exprAfter("=")
	n.Layout = p.claim(from)
	return n
}
