package runner

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/matchproject"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/source"
)

// checkOrder gives a response the data in want, in maps that have no order, as if the
// statements had returned it. Its JSON must be want again.
func checkOrder(t *testing.T, want string, statements []frontends.Statement, columns ...string) {
	t.Helper()
	response := &Response{}
	if err := json.Unmarshal([]byte(want), &response.Data); err != nil {
		t.Fatal(err)
	}
	for _, s := range statements {
		o := origin{s.Name, s.Rank, s.Shape, columns, s.Tree}
		if columns == nil {
			o.columns = []string{s.Name}
		}
		response.sources = append(response.sources, o)
	}
	if got, err := response.MarshalJSON(); err != nil || string(got) != `{"data":`+want+`}` {
		t.Errorf("%s\n got %s %v\nwant %s", statements[0].Cypher, got, err, want)
	}
}

func checkRequests(t *testing.T, d frontends.Dialect, requests map[string]string) {
	t.Helper()
	for text, want := range requests {
		translation, err := d.Translate(frontends.Request{Text: text})
		if err != nil {
			t.Fatal(err)
		}
		checkOrder(t, want, translation.Statements)
	}
}

func TestKeysOfTheFilterDialectKeepTheirOrder(t *testing.T) {
	schema, err := graphqlfilter.LoadSchema(source.NewFile("", `
		type Item {
			id: ID n: Int on: Date days: [Date]
			next: [Item] @relation(name: "NEXT", direction: OUT)
			best: Item @cypher(statement: "MATCH (o:Item) RETURN o, count(*)")
		}
		type Other { id: ID n: Int }
		union Either = Item | Other`))
	if err != nil {
		t.Fatal(err)
	}
	d, err := graphqlfilter.New(schema, graphqlfilter.Options{})
	if err != nil {
		t.Fatal(err)
	}
	checkRequests(t, d, map[string]string{
		`{ b: Item { id n } a: Item { n id } }`:                                        `{"b":[{"id":"","n":null}],"a":[{"n":null,"id":""}]}`,
		`{ Item { n id: next { id n } } }`:                                             `{"Item":[{"n":null,"id":[{"id":"","n":null}]}]}`,
		`{ Item { y: next { n ...F } x: next { ...F } } } fragment F on Item { id n }`: `{"Item":[{"y":[{"n":null,"id":""}],"x":[{"id":"","n":null}]}]}`,
		`{ Item { y: best { n id } x: best { id n } } }`:                               `{"Item":[{"y":{"n":null,"id":""},"x":{"id":"","n":null}}]}`,
		`{ Item { on { year day } days { day year } d: days { year day } } }`:          `{"Item":[{"on":{"year":null,"day":null},"days":[{"day":null,"year":null}],"d":[{"year":null,"day":null}]}]}`,
		`{ Either { __typename ... on Item { n id } ... on Other { id n } } }`:         `{"Either":[{"__typename":"Other","id":"","n":null},{"__typename":"Item","n":null,"id":""}]}`,
	})
}

func TestKeysOfMatchProjectKeepTheirOrder(t *testing.T) {
	checkRequests(t, matchproject.New(matchproject.Options{AllowCypher: true}), map[string]string{
		`{ MATCH { a @node { PROJECT { x y } } b @node { PROJECT { y x } } } RETURN { b a } }`:                                                                `{"b":[{"y":"","x":""}],"a":[{"x":"","y":""}]}`,
		`{ MATCH { a @node { PROJECT { e @edge { z @node { PROJECT { x y } } PROPERTIES { PROJECT { y x } } A @node { PROJECT { x } } } } } } RETURN { a } }`: `{"a":[{"e":[{"z":{"x":"","y":""},"PROPERTIES":{"y":"","x":""},"A":null}]}]}`,
		`{ MATCH { a @node { PROJECT { e @edge @node { z PROJECT { y } x } } } } RETURN { a } }`:                                                              `{"a":[{"e":[{"z":"","y":"","x":""}]}]}`,
		`{ MATCH { a @cypher(statement: "RETURN {x: 1, y: {q: 1, p: 2}}") { y x } } RETURN { a } }`:                                                           `{"a":[{"y":{"q":"","p":""},"x":""}]}`,
	})
}

func TestKeysOfPlainCypherKeepTheirOrder(t *testing.T) {
	const ba, ab = `{"b":"","a":""}`, `{"a":"","b":""}`
	for query, want := range map[string]string{
		"RETURN {b: '', a: ''} AS y, {a: '', b: ''} AS x":                                                 `{"y":` + ba + `,"x":` + ab + `}`,
		"WITH {a: $p, b: $p} AS m WITH m AS x, {b: $p, a: $p} AS m RETURN m AS y, x":                      `{"y":` + ba + `,"x":` + ab + `}`,
		"UNWIND [{k: {b: $p, a: $p}}] AS m RETURN m.k AS y, collect(m) AS x":                              `{"y":` + ba + `,"x":[{"k":` + ba + `}]}`,
		"MATCH (n) RETURN n {b: n.b, .a} AS y, n AS x":                                                    `{"y":` + ba + `,"x":` + ab + `}`,
		"MATCH (n) RETURN n {.*, m: {b: $p, a: $p}} AS y, 1 AS x":                                         `{"y":{"a":"","m":` + ba + `},"x":""}`,
		"RETURN 1 AS y, 2 AS x UNION RETURN {b: $p, a: $p} AS x, 1 AS y":                                  `{"y":"","x":` + ba + `}`,
		"WITH {b: $p, a: $p} AS y, 1 AS x RETURN *":                                                       `{"y":` + ba + `,"x":""}`,
		"WITH {b: $p, a: $p} AS y " + strings.Repeat("WITH [y, y.a, y.b] AS y ", 60) + "RETURN y, 1 AS x": `{"y":[` + ba + `],"x":""}`,
	} {
		tree, err := parse.Statement(query)
		if err != nil {
			t.Fatal(err)
		}
		checkOrder(t, `{"rows":[`+want+`]}`, []frontends.Statement{{Name: "rows", Shape: frontends.Rows, Tree: tree, Cypher: query}}, "y", "x")
	}
}
