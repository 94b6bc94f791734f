package server_test

import (
	"fmt"
	"os"
	"testing"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/server"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/source"
)

func TestIndexesAndSearch(t *testing.T) {
	types, err := os.ReadFile("../testdata/application.graphql")
	if err != nil {
		t.Fatal(err)
	}
	schema, err := graphqlfilter.LoadSchema(source.NewFile("", string(types)+"extend type Review { serial: Int @unique  rank: Int @index }"))
	if err != nil {
		t.Fatal(err)
	}
	statements, err := schema.Indexes()
	if err != nil {
		t.Fatal(err)
	}
	neotest.EachAlone(t, func(t *testing.T, db *neotest.Server) {
		for range 2 { // the second time, there is nothing to do
			if _, err := writable(db).Run(t.Context(), statements...); err != nil {
				t.Fatal(err)
			}
		}
		db.Commit(t, "CALL db.awaitIndexes()", nil)
		db.Commit(t, library, nil)
		const want = "[[FULLTEXT Volume draft] [FULLTEXT Volume work_title] [RANGE REVIEWED rank] [RANGE REVIEWED serial] [RANGE Volume id] [RANGE Volume pages] [RANGE Writer name]]"
		made := db.Run(t, `SHOW INDEXES YIELD type, labelsOrTypes AS on, properties AS keys ORDER BY type, on, keys WHERE type <> 'LOOKUP' RETURN [type, on[0], keys[0]]`, nil)
		if got := fmt.Sprint(made.Column(0)); got != want {
			t.Errorf("got %s", got)
		}
		check(t, newServer(t, application(t), writable(db), server.Options{}), db.Target,
			exchange{`{ Book(search: {BookSearch: "river"}) { id } }`, "{Book:[{id:'river'},{id:'sea'}]}"},
			exchange{`{ Book(search: {BookSearch: "rivr~"}, orderBy: pages_desc, first: 1) { id } }`, "{Book:[{id:'sea'}]}"},
			exchange{`{ Book(search: {BookSearch: "river"}, pages: 300) { id } b: Book(search: {BookSearch: "river"}, filter: {author: {name: "Ann"}}) { id } }`, "{Book:[{id:'sea'}],b:[{id:'river'}]}"},
			exchange{`{ Book(search: {BookSearch: "river", threshold: 99}) { id } BookAggregate(search: {Drafts: "whales"}) { count pages { sum } } }`, "{Book:[],BookAggregate:{count:1,pages:{sum:300}}}"},
			exchange{`{ Book(search: {BookSearch: "whales draft:whales"}) { id } }`, "{Book:[]}"},
			exchange{`{ Book(search: {threshold: 1}) { id } }`, " []"},
			exchange{`{ Book(search: {BookSearch: "a", Drafts: "b"}) { id } }`, " []"},
			exchange{`mutation { CreateWriter(name: "Ann") { name } }`, "null CONSTRAINT[CreateWriter]"},
		)
	})
}
