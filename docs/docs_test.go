// Package docs_test runs every example of the README and the manual.
package docs_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/yuin/goldmark"
	markdown "github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

const root = ".."

// A block is a fenced block of a page.
type block struct{ info, text string }

func pages(t *testing.T) map[string][]byte {
	t.Helper()
	paths, err := filepath.Glob("*.md")
	if err != nil {
		t.Fatal(err)
	}
	contents := map[string][]byte{}
	for _, path := range append(paths, filepath.Join(root, "README.md")) {
		if contents[path], err = os.ReadFile(path); err != nil {
			t.Fatal(err)
		}
	}
	return contents
}

func walk(t *testing.T, visit func(page string, content []byte, n markdown.Node)) {
	t.Helper()
	for page, content := range pages(t) {
		err := markdown.Walk(goldmark.DefaultParser().Parse(text.NewReader(content)), func(n markdown.Node, entering bool) (markdown.WalkStatus, error) {
			if entering {
				visit(page, content, n)
			}
			return markdown.WalkContinue, nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

// TestExamples runs each console block. Any other must be copied from a file that tests
// run, except for the sh blocks that install, test and measure.
func TestExamples(t *testing.T) {
	bin := t.TempDir()
	build := exec.Command("go", "build", "-o", bin, "./cmd/cypherkit")
	build.Dir = root
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	walk(t, func(page string, content []byte, n markdown.Node) {
		fenced, ok := n.(*markdown.FencedCodeBlock)
		if !ok {
			return
		}
		b := block{text: string(fenced.Lines().Value(content))}
		if fenced.Info != nil {
			b.info = string(fenced.Info.Value(content))
		}
		t.Run(filepath.Base(page), func(t *testing.T) { b.check(t, bin) })
	})
}

func (b block) check(t *testing.T, bin string) {
	env := []string{"PATH=" + bin + string(os.PathListSeparator) + os.Getenv("PATH")}
	switch b.info {
	case "console":
		b.runConsole(t, env)
	case "console neo4j":
		b.runConsole(t, append(env, "NEO4J_URI="+neotest.ConnectAlone(t, frontends.Neo4j5).URI))
	case "sh":
		if strings.Contains("\n"+b.text, "\ncypherkit ") {
			t.Errorf("this runs cypherkit, so it must be a console block:\n%s", b.text)
		}
	default:
		tested, err := testedText()
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(tested, squeeze(b.text)) {
			t.Errorf("no test, test data or example holds this %s block:\n%s", b.info, b.text)
		}
	}
}

// runConsole runs each line that starts with "$ ", and compares the lines below it with
// what it prints. A line "..." stands for any lines.
func (b block) runConsole(t *testing.T, env []string) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples need sh")
	}
	steps := strings.Split("\n"+strings.TrimSuffix(b.text, "\n"), "\n$ ")
	if steps[0] != "" {
		t.Fatalf("a console block starts with a command:\n%s", b.text)
	}
	for _, step := range steps[1:] {
		line, want, _ := strings.Cut(step+"\n", "\n")
		var stdout, stderr strings.Builder
		// The README's first command needs nothing installed, and is the same program.
		cmd := exec.Command("sh", "-c", strings.Replace(line, "go run ./cmd/cypherkit", "cypherkit", 1))
		cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = root, env, &stdout, &stderr
		err := cmd.Run() // some examples show a failure, and their output says so
		pattern := strings.ReplaceAll("\n"+regexp.QuoteMeta(want), "\n"+`\.\.\.`+"\n", "\n(?s:.*)")
		if got := stdout.String() + stderr.String(); !regexp.MustCompile(`^` + pattern + `$`).MatchString("\n" + got) {
			t.Errorf("$ %s\nexit: %v\ngot:\n%s\nwant:\n%s", line, err, got, want)
		}
	}
}

// testedText is all the text that tests compile or read, squeezed.
var testedText = sync.OnceValues(func() (string, error) {
	var all strings.Builder
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		tested := strings.HasSuffix(path, "_test.go") || strings.HasPrefix(path, "examples/") || strings.Contains(path, "/testdata/")
		if err != nil || entry.IsDir() || !tested {
			return err
		}
		content, err := os.ReadFile(filepath.Join(root, path))
		all.WriteString(squeeze(string(content)))
		return err
	})
	return all.String(), err
})

// squeeze drops blank lines and indentation, and the comment marks before the output of
// a Go example.
func squeeze(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if words := strings.Fields(strings.TrimPrefix(strings.TrimSpace(line), "//")); len(words) > 0 {
			b.WriteString("\n" + strings.Join(words, " "))
		}
	}
	return b.String()
}

func TestLinks(t *testing.T) {
	walk(t, func(page string, _ []byte, n markdown.Node) {
		link, ok := n.(*markdown.Link)
		if !ok || strings.Contains(string(link.Destination), "://") {
			return
		}
		path, _, _ := strings.Cut(string(link.Destination), "#")
		if _, err := os.Stat(filepath.Join(filepath.Dir(page), path)); err != nil {
			t.Errorf("%s: %v", page, err)
		}
	})
}
