// Package suites finds the outside test suites, which are other people's work and
// are not part of this repository.
package suites

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Path returns the path of a file or folder of the suites, given with slashes. It
// skips the test if the suites are not there.
func Path(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("CYPHERKIT_SUITES")
	if dir == "" {
		_, here, _, _ := runtime.Caller(0)
		dir = filepath.Join(filepath.Dir(here), "..", "..", "..", "shared", "suites")
		if _, err := os.Stat(dir); err != nil {
			t.Skip("the outside suites are not here; set CYPHERKIT_SUITES to their folder")
		}
	}
	return filepath.Join(dir, filepath.FromSlash(name))
}

// Read returns the text of a file of the suites.
func Read(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
