package conformance

import (
	"slices"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
)

func object(t *testing.T, text string) map[string]any {
	t.Helper()
	decoded, err := frontends.DecodeVariables("", []byte(text), frontends.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func TestWildcardsInData(t *testing.T) {
	const anns = `[{"name": "Ann", "age": 2}, {"name": "Ann", "age": 1}]`
	for _, c := range []struct {
		want, got     string
		ordered, same bool
	}{
		{`[{"name": "Ann", "age": 1}, {"name": "<any>", "age": 2}]`, anns, false, true},
		{`[{"name": "Ann", "age": 1}, {"name": "<any>", "age": 2}]`, anns, true, false},
		{`[{"name": "<any>", "age": 2}, {"name": "Ann", "age": 1}]`, anns, true, true},
		{`["<any>", {"name": "Ann", "age": 2}]`, anns, false, true},
		{`[{"name": "Bob", "age": 1}, {"name": "<any>", "age": 2}]`, anns, false, false},
		{`[{"name": "<any>"}, {"name": "<any>"}]`, anns, false, false},
		{`["<any>", 1, 1]`, `[1, 2, 3]`, false, false},
		{`["<any>", 1]`, `[1.0, 1.0]`, false, false},
		{`["<any>", null]`, `[null, null]`, false, false},
		{`["<any>", {}]`, `[1, 1]`, false, false},
	} {
		diff := dataDiff(object(t, `{"out": `+c.want+`}`), object(t, `{"out": `+c.got+`}`), ordering{all: c.ordered})
		if (diff == "") != c.same {
			t.Errorf("%+v:\n%s", c, diff)
		}
	}
}

func TestWildcardsInAGraph(t *testing.T) {
	chain := func(edge string, nodes ...string) *graph {
		g := &graph{edges: []element{{properties: object(t, edge), from: 0, to: 1}, {properties: object(t, `{"w": 1}`), from: 0, to: 1}}}
		for _, n := range nodes {
			g.nodes = append(g.nodes, element{properties: object(t, n)})
		}
		return g
	}
	const ann, bob, anyone, one, anyWeight = `{"name": "Ann"}`, `{"name": "Bob"}`, `{"name": "<any>"}`, `{"w": 1}`, `{"w": "<any>"}`
	for i, c := range []struct {
		want, got *graph
		same      bool
	}{
		{chain(anyWeight, ann, anyone, anyone), chain(one, ann, ann, bob), true},
		{chain(one, ann, ann, anyone, bob), chain(one, ann, ann, bob, ann), true},
		{chain(one, ann, anyone), chain(one, bob, ann), false},
		{chain(one, ann, anyone), chain(`{"w": 2}`, ann, ann), false},
		{chain(one, ann, anyone), chain(one, ann, `{}`), false},
	} {
		var v verdict
		if v.checkGraph(c.want, c.got, true); (v.Status != Failed) != c.same {
			t.Errorf("%d: %s", i, v.Detail)
		}
	}
}

func TestCanPairAgreesWithTryingEveryPairing(t *testing.T) {
	const n = 4
	for table := range 1 << (n * n) { // every one, with a bit for each pair
		fits := func(i, j int) bool { return table>>(i*n+j)&1 == 1 }
		var try func(taken []int) bool
		try = func(taken []int) bool {
			for j := range n {
				if len(taken) < n && !slices.Contains(taken, j) && fits(len(taken), j) && try(append(taken, j)) {
					return true
				}
			}
			return len(taken) == n
		}
		if got := canPair(n, fits); got != try(nil) {
			t.Fatalf("%016b: got %v", table, got)
		}
	}
}
