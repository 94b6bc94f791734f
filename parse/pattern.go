package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// pattern = [ variable "=" ] [ selector ] ( shortestPath | elements )
func (p *parser) pattern() *ast.Pattern {
	n, from := &ast.Pattern{}, p.at
	n.Variable = p.pathVariable()
	if p.kind() == lex.Word {
		n.Selector = p.selector()
	}
	if p.symbol == "SHORTESTPATH" || p.symbol == "ALLSHORTESTPATHS" {
		n.Elements = []ast.PatternElement{p.shortestPath()}
	} else {
		n.Elements = p.elements()
	}
	n.Layout = p.claim(from)
	return n
}

func (p *parser) pathVariable() *ast.Variable {
	if !p.isName(p.at) || p.peek(1) != "=" {
		return nil
	}
	variable := p.variable()
	p.next()
	return variable
}

// selector = [ ANY | ALL ] [ SHORTEST ] [ count ] [ pathMode ] [ PATHS ] [ GROUPS ]
//
// It returns nil if none is next.
func (p *parser) selector() *ast.Selector {
	n, from := &ast.Selector{}, p.at
	switch {
	case p.acceptAll("ANY", "SHORTEST"):
		n.Kind = ast.AnyShortest
	case p.acceptAll("ALL", "SHORTEST"):
		n.Kind = ast.AllShortest
	case p.accept("ALL"):
		n.Kind = ast.AllPaths
	case p.accept("ANY"):
		n.Kind, n.Count = ast.AnyPaths, p.pathCount()
	case p.accept("SHORTEST"):
		n.Kind, n.Count = ast.Shortest, p.pathCount()
	}
	if n.Mode = acceptFrom(p, grammar.PathModes); p.at == from {
		return nil
	}
	p.acceptAny(grammar.Paths)
	if n.Kind == ast.Shortest && p.acceptAny(grammar.Groups) {
		n.Kind = ast.ShortestGroups
	}
	if n.Kind == ast.Shortest && n.Count == nil {
		p.expected("a number of paths, or GROUPS")
	}
	n.Layout = p.claim(from)
	return n
}

func (p *parser) pathCount() ast.Expr {
	from := p.at
	if p.symbol == "$" {
		return p.parameter()
	}
	if n := p.count(); n != nil {
		return &ast.Integer{Value: *n, Layout: p.claim(from)}
	}
	return nil
}

// shortestPath = ( shortestPath | allShortestPaths ) "(" elements ")"
func (p *parser) shortestPath() *ast.ShortestPath {
	n, from := &ast.ShortestPath{All: p.symbol == "ALLSHORTESTPATHS"}, p.at
	p.next()
	p.expect("(")
	n.Pattern = &ast.Pattern{Elements: p.elements(), Layout: p.claim(from + 2)}
	p.expect(")")
	n.Layout = p.claim(from)
	return n
}

// elements = ( pathGroup | node { relationship [ repeat ] node } ) { the same }
func (p *parser) elements() []ast.PatternElement {
	var room [8]ast.PatternElement
	list := room[:0]
	for afterNode := false; len(list) == 0 || p.symbol == "("; {
		if p.isPathGroup() {
			list, afterNode = append(list, p.pathGroup()), false
			continue
		}
		if afterNode {
			p.expected(`a relationship or "," between two nodes`)
		}
		list, afterNode = append(list, p.node()), true
		for isArrowLine(p.symbol) || isArrowLeft(p.symbol) {
			list = append(list, p.relationship(true), p.node())
		}
	}
	return append(make([]ast.PatternElement, 0, len(list)), list...)
}

// chain = [ variable "=" ] node relationship node { relationship node }
//
// This is a pattern in an expression, where an operator may follow it.
func (p *parser) chain() *ast.Pattern {
	from := p.at
	n := &ast.Pattern{Variable: p.pathVariable()}
	n.Elements = append(make([]ast.PatternElement, 0, 3), p.node())
	for p.isRelationship(p.at, true) {
		n.Elements = append(n.Elements, p.relationship(false), p.node())
	}
	n.Layout = p.claim(from)
	return n
}

func (p *parser) isPathGroup() bool {
	first, second := p.peek(1), p.peek(2)
	return p.symbol == "(" && (first == "(" || p.isName(p.at+1) && second == "=" ||
		(first == "SHORTESTPATH" || first == "ALLSHORTESTPATHS") && second == "(")
}

// pathGroup = "(" pattern [ WHERE expr ] ")" [ repeat ]
func (p *parser) pathGroup() *ast.PathGroup {
	from := p.at
	p.enter()
	p.next()
	n := &ast.PathGroup{Pattern: p.pattern(), Where: p.exprAfter("WHERE")}
	p.expect(")")
	p.leave()
	n.Repeat = p.repeat()
	n.Layout = p.claim(from)
	return n
}

// node = "(" [ variable ] [ labels ] [ properties ] [ WHERE expr ] ")"
func (p *parser) node() *ast.NodePattern {
	n, from := &ast.NodePattern{}, p.at
	if !p.accept("(") {
		p.expected("a node, such as (n)")
	}
	if p.isElementVariable(p.at) {
		n.Variable = p.variable()
	}
	n.Is, n.Labels = p.elementLabels()
	n.Properties, n.Where = p.properties(), p.exprAfter("WHERE")
	if !p.accept(")") {
		p.expected(`labels, properties, WHERE or ")"`, "WHERE")
	}
	n.Layout = p.claim(from)
	return n
}

// relationship = [ "<" ] "-" [ [ detail ] "-" ] [ ">" ] [ repeat ]
func (p *parser) relationship(mayRepeat bool) *ast.RelationshipPattern {
	n, from := &ast.RelationshipPattern{}, p.at
	incoming := isArrowLeft(p.symbol)
	if incoming {
		p.next()
	}
	p.arrowLine()
	if p.symbol == "[" {
		p.detail(n)
		p.arrowLine()
	} else if n.Short = !isArrowLine(p.symbol); !n.Short {
		p.next()
	}
	switch outgoing := isArrowRight(p.symbol); {
	case outgoing && incoming:
		p.next()
		n.Direction = ast.BothWays
	case outgoing:
		p.next()
		n.Direction = ast.Outgoing
	case incoming:
		n.Direction = ast.Incoming
	}
	if mayRepeat {
		n.Repeat = p.repeat()
	}
	n.Layout = p.claim(from)
	return n
}

func (p *parser) arrowLine() {
	if !isArrowLine(p.symbol) {
		p.expectedOneOf("-")
	}
	p.next()
}

// detail = "[" [ variable ] [ labels ] [ length ] [ properties ] [ WHERE expr ] "]"
func (p *parser) detail(n *ast.RelationshipPattern) {
	if p.next(); p.isElementVariable(p.at) {
		n.Variable = p.variable()
	}
	n.Is, n.Types = p.elementLabels()
	n.Length, n.Properties, n.Where = p.length(), p.properties(), p.exprAfter("WHERE")
	if !p.accept("]") {
		p.expected(`types, "*", properties, WHERE or "]"`, "WHERE")
	}
}

// labels = ( ":" | IS ) labelExpr
func (p *parser) elementLabels() (is bool, labels ast.LabelExpr) {
	if is = p.accept("IS"); !is && !p.accept(":") {
		return false, nil
	}
	return is, p.labelExpr()
}

// properties = map | parameter
func (p *parser) properties() ast.Expr {
	switch p.symbol {
	case "{":
		return p.mapOrParameter()
	case "$":
		return p.parameter()
	}
	return nil
}

// length = "*" [ count ] [ ".." [ count ] ]
func (p *parser) length() *ast.Length {
	from := p.at
	if !p.accept("*") {
		return nil
	}
	n := &ast.Length{}
	n.Min, n.Max = p.bounds("..")
	n.Layout = p.claim(from)
	return n
}

// repeat = "*" | "+" | "{" count "}" | "{" [ count ] "," [ count ] "}"
func (p *parser) repeat() *ast.Repeat {
	switch from := p.at; {
	case p.accept("*"):
		return &ast.Repeat{Layout: p.claim(from)}
	case p.accept("+"):
		return &ast.Repeat{Min: new(int64(1)), Layout: p.claim(from)}
	case p.accept("{"):
		if p.kind() != lex.Number && p.symbol != "," {
			p.expected("a number of repetitions")
		}
		n := &ast.Repeat{}
		n.Min, n.Max = p.bounds(",")
		p.expect("}")
		n.Layout = p.claim(from)
		return n
	}
	return nil
}

// bounds = [ count ] [ separator [ count ] ]
func (p *parser) bounds(separator string) (lower, upper *int64) {
	lower = p.count()
	if p.accept(separator) {
		return lower, p.count()
	}
	if lower != nil {
		upper = new(*lower)
	}
	return lower, upper
}
