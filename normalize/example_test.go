package normalize_test

import (
	"fmt"
	"log"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
)

func mustParse(text string) *ast.Statement {
	s, err := parse.Statement(text)
	if err != nil {
		log.Fatal(err)
	}
	return s
}

func ExampleStatement() {
	s := mustParse("match (c)<-[r:WORKS_AT]-(p) where $min < p.age return c.name")
	form, err := normalize.Statement(s, map[string]any{"min": 18})
	if err != nil {
		log.Fatal(err)
	}
	text, _ := render.Compact(form)
	fmt.Println(text)
	// Output: MATCH (v1)-[:WORKS_AT]->(v2) WHERE v1.age > 18 RETURN v2.name AS `c.name`
}

func ExampleEquivalent() {
	a := normalize.Query{
		Tree:   mustParse("MATCH (p) WHERE p.name = $filter.name RETURN p"),
		Params: map[string]any{"filter": map[string]any{"name": "Ann"}},
	}
	b := normalize.Query{
		Tree:   mustParse("MATCH (n) WHERE $name = n.name RETURN n AS p"),
		Params: map[string]any{"name": "Ann"},
	}
	fmt.Println(normalize.Equivalent(a, b))
	// Output: true <nil>
}

func ExampleDiff() {
	a := normalize.Query{Tree: mustParse("MATCH (p) WHERE p.age > 18 AND p.active RETURN p")}
	b := normalize.Query{Tree: mustParse("MATCH (p) WHERE p.active AND 18 <= p.age RETURN p")}
	d, err := normalize.Diff(a, b)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.InA.Position(), d.InA.Text())
	fmt.Println(d.InB.Position(), d.InB.Text())
	// Output:
	// 1:17 p.age > 18
	// 1:30 18 <= p.age
}
