package target_test

import (
	"fmt"
	"log"

	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/target"
)

func ExampleConvert() {
	script, err := parse.Script("MATCH (p)->(f) FILTER exists(p.email) /* reachable */ RETURN p.age != f.age")
	if err != nil {
		log.Fatal(err)
	}
	converted, err := target.Convert(script, target.Options{Server: target.Neo4j5})
	if err != nil {
		log.Fatal(err)
	}
	text, err := render.Exact(converted)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output: MATCH (p)-->(f) WITH * WHERE p.email IS NOT NULL /* reachable */ RETURN p.age <> f.age AS `p.age != f.age`
}

func ExampleCheck() {
	script, err := parse.Script("LET n = 017 RETURN cosh(n)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(target.Check(script, target.Options{Server: target.Neo4j5}))
	// Output:
	// 1:1: Neo4j 5 has no LET; write WITH *, … AS
	// 1:9: this spelling of a number was removed; write 0o for octal, and 0x for hexadecimal
	// 1:20: cosh() needs Cypher 25
}
