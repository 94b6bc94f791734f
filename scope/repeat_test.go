package scope_test

import (
	"testing"

	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/scope"
)

// After DISTINCT, only what a server takes for a repeat of an item may read x.
func TestWhatRepeatsAnItem(t *testing.T) {
	for projection, valid := range map[string]bool{
		"x * -1.5 AS c ORDER BY x * -1.5":            true,
		"x * -1.5 AS c ORDER BY x * -1.50":           false,
		"sum(x) * -1.5 AS c ORDER BY sum(x) * -1.50": true,
		"x - y AS c ORDER BY (x - y) * 2":            true,
		"x - y AS y ORDER BY x - y":                  true,
		"x < 2 AS c ORDER BY x < 2 < 3":              true,
		"2 < x AS c ORDER BY 1 < 2 < x":              true,
		"x < 2 AS c ORDER BY x < 3 < 4":              false,

		// An alias has taken a name in the part, and some server may run it all the same.
		"x - y AS y ORDER BY (x - y) * 2":                         true,
		"[y IN [x] | y] AS y ORDER BY size([y IN [x] | y])":       true,
		"[y IN [x, y] | y] AS y ORDER BY size([y IN [x, y] | y])": true,
	} {
		s, err := parse.Statement("WITH 1 AS x, 2 AS y RETURN DISTINCT " + projection)
		if err != nil {
			t.Fatal(err)
		}
		if err := scope.Check(s).Err(); (err == nil) != valid {
			t.Errorf("%s: got %v", projection, err)
		}
	}
}
