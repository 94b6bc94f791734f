package ast_test

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/asttest"
)

var seeds = flag.Uint64("seeds", 300, "how many random trees each property tries")

func TestJSONRoundTrip(t *testing.T) {
	for seed := range *seeds {
		for _, tree := range []ast.Node{asttest.Statement(seed), asttest.Expr(seed)} {
			data, err := ast.EncodeJSON(tree)
			if err != nil {
				t.Fatal(err)
			}
			if got, err := ast.DecodeJSON(data); err != nil || !ast.Equal(got, tree) {
				t.Fatalf("seed %d: %v\n%s", seed, err, data)
			}
		}
	}
}

// The files are what version 1 of the format stored, with a node of every type. They
// are never written again: every later release must read them as they are.
func TestVersion1StillOpens(t *testing.T) {
	data, err := os.ReadFile("testdata/version1.json")
	if err != nil {
		t.Fatal(err)
	}
	want, err := os.ReadFile("testdata/version1.cypher")
	if err != nil {
		t.Fatal(err)
	}
	tree, err := ast.DecodeJSON(data)
	if err != nil {
		t.Fatal(err)
	}
	if exact(t, tree) != string(want) || !ast.Equal(tree, mustParse(t, string(want))) {
		t.Error("the stored tree no longer stands for its text")
	}
}

func TestJSONErrors(t *testing.T) {
	tree := func(node string) string { return `{"version": 1, "tree": ` + node + `}` }
	for text, want := range map[string]string{
		``:                           "1:1: this is not JSON: the text ends too soon",
		`{"version": 1,}`:            "1:15: this is not JSON",
		`{“version”: 1}`:             "1:2: this is not JSON: unexpected U+201C",
		`[]`:                         `expected an object with "version" and "tree"`,
		`{"version": 2, "tree": {}}`: "1:13: this release reads version 1 of the format, not 2",

		tree(`{"node": "Null"}`) + " 1":                        "unexpected text after",
		tree(`{"node": "Varable"}`):                            `1:33: no node is called "Varable"; did you mean "Variable"?`,
		tree(`{"node": "Match", "wher": {}}`):                  `a Match has no key "wher"; did you mean "where"?`,
		tree(`{"node": "Match", "where": {"node": "Finish"}}`): "a Finish cannot stand where a ast.Expr belongs",
		tree(`{"node": "Match", "where": 1, "where": 2}`):      `the key "where" stands twice`,
		tree(`{"node": "List", "items": [null]}`):              "expected an object, found null",
		tree(`{"node": "Integer", "value": 1.5}`):              "expected a 64-bit integer",

		tree(`{"node": "Null", "layout": [{"text": "null", "before": "1 OR "}]}`): "a gap may hold only spaces",
		tree(`{"node": "Null", "layout": [{"text": "null OR 1"}]}`):               "must be one token",

		tree(strings.Repeat(`{"node": "Not", "operand": `, 1100) + `{"node": "Null"}` + strings.Repeat("}", 1100)): "limit of 1000 levels (option MaxDepth)",
		strings.Repeat("[", 100_000): "limit of 1000 levels (option MaxDepth)",
	} {
		if _, err := ast.DecodeJSON([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s: got %v, want %s", text, err, want)
		}
	}
}

func TestAnEditedFieldBeatsItsLayout(t *testing.T) {
	data, err := ast.EncodeJSON(mustParse(t, "match (n:Person)  return n"))
	if err != nil {
		t.Fatal(err)
	}
	tree, err := ast.DecodeJSON([]byte(strings.Replace(string(data), `"name":"Person"`, `"name":"a) DELETE n //"`, 1)))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := exact(t, tree), "match (n:`a) DELETE n //`)  return n"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
