// Package projected holds the rules by which a server reads a projection, for the
// packages that must agree on them.
package projected

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// Name returns the variable that names an item's column, or nil if the text of the
// item does. A map projection is named after its variable.
func Name(item *ast.Item) *ast.Variable {
	if item.Alias != nil {
		return item.Alias
	}
	if projection, ok := item.Value.(*ast.MapProjection); ok && projection != nil {
		return projection.Variable
	}
	v, _ := item.Value.(*ast.Variable)
	return v
}

// Passes reports whether an item hands on a variable under the same name.
func Passes(item *ast.Item) bool {
	v, _ := item.Value.(*ast.Variable)
	return v != nil && (item.Alias == nil || item.Alias.Name == v.Name)
}

// MayRepeat reports whether n is a WITH or a RETURN with an ORDER BY, a WHERE or a
// GROUP BY, where an expression may repeat an item.
func MayRepeat(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Return:
		return len(n.OrderBy) > 0 || n.GroupBy != nil
	case *ast.With:
		return len(n.OrderBy) > 0 || n.GroupBy != nil || n.Where != nil
	}
	return false
}

// Loop returns the variables that a list comprehension, a quantifier or a reduce binds,
// and the children that it evaluates before it does. For any other node both are nil.
func Loop(n ast.Node) (bound []*ast.Variable, first []ast.Node) {
	switch n := n.(type) {
	case *ast.ListComprehension:
		return []*ast.Variable{n.Variable}, []ast.Node{n.List}
	case *ast.Quantifier:
		return []*ast.Variable{n.Variable}, []ast.Node{n.List}
	case *ast.Reduce:
		return []*ast.Variable{n.Accumulator, n.Variable}, []ast.Node{n.Initial, n.List}
	}
	return nil, nil
}

// Binds reports whether n is a [Loop] with a variable whose name passes the test.
func Binds(n ast.Node, test func(name string) bool) bool {
	bound, _ := Loop(n)
	return slices.ContainsFunc(bound, func(v *ast.Variable) bool { return v != nil && test(v.Name) })
}
