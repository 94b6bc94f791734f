package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

// type = typePart { "|" typePart }, in brackets of its own
func (p *parser) valueType() ast.Type {
	p.enter()
	outer := p.bars
	p.bars = barRule{}
	t := p.unionType()
	p.bars = outer
	p.leave()
	return t
}

func (p *parser) unionType() ast.Type {
	from := p.at
	members := []ast.Type{p.typePart()}
	for p.joinsAlternatives() {
		p.next()
		members = append(members, p.typePart())
	}
	if len(members) == 1 {
		return members[0]
	}
	return &ast.UnionType{Members: members, Layout: p.claim(from)}
}

// typePart = simpleType { LIST [ NOT NULL ] }
func (p *parser) typePart() ast.Type {
	from, depth := p.at, p.depth
	t := p.simpleType()
	for p.acceptAny(grammar.List) {
		p.enter()
		t = &ast.ListType{Suffix: true, Element: t, NotNull: p.acceptAny(grammar.NotNull), Layout: p.claim(from)}
	}
	p.depth = depth
	return t
}

// simpleType = ( LIST "<" type ">" | ANY "<" type ">" | vectorType | name ) [ NOT NULL ]
func (p *parser) simpleType() ast.Type {
	switch from := p.at; {
	case p.acceptAny(grammar.List):
		p.expect("<")
		element := p.valueType()
		p.expect(">")
		return &ast.ListType{Element: element, NotNull: p.acceptAny(grammar.NotNull), Layout: p.claim(from)}
	case p.acceptAny(grammar.AnyOf):
		p.enter()
		outer := p.bars
		p.bars = barRule{}
		members := separated(p, "|", p.typePart(), (*parser).typePart)
		p.bars = outer
		p.leave()
		p.expect(">")
		return &ast.UnionType{Enclosed: true, Members: members, NotNull: p.acceptAny(grammar.NotNull), Layout: p.claim(from)}
	case p.symbol == "VECTOR":
		return p.vectorType()
	default:
		name := acceptFrom(p, grammar.Types)
		if name == "" {
			p.expected("a type, such as STRING or LIST<INTEGER>", "STRING", "INTEGER", "FLOAT", "BOOLEAN", "DURATION")
		}
		return &ast.NamedType{Name: name, NotNull: p.acceptAny(grammar.NotNull), Layout: p.claim(from)}
	}
}

// vectorType = VECTOR ( [ "<" coordinates ">" ] [ "(" count ")" ] | "(" count "," coordinates ")" )
func (p *parser) vectorType() *ast.VectorType {
	n, from := &ast.VectorType{}, p.at
	if p.next(); p.accept("<") {
		n.Coordinates = p.coordinates()
		p.expect(">")
	}
	if p.accept("(") {
		if n.Dimension = p.count(); n.Dimension == nil {
			p.expected("a dimension")
		}
		if n.Coordinates == nil && p.accept(",") {
			n.Coordinates = p.coordinates()
		}
		p.expect(")")
	}
	n.NotNull = p.acceptAny(grammar.NotNull)
	n.Layout = p.claim(from)
	return n
}

func (p *parser) coordinates() *ast.NamedType {
	from := p.at
	return &ast.NamedType{Name: expectFrom(p, grammar.Coordinates), NotNull: p.acceptAny(grammar.NotNull), Layout: p.claim(from)}
}
