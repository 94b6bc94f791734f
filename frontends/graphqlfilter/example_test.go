package graphqlfilter_test

import (
	"fmt"
	"log"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/source"
)

const types = `
type Movie {
  title: String
  actors: [Person] @relation(name: "ACTED_IN", direction: IN)
}
type Person { name: String }`

func Example() {
	schema, err := graphqlfilter.LoadSchema(source.NewFile("movies.graphql", types))
	if err != nil {
		log.Fatal(source.Format(err))
	}
	dialect, err := graphqlfilter.New(schema, graphqlfilter.Options{})
	if err != nil {
		log.Fatal(err)
	}
	translation, err := dialect.Translate(frontends.Request{
		Text: `{ Movie(filter: {actors_some: {name: "Ann"}}) { title } }`,
	})
	if err != nil {
		log.Fatal(source.Format(err))
	}
	fmt.Println(translation.Statements[0].Cypher)
	fmt.Println(translation.Statements[0].Params)
	// Output:
	// MATCH (m:Movie)<-[:ACTED_IN]-(p:Person) WHERE p.name = $name WITH DISTINCT m RETURN m {.title} AS Movie
	// map[name:Ann]
}

func movies() *graphqlfilter.Schema {
	schema, err := graphqlfilter.LoadSchema(source.NewFile("movies.graphql", types))
	if err != nil {
		log.Fatal(source.Format(err))
	}
	return schema
}

func ExampleDialect_Prepare() {
	dialect, err := graphqlfilter.New(movies(), graphqlfilter.Options{})
	if err != nil {
		log.Fatal(err)
	}
	prepared, err := dialect.Prepare(frontends.Request{
		Text: `query($title: String) { Movie(title: $title) { title } }`,
	})
	if err != nil {
		log.Fatal(source.Format(err))
	}
	for _, variables := range []map[string]any{{"title": "Up"}, {"title": nil}, {}} {
		translation, err := prepared.Translate(variables)
		if err != nil {
			log.Fatal(source.Format(err))
		}
		fmt.Println(translation.Statements[0].Cypher)
	}
	// Output:
	// MATCH (m:Movie) WHERE m.title = $title RETURN m {.title} AS Movie
	// MATCH (m:Movie) WHERE m.title IS NULL RETURN m {.title} AS Movie
	// MATCH (m:Movie) RETURN m {.title} AS Movie
}

func ExampleDialect_WithParams() {
	schema := movies()
	ours, err := parse.Expr("this.tenant = $tenant")
	if err != nil {
		log.Fatal(err)
	}
	guard, err := plan.NewGuard(plan.Rules{
		Labels:  map[string]ast.Expr{"Movie": ours, "Person": ours},
		Types:   map[string]ast.Expr{"ACTED_IN": plan.Open()},
		MaxRows: 100,
	})
	if err != nil {
		log.Fatal(err)
	}
	dialect, err := graphqlfilter.New(schema, graphqlfilter.Options{Guard: guard})
	if err != nil {
		log.Fatal(err)
	}
	translation, err := dialect.WithParams(map[string]any{"tenant": "acme"}).Translate(frontends.Request{
		Text: `{ Movie(filter: {actors_count: 0}) { title } }`,
	})
	if err != nil {
		log.Fatal(source.Format(err))
	}
	fmt.Println(translation.Statements[0].Cypher)
	fmt.Println(translation.Statements[0].Params)
	// Output:
	// MATCH (m:Movie) WHERE m.tenant = $tenant AND COUNT { (m)<-[:ACTED_IN]-(p:Person) WHERE p.tenant = $tenant } = $actors_count WITH m LIMIT $limit RETURN m {.title} AS Movie
	// map[actors_count:0 limit:100 tenant:acme]
}

func ExampleSchema_NodeTypes() {
	for _, t := range movies().NodeTypes() {
		fmt.Println(t.Name, t.Properties, t.Relationships)
	}
	// Output:
	// Movie [{title String false []}] [{actors ACTED_IN <- Person}]
	// Person [{name String false []}] []
}
