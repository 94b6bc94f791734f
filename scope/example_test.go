package scope_test

import (
	"fmt"
	"log"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
)

func ExampleCheck() {
	s, err := parse.Statement("MATCH (person) WHERE person.age = null RETURN persno")
	if err != nil {
		log.Fatal(err)
	}
	findings := scope.Check(s)
	fmt.Println(findings)
	fmt.Println("refused:", findings.Err() != nil)
	// Output:
	// 1:22: warning: a comparison with null is never true; did you mean IS NULL?
	// 1:47: variable "persno" is not defined; did you mean "person"?
	// refused: true
}

func ExampleResolve() {
	s, err := parse.Statement("MATCH (n) RETURN [n IN n.tags | n] AS tags")
	if err != nil {
		log.Fatal(err)
	}
	info := scope.Resolve(s)
	for node := range ast.Preorder(s) {
		if v, ok := node.(*ast.Variable); ok && v.Name == "n" {
			fmt.Println(v.Span().Position(), "is bound at", info.SymbolOf(v).Declaration.Span().Position())
		}
	}
	// Output:
	// 1:8 is bound at 1:8
	// 1:19 is bound at 1:19
	// 1:24 is bound at 1:8
	// 1:33 is bound at 1:19
}

func ExampleCatalogOf() {
	s, err := parse.Statement("MATCH (p:Person {name: $name})-[:KNOWS]->(f) SET f.seen = true")
	if err != nil {
		log.Fatal(err)
	}
	c := scope.CatalogOf(s)
	fmt.Println(c.Labels, c.Types, c.Properties, c.Parameters, c.MayWrite)
	// Output: [Person] [KNOWS] [name seen] [name] true
}

func ExampleLiftLiterals() {
	s, err := parse.Statement("MATCH (p {name: 'Ann'}) RETURN p.age + 1 LIMIT 5")
	if err != nil {
		log.Fatal(err)
	}
	lifted, params, err := scope.LiftLiterals(s, nil)
	if err != nil {
		log.Fatal(err)
	}
	text, _ := render.Exact(lifted)
	fmt.Println(text, params)
	// Output: MATCH (p {name: $p1}) RETURN p.age + 1 LIMIT $p2 map[p1:Ann p2:5]
}
