package scope

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/projected"
)

// A place is what the surroundings of an expression allow.
type place struct {
	aggregates aggregateRule
	aggregated bool // within an aggregate's arguments, at any depth
	// keysBelow is the index below which a variable that stands beside an aggregate
	// must be a grouping key.
	keysBelow int
	// constantBelow is the index below which no variable may be read.
	constantBelow int
	// repeats holds the items, in the ORDER BY and WHERE of rows that were merged.
	repeats    projected.Items
	seesHidden bool
	// ambiguous says that a name may mean a column, or the variable that it shadows.
	ambiguous bool
	// spelled says that the text here names a column.
	spelled bool
}

// expr reads e, which may be missing, and returns its type.
func (r *resolver) expr(e ast.Expr) builtin.Type {
	if missing(e) {
		return builtin.Any
	}
	if !r.repeats.Empty() && r.repeated(e) {
		outer := r.place
		r.repeats, r.seesHidden, r.ambiguous, r.aggregates = projected.Items{}, true, true, allowed
		typ := r.expr(e)
		r.place = outer
		return typ
	}
	typ := r.infer(e)
	if r.types != nil && typ != builtin.Any {
		r.types[e] = typ
	}
	return typ
}

func (r *resolver) exprs(list ...ast.Expr) {
	for _, e := range list {
		r.expr(e)
	}
}

// expect reads e, and reports it if it cannot be of one of those kinds.
func (r *resolver) expect(e ast.Expr, kinds builtin.Type) builtin.Type {
	typ := r.expr(e)
	if !typ.May(kinds) {
		r.errorf(e, "expected %v, but this is %v", kinds, typ)
		return builtin.Any
	}
	return typ
}

// predicate reads a condition, which is the only place for a bare pattern.
func (r *resolver) predicate(e ast.Expr) {
	if p, _ := e.(*ast.PatternExpr); p != nil {
		r.patterns(referring, p.Pattern)
	} else {
		r.expect(e, builtin.Boolean)
	}
}

func (r *resolver) infer(e ast.Expr) builtin.Type {
	switch e := e.(type) {
	case *ast.Variable:
		return r.read(e)
	case *ast.Integer:
		return builtin.Integer
	case *ast.Float:
		return builtin.Float
	case *ast.String:
		return builtin.String
	case *ast.Boolean:
		return builtin.Boolean
	case *ast.Parameter, *ast.Null, *ast.CaseSubject:
		return builtin.Any
	case *ast.Interpolation:
		r.exprs(e.Values...)
		return builtin.String
	case *ast.List:
		return r.list(e)
	case *ast.Map:
		for _, entry := range present(e.Entries) {
			r.expr(entry.Value)
		}
		return builtin.Map
	case *ast.MapProjection:
		return r.mapProjection(e)
	case *ast.Case:
		return r.caseExpr(e)
	case *ast.Subquery:
		return r.subquery(e)
	case *ast.ListComprehension, *ast.PatternComprehension, *ast.Quantifier, *ast.Reduce:
		return r.loop(e)
	case *ast.PatternExpr:
		r.errorf(e, "a pattern is only a condition; for a value use EXISTS { … }, COUNT { … } or [pattern | value]")
		r.predicate(e)
		return builtin.Any
	case *ast.ShortestPath:
		r.patterns(referring, e.Pattern)
		if e.All {
			return builtin.ListOf(builtin.Path)
		}
		return builtin.Path
	}
	return r.operation(e)
}

func (r *resolver) list(l *ast.List) builtin.Type {
	var element builtin.Type
	for _, item := range l.Items {
		element = element.Or(r.expr(item))
	}
	return builtin.ListOf(element)
}

// hasProperties is what a dot or a map projection may follow.
const hasProperties = builtin.Keyed | builtin.Other

func (r *resolver) mapProjection(m *ast.MapProjection) builtin.Type {
	r.expect(m.Variable, hasProperties)
	for _, item := range present(m.Items) {
		switch item := item.(type) {
		case *ast.MapEntry:
			r.expr(item.Value)
		case *ast.VariableSelector:
			r.expr(item.Variable)
		case *ast.PropertySelector, *ast.AllProperties:
		default:
			r.unknown(item)
		}
	}
	return builtin.Map
}

func (r *resolver) caseExpr(c *ast.Case) builtin.Type {
	r.expr(c.Subject)
	var result builtin.Type
	for _, arm := range present(c.Arms) {
		for _, when := range arm.Whens {
			if missing(c.Subject) {
				r.predicate(when)
			} else {
				r.expr(when)
			}
		}
		result = result.Or(r.expr(arm.Then))
	}
	return result.Or(r.expr(c.Else))
}

// loop reads an expression that binds variables of its own.
func (r *resolver) loop(e ast.Expr) builtin.Type {
	size, outer := len(r.vars), r.place
	result := builtin.List
	switch e := e.(type) {
	case *ast.ListComprehension:
		r.enterLoop(e.Variable, e.List)
		r.predicate(e.Where)
		r.expr(e.Projection)
	case *ast.PatternComprehension:
		r.aggregates = inLoop
		r.patterns(comprehending, e.Pattern)
		r.predicate(e.Where)
		r.expr(e.Projection)
	case *ast.Quantifier:
		r.enterLoop(e.Variable, e.List)
		r.predicate(e.Predicate)
		result = builtin.Boolean
	case *ast.Reduce:
		r.expr(e.Initial)
		r.enterLoop(e.Variable, e.List)
		if e.Accumulator != nil && e.Variable != nil && e.Accumulator.Name == e.Variable.Name {
			r.redeclare(e.Accumulator, builtin.Any)
		} else {
			r.shadow(e.Accumulator, builtin.Any)
		}
		r.expr(e.Step)
		r.predicate(e.Predicate)
		result = builtin.Any
	}
	r.truncate(size)
	r.place = outer
	return result
}

func (r *resolver) enterLoop(v *ast.Variable, list ast.Expr) {
	r.shadow(v, r.expect(list, builtin.List).Element())
	r.aggregates = inLoop
}
