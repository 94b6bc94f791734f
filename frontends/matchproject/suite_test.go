package matchproject_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/internal/suites"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/target"
)

// suiteNodes has missing properties and lonely nodes, and something for each
// request of the suites to find. No two nodes tie on id, so a SORT has one answer.
const suiteNodes = `
CREATE (dan:User {name: 'Dan', email: 'admin@admin.com', id: 1}), (daniel:User {name: 'Daniel', id: 2}), (:User {id: 3}),
  (beer:Post {title: 'Beer', content: 'b', id: 'id'}), (cool:Post {title: 'DGQL is cool', id: 0}), (:Post {content: 'lonely'}),
  (photo:Photo {id: 'photo-id', size: 1}), (photo2:Photo {id: 'p2', url: 'u'}), (video:Video {id: 'video-id', length: 2}),
  (n1:Node {id: '1'}), (n2:Node {id: '2'}), (n3:Node {id: '3'}), (n4:Node {id: '4'}), (test:Node {id: 'TEST'}),
  (:Node {id: 'some-id'}), (:Node {id: 'some-id1'}), (:Node {id: 'some-id2'}), (:Node {id: 'some-id3'}),
  (flag {id: true, name: 'flag'}), ({id: '123'})`

const suiteRelationships = `,
  (dan)-[:HAS_POST {since: '1999'}]->(beer), (dan)-[:HAS_POST {since: '2005'}]->(cool), (daniel)-[:HAS_POST]->(cool), (daniel)-[:HAS_POST]->(photo),
  (dan)-[:WROTE]->(beer), (dan)-[:WROTE]->(cool), (daniel)-[:WROTE]->(cool),
  (dan)-[:HAS_CONTENT {since: '1990'}]->(photo), (dan)-[:HAS_CONTENT {since: '2001'}]->(video), (dan)-[:HAS_CONTENT]->(beer),
  (daniel)-[:HAS_CONTENT {since: '2002'}]->(photo2), (daniel)-[:HAS_CONTENT]->(video),
  (photo)-[:HAS_NODE]->(dan), (video)-[:HAS_NODE]->(photo), (photo2)-[:HAS_NODE]->(dan), (photo2)-[:HAS_NODE]->(daniel), (photo2)-[:HAS_NODE]->(beer),
  (n1)-[:HAS_NODE]->(n2), (n3)-[:HAS_NODE]->(n2), (n3)-[:HAS_NODE {id: 'TEST'}]->(n4), (n1)-[:HAS_NODE]->(test)`

type suiteCase struct {
	title   string
	request frontends.Request
	cypher  string
	params  string
}

var fence = regexp.MustCompile("(?s)```(\\S+)\n(.*?)```")

func readSuite(t *testing.T, name string, cases int) []suiteCase {
	t.Helper()
	var all []suiteCase
	for _, section := range strings.Split(suites.Read(t, "matchproject/"+name), "\n### ")[1:] {
		blocks := map[string]string{}
		for _, block := range fence.FindAllStringSubmatch(section, -1) {
			blocks[block[1]] = block[2]
		}
		title, _, _ := strings.Cut(section, "\n")
		all = append(all, suiteCase{title, frontends.Request{Text: blocks["graphql"], Variables: decode(t, blocks["graphql-params"])}, blocks["cypher"], blocks["params"]})
	}
	if len(all) != cases {
		t.Fatalf("%s has %d cases, want %d", name, len(all), cases)
	}
	return all
}

func decode(t *testing.T, text string) map[string]any {
	t.Helper()
	values, err := frontends.DecodeVariables("", []byte(text), frontends.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return values
}

// referenceData runs each root of a suite's expected text by itself.
func referenceData(t *testing.T, tx *neotest.Tx, server frontends.Target, c suiteCase) map[string]any {
	t.Helper()
	statement, err := parse.Statement(c.cypher)
	if err == nil {
		statement, err = target.Convert(statement, target.Options{Server: target.Server(server)})
	}
	if err != nil {
		t.Fatal(err)
	}
	data, params := map[string]any{}, decode(t, c.params)
	for _, clause := range statement.Query.(*ast.SingleQuery).Clauses {
		call, ok := clause.(*ast.SubqueryCall)
		if !ok {
			continue
		}
		text, err := render.Compact(call.Query)
		if err != nil {
			t.Fatal(err)
		}
		name := tx.Run("EXPLAIN "+text, params).Columns[0]
		response, err := runner.RunIn(t.Context(), tx.Raw, frontends.Statement{Name: name, Cypher: text, Params: params})
		if err != nil {
			t.Fatal(err)
		}
		data[name] = response.Data[name]
	}
	return data
}

func TestSuiteReadsGiveTheDataOfTheirText(t *testing.T) {
	const pinnedBug = "Match Multi Connected Node + Relationship Properties With User Defined Where"
	cases := append(readSuite(t, "match-project.md", 8), readSuite(t, "reads.md", 41)...)
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run(suiteNodes+suiteRelationships, nil)
		for _, c := range cases {
			reference := referenceData(t, tx, s.Target, c)
			request := c.request
			request.Target = s.Target
			if !strings.Contains(request.Text, "RETURN") {
				for name := range reference {
					request.Text = strings.Replace(request.Text, "MATCH", "RETURN { "+name+" } MATCH", 1)
				}
			}
			ordered := strings.Contains(request.Text, "SORT")
			got := canonical(execute(t, tx, checked{s}, request), ordered)
			want := canonical(reference, ordered)
			if c.title == pinnedBug {
				if got == want {
					t.Errorf("%s: the graph does not show the pinned bug", c.title)
				}
				want = canonical(snapshot(tx).read(t, request).run(), ordered)
			}
			if got != want {
				t.Errorf("%s:\n got %s\nwant %s", c.title, got, want)
			}
		}
	})
}

func TestSuiteByMeaning(t *testing.T) {
	cases := readSuite(t, "by-meaning.md", 61)
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		for _, c := range cases {
			t.Run(c.title, func(t *testing.T) {
				c.request.Target = s.Target
				if strings.Contains(c.request.Text, "CREATE @edge {") {
					if _, err := permissive.Translate(c.request); err == nil || !strings.Contains(err.Error(), "needs a type") {
						t.Errorf("got %v, want a refusal of the relationship with no type", err)
					}
					return
				}
				checkMeaning(t, s, c.request)
			})
		}
	})
}

var undirectedConnect = regexp.MustCompile(`CONNECT @edge\(type: \w+\)`)

func checkMeaning(t *testing.T, s *neotest.Server, request frontends.Request) {
	t.Helper()
	graph := suiteNodes + suiteRelationships
	if strings.Contains(request.Text, "DELETE") && !strings.Contains(request.Text, "@detach") {
		graph = suiteNodes
	}
	tx := s.Begin(t)
	tx.Run(graph, nil)
	m := snapshot(tx).read(t, request)
	sorted := strings.Contains(request.Text, "SORT")
	describe := func(data map[string]any) string {
		if sorted { // the root has no order, and what is below it has
			return canonical(orderedBelow(data), false)
		}
		text := canonical(data, false)
		if strings.Contains(request.Text, "@paginate") { // with no order, only the number of items is known
			return regexp.MustCompile(`\{(content|id): [^{}]*\}`).ReplaceAllString(text, "item")
		}
		return text
	}
	want, got := describe(m.run()), describe(execute(t, tx, checked{s}, request))
	if got != want {
		t.Errorf("data:\n got %s\nwant %s", got, want)
	}
	// When every node connects to every other, which of two goes first is not defined.
	directed := !undirectedConnect.MatchString(request.Text) || strings.Contains(request.Text, "WHERE") || !strings.Contains(request.Text, "UPDATE")
	if diff := cmp.Diff(m.shape(directed), snapshot(tx).shape(directed)); diff != "" {
		t.Errorf("graph (-want +got):\n%s", diff)
	}
}

// orderedBelow fixes the order of every list but those of the roots.
func orderedBelow(data map[string]any) map[string]any {
	for _, rows := range data {
		for i, row := range rows.([]any) {
			rows.([]any)[i] = canonical(row, true)
		}
	}
	return data
}
