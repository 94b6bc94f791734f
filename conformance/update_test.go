package conformance

import (
	"strings"
	"testing"
)

func TestUpdate(t *testing.T) {
	file := func(cypher, params, warnings, refusal string) string {
		text := oneCase("request", "RETURN $n AS WARN", "variables", `{"n": 1.0}`, "cypher", cypher, "params", params, "warnings", warnings) +
			"Prose.\n\n### B\n" + fenced("request", "REFUSE", "error", refusal) +
			"### Passes as it is\n" + fenced("request", "RETURN 1", "cypher", "return  1")
		return "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n")
	}
	report := runFiles(t, Options{Update: true}, "cases.md", file("RETURN 2", "", "", "old"))
	want := file("RETURN $n AS WARN", "{\n  \"n\": 1.0\n}", "1:1: warning: warned on request", "1:1: refused on request")
	if got := saved(t, "cases.md"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if !report.OK() || !report.Results[0].Updated || report.Results[2].Updated {
		t.Errorf("got %+v", report)
	}
}

func TestUpdateLeavesAlone(t *testing.T) {
	for name, file := range map[string]string{
		"a block for targets that differ": oneCase("cypherkit", "target: a, b", "request", "TARGET", "cypher", "a"),
		"a request that is now refused":   oneCase("request", "REFUSE", "cypher", "RETURN 1"),
		"output that would hide the next": header + "### A\n~~~request\nx\n```\ny\n~~~\n" + fenced("cypher", "", "params", "{}"),
		"output that would end the block": header + "### A\n~~~request\nx\n```\n### y\n~~~\n" + fenced("cypher", ""),
	} {
		if report := runFiles(t, Options{Update: true}, "cases.md", file); report.OK() || saved(t, "cases.md") != file {
			t.Errorf("%s: got %+v\n%s", name, report, saved(t, "cases.md"))
		}
	}
}

func TestUpdateOfParametersBesideASuite(t *testing.T) {
	suite := fenced("schema", "s") + "### A\n" + fenced("graphql", "RETURN $f", "params", `{"f": 2, "first": -1}`, "cypher", "RETURN $f")
	report := runFiles(t, Options{Update: true}, "s.md", suite, "s.params.jsonl", `{"name": "A", "params": {"f": 1}}`)
	if got := saved(t, "s.params.jsonl"); got != `{"name":"A","params":{"f":2}}`+"\n" || !report.OK() {
		t.Errorf("got %s, %+v", got, report)
	}
}

func TestUpdateForOneTargetSparesTheOthers(t *testing.T) {
	file := func(settings, shared, same, own string) string {
		return fenced("cypherkit", "version: 1\ndialect: echo"+settings) +
			"### shared\n" + fenced("request", "TARGET", "cypher", shared) +
			"### the same for both\n" + fenced("request", "x", "cypher", same) +
			"### one each\n" + fenced("request", "TARGET", "cypher a", "old", "cypher b", own)
	}
	for settings, shared := range map[string]string{"\ntarget: a": "a", "\ntarget: a, b": "a", "": "b"} {
		runFiles(t, Options{Update: true, Target: "b"}, "cases.md", file(settings, "a", "old", "old"))
		if got, want := saved(t, "cases.md"), file(settings, shared, "x", "b"); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}
