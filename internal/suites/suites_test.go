package suites

import (
	"path/filepath"
	"testing"
)

// An ending notes how a test was first told to stop.
type ending struct {
	testing.TB
	how string
}

func (e *ending) Skip(...any)  { e.note("skip") }
func (e *ending) Fatal(...any) { e.note("fail") }

func (e *ending) note(how string) {
	if e.how == "" {
		e.how = how
	}
}

func TestMissingSuites(t *testing.T) {
	defer func(was string) { besideRepository = was }(besideRepository)
	there := t.TempDir()
	besideRepository = filepath.Join(there, "missing")
	for _, c := range []struct{ require, folder, want string }{
		{"", "", "skip"},
		{"servers", "", "skip"},
		{"1", "", "fail"},
		{"", besideRepository, "fail"},
		{"1", there, ""},
	} {
		t.Setenv("CYPHERKIT_TEST_REQUIRE", c.require)
		t.Setenv("CYPHERKIT_SUITES", c.folder)
		got := &ending{TB: t}
		if Path(got, "."); got.how != c.want {
			t.Errorf("%+v: got %q", c, got.how)
		}
	}
}
