package dsl_test

import (
	"fmt"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/frontends/plan"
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
	n.Where(f.Where.Condition(func(t *test) dsl.Condition { return n.Compare(t.Field, t.Op, t.Value) }))
	if f.Top != nil {
		n.OrderBy(f.By, dsl.Order{Descending: true})
		n.Limit(*f.Top)
	}
	return dsl.Answer(n.List(n.Name))
}

func translateWithBuilder(c *dsl.Context, f *find) dsl.Result {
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
		Fields: dsl.Fields{"name": {Property: "fullName", Type: dsl.String}, "age": {Type: dsl.Int}},
		Links: map[string]dsl.Link{
			"employer": {Type: "WORKS_AT", Direction: ast.Outgoing, To: "companies", Single: true},
			"friends":  {Type: "KNOWS", Direction: ast.Outgoing, To: "people", Fields: &dsl.Fields{"since": {Type: dsl.Int}}},
		},
	},
	"companies": {
		Label:  "Company",
		Fields: dsl.Fields{"name": {Type: dsl.String}, "founded": {Type: dsl.Date}},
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
	// MATCH (n:Person) WHERE n.age >= $age AND NOT n.name STARTS WITH $name WITH n ORDER BY n.age IS NULL, n.age DESC LIMIT $limit RETURN properties(n) AS Person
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
	// MATCH (n:Person)-[:WORKS_AT]->(n2:Company) WHERE n2.founded < date($founded) WITH DISTINCT n RETURN n {.age, name: n.fullName} AS people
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

func ExampleNode_Follow() {
	type request struct {
		Label dsl.Name           `parser:"@@"`
		Link  dsl.Name           `parser:"'with' @@"`
		Where *dsl.Boolean[test] `parser:"'where' @@"`
	}
	translate := func(c *dsl.Context, r *request) dsl.Result {
		n := c.Node(r.Label)
		far := n.Follow(r.Link)
		matches := r.Where.Condition(func(t *test) dsl.Condition { return far.Compare(t.Field, t.Op, t.Value) })
		n.Where(far.Some(matches))
		n.Include(r.Link.String(), far)
		return dsl.Answer(n.List(n.Name))
	}
	dialect, err := dsl.New(translate, dsl.Options{AllowList: people})
	if err != nil {
		panic(err)
	}
	show(dialect, `people with friends where name = Ann and since < 2020`)
	// Output:
	// MATCH (n:Person)-[r2:KNOWS]->(n2:Person) WHERE n2.fullName = $fullName AND r2.since < $since WITH DISTINCT n RETURN n {.age, name: n.fullName, friends: COLLECT { MATCH (n)-[r22:KNOWS]->(n22:Person) RETURN n22 {.age, name: n22.fullName, since: r22.since} }} AS people
	// map[fullName:Ann since:2020]
}

func ExampleNewJSON() {
	dialect, err := dsl.NewJSON(func(c *dsl.Context, request dsl.JSON) dsl.Result {
		n := c.Node(dsl.Name{Parts: []string{"people"}})
		for field, values := range request.Entries() {
			n.Where(n.Compare(field, dsl.In, values.Literals()...))
		}
		return dsl.Answer(n.List(n.Name))
	}, dsl.Options{AllowList: people})
	if err != nil {
		panic(err)
	}
	show(dialect, `{"age": [17, 18]}`)
	show(dialect, `{"age": [17, "18"]}`)
	// Output:
	// MATCH (n:Person) WHERE n.age IN $age RETURN n {.age, name: n.fullName} AS people
	// map[age:[17 18]]
	// request:1:14: age[1]: expected an integer, found a string
	//     {"age": [17, "18"]}
	//                  ^^^^
}

func ExampleAnswer() {
	dialect, err := dsl.New(func(c *dsl.Context, f *find) dsl.Result {
		n := c.Node(f.Label)
		n.Where(f.Where.Condition(func(t *test) dsl.Condition { return n.Compare(t.Field, t.Op, t.Value) }))
		retire := n.List("retired")
		retire.Writes = []plan.Write{plan.Set{{Key: "retired", Value: &plan.Param{Name: "retired", Value: true}}}}
		return dsl.Answer(retire)
	}, dsl.Options{AllowList: people})
	if err != nil {
		panic(err)
	}
	show(dialect, `find people where age > 67`)
	// Output:
	// MATCH (n:Person) WHERE n.age > $age SET n.retired = $retired RETURN n {.age, name: n.fullName} AS retired
	// map[age:67 retired:true]
}
