package current

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/plan"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// ignoreCase starts a regular expression that folds all of Unicode, as toLower does.
const ignoreCase = "(?iu)"

// compare tests a value against that of a condition, before any negation. A list passes
// if some element of it matches some given value.
func (l *lowering) compare(value ast.Expr, c plan.Condition) lower.Condition {
	if !c.Field.List() {
		return l.compareOne(value, c)
	}
	element := l.variable("x")
	return lower.Test{Expr: some(element, value, lower.Value(l.compareOne(element, c)))}
}

func some(element *ast.Variable, list, predicate ast.Expr) ast.Expr {
	return &ast.Quantifier{Kind: ast.Any, Variable: element, List: list, Predicate: predicate}
}

func (l *lowering) compareOne(value ast.Expr, c plan.Condition) lower.Condition {
	if c.Field.Constructor != "" {
		var either lower.Any
		for _, given := range c.Values() {
			either = append(either, l.compareComposite(value, c, given))
		}
		return either
	}
	given := l.parameter(c.Name, c.Value)
	switch {
	case !c.TakesList():
		return lower.Test{Expr: compareScalars(value, c.Cypher, given, c.Folded)}
	case !c.Folded && (c.Cypher == ast.In || c.Cypher == ast.Eq):
		return lower.Test{Expr: ast.Infix(value, ast.In, given)}
	}
	item, op := l.variable("y"), c.Cypher
	if op == ast.In {
		op = ast.Eq
	}
	return lower.Test{Expr: some(item, given, compareScalars(value, op, item, c.Folded))}
}

func compareScalars(value ast.Expr, op ast.Operator, given ast.Expr, folded bool) ast.Expr {
	switch {
	case folded && op == ast.Matches:
		given = ast.Infix(&ast.String{Value: ignoreCase}, ast.Plus, given)
	case folded:
		value, given = ast.Func("toLower", value), ast.Func("toLower", given)
	}
	return ast.Infix(value, op, given)
}

func (l *lowering) compareComposite(value ast.Expr, c plan.Condition, given input.Value) lower.Condition {
	build := func(from input.Value) ast.Expr { return ast.Func(c.Field.Constructor, l.parameter(c.Name, from)) }
	switch {
	case c.Test == schema.Distance:
		point := ast.Func(c.Field.Constructor, l.parameter(c.Field.Name, given.Get("point")))
		distance := &ast.Call{Namespace: []string{"point"}, Name: "distance", Args: []ast.Expr{value, point}}
		return lower.Test{Expr: ast.Infix(distance, c.Cypher, l.parameter(c.Name, given.Get("distance")))}
	case c.Cypher != ast.Eq && c.Cypher != ast.In:
		return lower.Test{Expr: ast.Infix(value, c.Cypher, build(plan.Source(given)))}
	}
	all := make(lower.All, len(given.Entries))
	for i, component := range given.Entries {
		if name := component.Field.Name; name == schema.Formatted {
			all[i] = lower.Test{Expr: ast.Infix(value, ast.Eq, build(component.Value))}
		} else {
			all[i] = lower.Test{Expr: ast.Infix(ast.Prop(value, name), ast.Eq, l.parameter(c.Field.Name+"_"+name, component.Value))}
		}
	}
	return all
}
