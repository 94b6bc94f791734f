package cypher_test

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestMistakesDoNotCompile(t *testing.T) {
	text, err := os.ReadFile("testdata/mistakes/mistakes.go")
	if err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), "go", "build", "-gcflags=-e", "./testdata/mistakes").CombinedOutput()
	if err == nil {
		t.Fatal("the mistakes compile")
	}
	for i, line := range strings.Split(string(text), "\n") {
		refused := strings.Contains(string(output), fmt.Sprintf("mistakes.go:%d:", i+1))
		if want := strings.HasSuffix(line, "// mistake"); refused != want {
			t.Errorf("line %d: refused is %v, want %v: %s", i+1, refused, want, line)
		}
	}
	if t.Failed() {
		t.Logf("the compiler said:\n%s", output)
	}
}

func TestCoreLinksOnlyTheStandardLibrary(t *testing.T) {
	const module = "github.com/cypherkit/cypherkit/"
	output, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}",
		module+"ast", module+"parse", module+"render", module+"cypher").Output()
	if err != nil || !strings.Contains(string(output), module+"source") {
		t.Fatalf("go list: %v\n%s", err, output)
	}
	for path := range strings.FieldsSeq(string(output)) {
		if !strings.HasPrefix(path, module) {
			t.Errorf("%s is linked", path)
		}
	}
}
