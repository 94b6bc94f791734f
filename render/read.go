package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

func (p *printer) match(n *ast.Match) {
	bare := p.bareMatch == n
	p.bareMatch = nil
	p.keywordIf(n.Optional, "OPTIONAL")
	p.keywordIf(!bare, "MATCH")
	optionalChoice(p, grammar.MatchModes, n.Mode)
	if bare {
		p.require(len(n.Patterns) > 0, "it needs at least one item")
		commas(p, n.Patterns, line)
	} else {
		items(p, n.Patterns)
	}
	for _, hint := range n.Hints {
		p.gap(p.clauseGap)
		p.node(hint)
	}
	whereFirst := n.Search != nil && ast.LayoutOf(n.Where) != nil && writtenIn(n, n.Search) &&
		writtenIn(n, n.Where) && n.Where.Span().Start < n.Search.Span().Start
	if whereFirst {
		p.part(p.clauseGap, "WHERE", n.Where)
	}
	if n.Search != nil {
		p.gap(p.clauseGap)
		p.node(n.Search)
	}
	if !whereFirst {
		p.part(p.clauseGap, "WHERE", n.Where)
	}
}

func (p *printer) search(n *ast.Search) {
	p.keyword("SEARCH")
	p.bareVariable(n.Variable)
	p.keyword("IN")
	if p.openBracket("("); n.Fulltext {
		p.keyword("FULLTEXT", "INDEX")
	} else {
		p.keyword("VECTOR", "INDEX")
	}
	p.schemaName(n.Index)
	p.require(n.For != nil && n.Limit != nil, "it needs For and Limit")
	if p.part(line, "FOR", n.For); n.Analyzer != nil {
		p.gap(line)
		p.keyword("WITH")
		p.after("ANALYZER", n.Analyzer)
	}
	p.part(line, "WHERE", n.Where)
	p.page(line, nil, n.Skip, n.Limit)
	if p.closeBracket(")"); n.Score != nil {
		p.keyword("SCORE")
		p.alias(n.Score)
	}
}

func (p *printer) unwind(n *ast.Unwind) {
	if n.For {
		p.keyword("FOR")
		p.bareVariable(n.Variable)
		p.keyword("IN")
		p.node(n.List)
		return
	}
	p.keyword("UNWIND")
	p.node(n.List)
	p.alias(n.Variable)
}

func (p *printer) filter(n *ast.Filter) {
	p.keyword("FILTER")
	p.noise("WHERE")
	p.node(n.Predicate)
}

func (p *printer) binding(n *ast.Binding) {
	p.bareVariable(n.Variable)
	p.keyword("=")
	p.node(n.Value)
}

func (p *printer) loadCSV(n *ast.LoadCSV) {
	p.openGroup(nested)
	p.keyword("LOAD", "CSV")
	p.keywordIf(n.Headers, "WITH", "HEADERS")
	p.gap(fill)
	p.keyword("FROM")
	p.node(n.URL)
	if p.alias(n.Variable); n.Terminator != nil {
		p.require(!n.Terminator.Parenthesized(), "its terminator may not be in parentheses")
		p.part(fill, "FIELDTERMINATOR", n.Terminator)
	}
	p.closeGroup()
}

func (p *printer) periodicCommit(n *ast.PeriodicCommit) {
	p.keyword("USING", "PERIODIC", "COMMIT")
	p.count(n.Size)
}

func (p *printer) use(n *ast.Use) {
	p.require((len(n.Name) == 0) != (n.Call == nil), "it needs a name or a call")
	p.keyword("USE")
	if p.written("GRAPH") && !p.own.Is(lex.Value) {
		p.keyword("GRAPH")
	}
	parentheses := 0
	for ; p.written("("); parentheses++ {
		p.mark("(")
	}
	if last := len(n.Name) - 1; last >= 0 {
		p.dotted(n.Name[:last], n.Name[last], func(word string) bool { return last == 0 && word == "GRAPH" || grammar.StartsClause(word) })
	} else {
		p.require(len(n.Call.Namespace) > 0 || lex.Lookup(n.Call.Name).String() != "GRAPH" || writtenIn(n, n.Call), "its function would read as the keyword GRAPH")
		p.node(n.Call)
	}
	for range parentheses {
		p.mark(")")
	}
}
