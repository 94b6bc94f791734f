package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

var quantifiers = map[string]ast.QuantifierKind{"ALL": ast.All, "ANY": ast.Any, "NONE": ast.None, "SINGLE": ast.Single}

// function reads a call, or one of the constructs that look like one.
func (p *parser) function() ast.Expr {
	from, word := p.at, p.symbol
	if word != "" && p.peek(1) == "(" {
		if e := p.keywordFunction(); e != nil {
			return e
		}
	}
	n := p.callHead()
	if isPlain := p.at == from+2; isPlain { // with no namespace and no modifier
		if e := p.keywordArguments(word, n, from); e != nil {
			return e
		}
	}
	p.callRest(n, from)
	return n
}

// callHead = dotted "(" [ DISTINCT | ALL ]
func (p *parser) callHead() *ast.Call {
	n := &ast.Call{}
	n.Namespace, n.Name = p.dotted()
	n.Name = builtin.Spelling(n.Namespace, n.Name)
	p.expect("(")
	if p.follows("ALL", ")") || p.follows("DISTINCT", ")") {
		p.failf(p.at, "expected an argument after %s; a variable of that name needs backticks here", p.symbol)
	}
	n.Distinct = p.modifier()
	return n
}

// callRest = [ expr { "," expr } ] ")", less the arguments that n has already
func (p *parser) callRest(n *ast.Call, from place) {
	if n.Args == nil {
		n.Args = until(p, ")", (*parser).expr)
	} else {
		for p.accept(",") {
			n.Args = append(n.Args, p.expr())
		}
		p.expect(")")
	}
	n.Layout = p.claim(from)
}

// keywordFunction reads a construct that its first tokens give away, or returns nil.
func (p *parser) keywordFunction() ast.Expr {
	from := p.at
	iterates := p.isName(from+2) && p.peek(3) == "IN"
	switch p.symbol {
	case "COUNT":
		if p.acceptAll("COUNT", "(", "*", ")") {
			return &ast.CountStar{Layout: p.claim(from)}
		}
	case "ALL", "ANY", "NONE", "SINGLE":
		if iterates {
			return p.quantifier(quantifiers[p.symbol])
		}
	case "FILTER", "EXTRACT":
		if iterates {
			return p.legacyComprehension()
		}
	case "REDUCE", "ALLREDUCE":
		return p.reduce()
	case "SHORTESTPATH", "ALLSHORTESTPATHS":
		return p.shortestPath()
	case "PROPERTY_EXISTS":
		p.skip(2)
		n := &ast.PropertyExists{Variable: p.variable()}
		p.expect(",")
		n.Key = p.name()
		p.expect(")")
		n.Layout = p.claim(from)
		return n
	}
	return nil
}

// legacyComprehension = filter "(" iteration [ WHERE expr ] ")" | extract "(" listComprehension ")"
func (p *parser) legacyComprehension() *ast.ListComprehension {
	from, extracts := p.at, p.symbol == "EXTRACT"
	p.skip(2)
	_, bar := p.outline(p.at)
	n := p.listComprehension(bar)
	if extracts != (n.Projection != nil) {
		p.failf(from, `extract() needs a "|", and filter() takes none`)
	}
	p.expect(")")
	n.Function, n.Layout = true, p.claim(from)
	return n
}

// keywordArguments reads the arguments of a function that takes a bare keyword. If
// the call has none it returns nil, and leaves in n the arguments that it read.
func (p *parser) keywordArguments(word string, n *ast.Call, from place) ast.Expr {
	switch word {
	case "TRIM":
		return p.trim(n, from)
	case "NORMALIZE":
		if form := lastKeyword(p, n, 1, grammar.NormalForms); form != "" {
			return &ast.Normalize{Operand: n.Args[0], Form: form, Layout: p.claim(from)}
		}
	case "VECTOR_NORM":
		if metric := lastKeyword(p, n, 1, grammar.NormMetrics); metric != "" {
			return &ast.VectorMeasure{From: n.Args[0], Metric: metric, Layout: p.claim(from)}
		}
	case "VECTOR_DISTANCE":
		if metric := lastKeyword(p, n, 2, grammar.Metrics); metric != "" {
			return &ast.VectorMeasure{From: n.Args[0], To: n.Args[1], Metric: metric, Layout: p.claim(from)}
		}
	case "VECTOR":
		if keywordFollows(p, n, 2, grammar.Coordinates) {
			coordinates := p.coordinates()
			p.expect(")")
			return &ast.Vector{Values: n.Args[0], Dimension: n.Args[1], Coordinates: coordinates, Layout: p.claim(from)}
		}
	}
	return nil
}

// keywordFollows reads count arguments into n, and reports whether the last argument
// is next and is a value of the table.
func keywordFollows[T ~string](p *parser, n *ast.Call, count int, table grammar.Table[T]) bool {
	if p.symbol == ")" {
		return false
	}
	for len(n.Args) < count {
		if n.Args = append(n.Args, p.expr()); !p.accept(",") {
			return false
		}
	}
	_, length := lookUp(p, table)
	if after := p.peek(place(length)); length > 0 && (after == ")" || after == "NOT" || after == "!") {
		return true
	}
	n.Args = append(n.Args, p.expr())
	return false
}

// lastKeyword reads count arguments, a value of the table and ")", or returns "".
func lastKeyword[T ~string](p *parser, n *ast.Call, count int, table grammar.Table[T]) T {
	if !keywordFollows(p, n, count, table) {
		return ""
	}
	value := acceptFrom(p, table)
	p.expect(")")
	return value
}

// trim = trim "(" [ BOTH | LEADING | TRAILING ] [ expr ] FROM expr ")"
func (p *parser) trim(call *ast.Call, from place) ast.Expr {
	n := &ast.Trim{}
	if p.symbol == ")" {
		return nil
	}
	if p.canStartOperand(p.at + 1) {
		n.Side = acceptFrom(p, grammar.TrimSides)
	}
	if p.symbol != "FROM" || !p.startsOperand(p.at+1) {
		n.Characters = p.expr()
	}
	if n.Side == "" && p.symbol != "FROM" {
		call.Args = []ast.Expr{n.Characters}
		return nil
	}
	p.expect("FROM")
	n.Source = p.expr()
	p.expect(")")
	n.Layout = p.claim(from)
	return n
}
