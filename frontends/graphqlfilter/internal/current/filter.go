package current

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/plan"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

func (l *lowering) filter(of subject, filter plan.Filter) lower.Condition {
	if len(filter) == 1 {
		return l.condition(of, filter[0])
	}
	all := make(lower.All, len(filter))
	for i, c := range filter {
		all[i] = l.condition(of, c)
	}
	return all
}

func (l *lowering) filters(of subject, filters []plan.Filter) []lower.Condition {
	conditions := make([]lower.Condition, len(filters))
	for i, filter := range filters {
		conditions[i] = l.filter(of, filter)
	}
	return conditions
}

func (l *lowering) condition(of subject, c plan.Condition) lower.Condition {
	switch {
	case c.IsNull():
		return negatedIf(!c.Negated, l.present(of, c.Field))
	case c.Test == schema.Logic && c.Cypher == ast.Or:
		return lower.Any(l.filters(of, c.Filters))
	case c.Test == schema.Logic:
		return negatedIf(c.Negated, lower.All(l.filters(of, c.Filters)))
	case c.Test == schema.Count:
		return lower.Test{Expr: ast.Infix(l.subquery(ast.Count, of, c.Field), c.Cypher, l.parameter(c.Name, c.Value)), NeverNull: true}
	case c.Test != schema.Quantify:
		return negatedIf(c.Negated, l.compare(l.read(of, c.Field), c))
	case c.Field.Kind == schema.End:
		return l.filter(of.at(c.Field), c.Filters[0])
	case c.Field.Kind != schema.TwoWay:
		return l.quantify(of, c.Field, c.Quantifier, c.Filters)
	case c.Cypher != ast.In:
		return l.sides(of, c.Field, c.Quantifier, c.Filters[0])
	}
	listed := make(lower.Any, len(c.Filters))
	for i, sides := range c.Filters {
		listed[i] = l.sides(of, c.Field, ast.Any, sides)
	}
	return negatedIf(c.Negated, listed)
}

func negatedIf(negated bool, c lower.Condition) lower.Condition {
	if negated {
		return lower.Not{Operand: c}
	}
	return c
}

func (l *lowering) present(of subject, f *schema.Field) lower.Condition {
	switch {
	case f.Kind == schema.End:
		return lower.All{}
	case f.Far != nil:
		return lower.Test{Expr: l.subquery(ast.Exists, of, f)}
	}
	return lower.Test{Expr: &ast.IsNull{Operand: l.read(of, f), Not: true}}
}

// subquery asks whether a field yields anything, or how much.
func (l *lowering) subquery(kind ast.SubqueryKind, of subject, f *schema.Field) ast.Expr {
	over := l.step(of, f, false)
	return &ast.Subquery{Kind: kind, Query: ast.Clauses(lower.Match(over.pattern, over.guard))}
}

// quantify tests the things that a field yields against any of the filters.
func (l *lowering) quantify(of subject, f *schema.Field, quantifier ast.QuantifierKind, filters []plan.Filter) lower.Condition {
	over := l.step(of, f, true)
	return &lower.Related{Quantifier: quantifier, Pattern: over.pattern, Guard: over.guard, Where: lower.Any(l.filters(over.to, filters))}
}

// sides applies the quantifier to each given side of a two-way field. With none given,
// it still asks that something is related, as every relationship filter does.
func (l *lowering) sides(of subject, f *schema.Field, quantifier ast.QuantifierKind, sides plan.Filter) lower.Condition {
	if len(sides) == 0 {
		return l.present(of, f)
	}
	all := make(lower.All, len(sides))
	for i, side := range sides {
		if side.IsNull() {
			all[i] = l.condition(of, side)
		} else {
			all[i] = l.quantify(of, side.Field, quantifier, side.Filters)
		}
	}
	return all
}
