package matchproject

import "github.com/cypherkit/cypherkit/ast"

// keep returns the WITH of the variables that are not nil.
func keep(variables ...*ast.Variable) *ast.With {
	with := &ast.With{}
	for _, v := range variables {
		if v != nil {
			with.Items = append(with.Items, &ast.Item{Value: v})
		}
	}
	return with
}

// let returns WITH kept, value AS name.
func let(name *ast.Variable, value ast.Expr, kept ...*ast.Variable) *ast.With {
	with := keep(kept...)
	with.Items = append(with.Items, &ast.Item{Value: value, Alias: name})
	return with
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

func collect(clauses []ast.Clause) ast.Expr {
	return &ast.Subquery{Kind: ast.Collect, Query: ast.Clauses(clauses...)}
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
