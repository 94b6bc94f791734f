package lower

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// Node returns (variable:label). The variable may be nil, and the label empty.
func Node(variable *ast.Variable, label string) *ast.NodePattern {
	node := &ast.NodePattern{Variable: variable}
	if label != "" {
		node.Labels = &ast.Label{Name: label}
	}
	return node
}

// Relationship returns -[variable:typeName]-, pointing that way. The variable may
// be nil, and the type empty.
func Relationship(variable *ast.Variable, typeName string, direction ast.Direction) *ast.RelationshipPattern {
	relationship := &ast.RelationshipPattern{Variable: variable, Direction: direction}
	if typeName != "" {
		relationship.Types = &ast.Label{Name: typeName}
	}
	return relationship
}

// Step returns (from)-[over]-(to).
func Step(from *ast.Variable, over *ast.RelationshipPattern, to *ast.NodePattern) *ast.Pattern {
	return ast.Path(&ast.NodePattern{Variable: from}, over, to)
}

// Match returns MATCH pattern WHERE where. Where may be nil.
func Match(pattern *ast.Pattern, where ast.Expr) *ast.Match {
	return &ast.Match{Patterns: []*ast.Pattern{pattern}, Where: where}
}

// Keep returns the WITH of the variables that are not nil, each once.
func Keep(variables ...*ast.Variable) *ast.With {
	with := &ast.With{}
	for i, v := range variables {
		if v != nil && !slices.ContainsFunc(variables[:i], func(other *ast.Variable) bool { return other != nil && other.Name == v.Name }) {
			with.Items = append(with.Items, &ast.Item{Value: v})
		}
	}
	return with
}

// Let returns WITH kept, value AS name.
func Let(name *ast.Variable, value ast.Expr, kept ...*ast.Variable) *ast.With {
	with := Keep(kept...)
	with.Items = append(with.Items, &ast.Item{Value: value, Alias: name})
	return with
}

// Return returns RETURN value AS alias. The alias may be nil.
func Return(value ast.Expr, alias *ast.Variable) *ast.Return {
	return &ast.Return{Projection: ast.Projection{Items: []*ast.Item{{Value: value, Alias: alias}}}}
}

// Call returns CALL (imports) { query }.
func Call(query ast.Query, imports ...*ast.Variable) *ast.SubqueryCall {
	return &ast.SubqueryCall{Imports: &ast.Imports{Variables: imports}, Query: query}
}

// AnyOf returns A|B for those names, or nil if there are none.
func AnyOf(names []string) ast.LabelExpr {
	switch len(names) {
	case 0:
		return nil
	case 1:
		return &ast.Label{Name: names[0]}
	}
	either := &ast.LabelOr{Operands: make([]ast.LabelExpr, len(names))}
	for i, name := range names {
		either.Operands[i] = &ast.Label{Name: name}
	}
	return either
}

// And returns the conjunction of the operands that are not nil, or nil if it is
// always true.
func And(operands ...ast.Expr) ast.Expr {
	kept := make([]ast.Expr, 0, 8) // on the stack, as most calls need no new node
	for _, e := range operands {
		kept = AppendOperand(kept, ast.And, e)
	}
	switch len(kept) {
	case 0:
		return nil
	case 1:
		return kept[0]
	}
	return ast.Join(ast.And, append([]ast.Expr(nil), kept...)...)
}

// AppendOperand adds e to a chain of AND, OR or XOR. It flattens a chain of the same
// operator, and leaves out nil and the boolean that changes nothing.
func AppendOperand(operands []ast.Expr, op ast.Operator, e ast.Expr) []ast.Expr {
	if chain, ok := e.(*ast.Logical); ok && chain.Op == op {
		return append(operands, chain.Operands...)
	}
	if e == nil || IsBoolean(e, op == ast.And) {
		return operands
	}
	return append(operands, e)
}

// IsBoolean reports whether e is that literal.
func IsBoolean(e ast.Expr, value bool) bool {
	b, ok := e.(*ast.Boolean)
	return ok && b.Value == value
}
