package dsl_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestOutsideModule uses the kit as a stranger would, from a module that can reach
// nothing internal. It needs no network: the module asks for the versions that ours has.
func TestOutsideModule(t *testing.T) {
	const module = "github.com/cypherkit/cypherkit"
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/outside")); err != nil {
		t.Fatal(err)
	}
	if lines := strings.Count(read(t, "testdata/outside/tally.go"), "\n"); lines >= 100 {
		t.Errorf("the dialect takes %d lines", lines)
	}
	write(t, filepath.Join(dir, "go.sum"), read(t, "../../go.sum"))
	write(t, filepath.Join(dir, "go.mod"), strings.Replace(read(t, "../../go.mod"), module, "example.com/tally", 1)+
		fmt.Sprintf("\nrequire %s v0.0.0\n\nreplace %[1]s => %q\n", module, root))

	goTest := func() (string, error) {
		command := exec.CommandContext(t.Context(), "go", "test", "-v", ".")
		command.Dir, command.Env = dir, append(os.Environ(), "GOPROXY=off", "GOWORK=off", "GOFLAGS=-mod=mod")
		output, err := command.CombinedOutput()
		return string(output), err
	}
	if output, err := goTest(); err != nil || !strings.Contains(output, "A_step") || strings.Contains(output, "SKIP") {
		t.Fatalf("%v\n%s", err, output)
	}
	write(t, filepath.Join(dir, "cases.md"), strings.Replace(read(t, "testdata/outside/cases.md"), "cents >", "cents >=", 1))
	if output, err := goTest(); err == nil || !strings.Contains(output, "--- FAIL") {
		t.Errorf("a wrong expectation passes:\n%s", output)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}
