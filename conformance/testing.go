package conformance

import (
	"path/filepath"
	"testing"

	"github.com/cypherkit/cypherkit/source"
)

// Test runs the case files at the paths as subtests, named FILE/TITLE/TARGET.
func Test(t *testing.T, options Options, paths ...string) {
	t.Helper()
	s, files, err := start(t.Context(), options, paths)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file.Path), func(t *testing.T) {
			trials, err := s.prepare(t.Context(), file)
			if err != nil {
				t.Errorf("\n%s", source.Format(err))
			}
			for _, trial := range trials {
				t.Run(trial.title+"/"+string(trial.target), func(t *testing.T) {
					switch r := s.check(t.Context(), trial); r.Status {
					case Failed:
						t.Errorf("\n%s:%d: %s\n%s", r.File, r.Line, r.Title, r.Detail)
					case Skipped:
						t.Skip(r.Detail)
					}
				})
			}
		})
	}
}
