package schema

import (
	"testing"

	"github.com/cypherkit/cypherkit/ast"
)

func TestAnUnknownNodeCountsAsAWrite(t *testing.T) {
	type newClause struct{ *ast.Finish }
	type newExpression struct{ *ast.Null }
	for _, n := range []ast.Node{newClause{&ast.Finish{}}, newExpression{&ast.Null{}}} {
		if !writes(n) {
			t.Errorf("a %T is allowed", n)
		}
	}
}
