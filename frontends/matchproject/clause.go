package matchproject

import "github.com/cypherkit/cypherkit/ast"

func with(items ...*ast.Item) *ast.With {
	return &ast.With{Projection: ast.Projection{Items: items}}
}

// result returns RETURN value AS alias. The alias may be nil.
func result(value ast.Expr, alias *ast.Variable) *ast.Return {
	return &ast.Return{Projection: ast.Projection{Items: []*ast.Item{{Value: value, Alias: alias}}}}
}

func call(query ast.Query, imports ...*ast.Variable) *ast.SubqueryCall {
	return &ast.SubqueryCall{Imports: &ast.Imports{Variables: imports}, Query: query}
}

func create(pattern *ast.Pattern) *ast.Create {
	return &ast.Create{Patterns: []*ast.Pattern{pattern}}
}

// collect returns COLLECT { clauses RETURN value }.
func collect(clauses []ast.Clause, value ast.Expr) ast.Expr {
	return &ast.Subquery{Kind: ast.Collect, Query: ast.Clauses(append(clauses, result(value, nil))...)}
}

// anyOf returns A|B for those names, or nil if there are none.
func anyOf(names []string) ast.LabelExpr {
	labels := make([]ast.LabelExpr, len(names))
	for i, name := range names {
		labels[i] = &ast.Label{Name: name}
	}
	switch len(labels) {
	case 0:
		return nil
	case 1:
		return labels[0]
	}
	return &ast.LabelOr{Operands: labels}
}
