package conformance

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"strings"
	"testing"
)

const query = "MATCH (a)-[:R]->(b) WHERE a.n > $n AND b.s = 'x y' RETURN b.s AS s"

// pinned is a case that gets query, and expects it with some words replaced.
func pinned(params string, replacements ...string) string {
	return oneCase("request", query, "variables", `{"n": 1}`, "cypher", strings.NewReplacer(replacements...).Replace(query), "params", params)
}

func TestLevels(t *testing.T) {
	const same = `{"n": 1}`
	expectOutcomes(t, Options{}, []outcome{
		{"the same", pinned(same), Passed, Exact, ""},
		{"other spacing", pinned(same, " WHERE", "\n  WHERE"), Passed, Spacing, ""},
		{"other spelling", pinned(same, "a.n > $n", "($n < `a`.n)"), Passed, Structure, ""},
		{"a renamed parameter", pinned(`{"m": 1}`, "$n", "$m"), Passed, Structure, ""},
		{"a changed operator", pinned(same, " > ", " >= "), Failed, "", "- WHERE a.n >= $n\n            ^^\n+ WHERE a.n > $n\n"},
		{"a changed direction", pinned(same, "-[:R]->", "<-[:R]-"), Failed, "", "- MATCH (a)<-[:R]-(b)\n           ^\n"},
		{"a changed parameter value", pinned(`{"n": 2}`), Failed, "", "-   \"n\": 2\n+   \"n\": 1\n"},
		{"a changed parameter type", pinned(`{"n": 1.0}`), Failed, "", "the parameters differ"},
		{"a parameter that nothing reads", pinned(`{"n": 1, "m": 1}`), Failed, "", "the parameters differ"},
		{"blank parameters", pinned(""), Failed, "", "the parameters differ"},
		{"spacing in a string", pinned(same, "x y", "x  y"), Failed, "", "the Cypher differs"},
		{"text that is not Cypher", pinned(same, "RETURN", "RETURN ,"), Failed, "", "expected:1:"},
		{"two statements", oneCase("request", "RETURN 1;\nRETURN 2", "cypher", "return 1; return 2", "params", "{}\n{}"), Passed, Structure, ""},
		{"a statement too few", oneCase("request", "RETURN 1;\nRETURN 2", "cypher", "RETURN 1"), Failed, "", "+ RETURN 2"},
		{"only data", oneCase("request", "RETURN 1", "data", `{"out": [1]}`), Skipped, "", "needs the rows level"},
	})
	expectOutcomes(t, Options{Level: Exact}, []outcome{
		{"too loose", pinned(same, " AND", "  AND"), Failed, Spacing, "reaches the level spacing, and exact is required"},
	})
}

func TestErrorsAndWarnings(t *testing.T) {
	expectOutcomes(t, Options{}, []outcome{
		{"the error", oneCase("request", "REFUSE", "error", "1:1: refused\non request"), Passed, Exact, ""},
		{"another error", oneCase("request", "REFUSE", "error", "unknown"), Failed, "", "+ 1:1: refused on request"},
		{"a blank error", oneCase("request", "REFUSE", "error", ""), Failed, "", "the error differs"},
		{"no error", oneCase("request", "RETURN 1", "error", "refused"), Failed, "", "but the request was translated"},
		{"an unexpected error", oneCase("request", "REFUSE", "cypher", "RETURN 1"), Failed, "", "the request was refused"},
		{"a panic", oneCase("request", "PANIC", "error", "on request"), Failed, "", "it panicked"},
		{"an error in the schema", oneCase("cypherkit", "dialect: graphqlfilter", "schema", "a\nREFUSE", "request", "x", "error", "2:1: a bad schema"), Passed, Exact, ""},
		{"the warning", oneCase("request", "WARN", "cypher", "WARN", "warnings", "warned"), Passed, Exact, ""},
		{"an unexpected warning", oneCase("request", "WARN", "cypher", "WARN", "warnings", ""), Failed, Exact, "the warnings differ"},
		{"a missing warning", oneCase("request", "x", "cypher", "x", "warnings", "warned"), Failed, Exact, "- warned"},
	})
}

func TestTargets(t *testing.T) {
	file := fenced("cypherkit", "version: 1\ndialect: echo\ntarget: a, b") +
		"### both\n" + fenced("request", "TARGET", "cypher", "a", "cypher b", "b", "cypher c", "c") +
		"### one\n" + fenced("request", "TARGET", "cypher b", "b") +
		"### own\n" + fenced("cypherkit", "target: c", "request", "TARGET", "cypher", "c")
	for _, c := range []struct {
		options Options
		want    string
	}{
		{Options{}, "both a passed, both b passed, both c passed, one b passed, own c passed"},
		{Options{Target: "d"}, "both d failed, one d skipped, own d skipped"},
	} {
		var got []string
		for _, r := range runFiles(t, c.options, "cases.md", file).Results {
			got = append(got, fmt.Sprintf("%s %s %s", r.Title, r.Target, r.Status))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("got %q, want %s", got, c.want)
		}
	}
}

func TestOriginalFormats(t *testing.T) {
	expectOutcomes(t, Options{}, []outcome{
		{"match", "### A\n" + fenced("graphql", "RETURN $n", "graphql-params", `{"n": 1.0}`, "cypher", "RETURN $n", "params", `{"n": 2, "n": 1}`), Passed, Exact, ""},
		{"match, changed", "### A\n" + fenced("graphql", "RETURN $n", "graphql-params", `{"n": 1.5}`, "cypher", "RETURN $n", "params", `{"n": 1}`), Failed, "", "parameters differ"},
	})
	suite := fenced("schema", "s") + "### A \n" + fenced("graphql", "RETURN $f", "params", `{"f": [1.0], "first": -1}`, "cypher", "RETURN $f")
	for line, want := range map[string]bool{
		`{"name": "A", "params": {"f": [1]}}`:             true,
		`{"name": "A", "params": {"f": [2]}}`:             false,
		`{"name": "A", "params": {"f": [1], "first": 5}}`: false,
		`{"name": "B", "params": {"f": [1]}}`:             false,
		"":                                                false,
	} {
		if report := runFiles(t, Options{}, "s.md", suite, "s.params.jsonl", line); report.OK() != want {
			t.Errorf("%s: got %+v", line, report)
		}
	}
}

func TestReports(t *testing.T) {
	report := runFiles(t, Options{}, "cases.md", oneCase("request", "RETURN 1", "cypher", "RETURN 1")+
		"### <B>\n"+fenced("request", "RETURN 1", "cypher", "RETURN 2")+
		"### C\n"+fenced("request", "RETURN 1", "data", "{}"))
	var text, asJSON, asXML strings.Builder
	for _, err := range []error{report.WriteText(&text), report.WriteJSON(&asJSON), report.WriteJUnit(&asXML)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	want := `FAIL cases.md:12: <B> (reference)
    the Cypher differs (- expected, + actual):
    - RETURN 2
             ^
    + RETURN 1
             ^

cases.md: 1 exact, 1 failed, 1 skipped (it needs the rows level)
1 passed, 1 failed
`
	if text.String() != want {
		t.Errorf("got\n%swant\n%s", &text, want)
	}
	var decoded struct {
		Passed, Failed, Skipped int
		Results                 []Result
	}
	if err := json.Unmarshal([]byte(asJSON.String()), &decoded); err != nil || decoded.Passed != 1 || decoded.Failed != 1 || decoded.Results[1] != report.Results[1] {
		t.Errorf("%v\n%s", err, &asJSON)
	}
	var suites junitSuites
	if err := xml.Unmarshal([]byte(asXML.String()), &suites); err != nil || suites.junitCounts != (junitCounts{3, 1, 0, 1}) ||
		suites.Suites[0].Cases[1].Failure.Text != report.Results[1].Detail {
		t.Errorf("%v\n%s", err, &asXML)
	}
}
