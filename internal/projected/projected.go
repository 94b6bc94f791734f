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

// Find returns the item that e repeats, or nil. In the ORDER BY and WHERE of a
// projection, a server reads such an expression as that item's column.
func Find(e ast.Expr, items []*ast.Item) *ast.Item {
	for _, item := range items {
		if ast.Equal(e, item.Value) {
			return item
		}
	}
	return nil
}

// FindStart returns the item that repeats the most leading operands of the chain e,
// and their number. A server nests a chain from the left, so to it a + b is a part
// of a + b + c.
func FindStart(e ast.Expr, items []*ast.Item) (found *ast.Item, operands int) {
	for _, item := range items {
		if n := leading(e, item.Value); n > operands {
			found, operands = item, n
		}
	}
	return found, operands
}

func leading(chain, start ast.Expr) int {
	if ast.LayoutOf(start) == nil {
		return 0
	}
	switch c := chain.(type) {
	case *ast.Logical:
		if s, ok := start.(*ast.Logical); ok && s.Op == c.Op {
			return shared(c.Operands, s.Operands)
		}
	case *ast.Arithmetic:
		if s, ok := start.(*ast.Arithmetic); ok && len(s.Ops) < len(c.Ops) && slices.Equal(s.Ops, c.Ops[:len(s.Ops)]) {
			return shared(c.Operands, s.Operands)
		}
	}
	return 0
}

func shared(all, start []ast.Expr) int {
	equal := func(a, b ast.Expr) bool { return ast.Equal(a, b) }
	if len(start) < len(all) && slices.EqualFunc(all[:len(start)], start, equal) {
		return len(start)
	}
	return 0
}
