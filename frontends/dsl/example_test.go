package dsl_test

import (
	"fmt"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/source"
)

type find struct {
	Label dsl.Name           `parser:"'find' @@"`
	Where *dsl.Boolean[test] `parser:"('where' @@)?"`
	Top   *dsl.Literal       `parser:"('top' @@"`
	By    dsl.Name           `parser:"'by' @@)?"`
}

type test struct {
	Field dsl.Name    `parser:"@@"`
	Op    dsl.Op      `parser:"@@"`
	Value dsl.Literal `parser:"@@"`
}

func translate(c *dsl.Context, f *find) dsl.Result {
	n := c.Node(f.Label)
	where := f.Where.Condition(func(t *test) dsl.Condition { return n.Compare(t.Field, t.Op, t.Value) })
	all := cypher.Match(n.Pattern).Where(where).Return(n.Properties().As(n.Name))
	if f.Top == nil {
		return dsl.Result{Name: n.Name, Query: all}
	}
	return dsl.Result{Name: n.Name, Query: all.OrderBy(n.Field(f.By).Desc()).Limit(c.Count(*f.Top))}
}

var people = dsl.AllowList{
	"people": {
		Label:  "Person",
		Fields: map[string]dsl.Field{"name": {Property: "fullName", Type: dsl.String}, "age": {Type: dsl.Int}},
		Links:  map[string]dsl.Link{"employer": {Type: "WORKS_AT", Direction: ast.Outgoing, To: "companies"}},
	},
	"companies": {
		Label:  "Company",
		Fields: map[string]dsl.Field{"name": {Type: dsl.String}, "founded": {Type: dsl.Date}},
	},
}

func show(dialect frontends.Dialect, text string) {
	translation, err := dialect.Translate(frontends.Request{Name: "request", Text: text})
	if err != nil {
		fmt.Print(source.Format(err))
		return
	}
	fmt.Println(translation.Statements[0].Cypher)
	fmt.Println(translation.Statements[0].Params)
}

func Example() {
	dialect, err := dsl.New(translate, dsl.Options{})
	if err != nil {
		panic(err)
	}
	show(dialect, `find Person where age >= 30 and not name starts with "J" top 3 by age`)
	// Output:
	// MATCH (n:Person) WHERE n.age >= $age AND NOT n.name STARTS WITH $name RETURN properties(n) AS Person ORDER BY n.age DESC LIMIT $limit
	// map[age:30 limit:3 name:J]
}

func ExampleAllowList() {
	dialect, err := dsl.New(translate, dsl.Options{AllowList: people})
	if err != nil {
		panic(err)
	}
	show(dialect, `find people where employer.founded < "2010-01-01"`)
	show(dialect, `find people where namr = Ann`)
	// Output:
	// MATCH (n:Person) WHERE EXISTS { (n)-[:WORKS_AT]->(n2:Company) WHERE n2.founded < date($founded) } RETURN n {.age, name: n.fullName} AS people
	// map[founded:2010-01-01]
	// request:1:19: people has no field "namr"; did you mean "name"?
	//     find people where namr = Ann
	//                       ^^^^
}

func ExampleOperator() {
	operators := dsl.StandardOperators()
	operators["~"] = dsl.Operator{
		Name: "~", Types: []dsl.Type{dsl.String}, Values: 1,
		Test: func(field cypher.Expr[any], values []cypher.Value[any]) cypher.Expr[bool] {
			return cypher.Contains(cypher.ToLower(cypher.Cast[string](field)), cypher.ToLower(cypher.Cast[string](values[0])))
		},
	}
	dialect, err := dsl.New(translate, dsl.Options{Operators: operators})
	if err != nil {
		panic(err)
	}
	show(dialect, `find Person where name ~ ann`)
	// Output:
	// MATCH (n:Person) WHERE toLower(n.name) CONTAINS toLower($name) RETURN properties(n) AS Person
	// map[name:ann]
}
