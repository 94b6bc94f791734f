package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

// hint = USING ( JOIN ON variables | SCAN variable ":" label | EXPAND steps | indexHint )
func (p *parser) hint() ast.Hint {
	from := p.at
	switch p.next(); {
	case p.accept("JOIN"):
		p.expect("ON")
		return &ast.JoinHint{Variables: commas(p, (*parser).variable), Layout: p.claim(from)}
	case p.accept("SCAN"):
		return &ast.ScanHint{Variable: p.variable(), Label: p.colonLabel(), Layout: p.claim(from)}
	case p.accept("EXPAND"):
		return &ast.ExpandHint{Steps: commas(p, (*parser).expandStep), Layout: p.claim(from)}
	}
	return p.indexHint(from)
}

// indexHint = [ kind ] INDEX [ SEEK ] variable ":" label keys
func (p *parser) indexHint(from place) *ast.IndexHint {
	n := &ast.IndexHint{Kind: acceptFrom(p, grammar.HintIndexes)}
	if !p.accept("INDEX") {
		p.expectedOneOf("INDEX", "SCAN", "JOIN", "EXPAND")
	}
	n.Seek = p.peek(1) != ":" && p.accept("SEEK")
	n.Variable, n.Label, n.Keys = p.variable(), p.colonLabel(), p.keys()
	n.Layout = p.claim(from)
	return n
}

// keys = "(" name { "," name } ")"
func (p *parser) keys() []string {
	p.expect("(")
	keys := commas(p, (*parser).name)
	p.expect(")")
	return keys
}

// expandStep = [ ALL | INTO ] ( FROM variable TO variable [ VIA variable ] | VIA variable )
func (p *parser) expandStep() *ast.ExpandStep {
	from := p.at
	n := &ast.ExpandStep{Mode: acceptFrom(p, grammar.ExpandModes)}
	if p.accept("FROM") {
		n.From = p.variable()
		p.expect("TO")
		n.To = p.variable()
	}
	if p.accept("VIA") {
		n.Via = p.variable()
	} else if n.From == nil {
		p.expectedOneOf("FROM", "VIA")
	}
	n.Layout = p.claim(from)
	return n
}
