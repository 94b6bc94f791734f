package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

func (p *printer) define(n *ast.Define) {
	p.require(len(n.Definitions) > 0, "it needs at least one definition")
	for i, definition := range n.Definitions {
		p.beforeBrace = i == len(n.Definitions)-1 && startsWithBrace(n.Query)
		p.node(definition)
		p.gap(hardLine)
	}
	p.queryOperand(n, n.Query)
}

func startsWithBrace(q ast.Query) bool {
	if next, ok := q.(*ast.Next); ok && next != nil && len(next.Queries) > 0 {
		q = next.Queries[0]
	}
	if union, ok := q.(*ast.Union); ok && union != nil && len(union.Queries) > 0 {
		q = union.Queries[0]
	}
	block, ok := q.(*ast.Block)
	return ok && block != nil && block.Use == nil
}

func (p *printer) definition(n *ast.Definition) {
	beforeBrace := p.beforeBrace
	p.require((n.Value == nil) != (n.Body == nil), "it needs a value or a body")
	if n.Procedure {
		p.require(n.Value == nil && n.Returns == nil, "a procedure has a body and outputs, and no value or return type")
		p.keyword("DEFINE", "PROCEDURE")
	} else {
		p.require(n.Outputs == nil, "a function has a return type, and no outputs")
		p.keyword("DEFINE", "FUNCTION")
	}
	p.dotted(n.Namespace, n.Name, nil)
	switch p.node(n.Inputs); {
	case n.Outputs != nil:
		p.phrase(grammar.Typed)
		p.node(n.Outputs)
	case n.Returns != nil:
		p.phrase(grammar.Typed)
		p.node(n.Returns)
	}
	if n.Body != nil {
		p.bracedQuery(n.Body, hardLine)
		return
	}
	p.keyword("=") // a brace after a variable would project it
	p.enclosed(n.Value, beforeBrace && ast.LayoutOf(n.Value) != nil && !writtenIn(n, n.Value))
}

func (p *printer) field(n *ast.Field) {
	if p.bareVariable(n.Variable); n.Type != nil {
		if ast.LayoutOf(n.Type) != nil && writtenIn(n, n.Type) {
			p.noisePhrase(grammar.Typed)
		} else {
			p.phrase(grammar.Typed)
		}
		p.gap(space)
		p.node(n.Type)
	}
	p.after("=", n.Default)
}
