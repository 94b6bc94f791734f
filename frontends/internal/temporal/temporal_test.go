package temporal_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/internal/temporal"
	"github.com/cypherkit/cypherkit/frontends/internal/temporal/temporaltest"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/render"
)

var texts = flag.Int("texts", 20_000, "how many random texts each server reads")

var readings = []struct{ text, function, want string }{
	{"2024-05-01", "date", "2024-05-01"},
	{"20240501", "date", "2024-05-01"},
	{"2024-5-1", "date", "2024-05-01"},
	{"2024-05", "date", "2024-05-01"},
	{"2024", "date", "2024-01-01"},
	{"2024-122", "date", "2024-05-01"},
	{"2024-W18-3", "date", "2024-05-01"},
	{"2024-Q3", "date", "2024-07-01"},
	{"2024Q232", "date", "2024-05-02"},
	{"2020W537", "date", "2021-01-03"},
	{"+12024-05-01", "date", "+12024-05-01"},
	{"-0044-03-15", "date", "-0044-03-15"},
	{"2024-05-01T23:30-05:00", "date", "2024-05-01"},
	{"2024-05-01T10", "localdatetime", "2024-05-01T10:00:00"},
	{"20240501T100000,5+0200", "datetime", "2024-05-01T10:00:00.5+02:00"},
	{"2024-05-01T10:00:00.123456789Z", "datetime", "2024-05-01T10:00:00.123456789Z"},
	{"2024-05-01T10:00Z[UTC]", "datetime", "2024-05-01T10:00:00[UTC]"},
	{"2024-10-27T02:30+02:00[Europe/Oslo]", "datetime", "2024-10-27T02:30:00[Europe/Oslo]"},
	{"2024-10-27T02:30+01:00[Europe/Oslo]", "datetime", "2024-10-27T02:30:00+01:00[Europe/Oslo]"},
	{"1800-01-01T00:00+00:53:28[Europe/Berlin]", "datetime", "1800-01-01T00:00:00[Europe/Berlin]"},
	{"9:30", "localtime", "09:30:00"},
	{"T0930-05", "time", "09:30:00-05:00"},
	{"P1Y2M3W4DT5H6M7.5S", "duration", "P1Y2M3W4DT5H6M7.5S"},
	{"PT-0.5S", "duration", "PT-0.5S"},
}

func TestReadings(t *testing.T) {
	for _, r := range readings {
		if got, ok := temporal.Text(r.function, r.text); !ok || got != r.want {
			t.Errorf("%s(%q) is built from %q, want %q", r.function, r.text, got, r.want)
		}
	}
	for _, text := range []string{
		"", "T", "P", "PT", "P1DT", "P1.5Y2M", "P999999999999Y", "Paris", "12", "75001", "+4420", "2023-02-29", "2024-13", "2024-00-01",
		"2023-366", "2024-Q5", "2024-Q1-92", "2024-W53-1", "2024-W18-8", "2024-W18-0", "24:00", "10:60", "10:00+19:00", "10:00[UTC]", "2024-05-01T", "2024-05-01 10:00",
		"2024-05-01T10:00[EST]", "2024-05-01T10:00[Europe/Nowhere]", "2024-05-01T10:00+05:00[Europe/Oslo]", "2024-05-01\n",
	} {
		if temporal.Is(text) {
			t.Errorf("%q is taken for ISO 8601", text)
		}
	}
}

// TestNoTextFailsAQuery damages valid texts. Whatever is still read, the server must read.
func TestNoTextFailsAQuery(t *testing.T) {
	const alphabet = "00112359-+:.,TZWPDHS"
	r, sent := rand.New(rand.NewPCG(1, 2)), map[string][]any{}
	for range *texts {
		text := readings[r.IntN(len(readings))].text
		for range r.IntN(4) {
			at := r.IntN(len(text) + 1)
			text = text[:at] + string(alphabet[r.IntN(len(alphabet))])[r.IntN(4)/3:] + text[min(at+r.IntN(2), len(text)):]
		}
		for _, function := range []string{"date", "localdatetime", "datetime", "localtime", "time", "duration"} {
			if from, ok := temporal.Text(function, text); ok {
				sent[function] = append(sent[function], from)
			}
		}
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		for function, list := range sent {
			tx.Run("UNWIND $list AS text RETURN count("+function+"(text))", map[string]any{"list": list})
		}
		for _, r := range readings {
			// A server takes no time of day in a date, and Neo4j 5 no seconds in an offset.
			if r.function == "date" && strings.Contains(r.text, "T") || strings.HasPrefix(r.text, "1800") {
				continue
			}
			same := tx.Run(fmt.Sprintf("RETURN %s($a) = %[1]s($b)", r.function), map[string]any{"a": r.text, "b": r.want})
			if same.Rows[0][0] != true {
				t.Errorf("to the server, %q is not %q", r.text, r.want)
			}
			if r.function == "date" && tx.Run("RETURN toString(date($a))", map[string]any{"a": r.text}).Rows[0][0] != r.want {
				t.Errorf("the server does not spell %q as %q", r.text, r.want)
			}
		}
	})
}

// cypherOf returns the Cypher that build gives for n.v, and its parameters.
func cypherOf(t *testing.T, build func(*temporal.Property) ast.Expr) (string, map[string]any) {
	t.Helper()
	var names lower.Names
	text, err := render.Compact(build(&temporal.Property{
		Expr: ast.Prop(ast.Var("n"), "v"), Parameter: func(value any) ast.Expr { return names.Parameter("v", value) },
		Variable: func() *ast.Variable { return names.Variable("x") }, Seek: true,
	}))
	if err != nil {
		t.Fatal(err)
	}
	return text, names.Params()
}

func storeAll(values []string) string {
	return "UNWIND [" + strings.Join(values, ", ") + "] AS v CREATE (:A {v: v})"
}

// fold is the AND of values if decisive is false, and their OR if it is true.
func fold(decisive bool, values ...any) any {
	switch {
	case slices.Contains(values, any(decisive)):
		return decisive
	case slices.Contains(values, nil):
		return nil
	}
	return !decisive
}

func expected(property any, tests []temporal.Test) any {
	var all []any
	for _, test := range tests {
		if test.Op != ast.In {
			all = append(all, temporaltest.Compare(property, string(test.Op), test.Value.(string)))
			continue
		}
		var some []any
		for _, item := range test.Value.([]any) {
			some = append(some, temporaltest.Compare(property, "=", item.(string)))
		}
		all = append(all, fold(true, some...))
	}
	return fold(false, all...)
}

func everyTest() (all [][]temporal.Test) {
	for _, text := range []string{"2024-05-01", "2024-05-01T10:00:00+02:00"} {
		all = append(all, []temporal.Test{{Op: ast.In, Value: slices.Repeat([]any{text}, 200)}})
	}
	ops, texts := []ast.Operator{ast.Lt, ast.Gt, ast.Lte, ast.Gte}, temporaltest.Texts
	for i, text := range texts {
		other := texts[(i+1)%len(texts)]
		all = append(all,
			[]temporal.Test{{Op: ast.Eq, Value: text}},
			[]temporal.Test{{Op: ast.In, Value: []any{text, other}}},
			[]temporal.Test{{Op: ops[i%4], Value: text}, {Op: ops[(i+3)%4], Value: other}},
		)
		for _, op := range ops {
			all = append(all, []temporal.Test{{Op: op, Value: text}})
		}
	}
	return all
}

// TestEveryTypeMeetsEveryText checks the value of each test, null included, and then the
// rows that it finds through an index.
func TestEveryTypeMeetsEveryText(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		s.Commit(t, "CREATE INDEX FOR (n:A) ON (n.v)", nil)
		s.Commit(t, storeAll(temporaltest.Stored), nil)
		s.Commit(t, "CALL db.awaitIndexes()", nil)
		tx := s.Begin(t)
		for _, tests := range everyTest() {
			holds, params := cypherOf(t, func(p *temporal.Property) ast.Expr {
				return &ast.List{Items: []ast.Expr{p.Holds(tests...), p.Fails(tests...)}}
			})
			matches := int64(0)
			for _, row := range tx.Run("MATCH (n:A) RETURN n.v, "+holds, params).Rows {
				want := expected(row[0], tests)
				if opposite := map[any]any{true: false, false: true}[want]; !slices.Equal(row[1].([]any), []any{want, opposite}) {
					t.Errorf("%v of %T %[2]v: it and its negation are %v, want %v", tests, row[0], row[1], want)
				}
				if want == true {
					matches++
				}
			}
			where, params := cypherOf(t, func(p *temporal.Property) ast.Expr { return p.Holds(tests...) })
			if got := tx.Run("MATCH (n:A) USING INDEX n:A(v) WHERE "+where+" RETURN count(n)", params).Rows[0][0]; got != matches {
				t.Errorf("%v finds %v through the index, want %d", tests, got, matches)
			}
		}
	})
}

func TestListsMeetListsOfText(t *testing.T) {
	stored := []string{
		"[date('2024-05-01')]", "[datetime('2024-05-01T10:00Z')]", "['2024-05-01']", "[date('2024-05-02')]", "[localtime('10:00')]", "date('2024-05-01')",
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		for _, c := range []struct {
			test temporal.Test
			want string
		}{
			{temporal.Test{Op: ast.Eq, Value: []any{"2024-05-01"}}, "[true true true false false false]"},
			{temporal.Test{Op: ast.Gt, Value: []any{"2024-05-01"}}, "[false false false true <nil> <nil>]"},
			{temporal.Test{Op: ast.Eq, Value: []any{"2024-05-01T10:00Z"}}, "[true true false false false false]"},
			{temporal.Test{Op: ast.In, Value: []any{[]any{"10:00"}, []any{"2024-05-02"}, "2024-05-01"}}, "[false false false true true true]"},
			{temporal.Test{Op: ast.In, Value: []any{"2024-05-01", nil}}, "[<nil> <nil> <nil> <nil> <nil> true]"},
		} {
			holds, params := cypherOf(t, func(p *temporal.Property) ast.Expr { return p.Holds(c.test) })
			got := tx.Run("UNWIND ["+strings.Join(stored, ", ")+"] AS v WITH {v: v} AS n RETURN "+holds, params).Column(0)
			if fmt.Sprint(got) != c.want {
				t.Errorf("%v: got %v, want %s", c.test, got, c.want)
			}
		}
	})
}

func TestFewRowsTakeFewHits(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		s.Commit(t, "CREATE INDEX FOR (n:A) ON (n.v)", nil)
		s.Commit(t, `UNWIND range(0, 999) AS i WITH toString(date('2023-01-01') + duration({days: i})) AS day
			UNWIND [day, date(day), localdatetime(day), datetime(day)] AS v CREATE (:A {v: v})`, nil)
		s.Commit(t, "CALL db.awaitIndexes()", nil)
		tx := s.Begin(t)
		for _, tests := range [][]temporal.Test{
			{{Op: ast.Eq, Value: "2024-05-01"}},
			{{Op: ast.Eq, Value: "2024-05-01T00:00Z"}},
			{{Op: ast.In, Value: []any{"2024-05-01", "2024-05-02", "soon"}}},
			{{Op: ast.Gte, Value: "2024-05-01"}, {Op: ast.Lt, Value: "2024-05-03"}},
			{{Op: ast.Lte, Value: "2023-01-02"}},
			{{Op: ast.In, Value: []any{"2023-05-01T00:00Z", "2024-05-01T00:00Z", "10:00", "P1D"}}},
			{{Op: ast.In, Value: slices.Repeat([]any{"2024-05-01", "2024-05-02"}, 200)}},
		} {
			where, params := cypherOf(t, func(p *temporal.Property) ast.Expr { return p.Holds(tests...) })
			if result := tx.Profile("MATCH (n:A) WHERE "+where+" RETURN 1", params); len(result.Rows) == 0 || result.DBHits() > 250 {
				t.Errorf("%.100v: %d rows take %d hits, by %v", fmt.Sprint(tests), len(result.Rows), result.DBHits(), result.Operators())
			}
		}
	})
}
