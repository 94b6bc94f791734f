package conformance

import (
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/parse"
)

// Each query returns maps with a list under "l". The orders are of the rows and of that list.
func TestWhatDecidesTheOrderOfAList(t *testing.T) {
	data := map[string]any{"out": []any{map[string]any{"l": []any{}}}}
	for query, want := range map[string]string{
		"MATCH (p) RETURN p":                                                                    "arbitrary stored",
		"MATCH (p) RETURN p {l: [3, 2, 1]} ORDER BY p.n":                                        "sorted stored",
		"MATCH (p) WITH p ORDER BY p.n RETURN p {l: [(p)-->(f) | f]}":                           "sorted arbitrary",
		"MATCH (p) RETURN {l: labels(p) + p.tags}":                                              "arbitrary arbitrary",
		"MATCH (p) RETURN {l: COLLECT { MATCH (p)-->(f) RETURN f ORDER BY f.n }[..2]}":          "arbitrary sorted",
		"MATCH (p) RETURN {l: [x IN COLLECT { MATCH (p)-->(f) RETURN f } | x.n]}":               "arbitrary arbitrary",
		"MATCH (p) WHERE EXISTS { MATCH (f) RETURN f ORDER BY f.n } RETURN p":                   "arbitrary stored",
		"MATCH (p)-->(f) WITH p, f ORDER BY f.n WITH p, collect(f) AS l RETURN p {l}":           "arbitrary sorted",
		"MATCH (p) WITH p ORDER BY p.n MATCH (p)-->(f) RETURN p {l: collect(f)}":                "sorted arbitrary",
		"MATCH (p)-->(f) WITH p, f ORDER BY p.n, f.n RETURN p {l: collect(f)}":                  "sorted sorted",
		"MATCH (p) CALL (p) { MATCH (p)-->(f) RETURN collect(f) AS l } RETURN {l: l}":           "arbitrary arbitrary",
		"MATCH (p) CALL (p) { MATCH (p)-->(f) RETURN f ORDER BY f.n } RETURN p {l: collect(f)}": "arbitrary sorted",
		"CALL () { MATCH (p) RETURN p ORDER BY p.n } RETURN p":                                  "sorted stored",
		"MATCH (p) WITH p ORDER BY p.n WITH collect(p) AS all UNWIND all AS p RETURN p":         "sorted stored",
		"MATCH (p) RETURN head([(p)-->(f) | f {.l}])":                                           "arbitrary stored",
		"RETURN {l: [1]} AS m UNION MATCH (p) RETURN {l: keys(p)} AS m":                         "arbitrary arbitrary",
	} {
		tree, err := parse.Statement(query)
		if err != nil {
			t.Fatal(err)
		}
		found := outlineData(frontends.Statement{Name: "out", Tree: tree})
		var got []string
		for _, path := range []string{"out", "out.l"} {
			for o, name := range map[order]string{stored: "stored", sorted: "sorted", arbitrary: "arbitrary"} {
				if slices.Contains(listsIn(data, found, o).paths, path) {
					got = append(got, name)
				}
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %s, want %s", query, got, want)
		}
	}
}
