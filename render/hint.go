package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

func (p *printer) indexHint(n *ast.IndexHint) {
	p.keyword("USING")
	optionalChoice(p, grammar.HintIndexes, n.Kind)
	p.keyword("INDEX")
	p.keywordIf(n.Seek, "SEEK")
	p.bareVariable(n.Variable)
	p.colonLabel(n.Label)
	p.keys(n.Keys)
}

func (p *printer) keys(keys []string) {
	p.require(len(keys) > 0, "it needs at least one key")
	p.mark("(")
	for i, key := range keys {
		if i > 0 {
			p.mark(",")
			p.gap(space)
		}
		p.name(key, nil)
	}
	p.mark(")")
}

func (p *printer) scanHint(n *ast.ScanHint) {
	p.keyword("USING", "SCAN")
	p.bareVariable(n.Variable)
	p.colonLabel(n.Label)
}

func (p *printer) expandStep(n *ast.ExpandStep) {
	p.require((n.From == nil) == (n.To == nil) && (n.From != nil || n.Via != nil), "it needs From and To, or Via")
	if optionalChoice(p, grammar.ExpandModes, n.Mode); n.From != nil {
		p.keyword("FROM")
		p.bareVariable(n.From)
		p.keyword("TO")
		p.bareVariable(n.To)
	}
	if n.Via != nil {
		p.keyword("VIA")
		p.bareVariable(n.Via)
	}
}
