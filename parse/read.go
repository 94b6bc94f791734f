package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// match = [ OPTIONAL ] MATCH matchBody
func (p *parser) match() *ast.Match {
	from := p.at
	optional := p.accept("OPTIONAL")
	p.expect("MATCH")
	n := p.matchBody()
	n.Optional = optional
	for p.symbol == "USING" && n.Where == nil {
		n.Hints = append(n.Hints, p.hint())
		n.Where = p.exprAfter("WHERE")
	}
	if p.symbol == "SEARCH" {
		if n.Search = p.search(); n.Where == nil {
			n.Where = p.exprAfter("WHERE")
		}
	}
	n.Layout = p.claim(from)
	return n
}

// matchBody = [ matchMode ] patterns [ WHERE expr ]
func (p *parser) matchBody() *ast.Match {
	n := &ast.Match{}
	if p.symbol != "(" {
		n.Mode = acceptFrom(p, grammar.MatchModes)
	}
	n.Patterns = commas(p, (*parser).pattern)
	n.Where = p.exprAfter("WHERE")
	return n
}

// search = SEARCH variable IN "(" ( VECTOR | FULLTEXT ) INDEX schemaName FOR expr
// [ WITH ANALYZER expr ] [ WHERE expr ] [ SKIP expr ] LIMIT expr ")" [ SCORE AS variable ]
func (p *parser) search() *ast.Search {
	n, from := &ast.Search{}, p.at
	p.next()
	n.Variable = p.variable()
	p.expect("IN", "(")
	if n.Fulltext = p.accept("FULLTEXT"); !n.Fulltext && !p.accept("VECTOR") {
		p.expectedOneOf("VECTOR", "FULLTEXT")
	}
	p.expect("INDEX")
	n.Index = p.schemaName()
	p.expect("FOR")
	n.For = p.expr()
	if p.acceptAll("WITH", "ANALYZER") {
		n.Analyzer = p.expr()
	}
	n.Where = p.exprAfter("WHERE")
	if p.acceptAny(grammar.Skip) {
		n.Skip = p.expr()
	}
	p.expect("LIMIT")
	n.Limit = p.expr()
	p.expect(")")
	if p.accept("SCORE") {
		n.Score = p.alias()
	}
	n.Layout = p.claim(from)
	return n
}

// unwind = UNWIND expr AS variable | FOR variable IN expr
func (p *parser) unwind() *ast.Unwind {
	n, from := &ast.Unwind{For: p.symbol == "FOR"}, p.at
	if p.next(); n.For {
		n.Variable = p.variable()
		p.expect("IN")
		n.List = p.expr()
	} else {
		n.List, n.Variable = p.expr(), p.alias()
	}
	n.Layout = p.claim(from)
	return n
}

// filter = FILTER [ WHERE ] expr
func (p *parser) filter() *ast.Filter {
	from := p.at
	if p.next(); p.symbol == "WHERE" && p.startsOperand(p.at+1) {
		p.next()
	}
	return &ast.Filter{Predicate: p.expr(), Layout: p.claim(from)}
}

// let = LET binding { "," binding }
func (p *parser) let() *ast.Let {
	from := p.at
	p.next()
	return &ast.Let{Bindings: commas(p, (*parser).binding), Layout: p.claim(from)}
}

// binding = variable "=" expr
func (p *parser) binding() *ast.Binding {
	from := p.at
	variable := p.variable()
	p.expect("=")
	return &ast.Binding{Variable: variable, Value: p.expr(), Layout: p.claim(from)}
}

// loadCSV = LOAD CSV [ WITH HEADERS ] FROM expr AS variable [ FIELDTERMINATOR string ]
func (p *parser) loadCSV() *ast.LoadCSV {
	n, from := &ast.LoadCSV{}, p.at
	p.expect("LOAD", "CSV")
	if n.Headers = p.accept("WITH"); n.Headers {
		p.expect("HEADERS")
	}
	p.expect("FROM")
	n.URL, n.Variable = p.expr(), p.alias()
	if p.accept("FIELDTERMINATOR") {
		n.Terminator = p.string()
	}
	n.Layout = p.claim(from)
	return n
}

// periodicCommit = USING PERIODIC COMMIT [ count ]
//
// It returns nil at any other USING, which is a hint out of place.
func (p *parser) periodicCommit() ast.Clause {
	from := p.at
	if !p.acceptAll("USING", "PERIODIC", "COMMIT") {
		return nil
	}
	return &ast.PeriodicCommit{Size: p.count(), Layout: p.claim(from)}
}

// use = USE [ GRAPH ] { "(" } ( call | dotted ) { ")" }
func (p *parser) use() *ast.Use {
	n, from := &ast.Use{}, p.at
	p.next()
	if p.symbol == "GRAPH" && (p.peek(1) == "(" || p.isName(p.at+1) && !grammar.StartsClause(p.peek(1))) {
		p.next()
	}
	parentheses := 0
	for p.accept("(") {
		parentheses++
	}
	if p.isName(p.at) && p.isCall(p.at) {
		start := p.at
		n.Call = p.callHead()
		p.callRest(n.Call, start)
	} else {
		namespace, name := p.dotted()
		n.Name = append(namespace, name) //nolint:gocritic // the namespace is used nowhere else
	}
	for range parentheses {
		p.expect(")")
	}
	n.Layout = p.claim(from)
	return n
}

// count reads a bound of a pattern or a type, or returns nil if none is next.
func (p *parser) count() *int64 {
	if p.kind() != lex.Number {
		return nil
	}
	text := lex.Decode(p.textAt(p.at))
	n, err := lex.Integer(text, false)
	if err != nil || len(text) > 1 && text[0] == '0' {
		p.expected("a whole decimal number")
	}
	p.value()
	return &n
}
