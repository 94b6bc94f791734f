package matchproject_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/matchproject"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

func withCypher(statement string) string {
	return fmt.Sprintf(`{ MATCH { x @cypher(statement: %q) } RETURN { x } }`, statement)
}

func refuses(t *testing.T, options matchproject.Options, request frontends.Request, want string) {
	t.Helper()
	if _, err := matchproject.New(options).Translate(request); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%.200s\n got %v\nwant an error with %q", request.Text, err, want)
	}
}

var listed = matchproject.Options{Labels: []string{"A", "B"}, Types: []string{"R"}, AllowCypher: true}

func TestOptionsRefuse(t *testing.T) {
	for _, group := range []struct {
		options  matchproject.Options
		want     string
		requests []string
	}{
		{matchproject.Options{}, "(AllowCypher)", []string{withCypher("RETURN 1"), `{ MATCH { n @node { PROJECT { x @cypher(statement: "RETURN 1") } } } }`}},
		{matchproject.Options{ReadOnly: true}, "(ReadOnly)", []string{"{ CREATE { n @node } }", "{ UPDATE { n @node } }", "{ ... { DELETE { NODE } } }"}},
		{matchproject.Options{ReadOnly: true, AllowCypher: true}, "ReadOnly", []string{
			withCypher("CALL db.createLabel('X') RETURN 1"), withCypher("RETURN plugin.run('x')"), withCypher("RETURN `plugin.run`('x')"),
		}},
		{matchproject.Options{AllowCypher: true}, "may only read", []string{
			withCypher("CALL () { MATCH (n) SET n.a = 1 } RETURN 1"), withCypher("FOREACH (x IN [1] | CREATE ()) RETURN 1"),
			withCypher("USE other RETURN 1"), withCypher("LOAD CSV FROM 'file:///a.csv' AS row RETURN row"), withCypher("SHOW INDEXES YIELD name RETURN name"),
			withCypher("RETURN 1 AS x UNION MERGE (x) RETURN x"),
		}},
		{matchproject.Options{Labels: []string{}, AllowCypher: true}, "(Labels)", []string{"{ MATCH { n @node(label: A) } }", withCypher("MATCH (n) RETURN n")}},
		{listed, "(Labels)", []string{
			"{ MATCH { n @node } }", "{ MATCH { n @node(label: a) } }", "{ DELETE { NODE } }", "{ CREATE { n @node(label: C) } }",
			"{ MATCH { n @node(label: A) { WHERE { EDGE(type: R) } } } }",
			"{ MATCH { n @node(label: A) { WHERE { EDGE(type: R) { NODE(label: C) } } } } }",
			"{ MATCH { n @node(label: A) { PROJECT { e @edge(type: R) @node } } } }",
			"{ MATCH { n @node(label: A) { PROJECT { e @edge(type: R) { a @node(label: A) c @node } } } } }",
			"{ MATCH { n @node(label: A) { PROJECT { e @edge(type: R) { PROPERTIES { PROJECT { a } } } } } } }",
			"{ UPDATE { n @node(label: A) { DISCONNECT @edge(type: R) } } }",
			"{ UPDATE { n @node(label: A) { CONNECT @edge(type: R) { NODE(label: C) } } } }",
			withCypher("MATCH (n:A|C) RETURN n"), withCypher("MATCH (n:!A) RETURN n"), withCypher("MATCH (n:%) RETURN n"), withCypher("MATCH (n:$('C')) RETURN n"),
			withCypher("MATCH p = (:A)-[:R*2]->(:A) RETURN p"), withCypher("MATCH p = (:A)-[:R]->+(:A) RETURN p"), withCypher("RETURN COUNT { (:C) }"),
		}},
		{listed, "(Types)", []string{
			"{ MATCH { n @node(label: A) { WHERE { EDGE @node(label: A) } } } }",
			"{ MATCH { n @node(label: A) { PROJECT { e @edge(type: S) @node(label: A) } } } }",
			"{ CREATE { n @node(label: A) { CREATE @edge(type: S) { NODE(label: A) } } } }",
			withCypher("MATCH (:A)-[r:S]->(:A) RETURN r"),
		}},
	} {
		for _, text := range group.requests {
			refuses(t, group.options, frontends.Request{Text: text}, group.want)
		}
	}
	refuses(t, matchproject.Options{}, frontends.Request{Text: "{ MATCH { n @node } }", Target: frontends.Reference2019}, `no target "reference-2019"`)
}

const partlyListed = `CREATE (a:A {k: 'a'})-[:R {k: 'r'}]->(b:B {k: 'b'}), (a)-[:S {k: 's'}]->(b), (a)-[:R {k: 'rc'}]->(:C {k: 'c'})-[:R]->(b),
	(:A {k: 'free'})-[:R {k: 'r2'}]->(b)`

func TestCypherSeesOnlyWhatIsListed(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run(partlyListed, nil)
		for statement, want := range map[string][]any{
			"MATCH (n) RETURN n.k":                                  {"a", "b", "free"},
			"MATCH ()-[r]->() RETURN r.k":                           {"r", "r2"},
			"MATCH (n:A:A {k: 'a'})-->(m) RETURN m.k":               {"b"},
			"MATCH (n {k: 'a'}) RETURN [(n)--(m) | m.k]":            {[]any{"b"}},
			"MATCH (n {k: 'a'}) RETURN COUNT { (n)--() }":           {int64(1)},
			"MATCH (n) WHERE (n)-->({k: 'c'}) RETURN n.k":           {},
			"MATCH ({k: 'a'}) ((x)-->(y)){1,3} (m) RETURN m.k":      {"b"},
			"MATCH (n:B) WITH n AS m MATCH (m) RETURN toUpper(m.k)": {"B"},
		} {
			got := execute(t, tx, matchproject.New(listed), frontends.Request{Text: withCypher(statement), Target: s.Target})
			if got, want := canonical(got["x"], false), canonical(want, false); got != want {
				t.Errorf("%s: got %s, want %s", statement, got, want)
			}
		}
	})
}

func TestARequestIsAppliedWholeOrNotAtAll(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		s.Commit(t, partlyListed, nil)
		run := func(text string) error {
			translation, err := matchproject.New(listed).Translate(frontends.Request{Text: text, Target: s.Target})
			if err != nil {
				t.Fatal(err)
			}
			_, err = runner.New(s.Driver, runner.Options{Write: true}).Run(t.Context(), translation.Statements...)
			return err
		}
		for why, last := range map[string]string{
			"a bad date":                   `CREATE { m @node(label: A) { SET { on(value: "soon") @date } } }`,
			"a relationship that remains":  `DELETE { NODE(label: A) @where(k: "free") }`,
			"a type that is not to detach": `DELETE { NODE(label: A) @where(k: "a") @detach }`,
		} {
			if err := run(`{ CREATE { n @node(label: A) { SET { k(value: "new") } } } ` + last + " }"); err == nil {
				t.Errorf("%s did not fail the request", why)
			}
		}
		if err := run(`{ DELETE { NODE(label: A) @where(k: "free") @detach } }`); err != nil {
			t.Error(err)
		}
		left := s.Run(t, "MATCH (n) RETURN n.k + COUNT { (n)--() } AS k ORDER BY k", nil).Column(0)
		if diff := cmp.Diff([]any{"a3", "b3", "c2"}, left); diff != "" {
			t.Error(diff)
		}
	})
}

func TestDetachSparesARelationshipToAHiddenNode(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		s.Commit(t, "CREATE (:A {k: 'out'})-[:R]->(:Hidden)-[:R]->(:A {k: 'in'}), (free:A {k: 'free'})-[:R]->(:B), (free)-[:R]->(free)", nil)
		for _, types := range [][]string{nil, {"R"}} {
			d := matchproject.New(matchproject.Options{Labels: []string{"A", "B"}, Types: types})
			for _, k := range []string{"out", "in", "free"} {
				translation, err := d.Translate(frontends.Request{
					Text: "{ DELETE { NODE(label: A) @where(k: $k) @detach } }", Variables: map[string]any{"k": k}, Target: s.Target,
				})
				if err != nil {
					t.Fatal(err)
				}
				if _, err = runner.New(s.Driver, runner.Options{Write: true}).Run(t.Context(), translation.Statements...); (err == nil) != (k == "free") {
					t.Errorf("deleting %q under Types %q: got %v", k, types, err)
				}
			}
		}
		left := s.Run(t, "MATCH (n:A) RETURN n.k + COUNT { (n)--(:Hidden) } AS k ORDER BY k", nil).Column(0)
		if diff := cmp.Diff([]any{"in1", "out1"}, left); diff != "" {
			t.Error(diff)
		}
	})
}

func TestConditionsUseIndexes(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		s.Commit(t, "CREATE INDEX FOR (n:A) ON (n.k)", nil)
		s.Commit(t, "UNWIND range(1, 1000) AS i CREATE (:A {k: toString(i)})", nil)
		s.Commit(t, "CALL db.awaitIndexes()", nil)
		for _, where := range []string{
			`k(equal: "1")`, `k(in: ["1", "2"])`, `k(gt: "990", lte: "999")`, `k(starts_with: "99")`,
			`OR { WHERE { k(equal: "1") } WHERE { k(starts_with: "99") } }`,
		} {
			translation, err := permissive.Translate(frontends.Request{Text: "{ MATCH { n @node(label: A) { WHERE { " + where + " } } } }", Target: s.Target})
			if err != nil {
				t.Fatal(err)
			}
			tx, statement := s.Begin(t), translation.Statements[0]
			operators := tx.Profile(statement.Cypher, statement.Params).Operators()
			if !slices.ContainsFunc(operators, func(name string) bool { return strings.Contains(name, "IndexSeek") }) {
				t.Errorf("%s: the plan is %v", where, operators)
			}
			tx.Rollback()
		}
	})
}

func TestLimits(t *testing.T) {
	uses := "{ MATCH { n @node { WHERE { " + strings.Repeat("a(equal: $v) ", 40) + "} } } }"
	twoStatements := "{ MATCH { a @cypher(statement: $s) b @cypher(statement: $s) } }"
	longPaths := "{ MATCH { " + strings.Repeat("n", 1000) + " @node { WHERE { " + strings.Repeat("a(gt: 1) ", 100) + "} } } }"
	for _, c := range []struct {
		limits  frontends.Limits
		request frontends.Request
		want    string
	}{
		{frontends.Limits{MaxRequestBytes: 10}, frontends.Request{Text: uses}, "(MaxRequestBytes)"},
		{frontends.Limits{MaxSelections: 10}, frontends.Request{Text: uses}, "(MaxSelections)"},
		{frontends.Limits{}, frontends.Request{Text: nestedEdges(50)}, "(MaxDepth)"},
		{frontends.Limits{MaxDepth: 4}, frontends.Request{Text: uses, Variables: map[string]any{"v": [][][][][]int{{{{{1}}}}}}}, "(MaxDepth)"},
		{frontends.Limits{MaxVariablesBytes: 100}, frontends.Request{Text: uses, Variables: map[string]any{"v": strings.Repeat("x", 90)}}, "(MaxVariablesBytes)"},
		{frontends.Limits{MaxRequestBytes: 100}, frontends.Request{Text: twoStatements, Variables: map[string]any{"s": "RETURN 1" + strings.Repeat(" ", 50)}}, "(MaxRequestBytes)"},
		{frontends.Limits{MaxRequestBytes: 2000}, frontends.Request{Text: longPaths, Target: frontends.Reference}, "(MaxRequestBytes)"},
	} {
		refuses(t, matchproject.Options{Limits: c.limits, AllowCypher: true}, c.request, c.want)
	}
}

func nestedEdges(depth int) string {
	return "{ MATCH { n @node { WHERE { " + strings.Repeat("EDGE @none { NODE { a(gt: 1) ", depth) + strings.Repeat("} } ", depth) + "} } } }"
}

func manyOperands(n int) string {
	return "{ MATCH { n @node { WHERE { OR { " + strings.Repeat("WHERE { a(equal: 1) } ", n) + "} } } } }"
}

func nestedWrites(depth int) string {
	return "{ CREATE { n @node { " + strings.Repeat("CONNECT @edge(type: T) { NODE { ", depth) + "SET { a(value: 1) } " + strings.Repeat("} } ", depth) + "} } }"
}

func TestWorkGrowsLinearly(t *testing.T) {
	for name, request := range map[string]func(int) string{
		"conditions": nestedEdges, "writes": nestedWrites, "operands": func(n int) string { return manyOperands(100 * n) },
	} {
		measure := func(n int) (bytes int, allocations float64) {
			allocations = testing.AllocsPerRun(1, func() {
				translation, err := checked{}.Translate(frontends.Request{Text: request(n)})
				if err != nil {
					t.Fatal(err)
				}
				bytes = len(translation.Statements[0].Cypher)
			})
			return bytes, allocations
		}
		smallBytes, smallAllocations := measure(4)
		if bytes, allocations := measure(40); bytes > 13*smallBytes || allocations > 13*smallAllocations {
			t.Errorf("%s: ten times the size takes %d bytes after %d, and %v allocations after %v", name, bytes, smallBytes, allocations, smallAllocations)
		}
	}
}

func TestGoValuesBecomePlainParameters(t *testing.T) {
	variables := map[string]any{"a": json.Number("9007199254740993"), "b": []string{"x"}, "c": 1.0, "d": 2.0, "limit": 3.0}
	request := frontends.Request{
		Text:      `query ($d: Int) { MATCH { n @node @where(a: $a, b: $b, c: $c, d: $d) @paginate(limit: $limit) } }`,
		Variables: variables,
	}
	want := map[string]any{"a": int64(9007199254740993), "b": []any{"x"}, "c": 1.0, "d": int64(2), "limit": int64(3)}
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if translation, err := permissive.Translate(request); err != nil {
				t.Error(err)
			} else if diff := cmp.Diff(want, translation.Statements[0].Params); diff != "" {
				t.Error(diff)
			}
		})
	}
	group.Wait()
	if variables["d"] != 2.0 {
		t.Errorf("the caller's variables were changed to %v", variables)
	}
}
