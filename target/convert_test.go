package target

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/jsonvalue"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
)

var update = flag.Bool("update", false, "rewrite the expected results")

const casesFile, syntaxFile = "testdata/convert.txt", "testdata/syntax.txt"

var servers = []Server{Neo4j5, Cypher25}

type testCase struct {
	name, query string
	sections    map[string]string
}

func (c testCase) options(server Server) Options {
	return Options{Server: server, ListEquality: strings.HasPrefix(c.name, "list equality")}
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func readCases(t testing.TB) (heading string, cases []testCase) {
	t.Helper()
	blocks := strings.Split(strings.TrimSpace(readFile(t, casesFile)), "\n\n== ")
	for _, block := range blocks[1:] {
		parts := strings.Split(block, "\n-- ")
		c := testCase{sections: map[string]string{}}
		c.name, c.query, _ = strings.Cut(parts[0], "\n")
		for _, part := range parts[1:] {
			name, text, _ := strings.Cut(part, "\n")
			c.sections[name] = text
		}
		cases = append(cases, c)
	}
	return blocks[0], cases
}

// expect compares one section of each case with what got gives. Empty means absent.
func expect(t *testing.T, section string, got func(testCase) string) {
	t.Helper()
	heading, cases := readCases(t)
	file := heading
	for _, c := range cases {
		text := got(c)
		if diff := cmp.Diff(c.sections[section], text); diff != "" && !*update {
			t.Errorf("%s, %s (-want +got):\n%s", c.name, section, diff)
		}
		c.sections[section] = text
		file += "\n\n== " + c.name + "\n" + c.query
		for _, name := range []string{string(Neo4j5), string(Cypher25), "rows"} {
			if c.sections[name] != "" {
				file += "\n-- " + name + "\n" + c.sections[name]
			}
		}
	}
	if *update {
		if err := os.WriteFile(casesFile, []byte(file+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func mustParse(t testing.TB, text string) *ast.Script {
	t.Helper()
	script, err := parse.Script(text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return script
}

func mustRender(t testing.TB, n ast.Node) string {
	t.Helper()
	text, err := render.Exact(n)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// convertText also holds Convert to what it promises of any input.
func convertText(t testing.TB, text string, o Options) (string, error) {
	t.Helper()
	script := mustParse(t, text)
	converted, err := Convert(script, o)
	if mustRender(t, script) != text {
		t.Errorf("Convert changed its input:\n%s", text)
	}
	if err != nil {
		return "", err
	}
	result := mustRender(t, converted)
	again := mustParse(t, result)
	if found := Check(script, o); (found == nil) != (result == text) {
		t.Errorf("Check finds %q, and Convert makes\n%s\nof\n%s", found, result, text)
	}
	if left := Check(again, Options{Server: o.Server}); left != nil {
		t.Errorf("%v\nis left in\n%s\nmade of\n%s", left, result, text)
	}
	comments := func(n ast.Node) []string { return slices.Sorted(slices.Values(ast.Comments(n))) }
	if diff := cmp.Diff(comments(script), comments(again)); diff != "" {
		t.Errorf("the comments changed in %q:\n%s", result, diff)
	}
	return result, nil
}

func TestConvert(t *testing.T) {
	for _, server := range servers {
		expect(t, string(server), func(c testCase) string {
			var lines []string
			for _, e := range Check(mustParse(t, c.query), c.options(server)) {
				lines = append(lines, "# "+e.Error())
			}
			if text, err := convertText(t, c.query, c.options(server)); err != nil {
				lines = append(lines, "refused")
			} else if text != c.query {
				lines = append(lines, text)
			}
			return strings.Join(lines, "\n")
		})
	}
}

func showResult(t *testing.T, result *neotest.Result) string {
	t.Helper()
	text, err := jsonvalue.Encode([]any{result.Columns, result.Rows}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestConvertKeepsRows(t *testing.T) {
	graph, connections := readFile(t, "testdata/graph.cypher"), map[Server]*neotest.Server{}
	for _, target := range neotest.Targets {
		connections[Server(target)] = neotest.Connect(t, target)
	}
	run := func(server Server, query string) (*neotest.Result, error) {
		tx := connections[server].Begin(t)
		defer tx.Rollback()
		tx.Run(graph, nil)
		return tx.Try(query, map[string]any{"one": 1})
	}
	expect(t, "rows", func(c testCase) string {
		if strings.Contains(c.query, ";") || strings.HasPrefix(c.query, "USE") {
			return ""
		}
		var results []string
		for _, server := range servers {
			text, err := convertText(t, c.query, c.options(server))
			if err != nil {
				continue
			}
			result, err := run(server, text)
			if err != nil {
				t.Errorf("%s on %s: %v\n%s", c.name, server, err, text)
				continue
			}
			results = append(results, showResult(t, result))
			if before, err := run(server, c.query); err == nil && !c.options(server).ListEquality {
				results = append(results, showResult(t, before))
			}
		}
		if results = slices.Compact(results); len(results) > 1 {
			t.Errorf("%s gives different rows:\n%s", c.name, strings.Join(results, "\n"))
		}
		return strings.Join(results, "\n")
	})
}

// allQueries returns the project's own queries that parse.
func allQueries(t testing.TB) []testCase {
	t.Helper()
	_, cases := readCases(t)
	for _, query := range readLines(t, syntaxFile) {
		if _, err := parse.Script(query); err == nil {
			cases = append(cases, testCase{query: query})
		}
	}
	return cases
}

func TestACommentInAnyGapSurvives(t *testing.T) {
	for _, c := range allQueries(t) {
		for _, server := range servers {
			plain, err := convertText(t, c.query, c.options(server))
			if err != nil || plain == c.query {
				continue
			}
			for _, comment := range []string{" /* %d */ ", " // %d\n"} {
				text := commented(c.query, comment)
				result, err := convertText(t, text, c.options(server))
				if err != nil || !ast.Equal(unaliased(mustParse(t, result)), unaliased(mustParse(t, plain))) {
					t.Errorf("with comments, %q becomes %q, %v", plain, result, err)
				}
			}
		}
	}
}

func commented(query, comment string) string {
	var text strings.Builder
	end := uint32(0)
	for i, token := range lex.Scan(query)[1:] {
		text.WriteString(query[end:token.End])
		if end = token.End; token.Kind != lex.Shell && token.Kind != lex.End {
			fmt.Fprintf(&text, comment, i)
		}
		if token.Kind == lex.Shell {
			text.WriteString("\n")
		}
	}
	return text.String()
}

// unaliased drops the aliases, some of which hold the text of an item with its comments.
func unaliased(script *ast.Script) *ast.Script {
	script, _ = ast.Rewrite(script, nil, func(c *ast.Cursor) {
		if c.Field() == "Alias" {
			c.Delete()
		}
	})
	return script
}

func TestTreesWithNoLayout(t *testing.T) {
	for _, c := range allQueries(t) {
		for _, server := range servers {
			if converted, err := Convert(ast.Bare(mustParse(t, c.query)), c.options(server)); err == nil {
				if text := mustRender(t, converted); Check(mustParse(t, text), Options{Server: server}) != nil {
					t.Errorf("%s still needs converting for %s", text, server)
				}
			}
		}
	}
}

func TestEveryRuleIsTestedAndListed(t *testing.T) {
	used := map[string]bool{
		"column-name": true, // It reports nothing; the rows show its work.
		"unknown":     true, // No text makes such a node; see TestUnknownNodeIsRefused.
	}
	for _, c := range allQueries(t) {
		for _, server := range servers {
			_, findings := convert(mustParse(t, c.query), c.options(server))
			for _, f := range findings {
				used[f.rule] = true
			}
		}
	}
	manual := readFile(t, "../docs/convert.md")
	for _, r := range slices.Concat(limits, foreign, removedIn25, newIn25, closing) {
		if !used[r.name] {
			t.Errorf("no query sets off the rule %s", r.name)
		}
		if !strings.Contains(manual, "`"+r.name+"`") {
			t.Errorf("docs/convert.md lacks the rule %s", r.name)
		}
	}
}

func TestBuiltTrees(t *testing.T) {
	cycle := &ast.Not{}
	cycle.Operand = cycle
	for i, n := range []ast.Node{
		nil, cycle, &ast.Statement{Prefixes: []*ast.Prefix{nil}}, &ast.Let{Bindings: []*ast.Binding{nil}}, &ast.Comparison{}, &ast.Filter{},
	} {
		if _, err := Convert(n, Options{}); err == nil {
			t.Errorf("the malformed tree %d converts", i)
		}
	}

	x := ast.Var("x") // one node for two variables
	rebind := func(value ast.Expr) *ast.With {
		return &ast.With{Projection: ast.Projection{Items: []*ast.Item{{Value: value, Alias: x}}}, Where: ast.Infix(x, ast.Eq, &ast.Integer{})}
	}
	converted, err := Convert(ast.Clauses(rebind(&ast.List{}), rebind(&ast.Integer{})), Options{ListEquality: true})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := mustRender(t, converted), "WITH [] AS x WHERE 0 IN x WITH 0 AS x WHERE x = 0"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestUnknownServer(t *testing.T) {
	if _, err := Convert(mustParse(t, "RETURN 1"), Options{Server: "neo4j4"}); err == nil || !strings.Contains(err.Error(), "neo4j5 or cypher25") {
		t.Errorf("got %v", err)
	}
}

func FuzzConvert(f *testing.F) {
	_, cases := readCases(f)
	for _, c := range cases {
		f.Add(c.query, c.options(Neo4j5).ListEquality)
	}
	f.Fuzz(func(t *testing.T, text string, listEquality bool) {
		script, err := parse.Script(text)
		if err != nil {
			return
		}
		for _, server := range servers {
			o := Options{Server: server, ListEquality: listEquality}
			if scopeErrors(script, server) == nil {
				_, _ = convertText(t, text, o)
			} else {
				_ = Check(script, o) // it must not panic, but promises no more
			}
		}
	})
}

func BenchmarkConvert(b *testing.B) {
	shapes := map[string]func(n int) string{
		"statements": func(n int) string {
			return strings.Repeat("MATCH (a)->(b) FILTER exists(a.x) RETURN a.x != 1; // c\n", n)
		},
		"clauses": func(n int) string {
			return strings.Repeat("CREATE (:A:B {x: 1}) MATCH (a:A) FILTER a.x = 1 ", n) + "RETURN 1"
		},
		"operands": func(n int) string { return "MATCH (a) RETURN " + strings.Repeat("a.x != 1 OR ", n) + "true" },
	}
	for name, shape := range shapes {
		for _, n := range []int{1000, 10_000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				script := mustParse(b, shape(n))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Convert(script, Options{ListEquality: true}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
