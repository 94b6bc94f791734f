package parse

import (
	"math"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/lex"
)

func (p *parser) variable() *ast.Variable {
	if !p.isName(p.at) {
		p.expected("a variable")
	}
	return &ast.Variable{Name: p.name(), Layout: p.claimLast()}
}

// parameter = "$" ( name | digits )
func (p *parser) parameter() *ast.Parameter {
	from := p.at
	if p.next(); !p.isName(p.at) && p.kind() != lex.Number {
		p.expected("the name of a parameter")
	}
	return &ast.Parameter{Name: lex.Name(p.value()), Layout: p.claim(from)}
}

// wordLiteral = true | false | null | NaN | Inf | Infinity
func (p *parser) wordLiteral() ast.Expr {
	from, word := p.at, p.symbol
	p.next()
	switch word {
	case "NULL":
		return &ast.Null{Layout: p.claim(from)}
	case "TRUE", "FALSE":
		return &ast.Boolean{Value: word == "TRUE", Layout: p.claim(from)}
	case "NAN":
		return &ast.Float{Value: math.NaN(), Layout: p.claim(from)}
	}
	return &ast.Float{Value: math.Inf(1), Layout: p.claim(from)}
}

func (p *parser) isNegativeNumber() bool {
	return p.symbol == "-" && (p.token(p.at+1).Kind == lex.Number || p.peek(1) == "INF" || p.peek(1) == "INFINITY")
}

// number = [ "-" ] ( integer | float | Infinity )
func (p *parser) number() ast.Expr {
	from := p.at
	negative := p.accept("-")
	if p.kind() == lex.Word {
		p.next()
		return &ast.Float{Value: math.Inf(-1), Layout: p.claim(from)}
	}
	text := p.textAt(p.at)
	if !lex.IsFloat(text) {
		n, err := lex.Integer(text, negative)
		p.numberToken(err)
		return &ast.Integer{Value: n, Layout: p.claim(from)}
	}
	f, err := lex.Float(text)
	if p.numberToken(err); negative {
		f = -f
	}
	return &ast.Float{Value: f, Layout: p.claim(from)}
}

func (p *parser) numberToken(err error) {
	if err != nil {
		p.failf(p.at, "%s %v", p.found(), err)
	}
	p.value()
}

func (p *parser) string() *ast.String {
	if p.kind() != lex.String {
		p.expected("a string")
	}
	return &ast.String{Value: lex.Text(p.value()), Layout: p.claimLast()}
}

// interpolation = s'text { "{" expr "}" text }'
func (p *parser) interpolation() *ast.Interpolation {
	n, from := &ast.Interpolation{}, p.at
	for {
		last := p.kind() == lex.TextClose
		if n.Texts = append(n.Texts, lex.Text(p.value())); last {
			break
		}
		n.Values = append(n.Values, p.expr())
		if p.kind() != lex.TextOpen && p.kind() != lex.TextClose || p.canStartOperand(p.at) {
			p.expectedOneOf("}")
		}
	}
	n.Layout = p.claim(from)
	return n
}

// mapOrParameter = "{" [ entry { "," entry } ] "}" | "{" name "}"
func (p *parser) mapOrParameter() ast.Expr {
	from := p.at
	if p.next(); p.isName(p.at) && p.peek(1) == "}" {
		name := p.name()
		p.next()
		return &ast.Parameter{Name: name, Braces: true, Layout: p.claim(from)}
	}
	return &ast.Map{Entries: until(p, "}", (*parser).entry), Layout: p.claim(from)}
}

// entry = name ":" expr
func (p *parser) entry() *ast.MapEntry {
	from := p.at
	if p.kind() == lex.String {
		p.failf(from, "a key is a name, not a string; use backticks if it needs quoting")
	}
	key := p.name()
	p.expect(":")
	return &ast.MapEntry{Key: key, Value: p.expr(), Layout: p.claim(from)}
}

// mapProjection = variable "{" [ mapItem { "," mapItem } ] "}"
func (p *parser) mapProjection() *ast.MapProjection {
	from := p.at
	variable := p.variable()
	p.next()
	return &ast.MapProjection{Variable: variable, Items: until(p, "}", (*parser).mapItem), Layout: p.claim(from)}
}

// mapItem = entry | "." name | "." "*" | variable
func (p *parser) mapItem() ast.MapItem {
	switch from := p.at; {
	case p.acceptAll(".", "*"):
		return &ast.AllProperties{Layout: p.claim(from)}
	case p.accept("."):
		return &ast.PropertySelector{Key: p.name(), Layout: p.claim(from)}
	case p.peek(1) == ":":
		return p.entry()
	default:
		return &ast.VariableSelector{Variable: p.variable(), Layout: p.claim(from)}
	}
}
