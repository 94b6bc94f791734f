package conformance

import (
	"path/filepath"
	"testing"

	"github.com/cypherkit/cypherkit/source"
)

// Test runs the case files at the paths as subtests, named FILE/TITLE/TARGET. It fails if
// every case is skipped.
func Test(t *testing.T, options Options, paths ...string) {
	t.Helper()
	s, files, err := start(t.Context(), options, paths)
	if err != nil {
		t.Fatal(err)
	}
	// The flag -run may leave files and cases out, so the count is of those that can run.
	opened, runnable := 0, 0
	for _, file := range files {
		t.Run(filepath.Base(file.Path), func(t *testing.T) {
			trials, err := s.prepare(t.Context(), file)
			if opened++; err != nil {
				t.Errorf("\n%s", source.Format(err))
			}
			for _, trial := range trials {
				if s.whyNot(trial, trial.expects(trial.target)) == "" {
					runnable++
				}
				t.Run(trial.title+"/"+string(trial.target), func(t *testing.T) { s.check(t.Context(), trial).tell(t) })
			}
		})
	}
	if opened == len(files) && runnable == 0 && !t.Failed() {
		t.Error("every case was skipped, so nothing was checked")
	}
}

func (r Result) tell(t *testing.T) {
	t.Helper()
	switch {
	case r.Status == Failed:
		t.Errorf("\n%s:%d: %s\n%s", r.File, r.Line, r.Title, r.Detail)
	case r.Status == Skipped:
		t.Skip(r.Detail)
	case r.Unchecked:
		t.Log(uncheckedNote)
	}
}
