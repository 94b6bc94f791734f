package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

func Example() {
	statement, err := confine("MATCH (p:Person)-[:KNOWS*2]->() RETURN *", nil, "acme")
	if err != nil {
		panic(err)
	}
	fmt.Println(statement.Cypher, statement.Params)
	// Output:
	// MATCH (p:Person {tenant: $tenant}) (({tenant: $tenant})-[:KNOWS]->({tenant: $tenant})){2}({tenant: $tenant}) RETURN * map[tenant:acme]
}

const (
	own = `CREATE (a:Person {name: 'Ann'})-[:KNOWS {close: true}]->(:Person {name: 'Bob'})-[:KNOWS {close: true}]->
		(:Person {name: 'Cy'})-[:KNOWS]->(:Person {name: 'Di'})
		WITH count(*) AS made MATCH (n) SET n.tenant = 'acme'`
	// Another tenant has a short cut from Ann to Di, and a node with no tenant knows Ann.
	others = `MATCH (a {name: 'Ann'}), (d {name: 'Di'})
		CREATE (a)-[:KNOWS {close: true}]->(:Person {name: 'Spy', tenant: 'rival'})-[:KNOWS {close: true}]->(d), (:Robot {name: 'R2'})-[:KNOWS]->(a)`
)

// TestOthersAreInvisible runs each query before the other nodes exist, and again after.
// Confined, it must return the same; as written, it must not, or it proves nothing.
func TestOthersAreInvisible(t *testing.T) {
	text, err := os.ReadFile("testdata/queries.cypher")
	if err != nil {
		t.Fatal(err)
	}
	params := map[string]any{"tenant": "Ann"}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		for query := range strings.Lines(string(text)) {
			statement, err := confine(query, params, "acme")
			if err != nil {
				t.Errorf("%s%v", query, err)
				continue
			}
			tx := s.Begin(t)
			tx.Run(own, nil)
			want := table(tx.Run(query, params))
			tx.Run(others, nil)
			if got := table(tx.Run(statement.Cypher, statement.Params)); got != want {
				t.Errorf("%s\ngot  %s\nwant %s", statement.Cypher, got, want)
			}
			if table(tx.Run(query, params)) == want {
				t.Errorf("%sdoes not see the others in the first place", query)
			}
			tx.Rollback()
		}
	})
}

func table(result *neotest.Result) string {
	rows := make([]string, len(result.Rows))
	for i, row := range result.Rows {
		rows[i] = fmt.Sprint(row)
	}
	slices.Sort(rows)
	return fmt.Sprintf("%q %s", result.Columns, rows)
}

func TestRefusals(t *testing.T) {
	for _, query := range []string{
		"MATCH (n) SET n.tenant = 'acme'",
		"MATCH (n) DETACH DELETE n",
		"MERGE (n:Person) RETURN n",
		"MATCH (n) CALL (n) { CREATE () } RETURN n",
		`MATCH (n) // \u000A DELETE n`,
		"CALL db.labels()",
		"SHOW TRANSACTIONS",
		"USE other MATCH (n) RETURN n",
		"LOAD CSV FROM 'file:///a.csv' AS row RETURN row",
		"PROFILE MATCH (n) RETURN n",
		"RETURN apoc.cypher.runFirstColumnMany('MATCH (n) RETURN n', {})",
		"RETURN `apoc.cypher.runFirstColumnMany`('MATCH (n) RETURN n', {})",
		"MATCH (n {tenant: 'rival'}) RETURN n",
		"MATCH (n $properties) RETURN n",
		"MATCH (a), (b) RETURN shortestPath((a)-[*]-(b))",
		"MATCH shortestPath((a)-[r*]-(b)) RETURN r",
		"MATCH p = shortestPath((a)-[*]-(b)), (b)-[*2]-(c) RETURN c",
		"MATCH p = ANY SHORTEST (a)-[*]-()-[*2..1]-(b) RETURN p",
		"MATCH (n) SEARCH n IN (VECTOR INDEX i FOR [1] LIMIT 1) RETURN n",
	} {
		if statement, err := confine(query, nil, "acme"); err == nil {
			t.Errorf("%s became %s", query, statement.Cypher)
		} else if !strings.Contains(err.Error(), "cannot guard") {
			t.Errorf("%s: %v", query, err)
		}
	}
}

func TestAnUnknownClauseIsRefused(t *testing.T) {
	type newClause struct{ *ast.Finish }
	if admit(newClause{&ast.Finish{}}) == nil {
		t.Error("it is admitted")
	}
}
