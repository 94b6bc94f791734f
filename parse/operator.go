package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// expr reads an expression in which every bar is its own.
func (p *parser) expr() ast.Expr { return p.exprUnder(barRule{}) }

func (p *parser) exprUnder(rule barRule) ast.Expr {
	p.enter()
	outer := p.bars
	p.bars = rule
	e := p.operators(grammar.Or)
	p.bars = outer
	p.leave()
	return e
}

// exprAfter reads the symbol and an expression, or returns nil if the symbol is not
// next.
func (p *parser) exprAfter(symbol string) ast.Expr {
	if !p.accept(symbol) {
		return nil
	}
	return p.expr()
}

// operators reads an expression whose operators bind at least as tightly as lowest.
func (p *parser) operators(lowest grammar.Precedence) ast.Expr {
	from := p.at
	if lowest <= grammar.Not && p.symbol == "NOT" && p.startsOperand(from+1) {
		p.next()
		p.enter()
		not := &ast.Not{Operand: p.operators(grammar.Not), Layout: p.claim(from)}
		p.leave()
		return p.climb(from, not, lowest)
	}
	return p.climb(from, p.signed(), lowest)
}

// climb applies to left the operators that follow it, the tightest first.
func (p *parser) climb(from place, left ast.Expr, lowest grammar.Precedence) ast.Expr {
	depth := p.depth
	for level := p.precedence(); level >= lowest; level = p.precedence() {
		if level != grammar.Predicate {
			left = p.infix(from, left, level)
			continue
		}
		if left = p.predicate(from, left); p.precedence() > level {
			p.failf(p.at, "%s cannot follow this test; put the test in parentheses", p.found())
		}
		p.enter() // each further test holds the ones before
	}
	p.depth = depth
	return left
}

// precedence returns that of the operator which is next, or Lowest.
func (p *parser) precedence() grammar.Precedence {
	switch p.symbol {
	case "IS", "::", "STARTS", "ENDS":
		return grammar.Predicate
	}
	return grammar.Infix(ast.Operator(p.symbol))
}

// infix = left operator operand { operator operand }, all of one precedence
func (p *parser) infix(from place, left ast.Expr, level grammar.Precedence) ast.Expr {
	operands := append(make([]ast.Expr, 0, 2), left)
	op := ast.Operator(p.symbol)
	var ops []ast.Operator
	for p.precedence() == level {
		if level > grammar.Not {
			ops = append(ops, ast.Operator(p.symbol))
		}
		p.value()
		operands = append(operands, p.operators(level+1))
	}
	switch {
	case level < grammar.Not:
		return &ast.Logical{Op: op, Operands: operands, Layout: p.claim(from)}
	case level == grammar.Comparison:
		return &ast.Comparison{Operands: operands, Ops: ops, Layout: p.claim(from)}
	}
	return &ast.Arithmetic{Operands: operands, Ops: ops, Layout: p.claim(from)}
}

// predicate = left ( IN | STARTS WITH | ENDS WITH | CONTAINS | "=~" ) sum | left test
func (p *parser) predicate(from place, left ast.Expr) ast.Expr {
	op := ast.Operator(p.symbol)
	switch p.symbol {
	case "IS", "::":
		return p.test(from, left)
	case "STARTS":
		op = ast.StartsWith
	case "ENDS":
		op = ast.EndsWith
	}
	if p.value(); op == ast.StartsWith || op == ast.EndsWith {
		p.expect("WITH")
	}
	return &ast.Binary{Left: left, Op: op, Right: p.operators(grammar.Sum), Layout: p.claim(from)}
}

// test = "::" type | IS [ NOT ] ( NULL | "::" type | [ form ] NORMALIZED | [ LABELED ] labelExpr )
func (p *parser) test(from place, left ast.Expr) ast.Expr {
	not := p.accept("IS") && p.accept("NOT")
	switch {
	case p.accept("NULL"):
		return &ast.IsNull{Operand: left, Not: not, Layout: p.claim(from)}
	case p.acceptAny(grammar.Typed):
		return &ast.IsTyped{Operand: left, Not: not, Type: p.unionType(), Layout: p.claim(from)}
	case p.symbol == "NORMALIZED" || p.peek(1) == "NORMALIZED" && p.kind() == lex.Word:
		form := acceptFrom(p, grammar.NormalForms)
		p.expect("NORMALIZED")
		return &ast.IsNormalized{Operand: left, Not: not, Form: form, Layout: p.claim(from)}
	case !p.isName(p.at) && p.symbol != "(" && p.symbol != "!" && p.symbol != "%" && p.symbol != "$":
		p.expected(`NULL, "::", NORMALIZED or a label`)
	}
	next := p.peek(1)
	labeled := (p.startsOperand(p.at+1) || next == "!" || next == "%") && p.accept("LABELED")
	return &ast.HasLabels{Operand: left, Is: true, Not: not, Labeled: labeled, Labels: p.labelOr(), Layout: p.claim(from)}
}

// signed = { "+" | "-" } postfix
func (p *parser) signed() ast.Expr {
	if p.symbol != "+" && p.symbol != "-" || p.isNegativeNumber() {
		return p.postfix()
	}
	from, op := p.at, ast.Operator(p.symbol)
	p.value()
	p.enter()
	n := &ast.Unary{Op: op, Operand: p.signed(), Layout: p.claim(from)}
	p.leave()
	return n
}

// postfix = atom { "." name | subscript | ":" labelExpr }
func (p *parser) postfix() ast.Expr {
	from, depth := p.at, p.depth
	e := p.atom()
	for {
		switch {
		case p.accept("."):
			e = &ast.Property{Subject: e, Key: p.name(), Layout: p.claim(from)}
		case p.accept("["):
			e = p.subscript(from, e)
		case p.accept(":"):
			e = &ast.HasLabels{Operand: e, Labels: p.labelOr(), Layout: p.claim(from)}
		default:
			p.depth = depth
			return e
		}
		if p.symbol == "." || p.symbol == "[" || p.symbol == ":" {
			p.enter()
		}
	}
}

// subscript = "[" ( expr | [ expr ] ".." [ expr ] ) "]"
func (p *parser) subscript(from place, subject ast.Expr) ast.Expr {
	var lower, upper ast.Expr
	if p.symbol != ".." {
		lower = p.expr()
	}
	if !p.accept("..") {
		p.expect("]")
		return &ast.Index{Subject: subject, Index: lower, Layout: p.claim(from)}
	}
	if p.symbol != "]" {
		upper = p.expr()
	}
	p.expect("]")
	return &ast.Slice{Subject: subject, From: lower, To: upper, Layout: p.claim(from)}
}
