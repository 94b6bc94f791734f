package plan_test

import (
	"fmt"
	"log"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/parse"
)

func Example() {
	cast := plan.Hop{Name: "role", Type: "ACTED_IN", Direction: ast.Incoming, To: plan.Node{Labels: []string{"Person"}}}
	name := &plan.Property{Key: "name"}
	query := &plan.Query{
		Name: "movies",
		Rows: plan.Rows{
			From: &plan.Node{Labels: []string{"Movie"}},
			Where: &plan.Quantifier{
				Kind: ast.Any, Hop: cast,
				Where: &plan.Compare{Left: name, Op: ast.Eq, Right: &plan.Param{Name: "name", Value: "Ann"}},
			},
		},
		Yield: &plan.Object{Fields: []plan.Field{
			{Key: "title", Value: &plan.Property{Key: "title"}},
			{Key: "cast", Value: &plan.Select{
				Rows:  plan.Rows{From: &cast, Order: []plan.SortKey{{Value: &plan.Property{Of: "role", Key: "billing"}}}},
				Yield: name,
			}},
		}},
	}
	statement, err := plan.Lower(query, plan.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(statement.Cypher)
	// Output:
	// MATCH (m:Movie)<-[role:ACTED_IN]-(p:Person) WHERE p.name = $name WITH DISTINCT m RETURN m {.title, cast: COLLECT { MATCH (m)<-[role2:ACTED_IN]-(p2:Person) WITH p2, role2 ORDER BY role2.billing RETURN p2.name }} AS movies
}

func ExampleNewGuard() {
	ours, err := parse.Expr("this.tenant = $tenant")
	if err != nil {
		log.Fatal(err)
	}
	guard, err := plan.NewGuard(plan.Rules{
		Labels:  map[string]ast.Expr{"Movie": ours, "Person": ours, "Genre": plan.Open()},
		Types:   map[string]ast.Expr{"ACTED_IN": plan.Open(), "IN_GENRE": plan.Open()},
		MaxRows: 100,
	})
	if err != nil {
		log.Fatal(err)
	}
	genres := &plan.Query{Name: "genres", Rows: plan.Rows{From: &plan.Node{Labels: []string{"Genre"}}}, Yield: &plan.Property{Key: "name"}}
	statement, err := plan.Lower(genres, plan.Options{Guard: guard, Params: map[string]any{"tenant": "acme"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(statement.Cypher)
	// Output:
	// MATCH (g:Genre) WHERE NOT g:Movie|Person OR g.tenant = $tenant WITH g LIMIT $limit RETURN g.name AS genres
}

func ExampleLink() {
	named := func(name string) plan.Expr {
		return &plan.Compare{Left: &plan.Property{Key: "name"}, Op: ast.Eq, Right: &plan.Param{Name: "name", Value: name}}
	}
	statement, err := plan.Lower(&plan.Query{
		Rows: plan.Rows{From: &plan.Node{Labels: []string{"Person"}}, Where: named("Ann")},
		Writes: []plan.Write{&plan.Link{
			Action: plan.Connect,
			Hop:    plan.Hop{Type: "KNOWS", Direction: ast.Outgoing, To: plan.Node{Labels: []string{"Person"}}},
			Where:  named("Bob"),
			Set:    plan.Set{{Key: "since", Value: &plan.Formula{Tree: ast.Func("date")}}},
		}},
	}, plan.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(statement.Cypher)
	// Output:
	// MATCH (p:Person) WHERE p.name = $name MATCH (p2:Person) WHERE p2.name = $name2 MERGE (p)-[r:KNOWS]->(p2) SET r.since = date()
}
