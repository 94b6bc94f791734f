package plan_test

import (
	"encoding/json"
	"flag"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/scope"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the random graph and plans")
	plans = flag.Int("plans", 40, "how many random plans each server runs")
	clubs = flag.Int("clubs", 100, "how many clubs the graph for database hits has, with 20 members each")
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func node(labels ...string) *plan.Node { return &plan.Node{Labels: labels} }

func property(key string) plan.Expr { return &plan.Property{Key: key} }

func param(value any) *plan.Param { return &plan.Param{Name: "x", Value: value} }

func equal(key string, value any) plan.Expr {
	return &plan.Compare{Left: property(key), Op: ast.Eq, Right: param(value)}
}

func formula(text string) *plan.Formula { return &plan.Formula{Tree: must(parse.Expr(text))} }

func out(typeName string, labels ...string) plan.Hop {
	return plan.Hop{Type: typeName, Direction: ast.Outgoing, To: plan.Node{Labels: labels}}
}

func call(text string) *plan.Call { return &plan.Call{Query: must(parse.Statement(text)).Query} }

// lower also checks that the statement parses back to its tree, binds every name, and has a
// value for just its parameters.
func lower(t *testing.T, q *plan.Query, options plan.Options) frontends.Statement {
	t.Helper()
	s, err := plan.Lower(q, options)
	if err != nil {
		t.Fatal(err)
	}
	tree, err := parse.Statement(s.Cypher)
	if err == nil {
		err = scope.Check(tree).Err()
	}
	if err != nil || !ast.Equal(tree, s.Tree) {
		t.Fatalf("%s\n%v", s.Cypher, err)
	}
	names := scope.CatalogOf(tree).Parameters
	for _, name := range names {
		if _, given := s.Params[name]; !given || len(names) != len(s.Params) {
			t.Fatalf("%s\n%v", s.Cypher, s.Params)
		}
	}
	return s
}

// run returns the values that a query yields, as JSON with single quotes.
func run(t *testing.T, tx *neotest.Tx, q *plan.Query, options plan.Options) string {
	t.Helper()
	s := lower(t, q, options)
	result := tx.Run(s.Cypher, s.Params)
	if notices := result.Deprecations(); len(notices) > 0 {
		t.Errorf("%s: %v", s.Cypher, notices)
	}
	return column(result)
}

func column(result *neotest.Result) string {
	if len(result.Rows) == 0 {
		return "[]"
	}
	return strings.ReplaceAll(string(must(json.Marshal(result.Column(0)))), `"`, "'")
}
