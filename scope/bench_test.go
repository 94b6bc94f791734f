package scope_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/scope"
)

const smallQuery = "MATCH (p:Person)-[:WORKS_AT]->(c:Company) WHERE p.age >= $age AND c.name = $name " +
	"RETURN p.name AS name, count(c) AS jobs ORDER BY name LIMIT 10"

func manyVariables(n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "MATCH (n%d) WITH * ", i)
	}
	return b.String()
}

func BenchmarkCheck(b *testing.B) {
	run := func(name string, s *ast.Statement) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := scope.Check(s).Err(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("small", statement(b, smallQuery))
	run("unaliased", ast.Bare(statement(b, "MATCH (p:Person) WHERE p.age >= $age RETURN p.name, p.age ORDER BY p.age")))
	for _, n := range []int{10_000, 100_000} {
		run(fmt.Sprint("operands/", n), statement(b, "MATCH (n) WHERE "+strings.Repeat("n.a = 1 OR ", n)+"false RETURN n"))
		run(fmt.Sprint("variables/", n), statement(b, manyVariables(n)+"RETURN *"))
	}
	for _, n := range []int{30, 300} {
		run(fmt.Sprint("nesting/", n), statement(b, "RETURN "+strings.Repeat("COLLECT { MATCH (n) RETURN ", n)+"1"+strings.Repeat(" }", n)))
	}
}

func TestCheckAllocatesLittle(t *testing.T) {
	s := statement(t, smallQuery)
	if n := testing.AllocsPerRun(10, func() { _ = scope.Check(s) }); n > 8 {
		t.Errorf("%v allocations", n)
	}
}
