package render_test

import (
	"testing"

	"github.com/cypherkit/cypherkit/internal/tck"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
)

// Each operation of these benchmarks is one query of the TCK, taken in turn.

func BenchmarkParse(b *testing.B) {
	queries := tck.ValidQueries(b)
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		if _, err := parse.Statement(queries[i%len(queries)]); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkParseAndFormat(b *testing.B) {
	queries := tck.ValidQueries(b)
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		statement, err := parse.Statement(queries[i%len(queries)])
		if err != nil {
			b.Fatal(err)
		}
		if _, err := render.Pretty(statement); err != nil {
			b.Fatal(err)
		}
	}
}
