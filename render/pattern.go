package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

func (p *printer) pattern(n *ast.Pattern) {
	p.checkElements(n.Elements)
	p.openGroup(nested)
	if n.Variable != nil {
		p.bareVariable(n.Variable)
		p.keyword("=")
	}
	if n.Selector != nil {
		p.node(n.Selector)
	}
	for i, element := range n.Elements {
		switch {
		case i == 0 || isRelationship(n.Elements[i-1]):
		case isRelationship(element):
			p.gap(softFill)
		default:
			p.gap(fill)
		}
		p.node(element)
	}
	p.closeGroup()
}

func isRelationship(e ast.PatternElement) bool { _, ok := e.(*ast.RelationshipPattern); return ok }
func isNode(e ast.PatternElement) bool         { _, ok := e.(*ast.NodePattern); return ok }

func (p *printer) checkElements(elements []ast.PatternElement) {
	p.require(len(elements) > 0, "it needs at least one element")
	nodeAt := func(i int) bool { return i >= 0 && i < len(elements) && isNode(elements[i]) }
	for i, element := range elements {
		switch element := element.(type) {
		case *ast.RelationshipPattern:
			p.require(nodeAt(i-1) && nodeAt(i+1), "a relationship must stand between two nodes")
		case *ast.NodePattern:
			p.require(!nodeAt(i+1), "two nodes need a relationship between them")
		case *ast.ShortestPath:
			p.require(len(elements) == 1 && (element == nil || !element.Parenthesized()), "a shortest path must be all of it")
		}
	}
}

// chainPattern writes a pattern in an expression, which has fewer forms.
func (p *printer) chainPattern(n *ast.Pattern, mayBeNamed bool) {
	p.require(n != nil && len(n.Elements) > 1, "its pattern needs a relationship")
	p.require(n.Selector == nil && (mayBeNamed || n.Variable == nil), "its pattern may have no selector and no variable")
	for _, element := range n.Elements {
		r, ok := element.(*ast.RelationshipPattern)
		p.require(isNode(element) || ok && r != nil && r.Repeat == nil, "its pattern may not be quantified or grouped")
	}
	if r, ok := n.Elements[1].(*ast.RelationshipPattern); ok && r.Short && len(n.Elements) > 2 {
		p.require(r.Direction == ast.Outgoing || r.Direction == ast.BothWays || isAnonymous(n.Elements[0]) || isAnonymous(n.Elements[2]),
			"a short edge here would read as a subtraction")
	}
	p.node(n)
}

// isAnonymous reports whether e is a node whose text can be no expression.
func isAnonymous(e ast.PatternElement) bool {
	n, ok := e.(*ast.NodePattern)
	return ok && n != nil && n.Variable == nil && !n.Is && (n.Labels != nil || n.Properties == nil && n.Where == nil)
}

func (p *printer) selector(n *ast.Selector) {
	counted := n.Kind == ast.AnyPaths || n.Kind == ast.Shortest || n.Kind == ast.ShortestGroups
	p.require(n.Count != nil || n.Kind != ast.Shortest, "SHORTEST needs a count")
	p.require(n.Count == nil || counted && isCount(n.Count), "only ANY and SHORTEST take a count: a parameter, or an integer that is not negative")
	switch n.Kind {
	case ast.AllPaths, ast.AnyPaths, ast.Shortest:
		p.keyword(string(n.Kind))
	case ast.AllShortest:
		p.keyword("ALL", "SHORTEST")
	case ast.AnyShortest:
		p.keyword("ANY", "SHORTEST")
	case ast.ShortestGroups:
		p.keyword("SHORTEST")
	default:
		p.require(n.Kind == "" && n.Mode != "", "it needs a known kind, or a mode")
	}
	if count := n.Count; count != nil {
		if !writtenIn(n, count) {
			count = ast.Bare(count) // it may not be spelt 0x1 here
		}
		p.node(count)
		p.gap(space)
	}
	optionalChoice(p, grammar.PathModes, n.Mode)
	if p.noisePhrase(grammar.Paths); n.Kind == ast.ShortestGroups {
		p.phrase(grammar.Groups)
	}
}

func isCount(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Integer:
		return e != nil && e.Value >= 0 && !e.Parenthesized()
	case *ast.Parameter:
		return e != nil && !e.Braces && !e.Parenthesized()
	}
	return false
}

func (p *printer) shortestPath(n *ast.ShortestPath) {
	p.require(n.Pattern != nil && n.Pattern.Variable == nil && n.Pattern.Selector == nil, "it needs a pattern with no variable and no selector")
	for _, element := range n.Pattern.Elements {
		_, nested := element.(*ast.ShortestPath)
		p.require(!nested, "it cannot hold another")
	}
	if n.All {
		p.word("allShortestPaths")
	} else {
		p.word("shortestPath")
	}
	p.openBracket("(")
	p.node(n.Pattern)
	p.closeBracket(")")
}

func (p *printer) pathGroup(n *ast.PathGroup) {
	p.require(n.Pattern == nil || n.Pattern.Selector == nil || n.Pattern.Variable != nil, "a selector cannot start a group")
	p.openBracket("(")
	p.node(n.Pattern)
	p.part(line, "WHERE", n.Where)
	if p.closeBracket(")"); n.Repeat != nil {
		p.node(n.Repeat)
	}
}

func (p *printer) nodePattern(n *ast.NodePattern) {
	p.mark("(")
	p.elementName(n.Variable, n.Is, n.Labels)
	p.elementTests(n.Properties, n.Where)
	p.mark(")")
}

func (p *printer) relationship(n *ast.RelationshipPattern) {
	detailed := n.Variable != nil || n.Types != nil || n.Length != nil || n.Properties != nil || n.Where != nil
	p.require(!n.Short || !detailed, "a short edge has nothing in brackets")
	p.require(n.Types != nil || !n.Is, "Is needs types")
	switch n.Direction {
	case ast.Incoming, ast.BothWays:
		p.arrow("<", lex.ArrowLeft)
	case ast.Outgoing, ast.Undirected:
	default:
		p.failf("%q is not a direction", n.Direction)
	}
	p.arrow("-", lex.ArrowLine)
	if !n.Short && (detailed || p.written("[")) {
		p.mark("[")
		if p.elementName(n.Variable, n.Is, n.Types); n.Length != nil {
			p.node(n.Length)
		}
		p.elementTests(n.Properties, n.Where)
		p.mark("]")
	}
	if !n.Short {
		p.arrow("-", lex.ArrowLine)
	}
	if n.Direction == ast.Outgoing || n.Direction == ast.BothWays {
		p.arrow(">", lex.ArrowRight)
	}
	if n.Repeat != nil {
		p.node(n.Repeat)
	}
}

// arrow writes one mark of a relationship, which has Unicode spellings too.
func (p *printer) arrow(usual, unicode string) {
	if p.written(unicode) || p.written(usual) {
		p.spelt(p.take(), usual)
	} else {
		p.mark(usual)
	}
}

func (p *printer) elementName(variable *ast.Variable, is bool, labels ast.LabelExpr) {
	if variable != nil {
		p.bareVariable(variable)
	}
	if labels == nil {
		p.require(!is, "Is needs labels")
		return
	}
	p.colonOrIs(is)
	p.node(labels)
}

func (p *printer) colonOrIs(is bool) {
	if is {
		p.keyword("IS")
	} else {
		p.mark(":")
	}
}

func (p *printer) elementTests(properties, where ast.Expr) {
	if properties != nil {
		p.gap(space)
		p.mapOrParameter(properties)
	}
	if where != nil {
		// Right after the bracket, `WHERE {…}` is a variable and its properties.
		first := p.last == "(" || p.last == "["
		p.keyword("WHERE")
		p.enclosed(where, first && hasBraces(where))
	}
}

func hasBraces(e ast.Expr) bool {
	parameter, isParameter := e.(*ast.Parameter)
	_, isMap := e.(*ast.Map)
	return isMap || isParameter && parameter != nil && parameter.Braces
}

func (p *printer) mapOrParameter(e ast.Expr) {
	switch e.(type) {
	case *ast.Map, *ast.Parameter:
		p.require(ast.LayoutOf(e) == nil || !ast.LayoutOf(e).Parenthesized(), "its map may not be in parentheses")
		p.node(e)
	default:
		p.failf("it takes a map or a parameter, not a %T", e)
	}
}

func (p *printer) length(n *ast.Length) {
	p.mark("*")
	p.bounds(n.Min, "..", n.Max)
}

func (p *printer) repeat(n *ast.Repeat) {
	switch braces := p.has("{"); {
	case !braces && n.Min == nil && n.Max == nil:
		p.mark("*")
	case !braces && n.Min != nil && *n.Min == 1 && n.Max == nil:
		p.mark("+")
	default:
		p.mark("{")
		if p.bounds(n.Min, ",", n.Max); p.last == "{" {
			p.mark(",")
		}
		p.mark("}")
	}
}

// bounds writes both bounds, or one for the two if they are the same.
func (p *printer) bounds(lower *int64, separator string, upper *int64) {
	same := lower == upper || lower != nil && upper != nil && *lower == *upper
	both := !same || p.has(separator)
	if p.count(lower); both {
		p.mark(separator)
		p.count(upper)
	}
}
