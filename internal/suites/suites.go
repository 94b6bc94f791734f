// Package suites finds the outside test suites, which are other people's work and
// are not part of this repository.
package suites

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Dir returns the folder of the suites: CYPHERKIT_SUITES, or else shared/suites beside
// the repository.
func Dir() (string, error) {
	if dir := os.Getenv("CYPHERKIT_SUITES"); dir != "" {
		return dir, nil
	}
	_, here, _, _ := runtime.Caller(0)
	dir := filepath.Join(filepath.Dir(here), "..", "..", "..", "shared", "suites")
	if _, err := os.Stat(dir); err != nil {
		return "", errors.New("the outside suites are not here; set CYPHERKIT_SUITES to their folder")
	}
	return dir, nil
}

// Path returns the path of a file or folder of the suites, given with slashes. It
// skips the test if the suites are not there.
func Path(t testing.TB, name string) string {
	t.Helper()
	dir, err := Dir()
	if err != nil {
		t.Skip(err)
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
