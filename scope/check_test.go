package scope_test

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/scope"
)

var update = flag.Bool("update", false, "rewrite the findings in testdata")

func statement(t testing.TB, text string) *ast.Statement {
	t.Helper()
	s, err := parse.Statement(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

const findingIndent = "    "

func isQuery(line string) bool {
	return strings.TrimSpace(line) != "" && line[0] != '#' && line[0] != ' '
}

func queries(t testing.TB, name string) (all []string) {
	t.Helper()
	for line := range strings.SplitSeq(readFile(t, name), "\n") {
		if isQuery(line) {
			all = append(all, line)
		}
	}
	return all
}

func TestValid(t *testing.T) {
	for _, query := range queries(t, "valid.txt") {
		if findings := scope.Check(statement(t, query)); findings != nil {
			t.Errorf("%s\n%v", query, findings)
		}
	}
}

func TestFindings(t *testing.T) {
	for name, wantError := range map[string]bool{"invalid.txt": true, "warnings.txt": false} {
		var got strings.Builder
		for line := range strings.Lines(readFile(t, name)) {
			if !strings.HasPrefix(line, findingIndent) {
				got.WriteString(line)
			}
			if !isQuery(line) {
				continue
			}
			findings := scope.Check(statement(t, line))
			if len(findings) == 0 || (findings.Err() != nil) != wantError {
				t.Errorf("%s: %sgot %q", name, line, findings)
			}
			for _, finding := range findings {
				got.WriteString(findingIndent + finding.Error() + "\n")
			}
		}
		if *update {
			if err := os.WriteFile("testdata/"+name, []byte(got.String()), 0o600); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(readFile(t, name), got.String()); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestServersAgree(t *testing.T) {
	var servers []*neotest.Server
	for _, target := range neotest.Targets {
		servers = append(servers, neotest.Connect(t, target))
	}
	for name, want := range map[string]bool{"valid.txt": true, "invalid.txt": false} {
		for _, query := range queries(t, name) {
			var err error
			for _, s := range servers {
				if _, err = s.Explain(query, nil); err == nil {
					break
				}
			}
			if (err == nil) != want {
				t.Errorf("%s: %s\nthe servers say: %v", name, query, err)
			}
		}
	}
}

// These need what a test server lacks: a plugin, an index, a composite database, or
// a feature that is switched off.
func TestValidElsewhere(t *testing.T) {
	for _, query := range []string{
		"MATCH (n) RETURN my.first(n) + count(*)",
		"MATCH (n) RETURN n.a, my.first(n) ORDER BY count(*)",
		"UNWIND graph.names() AS g CALL { USE graph.byName(g) MATCH (n) RETURN n } RETURN n",
		"MATCH (n) SEARCH n IN (VECTOR INDEX i FOR $v LIMIT 1) SCORE AS s WHERE s > 0 RETURN n, s",
		"DEFINE FUNCTION size(x, y = 1) = x + y RETURN size(1, 2)",
		"DEFINE PROCEDURE p(x) :: (y) { WITH 1 AS z RETURN x + z AS y } CALL p(1) YIELD y RETURN y",
	} {
		if findings := scope.Check(statement(t, query)); findings != nil {
			t.Errorf("%s\n%v", query, findings)
		}
	}
}

func TestCypher25Option(t *testing.T) {
	s := statement(t, "MATCH (n) RETURN n.a, count(*) ORDER BY max(n.b)")
	if scope.Check(s).Err() == nil {
		t.Error("Cypher 5 refuses this")
	}
	if err := (scope.Options{Cypher25: true}).Check(s).Err(); err != nil {
		t.Error(err)
	}
}

func TestStatementsShareNothing(t *testing.T) {
	script, err := parse.Script("MATCH (n) RETURN n;\n:use other\nRETURN n")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := scope.Check(script).Error(), `3:8: variable "n" is not defined`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestManyVariables(t *testing.T) {
	text := manyVariables(100) + " WITH n0, n99 CALL (n0) { MATCH (n1) RETURN n1 } RETURN n0, n1, n99, n2"
	findings := scope.Check(statement(t, text))
	if len(findings) != 1 || findings[0].Span.Text() != "n2" {
		t.Errorf("got %v", findings)
	}
}
