package plan

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// call returns the rows of an application's query that pass where. It leaves nothing of the
// query in scope but a variable for its value.
//
//	CALL (m) { WITH m AS this … RETURN column } WITH column AS v
func (l *lowering) call(scope *binding, c *Call, where Expr) rows {
	call, column := l.subqueryCall(scope, c)
	v := l.names.Variable("v")
	clauses := []ast.Clause{call}
	if c.Writes {
		if l.subqueries > 0 {
			l.failf("a call that writes must be the source of the query")
		}
		clauses = append(clauses, l.exhaust(column)...)
	}
	switch {
	case c.Lists == 0:
		clauses = append(clauses, lower.Let(v, column))
	case c.Lists == 1:
		clauses = append(clauses, &ast.Unwind{List: column, Variable: v}, lower.Keep(v))
	case c.Lists > 1 && c.Node == nil && c.Hop == nil && c.Writes: // COLLECT { } may not write
		clauses = append(clauses[:1], l.gather(ast.Func("collect", column), v, c.Lists)...)
	case c.Lists > 1 && c.Node == nil && c.Hop == nil:
		// collect() would drop nulls, and within a subquery Neo4j 5 gives it no row if it has none.
		clauses = l.gather(collect(call, lower.Return(column, nil)), v, c.Lists)
	default:
		l.failf("a call cannot have %d levels of Lists here", c.Lists)
	}

	if c.Hop != nil {
		start := &Node{}
		if c.Node != nil {
			start = c.Node
		}
		near := l.node(scope, start, true)
		far := l.node(near.binding, &c.Hop.To, true)
		over := l.relationship(far.binding, c.Hop, v)
		match := lower.Match(ast.Path(near.pattern, over.pattern, far.pattern), lower.And(over.guard, near.guard, far.guard, l.where(over.binding, where)))
		return rows{clauses: append(clauses, match), scope: over.binding, variables: []*ast.Variable{far.variable, v, near.variable}}
	}
	found := rows{clauses: clauses, scope: &binding{outer: scope, variable: v}, variables: []*ast.Variable{v}, values: c.Node == nil}
	with := lower.Keep(v)
	if c.Node != nil {
		found.scope, with.Where = l.returned(scope, v, c.Node, c.Maps)
	}
	if near := scope.lookup(""); near != nil {
		found.scope.level = near.level + 2
	}
	if with.Where = lower.And(with.Where, l.where(found.scope, where)); with.Where != nil {
		found.clauses = append(found.clauses, with)
	}
	return found
}

func (l *lowering) subqueryCall(scope *binding, c *Call) (*ast.SubqueryCall, *ast.Variable) {
	if isNil(c.Query) {
		l.failf("a call has no query")
		return lower.Call(nil), ast.Var("missing")
	}
	l.inlined = true
	variables := map[string]*ast.Variable{}
	query := inline(l, c.Query, variables, func(name string) ast.Expr {
		if p := c.Params[name]; p != nil {
			return l.parameter(p)
		}
		return l.applicationParameter(name)
	})
	branches := []ast.Query{query}
	union, isUnion := query.(*ast.Union)
	if isUnion {
		branches = slices.Clone(union.Queries)
	}
	var imports []*ast.Variable
	if variables[guard.This] != nil && (c.Of != "" || scope != nil) {
		imports = []*ast.Variable{l.variable(scope, c.Of)}
	}
	column := ast.Var("missing")
	for i, branch := range slices.Backward(branches) {
		single, _ := branch.(*ast.SingleQuery)
		if column = firstColumn(single); column == nil {
			l.failf("the query of a call must end in a RETURN whose first item is a variable or has an alias")
			return lower.Call(nil), ast.Var("missing")
		}
		if imports != nil {
			branches[i] = ast.Clauses(append([]ast.Clause{lower.Let(variables[guard.This], imports[0])}, single.Clauses...)...)
		}
	}
	if isUnion {
		return lower.Call(&ast.Union{All: union.All, Queries: branches}, imports...), column
	}
	return lower.Call(branches[0], imports...), column
}

// firstColumn returns nil if the query has none with a name.
func firstColumn(query *ast.SingleQuery) *ast.Variable {
	if query == nil || len(query.Clauses) == 0 {
		return nil
	}
	last, _ := query.Clauses[len(query.Clauses)-1].(*ast.Return)
	if last == nil || last.Star || len(last.Items) == 0 || last.Items[0] == nil {
		return nil
	}
	if alias := last.Items[0].Alias; alias != nil {
		return alias
	}
	v, _ := last.Items[0].Value.(*ast.Variable)
	return v
}

// gather returns the clauses that make one list of lists, v, of all the values of a call.
//
// A query may give a row for each item, or rows that hold the collected list. How deep
// their lists nest tells which. Where it cannot, as with [] or null, one row is the whole
// list, and several are its items. For [[Int]]:
//
//	WITH COLLECT { CALL … RETURN column } AS rows
//	WITH CASE
//	  WHEN size(rows) = 1 AND rows IS :: LIST<LIST<LIST<ANY>>> THEN rows[0]
//	  WHEN rows IS :: LIST<LIST<LIST<ANY>>> AND rows IS NOT :: LIST<LIST<NULL>>
//	    THEN reduce(items = [], row IN rows | items + coalesce(row, []))
//	  ELSE rows END AS v
func (l *lowering) gather(all ast.Expr, v *ast.Variable, depth int) []ast.Clause {
	rows, row, items := l.names.Variable("rows"), l.names.Variable("row"), l.names.Variable("items")
	collected := &ast.IsTyped{Operand: rows, Type: listsOf(ast.AnyType, depth+1)}
	one := ast.Infix(ast.Func("size", rows), ast.Eq, &ast.Integer{Value: 1})
	telling := &ast.IsTyped{Operand: rows, Not: true, Type: listsOf(ast.NullType, depth)}
	joined := &ast.Reduce{
		Accumulator: items, Initial: &ast.List{}, Variable: row, List: rows,
		Step: ast.Infix(items, ast.Plus, ast.Func("coalesce", row, &ast.List{})),
	}
	return []ast.Clause{lower.Let(rows, all), lower.Let(v, &ast.Case{Arms: []*ast.CaseArm{
		{Whens: []ast.Expr{ast.Infix(one, ast.And, collected)}, Then: &ast.Index{Subject: rows, Index: &ast.Integer{}}},
		{Whens: []ast.Expr{ast.Infix(collected, ast.And, telling)}, Then: joined},
	}, Else: rows})}
}

func listsOf(name ast.TypeName, depth int) ast.Type {
	if depth == 0 {
		return &ast.NamedType{Name: name}
	}
	return &ast.ListType{Element: listsOf(name, depth-1)}
}
