package graphqlfilter_test

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

var measureHits = flag.Bool("hits", false, "measure database hits on 100,000 nodes")

func TestIndexesAreUsed(t *testing.T) {
	d := studio(t)
	neotest.EachAlone(t, func(t *testing.T, server *neotest.Server) {
		server.Commit(t, "UNWIND range(1, 500) AS i CREATE (:FilmStar {first_name: 'n' + i, age: i, born: date('2000-01-01') + duration({days: i})})", nil)
		for _, property := range []string{"first_name", "age", "born"} {
			server.Commit(t, "CREATE INDEX FOR (s:FilmStar) ON (s."+property+")", nil)
		}
		server.Commit(t, "CALL db.awaitIndexes()", nil)
		tx := server.Begin(t)
		for _, arguments := range []string{
			`first_name: "n1"`,
			`filter: {first_name: "n1"}`,
			`filter: {age_in: [1, 2]}`,
			`filter: {age_gt: 5, age_lte: 9}`,
			`filter: {first_name_starts_with: "n49"}`,
			`filter: {born_lt: {formatted: "2000-01-05"}}`,
			`filter: {OR: [{first_name: "n1"}, {age_in: [2]}, {age_gt: 498}, {first_name_starts_with: "n49"}]}`,
		} {
			s := translate(t, d, frontends.Request{Text: "{ FilmStar(" + arguments + ") { age } }", Target: server.Target}).Statements[0]
			operators := tx.Profile(s.Cypher, s.Params).Operators()
			has := func(part string) bool {
				return slices.ContainsFunc(operators, func(o string) bool { return strings.Contains(o, part) })
			}
			if !has("IndexSeek") || has("Scan") {
				t.Errorf("%s: %v", s.Cypher, operators)
			}
		}
	})
}

func TestNothingIsDeprecated(t *testing.T) {
	d := newDialect(t, read(t, "testdata/library.graphql"), graphqlfilter.Options{})
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		for _, block := range fenced.FindAllStringSubmatch(read(t, "testdata/rows/features.md"), -1) {
			if block[1] != "graphql" || strings.Contains(block[2], "query B") {
				continue
			}
			for _, s := range translate(t, d, frontends.Request{Text: block[2], Target: server.Target}).Statements {
				if notices := server.Run(t, s.Cypher, s.Params).Deprecations(); len(notices) > 0 {
					t.Errorf("%s: %v", s.Cypher, notices)
				}
			}
		}
	})
}

// knownMisses has the hits of the cases in which the planner starts from an index on the far
// node, which the original's text hides from it.
var knownMisses = map[string]int64{
	"Relationship type field filtering incoming nodes":   25,
	"Nested filter for relationship type incoming nodes": 34,
	"Root and nested relationship type filter":           35,
}

// TestDatabaseHits compares each case of the suite with its converted reference text.
func TestDatabaseHits(t *testing.T) {
	if !*measureHits {
		t.Skip("it takes a server to itself for minutes; ask for it with -hits")
	}
	schema, requests := suiteRequests(t)
	d := newDialect(t, schema, graphqlfilter.Options{})
	server := neotest.ConnectAlone(t, frontends.Neo4j5)
	server.Commit(t, read(t, "testdata/workplace.cypher"), nil)
	for statement := range strings.SplitSeq(read(t, "testdata/crowd.cypher"), ";\n") {
		server.Commit(t, statement, nil)
	}
	hits := func(request frontends.Request) (ours, theirs int64) {
		tx := server.Begin(t)
		defer tx.Rollback()
		s := translate(t, d, request).Statements[0]
		original, _ := runnable(t, d, request, server.Target)
		return tx.Profile(s.Cypher, s.Params).DBHits(), tx.Profile(original.Cypher, original.Params).DBHits()
	}
	var worst float64
	var allOurs, allTheirs int64
	for _, request := range requests {
		ours, theirs := hits(request)
		ratio := float64(ours) / float64(theirs)
		if worst, allOurs, allTheirs = max(worst, ratio), allOurs+ours, allTheirs+theirs; ratio > 1.1 {
			t.Logf("over by more than a tenth: %s, %d hits against %d", request.Name, ours, theirs)
		}
		if ratio > 1.1 && ours > knownMisses[request.Name] {
			t.Errorf("%s takes too many hits", request.Name)
		}
	}
	ours, theirs := hits(frontends.Request{Text: `{ person(filter: {OR: [{name: "Jane"}, {name: "Joe"}]}) { name } }`})
	t.Logf("all cases: %d hits against %d; worst ratio %.2f; an OR of two names: %d against %d", allOurs, allTheirs, worst, ours, theirs)
	if ours*1000 > theirs {
		t.Error("the OR takes more than a thousandth of the hits")
	}
}
