package graphqlfilter_test

import (
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
)

func restrictions(t testing.TB, conditions map[string]string) graphqlfilter.Options {
	t.Helper()
	options := graphqlfilter.Options{Restrict: map[string]ast.Expr{}}
	for name, text := range conditions {
		var err error
		if options.Restrict[name], err = parse.Expr(text); err != nil {
			t.Fatal(err)
		}
	}
	return options
}

// checkHidden checks that restricted requests see just what they would if all that fails
// a condition were deleted, and that this is not all that there is.
func checkHidden(t *testing.T, open, restricted frontends.Dialect, create, remove string, requests []string) {
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		tx := server.Begin(t)
		run := func(d frontends.Dialect, text string) string {
			return data(t, tx, translate(t, d, frontends.Request{Text: text, Target: server.Target}).Statements...)
		}
		tx.Run(create, nil)
		var everything, visible []string
		for _, text := range requests {
			everything, visible = append(everything, run(open, text)), append(visible, run(restricted, text))
		}
		tx.Run(remove, nil)
		hidden := 0
		for i, text := range requests {
			if want := run(open, text); visible[i] != want {
				t.Errorf("%s\n got %s\nwant %s", text, visible[i], want)
			}
			if visible[i] != everything[i] {
				hidden++
			}
		}
		if hidden < len(requests)/3 {
			t.Errorf("the restrictions changed only %d of %d answers", hidden, len(requests))
		}
	})
}

func TestRestrictHidesFromEveryWayIn(t *testing.T) {
	schema := read(t, "testdata/library.graphql")
	// The names b, r and $title are also those that a request or a statement would use.
	restricted := newDialect(t, schema, restrictions(t, map[string]string{
		"Book":  "any(b IN $title WHERE b = this.branch)",
		"Liked": "this.branch IS NOT NULL AND NOT EXISTS { (r) WHERE r = this AND r.code = '2' }",
		"Loan":  "this.open",
	})).WithParams(map[string]any{"title": []string{"north"}})
	checkHidden(t, newDialect(t, schema, graphqlfilter.Options{}), restricted, read(t, "testdata/library.cypher"),
		"MATCH (b:Book {branch: 'south'}), (s:Shelf {code: '2'}), ()-[l:BORROWED {open: false}]->() DETACH DELETE b, s, l",
		[]string{
			`{ Book(title: "Tome") { title } }`,
			`{ Book(filter: {OR: [{title: "Tome"}, {NOT: {pages: 0}}]}, orderBy: pages_desc, first: 1) { title } }`,
			`{ Item { title shelf { code } } }`,
			`{ Liked { __typename } }`,
			`{ Shelf { books { title } items { ... on Book { title } } } }`,
			`{ Shelf(filter: {books_some: {pages_gt: 500}}) { code } }`,
			`{ Shelf(filter: {items_every: {title_not: "Tome"}}) { code } }`,
			`{ Shelf(filter: {books_single: {pages_gt: 100}}) { code } }`,
			`{ Shelf(filter: {books_count: 3}) { code } }`,
			`{ Disc(filter: {shelf: null}) { title } }`,
			`{ Reader(filter: {likes_count: 0}) { name likes { __typename } } }`,
			`{ Reader(filter: {borrowed_not: null}) { name } }`,
			`{ Reader { borrowed { title } loans { Item { title } } } }`,
			`{ Book(filter: {loans_some: {Reader: {name: "Bob"}}}) { title } }`,
			`{ Shelf { thickest { title } } }`,
			`{ Book { similar { title similar { title } } } }`,
			`{ thin(pages: {most: 1000}) { title } everything { title } }`,
			`{ allLoans { from { name } } }`,
		})
}

func TestRestrictHidesFromRandomRequests(t *testing.T) {
	restricted := newDialect(t, read(t, "testdata/studio.graphql"), restrictions(t, map[string]string{
		"FilmStar": "this.age <> $age", "Studio": "NOT this.id ENDS WITH '5'", "Rivalry": "this.heat > 0",
	})).WithParams(map[string]any{"age": 0})
	g := newGenerator(0)
	_, create := randomGraph(g.Rand)
	checkHidden(t, studio(t), restricted, create, `
		CALL () { MATCH ()-[r:RIVALS]->() WHERE coalesce(r.heat, 0) = 0 DELETE r }
		MATCH (n) WHERE n:FilmStar AND coalesce(n.age, 0) = 0 OR n:Studio AND n.id ENDS WITH '5' DETACH DELETE n`,
		times(25, func() string {
			label := pick(g.Rand, studioLabels...)
			return "{" + selection{field{name: label}, g.filter(label, 2), []selection{{field: field{name: "id"}}}}.String() + "}"
		}))
}

func TestRestrictFailsClosed(t *testing.T) {
	text := read(t, "testdata/library.graphql")
	for want, options := range map[string]graphqlfilter.Options{
		`did you mean "Book"?`: restrictions(t, map[string]string{"Bok": "true"}),
		`"that"`:               restrictions(t, map[string]string{"Book": "that.x"}),
		`Restrict["Book"]`:     {Restrict: map[string]ast.Expr{"Book": nil}},
		`MaxFirst`:             {MaxFirst: -1},
	} {
		if _, err := graphqlfilter.New(load(t, text), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	d := newDialect(t, text, restrictions(t, map[string]string{"Book": "this.branch = $branch"}))
	request := frontends.Request{Text: `query($branch: String) { Book(title: $branch) { title } }`, Variables: map[string]any{"branch": "south"}}
	checkRefused(t, d, request, "needs the application's parameter $branch")
	request.Target = frontends.Reference
	checkRefused(t, d.WithParams(map[string]any{"branch": "north"}), request, "cannot apply Options.Restrict")
}

func TestMaxFirst(t *testing.T) {
	d := newDialect(t, read(t, "testdata/library.graphql"), graphqlfilter.Options{MaxFirst: 2})
	checkRefused(t, d, frontends.Request{Text: `{ Shelf { books(first: 3) { title } } }`}, "1:24: first is over the limit of 2 (MaxFirst)")
	guarded := newDialect(t, "type Book { title: String }", graphqlfilter.Options{Guard: newGuard(t, "Book", "", 2)})
	checkRefused(t, guarded, frontends.Request{Text: `{ Book(first: 3) { title } }`}, "1:15: first is over the limit of 2 (Rules.MaxRows)")
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		tx := server.Begin(t)
		tx.Run(read(t, "testdata/library.cypher"), nil)
		text := `{ Shelf(first: -1, orderBy: code_asc) { books(first: null) { __typename } } everything(orderBy: title_asc) { title } Book(first: 1) { __typename } }`
		got := data(t, tx, translate(t, d, frontends.Request{Text: text, Target: server.Target}).Statements...)
		want := `{Book:[{__typename:"Book"}],Shelf:[{books:[]},{books:[{__typename:"Book"},{__typename:"Book"}]}],everything:[{title:"Blue"},{title:"Emma"}]}`
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}

func newGuard(t testing.TB, labels, types string, maxRows int) *plan.Guard {
	t.Helper()
	ours, err := parse.Expr("this.foreign = $foreign")
	if err != nil {
		t.Fatal(err)
	}
	// A name with a star is open.
	conditions := func(names string) map[string]ast.Expr {
		byName := map[string]ast.Expr{}
		for name := range strings.FieldsSeq(names) {
			if name, open := strings.CutSuffix(name, "*"); open {
				byName[name] = plan.Open()
			} else {
				byName[name] = ours
			}
		}
		return byName
	}
	guard, err := plan.NewGuard(plan.Rules{Labels: conditions(labels), Types: conditions(types), MaxRows: maxRows})
	if err != nil {
		t.Fatal(err)
	}
	return guard
}

// tenantGuard restricts all of testdata/studio.graphql.
func tenantGuard(t testing.TB) *plan.Guard {
	return newGuard(t, "FilmStar Studio FeatureFilm", "SIGNED_TO ACTED_IN MENTORS REVIEWED RIVALS PARTNERS", 0)
}

const actors = `
type Person { name: String }
type Actor { name: String knows: [Actor] @relation(name: "KNOWS", direction: OUT) }`

func TestAGuardMustListTheWholeSchema(t *testing.T) {
	for want, options := range map[string]graphqlfilter.Options{
		`label "Actor" is neither`: {Guard: newGuard(t, "Person", "KNOWS*", 0)},
		`type "KNOWS" is neither`:  {Guard: newGuard(t, "Person Actor*", "", 0)},
		"one or the other":         {Guard: newGuard(t, "Person Actor", "KNOWS", 0), MaxFirst: 1},
	} {
		if _, err := graphqlfilter.New(load(t, actors), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAGuardHoldsANodeToAllItsLabels(t *testing.T) {
	d := newDialect(t, actors, graphqlfilter.Options{Guard: newGuard(t, "Person Actor*", "KNOWS*", 5)})
	request := frontends.Request{Text: "{ Actor { name } }"}
	checkRefused(t, d, request, "$foreign")
	d = d.WithParams(map[string]any{"foreign": false})
	checkRefused(t, d, frontends.Request{Text: "{ Actor(first: 6) { name } }"}, "1:16: first is over the limit of 5")
	checkRefused(t, d, frontends.Request{Text: request.Text, Target: frontends.Reference}, "cannot apply")
	s := translate(t, d, request).Statements[0]
	if want := "MATCH (a:Actor) WHERE NOT a:Person OR a.foreign = $foreign WITH a LIMIT $limit RETURN a {.name} AS Actor"; s.Cypher != want {
		t.Errorf("got %s", s.Cypher)
	}
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		tx := server.Begin(t)
		tx.Run("CREATE (:Actor {name: 'a'}), (:Person:Actor {name: 'b', foreign: false}), (:Person:Actor {name: 'c', foreign: true})", nil)
		if got := data(t, tx, s); got != `{Actor:[{name:"a"},{name:"b"}]}` {
			t.Errorf("got %s", got)
		}
	})
}
