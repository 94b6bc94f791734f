package scope_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/scope"
)

func TestCatalog(t *testing.T) {
	list := strings.Fields
	for query, want := range map[string]scope.Catalog{
		"MATCH (n:A|!B {a: $p.q})-[r:R]->() USING INDEX r:R(i) WHERE r:S AND n:C RETURN n {.b, c: n['d']}, COUNT(*), TOLOWER('')": {
			Labels: list("A B C"), Types: list("R S"), Properties: list("a b d i"), Parameters: list("p"), Functions: list("count toLower"),
		},
		"WITH {a: 1} AS m, [1] AS l RETURN m.a, l[$i], date().year": {Parameters: list("i"), Functions: list("date")},
		"MATCH (n) SET n += {a: 1}, n:A REMOVE n.b":                 {Labels: list("A"), Properties: list("a b"), MayWrite: true},
		"MATCH (n:$($l)) RETURN n":                                  {Parameters: list("l"), Dynamic: true},
		"MATCH (n) RETURN n[$k]":                                    {Parameters: list("k"), Dynamic: true},
		"CREATE (n $all)":                                           {Parameters: list("all"), Dynamic: true, MayWrite: true},
		"CREATE INDEX FOR ()-[r:R]-() ON r.a":                       {Types: list("R"), Properties: list("a"), MayWrite: true},
		"CALL db.labels()":                                          {Procedures: list("db.labels")},
	} {
		if diff := cmp.Diff(want, scope.CatalogOf(statement(t, query)), cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s\n%s", query, diff)
		}
	}
}

func TestMayWrite(t *testing.T) {
	for text, want := range map[string]bool{
		"MATCH (n) RETURN 'CREATE ()' // DELETE n": false,
		"SHOW INDEXES":                                false,
		":use a\nRETURN 1":                            false,
		"RETURN 1 //\\u000A UNION CREATE ()":          true,
		"CALL () { CALL () { MERGE () } }":            true,
		"RETURN 1 NEXT WHEN true THEN INSERT ()":      true,
		"CALL apoc.cypher.doIt('CREATE ()', {})":      true,
		"CALL DB.LABELS()":                            true,
		"TERMINATE TRANSACTION 'neo4j-transaction-1'": true,
		"RETURN 1; DROP INDEX i":                      true,
		":source other.cypher":                        true,
	} {
		script, err := parse.Script(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := scope.CatalogOf(script).MayWrite; got != want {
			t.Errorf("%s: MayWrite is %v", text, got)
		}
	}
}

func TestProceduresThatWriteOnServers(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		names := s.Run(t, "SHOW PROCEDURES YIELD name, mode WHERE mode IN ['WRITE', 'SCHEMA'] RETURN name", nil).Column(0)
		for _, name := range names {
			if !scope.CatalogOf(statement(t, "CALL "+name.(string))).MayWrite {
				t.Errorf("%s writes", name)
			}
		}
		if len(names) == 0 {
			t.Error("the server lists none")
		}
	})
}
