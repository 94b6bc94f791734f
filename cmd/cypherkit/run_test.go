package main

import (
	"errors"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/cypherkit/cypherkit/internal/neotest"
)

// runOn gives a script to "cypherkit run" on a fake server.
func runOn(t *testing.T, fake *neotest.Fake, script string, flags ...string) (exit int, output string) {
	t.Helper()
	cmd := exec.Command("cypherkit", append([]string{"run"}, flags...)...)
	cmd.Env, cmd.Stdin = []string{"NEO4J_URI=" + fake.URI}, strings.NewReader(script)
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return cmd.ProcessState.ExitCode(), string(out)
}

func TestRunAsksForTheTransactionThatItsFlagsName(t *testing.T) {
	const script, begun = "CREATE (:A);\nCREATE (:B);\n", ":begin\nCREATE (:A);\nCREATE (:B);\n:commit\n"
	for _, c := range []struct {
		script, flags string
		want          []string
	}{
		{script, "", []string{"BEGIN read", "RUN read", "RUN read", "COMMIT read"}},
		{script, "--write", []string{"BEGIN", "RUN", "RUN", "COMMIT"}},
		{script, "--write --autocommit", []string{"RUN", "RUN"}},
		{script, "--autocommit", nil},
		{begun, "--write --autocommit", []string{"BEGIN", "RUN", "RUN", "COMMIT"}},
		{begun, "--write --autocommit --target cypher25", []string{"BEGIN", "RUN", "RUN", "COMMIT"}},
		{":param d => date()\n:BEGIN\nCREATE ({d: $d});\n:commit", "--write --autocommit", []string{"BEGIN", "RUN", "COMMIT"}},
	} {
		fake := neotest.NewFake(t, nil)
		exit, out := runOn(t, fake, c.script, strings.Fields(c.flags)...)
		var got []string
		for _, m := range fake.Heard("BEGIN", "RUN", "COMMIT") {
			if m.ReadOnly {
				m.Kind += " read"
			}
			got = append(got, m.Kind)
		}
		if !slices.Equal(got, c.want) || (exit == 0) != (c.want != nil) {
			t.Errorf("run %s: the server heard %q, want %q; exit status %d\n%s", c.flags, got, c.want, exit, out)
		}
	}
}

func TestRunDoesNotRepeatARefusedWrite(t *testing.T) {
	for _, request := range []string{"CREATE (:A)", "CALL () { CREATE (:A) } IN TRANSACTIONS", `{CREATE {a @node(label: A) {SET {n(value: 1)}}}}`} {
		fake := neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
			if m.Kind == "RUN" && m.ReadOnly {
				return neotest.Answer{Code: "Neo.ClientError.Statement.AccessMode"}
			}
			return neotest.Answer{}
		})
		exit, out := runOn(t, fake, request)
		if heard := fake.Heard("RUN"); exit != 2 || !strings.Contains(out, "--write") || len(heard) != 1 || !heard[0].ReadOnly {
			t.Errorf("%s: exit status %d after %+v\n%s", request, exit, heard, out)
		}
	}
}

func TestRunSaysThatAnOutcomeIsUnknown(t *testing.T) {
	for _, flags := range [][]string{{"--write"}, {"--write", "--autocommit"}} {
		fake := neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
			return neotest.Answer{HangUp: m.Kind == "COMMIT" || m.Autocommit}
		})
		exit, out := runOn(t, fake, "CREATE (:A)", flags...)
		if exit != 2 || !strings.Contains(out, "the outcome is unknown") || len(fake.Heard("RUN")) != 1 {
			t.Errorf("run %s: exit status %d after %+v\n%s", flags, exit, fake.Heard("RUN"), out)
		}
	}
}

// The script has a folder of its own, as those of one folder share a database.
func TestAutocommitOnAServer(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		runScripts(t, testscript.Params{Dir: "testdata/autocommit"}, "NEO4J_URI="+s.URI)
	})
}
