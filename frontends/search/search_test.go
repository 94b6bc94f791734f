package search_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/conformance"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/frontends/dsl/graphqlschema"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/search"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/source"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

var dialects = map[string]conformance.Factory{
	"search": func(files ...*source.File) (frontends.Dialect, error) {
		if len(files) == 0 {
			return search.New(search.Options{})
		}
		schema, err := graphqlfilter.LoadSchema(files...)
		if err != nil {
			return nil, err
		}
		return search.New(search.Options{AllowList: graphqlschema.AllowList(schema)})
	},
}

// listed has public names that differ from the graph's.
var listed = dsl.AllowList{
	"person": {
		Label:  "Person",
		Fields: map[string]dsl.Field{"id": {Type: dsl.Int}, "when": {}, "a": {Property: "x", Type: dsl.Int}, "b": {Property: "y", Type: dsl.Int}},
		Links:  map[string]dsl.Link{"knows": {Type: "KNOWS", Direction: ast.Outgoing, To: "person"}},
	},
}

func newDialect(t testing.TB, options search.Options) *search.Dialect {
	t.Helper()
	d, err := search.New(options)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func translate(t testing.TB, d frontends.Dialect, text string) frontends.Statement {
	t.Helper()
	translation, err := d.Translate(frontends.Request{Text: text})
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return translation.Statements[0]
}

func TestText(t *testing.T) {
	conformance.Test(t, conformance.Options{Dialects: dialects, Level: conformance.Exact, Update: *update}, "testdata/open.md", "testdata/schema.md")
}

func TestRows(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		conformance.Test(t, conformance.Options{
			Dialects: dialects, Level: conformance.Rows, Target: s.Target, Runner: runner.New(s.Driver, runner.Options{}),
		}, "testdata")
	})
}

func TestMaxRows(t *testing.T) {
	d := newDialect(t, search.Options{MaxRows: 50})
	for text, want := range map[string]int64{"P": 50, "P skip:70": 50, "P limit:50": 50, "P limit:0": 0} {
		if got := translate(t, d, text).Params["limit"]; got != want {
			t.Errorf("%s: the limit is %v, want %d", text, got, want)
		}
	}
	if _, err := d.Translate(frontends.Request{Text: "P limit:51"}); err == nil || !strings.Contains(err.Error(), "Options.MaxRows") {
		t.Errorf("got %v, want a refusal", err)
	}
}

// longSearches each have about n parts.
func longSearches(n int) map[string]string {
	return map[string]string{
		"terms":    "person " + strings.Repeat("a:1 ", n),
		"steps":    "person " + strings.Repeat("-knows.a:1 OR ", n) + "a:1",
		"minuses":  "person " + strings.Repeat("-", n) + "a:1",
		"settings": "person " + strings.Repeat("sort:a ", n),
		"keys":     "person sort:" + strings.Repeat("a,", n) + "a",
	}
}

func TestWorkIsLinear(t *testing.T) {
	d := newDialect(t, search.Options{AllowList: listed})
	allocations := func(text string) float64 { return testing.AllocsPerRun(1, func() { translate(t, d, text) }) }
	small, large := longSearches(200), longSearches(2000)
	for shape := range small {
		if ratio := allocations(large[shape]) / allocations(small[shape]); ratio > 11 {
			t.Errorf("%s: ten times the size takes %.1f times the allocations", shape, ratio)
		}
	}
}

func BenchmarkTranslate(b *testing.B) {
	d := newDialect(b, search.Options{})
	b.ReportAllocs()
	for b.Loop() {
		translate(b, d, `Person name:Jan* age>=30 -city:Paris (role:admin OR role:"team lead") has:email sort:-age limit:10`)
	}
}

func BenchmarkLong(b *testing.B) {
	d := newDialect(b, search.Options{AllowList: listed})
	for _, n := range []int{5000, 50_000} {
		for shape, text := range longSearches(n) {
			b.Run(fmt.Sprint(shape, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					translate(b, d, text)
				}
			})
		}
	}
}

// FuzzSearch checks that a search is refused at a place, or else gives a read that
// parses back to its tree, has no value in its text, and keeps to the allow-list.
func FuzzSearch(f *testing.F) {
	for _, seed := range []string{
		`Person name:Jan* age>=30 -city:Paris (role:admin OR role:"team lead") has:email sort:-age limit:10`,
		"person a:1..2 OR -(knows.knows.b!=3 has:knows) skip:1 sort:a,-b", "`a\\`b` `\\\\u0060`:'\\''", "person x:1", "person when:2024-05-01..10:00 -knows.when:P1D", "P a:*é* NOT (b: ..-1.5e3)",
	} {
		f.Add(seed)
	}
	open, closed := newDialect(f, search.Options{}), newDialect(f, search.Options{AllowList: listed})
	f.Fuzz(func(t *testing.T, text string) {
		checked(t, open, text)
		if tree := checked(t, closed, text); tree != nil {
			checkListed(t, text, tree)
		}
	})
}

// checkListed checks that a query names nothing but what listed has, and reads no node whole.
func checkListed(t *testing.T, text string, tree *ast.Statement) {
	t.Helper()
	c := scope.CatalogOf(tree)
	allowed := strings.Fields("Person KNOWS id x y when tostring date localdatetime datetime localtime time duration")
	for _, name := range slices.Concat(c.Labels, c.Types, c.Properties, c.Functions) {
		if !slices.ContainsFunc(allowed, func(a string) bool { return strings.EqualFold(a, name) }) {
			t.Errorf("%q reaches %s", text, name)
		}
	}
}

func checked(t *testing.T, d frontends.Dialect, text string) *ast.Statement {
	translation, err := d.Translate(frontends.Request{Text: text})
	if err != nil {
		if e, ok := errors.AsType[*source.Error](err); !ok || e.Span.File == nil || strings.HasPrefix(e.Message, "the grammar failed") {
			t.Errorf("%q: %v", text, err)
		}
		return nil
	}
	s := translation.Statements[0]
	back, err := parse.Statement(s.Cypher)
	if err != nil || !ast.Equal(back, s.Tree) {
		t.Fatalf("%q: %s does not parse back: %v", text, s.Cypher, err)
	}
	if c := scope.CatalogOf(back); c.MayWrite || len(c.Parameters) != len(s.Params) {
		t.Errorf("%q: %s %v", text, s.Cypher, s.Params)
	}
	for n := range ast.Preorder(back) {
		switch n.(type) {
		case *ast.String, *ast.Integer, *ast.Float, *ast.AllProperties:
			t.Errorf("%q: %s holds a %T", text, s.Cypher, n)
		}
	}
	return back
}
