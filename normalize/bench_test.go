package normalize_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/parse"
)

func repeat(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i*7919%n)
	}
	return b.String()
}

func nest(n int, before, inside, after string) string {
	return strings.Repeat(before, n) + inside + strings.Repeat(after, n)
}

// growths make a script at a size, and name the largest size to measure.
var growths = []struct {
	name    string
	largest int
	text    func(n int) string
}{
	{"operands", 100_000, func(n int) string { return "MATCH (a)--(b) WHERE " + repeat(n, "a.x = %d OR ") + "b.y RETURN 1" }},
	{"statements", 10_000, func(n int) string { return repeat(n, "MATCH (b)<--(a {x: %d}) RETURN a.y, b.y;") }},
	{"variables", 10_000, func(n int) string { return repeat(n, "MATCH (a%d)--() WITH DISTINCT * ") + "RETURN 1" }},
	{"columns", 10_000, func(n int) string {
		return "MATCH (n) RETURN DISTINCT " + repeat(n, "n.a%d, ") + "1 ORDER BY " + repeat(n, "n.a%d, ") + "1"
	}},
	{"parentheses", 1000, func(n int) string { return "RETURN " + nest(n/2, "$a AND ($b OR (", "$c", "))") }},
	{"chains", 1000, func(n int) string { return "RETURN " + nest(n, "1 < (", "$c", ") < 2") }},
	{"subqueries", 1000, func(n int) string { return "RETURN " + nest(n, "COLLECT { MATCH (a)--(b {x: 1}) RETURN ", "a.x", " }") }},
}

func script(t testing.TB, text string) *ast.Script {
	t.Helper()
	s, err := parse.Options{MaxDepth: 10_000}.Script(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func BenchmarkScript(b *testing.B) {
	for _, growth := range growths {
		for _, n := range []int{growth.largest / 10, growth.largest} {
			b.Run(fmt.Sprint(growth.name, "/", n), func(b *testing.B) {
				s := script(b, growth.text(n))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := normalize.Script(s, nil); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func TestAllocationsGrowLinearly(t *testing.T) {
	for _, growth := range growths {
		allocations := func(n int) float64 {
			s := script(t, growth.text(n))
			return testing.AllocsPerRun(1, func() {
				if _, err := normalize.Script(s, nil); err != nil {
					t.Fatal(err)
				}
			})
		}
		if small, large := allocations(20), allocations(200); large > 12*small {
			t.Errorf("%s: %v allocations, and %v at ten times the size", growth.name, small, large)
		}
	}
}
