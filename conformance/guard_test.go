package conformance

import (
	"errors"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

// picky is echo, for two targets only.
type picky struct{}

func (picky) Translate(r frontends.Request) (*frontends.Translation, error) {
	if r.Target != frontends.Neo4j5 && r.Target != "own" {
		return nil, errors.New("refused: an unknown target")
	}
	return echo{}.Translate(r)
}

func TestAnErrorCaseNeedsARefusalOfItsRequest(t *testing.T) {
	refused := func(settings, block, message string) string {
		return oneCase("cypherkit", "dialect: picky"+settings, "request", "REFUSE", block, message)
	}
	expectOutcomes(t, Options{}, []outcome{
		{"a standard target", refused("\ntarget: neo4j5", "error", "refused"), Passed, Exact, ""},
		{"a target of the dialect's own", refused("\ntarget: own", "error", "refused"), Passed, Exact, ""},
		{"a default target that it lacks", refused("", "error", "refused"), Failed, "", "never judged the request"},
		{"a target that it lacks", refused("\ntarget: cypher25", "error", "refused"), Failed, "", "never judged the request"},
		{"that lack, on purpose", refused("", "error cypher25", "unknown target"), Passed, Exact, ""},
		{"a schema that it does not take", oneCase("schema", "s", "request", "x", "error", "schema"), Failed, "", "never judged the request"},
		{"a part of a position", oneCase("cypherkit", "dialect: graphqlfilter", "schema", strings.Repeat("\n", 11)+"REFUSE", "request", "x", "error", "1:1:"), Failed, "", "the error differs"},
	})
	expectOutcomes(t, Options{Target: "neo4j"}, []outcome{{"a misspelt option", refused("", "error", "target"), Failed, "", "never judged the request"}})
	for file, want := range map[string]string{
		refused("\ntarget: neo4j", "error", "target"):                                    "cases.md:8:1: refused: an unknown target",
		refused("\ntarget: neo4j5", "error", "refused") + fenced("error neo4j", "other"): "cases.md:16:4: refused: an unknown target",
	} {
		for _, target := range []frontends.Target{"", frontends.Neo4j5} {
			if report := runFiles(t, Options{Target: target}, "cases.md", file); report.Errors.Error() != want {
				t.Errorf("%s\ngot %+v", file, report)
			}
		}
	}
}

func TestAValueMayStandForAParameter(t *testing.T) {
	adults := func(expected string) string {
		return oneCase("request", "MATCH (x) WHERE x.age >= $age AND x.n = $n RETURN x", "variables", `{"age": 18, "n": 1, "unread": 0}`,
			"cypher", "MATCH (x) WHERE "+expected+" RETURN x")
	}
	expectOutcomes(t, Options{}, []outcome{
		{"both values", adults("x.age >= 18 AND x.n = 1"), Passed, Structure, ""},
		{"one value", adults("x.age >= 18 AND x.n = $n"), Passed, Structure, ""},
		{"another value", adults("x.age >= 19 AND x.n = $n"), Failed, "", "the Cypher differs"},
		{"another type", adults("x.age >= 18.0 AND x.n = $n"), Failed, "", "the Cypher differs"},
		{"another parameter", adults("x.age >= $other AND x.n = $n"), Failed, "", "the Cypher differs"},
	})
}

func TestAReportSaysWhatWasLeftUnchecked(t *testing.T) {
	report := runFiles(t, Options{}, "cases.md", oneCase("request", "RETURN 1", "cypher", "RETURN 1", "data", `{"out": [2]}`))
	var text strings.Builder
	if err := errors.Join(report.WriteText(&text), report.WriteJSON(&text), report.WriteJUnit(&text)); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"in 1 of the cases, " + uncheckedNote + "\n1 passed, 0 failed\n", `"unchecked": 1`, `"unchecked": true`, "<system-out>" + uncheckedNote} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("no %s in\n%s", want, &text)
		}
	}
}

// A test cannot fail and pass, so the one that must fail runs in a process of its own.
func TestTestFailsIfEveryCaseIsSkipped(t *testing.T) {
	if os.Getenv("CYPHERKIT_TEST_CHILD") != "" {
		Test(t, Options{Dialects: map[string]Factory{"search": Fixed(echo{})}}, "testdata/people.md")
		return
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "CYPHERKIT_TEST_CHILD=1")
	if out, err := child.CombinedOutput(); err == nil || !strings.Contains(string(out), "every case was skipped") {
		t.Errorf("%v\n%s", err, out)
	}
}

// onFake returns a server that has a row for each query that holds the text.
func onFake(t *testing.T, text string) (*neotest.Fake, Options) {
	t.Helper()
	fake := neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
		if strings.Contains(m.Cypher, text) {
			return neotest.Answer{Columns: []any{"found"}, Rows: [][]any{{true}}}
		}
		return neotest.Answer{}
	})
	r, err := runner.Open(t.Context(), fake.URI, runner.Options{Write: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = r.Close(t.Context()) })
	return fake, Options{Level: Rows, Runner: r}
}

func TestADatabaseWithDataIsNeverWrittenTo(t *testing.T) {
	_, options := onFake(t, "MATCH (n) RETURN true")
	if _, err := Run(t.Context(), options, "testdata/people.md"); err == nil || !strings.Contains(err.Error(), "not empty") {
		t.Errorf("got %v", err)
	}
}

func TestACaseIsNeverCommitted(t *testing.T) {
	fake, options := onFake(t, "CREATE (:B)")
	expectOutcomes(t, options, []outcome{
		{"a write", oneCase("graph", "CREATE (:A)", "request", "CREATE (:B)", "data", `{"out": [true]}`), Passed, Rows, ""},
	})
	if slices.ContainsFunc(fake.Heard("RUN", "COMMIT"), func(m neotest.Message) bool { return m.Autocommit || m.Kind == "COMMIT" }) {
		t.Errorf("the server heard %+v", fake.Heard("RUN", "COMMIT"))
	}
}

func TestADanglingRelationshipFailsItsCase(t *testing.T) {
	_, options := onFake(t, danglingEnds)
	expectOutcomes(t, options, []outcome{
		{"a delete", oneCase("request", "MATCH (n) DELETE n", "graph-after", ""), Failed, "", "would refuse to commit"},
	})
}
