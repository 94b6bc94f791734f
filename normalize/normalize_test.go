package normalize_test

import (
	"flag"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
)

var update = flag.Bool("update", false, "rewrite the canonical forms in testdata")

func statement(t testing.TB, text string) *ast.Statement {
	t.Helper()
	s, err := parse.Statement(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

// A sample is a line of testdata.
type sample struct {
	text   string
	params map[string]any
}

func (s sample) query(t testing.TB) normalize.Query {
	t.Helper()
	return normalize.Query{Tree: statement(t, s.text), Params: s.params}
}

func (s sample) canonical(t testing.TB) string {
	t.Helper()
	form, err := normalize.Statement(statement(t, s.text), s.params)
	if err != nil {
		t.Fatalf("%s: %v", s.text, err)
	}
	return compact(t, form)
}

func compact(t testing.TB, n ast.Node) string {
	t.Helper()
	text, err := render.Compact(n)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func paragraphs(t testing.TB, name string) (all [][]sample) {
	t.Helper()
	for paragraph := range strings.SplitSeq(readFile(t, name), "\n\n") {
		var samples []sample
		for line := range strings.Lines(paragraph) {
			if line[0] == '#' {
				continue
			}
			text, json, given := strings.Cut(strings.TrimSpace(line), " // params: ")
			s := sample{text: text}
			if given {
				var err error
				if s.params, err = frontends.DecodeVariables(name, []byte(json), frontends.Limits{}); err != nil {
					t.Fatal(err)
				}
			}
			samples = append(samples, s)
		}
		if samples != nil {
			all = append(all, samples)
		}
	}
	return all
}

func checkPair(t *testing.T, a, b sample, want bool) {
	t.Helper()
	if got, err := normalize.Equivalent(a.query(t), b.query(t)); got != want || err != nil {
		t.Errorf("equivalent: %v, %v\n%s\n%s\nbecame\n%s\n%s", got, err, a.text, b.text, a.canonical(t), b.canonical(t))
	}
}

func TestPairs(t *testing.T) {
	for name, want := range map[string]bool{"same.txt": true, "different.txt": false} {
		for _, samples := range paragraphs(t, name) {
			for _, other := range samples[1:] {
				checkPair(t, samples[0], other, want)
			}
		}
	}
}

// No server takes these, so they cannot stand in same.txt.
func TestOtherEnginesSpellings(t *testing.T) {
	checkPair(t, sample{text: "MATCH (a)->(b) WHERE a.x != 1 RETURN b"}, sample{text: "MATCH (a)-->(b) WHERE a.x <> 1 RETURN b"}, true)
}

func TestForms(t *testing.T) {
	const indent = "    "
	var got strings.Builder
	for line := range strings.Lines(readFile(t, "forms.txt")) {
		if strings.HasPrefix(line, indent) {
			continue
		}
		if got.WriteString(line); line[0] != '#' && line != "\n" {
			got.WriteString(indent + sample{text: line}.canonical(t) + "\n")
		}
	}
	if *update {
		if err := os.WriteFile("testdata/forms.txt", []byte(got.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(readFile(t, "forms.txt"), got.String()); diff != "" {
		t.Error(diff)
	}
}

func TestParameterValues(t *testing.T) {
	type name string
	got := sample{"CREATE INDEX $name FOR (n:A) ON n.a OPTIONS $options", map[string]any{
		"name":    name("by a"),
		"options": map[name][]uint16{"b": {1}, "a": nil},
	}}.canonical(t)
	if want := "CREATE INDEX `by a` FOR (v1:A) ON (v1.a) OPTIONS {a: [], b: [1]}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	cycle := map[string]any{}
	cycle["self"] = cycle
	for want, s := range map[string]sample{
		"1:8: cannot write in the value of this parameter: a query has no literal for this time.Time": {"RETURN $p", map[string]any{"p": time.Time{}}},
		"nested more than 1000 levels": {"RETURN $p", map[string]any{"p": cycle}},
		"it must be a map":             {"CREATE ($p)", map[string]any{"p": 1}},
		"a name must be a string":      {"DROP INDEX $p", map[string]any{"p": 1}},
	} {
		if _, err := normalize.Statement(statement(t, s.text), s.params); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestParametersThatAreNotWrittenIn(t *testing.T) {
	checkPair(t, sample{text: "RETURN $a AS x"}, sample{text: "RETURN $b AS x"}, false)
	one, two := map[string]any{"seconds": 1}, map[string]any{"seconds": 2}
	checkPair(t, sample{"CALL db.awaitIndexes", one}, sample{"CALL db.awaitIndexes", two}, false)
	checkPair(t, sample{"CALL db.awaitIndexes", one}, sample{"call db.awaitIndexes", one}, true)
}

func TestScripts(t *testing.T) {
	script := func(text string) normalize.Query {
		s, err := parse.Script(text)
		if err != nil {
			t.Fatal(err)
		}
		return normalize.Query{Tree: s}
	}
	a := script("MATCH (n) DELETE n;\n:use b\nRETURN 1 AS x")
	for text, want := range map[string]bool{
		"match (m) delete m;\n:use b\nreturn 1 as x;": true,
		"MATCH (n) DELETE n;\n:use c\nRETURN 1 AS x":  false,
		"MATCH (n) DELETE n;\n:use b\n":               false,
		"":                                            false,
	} {
		if got, err := normalize.Equivalent(a, script(text)); got != want || err != nil {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	if same, err := normalize.Equivalent(script("RETURN 1;"), sample{text: "RETURN 1"}.query(t)); !same || err != nil {
		t.Errorf("a script of one statement: %v, %v", same, err)
	}
}

func TestBadTreesAreErrors(t *testing.T) {
	holed := &ast.Statement{Query: ast.Clauses(&ast.Return{Projection: ast.Projection{Items: []*ast.Item{{}}}})}
	for _, tree := range []ast.Node{nil, ast.Var("x"), &ast.Statement{}, holed, &ast.Script{Items: []ast.ScriptItem{nil}}} {
		if _, err := normalize.Diff(normalize.Query{Tree: tree}, normalize.Query{Tree: tree}); err == nil {
			t.Errorf("no error for %#v", tree)
		}
	}
}
