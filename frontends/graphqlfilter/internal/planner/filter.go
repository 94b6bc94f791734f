package planner

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

func filter(of subject, f resolved.Filter) plan.Expr {
	if len(f) == 1 {
		return condition(of, f[0])
	}
	all := make(plan.And, len(f))
	for i, c := range f {
		all[i] = condition(of, c)
	}
	return all
}

func filters(of subject, each []resolved.Filter) []plan.Expr {
	conditions := make([]plan.Expr, len(each))
	for i, f := range each {
		conditions[i] = filter(of, f)
	}
	return conditions
}

func condition(of subject, c resolved.Condition) plan.Expr {
	switch {
	case c.IsNull():
		return negatedIf(!c.Negated, present(of, c.Field))
	case c.Test == schema.Logic && c.Cypher == ast.Or:
		return plan.Or(filters(of, c.Filters))
	case c.Test == schema.Logic:
		return negatedIf(c.Negated, plan.And(filters(of, c.Filters)))
	case c.Test == schema.Count:
		count := &plan.Count{Rows: plan.Rows{From: new(hop(of, c.Field, false))}}
		return &plan.Compare{Left: count, Op: c.Cypher, Right: parameter(c.Name, c.Value)}
	case c.Test != schema.Quantify:
		return negatedIf(c.Negated, compare(read(of, c.Field), c))
	case c.Field.Kind == schema.End:
		return filter(subjectOf(c.Field), c.Filters[0])
	case c.Field.Kind != schema.TwoWay:
		return quantify(of, c.Field, c.Quantifier, c.Filters)
	case c.Cypher != ast.In:
		return sides(of, c.Field, c.Quantifier, c.Filters[0])
	}
	listed := make(plan.Or, len(c.Filters))
	for i, given := range c.Filters {
		listed[i] = sides(of, c.Field, ast.Any, given)
	}
	return negatedIf(c.Negated, listed)
}

func negatedIf(negated bool, c plan.Expr) plan.Expr {
	if negated {
		return &plan.Not{Operand: c}
	}
	return c
}

func present(of subject, f *schema.Field) plan.Expr {
	switch {
	case f.Kind == schema.End:
		return plan.And{}
	case f.Far != nil:
		return &plan.Quantifier{Kind: ast.Any, Hop: hop(of, f, false)}
	}
	var test formula
	return test.of(&ast.IsNull{Operand: test.once(read(of, f)), Not: true})
}

// quantify tests the things that a field yields against any of the filters.
func quantify(of subject, f *schema.Field, kind ast.QuantifierKind, each []resolved.Filter) plan.Expr {
	return &plan.Quantifier{Kind: kind, Hop: hop(of, f, true), Where: plan.Or(filters(subjectOf(f), each))}
}

// sides applies the quantifier to each given side of a two-way field. With none given,
// it still asks that something is related, as every relationship filter does.
func sides(of subject, f *schema.Field, kind ast.QuantifierKind, given resolved.Filter) plan.Expr {
	if len(given) == 0 {
		return present(of, f)
	}
	all := make(plan.And, len(given))
	for i, side := range given {
		if side.IsNull() {
			all[i] = condition(of, side)
		} else {
			all[i] = quantify(of, side.Field, kind, side.Filters)
		}
	}
	return all
}
