package neotest

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/lockedfile"
)

// turns holds, by test name, whether each test that has a turn has it alone.
var turns sync.Map

// takeTurn locks a file until the test ends, since go test runs each package in a
// process of its own. One lock covers both servers, so that a test which uses both
// cannot deadlock. It calls prepare before any other test can start a turn.
func takeTurn(t testing.TB, alone bool, prepare func()) {
	t.Helper()
	if heldAlone, held := inheritedTurn(t.Name()); held {
		if alone && !heldAlone {
			t.Fatal("a test that shares a server cannot also ask for one alone")
		}
		return
	}
	// Waiting inside the gate keeps a stream of sharing tests from starving one
	// that needs to be alone.
	defer lock(t, "gate", os.O_RDWR)()
	mode := os.O_RDONLY
	if alone {
		mode = os.O_RDWR
	}
	unlock := lock(t, "turn", mode)
	turns.Store(t.Name(), alone)
	t.Cleanup(func() {
		turns.Delete(t.Name())
		unlock()
	})
	prepare()
}

// inheritedTurn finds the turn of the test, or of one that it is a subtest of.
func inheritedTurn(name string) (alone, held bool) {
	for {
		if alone, held := turns.Load(name); held {
			return alone.(bool), true
		}
		slash := strings.LastIndex(name, "/")
		if slash < 0 {
			return false, false
		}
		name = name[:slash]
	}
}

// lock takes a shared lock for O_RDONLY, and an exclusive one for O_RDWR.
func lock(t testing.TB, name string, mode int) (unlock func()) {
	t.Helper()
	file, err := lockedfile.OpenFile(statePath(name), mode|os.O_CREATE, 0o600)
	if err != nil {
		t.Fatal(err)
	}
	return func() { _ = file.Close() }
}

func statePath(name string) string {
	return filepath.Join(os.TempDir(), fmt.Sprintf("cypherkit-neotest-%d-%s", os.Getuid(), name))
}

// claimPath is a file that exists while the server may hold a test's data. It
// outlives a test that is killed, and is the only license to delete anything.
func (s *Server) claimPath() string { return statePath(url.QueryEscape(s.URI)) }

const (
	constraints = "SHOW CONSTRAINTS YIELD name"
	indexes     = "SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP' RETURN name"
)

func (s *Server) claim(t testing.TB) {
	t.Helper()
	if _, err := os.Stat(s.claimPath()); err == nil {
		return
	}
	for _, query := range []string{"MATCH (n) RETURN 1 LIMIT 1", constraints, indexes} {
		if len(s.commit(t, query, nil).Rows) > 0 {
			t.Fatalf("the database in %s holds data that no test put there, and is left alone", variable(s.Target))
		}
	}
	if err := os.WriteFile(s.claimPath(), nil, 0o600); err != nil {
		t.Fatal(err)
	}
}

func (s *Server) clearLeftovers(t testing.TB) {
	t.Helper()
	if _, err := os.Stat(s.claimPath()); err != nil {
		return
	}
	for _, name := range s.commit(t, constraints, nil).Column(0) {
		s.commit(t, "DROP CONSTRAINT $name", map[string]any{"name": name})
	}
	for _, name := range s.commit(t, indexes, nil).Column(0) {
		s.commit(t, "DROP INDEX $name", map[string]any{"name": name})
	}
	s.commit(t, "MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS", nil)
	if err := os.Remove(s.claimPath()); err != nil {
		t.Fatal(err)
	}
}
