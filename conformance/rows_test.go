package conformance

import (
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

func onRows(s *neotest.Server) Options {
	return Options{Level: Rows, Runner: runner.New(s.Driver, runner.Options{})}
}

func TestRows(t *testing.T) {
	const ascending = "MATCH (p:P) RETURN p.n ORDER BY p.n"
	over := func(request string, parts ...string) string {
		return oneCase(append([]string{"graph", "CREATE (:P {n: 1});\nCREATE (:P {n: 2})", "request", request}, parts...)...)
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		expectOutcomes(t, onRows(s), []outcome{
			{"in any order", over(ascending, "data", `{"out": [2, 1]}`), Passed, Rows, ""},
			{"in order", over(ascending, "cypherkit", "ordered: out", "data", `{"out": [1, 2]}`), Passed, Rows, ""},
			{"out of order", over(ascending, "cypherkit", "ordered: true", "data", `{"out": [2, 1]}`), Failed, "", "the data differs"},
			{"a misspelled list", over(ascending, "cypherkit", "ordered: ot", "data", `{"out": [1, 2]}`), Failed, "", "has no list"},
			{"a row twice", over(ascending, "data", `{"out": [1, 2, 2]}`), Failed, "", "-     2"},
			{"a float", over(ascending, "data", `{"out": [1.0, 2]}`), Failed, "", "-     1.0"},
			{"a wildcard", over(ascending, "data", `{"out": ["<any>", 1]}`), Passed, Rows, ""},
			{"a wildcard for null", over("RETURN null", "data", `{"out": ["<any>"]}`), Failed, "", "+     null"},
			{"exact text, right rows", over(ascending, "cypher", ascending, "data", `{"out": [1, 2]}`), Passed, Exact, ""},
			{"exact text, wrong rows", over(ascending, "cypher", ascending, "data", `{"out": []}`), Failed, Exact, "the data differs"},
			{"other text, same rows", over(ascending, "cypher", "UNWIND [1, 2] AS n RETURN n"), Passed, Rows, ""},
			{"other text, other order", over(ascending, "cypher", ascending+" DESC"), Failed, "", "the data differs"},
			{"other text, in any order", over(ascending, "cypherkit", "ordered: false", "cypher", ascending+" DESC"), Passed, Rows, ""},
			{"blank text, right rows", over(ascending, "cypher", "", "data", `{"out": [1, 2]}`), Failed, "", "the Cypher differs"},
			{"other text, other rows", over(ascending, "cypher", "RETURN 1"), Failed, "", "the data differs"},
			{"other text, no graph", oneCase("request", ascending, "cypher", "UNWIND [] AS n RETURN n"), Failed, "", "the Cypher differs"},
			{"reference syntax", over("MATCH (p:P) WHERE EXISTS(p.n) RETURN p.n", "data", `{"out": [1, 2]}`), Passed, Rows, ""},
			{"today's syntax is not mended", over("RETURN 1 != 2", "cypherkit", "target: neo4j5", "data", `{"out": [true]}`), Failed, "", "SyntaxError"},
			{"a bad graph", oneCase("graph", "CREATE ({n: 1/0})", "request", ascending, "data", "{}"), Failed, "", "the graph cannot be built"},
		})
		expectOutcomes(t, onRows(s), []outcome{
			{"a write", over("MATCH (p {n: 1}) SET p:Q, p.id = randomUUID()", "graph-after", "CREATE (:P {n: 2}), (:Q:P {id: '<any>', n: 1})"), Passed, Rows, ""},
			{"nothing left", over("MATCH (p) DELETE p", "graph-after", ""), Passed, Rows, ""},
			{"too much deleted", over("MATCH (p) DELETE p", "graph-after", "CREATE (:P {n: 2})"), Failed, "", `- (:"P" {"n":2})`},
			{"a direction", oneCase("request", "CREATE (:A)-[:R]->(:B)", "graph-after", "CREATE (:A)<-[:R]-(:B)"), Failed, "", "the graph after differs"},
			{"a date for its text", oneCase("request", "CREATE ({d: date('2020-01-01')})", "graph-after", "CREATE ({d: '2020-01-01'})"), Failed, "", `{"DATE":"2020-01-01"}`},
			{"a write that cannot be committed", oneCase("graph", "CREATE (:A)-[:R]->(:B)", "request", "MATCH (n:B) DELETE n", "data", `{"out": []}`), Failed, "", "would refuse to commit"},
			{"a relationship with no ends", oneCase("graph", "CREATE (:A)-[:R]->(:B)", "request", "MATCH (n) DELETE n", "graph-after", ""), Failed, "", "would refuse to commit"},
			{"a node before its relationship", oneCase("graph", "CREATE (:A)-[:R]->(:B)", "request", "MATCH (n:B)<-[r]-() DELETE n, r", "graph-after", "CREATE (:A)"), Passed, Rows, ""},
			{"a node twice", oneCase("request", "CREATE (a:A)-[:R]->(:B), (a)-[:R]->(:B), (:A)", "graph-after", "CREATE (:A)-[:R]->(:B), (:A)-[:R]->(:B)"), Failed, "", "look alike"},
		})
		if left := s.Run(t, "MATCH (n) RETURN n", nil).Rows; len(left) > 0 {
			t.Errorf("the cases left %v", left)
		}
	})
}

func TestUpdateOfData(t *testing.T) {
	options := onRows(neotest.Connect(t, frontends.Neo4j5))
	options.Update = true
	const withID = "RETURN {id: randomUUID(), n: 2}"
	for before, after := range map[string]string{
		oneCase("request", "RETURN 1.0", "cypher", "", "data", ""): oneCase("request", "RETURN 1.0", "cypher", "RETURN 1.0", "data", spell(map[string]any{"out": []any{1.0}})),
		oneCase("request", withID, "data", `{"out": [{"id": "<any>", "n": 1}]}`): oneCase("request", withID, "data",
			spell(map[string]any{"out": []any{map[string]any{"id": "<any>", "n": int64(2)}}})),
	} {
		report := runFiles(t, options, "cases.md", before)
		if got := saved(t, "cases.md"); got != after || !report.OK() {
			t.Errorf("got %+v\n%s", report, got)
		}
	}
}

func TestAnOlderServerSkipsCypher25(t *testing.T) {
	expectOutcomes(t, onRows(neotest.Connect(t, frontends.Neo4j5)), []outcome{
		{"skipped", oneCase("request", "CYPHER 25 RETURN 1", "data cypher25", `{"out": [1]}`), Skipped, "", "does not take Cypher 25"},
	})
}

func TestADatabaseWithDataIsRefusedAndKept(t *testing.T) {
	s := neotest.ConnectAlone(t, frontends.Neo4j5)
	s.Commit(t, "CREATE (:Precious)", nil)
	if _, err := Run(t.Context(), onRows(s), "cases.md"); err == nil || !strings.Contains(err.Error(), "not empty") {
		t.Errorf("got %v", err)
	}
	if rows := s.Run(t, "MATCH (n:Precious) RETURN n", nil).Rows; len(rows) != 1 {
		t.Errorf("%d nodes are left", len(rows))
	}
}

// Every node of a ring looks like every other, so only the search can tell these apart.
func TestIsomorphic(t *testing.T) {
	rings := func(sizes ...int) *graph {
		g := &graph{}
		for _, size := range sizes {
			for i := range size {
				g.edges = append(g.edges, element{from: len(g.nodes) + i, to: len(g.nodes) + (i+1)%size})
			}
			g.nodes = append(g.nodes, make([]element, size)...)
		}
		return g
	}
	if same, decided := isomorphic(rings(3, 6, 3), rings(6, 3, 3)); !same || !decided {
		t.Errorf("the same rings: %v, %v", same, decided)
	}
	if same, decided := isomorphic(rings(6), rings(3, 3)); same || !decided {
		t.Errorf("other rings: %v, %v", same, decided)
	}
}
