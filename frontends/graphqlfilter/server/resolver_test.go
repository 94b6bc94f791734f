package server_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/server"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/source"
)

func gives(value any) server.Resolver {
	return func(context.Context, server.Call) (any, error) { return value, nil }
}

func TestResolversBesideTheGraph(t *testing.T) {
	withLibrary(t, server.Options{Resolvers: map[string]server.Resolver{
		"Query.me":      gives(server.Find{"name": "Ann"}),
		"Query.writers": gives(server.Find{"born_gt": 1955}),
		"Query.version": gives(2),
		"Book.cover": func(_ context.Context, call server.Call) (any, error) {
			return fmt.Sprint(call.Parent["title"], " ", call.Parent["published"], " ", call.Args), nil
		},
		"Book.publisher": gives(map[string]any{"name": "House", "books": []server.Find{{"id": "sea"}, {"id": "none"}}}),
		"Work.title":     gives("hidden"),
		"Essay.title":    gives("own"),
		"Review.stars":   func(_ context.Context, call server.Call) (any, error) { return call.Parent["stars"].(int64) * 20, nil },
		"Mutation.login": func(_ context.Context, call server.Call) (any, error) { return call.Args["name"], nil },
	}},
		exchange{`{ version me { name friends { name } } }`, "{version:'2',me:{name:'Ann',friends:[{name:'Bob'}]}}"},
		exchange{`{ me(filter: {born: 1}) { name } writers(name: "for the resolver", orderBy: name_desc, first: 1) { name } }`, "{me:null,writers:[{name:'Cy'}]}"},
		exchange{`{ Book(id: "river") { cover small: cover(size: 1) } }`, "{Book:[{cover:'The river 2000-01-01 map[size:100]',small:'The river 2000-01-01 map[size:1]'}]}"},
		exchange{`{ Book(id: "river") { publisher { __typename name books { pages } last: books(offset: 1) { pages } } } }`,
			"{Book:[{publisher:{__typename:'Publisher',name:'House',books:[{pages:300},null],last:[null]}}]}"},
		exchange{`{ Book(id: "river") { publisher { books(filter: {pages: 1}) { id } booksAggregate { count } } } }`,
			"{Book:[{publisher:{books:null,booksAggregate:null}}]} REFUSED[Book 0 publisher books] INTERNAL[Book 0 publisher booksAggregate]"},
		exchange{`{ me { works(orderBy: id_asc) { title ... on Book { broken } } } }`, "{me:{works:[{title:'hidden',broken:null},{title:'own'}]}} REFUSED[me works 0 broken]"},
		exchange{`{ Writer(name: "Cy") { reviews { stars } } }`, "{Writer:[{reviews:[{stars:100}]}]}"},
		// What a resolver hides, the database must not tell.
		exchange{`{ a: Work(title: "Why") { id } b: Book(orderBy: title_asc) { id } c: BookAggregate { title { min } } d: Book(search: {BookSearch: "a"}) { id } }`,
			"{a:null,b:null,c:null,d:null} REFUSED[a] REFUSED[b] REFUSED[c] REFUSED[d]"},
		exchange{`mutation { login(name: "a") b: login(name: "b") }`, "{login:'a',b:'b'}"},
		exchange{`mutation { CreateTally { n } login(name: "a") }`, "null REFUSED[login]"},
		exchange{`mutation { UpdateBook(id: "river", title: "Set") { title cover } UpdateBookReviews(critic: {name: "Cy"}, to: {id: "river"}, data: {stars: 1}) { stars } }`,
			"{UpdateBook:{title:'hidden',cover:'Set 2000-01-01 map[size:100]'},UpdateBookReviews:{stars:20}}"},
	)
}

func TestDeclaredArgumentsApplyToAFind(t *testing.T) {
	const types = `type Writer { name: String  born: Int }
		type Query { all: [Writer]  own(filter: _WriterFilter, orderBy: _WriterOrdering): [Writer] @neo4j_ignore  page(first: Int, offset: Int): [Writer] @neo4j_ignore
			cut(first: Int): [Writer] @neo4j_ignore  names(first: Int, offset: Int): [String] @cypher(statement: "MATCH (w:Writer) RETURN w.name ORDER BY w.name") }`
	schema, err := graphqlfilter.LoadSchema(source.NewFile("", types))
	if err != nil {
		t.Fatal(err)
	}
	late := gives(server.Find{"born_gt": 1955})
	options := server.Options{Resolvers: map[string]server.Resolver{
		"Query.all": late, "Query.own": late, "Query.Writer": late, "Query.page": gives(server.Find{"name": "Cy"}),
		"Query.cut": func(_ context.Context, call server.Call) (any, error) {
			return []any{map[string]any{"born": call.Args["first"]}, nil}, nil
		},
	}}
	neotest.EachAlone(t, func(t *testing.T, db *neotest.Server) {
		db.Commit(t, library, nil)
		for _, text := range []string{types, schema.String()} {
			check(t, newServer(t, dialectOf(t, text), writable(db), options), db.Target,
				exchange{`{ all(filter: {name: "Cy"}) { name } none: all(first: 0) { name } Writer(name: "Bob") { name } }`, "{all:[{name:'Cy'}],none:[],Writer:[{name:'Bob'}]}"},
				exchange{`{ own(filter: {born_lt: 1999}, orderBy: name_desc) { name } page(offset: 1) { name } }`, "{own:[{name:'Cy'},{name:'Bob'}],page:[]}"},
				exchange{`{ cut(first: 1) { born } names(first: 1, offset: 1) }`, "{cut:[{born:1},null],names:['Bob']}"},
			)
		}
	})
}

func TestWhatAResolverMayReturn(t *testing.T) {
	type person struct {
		Name string    `json:"name"`
		Seen time.Time `json:"seen"`
	}
	fake, db := fakeDatabase(t, nil)
	d := dialectOf(t, `type Person { name: String  seen: DateTime } type Robot { name: String } union Anyone = Person | Robot
		type Query { one: Person  many: [Person]  anyone: Anyone  n: Int }`)
	var nobody *person
	for _, c := range []struct {
		field    string
		resolver server.Resolver
		exchange
	}{
		{"one", gives(&person{"Ann", time.Unix(0, 0).UTC()}), exchange{"{ one { name seen { formatted } } }", "{one:{name:'Ann',seen:{formatted:'1970-01-01T00:00:00Z'}}}"}},
		{"one", gives(nobody), exchange{"{ one { name } }", "{one:null}"}},
		{"one", gives("Ann"), exchange{"{ one { name } }", "{one:null} BAD_VALUE[one]"}},
		{"one", gives(make(chan int)), exchange{"{ one { name } }", "{one:null} INTERNAL[one]"}},
		{"many", gives([]person{{Name: "a"}, {Name: "b"}, {Name: "c"}}), exchange{"{ many(offset: 1, first: 1) { name } far: many(offset: 9) { name } }", "{many:[{name:'b'}],far:[]}"}},
		{"many", gives([]person{{Name: "a"}}), exchange{`{ many(filter: {name: "b"}) { name } }`, "{many:null} REFUSED[many]"}},
		{"anyone", gives(map[string]any{"__typename": "Robot", "name": "R"}), exchange{"{ anyone { __typename ... on Robot { name } } }", "{anyone:{__typename:'Robot',name:'R'}}"}},
		{"anyone", gives(map[string]any{"name": "R"}), exchange{"{ anyone { __typename } }", "{anyone:null} BAD_VALUE[anyone]"}},
		{"one", gives(server.Find{}), exchange{"{ one { name } }", "{one:null} INTERNAL[one]"}},
		{"one", gives(server.Find{"AND": []any{map[string]any{}}}), exchange{"{ one { name } }", "{one:null} INTERNAL[one]"}},
		{"one", gives(server.Find{"name": nil}), exchange{"{ one { name } }", "{one:null} INTERNAL[one]"}},
		{"one", gives(server.Find{"name": (*string)(nil)}), exchange{"{ one { name } }", "{one:null} INTERNAL[one]"}},
		{"one", gives(server.Find{"nickname": "a"}), exchange{"{ one { name } }", "{one:null} INTERNAL[one]"}},
		{"n", gives(server.Find{"name": "a"}), exchange{"{ n }", "{n:null} INTERNAL[n]"}},
		{"n", func(context.Context, server.Call) (any, error) { panic("oops") }, exchange{"{ n __typename }", "{n:null,__typename:'Query'} INTERNAL[n]"}},
		{"n", func(context.Context, server.Call) (any, error) { return 1, errors.New("secret") }, exchange{"{ n }", "{n:null} INTERNAL[n]"}},
		{"n", func(context.Context, server.Call) (any, error) {
			return nil, &server.Error{Message: "no", Code: "MINE"}
		}, exchange{"{ n }", "{n:null} MINE[n]"}},
	} {
		check(t, newServer(t, d, db, server.Options{Resolvers: map[string]server.Resolver{"Query." + c.field: c.resolver}}), "", c.exchange)
	}
	if heard := fake.Heard("RUN"); len(heard) > 0 {
		t.Errorf("the database was asked %+v", heard)
	}
}

func TestAResolverMustHaveAField(t *testing.T) {
	_, db := fakeDatabase(t, nil)
	for name, want := range map[string]string{
		"Book.cuver": `did you mean "Book.cover"`, "_Neo4jDate.year": "no field", "Review.critic": "no field", "_BookAggregate.count": "no field", "Book.cover": "is nil",
	} {
		resolver := gives(nil)
		if want == "is nil" {
			resolver = nil
		}
		if _, err := server.New(application(t), db, server.Options{Resolvers: map[string]server.Resolver{name: resolver}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
