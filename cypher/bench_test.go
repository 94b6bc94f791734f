package cypher_test

import (
	"fmt"
	"testing"

	"github.com/cypherkit/cypherkit/cypher"
)

// BenchmarkBuild makes every step, and then the text, on each turn.
func BenchmarkBuild(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		p := cypher.Node("p", "Person")
		age := cypher.Prop[int](p, "age")
		if _, err := cypher.Match(p).Where(age.Gte(cypher.Arg(18))).Return(p).OrderBy(age.Desc()).Limit(10).Build(); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkConditions(b *testing.B) {
	for _, size := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				match := people
				for i := range size {
					match = match.Where(age.Neq(cypher.Arg(i)))
				}
				build(b, match.Return(p))
			}
		})
	}
}
