package render

import (
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

func (p *printer) call(n *ast.Call) {
	if c := p.own; len(n.Namespace) == 0 && p.exact && (c.Kind() == lex.Word || c.Kind() == lex.Quoted) &&
		builtin.Spelling(nil, lex.Name(c.Text())) == n.Name {
		p.token(p.take(), c.Text())
	} else {
		p.dotted(n.Namespace, n.Name, grammar.UnsafeFunction)
	}
	outer := p.inTrim
	p.inTrim = strings.EqualFold(n.Name, "trim")
	p.callArguments(n)
	p.inTrim = outer
}

func (p *printer) callArguments(n *ast.Call) {
	if len(n.Args) == 1 && !n.Distinct && hugs(n.Args[0]) && !p.has("ALL") {
		p.mark("(")
		p.node(n.Args[0])
		p.mark(")")
		return
	}
	p.openBracket("(")
	p.require(len(n.Args) > 0 || !n.Distinct, "DISTINCT needs an argument")
	for i, arg := range n.Args {
		if i == 0 {
			p.modifier(n.Distinct, arg)
		} else {
			p.comma()
		}
		_, isVariable := arg.(*ast.Variable)
		p.quoteKeyword = isVariable && i > 0 && takesKeyword(n)
		p.node(arg)
	}
	p.quoteKeyword = false
	p.closeBracket(")")
}

// hugs reports whether the only argument of a call needs no line of its own, as it
// is short or has brackets to break at.
func hugs(arg ast.Expr) bool {
	switch arg.(type) {
	case *ast.Variable, *ast.Parameter, *ast.Map, *ast.MapProjection, *ast.List,
		*ast.ListComprehension, *ast.PatternComprehension, *ast.Subquery:
		return true
	}
	return false
}

// takesKeyword reports whether a bare word among the arguments may be no variable.
func takesKeyword(n *ast.Call) bool {
	switch lex.Lookup(n.Name).String() {
	case "NORMALIZE", "VECTOR", "VECTOR_DISTANCE", "VECTOR_NORM":
		return true
	}
	return false
}

// dotted writes a name with its namespace. Unsafe applies to the first part.
func (p *printer) dotted(namespace []string, name string, unsafe func(string) bool) {
	for _, part := range namespace {
		p.name(part, unsafe)
		p.mark(".")
		unsafe = nil
	}
	p.name(name, unsafe)
}

// modifier writes DISTINCT, or the ALL that means its absence. That stays only before
// the item that it was written with, as ALL [1] would index a variable.
func (p *printer) modifier(distinct bool, first ast.Expr) {
	p.keywordIf(distinct, "DISTINCT")
	if p.written("ALL") {
		isNew := func(e ast.Expr) bool { return ast.LayoutOf(e) != nil && !writtenIn(p.current, e) }
		p.keywordIf(!distinct && !isNew(first) && !startsWith(first, isNew), "ALL")
	}
}

func (p *printer) countStar() {
	p.word("count")
	p.mark("(")
	p.mark("*")
	p.mark(")")
}

func (p *printer) trim(n *ast.Trim) {
	outer := p.inTrim
	p.inTrim = true
	p.word("trim")
	p.openBracket("(")
	if optionalChoice(p, grammar.TrimSides, n.Side); n.Characters != nil {
		p.node(n.Characters)
	}
	p.keyword("FROM")
	p.node(n.Source)
	p.closeBracket(")")
	p.inTrim = outer
}

// arguments opens a call whose last argument the caller writes.
func (p *printer) arguments(function string, args ...ast.Node) {
	p.word(function)
	p.openBracket("(")
	for _, arg := range args {
		p.node(arg)
		p.comma()
	}
}

func (p *printer) normalize(n *ast.Normalize) {
	p.arguments("normalize", n.Operand)
	choice(p, grammar.NormalForms, n.Form)
	p.closeBracket(")")
}

func (p *printer) vector(n *ast.Vector) {
	p.arguments("vector", n.Values, n.Dimension)
	p.coordinates(n.Coordinates)
	p.closeBracket(")")
}

func (p *printer) vectorMeasure(n *ast.VectorMeasure) {
	if n.To == nil {
		p.arguments("vector_norm", n.From)
		choice(p, grammar.NormMetrics, n.Metric)
	} else {
		p.arguments("vector_distance", n.From, n.To)
		choice(p, grammar.Metrics, n.Metric)
	}
	p.closeBracket(")")
}

func (p *printer) propertyExists(n *ast.PropertyExists) {
	p.arguments("property_exists", n.Variable)
	p.name(n.Key, nil)
	p.closeBracket(")")
}
