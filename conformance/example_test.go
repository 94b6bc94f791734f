package conformance_test

import (
	"context"
	"log"
	"os"
	"testing"

	"github.com/cypherkit/cypherkit/conformance"
	"github.com/cypherkit/cypherkit/frontends/shell"
)

func ExampleRun() {
	report, err := conformance.Run(context.Background(), conformance.Options{
		Dialects: map[string]conformance.Factory{"cypher": conformance.Fixed(shell.New(shell.Options{}))},
	}, "testdata/convert.md", "testdata/failing/operator.md")
	if err == nil {
		err = report.WriteText(os.Stdout)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// FAIL testdata/failing/operator.md:7: Adults (neo4j5)
	//     the Cypher differs (- expected, + actual):
	//       MATCH (p:Person)
	//     - WHERE p.age >= 18
	//                   ^^
	//     + WHERE p.age > 18
	//                   ^
	//       RETURN p.name
	//
	// testdata/convert.md: 2 exact
	// testdata/failing/operator.md: 1 failed
	// 2 passed, 1 failed
}

func TestCases(t *testing.T) {
	dialect := shell.New(shell.Options{})
	conformance.Test(t, conformance.Options{
		Dialects: map[string]conformance.Factory{"cypher": conformance.Fixed(dialect)},
		Level:    conformance.Exact,
	}, "testdata/convert.md")
}
