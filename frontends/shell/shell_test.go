package shell_test

import (
	"fmt"
	"log"
	"math"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/shell"
)

func ExampleScript() {
	script, err := shell.Script([]frontends.Statement{{
		Cypher: "MATCH (p:Person {name: $name}) RETURN p",
		Params: map[string]any{"name": "Ann"},
	}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(script)
	// Output:
	// :param {name: 'Ann'}
	// MATCH (p:Person {name: $name}) RETURN p;
}

func ExampleDialect() {
	translation, err := shell.New(shell.Options{}).Translate(frontends.Request{
		Text:   ":param age => 6 * 3\nMATCH (p) WHERE p.age != $age RETURN p",
		Target: frontends.Neo4j5,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(translation.Statements[0].Cypher, translation.Statements[0].Params)
	// Output: MATCH (p) WHERE p.age <> $age RETURN p map[age:18]
}

func read(text string) (*frontends.Translation, error) {
	return shell.New(shell.Options{}).Translate(frontends.Request{Text: text})
}

func FuzzScriptReadsBack(f *testing.F) {
	f.Add("k", "v", int64(1), 1.0)
	f.Add("a-b c", "'\"\\\n:commit;\r//\\u0027", int64(math.MinInt64), -1e300)
	f.Add("1_filter", "😀\x01\u2028;", int64(9007199254740993), 5e-324)
	f.Fuzz(func(t *testing.T, key, text string, n int64, x float64) {
		if !utf8.ValidString(key) || !utf8.ValidString(text) || strings.ContainsAny(key, "`\\\r") || strings.Contains(key+text, "\x00") || math.IsNaN(x) {
			t.Skip("Cypher or the shell cannot spell it")
		}
		want := []frontends.Statement{
			{Cypher: "RETURN $p // a comment;", Params: map[string]any{"p": map[string]any{key: []any{text, n, x, nil, true}}}},
			{Cypher: "RETURN $p;", Params: map[string]any{"p": text}},
		}
		script, err := shell.Script(want)
		if err != nil {
			t.Fatal(err)
		}
		got, err := read(script)
		if err != nil || len(got.Statements) != len(want) {
			t.Fatalf("%v\n%s", err, script)
		}
		for i, s := range got.Statements {
			if diff := cmp.Diff(want[i].Params, s.Params); diff != "" {
				t.Errorf("%s\n%s", script, diff)
			}
		}
	})
}

func TestScriptRefusesWhatTheShellMisreads(t *testing.T) {
	with := func(value any) frontends.Statement {
		return frontends.Statement{Cypher: "RETURN $p", Params: map[string]any{"p": value}}
	}
	for _, s := range []frontends.Statement{
		with("a\x00b"), with([]any{map[string]any{"k": "\x00"}}),
		with(map[string]any{"a`b": nil}), with(map[string]any{`a\`: nil}), with(map[string]any{`\u0041`: nil}),
		with(map[string]any{"a\x00": nil}), with(map[string]any{"a\rb": nil}),
		{Cypher: "MATCH (n:`a\\`) RETURN n"}, {Cypher: "RETURN $`a\\`"}, {Cypher: "RETURN 1 AS `a\rb`"},
	} {
		if _, err := shell.Script([]frontends.Statement{s}); err == nil || !strings.Contains(err.Error(), "would misread") {
			t.Errorf("%s with %q: got %v", s.Cypher, s.Params, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":                                      "1:1: there is no statement",
		":use movies\nRETURN 1":                 "1:1: only cypher-shell can run :use here",
		"RETURN 1;\n:begin\nRETURN 2;\n:commit": "2:1: only cypher-shell can run :begin here",
		":begin\nCREATE ();\n:rollback":         "3:1: only cypher-shell can run :rollback here",
		":begin\nCREATE ();":                    "1:1: this transaction has no :commit",
		":begin\n:commit\nCREATE ()":            "3:1: nothing can follow :commit",
		":param 1\nRETURN 1":                    "1:1: in :param: expected {name: value} or name => value",
	} {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
