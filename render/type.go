package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

func (p *printer) namedType(n *ast.NamedType) {
	if p.inVector {
		choice(p, grammar.Coordinates, n.Name)
	} else {
		choice(p, grammar.Types, n.Name)
	}
	p.notNull(n.NotNull)
}

// notNull ends a type.
func (p *printer) notNull(notNull bool) {
	p.glue()
	if notNull && p.written("!") {
		p.mark("!")
	} else if notNull {
		p.keyword("NOT", "NULL")
		p.glue()
	}
}

// typePart writes a type where a bar would end it.
func (p *printer) typePart(t ast.Type) {
	union, ok := t.(*ast.UnionType)
	p.require(!ok || union == nil || union.Enclosed, "a union inside it must be Enclosed")
	p.node(t)
}

func (p *printer) listType(n *ast.ListType) {
	if n.Suffix {
		p.typePart(n.Element)
		p.phrase(grammar.List)
	} else {
		p.phrase(grammar.List)
		p.openAngle()
		p.node(n.Element)
		p.mark(">")
	}
	p.notNull(n.NotNull)
}

// openAngle writes a "<" that the keyword before it and the one after it touch.
func (p *printer) openAngle() {
	p.glue()
	p.mark("<")
	p.glued = len(p.text) == p.lastToken
}

func (p *printer) unionType(n *ast.UnionType) {
	p.require(len(n.Members) > 1 || n.Enclosed && len(n.Members) == 1, "it needs more members")
	p.require(n.Enclosed || !n.NotNull, "NotNull needs Enclosed")
	if n.Enclosed {
		p.keyword("ANY")
		p.noise("VALUE")
		p.openAngle()
	}
	for i, member := range n.Members {
		if i > 0 {
			p.keyword("|")
		}
		p.typePart(member)
	}
	if n.Enclosed {
		p.mark(">")
		p.notNull(n.NotNull)
	}
}

func (p *printer) vectorType(n *ast.VectorType) {
	p.mark("VECTOR")
	asArgument := n.Dimension != nil && p.has(",")
	if n.Coordinates != nil && !asArgument {
		p.openAngle()
		p.coordinates(n.Coordinates)
		p.mark(">")
	}
	if n.Dimension != nil {
		p.mark("(")
		if p.count(n.Dimension); n.Coordinates != nil && asArgument {
			p.mark(",")
			p.coordinates(n.Coordinates)
		}
		p.mark(")")
	}
	p.notNull(n.NotNull)
}

func (p *printer) coordinates(n *ast.NamedType) {
	p.inVector = true
	p.node(n)
	p.inVector = false
}
