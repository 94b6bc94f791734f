// Package suites finds the outside test suites, which are other people's work and
// are not part of this repository.
package suites

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

var besideRepository = func() string {
	_, here, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(here), "..", "..", "..", "shared", "suites")
}()

// Dir returns the folder of the suites: CYPHERKIT_SUITES, or else shared/suites beside
// the repository.
func Dir() (string, error) {
	dir := cmp.Or(os.Getenv("CYPHERKIT_SUITES"), besideRepository)
	if _, err := os.Stat(dir); err != nil {
		return "", fmt.Errorf("the outside suites are not in %s; set CYPHERKIT_SUITES to their folder", dir)
	}
	return dir, nil
}

// Path returns the path of a file or folder of the suites, given with slashes. It
// skips the test if the suites are not there, or fails it if they were asked for: by
// CYPHERKIT_SUITES, or by a CYPHERKIT_TEST_REQUIRE other than "servers".
func Path(t testing.TB, name string) string {
	t.Helper()
	dir, err := Dir()
	if err != nil {
		require := os.Getenv("CYPHERKIT_TEST_REQUIRE")
		if os.Getenv("CYPHERKIT_SUITES") == "" && (require == "" || require == "servers") {
			t.Skip(err)
		}
		t.Fatal(err)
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
