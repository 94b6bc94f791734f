package planner

import (
	"strconv"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// A formula collects the parts of a [plan.Formula] while its tree is built.
type formula map[string]plan.Expr

func (f *formula) put(name string, part plan.Expr) ast.Expr {
	if *f == nil {
		*f = formula{}
	}
	(*f)[name] = part
	return ast.Param(name)
}

// once stands for the value of the field, which is one part however often it is used.
func (f *formula) once(field plan.Expr) ast.Expr { return f.put("field", field) }

func (f *formula) parameter(name string, value input.Value) ast.Expr {
	return f.part(parameter(name, value))
}

func (f *formula) part(e plan.Expr) ast.Expr { return f.put(strconv.Itoa(len(*f)), e) }

func (f *formula) of(tree ast.Expr) plan.Expr { return &plan.Formula{Tree: tree, Params: *f} }

// ignoreCase starts a regular expression that folds all of Unicode, as toLower does.
const ignoreCase = "(?iu)"

// compare tests a field against the value of a condition, before any negation. A list passes
// if some element of it matches some given value.
func compare(field plan.Expr, c resolved.Condition) plan.Expr {
	var f formula
	switch {
	case c.Field.List():
		return f.of(some("x", f.once(field), f.compareOne(func() ast.Expr { return ast.Var("x") }, c)))
	case c.Folded || c.Field.Constructor != "":
		return f.of(f.compareOne(func() ast.Expr { return f.once(field) }, c))
	}
	return &plan.Compare{Left: field, Op: c.Cypher, Right: parameter(c.Name, c.Value)}
}

func some(element string, list, predicate ast.Expr) ast.Expr {
	return &ast.Quantifier{Kind: ast.Any, Variable: ast.Var(element), List: list, Predicate: predicate}
}

// compareOne asks for the value only if it reads it, which {} and [] do not.
func (f *formula) compareOne(value func() ast.Expr, c resolved.Condition) ast.Expr {
	if c.Field.Constructor != "" {
		var either []ast.Expr
		for _, given := range c.Values() {
			either = lower.AppendOperand(either, ast.Or, f.compareComposite(value, c, given))
		}
		return ast.Join(ast.Or, either...)
	}
	given, op := f.parameter(c.Name, c.Value), c.Cypher
	switch {
	case !c.TakesList():
		return compareScalars(value(), op, given, c.Folded)
	case !c.Folded && (op == ast.In || op == ast.Eq):
		return ast.Infix(value(), ast.In, given)
	case op == ast.In:
		op = ast.Eq
	}
	return some("y", given, compareScalars(value(), op, ast.Var("y"), c.Folded))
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

func (f *formula) compareComposite(value func() ast.Expr, c resolved.Condition, given input.Value) ast.Expr {
	build := func(name string, from input.Value) ast.Expr {
		return ast.Func(c.Field.Constructor, f.parameter(name, from))
	}
	switch {
	case c.Test == schema.Distance:
		distance := &ast.Call{Namespace: []string{"point"}, Name: "distance", Args: []ast.Expr{value(), build(c.Field.Name, given.Get("point"))}}
		return ast.Infix(distance, c.Cypher, f.parameter(c.Name, given.Get("distance")))
	case c.Cypher != ast.Eq && c.Cypher != ast.In:
		return ast.Infix(value(), c.Cypher, build(c.Name, resolved.Source(given)))
	}
	all := make([]ast.Expr, len(given.Entries))
	for i, entry := range given.Entries {
		if name := entry.Field.Name; name == schema.Formatted {
			all[i] = ast.Infix(value(), ast.Eq, build(c.Name, entry.Value))
		} else {
			all[i] = ast.Infix(component(value, name), ast.Eq, f.parameter(c.Field.Name+"_"+name, entry.Value))
		}
	}
	return ast.Join(ast.And, all...)
}
