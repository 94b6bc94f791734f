package target

import (
	"reflect"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/asttest"
)

func refusedAsUnknown(n ast.Node) bool {
	c := &converter{places: []place{{node: n}}}
	unknownNode(c, n)
	return len(c.findings) > 0
}

func TestEveryNodeTypeIsKnown(t *testing.T) {
	for _, typ := range asttest.Types() {
		if n := reflect.New(typ.Elem()).Interface().(ast.Node); refusedAsUnknown(n) {
			t.Errorf("add the rules for a %T, and then list it in unknownNode", n)
		}
	}
}

func TestUnknownNodeIsRefused(t *testing.T) {
	type newClause struct{ *ast.Finish }
	c := &converter{options: Options{Server: Neo4j5}}
	query := &ast.SingleQuery{Clauses: []ast.Clause{newClause{&ast.Finish{}}}}
	if _, err := ast.Rewrite(query, c.enter, c.leave); err != nil || len(c.findings) != 1 || c.findings[0].mended {
		t.Errorf("got %v, %v; want one refusal", report(c.findings), err)
	}
}
