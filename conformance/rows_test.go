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
			{"other text, same rows", over(ascending, "cypher", "UNWIND [1, 2] AS n RETURN n AS `p.n`"), Passed, Rows, ""},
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

func TestTheExpectedCypherIsJudgedByRows(t *testing.T) {
	const people = "CREATE (a:P {n: 1, l: [3, 2, 1], d: date('2024-01-01')})-[:R]->(b:P {n: 2}), (b)-[:R]->(a), (a)-[:S]->(b), (:Q {n: 2})"
	const all = "MATCH (p:P) RETURN p.n AS n"
	sameAs := func(request, cypher string, parts ...string) string {
		return oneCase(append([]string{"graph", people, "request", request, "cypher", cypher}, parts...)...)
	}
	const idle, differs = "equal rows prove nothing", "the data differs"
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		expectOutcomes(t, onRows(s), []outcome{
			{"no rows", sameAs("MATCH (p:X) RETURN p", "MATCH (p:Y) RETURN p"), Failed, "", idle},
			{"only nulls", sameAs("MATCH (p:P) RETURN p.x AS v", "MATCH (p:P) RETURN p.y AS v"), Failed, "", idle},
			{"a count of none", sameAs("MATCH (p:X) RETURN count(p) AS n", "MATCH (p:Y) RETURN count(p) AS n"), Failed, "", idle},
			{"a write that finds nothing", sameAs("MATCH (p:X) DELETE p", "MATCH (p:Y) SET p.n = 1"), Failed, "", idle},
			{"one idle statement", sameAs(all+";\nMATCH (p:X) RETURN p", all+";\nMATCH (p:Y) RETURN p"), Failed, "", "statement 2 finds nothing"},
			{"an idle statement that is the same", sameAs("MATCH (p:X) RETURN p;\n"+all, "MATCH (p:X) RETURN p;\nMATCH (p) WHERE p:P RETURN p.n + 0 AS n"), Passed, Rows, ""},
			{"the same write", sameAs("MATCH (p:Q) SET p.n = 3", "MATCH (p:Q) SET p.n = p.n + 1"), Passed, Rows, ""},
			{"another write", sameAs("MATCH (p:Q) SET p.n = '<any>'", "MATCH (p:Q) SET p.n = 3"), Failed, "", "the graph after differs"},
			{"no wildcards", sameAs("MATCH (p:Q) SET p.n = 3", "MATCH (p:Q) SET p.n = '<any>'"), Failed, "", "the graph after differs"},
			{"other labels", sameAs("MATCH (p:P {n: 2}) RETURN p", "MATCH (p:Q) RETURN p"), Failed, "", differs},
			{"a map for a node", sameAs("MATCH (p:Q) RETURN p {.*}", "MATCH (p:Q) RETURN p"), Failed, "", differs},
			{"another type", sameAs("MATCH ({n: 1})-[r:R]->() RETURN r", "MATCH ()-[r:S]->() RETURN r"), Failed, "", differs},
			{"another direction", sameAs("MATCH p = ({n: 1})-[:R]->() RETURN p", "MATCH p = ({n: 1})<-[:R]-() RETURN p"), Failed, "", differs},
			{"text for a date", sameAs("MATCH (p {n: 1}) RETURN toString(p.d) AS d", "MATCH (p {n: 1}) RETURN p.d AS d"), Failed, "", differs},
			{"another column", sameAs(all, "MATCH (p:P) RETURN p.n AS m"), Failed, "", "the columns differ"},
			{"a stored list", sameAs("RETURN [1, 2, 3] AS l", "MATCH (p {n: 1}) RETURN p.l AS l"), Failed, "", differs},
			{"a collected list", sameAs("RETURN [2, 1] AS l", "MATCH (p:P) RETURN collect(p.n) AS l"), Passed, Rows, ""},
			{"a sorted list", sameAs("RETURN [2, 1] AS l", "MATCH (p:P) WITH p ORDER BY p.n RETURN collect(p.n) AS l"), Failed, "", differs},
		})
		const data = `{"out": [1, 2]}`
		expectOutcomes(t, onRows(s), []outcome{
			{"data, and no Cypher", sameAs(all, "not Cypher", "data", data), Failed, "", "expected:1:1:"},
			{"data, and other rows", sameAs(all, "MATCH (p:Q) RETURN p.n AS n", "data", data), Failed, "", differs},
			{"data, and the same rows", sameAs(all, "UNWIND [2, 1] AS n RETURN n", "data", data), Passed, Rows, ""},
			{"data, and another effect", sameAs(all, "MATCH (p:P) SET p.x = 1 RETURN p.n AS n", "data", data), Failed, "", "the graph after differs"},
			{"data out of order", sameAs(all+" ORDER BY n DESC", all+" ORDER BY n DESC", "data", data), Failed, Exact, differs},
			{"data in any order", sameAs(all+" ORDER BY n DESC", all+" ORDER BY n DESC", "data", data, "cypherkit", "ordered: false"), Passed, Exact, ""},
			{"no data, on purpose", sameAs("MATCH (p:X) RETURN p", "MATCH (p:Y) RETURN p", "data", `{"out": []}`), Passed, Rows, ""},
			{"random data", sameAs("RETURN randomUUID() AS id", "RETURN randomUUID() + '' AS id", "data", `{"out": ["<any>"]}`), Passed, Rows, ""},
			{"random data, other rows", sameAs("RETURN randomUUID() AS id", "UNWIND [1, 2] AS n RETURN rand() AS id", "data", `{"out": ["<any>"]}`), Failed, "", "does not give what the case expects"},
			{"a wildcard for a value that is given too", oneCase("request", "CREATE ({name: 'Ann', age: 1}), ({name: 'Ann', age: 2})",
				"graph-after", "CREATE ({name: 'Ann', age: 1}), ({name: '<any>', age: 2})"), Passed, Rows, ""},
		})
	})
}
