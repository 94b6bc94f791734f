package dsl_test

import (
	"flag"
	"strings"
	"testing"
	"time"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/conformance"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

func dialect[G any](t *testing.T, translate func(*dsl.Context, *G) dsl.Result, options dsl.Options) frontends.Dialect {
	t.Helper()
	d, err := dsl.New(translate, options)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want one with %q", err, part)
	}
}

func errorOf(d frontends.Dialect, text string) error {
	_, err := d.Translate(frontends.Request{Text: text})
	return err
}

func TestCases(t *testing.T) {
	dialects := map[string]conformance.Factory{"find": conformance.Fixed(dialect(t, translateWithBuilder, dsl.Options{}))}
	conformance.Test(t, conformance.Options{Dialects: dialects, Level: conformance.Exact, Update: *update}, "testdata/find.md")
}

func TestLimits(t *testing.T) {
	nested := func(depth int, open, inside string) string {
		return "find P where " + strings.Repeat(open, depth) + inside + strings.Repeat(")", depth)
	}
	usual := dialect(t, translate, dsl.Options{})
	for _, text := range []string{
		nested(100, "a = 1 or not (", "a = 1"),
		"find P where " + strings.Repeat("not ", 100_000) + "a = 1",
		"find P where " + strings.Repeat("(a = 1) or ", 5000) + `a = "` + strings.Repeat("(", 1000) + `"`,
	} {
		if err := errorOf(usual, text); err != nil {
			t.Error(err)
		}
	}
	wantError(t, errorOf(usual, nested(101, "(", "a = 1")), "1:114: the request is nested over 100 levels deep (Limits.MaxDepth)")
	wantError(t, errorOf(usual, nested(200_000, "(]", "")), "Limits.MaxDepth")
	// With backtracking that doubled at each level, this would never end.
	wantError(t, errorOf(usual, nested(100, "not (a = 1 and ", "a =")), "expected a value")
	wantError(t, errorOf(usual, strings.Repeat(" ", 1<<20+1)), "Limits.MaxRequestBytes")

	strict := dialect(t, translate, dsl.Options{Limits: frontends.Limits{MaxDepth: 1, MaxSelections: 2}, MaxTokens: 20})
	wantError(t, errorOf(strict, nested(2, "(", "a = 1")), "Limits.MaxDepth")
	wantError(t, errorOf(strict, "find P where a=1 or b=1 or c=1"), "1:28: the request names more than 2 fields (Limits.MaxSelections)")
	wantError(t, errorOf(strict, "find P where "+strings.Repeat("not ", 20)), "Options.MaxTokens")
}

func TestGrammarThatRecursesWithoutBrackets(t *testing.T) {
	type signed struct {
		Inner *signed `parser:"'-' @@"`
		End   bool    `parser:"| @'x'"`
	}
	d := dialect(t, func(*dsl.Context, *signed) dsl.Result {
		return dsl.Result{Query: cypher.Return(cypher.Lit(1))}
	}, dsl.Options{})
	if err := errorOf(d, strings.Repeat("-", 9999)+"x"); err != nil {
		t.Error(err)
	}
	wantError(t, errorOf(d, strings.Repeat("-", 1<<20)), "over 10000 tokens (Options.MaxTokens)")
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	d := dialect(t, translate, dsl.Options{})
	for _, text := range []string{"\uFEFFfind P", "find\r\n\tP\r\n", "find\u00a0P", "find 人 where नाम = é"} {
		if err := errorOf(d, text); err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
	wantError(t, errorOf(d, "find P where a = \"caf\xe9\""), "1:22: the request is not valid UTF-8")
	wantError(t, errorOf(d, "find P\u200b"), "1:7: the invisible character U+200B")
}

func TestMistakesOfTheAuthor(t *testing.T) {
	entity := func(e dsl.Entity) dsl.Options { return dsl.Options{AllowList: dsl.AllowList{"people": e}} }
	link := func(l dsl.Link) dsl.Options { return entity(dsl.Entity{Links: map[string]dsl.Link{"a": l}}) }
	for want, options := range map[string]dsl.Options{
		`did you mean "people"?`: link(dsl.Link{Type: "T", To: "peeple"}),
		"has no Type":            link(dsl.Link{To: "people"}),
		"Direction":              link(dsl.Link{Type: "T", To: "people", Direction: ast.Direction("OUT")}),
		"unknown Type":           entity(dsl.Entity{Fields: map[string]dsl.Field{"a": {Type: 99}}}),
		"both":                   entity(dsl.Entity{Fields: map[string]dsl.Field{"a": {}}, Links: map[string]dsl.Link{"a": {}}}),
		"needs a Test":           {Operators: map[string]dsl.Operator{"~": {}}},
		"a spelling":             {Operators: map[string]dsl.Operator{" ": dsl.Equal}},
	} {
		_, err := dsl.New(translate, options)
		wantError(t, err, want)
	}
	_, err := dsl.New(func(*dsl.Context, *struct{ A int }) dsl.Result { return dsl.Result{} }, dsl.Options{})
	wantError(t, err, "grammar")

	n := cypher.Node("n")
	for want, query := range map[string]cypher.Query{
		"no query":                  nil,
		"not defined":               cypher.Return(n),
		"plain data":                cypher.Return(cypher.Arg([]time.Time{{}})),
		"needs the target cypher25": cypher.Match(n).Filter(n.IsNull()).Return(n),
	} {
		d := dialect(t, func(*dsl.Context, *find) dsl.Result { return dsl.Result{Query: query} }, dsl.Options{})
		wantError(t, errorOf(d, "find P"), want)
	}
}

func TestRequestWithNoConditionCannotWrite(t *testing.T) {
	d := dialect(t, func(c *dsl.Context, f *find) dsl.Result {
		n := c.Node(f.Label)
		c.Warningf(f.Label.Span, "deletes")
		where := f.Where.Condition(func(t *test) dsl.Condition { return n.Compare(t.Field, t.Op, t.Value) })
		return dsl.Result{Query: cypher.Match(n.Pattern).Where(where).DetachDelete(n.Pattern)}
	}, dsl.Options{})
	wantError(t, errorOf(d, "find P"), "is empty")
	translation, err := d.Translate(frontends.Request{Text: "find P where a = 1"})
	if err != nil {
		t.Fatal(err)
	}
	wantError(t, translation.Warnings, "1:6: warning: deletes")
}

func TestAllowListIsCopied(t *testing.T) {
	list := dsl.AllowList{"P": {Fields: map[string]dsl.Field{}}}
	d := dialect(t, translate, dsl.Options{AllowList: list})
	list["P"].Fields["secret"], list["Q"] = dsl.Field{}, dsl.Entity{}
	wantError(t, errorOf(d, "find P where secret = 1"), "no field")
	wantError(t, errorOf(d, "find Q"), "unknown label")
	wantError(t, errorOf(dialect(t, translate, dsl.Options{AllowList: dsl.AllowList{}}), "find P"), "unknown label")
}

func TestRefusedRequests(t *testing.T) {
	d := dialect(t, translate, dsl.Options{})
	_, err := d.Translate(frontends.Request{Text: "find P", Target: frontends.Reference})
	wantError(t, err, `no target "reference"`)
	_, err = d.Translate(frontends.Request{Text: "find P", Operation: "a"})
	wantError(t, err, "no operations")
}
