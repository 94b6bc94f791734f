package scope

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

// A patternUse is what a clause or an expression does with its patterns.
type patternUse uint8

const (
	matching patternUse = iota
	matchingRepeatably
	comprehending // a pattern comprehension, whose path may shadow a variable
	referring     // a pattern in an expression, which binds nothing
	creating
	merging
)

func (u patternUse) writes() bool { return u == creating || u == merging }

// A binder binds the variables of the patterns of one clause.
type binder struct {
	*resolver
	use   patternUse
	start int // the size of the stack before the clause
	group int // the quantified pattern being read, or 0
}

// patterns binds every variable first, since a predicate or a property may read one
// that stands to its right.
func (r *resolver) patterns(use patternUse, patterns ...*ast.Pattern) {
	b := binder{resolver: r, use: use, start: len(r.vars)}
	for _, p := range patterns {
		b.pattern(p)
	}
	for _, p := range patterns {
		r.conditions(use, p)
	}
	for i := b.start; i < len(r.vars); i++ {
		if v := &r.vars[i]; v.group != 0 {
			v.typ, v.group = builtin.ListOf(v.typ&^builtin.List), 0
		}
	}
}

func (b binder) pattern(p *ast.Pattern) {
	if p == nil {
		return
	}
	if b.use == comprehending {
		b.redeclare(p.Variable, builtin.Path)
	} else {
		b.declare(p.Variable, builtin.Path)
	}
	for _, element := range present(p.Elements) {
		switch e := element.(type) {
		case *ast.NodePattern:
			if b.use.writes() {
				b.checkNewNode(e, len(p.Elements) == 1)
			}
			b.bind(e.Variable, builtin.Node)
		case *ast.RelationshipPattern:
			b.within(e.Repeat).relationship(e)
		case *ast.PathGroup:
			b.within(e.Repeat).pattern(e.Pattern)
		case *ast.ShortestPath:
			b.pattern(e.Pattern)
		default:
			b.unknown(e)
		}
	}
}

func (b binder) within(repeat *ast.Repeat) binder {
	if repeat != nil {
		b.groups++
		b.group = b.groups
	}
	return b
}

func (b binder) relationship(rel *ast.RelationshipPattern) {
	if b.use.writes() {
		b.checkNewRelationship(b.use, rel)
		b.declare(rel.Variable, builtin.Relationship)
		return
	}
	if rel.Length != nil {
		b.bind(rel.Variable, builtin.ListOf(builtin.Relationship))
		return
	}
	if v := rel.Variable; v != nil && b.use != matchingRepeatably && b.group == 0 {
		if i := b.find(v.Name); i >= b.start && b.vars[i].typ == builtin.Relationship {
			b.warnf(v, "relationship %q stands twice in one pattern, so nothing matches", v.Name)
		}
	}
	b.bind(rel.Variable, builtin.Relationship)
}

// bind declares a variable, or ties it to the one in scope. A quantified pattern's
// is a list outside that pattern, and may be either until the clause ends.
func (b binder) bind(v *ast.Variable, typ builtin.Type) {
	if v == nil {
		return
	}
	i := b.find(v.Name)
	switch {
	case i < 0 && b.use == referring:
		if !b.open {
			b.errorf(v, "variable %q is not defined, and a pattern in an expression cannot bind one; use EXISTS { … }", v.Name)
		}
	case i < 0:
		if b.top(v.Name) >= 0 {
			b.warnf(v, "variable %q is not imported into this subquery, so this is another of that name; import it with CALL (%s) { … }, or rename one", v.Name, v.Name)
		}
		fresh := b.fresh(v, typ)
		if fresh.group = b.group; b.group != 0 {
			fresh.typ |= builtin.List
		}
		b.push(fresh)
	default:
		b.refer(v, &b.vars[i])
		b.checkBound(v, i, typ)
	}
}

func (b binder) checkBound(v *ast.Variable, i int, typ builtin.Type) {
	switch bound := b.vars[i]; {
	case bound.hidden:
		b.warnf(v, "variable %q is out of scope after DISTINCT or an aggregate, so this is another of that name", v.Name)
	case bound.group != b.group && b.group != 0:
		b.errorf(v, "variable %q is already declared, so a quantified pattern cannot bind it", v.Name)
	case bound.group != b.group && i >= b.start:
		b.errorf(v, "variable %q is a list outside its quantified pattern", v.Name)
	case !bound.typ.May(typ):
		b.errorf(v, "variable %q is %v, not %v", v.Name, bound.typ, typ)
	}
}

// conditions reads the expressions within a pattern.
func (r *resolver) conditions(use patternUse, p *ast.Pattern) {
	if p == nil {
		return
	}
	for _, element := range present(p.Elements) {
		switch e := element.(type) {
		case *ast.NodePattern:
			r.filler(use, e.Labels, e.Properties, e.Where)
		case *ast.RelationshipPattern:
			r.filler(use, e.Types, e.Properties, e.Where)
		case *ast.PathGroup:
			r.conditions(use, e.Pattern)
			r.predicate(e.Where)
		case *ast.ShortestPath:
			r.conditions(use, e.Pattern)
		}
	}
}

func (r *resolver) filler(use patternUse, labels ast.LabelExpr, properties, where ast.Expr) {
	r.labels(labels)
	if p, _ := properties.(*ast.Parameter); p != nil && use != creating {
		r.errorf(p, "only CREATE takes a parameter for all the properties; write {key: $%s.key}", p.Name)
	}
	r.expr(properties)
	r.predicate(where)
}

func (r *resolver) labels(labels ast.LabelExpr) {
	if missing(labels) {
		return
	}
	var operands []ast.LabelExpr
	switch labels := labels.(type) {
	case *ast.DynamicLabel:
		r.expr(labels.Value)
	case *ast.LabelNot:
		r.labels(labels.Operand)
	case *ast.LabelAnd:
		operands = labels.Operands
	case *ast.LabelOr:
		operands = labels.Operands
	case *ast.Label, *ast.AnyLabel:
	default:
		r.unknown(labels)
	}
	for _, operand := range operands {
		r.labels(operand)
	}
}
