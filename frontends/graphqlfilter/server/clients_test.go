package server_test

import (
	"encoding/json"
	"log"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/server"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

// clientsInstalled skips or fails a test that has no outside clients to run.
func clientsInstalled(t *testing.T) {
	t.Helper()
	const how = "CYPHERKIT_CLIENTS is not set; copy frontends/graphqlfilter/server/testdata/clients/package.json " +
		"to an empty folder, run `npm install --ignore-scripts` there, and set it to that folder's absolute path"
	switch {
	case os.Getenv("CYPHERKIT_CLIENTS") != "":
	case os.Getenv("CYPHERKIT_TEST_REQUIRE") != "":
		t.Fatal(how)
	default:
		t.Skip(how)
	}
}

// clientEndpoint serves the clients' schema until the test ends.
func clientEndpoint(t *testing.T, db *neotest.Server, mutations bool) (url string, _ *graphqlfilter.Schema) {
	t.Helper()
	const path = "testdata/clients/schema.graphql"
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	schema, err := graphqlfilter.SchemaOptions{Mutations: mutations, Strict: true}.Load(source.NewFile(path, string(text)))
	if err != nil {
		t.Fatal(err)
	}
	dialect, err := graphqlfilter.New(schema, graphqlfilter.Options{})
	if err != nil {
		t.Fatal(err)
	}
	handler, err := server.New(dialect, runner.New(db.Driver, runner.Options{Write: mutations}),
		server.Options{Target: db.Target, Log: log.New(t.Output(), "", 0)})
	if err != nil {
		t.Fatal(err)
	}
	endpoint := httptest.NewServer(handler)
	t.Cleanup(endpoint.Close)
	return endpoint.URL, schema
}

// clientRun runs a task of testdata/clients/clients.js, and decodes what it finds.
func clientRun(t *testing.T, task, url, input string, findings any) {
	t.Helper()
	node := exec.CommandContext(t.Context(), "node", "testdata/clients/clients.js", task, url)
	node.Stdin, node.Stderr = strings.NewReader(input), t.Output()
	out, err := node.Output()
	if err == nil {
		err = json.Unmarshal(out, findings)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestClientsAuditOfHTTP(t *testing.T) {
	clientsInstalled(t)
	url, _ := clientEndpoint(t, neotest.Connect(t, frontends.Neo4j5), true) // its mutations ask only for __typename
	var audits []struct{ Name, Status, Reason string }
	clientRun(t, "audit", url, "", &audits)

	passed, all := map[string]int{}, map[string]int{}
	for _, audit := range audits {
		level, _, _ := strings.Cut(audit.Name, " ")
		all[level]++
		switch {
		case audit.Status == "ok":
			passed[level]++
		case level == "MUST":
			t.Errorf("%s: %s", audit.Name, audit.Reason)
		default:
			t.Logf("%s: %s", audit.Name, audit.Reason)
		}
	}
	for _, level := range []string{"MUST", "SHOULD", "MAY"} {
		t.Logf("%s: %d of %d pass", level, passed[level], all[level])
	}
	if all["MUST"] == 0 {
		t.Error("no audit is a MUST")
	}
}

func TestClientsIntrospectThePrintedSchema(t *testing.T) {
	clientsInstalled(t)
	db := neotest.Connect(t, frontends.Neo4j5)
	for name, mutations := range map[string]bool{"queries": false, "mutations": true} {
		t.Run(name, func(t *testing.T) {
			url, schema := clientEndpoint(t, db, mutations)
			var got struct {
				Faults                []string
				Introspected, Written string
			}
			clientRun(t, "schema", url, schema.String(), &got)
			if len(got.Faults) > 0 {
				t.Errorf("validateSchema: %q", got.Faults)
			}
			if diff := cmp.Diff(got.Written, got.Introspected); diff != "" {
				t.Errorf("-Schema.String +introspection:\n%s", diff)
			}
			// The two would also agree if both had lost something.
			for _, part := range []string{
				"interface Work", "type Movie implements Work", "union Favourite = Movie | Person", "type _PersonRoles",
				"It ends badly.", "In pixels.", "released: _Neo4jDate", "genres: [Genre!] = [DRAMA, COMEDY]", "thickness: Int! = 1",
				"stars: Int @deprecated(", "TALKIE @deprecated(", "size: Int @deprecated(", "wide: Boolean @deprecated(", "@specifiedBy(",
			} {
				if !strings.Contains(got.Introspected, part) {
					t.Errorf("introspection lacks %q", part)
				}
			}
			if has := strings.Contains(got.Introspected, "type Mutation"); has != mutations {
				t.Errorf("introspection has mutations: %t, want %t", has, mutations)
			}
		})
	}
}

// clientOutcomes is what each client gets. Both add __typename to what they send.
const clientOutcomes = `{
	"query": {"data": {"Person": [{"__typename": "Person", "name": "Ann", "works": [
		{"__typename": "Movie", "id": "m", "title": "Arrival", "genre": "DRAMA", "released": {"__typename": "_Neo4jDate", "year": 2016}},
		{"__typename": "Book", "id": "b", "title": "Beloved", "pages": 324}
	]}]}},
	"mutation": {"data": {"CreateBook": {"__typename": "Book", "id": "CLIENT", "title": "Née"}}},
	"partial": {
		"data": {"Person": [{"__typename": "Person", "name": "Ann"}], "share": null},
		"errors": [{"path": ["share"], "code": "REJECTED"}]
	}
}`

func TestClientsQueryAndMutate(t *testing.T) {
	clientsInstalled(t)
	neotest.EachAlone(t, func(t *testing.T, db *neotest.Server) {
		db.Commit(t, `CREATE (ann:Person {name: 'Ann'}), (:Person {name: 'Bob'}),
			(ann)-[:MADE]->(:Book:Work {id: 'c', title: 'Candide'}),
			(ann)-[:MADE]->(:Book:Work {id: 'b', title: 'Beloved', pages: 324}),
			(ann)-[:MADE]->(:Movie:Work {id: 'm', title: 'Arrival', genre: 'DRAMA', released: date('2016-11-11')})`, nil)
		url, _ := clientEndpoint(t, db, true)
		for _, client := range []string{"apollo", "urql"} {
			t.Run(client, func(t *testing.T) {
				var got, want any
				if err := json.Unmarshal([]byte(strings.ReplaceAll(clientOutcomes, "CLIENT", client)), &want); err != nil {
					t.Fatal(err)
				}
				clientRun(t, client, url, "", &got)
				if diff := cmp.Diff(want, got); diff != "" {
					t.Errorf("-want +got:\n%s", diff)
				}
				stored := db.Run(t, "MATCH (b:Book:Work {id: $id}) RETURN b.title", map[string]any{"id": client}).Column(0)
				if diff := cmp.Diff([]any{"Née"}, stored); diff != "" {
					t.Errorf("in the database, -want +got:\n%s", diff)
				}
			})
		}
	})
}
