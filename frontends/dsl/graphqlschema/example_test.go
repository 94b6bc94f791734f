package graphqlschema_test

import (
	"fmt"

	"github.com/cypherkit/cypherkit/frontends/dsl/graphqlschema"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/source"
)

func ExampleAllowList() {
	schema, err := graphqlfilter.LoadSchema(source.NewFile("schema.graphql", `
		type Person {
			name: String
			password: String @neo4j_ignore
			company: Company @relation(name: "WORKS_AT", direction: OUT)
		}
		type Company { name: String }`))
	if err != nil {
		panic(err)
	}
	person := graphqlschema.AllowList(schema)["Person"]
	fmt.Println(len(person.Fields), person.Links["company"].Type)
	// Output: 1 WORKS_AT
}
