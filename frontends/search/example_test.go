package search_test

import (
	"fmt"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/frontends/search"
)

func Example() {
	dialect, err := search.New(search.Options{
		AllowList: dsl.AllowList{
			"Person": {Fields: map[string]dsl.Field{"name": {Type: dsl.String}, "age": {Type: dsl.Int}}},
		},
		MaxRows: 100,
	})
	if err != nil {
		panic(err)
	}
	translation, err := dialect.Translate(frontends.Request{Text: "Person name:Jan* age:18..65 sort:age"})
	if err != nil {
		panic(err)
	}
	fmt.Println(translation.Statements[0].Cypher)
	fmt.Println(translation.Statements[0].Params)
	// Output:
	// MATCH (n:Person) WHERE n.name STARTS WITH $name AND n.age >= $age AND n.age <= $age_2 WITH n ORDER BY n.age LIMIT $limit RETURN n {.age, .name} AS Person
	// map[age:18 age_2:65 limit:100 name:Jan]
}
