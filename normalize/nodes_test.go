package normalize

import (
	"reflect"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/asttest"
	"github.com/cypherkit/cypherkit/parse"
)

func TestEveryNodeTypeHasRules(t *testing.T) {
	for _, typ := range asttest.Types() {
		if _, known := traitsOf[typ]; !known {
			t.Errorf("%v is not in nodeTypes; answer the questions there, and list it", typ)
		}
	}
}

// FILTER stands in for a clause that was added to ast and render, and not here.
func TestUnknownNodesAreRefused(t *testing.T) {
	filter := reflect.TypeFor[*ast.Filter]()
	defer func(known traits) { traitsOf[filter] = known }(traitsOf[filter])
	delete(traitsOf, filter)

	script, err := parse.Script("MATCH (a)-->(b) FILTER a.x RETURN 1")
	if err != nil {
		t.Fatal(err)
	}
	q := Query{Tree: script}
	same, errEquivalent := Equivalent(q, q)
	_, errDiff := Diff(q, q)
	_, errScript := Script(script, nil)
	if same {
		t.Error("the query was called equivalent")
	}
	for _, err := range []error{errEquivalent, errDiff, errScript} {
		if err == nil || !strings.Contains(err.Error(), "1:17: cannot normalize a *ast.Filter") {
			t.Errorf("got %v", err)
		}
	}
}
