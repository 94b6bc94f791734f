package main

import (
	"os"
	"strings"
	"testing"
)

func TestATerminalGetsColorAndProgress(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"a.cypher": "return 1\n", "b.cypher": "RETURN (\n"} {
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var screen strings.Builder
	c := newConsole()
	c.out = stream{Writer: &screen, terminal: true, color: true}
	c.errs = c.out
	execute([]string{"fmt", "-d", "."}, c)
	for _, want := range []string{"\x1b[32m+RETURN 1\x1b[0m\n", "\r1 of 2 files\r\x1b[K\x1b[31mb.cypher:", "\r2 of 2 files\r\x1b[K"} {
		if !strings.Contains(screen.String(), want) {
			t.Errorf("%q is not in %q", want, &screen)
		}
	}
}
