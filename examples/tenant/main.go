// Tenant confines somebody else's query to the nodes of one tenant.
//
//	go run ./examples/tenant acme 'MATCH (p:Person)-->() RETURN *'
//
// The result is what the query would return if the nodes whose tenant property has
// that value were the only ones in the graph. A query for which that cannot be
// promised is refused.
package main

import (
	"fmt"
	"os"

	"github.com/cypherkit/cypherkit/source"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: tenant TENANT QUERY")
		os.Exit(2)
	}
	statement, err := confine(os.Args[2], nil, os.Args[1])
	if err != nil {
		fmt.Fprint(os.Stderr, source.Format(err))
		os.Exit(2)
	}
	fmt.Println(statement.Cypher)
	fmt.Println(statement.Params)
}
