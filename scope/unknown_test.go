package scope_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/asttest"
	"github.com/cypherkit/cypherkit/internal/effect"
	"github.com/cypherkit/cypherkit/scope"
)

// holding returns a tree in which a check meets n. It is nil for a node that is only
// ever a part of one type of parent, whose rule reads it.
func holding(n ast.Node) ast.Node {
	switch n := n.(type) {
	case ast.Query, ast.Clause, ast.Expr:
		return n
	case ast.PatternElement:
		return ast.Path(n)
	case ast.LabelExpr:
		return ast.Path(&ast.NodePattern{Labels: n})
	case ast.MapItem:
		return &ast.MapProjection{Items: []ast.MapItem{n}}
	case ast.SetItem:
		return &ast.Set{Items: []ast.SetItem{n}}
	case ast.RemoveItem:
		return &ast.Remove{Items: []ast.RemoveItem{n}}
	case ast.TransactionOption:
		return &ast.SubqueryCall{Transactions: &ast.InTransactions{Options: []ast.TransactionOption{n}}}
	}
	return nil
}

func isUnknown(n ast.Node) bool {
	return strings.Contains(scope.Check(holding(n)).Error(), "cannot be checked")
}

func TestEveryNodeTypeIsKnown(t *testing.T) {
	for _, typ := range asttest.Types() {
		n := reflect.New(typ.Elem()).Interface().(ast.Node)
		if isUnknown(n) {
			t.Errorf("package scope does not say what a %T binds and reads", n)
		}
		if effect.Of(n) == effect.Unknown {
			t.Errorf("package effect does not say whether a %T writes", n)
		}
	}
}

// By embedding, each of these is a type of node that no switch has heard of.
type (
	newQuery   struct{ *ast.Block }
	newClause  struct{ *ast.Finish }
	newExpr    struct{ *ast.Null }
	newElement struct{ *ast.NodePattern }
	newLabel   struct{ *ast.AnyLabel }
	newMapItem struct{ *ast.AllProperties }
	newSetItem struct{ *ast.Assignment }
	newOption  struct{ *ast.OnError }
)

func TestUnknownNodesFailClosed(t *testing.T) {
	for _, n := range []ast.Node{
		newQuery{&ast.Block{}}, newClause{&ast.Finish{}}, newExpr{&ast.Null{}}, newElement{&ast.NodePattern{}},
		newLabel{&ast.AnyLabel{}}, newMapItem{&ast.AllProperties{}}, newSetItem{&ast.Assignment{}}, newOption{&ast.OnError{}},
	} {
		if !isUnknown(n) || !scope.CatalogOf(holding(n)).MayWrite {
			t.Errorf("a %T passes the check, or is taken not to write", n)
		}
	}
	v := ast.Var("n")
	match := &ast.Match{Patterns: []*ast.Pattern{ast.Path(&ast.NodePattern{Variable: v})}}
	symbol := scope.Resolve(&ast.SingleQuery{Clauses: []ast.Clause{match, newClause{&ast.Finish{}}}}).SymbolOf(v)
	if !symbol.Fixed || !symbol.Starred {
		t.Errorf("a variable that an unknown clause may read is %+v", symbol)
	}
}
