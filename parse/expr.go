package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// atom reads an expression that has no operator outside its brackets.
func (p *parser) atom() ast.Expr {
	switch p.kind() {
	case lex.Word, lex.Quoted:
		return p.named()
	case lex.Number:
		return p.number()
	case lex.String:
		return p.string()
	case lex.TextOpen, lex.TextClose:
		if p.canStartOperand(p.at) {
			return p.interpolation()
		}
	}
	switch from := p.at; {
	case p.symbol == "$":
		return p.parameter()
	case p.symbol == "{":
		return p.mapOrParameter()
	case p.symbol == "[":
		return p.bracketed()
	case p.isPattern(from):
		return &ast.PatternExpr{Pattern: p.chain(), Layout: p.claim(from)}
	case p.symbol == "(":
		return parenthesized(p, (*parser).expr)
	case p.isNegativeNumber():
		return p.number()
	}
	p.expected("an expression")
	return nil
}

// named reads an atom that starts with a word.
func (p *parser) named() ast.Expr {
	from, next := p.at, p.peek(1)
	switch p.symbol {
	case "TRUE", "FALSE", "NULL", "NAN", "INF", "INFINITY":
		if next != "{" || p.canStartOperand(from+1) {
			return p.wordLiteral()
		}
	case "CASE":
		if p.isCase(from) {
			return p.caseExpr()
		}
	case "EXISTS", "COUNT", "COLLECT":
		if next == "{" && !p.isMapProjection(from+1) {
			return p.subquery()
		}
	}
	switch {
	case next == "(" || next == "." && p.isCall(from):
		return p.function()
	case next == "{":
		return p.mapProjection()
	}
	return p.variable()
}

// case = CASE [ expr ] arm { arm } [ ELSE expr ] END
func (p *parser) caseExpr() *ast.Case {
	n, from := &ast.Case{}, p.at
	if p.next(); p.symbol != "WHEN" || p.peek(1) == "WHEN" && p.peek(2) != "THEN" || p.peek(1) == "." {
		n.Subject = p.expr()
	}
	for len(n.Arms) == 0 || p.symbol == "WHEN" {
		n.Arms = append(n.Arms, p.caseArm(n.Subject != nil))
	}
	if n.Else = p.exprAfter("ELSE"); n.Else == nil && p.symbol != "END" {
		p.expectedOneOf("WHEN", "ELSE", "END")
	}
	p.expect("END")
	n.Layout = p.claim(from)
	return n
}

// arm = WHEN ( expr | when { "," when } ) THEN expr
func (p *parser) caseArm(hasSubject bool) *ast.CaseArm {
	n, from := &ast.CaseArm{}, p.at
	if p.expect("WHEN"); hasSubject {
		n.Whens = commas(p, (*parser).when)
	} else {
		n.Whens = []ast.Expr{p.expr()}
	}
	p.expect("THEN")
	n.Then = p.expr()
	n.Layout = p.claim(from)
	return n
}

// when = expr | a comparison or a predicate, less its left operand
func (p *parser) when() ast.Expr {
	from, level := p.at, p.precedence()
	isName := p.kind() == lex.Word && (p.peek(1) == "THEN" || p.peek(1) == "," || p.peek(1) == ".")
	if isName || level != grammar.Comparison && level != grammar.Predicate && p.symbol != ":" {
		return p.expr()
	}
	outer := p.bars
	p.bars = barRule{}
	p.enter()
	var e ast.Expr
	switch op := ast.Operator(p.symbol); {
	case p.accept(":"):
		e = &ast.HasLabels{Operand: &ast.CaseSubject{}, Labels: p.labelOr(), Layout: p.claim(from)}
	case level == grammar.Comparison:
		p.value()
		operands := []ast.Expr{&ast.CaseSubject{}, p.operators(grammar.Predicate)}
		e = &ast.Comparison{Operands: operands, Ops: []ast.Operator{op}, Layout: p.claim(from)}
	default:
		e = p.predicate(from, &ast.CaseSubject{})
	}
	p.leave()
	p.bars = outer
	return e
}

// bracketed = list | listComprehension | patternComprehension
func (p *parser) bracketed() ast.Expr {
	from, first := p.at, p.at+1
	iterates := p.isName(first) && p.peek(2) == "IN"
	if p.isName(first) && p.peek(2) == "=" {
		first += 2
	}
	var comma, bar place
	if iterates || p.isPattern(first) {
		comma, bar = p.outline(first)
	}
	switch p.next(); {
	case comma == 0 && iterates:
		n := p.listComprehension(bar)
		p.expect("]")
		n.Layout = p.claim(from)
		return n
	case comma == 0 && bar != 0:
		return p.patternComprehension(from, bar)
	}
	return &ast.List{Items: until(p, "]", (*parser).expr), Layout: p.claim(from)}
}

// listComprehension = iteration [ WHERE expr ] [ "|" expr ]
func (p *parser) listComprehension(lastBar place) *ast.ListComprehension {
	n := &ast.ListComprehension{}
	n.Variable, n.List = p.iteration()
	if p.accept("WHERE") {
		n.Where = p.exprUnder(barRule{last: lastBar})
	}
	n.Projection = p.exprAfter("|")
	return n
}

// patternComprehension = "[" chain [ WHERE expr ] "|" expr "]"
func (p *parser) patternComprehension(from, lastBar place) *ast.PatternComprehension {
	n := &ast.PatternComprehension{Pattern: p.chain()}
	if p.accept("WHERE") {
		n.Where = p.exprUnder(barRule{last: lastBar})
	}
	p.expect("|")
	n.Projection = p.expr()
	p.expect("]")
	n.Layout = p.claim(from)
	return n
}

// iteration = variable IN expr
func (p *parser) iteration() (*ast.Variable, ast.Expr) {
	variable := p.variable()
	p.expect("IN")
	return variable, p.exprUnder(barRule{all: true})
}

// quantifier = ( all | any | none | single ) "(" iteration WHERE expr ")"
func (p *parser) quantifier(kind ast.QuantifierKind) *ast.Quantifier {
	n, from := &ast.Quantifier{Kind: kind}, p.at
	p.skip(2)
	n.Variable, n.List = p.iteration()
	p.expect("WHERE")
	n.Predicate = p.expr()
	p.expect(")")
	n.Layout = p.claim(from)
	return n
}

// reduce = reduce "(" fold ")" | allReduce "(" fold "," expr ")"
// fold   = variable "=" expr "," iteration "|" expr
func (p *parser) reduce() *ast.Reduce {
	n, from, tests := &ast.Reduce{}, p.at, p.symbol == "ALLREDUCE"
	p.skip(2)
	n.Accumulator = p.variable()
	p.expect("=")
	n.Initial = p.expr()
	p.expect(",")
	n.Variable, n.List = p.iteration()
	p.expect("|")
	if n.Step = p.expr(); tests {
		p.expect(",")
		n.Predicate = p.expr()
	}
	p.expect(")")
	n.Layout = p.claim(from)
	return n
}

// subquery = ( EXISTS | COUNT | COLLECT ) "{" query "}" | ( EXISTS | COUNT ) "{" matchBody "}"
func (p *parser) subquery() *ast.Subquery {
	from := p.at
	n := &ast.Subquery{Kind: expectFrom(p, grammar.Subqueries)}
	p.next()
	if start := p.at; n.Kind == ast.Collect || p.isQuery() {
		n.Query = p.query()
	} else {
		match := p.matchBody()
		match.Layout = p.claim(start)
		n.Query = &ast.SingleQuery{Clauses: []ast.Clause{match}, Layout: p.claim(start)}
	}
	p.closeQuery("}")
	n.Layout = p.claim(from)
	return n
}
