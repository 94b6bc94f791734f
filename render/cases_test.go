package render_test

import (
	"flag"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/asttest"
	"github.com/cypherkit/cypherkit/internal/tck"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/source"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// cases returns the scripts in testdata by path. Between them they hold each
// construct, and they drive the tests of parsing, printing, walking and JSON alike.
func cases(t testing.TB) map[string]string {
	t.Helper()
	paths, err := filepath.Glob("testdata/*.cypher")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	texts := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(text)
	}
	return texts
}

func mustParse(t testing.TB, text string) *ast.Script {
	t.Helper()
	script, err := parse.Script(text)
	if err != nil {
		t.Fatalf("%s\n%s", source.Format(err), text)
	}
	return script
}

func mustRender(t testing.TB, style render.Style, n ast.Node) string {
	t.Helper()
	text, err := render.Options{Style: style}.Text(n)
	if err != nil {
		t.Fatal(source.Format(err))
	}
	return text
}

// checkScript holds a text that parses to every promise of parse and render.
func checkScript(t testing.TB, text string, script *ast.Script) {
	t.Helper()
	data, err := ast.EncodeJSON(script)
	if err != nil {
		t.Fatal(err)
	}
	decoded, err := ast.DecodeJSON(data)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	for name, tree := range map[string]ast.Node{"parsed": script, "cloned": ast.Clone(script), "decoded": decoded} {
		if got := mustRender(t, render.ExactStyle, tree); got != text || !ast.Equal(tree, script) {
			t.Fatalf("the %s tree does not give its text back:\n%s", name, cmp.Diff(text, got))
		}
	}
	checkStyle(t, render.CompactStyle, script)
	checkStyle(t, render.PrettyStyle, script)
}

func checkStyle(t testing.TB, style render.Style, script *ast.Script) {
	t.Helper()
	text := mustRender(t, style, script)
	again := mustParse(t, text)
	if !ast.Equal(again, script) {
		t.Fatalf("%s text parses to another tree:\n%s", style, text)
	}
	if diff := cmp.Diff(text, mustRender(t, style, again)); diff != "" {
		t.Fatalf("%s style is not stable on\n%s\n%s", style, mustRender(t, render.ExactStyle, script), diff)
	}
	if diff := cmp.Diff(commentWords(script), commentWords(again)); diff != "" {
		t.Fatalf("%s style changes the comments:\n%s\n%s", style, text, diff)
	}
	if diff := cmp.Diff(columns(t, script), columns(t, again)); diff != "" {
		t.Fatalf("%s style renames a column:\n%s", style, diff)
	}
}

// commentWords returns the comments less their delimiters, which compact may change.
func commentWords(n ast.Node) []string {
	comments := ast.Comments(n)
	for i, comment := range comments {
		comments[i] = strings.Trim(comment, "/* \t")
	}
	slices.Sort(comments)
	return comments
}

func columns(t testing.TB, n ast.Node) (names []string) {
	t.Helper()
	for node := range ast.Preorder(n) {
		if item, ok := node.(*ast.Item); ok {
			name, err := render.Column(item)
			if err != nil {
				t.Fatal(err)
			}
			names = append(names, name)
		}
	}
	return names
}

func TestCases(t *testing.T) {
	for path, text := range cases(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			script := mustParse(t, text)
			checkScript(t, text, script)
			crlf := strings.ReplaceAll(text, "\n", "\r\n")
			checkScript(t, crlf, mustParse(t, crlf))

			bare := mustRender(t, render.ExactStyle, ast.Bare(script))
			if !ast.Equal(mustParse(t, bare), script) {
				t.Errorf("without its layout it renders as another tree:\n%s", bare)
			}
			stem := strings.TrimSuffix(path, ".cypher")
			golden(t, stem+".bare", bare)
			golden(t, stem+".compact", mustRender(t, render.CompactStyle, script))
			golden(t, stem+".pretty", mustRender(t, render.PrettyStyle, script))
		})
	}
}

func golden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), got); diff != "" {
		t.Errorf("%s (-want +got); -update rewrites it:\n%s", path, diff)
	}
}

// A new node type fails here until the parser and the renderer know it.
func TestCasesHoldEveryNodeType(t *testing.T) {
	seen := map[reflect.Type]bool{}
	for _, text := range cases(t) {
		for n := range ast.Preorder(mustParse(t, text)) {
			seen[reflect.TypeOf(n)] = true
		}
	}
	for _, typ := range asttest.Types() {
		if !seen[typ] {
			t.Errorf("no case has a %v", typ)
		}
	}
}

func TestSuites(t *testing.T) {
	queries := tck.ValidQueries(t)
	for _, example := range slices.Concat(tck.Where(t), tck.FilterStatement(t)) {
		queries = append(queries, example.Query)
	}
	for _, query := range queries {
		checkScript(t, query, mustParse(t, query))
	}
	t.Logf("%d queries", len(queries))
}

func FuzzScript(f *testing.F) {
	for _, text := range cases(f) {
		for statement := range strings.SplitAfterSeq(text, ";\n") {
			f.Add(statement)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		script, err := parse.Script(text)
		if err == nil {
			checkScript(t, text, script)
		} else if source.All(err)[0].Span.File == nil || source.Format(err) == "" {
			t.Fatalf("an error with no position: %v", err)
		}
	})
}

func FuzzJSON(f *testing.F) {
	for _, text := range []string{
		"MATCH (a:A)-[r*1..2]->(`b`) // c\nRETURN (a.x + -1.5) , 'it\\'s' ORDER BY $p desc;",
		":use x\nRETURN s'a{b}c', [x IN l WHERE x:A|B | x], x :: INT! IS NULL",
	} {
		data, err := ast.EncodeJSON(mustParse(f, text))
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		n, err := ast.DecodeJSON(data)
		if err != nil {
			return
		}
		again, err := ast.EncodeJSON(n)
		if err != nil {
			t.Fatal(err)
		}
		if m, err := ast.DecodeJSON(again); err != nil || !ast.Equal(n, m) {
			t.Fatalf("encoded again, it decodes to another tree: %v", err)
		}
		// Whatever the layout says, the text stands for the tree.
		script, ok := n.(*ast.Script)
		if text, err := render.Exact(n); ok && err == nil && !ast.Equal(mustParse(t, text), script) {
			t.Fatalf("it renders as another tree:\n%s", text)
		}
	})
}
