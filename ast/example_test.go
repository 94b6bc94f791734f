package ast_test

import (
	"fmt"
	"log"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
)

func Example() {
	p := ast.Var("p")
	query := ast.Clauses(
		&ast.Match{
			Patterns: []*ast.Pattern{ast.Path(&ast.NodePattern{Variable: p, Labels: &ast.Label{Name: "Film star"}})},
			Where: ast.Join(ast.And,
				ast.Join(ast.Or, ast.Prop(p, "alive"), ast.Prop(p, "famous")),
				ast.Infix(ast.Prop(p, "born"), ast.Gt, ast.Param("year")),
			),
		},
		&ast.Return{Projection: ast.Projection{Items: []*ast.Item{{Value: p}}}},
	)
	text, err := render.Pretty(query)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output:
	// MATCH (p:`Film star`)
	// WHERE (p.alive OR p.famous) AND p.born > $year
	// RETURN p
}

func ExamplePreorder() {
	statement, err := parse.Statement("MATCH (p:Person)-[:ACTED_IN]->(m:Movie) RETURN m")
	if err != nil {
		log.Fatal(err)
	}
	for n := range ast.Preorder(statement) {
		if label, ok := n.(*ast.Label); ok {
			fmt.Println(label.Span().Position(), label.Name)
		}
	}
	// Output:
	// 1:10 Person
	// 1:20 ACTED_IN
	// 1:34 Movie
}

func ExampleRewrite() {
	statement, err := parse.Statement("match (p:Person) // everyone\nreturn  p")
	if err != nil {
		log.Fatal(err)
	}
	renamed, err := ast.Rewrite(statement, nil, func(c *ast.Cursor) {
		if label, ok := c.Node().(*ast.Label); ok && label.Name == "Person" {
			c.Replace(&ast.Label{Name: "Human being"})
		}
	})
	if err != nil {
		log.Fatal(err)
	}
	text, err := render.Exact(renamed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output:
	// match (p:`Human being`) // everyone
	// return  p
}

func ExampleSpaced() {
	name := ast.Prop(ast.Backticked(ast.Var("p")), "name")
	test := ast.Parenthesize(ast.Infix(name, ast.Eq, ast.Spaced("  ", ast.Param("name"), " /* given */")))
	text, err := render.Exact(test)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output:
	// (`p`.name =  $name /* given */)
}

func ExampleEncodeJSON() {
	data, err := ast.EncodeJSON(ast.Prop(ast.Var("p"), "name"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(data))
	// Output:
	// {"version":1,"tree":{"node":"Property","subject":{"node":"Variable","name":"p"},"key":"name"}}
}
