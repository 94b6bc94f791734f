package server_test

import (
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/server"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/source"
)

// The graph also has nodes that lack one of their type's labels, which no request may meet.
const library = `
CREATE (ann:Writer {name: 'Ann', born: 1950}), (bob:Writer {name: 'Bob', born: 1960}), (cy:Writer {name: 'Cy', born: 1970})
CREATE (ann)-[:WROTE]->(river:Volume:Printed {id: 'river', work_title: 'The river', blurb: 'A river, a river', pages: 100, price: 1.5, published: date('2000-01-01')})
CREATE (bob)-[:WROTE]->(sea:Volume:Printed {id: 'sea', work_title: 'The sea', blurb: 'Where a long and slow river ends', pages: 300, draft: 'whales'})
CREATE (cy)-[:WROTE]->(:Volume {id: 'unprinted', work_title: 'The river', pages: 1}), (:Book {id: 'mislabelled'})
CREATE (ann)-[:WROTE]->(:Essay {id: 'why', work_title: 'Why', title: 'not this'})
CREATE (bob)-[:REVIEWED {stars: 2}]->(river), (cy)-[:REVIEWED {stars: 5}]->(river), (ann)-[:KNOWS]->(bob)
CREATE (ann)-[:NOTED]->(:Note:user_7 {id: 'mine'}), (ann)-[:NOTED]->(:Note:user_8 {id: 'other'})`

func withLibrary(t *testing.T, options server.Options, exchanges ...exchange) {
	neotest.EachAlone(t, func(t *testing.T, db *neotest.Server) {
		db.Commit(t, library, nil)
		check(t, newServer(t, application(t), writable(db), options), db.Target, exchanges...)
	})
}

func TestReads(t *testing.T) {
	withLibrary(t, server.Options{},
		// Names that differ from the graph's.
		exchange{`{ Work(orderBy: title_desc) { __typename title ... on Book { pages } } }`,
			"{Work:[{__typename:'Essay',title:'Why'},{__typename:'Book',title:'The sea',pages:300},{__typename:'Book',title:'The river',pages:100}]}"},
		exchange{`{ Book(title: "The river") { author { name } } }`, "{Book:[{author:{name:'Ann'}}]}"},
		exchange{`{ Writer(filter: {works: null}) { name } }`, "{Writer:[{name:'Cy'}]}"},
		exchange{`{ Writer(filter: {works_some: {title: "The river"}}) { name } }`, "{Writer:[{name:'Ann'}]}"},
		exchange{`{ Writer(filter: {notes_every: {id: "mine"}, notes_count: 1}) { notes { id } } Note { id } }`, "{Writer:[{notes:[{id:'mine'}]}],Note:[{id:'mine'}]}"},
		exchange{`{ Book(id: "river") { reviews(orderBy: critic_name_desc) { critic { name } } anniversary { year formatted } } }`,
			"{Book:[{reviews:[{critic:{name:'Cy'}},{critic:{name:'Bob'}}],anniversary:{year:2050,formatted:'in fifty years'}}]}"},
		// A list argument on one value.
		exchange{`{ writers(name: ["Ann", "Zed"]) { works(id: ["why", "sea"]) { id } } none: writers(name: []) { name } }`, "{writers:[{works:[{id:'why'}]}],none:[]}"},
		// A statement that reads the page.
		exchange{`{ youngest { name } one: youngest(first: 1, offset: 1) { name } all: youngest(first: -1, offset: 2) { name } }`,
			"{youngest:[{name:'Cy'},{name:'Bob'},{name:'Ann'}],one:[{name:'Bob'}],all:[{name:'Ann'}]}"},
		exchange{`{ youngest(first: 1, filter: {born_lt: 1965}) { name } sorted: youngest(first: 1, offset: 2, orderBy: name_asc) { name } }`, "{youngest:[{name:'Bob'}],sorted:[{name:'Cy'}]}"},
		// Sorting over a relationship.
		exchange{`{ Book(orderBy: author_born_desc) { id } Writer(orderBy: [works_count_asc]) { name } }`, "{Book:[{id:'sea'},{id:'river'}],Writer:[{name:'Cy'},{name:'Bob'},{name:'Ann'}]}"},
		// One root that fails leaves the others.
		exchange{`{ a: ratio(by: 2) b: ratio(by: 0) c: ratio(by: 3) d: ratio(by: 0) version e: ratio(by: 1) }`, "{a:3,b:null,c:2,d:null,version:null,e:6} REJECTED[b] REJECTED[d] REFUSED[version]"},
		exchange{`{ Book(id: "sea") { cover } }`, "{Book:[{cover:null}]}"},
	)
}

func TestAggregatesAreNotCapped(t *testing.T) {
	withLibrary(t, server.Options{MaxRows: 1},
		exchange{`{ Book(orderBy: id_asc) { id } BookAggregate { __typename count pages { min max sum avg } title { max } published { min { year } } } }`,
			"{Book:[{id:'river'}],BookAggregate:{__typename:'_BookAggregate',count:2,pages:{min:100,max:300,sum:400,avg:200.0},title:{max:'The sea'},published:{min:{year:2000}}}}"},
		exchange{`{ BookAggregate(pages: 1) { count pages { min sum avg } published { max { year } } } }`, "{BookAggregate:{count:0,pages:{min:null,sum:0,avg:null},published:{max:null}}}"},
		exchange{`{ WorkAggregate(filter: {author: {name: "Ann"}}) { count id { min } } }`, "{WorkAggregate:{count:2,id:{min:'river'}}}"},
		exchange{`{ Book(id: "river") { reviewsAggregate { count stars { avg } } good: reviewsAggregate(filter: {critic: {name: "Cy"}}) { stars { sum } } } }`,
			"{Book:[{reviewsAggregate:{count:2,stars:{avg:3.5}},good:{stars:{sum:5}}}]}"},
		exchange{`{ Book(first: 2) { id } }`, " []"},
	)
}

func TestMutations(t *testing.T) {
	withLibrary(t, server.Options{MaxRows: 10},
		// Each field sees those before it.
		exchange{`mutation { CreateBook(id: "new", title: "New", reprints: [{year: 2001, month: null}, {formatted: "2002-02-02"}]) { reprints { year } }
			AddBookAuthor(from: {name: "Cy"}, to: {id: "new"}) { from { works { title } } } __typename }`,
			"{CreateBook:{reprints:[{year:2001},{year:2002}]},AddBookAuthor:{from:{works:[{title:'New'}]}},__typename:'Mutation'}"},
		// All take effect, or none.
		exchange{`mutation { DeleteBook(id: "new") { id } fail(by: 0) CreateWriter(name: "Dee") { name } }`, "null REJECTED[fail]"},
		exchange{`mutation { DeleteBook(id: "new") { id } CreateTally { n } x: CreateBook { broken } }`, "null REFUSED[x]"},
		exchange{`{ BookAggregate { count } WriterAggregate { count } TallyAggregate { count } }`, "{BookAggregate:{count:3},WriterAggregate:{count:3},TallyAggregate:{count:0}}"},
		// Further labels hold for writes too.
		exchange{`mutation { UpdateNote(id: "other", text: "x") { id } DeleteNote(id: "other") { id } MergeNote(id: "other") { id } CreateNote(id: "c") { id }
			UpdateBook(id: "unprinted", pages: 2) { id } AddWriterNotes(from: {name: "Bob"}, to: {id: "other"}) { from { notesAggregate { count } } } }`,
			"{UpdateNote:null,DeleteNote:null,MergeNote:{id:'other'},CreateNote:{id:'c'},UpdateBook:null,AddWriterNotes:{from:{notesAggregate:{count:1}}}}"},
		exchange{`{ NoteAggregate { count } }`, "{NoteAggregate:{count:3}}"},
		// The payload is of the relationship that was made, and not of one beside it.
		exchange{`mutation { AddBookReviews(critic: {name: "Bob"}, to: {id: "river"}, data: {stars: 1}) { stars to { reviewsAggregate { count } } } }`,
			"{AddBookReviews:{stars:1,to:{reviewsAggregate:{count:3}}}}"},
		// Either direction is the same relationship.
		exchange{`mutation { MergeWriterFriends(from: {name: "Bob"}, to: {name: "Ann"}) { from { friendsAggregate { count } } }
			RemoveWriterFriends(from: {name: "Bob"}, to: {name: "Ann"}) { to { friends { name } } } }`,
			"{MergeWriterFriends:{from:{friendsAggregate:{count:1}}},RemoveWriterFriends:{to:{friends:[]}}}"},
		// A statement runs to its end, though one row is yielded.
		exchange{`mutation { enrol(names: ["D", "E", "F"]) { name } forget(name: "Ann") }`, "{enrol:{name:'D'},forget:null}"},
		exchange{`{ WriterAggregate { count } }`, "{WriterAggregate:{count:5}}"},
	)
}

func TestADeleteCannotDetachWhatIsHidden(t *testing.T) {
	schema, err := graphqlfilter.SchemaOptions{Mutations: true}.Load(source.NewFile("", "type Writer { name: String! }"))
	if err != nil {
		t.Fatal(err)
	}
	guard, err := plan.NewGuard(plan.Rules{Labels: map[string]ast.Expr{"Writer": plan.Open()}})
	if err != nil {
		t.Fatal(err)
	}
	d, err := graphqlfilter.New(schema, graphqlfilter.Options{Guard: guard})
	if err != nil {
		t.Fatal(err)
	}
	neotest.EachAlone(t, func(t *testing.T, db *neotest.Server) {
		db.Commit(t, library, nil)
		check(t, newServer(t, d, writable(db), server.Options{}), db.Target,
			exchange{`mutation { DeleteWriter(name: "Ann") { name } }`, "null REFUSED[]"},
			exchange{`{ WriterAggregate { count } }`, "{WriterAggregate:{count:3}}"},
		)
	})
}

func TestAQueryCannotWriteThroughAProcedure(t *testing.T) {
	d := dialectOf(t, `type Query { n: Int @cypher(statement: "CALL db.createLabel('Sneaked') RETURN 1") }`)
	neotest.Each(t, func(t *testing.T, db *neotest.Server) {
		if r := newServer(t, d, writable(db), server.Options{}).Execute(t.Context(), frontends.Request{Text: "{ n }"}, server.Caller{}); len(r.Errors) != 1 {
			t.Errorf("got %s", r.Data)
		}
	})
}
