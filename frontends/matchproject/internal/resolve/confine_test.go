package resolve

import (
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
)

func TestCypherMayHoldNoUnknownNode(t *testing.T) {
	type newClause struct{ *ast.Finish }
	type newExpression struct{ *ast.Null }
	for _, n := range []ast.Node{newClause{&ast.Finish{}}, newExpression{&ast.Null{}}} {
		if checkReads(n, &resolved.Options{}) == nil {
			t.Errorf("a %T is allowed", n)
		}
	}
}
