package normalize_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/render"
)

// A repeatCase is a line of testdata/repeats.txt.
type repeatCase struct {
	servers         string // those that read the repeat as the column
	query, byColumn sample
}

func repeatCases(t *testing.T) (all []repeatCase) {
	t.Helper()
	marked := regexp.MustCompile(`«(.*)»`)
	for _, lines := range paragraphs(t, "repeats.txt") {
		for _, line := range lines {
			servers, text, _ := strings.Cut(line.text, " ")
			text = strings.TrimSpace(text)
			all = append(all, repeatCase{servers, sample{text: marked.ReplaceAllString(text, "$1")}, sample{text: marked.ReplaceAllString(text, "c")}})
		}
	}
	return all
}

func TestRepeatsOnServers(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		name := map[frontends.Target]string{frontends.Neo4j5: "5", frontends.Cypher25: "25"}[s.Target]
		for _, c := range repeatCases(t) {
			o := outcome{setup: []string{graph}, ordered: strings.Contains(c.byColumn.text, "AS c ORDER BY")}
			got, _ := o.kept(t, s, c.query)
			column, err := o.of(t, s, c.byColumn.text, nil)
			if want := c.servers == "both" || c.servers == name; (err == nil && got == column) != want {
				t.Errorf("%s: %s\ngives %s, and with the column %s %v", c.servers, c.query.text, got, column, err)
			}
		}
	})
}

// What 2026.08 does not read as the column is not equivalent to it, nor is its form.
func TestRepeatsThatAreNoColumn(t *testing.T) {
	for _, c := range repeatCases(t) {
		checkLaws(t, statement(t, c.query.text))
		if c.servers == "neither" || c.servers == "5" {
			checkPair(t, c.query, c.byColumn, false)
			checkPair(t, sample{text: c.query.canonical(t)}, c.byColumn, false)
		}
	}
}

func TestFormattingKeepsRepeats(t *testing.T) {
	for _, c := range repeatCases(t) {
		pretty, err := render.Pretty(statement(t, c.query.text))
		if err != nil {
			t.Fatal(err)
		}
		checkPair(t, c.query, sample{text: pretty}, true)
	}
}

func TestRepeatsThatComeAndGoKeepTheLaws(t *testing.T) {
	for _, text := range []string{
		// The order that keeps the guards makes a repeat, and the sorted order does not.
		"MATCH (n) WITH DISTINCT EXISTS { (n)-->() } OR (0 < n.b AND n.b < 3) AS x WHERE NOT ((0 < n.b AND n.b < 3) OR exists(()<--(n))) RETURN x",
		// Sorting breaks a repeat whose reading does not matter.
		"MATCH (n) RETURN DISTINCT EXISTS { (n)-->() } XOR true AS x, n ORDER BY EXISTS { (n)-->() } XOR true XOR false",
		// Dropping a variable makes one, whose operands must sort as the item's do.
		"MATCH (n) WITH n:P OR EXISTS { (n)-->() } AS x WHERE n:P OR EXISTS { (n)-->(m) } RETURN x",
	} {
		checkLaws(t, statement(t, text))
	}
}

func TestParametersMakeNoRepeat(t *testing.T) {
	params := map[string]any{"a": -1, "b": -1}
	column := sample{text: "UNWIND [1, 2] AS x RETURN x * -1 AS x ORDER BY x"}
	checkPair(t, sample{"UNWIND [1, 2] AS x RETURN x * $a AS x ORDER BY x * $a", params}, column, true)
	checkPair(t, sample{"UNWIND [1, 2] AS x RETURN x * $a AS x ORDER BY x * $b", params}, column, false)

	// A statement that is left as written has no way to keep the two apart.
	const text = "UNWIND [1, 2] AS x RETURN x * $a AS x, size(upper('a')) - x AS y ORDER BY size(toUpper('a')) - x, x * $b"
	if _, err := normalize.Statement(statement(t, text), params); err == nil || !strings.Contains(err.Error(), "1:75: servers differ") {
		t.Errorf("got %v", err)
	}
}
