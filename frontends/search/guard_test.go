package search_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/frontends/search"
	"github.com/cypherkit/cypherkit/parse"
)

// The tests of this file need no server.

func TestRandomSearchesReachOnlyWhatIsListed(t *testing.T) {
	d, r := newDialect(t, search.Options{AllowList: listed}), rand.New(rand.NewPCG(*seed, 3))
	for range 5 * *searches {
		condition, _ := randomCondition(r, 3)
		text := "person sort:-a " + condition
		checkListed(t, text, translate(t, d, text).Tree)
	}
}

func TestOptionsRefuse(t *testing.T) {
	d := newDialect(t, search.Options{AllowList: listed, MaxSteps: 2, Limits: frontends.Limits{MaxRequestBytes: 50, MaxDepth: 2, MaxSelections: 3}})
	for text, want := range map[string]string{
		"Person":                           "unknown label",
		"person x:1":                       "no field",
		"person x:2024-05-01":              "no field",
		"person has:x":                     "no field",
		"person sort:x":                    "no field",
		"person knows.x:1":                 "no field",
		"person has:KNOWS":                 "no field",
		"person knows.knows.knows.a:1":     "MaxSteps",
		"person" + strings.Repeat(" ", 50): "MaxRequestBytes",
		"person (((a:1)))":                 "MaxDepth",
		"person a:1 a:1 a:1 sort:a":        "MaxSelections",
	} {
		if _, err := d.Translate(frontends.Request{Text: text}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func newGuard(t *testing.T) *plan.Guard {
	t.Helper()
	ours, err := parse.Expr("this.foreign = $foreign")
	if err != nil {
		t.Fatal(err)
	}
	guard, err := plan.NewGuard(plan.Rules{Labels: map[string]ast.Expr{"Person": ours}, Types: map[string]ast.Expr{"KNOWS": ours}, MaxRows: 500})
	if err != nil {
		t.Fatal(err)
	}
	return guard
}

func guardedDialect(t *testing.T) *search.Dialect {
	return newDialect(t, search.Options{AllowList: listed, Guard: newGuard(t)}).WithParams(map[string]any{"foreign": false})
}

func TestGuard(t *testing.T) {
	d := guardedDialect(t)
	want := "MATCH (n:Person)-[r:KNOWS]->(n2:Person) WHERE n.foreign = $foreign AND r.foreign = $foreign AND n2.foreign = $foreign AND n2.x = $x WITH DISTINCT n WITH n LIMIT $limit"
	if got := translate(t, d, "person knows.a:1").Cypher; !strings.HasPrefix(got, want) {
		t.Errorf("got %s", got)
	}
	for _, c := range []struct {
		*search.Dialect
		text, want string
	}{
		{d, "person limit:501", "1:14: the limit can be at most 500"},
		{d.WithParams(nil), "person", "$foreign"},
		{newDialect(t, search.Options{Guard: newGuard(t)}), "Secret", `1:1: the label "Secret" is neither`},
	} {
		if _, err := c.Translate(frontends.Request{Text: c.text}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.text, err, c.want)
		}
	}
	if _, err := search.New(search.Options{Guard: newGuard(t), MaxRows: 1}); err == nil {
		t.Error("two caps are taken")
	}
}
