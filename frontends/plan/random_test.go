package plan_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

type generator struct{ *rand.Rand }

func pick[T any](g generator, from ...T) T { return from[g.IntN(len(from))] }

// graph has missing properties, loops, parallel relationships, nodes with two labels, and
// two tenants.
func (g generator) graph() string {
	const nodes = 20
	properties := func() string {
		return fmt.Sprintf("a: %s, tenant: %s", pick(g, "0", "1", "2", "null"), pick(g, "'us'", "'us'", "'us'", "'us'", "'them'", "null"))
	}
	var parts []string
	for i := range nodes {
		parts = append(parts, fmt.Sprintf("(n%d:%s {id: %[1]d, %[3]s})", i, pick(g, "A", "A", "B", "B", "A:B", "Secret"), properties()))
	}
	for range 2 * nodes {
		from := g.IntN(nodes)
		to := pick(g, from, g.IntN(nodes), g.IntN(nodes), g.IntN(nodes))
		for range pick(g, 1, 1, 2) {
			parts = append(parts, fmt.Sprintf("(n%d)-[:%s {%s}]->(n%d)", from, pick(g, "R", "S"), properties(), to))
		}
	}
	return "CREATE " + strings.Join(parts, ", ")
}

func (g generator) node(depth int) plan.Node {
	return plan.Node{Name: fmt.Sprint("n", depth), Labels: pick(g, nil, nil, []string{"A"}, []string{"B"}, []string{"A", "B"})}
}

func (g generator) hop(depth int) plan.Hop {
	h := plan.Hop{Name: fmt.Sprint("r", depth), Type: pick(g, "", "R", "S"), Direction: pick(g, ast.Undirected, ast.Outgoing, ast.Incoming), To: g.node(depth)}
	if g.IntN(10) == 0 {
		h.From = fmt.Sprint("n", g.IntN(depth))
	}
	return h
}

// property is mostly of the node in hand, and else of anything in scope.
func (g generator) property(depth int) plan.Expr {
	names := []string{"n0"}
	for i := 1; i <= depth; i++ {
		names = append(names, fmt.Sprint("n", i), fmt.Sprint("r", i))
	}
	return &plan.Property{Of: pick(g, "", "", pick(g, names...)), Key: "a"}
}

func (g generator) condition(depth, size int) plan.Expr {
	below := func() plan.Expr { return g.condition(depth, size-1) }
	switch kind := g.IntN(12); {
	case size == 0 && kind == 0:
		return &plan.Compare{Left: g.property(depth), Op: ast.Lte, Right: g.property(depth)}
	case size == 0 && kind == 1:
		return &plan.Compare{Left: &plan.Count{Rows: plan.Rows{From: new(g.hop(depth + 1))}}, Op: ast.Gt, Right: param(1)}
	case size == 0:
		return &plan.Compare{Left: g.property(depth), Op: pick(g, ast.Eq, ast.Eq, ast.Gte, ast.Lte, ast.Neq), Right: param(g.IntN(3))}
	case kind < 2:
		return plan.And{below(), g.condition(depth, g.IntN(size))}
	case kind < 5:
		return plan.Or{below(), g.condition(depth, g.IntN(size))}
	case kind == 5:
		return pick[plan.Expr](g, &plan.Not{Operand: below()}, &plan.IsTrue{Operand: below()}, plan.Xor{below(), g.condition(depth, 0)})
	}
	return &plan.Quantifier{Kind: pick(g, ast.Any, ast.Any, ast.Any, ast.Any, ast.All, ast.Single, ast.None), Hop: g.hop(depth + 1), Where: g.condition(depth+1, size-1)}
}

func (g generator) query() *plan.Query {
	return &plan.Query{
		Rows:  plan.Rows{From: new(g.node(0)), Where: g.condition(0, 2+g.IntN(3)), Order: []plan.SortKey{{Value: property("id")}}},
		Yield: property("id"),
	}
}

func hasJoin(cypher string) bool {
	return strings.Contains(cypher, "DISTINCT") || strings.Contains(cypher, "UNION")
}

// TestJoinsAndGuardsChangeNoRow compares each guarded plan with its plainest form, on a graph
// from which all that is hidden has been deleted. Nothing is joined below two NOTs.
func TestJoinsAndGuardsChangeNoRow(t *testing.T) {
	const batch = 40
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		g, telling := generator{rand.New(rand.NewPCG(*seed, 1))}, 0
		for range (*plans + batch - 1) / batch {
			tx := s.Begin(t)
			tx.Run(g.graph(), nil)
			queries, got := make([]*plan.Query, batch), make([]string, batch)
			for i := range queries {
				queries[i] = g.query()
				for i%4 > 0 && !hasJoin(lower(t, queries[i], plan.Options{}).Cypher) {
					queries[i] = g.query()
				}
				got[i] = run(t, tx, queries[i], guarded(s.Target))
			}
			tx.Run(`CALL () { MATCH ()-[r:R]->() WHERE coalesce(r.tenant, '') <> 'us' DELETE r }
				MATCH (n) WHERE n:Secret OR n:A AND coalesce(n.tenant, '') <> 'us' DETACH DELETE n`, nil)
			for i, q := range queries {
				text := lower(t, q, guarded(s.Target)).Cypher
				q.Rows.Where = &plan.Not{Operand: &plan.Not{Operand: q.Rows.Where}}
				if want := run(t, tx, q, plan.Options{Target: s.Target}); got[i] != want {
					t.Errorf("%s\n got %s\nwant %s", text, got[i], want)
				}
				if got[i] != "[]" {
					telling++
				}
			}
			tx.Rollback()
		}
		if telling < *plans/3 {
			t.Errorf("only %d plans find anything", telling)
		}
	})
}
