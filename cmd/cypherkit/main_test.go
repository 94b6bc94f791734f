package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/internal/suites"
)

var update = flag.Bool("update", false, "rewrite the files that the scripts compare with")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"cypherkit": main}) }

// runScripts gives the scripts no variables but these, so NEO4J_URI is never the user's.
func runScripts(t *testing.T, params testscript.Params, variables ...string) {
	t.Helper()
	params.UpdateScripts, params.RequireExplicitExec = *update, true
	params.Cmds = map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "save": save}
	params.Setup = func(env *testscript.Env) error {
		env.Vars = append(env.Vars, variables...)
		return nil
	}
	testscript.Run(t, params)
}

// exits runs cypherkit, and checks its status: exits STATUS ARGUMENT...
func exits(ts *testscript.TestScript, _ bool, args []string) {
	err, got := ts.Exec("cypherkit", args[1:]...), 0
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	if ts.Check(err); strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// save writes bytes that a script cannot hold: save FILE TEXT-WITH-GO-ESCAPES
func save(ts *testscript.TestScript, _ bool, args []string) {
	text, err := strconv.Unquote(`"` + strings.ReplaceAll(args[1], `"`, `\"`) + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o644))
}

func TestCommands(t *testing.T) {
	runScripts(t, testscript.Params{Dir: "testdata"},
		"CLOSED="+neotest.ClosedAddress(t),
		"SILENT="+neotest.SilentAddress(t),
		"UNAUTHORIZED="+neotest.RefusingAddress(t, "Neo.ClientError.Security.Unauthorized", "no"))
}

func TestCommandsOnAServer(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		runScripts(t, testscript.Params{Dir: "testdata/server"}, "NEO4J_URI="+s.URI, "TARGET="+string(s.Target))
	})
}

func TestTheGuidesCaseFile(t *testing.T) {
	t.Setenv("NEO4J_URI", neotest.Connect(t, frontends.Neo4j5).URI)
	out, err := exec.Command("cypherkit", "conform", "--level", "rows", "../../conformance/testdata/people.md").CombinedOutput()
	if err != nil || !strings.HasSuffix(string(out), "1 passed, 0 failed\n") {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestTheOriginalSuites(t *testing.T) {
	runScripts(t, testscript.Params{Dir: "testdata/suites"}, "SUITES="+suites.Path(t, "."))
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for name := range strings.FieldsSeq("translate run schema conform fmt parse render check convert normalize diff eval") {
		out, err := exec.Command("cypherkit", name, "--help").Output()
		if _, example, _ := strings.Cut(string(out), "Example:"); err != nil || !strings.Contains(example, "cypherkit "+name) {
			t.Errorf("%s: %v\n%s", name, err, out)
		}
	}
}

func TestDetectDialect(t *testing.T) {
	for _, c := range []struct {
		request string
		schema  bool
		want    string
	}{
		{"{ Movie { title } }", true, filterDialect},
		{"{ Movie { title } }", false, filterDialect},
		{"# MATCH {\nquery Q($a: F = {MATCH: 1}) { Movie(filter: {x: RETURN}) { MATCH } }", true, filterDialect},
		{"{ URL { host } }", true, filterDialect},
		{"{ MATCH { a @node } RETURN { a } }", true, matchDialect},
		{"mutation M { CREATE { a @node } }", false, matchDialect},
		{"fragment F on DGQL { MATCH { a @node } } { ...F }", false, matchDialect},
		{"{\u00a0MATCH { a @node } }", false, matchDialect},
		{"{ MACH { a @node } }", false, matchDialect},
		{"Person name:Jan*", false, searchDialect},
		{`Match note:"{"`, true, searchDialect},
		{"match (n) return n", false, cypherDialect},
		{":param {a: 1}\nRETURN $a", false, cypherDialect},
	} {
		if got := detectDialect(c.request, c.schema); got != c.want {
			t.Errorf("%s: got %s, want %s", c.request, got, c.want)
		}
	}
}
