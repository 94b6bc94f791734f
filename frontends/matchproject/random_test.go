package matchproject_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/temporal/temporaltest"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

var (
	requests = flag.Int("requests", 40, "random requests to run on each server")
	seed     = flag.Uint64("seed", 1, "the seed of the random graph and requests")
)

type generator struct {
	*rand.Rand
	// named makes nearly every node name a label, and every relationship a type.
	named bool
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) some(most int, item func() string) string {
	items := make([]string, 1+g.IntN(most))
	for i := range items {
		items[i] = item()
	}
	return strings.Join(items, " ")
}

// graph has missing properties, lonely nodes, loops, parallel relationships and two tenants.
func (g generator) graph() string {
	const nodes = 24
	properties := func() string {
		return fmt.Sprintf("n: %s, s: %s, t: %s, tenant: %s",
			g.pick("0", "1", "2", "3", "null"), g.pick("''", "'a'", "'ab'", "'ba'", "null"), g.pick(temporaltest.Stored...),
			g.pick("'them'", "'us'", "null", "null", "null", "null", "null", "null"))
	}
	var parts []string
	for i := range nodes {
		parts = append(parts, fmt.Sprintf("(n%d:%s {id: %[1]d, %[3]s})", i, g.pick("A", "B"), properties()))
	}
	ends := [][2]int{{0, 0}, {1, 2}, {1, 2}, {1, 2}}
	for len(ends) < 2*nodes {
		ends = append(ends, [2]int{g.IntN(nodes - 2), g.IntN(nodes - 2)})
	}
	for _, pair := range ends {
		parts = append(parts, fmt.Sprintf("(n%d)-[:%s {%s}]->(n%d)", pair[0], g.pick("R", "S"), properties(), pair[1]))
	}
	return "CREATE " + strings.Join(parts, ", ")
}

func (g generator) hop() string {
	if g.named && g.IntN(40) > 0 {
		return g.pick("(type: R)", "(type: R, direction: OUT)", "(type: R, direction: IN)")
	}
	return g.pick("", "(type: R)", "(direction: IN)", "(type: R, direction: OUT)", "(type: S, direction: IN)")
}

func (g generator) label() string {
	switch {
	case !g.named:
		return g.pick("", "", "(label: A)", "(label: B)")
	case g.IntN(40) == 0:
		return g.pick("", "(label: Hidden)")
	}
	return g.pick("(label: A)", "(label: B)")
}

// temporal tests t, which holds values of every type.
func (g generator) temporal() string {
	a, b := g.pick(temporaltest.Texts...), g.pick(temporaltest.Texts...)
	return g.pick(
		fmt.Sprintf("t(%s: %q)", g.pick("equal", "gt", "gte", "lt", "lte"), a), fmt.Sprintf("t(not: %q)", a),
		fmt.Sprintf("t(in: [%q, %q])", a, b), fmt.Sprintf("t(%s: %q, %s: %q)", g.pick("gt", "gte"), a, g.pick("lt", "lte", "not"), b),
	)
}

func (g generator) condition(depth int, onNode bool) string {
	below := func(onNode bool) string { return "{ " + g.condition(depth-1, onNode) + " }" }
	switch kind := g.IntN(8); {
	case depth > 0 && kind < 2:
		return g.pick("AND", "OR", "XOR") + " { WHERE " + below(onNode) + " " + g.some(2, func() string { return "WHERE " + below(onNode) }) + " }"
	case depth > 0 && kind < 7 && onNode:
		return fmt.Sprintf("EDGE%s %s { NODE%s %s %s }", g.hop(), g.pick("", "@any", "@none", "@none", "@single"),
			g.label(), below(true), g.pick("", "", "PROPERTIES "+below(false)))
	case kind == 7:
		return g.pick("n(exists: true)", "s(exists: false)", "n(in: [])", "n(in: [0, 3])", "EDGE"+g.hop()+" @node"+g.label()+" @skip(if: "+fmt.Sprint(!onNode)+") id(gt: 2)")
	case g.IntN(4) == 0:
		return g.temporal()
	case kind%2 == 0:
		return fmt.Sprintf("n(%s: %d)", g.pick("equal", "not", "gt", "gte", "lt", "lte"), g.IntN(4))
	}
	return fmt.Sprintf("s(%s: %q)", g.pick("equal", "not", "starts_with", "ends_with", "contains", "regex"), g.pick("", "a", "b", "a."))
}

func (g generator) where(depth int, onNode bool) string {
	return "WHERE { " + g.condition(depth, onNode) + " }"
}

func (g generator) request() string {
	node := func(name string) string {
		return fmt.Sprintf("%s @node%s { %s PROJECT { id } }", name, g.label(), g.where(1, true))
	}
	edge := fmt.Sprintf("e @edge%s { %s %s PROPERTIES { %s PROJECT { n } } }", g.hop(), node("a"), g.pick("", node("b")), g.where(0, false))
	read := fmt.Sprintf("MATCH { x @node%s { %s PROJECT { id %s } } } RETURN { x }", g.label(), g.where(3, true), g.pick("", edge))
	switch g.IntN(6) {
	case 0:
		return fmt.Sprintf("{ DELETE { NODE%s @detach { %s } } %s }", g.label(), g.where(2, true), read)
	case 1, 2, 3:
		return fmt.Sprintf("{ UPDATE { u @node%s { %s %s PROJECT { id n } } } %s %s }", g.label(), g.where(1, true), g.writes(2), read, g.pick("", "RETURN { u }"))
	}
	return "{ " + read + " }"
}

// writes change what their own conditions, and those of their neighbours, read.
func (g generator) writes(depth int) string {
	set := func() string { return fmt.Sprintf("SET { n(value: %d) }", g.IntN(4)) }
	if depth == 0 {
		return set()
	}
	return g.some(2, func() string {
		below := g.writes(depth - 1)
		return g.pick(
			set(),
			fmt.Sprintf("CREATE @edge(type: R) { NODE(label: A) { SET { id(value: 99) } %s } }", below),
			fmt.Sprintf("CONNECT @edge(type: R, direction: IN) { NODE(label: A) { %s %s } PROPERTIES { %s } }", g.where(1, true), below, set()),
			fmt.Sprintf("UPDATE @edge%s { NODE%s { %s %s } PROPERTIES { %s %s } }", g.hop(), g.label(), g.where(1, true), below, g.where(0, false), set()),
			fmt.Sprintf("DISCONNECT @edge%s { NODE%s { %s %s } PROPERTIES { %s } }", g.hop(), g.label(), g.where(1, true), below, g.where(0, false)),
		)
	})
}

// runAsUs runs the request on what is not theirs. It reports whether a deleted node would
// leave a hidden relationship behind, for which the server refuses to commit.
func (m *model) runAsUs() (data map[string]any, dangles bool) {
	theirs := func(e *entity) bool { return e != nil && e.properties["tenant"] == "them" }
	hide := func(all *[]*entity) (hidden []*entity) {
		*all = slices.DeleteFunc(*all, func(e *entity) bool {
			if !theirs(e) && !theirs(e.from) && !theirs(e.to) {
				return false
			}
			hidden = append(hidden, e)
			return true
		})
		return hidden
	}
	nodes, relationships := hide(&m.nodes), hide(&m.relationships)
	data = m.run()
	m.nodes, m.relationships = append(m.nodes, nodes...), append(m.relationships, relationships...)
	return data, slices.ContainsFunc(relationships, func(r *entity) bool { return !slices.Contains(m.nodes, r.from) || !slices.Contains(m.nodes, r.to) })
}

// TestRandomRequestsAgreeWithTheModel runs every third request under a guard.
func TestRandomRequestsAgreeWithTheModel(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		g := generator{Rand: rand.New(rand.NewPCG(*seed, 2))}
		graph, nonEmpty := g.graph(), 0
		for i := 0; i < *requests; {
			request := frontends.Request{Text: g.request(), Target: s.Target}
			tx := s.Begin(t)
			tx.Run(graph, nil)
			m, d := snapshot(tx).read(t, request), frontends.Dialect(checked{})
			var data map[string]any
			var dangles bool
			if i%3 > 0 {
				data = m.run()
			} else if data, dangles = m.runAsUs(); dangles {
				tx.Rollback()
				continue
			} else {
				d = guarded(t, 0)
			}
			i++
			want, got := canonical(data, false), canonical(execute(t, tx, d, request), false)
			if got != want {
				t.Errorf("%s\n got %s\nwant %s", request.Text, got, want)
			}
			if diff := cmp.Diff(m.shape(true), snapshot(tx).shape(true)); diff != "" {
				t.Errorf("%s\ngraph (-want +got):\n%.600s", request.Text, diff)
			}
			if !strings.Contains(want, "x: []") {
				nonEmpty++
			}
			tx.Rollback()
		}
		if nonEmpty < *requests/3 {
			t.Errorf("only %d of %d requests find anything", nonEmpty, *requests)
		}
	})
}
