package scope_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/internal/tck"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
)

// checkLifted returns the lifted text, which with its values is the same query as s.
func checkLifted(t *testing.T, s *ast.Statement) (string, map[string]any) {
	t.Helper()
	lifted, params, err := scope.LiftLiterals(s, nil)
	if err != nil {
		t.Fatal(err)
	}
	text, err := render.Exact(lifted)
	if err != nil {
		t.Fatal(err)
	}
	read := statement(t, text)
	same, err := normalize.Equivalent(normalize.Query{Tree: s}, normalize.Query{Tree: read, Params: params})
	if !same || err != nil || scope.Check(read).Err() != nil {
		t.Errorf("%s\nbecame\n%s\n%v %v %v", s.Span().Text(), text, params, err, scope.Check(read))
	}
	return text, params
}

// lifts maps a query to its lifted text, which is empty if nothing may change.
var lifts = map[string]string{
	"UNWIND [1, 'a'] AS x /* c */ RETURN x = 1 AS a, 1.0 AS b, '1' AS c LIMIT 1": "UNWIND $p1 AS x /* c */ RETURN x = $p2 AS a, $p3 AS b, $p4 AS c LIMIT $p2",
	"RETURN'a'AS x, [null, -1, [], NaN] IS NULL AS y":                            "RETURN $p1 AS x, [null, $p2, [], NaN] IS NULL AS y",
	"WITH 1 AS x RETURN x + 1, 2 AS y, COLLECT { RETURN 3 } AS z":                "WITH $p1 AS x RETURN x + 1, $p2 AS y, COLLECT { RETURN $p3 } AS z",
	"UNWIND [1] AS x RETURN DISTINCT x + 1 AS y ORDER BY x + 1":                  "UNWIND $p1 AS x RETURN DISTINCT x + $p2 AS y ORDER BY x + $p2",
	"MATCH SHORTEST 2 (a {x: true})-->{1,3}() RETURN a {y: 1}":                   "MATCH SHORTEST 2 (a {x: $p1})-->{1,3}() RETURN a {y: $p2}",
	"MATCH (n) RETURN DISTINCT n.a + 1, n.b + 2 AS b ORDER BY n.a + 1, n.b + 2":  "",
	"RETURN COLLECT { RETURN 1 UNION RETURN 1 } AS x":                            "",
	"SHOW SETTINGS 'a', 'b'": "",

	// Lifting neither makes a repeat of an item nor breaks one.
	"UNWIND [1] AS x RETURN DISTINCT x + 1 ORDER BY x + 1 LIMIT 2":                                 "UNWIND $p1 AS x RETURN DISTINCT x + 1 ORDER BY x + 1 LIMIT $p2",
	"UNWIND [1, 2] AS x WITH DISTINCT 9 - x AS y, x ORDER BY COLLECT { RETURN 9 - x } RETURN y":    "UNWIND $p1 AS x WITH DISTINCT $p2 - x AS y, x ORDER BY COLLECT { RETURN $p2 - x } RETURN y",
	"UNWIND [1, 2] AS x WITH 9 - x AS y WHERE EXISTS { RETURN 9 - x UNION RETURN 9 - x } RETURN y": "UNWIND $p1 AS x WITH 9 - x AS y WHERE EXISTS { RETURN 9 - x UNION RETURN 9 - x } RETURN y",
	"UNWIND [1, 2] AS x WITH DISTINCT 2 - x AS y, x ORDER BY [y IN [1] | 2 - x], y RETURN y":       "UNWIND $p1 AS x WITH DISTINCT 2 - x AS y, x ORDER BY [y IN [1] | 2 - x], y RETURN y",
	"RETURN 1.5 AS a, 1.50 AS b":                                                                "RETURN $p1 AS a, $p1 AS b",
	"UNWIND [1, 2] AS x RETURN x * -1.5 AS x ORDER BY x * -1.50":                                "UNWIND $p1 AS x RETURN x * $p2 AS x ORDER BY x * $p3",
	"UNWIND [1, 2] AS x RETURN x * -1.50 AS x ORDER BY x * -1.50":                               "UNWIND $p1 AS x RETURN x * $p2 AS x ORDER BY x * $p2",
	"UNWIND [1, 2] AS x WITH x * head([-1]) AS x WHERE x * head([-0x1]) > 0 RETURN x":           "UNWIND $p1 AS x WITH x * head($p2) AS x WHERE x * head($p3) > $p4 RETURN x",
	`UNWIND [1, 2] AS x RETURN size('a') - x AS x ORDER BY size("a") - x`:                       "UNWIND $p1 AS x RETURN size($p2) - x AS x ORDER BY size($p2) - x",
	`UNWIND [1, 2] AS x RETURN COUNT { RETURN 'a' } - x AS x ORDER BY COUNT { RETURN "a" } - x`: `UNWIND $p1 AS x RETURN COUNT { RETURN 'a' } - x AS x ORDER BY COUNT { RETURN "a" } - x`,
}

func TestLiftLiterals(t *testing.T) {
	for query, want := range lifts {
		if want == "" {
			want = query
		}
		if got, _ := checkLifted(t, statement(t, query)); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestLiftKeepsClearOfOtherParameters(t *testing.T) {
	given := map[string]any{"p2": "given"}
	_, got, err := scope.LiftLiterals(statement(t, "LOAD CSV FROM $p1 + 'a' AS l FIELDTERMINATOR ';' FINISH"), given)
	if diff := cmp.Diff(map[string]any{"p2": "given", "p3": "a"}, got); diff != "" || err != nil || len(given) != 1 {
		t.Error(diff, err, given)
	}
}

func TestLiftKeepsTheTCK(t *testing.T) {
	for _, query := range tck.ValidQueries(t) {
		checkLifted(t, statement(t, query))
	}
}

func TestLiftKeepsRows(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		for query := range lifts {
			text, params := checkLifted(t, statement(t, query))
			want, got := s.Run(t, query, nil), s.Run(t, text, params)
			if diff := cmp.Diff(want.Columns, got.Columns) + cmp.Diff(want.Rows, got.Rows); diff != "" {
				t.Errorf("%s\n%s", query, diff)
			}
		}
	})
}
