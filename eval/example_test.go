package eval_test

import (
	"fmt"
	"log"

	"github.com/cypherkit/cypherkit/eval"
	"github.com/cypherkit/cypherkit/parse"
)

func ExampleValue() {
	e, err := parse.Expr("[x IN $numbers WHERE x % 2 = 1 | x * x]")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(eval.Value(e, eval.Env{Params: map[string]any{"numbers": []int{1, 2, 3}}}))
	// Output: [1 9] <nil>
}

func ExampleFilter() {
	type Person struct {
		Name string `json:"name"`
		Age  *int   `json:"age"`
	}
	people := []Person{{"Ann", new(34)}, {"Bo", new(12)}, {"Cy", nil}}

	condition, err := parse.Expr("NOT p.age < $adult")
	if err != nil {
		log.Fatal(err)
	}
	program, err := eval.Compile(condition)
	if err != nil {
		log.Fatal(err)
	}
	adults, err := eval.Filter(program, "p", people, eval.Env{Params: map[string]any{"adult": 18}})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range adults {
		fmt.Println(p.Name) // not Cy, for whom the condition is null
	}
	// Output: Ann
}

func ExampleProgram_Holds() {
	condition, err := parse.Expr("n:Person AND n.name =~ '(?i)a.*'")
	if err != nil {
		log.Fatal(err)
	}
	program, err := eval.Compile(condition)
	if err != nil {
		log.Fatal(err)
	}
	ann := eval.Node{Labels: []string{"Person"}, Properties: map[string]any{"name": "Ann"}}
	fmt.Println(program.Holds(eval.Env{Variables: map[string]any{"n": ann}}))
	// Output: true <nil>
}
