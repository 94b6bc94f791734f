package current

import (
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
)

// listDepth is 0 for Int, 1 for [Int], 2 for [[Int]], and so on.
func listDepth(t *gql.Type) (depth int) {
	for ; t.Elem != nil; t = t.Elem {
		depth++
	}
	return depth
}

// gather returns the clauses that make one list of lists, v, of a column of a call.
//
// A statement may give a row for each item, or rows that hold the collected list. How deep
// their lists nest tells which. Where it cannot, as with [] or null, one row is the whole
// list, and several are its items. For [[Int]]:
//
//	WITH COLLECT { CALL … RETURN column } AS rows
//	WITH CASE
//	  WHEN size(rows) = 1 AND rows IS :: LIST<LIST<LIST<ANY>>> THEN rows[0]
//	  WHEN rows IS :: LIST<LIST<LIST<ANY>>> AND rows IS NOT :: LIST<LIST<NULL>>
//	    THEN reduce(items = [], row IN rows | items + coalesce(row, []))
//	  ELSE rows END AS v
func (l *lowering) gather(call ast.Clause, column, v *ast.Variable, depth int) []ast.Clause {
	rows, row, items := l.variable("rows"), l.variable("row"), l.variable("items")
	// collect() would drop nulls, and within a subquery Neo4j 5 gives it no row if it has none.
	all := &ast.Subquery{Kind: ast.Collect, Query: ast.Clauses(call, returning(column, nil))}

	collected := &ast.IsTyped{Operand: rows, Type: listsOf(ast.AnyType, depth+1)}
	one := ast.Infix(ast.Func("size", rows), ast.Eq, &ast.Integer{Value: 1})
	telling := &ast.IsTyped{Operand: rows, Not: true, Type: listsOf(ast.NullType, depth)}
	joined := &ast.Reduce{
		Accumulator: items, Initial: &ast.List{}, Variable: row, List: rows,
		Step: ast.Infix(items, ast.Plus, ast.Func("coalesce", row, &ast.List{})),
	}
	return []ast.Clause{naming(all, rows), naming(&ast.Case{Arms: []*ast.CaseArm{
		{Whens: []ast.Expr{ast.Infix(one, ast.And, collected)}, Then: &ast.Index{Subject: rows, Index: &ast.Integer{}}},
		{Whens: []ast.Expr{ast.Infix(collected, ast.And, telling)}, Then: joined},
	}, Else: rows}, v)}
}

func listsOf(name ast.TypeName, depth int) ast.Type {
	if depth == 0 {
		return &ast.NamedType{Name: name}
	}
	return &ast.ListType{Element: listsOf(name, depth-1)}
}

// naming returns WITH value AS alias.
func naming(value ast.Expr, alias *ast.Variable) *ast.With {
	return &ast.With{Projection: ast.Projection{Items: []*ast.Item{{Value: value, Alias: alias}}}}
}
