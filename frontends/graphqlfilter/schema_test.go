package graphqlfilter_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
	"github.com/vektah/gqlparser/v2"
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/source"
)

func schemaFiles(t *testing.T) []string {
	paths, err := filepath.Glob("testdata/*.graphql")
	if err != nil || len(paths) == 0 {
		t.Fatal(paths, err)
	}
	return append(paths, "../../examples/movies.graphql")
}

func golden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff(read(t, path), got); diff != "" {
		t.Errorf("%s (-want +got; -update rewrites it):\n%s", path, diff)
	}
}

func TestPrintedSchema(t *testing.T) {
	golden(t, "testdata/movies.golden", load(t, read(t, "../../examples/movies.graphql")).String())
}

func TestPrintedSchemaLoadsAgain(t *testing.T) {
	for _, path := range schemaFiles(t) {
		schema := load(t, read(t, path))
		printed := schema.String()
		if _, err := gqlparser.LoadSchema(&gql.Source{Name: path, Input: printed}); err != nil {
			t.Error(err)
		}
		again := load(t, printed)
		writing := loadWithMutations(t, read(t, path)).String()
		if diff := cmp.Diff(writing, loadWithMutations(t, writing).String()) + cmp.Diff(printed, load(t, writing).String()); diff != "" {
			t.Errorf("%s changes when it is loaded again with its mutations:\n%s", path, diff)
		}
		if diff := cmp.Diff(printed, again.String()) + cmp.Diff(schema.NodeTypes(), again.NodeTypes()); diff != "" {
			t.Errorf("%s changes when it is loaded again:\n%s", path, diff)
		}
	}
}

func TestASpelledOutSchemaMeansTheSame(t *testing.T) {
	plain := studio(t)
	spelled := newDialect(t, load(t, read(t, "testdata/studio.graphql")).String(), graphqlfilter.Options{})
	g := newGenerator(0)
	for range *filters {
		request := frontends.Request{Text: "{" + g.root(2).String() + "}"}
		if a, b := translate(t, plain, request).Statements[0], translate(t, spelled, request).Statements[0]; a.Cypher != b.Cypher {
			t.Fatalf("%s\n  plain: %s\nspelled: %s", request.Text, a.Cypher, b.Cypher)
		}
	}
}

func TestSchemaInSeveralFiles(t *testing.T) {
	a, b := source.NewFile("a", "type A { x: Int }"), source.NewFile("b", `extend type A { b: B @relation(name: "R", direction: OUT) }`)
	if _, err := graphqlfilter.LoadSchema(a, b); err == nil || !strings.HasPrefix(err.Error(), `b:1:20: unknown type "B"`) {
		t.Errorf("got %v", err)
	}
	schema, err := graphqlfilter.LoadSchema(a, b, source.NewFile("c", "type B { y: Int }"))
	if err != nil || len(schema.NodeTypes()[0].Relationships) != 1 {
		t.Errorf("got %v", err)
	}
	if _, err := graphqlfilter.LoadSchema(); err == nil {
		t.Error("no files make a schema")
	}
}

// In the archive, each schema is followed by a file with the errors or warnings that it must give.
func TestSchemaMistakes(t *testing.T) {
	const path = "testdata/mistakes.txtar"
	archive := txtar.Parse([]byte(read(t, path)))
	for i := 0; i < len(archive.Files); i += 2 {
		file := archive.Files[i]
		text := source.NewFile("", string(file.Data))
		schema, err := graphqlfilter.SchemaOptions{Mutations: strings.Contains(file.Name, "mutation")}.Load(text)
		if err == nil && len(schema.Warnings()) > 0 {
			err = schema.Warnings()
		}
		if err == nil || source.All(err)[0].Span.File == nil {
			t.Fatalf("%s: got %v, want an error with a position", file.Name, err)
		}
		archive.Files[i+1].Data = []byte(err.Error() + "\n")
	}
	golden(t, path, string(txtar.Format(archive)))
}

func FuzzLoadSchema(f *testing.F) {
	for _, path := range []string{"testdata/library.graphql", "testdata/studio.graphql", "testdata/habits.graphql", "testdata/application.graphql"} {
		f.Add(read(f, path))
	}
	for _, file := range txtar.Parse([]byte(read(f, "testdata/mistakes.txtar"))).Files {
		f.Add(string(file.Data))
	}
	f.Fuzz(func(t *testing.T, text string) {
		schema, err := graphqlfilter.SchemaOptions{Mutations: len(text)%2 == 0}.Load(source.NewFile("", text))
		if err != nil {
			return
		}
		printed := schema.String()
		if diff := cmp.Diff(schema.NodeTypes(), load(t, printed).NodeTypes()); diff != "" {
			t.Errorf("%s\n%s", printed, diff)
		}
	})
}

// neo4j-graphql-js takes each of these.
func TestSchemasThatTheOriginalLoads(t *testing.T) {
	for _, text := range []string{
		`schema { query: Query  mutation: Mutation } type A { x: Int }`,
		`type A { x: Int } type Mutation`,
		`type A { x: Int  b: A @relation(name: "R", direction: OUT) } type Mutation { link(to: _AInput!): _AddABPayload @neo4j_ignore }`,
		`type A { x: Int } type Query { a: [A] } type Query { b: [A] } type Query { a(x: Int): [A]  b: [A] }`,
		`scalar String directive @a on OBJECT directive @a on OBJECT type A @a { x: Int }`,
		`directive @index(name: String) on FIELD_DEFINITION type A { x: Int @index(name: "a") }`,
		`type A { x: Int } type Mutation { m(at: _Neo4jDateTime, a: _AInput): A @cypher(statement: "CREATE (a:A) RETURN a") }`,
		`type Subscription { x: Int } type A { x: Int  s: [Subscription] @relation(name: "R", direction: OUT) }`,
		`interface T { x: Int } type A implements T { x: Int  r: [R] } type R implements T @relation(name: "R") { from: A  to: A  x: Int }`,
		`interface I { x: Int  r: [R] } type A implements I { x: Int  r: [R] } type B { x: Int } type R @relation(name: "R") { from: A  to: B }`,
		`type A { x: Int  r: [R] } type R @relation(name: "R") { from: A  to: [A] }`,
		`type A { x: Int  r: [R]  bC: [R] } type AR { x: Int } type AB { c: [R] } type R @relation(name: "R") { from: A  to: AB }`,
	} {
		for _, schema := range []*graphqlfilter.Schema{load(t, text), loadWithMutations(t, text)} {
			if _, err := gqlparser.LoadSchema(&gql.Source{Input: schema.String()}); err != nil {
				t.Errorf("%s: %v", text, err)
			}
			translate(t, newDialect(t, schema.String(), graphqlfilter.Options{}), frontends.Request{Text: "{ A(filter: {x: 1}) { x } }"})
		}
	}
}
