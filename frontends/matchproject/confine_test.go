package matchproject

import (
	"testing"

	"github.com/cypherkit/cypherkit/ast"
)

func TestCypherMayHoldNoUnknownNode(t *testing.T) {
	type newClause struct{ *ast.Finish }
	type newExpression struct{ *ast.Null }
	for _, n := range []ast.Node{newClause{&ast.Finish{}}, newExpression{&ast.Null{}}} {
		if checkReads(n, &Options{}) == nil {
			t.Errorf("a %T is allowed", n)
		}
	}
}
