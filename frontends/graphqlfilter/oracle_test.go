package graphqlfilter_test

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

// This file is a plain reading of the dialect's rules, on a graph in memory.

// A truth is ordered so that AND is the least of its operands, and OR the greatest.
type truth int

const (
	no truth = iota - 1
	unknown
	yes
)

func is(b bool) truth {
	if b {
		return yes
	}
	return no
}

func every[T any](items []T, test func(T) truth) truth {
	result := yes
	for _, item := range items {
		result = min(result, test(item))
	}
	return result
}

func some[T any](items []T, test func(T) truth) truth {
	return -every(items, func(item T) truth { return -test(item) })
}

func single[T any](items []T, test func(T) truth) truth {
	counts := map[truth]int{}
	for _, item := range items {
		counts[test(item)]++
	}
	if counts[yes] <= 1 && counts[unknown] > 0 {
		return unknown
	}
	return is(counts[yes] == 1)
}

// A visit is a node, or a relationship with the node beyond it.
type visit struct{ at, beyond *thing }

func (g *graph) follow(from *thing, f field) (visits []visit) {
	for _, r := range g.relationships {
		near, far := r.from, r.to
		if f.incoming || f.kind == twoWay && near != from {
			near, far = far, near
		}
		switch {
		case r.label != f.relation || near != from:
		case f.kind == neighbor:
			visits = append(visits, visit{at: far})
		default:
			visits = append(visits, visit{r, far})
		}
	}
	return visits
}

func (g *graph) holds(v visit, f filter) truth {
	return every(f, func(k key) truth { return g.keyHolds(v, k) })
}

func (g *graph) keyHolds(v visit, k key) truth {
	here := func(f filter) truth { return g.holds(v, f) }
	switch {
	case k.suffix == "AND":
		return every(k.filters, here)
	case k.suffix == "OR":
		return some(k.filters, here)
	case k.suffix == "NOT":
		return -here(k.filters[0])
	case k.field.kind == end:
		return g.holds(visit{at: v.beyond}, k.filters[0])
	case k.field.kind < neighbor:
		return propertyHolds(v.at.properties[k.field.name], k)
	}
	related := g.follow(v.at, k.field)
	switch op, counts := strings.CutPrefix(k.suffix, "_count"); {
	case k.isNull():
		return is((len(related) == 0) == (k.suffix == ""))
	case counts:
		return ordered(cmp.Compare(int64(len(related)), k.value.(int64)), op)
	case k.field.kind != twoWay:
		return g.quantify(related, k.suffix, k.filters)
	case k.suffix == "_in":
		return some(k.filters, func(sides filter) truth { return min(is(len(related) > 0), g.sidesHold(v, "_some", sides)) })
	case k.suffix == "_not_in":
		return -g.keyHolds(v, key{field: k.field, suffix: "_in", filters: k.filters})
	case len(k.filters[0]) == 0:
		return is(len(related) > 0)
	}
	return g.sidesHold(v, k.suffix, k.filters[0])
}

func (g *graph) sidesHold(v visit, suffix string, sides filter) truth {
	return every(sides, func(side key) truth {
		return g.keyHolds(v, key{field: side.field, suffix: suffix, filters: side.filters})
	})
}

func (g *graph) quantify(related []visit, suffix string, filters []filter) truth {
	p := func(v visit) truth { return some(filters, func(f filter) truth { return g.holds(v, f) }) }
	switch {
	case len(related) == 0:
		return no
	case suffix == "_some":
		return some(related, p)
	case suffix == "_single":
		return single(related, p)
	case strings.HasPrefix(suffix, "_no"):
		return -some(related, p)
	}
	return every(related, p)
}

func propertyHolds(property any, k key) truth {
	if k.isNull() {
		return is((property == nil) == (k.suffix == ""))
	}
	if positive, ok := strings.CutPrefix(k.suffix, "_not"); ok {
		return -propertyHolds(property, key{field: k.field, suffix: positive, value: k.value})
	}
	op, folded := strings.CutSuffix(k.suffix, "_i")
	given, ok := k.value.([]any)
	if !ok {
		given = []any{k.value}
	}
	matches := func(value any) truth {
		return some(given, func(g any) truth { return compare(value, strings.TrimSuffix(op, "_in"), g, folded, k.field.kind) })
	}
	switch {
	case !k.field.list:
		return matches(property)
	case property == nil:
		return unknown
	}
	return some(property.([]any), matches)
}

func ordered(sign int, op string) truth {
	return is(map[string]bool{"": sign == 0, "_not": sign != 0, "_lt": sign < 0, "_lte": sign <= 0, "_gt": sign > 0, "_gte": sign >= 0}[op])
}

func compare(value any, op string, given any, folded bool, k kind) truth {
	switch v := value.(type) {
	case nil:
		return unknown
	case string:
		return compareText(v, op, given.(string), folded)
	case int64:
		return ordered(cmp.Compare(v, given.(int64)), op)
	case float64:
		return ordered(cmp.Compare(v, given.(float64)), op)
	case xy:
		return comparePoints(v, op, given.(map[string]any))
	case time.Time:
		return compareTimes(v, op, given.(map[string]any), k)
	}
	return is(value == given)
}

func compareText(value, op, given string, folded bool) truth {
	if folded {
		value, given = strings.ToLower(value), strings.ToLower(given)
	}
	return is(map[string]bool{
		"": value == given, "_contains": strings.Contains(value, given),
		"_starts_with": strings.HasPrefix(value, given), "_ends_with": strings.HasSuffix(value, given),
		"_regexp": regexp.MustCompile("^(?:" + given + ")$").MatchString(value),
	}[op])
}

func comparePoints(value xy, op string, given map[string]any) truth {
	op, measures := strings.CutPrefix(op, "_distance")
	if !measures {
		return is(given["x"] == value[0] && (given["y"] == nil || given["y"] == value[1]))
	}
	to := given["point"].(map[string]any)
	distance := math.Hypot(float64(value[0]-to["x"].(int64)), float64(value[1]-to["y"].(int64)))
	return ordered(cmp.Compare(distance, given["distance"].(float64)), op)
}

func compareTimes(value time.Time, op string, given map[string]any, k kind) truth {
	if text, ok := given["formatted"].(string); ok {
		return ordered(strings.Compare(formatted(value, k), text), op)
	}
	year := int(given["year"].(int64))
	month, hasMonth := given["month"].(int64)
	if op == "" {
		return is(value.Year() == year && (!hasMonth || value.Month() == time.Month(month)))
	}
	return ordered(value.Compare(time.Date(year, time.Month(max(month, 1)), 1, 0, 0, 0, 0, time.UTC)), op)
}

func (g *graph) matching(label string, f filter) []any {
	rows := []any{}
	for _, n := range g.nodes {
		if n.label == label && g.holds(visit{at: n}, f) == yes {
			rows = append(rows, map[string]any{"id": n.id})
		}
	}
	return rows
}

// TestRandomFiltersGiveTheRightRows sends every other filter as a variable. One in four
// runs through the reference target, which must have no bug that it does not warn of.
// Another runs under a guard.
func TestRandomFiltersGiveTheRightRows(t *testing.T) {
	const batch = 50 // filters for each graph, and for each turn on the server
	open := studio(t)
	guarded := newDialect(t, read(t, "testdata/studio.graphql"), graphqlfilter.Options{Guard: tenantGuard(t)}).WithParams(map[string]any{"foreign": false})
	for stream := range uint64((*filters + batch - 1) / batch) {
		t.Run(fmt.Sprint(stream), func(t *testing.T) {
			neotest.Each(t, func(t *testing.T, server *neotest.Server) {
				g, tx := newGenerator(stream), server.Begin(t)
				world, create := randomGraph(g.Rand)
				tx.Run(create, nil)
				telling := 0
				for i := range batch {
					g.suiteOnly = i%4 == 0
					label := pick(g.Rand, studioLabels...)
					f := g.filter(label, 3)
					d, seen := open, world
					if i%8 == 1 || i%8 == 2 {
						d, seen = guarded, world.ours()
					}
					rows := seen.matching(label, f)
					if len(rows) > 0 && len(rows) < 12 {
						telling++
					}
					want := canonical(t, map[string]any{label: rows})
					for _, s := range filterStatements(t, d, label, f, i%2 == 1, g.suiteOnly, server.Target) {
						if got := data(t, tx, s); got != want {
							t.Errorf("%s(filter: %s)\n%s\n got %s\nwant %s", label, literal(f.plain()), s.Cypher, got, want)
						}
					}
				}
				if telling < batch/4 {
					t.Errorf("only %d filters kept some nodes and not others", telling)
				}
			})
		})
	}
}

func filterStatements(t *testing.T, d frontends.Dialect, label string, f filter, asVariable, reference bool, server frontends.Target) []frontends.Statement {
	request := frontends.Request{Text: fmt.Sprintf("{ %s(filter: %s) { id } }", label, literal(f.plain())), Target: server}
	if asVariable {
		request.Text = fmt.Sprintf("query($f: _%[1]sFilter) { %[1]s(filter: $f) { id } }", label)
		request.Variables = map[string]any{"f": f.plain()}
	}
	statements := slices.Clip(translate(t, d, request).Statements)
	if request.Target = frontends.Reference; reference {
		if original := translate(t, d, request); len(original.Warnings) == 0 {
			statements = append(statements, converted(t, original.Statements[0], server))
		}
	}
	return statements
}

// TestRandomSelectionsAgree compares the two lowerings, which share only the resolved request.
func TestRandomSelectionsAgree(t *testing.T) {
	d := studio(t)
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		g, tx := newGenerator(0), server.Begin(t)
		_, create := randomGraph(g.Rand)
		tx.Run(create, nil)
		g.suiteOnly = true
		for compared := 0; compared < *filters/10; {
			label := pick(g.Rand, studioLabels...)
			text := "{" + g.selection(field{name: label, kind: neighbor, target: label}, 2).String() + "}"
			original := translate(t, d, frontends.Request{Text: text, Target: frontends.Reference})
			// Where a star has several studios, either lowering may pick any.
			if len(original.Warnings) > 0 || !strings.Contains(text, "filter") || strings.Contains(original.Statements[0].Cypher, "studio: head(") {
				continue
			}
			compared++
			ours := translate(t, d, frontends.Request{Text: text, Target: server.Target}).Statements[0]
			if got, want := data(t, tx, ours), data(t, tx, converted(t, original.Statements[0], server.Target)); got != want {
				t.Errorf("%s\n got %s\nwant %s", text, got, want)
			}
		}
	})
}
