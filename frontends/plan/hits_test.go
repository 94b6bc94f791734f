package plan_test

import (
	"fmt"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl/graphqlschema"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/matchproject"
	"github.com/cypherkit/cypherkit/frontends/search"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/source"
)

const clubSchema = `
type Member {
  n: Int name: String even: Boolean
  clubs: [Club] @relation(name: "OF", direction: OUT)
  club: Club @relation(name: "OF", direction: OUT)
}
type Club {
  name: String even: Boolean
  members: [Member] @relation(name: "OF", direction: IN)
  towns: [Town] @relation(name: "IN", direction: OUT)
  town: Town @relation(name: "IN", direction: OUT)
}
type Town { name: String even: Boolean }`

// addClubs gives each club a town and 20 members. The property even has no index.
const addClubs = `
UNWIND range($from, $to - 1) AS i
CALL (i) {
  CREATE (c:Club {name: 'c' + i, even: i % 2 = 0})-[:IN]->(:Town {name: 't' + i, even: i % 2 = 0})
  FOREACH (n IN range(20 * i, 20 * i + 19) | CREATE (:Member {n: n, name: 'm' + n, even: n % 2 = 0})-[:OF]->(c))
} IN TRANSACTIONS OF 500 ROWS`

func edge(quantifier, typeName, label, where string) string {
	return fmt.Sprintf("EDGE(type: %s, direction: OUT) %s { NODE(label: %s) { %s } }", typeName, quantifier, label, where)
}

// seeks has one condition in each dialect. Search cannot say "every".
var seeks = []struct {
	filter, match, search string
	rows                  int
	most                  int64
}{
	{`clubs_some: {name: "c7"}`, edge("@any", "OF", "Club", "name(equal: c7)"), "clubs.name:c7", 20, 100},
	{`club: {name: "c7"}`, edge("@all", "OF", "Club", "name(equal: c7)"), "club.name:c7", 20, 400},
	{`clubs_some: {towns_some: {name: "t7"}}`, edge("@any", "OF", "Club", edge("@any", "IN", "Town", "name(equal: t7)")), "clubs.towns.name:t7", 20, 100},
	{`club: {town: {name: "t7"}}`, edge("@all", "OF", "Club", edge("@all", "IN", "Town", "name(equal: t7)")), "club.town.name:t7", 20, 1200},
	{
		`OR: [{clubs_some: {name: "c7"}}, {n: 9}]`, "OR { WHERE { " + edge("@any", "OF", "Club", "name(equal: c7)") + " } WHERE { n(equal: 9) } }",
		"clubs.name:c7 OR n:9", 21, 200,
	},
	// A node's own condition, with or without an index, does not keep the server from the better start.
	{`even: true, clubs_some: {towns_some: {name: "t7"}}`, "even(equal: true) " + edge("@any", "OF", "Club", edge("@any", "IN", "Town", "name(equal: t7)")), "even:true clubs.towns.name:t7", 10, 200},
	{`n: 9, clubs_some: {towns_some: {even: true}}`, "n(equal: 9) " + edge("@any", "OF", "Club", edge("@any", "IN", "Town", "even(equal: true)")), "n:9 clubs.towns.even:true", 1, 50},
	{`n: 9, OR: [{clubs_some: {even: true}}, {even: true}]`, "n(equal: 9) OR { WHERE { " + edge("@any", "OF", "Club", "even(equal: true)") + " } WHERE { even(equal: true) } }", "n:9 (clubs.even:true OR even:true)", 1, 50},
	{`n_lt: 3, clubs_some: {towns_some: {even: true}}`, "n(lt: 3) " + edge("@any", "OF", "Club", edge("@any", "IN", "Town", "even(equal: true)")), "n<3 clubs.towns.even:true", 3, 120},
	// A filter that walks back finds the member that it started from too.
	{
		`clubs_some: {members_some: {n: 9}}`, edge("@any", "OF", "Club", "EDGE(type: OF, direction: IN) @any { NODE(label: Member) { n(equal: 9) } }"),
		"clubs.members.n:9", 20, 100,
	},
}

// TestFiltersStartFromAnIndex counts database hits, and again among ten times the nodes.
func TestFiltersStartFromAnIndex(t *testing.T) {
	schema := must(graphqlfilter.LoadSchema(source.NewFile("", clubSchema)))
	filter, match := must(graphqlfilter.New(schema, graphqlfilter.Options{})), matchproject.New(matchproject.Options{})
	box := must(search.New(search.Options{AllowList: graphqlschema.AllowList(schema)}))
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		for _, index := range []string{"(n:Member) ON (n.n)", "(n:Member) ON (n.name)", "(n:Club) ON (n.name)", "(n:Town) ON (n.name)"} {
			s.Commit(t, "CREATE INDEX FOR "+index, nil)
		}
		before := map[string]int64{}
		for _, size := range [][2]int{{0, *clubs}, {*clubs, 11 * *clubs}} {
			s.Commit(t, addClubs, map[string]any{"from": size[0], "to": size[1]})
			s.Commit(t, "CALL db.awaitIndexes()", nil)
			s.Commit(t, "CALL db.prepareForReplanning()", nil)
			tx := s.Begin(t)
			for _, c := range seeks {
				var all []int64
				for _, in := range []struct {
					frontends.Dialect
					text string
				}{
					{filter, "{ Member(filter: {" + c.filter + "}) { n } }"},
					{match, "{ MATCH { m @node(label: Member) { WHERE { " + c.match + " } PROJECT { n } } } RETURN { m } }"},
					{box, "Member " + c.search},
				} {
					statement := must(in.Translate(frontends.Request{Text: in.text, Target: s.Target})).Statements[0]
					result := tx.Profile(statement.Cypher, statement.Params)
					hits := result.DBHits()
					if was, again := before[in.text]; len(result.Rows) != c.rows || hits > c.most || again && hits > was {
						t.Errorf("%s\n%d rows, %d hits; before, %d", statement.Cypher, len(result.Rows), hits, was)
					}
					before[in.text], all = hits, append(all, hits)
				}
				t.Logf("%d clubs, %s: %d", size[1], c.filter, all)
			}
			tx.Rollback()
		}
	})
}
