package search_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends/internal/temporal/temporaltest"
	"github.com/cypherkit/cypherkit/frontends/search"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

var (
	searches = flag.Int("searches", 40, "how many random searches to run on each server")
	seed     = flag.Uint64("seed", 1, "the seed of the random graph and searches")
)

// A truth is ordered, so that AND is the least of its operands and OR the greatest.
type truth int

const (
	no truth = iota - 1
	unknown
	yes
)

func truthOf(b bool) truth {
	if b {
		return yes
	}
	return no
}

type person struct {
	fields map[string]int
	when   any // of any type, as the driver gives it
	knows  []*person
	// ours are those that it knows in what the tenant can see.
	ours    []*person
	foreign bool
}

// values returns those that the field has, that many steps away.
func (p *person) values(steps int, field string) (values []int) {
	if steps > 0 {
		for _, friend := range p.knows {
			values = append(values, friend.values(steps-1, field)...)
		}
	} else if v, ok := p.fields[field]; ok {
		values = []int{v}
	}
	return values
}

func randomGraph(r *rand.Rand) (people []*person, create string) {
	var patterns []string
	for id := range temporaltest.Stored {
		p, properties := &person{fields: map[string]int{}, foreign: r.IntN(8) == 0}, fmt.Sprint("id: ", id)
		properties += fmt.Sprint(", foreign: ", p.foreign)
		for i, field := range []string{"a", "b"} {
			if r.IntN(3) > 0 {
				p.fields[field] = r.IntN(4)
				properties += fmt.Sprintf(", %c: %d", "xy"[i], p.fields[field])
			}
		}
		properties += ", when: " + temporaltest.Stored[id]
		people, patterns = append(people, p), append(patterns, fmt.Sprintf("(p%d:Person {%s})", id, properties))
	}
	for i := range 36 {
		from, to, foreign := r.IntN(len(people)), r.IntN(len(people)), r.IntN(8) == 0
		if i < 4 { // two loops, and two parallel relationships
			from, to = 0, i%2
		}
		if !foreign && !people[to].foreign {
			people[from].ours = append(people[from].ours, people[to])
		}
		people[from].knows = append(people[from].knows, people[to])
		patterns = append(patterns, fmt.Sprintf("(p%d)-[:KNOWS {foreign: %t}]->(p%d)", from, foreign, to))
	}
	return people, "CREATE " + strings.Join(patterns, ", ")
}

// randomCondition returns a search, and what the reference page says that it means.
func randomCondition(r *rand.Rand, depth int) (string, func(*person) truth) {
	if depth == 0 {
		return randomTest(r)
	}
	left, l := randomCondition(r, r.IntN(depth))
	right, m := randomCondition(r, depth-1)
	switch r.IntN(3) {
	case 0:
		return "(" + left + " " + right + ")", func(p *person) truth { return min(l(p), m(p)) }
	case 1:
		return "(" + left + " OR " + right + ")", func(p *person) truth { return max(l(p), m(p)) }
	}
	return "-" + right, func(p *person) truth { return -m(p) }
}

// whens returns the values of the field when, that many steps away.
func (p *person) whens(steps int) (values []any) {
	if steps == 0 {
		return []any{p.when}
	}
	for _, friend := range p.knows {
		values = append(values, friend.whens(steps-1)...)
	}
	return values
}

// randomTemporalTest tests a field that has no type, as every field has with no allow-list.
func randomTemporalTest(r *rand.Rand) (string, func(*person) truth) {
	steps, texts := r.IntN(2), temporaltest.Texts
	a, b := texts[r.IntN(len(texts))], texts[r.IntN(len(texts))]
	name := strings.Repeat("knows.", steps) + "when"
	is := func(value any, op, text string) truth {
		return map[any]truth{true: yes, false: no}[temporaltest.Compare(value, op, text)]
	}
	some := func(test func(any) truth) func(*person) truth {
		return func(p *person) truth {
			found := unknown
			for _, value := range p.whens(steps) {
				if result := test(value); result != unknown && found != yes {
					found = result
				}
			}
			return found
		}
	}
	if r.IntN(4) == 0 {
		return name + ":" + a + ".." + b, some(func(v any) truth { return min(is(v, ">=", a), is(v, "<=", b)) })
	}
	op := []string{"=", "=", "<", "<=", ">", ">="}[r.IntN(6)]
	return name + op + a, some(func(v any) truth { return is(v, op, a) })
}

func randomTest(r *rand.Rand) (string, func(*person) truth) {
	if r.IntN(3) == 0 {
		return randomTemporalTest(r)
	}
	steps, field, n := r.IntN(3), []string{"a", "b"}[r.IntN(2)], r.IntN(4)
	name := strings.Repeat("knows.", steps) + field
	some := func(test func(int) bool) func(*person) truth {
		return func(p *person) truth {
			if values := p.values(steps, field); len(values) > 0 {
				return truthOf(slices.ContainsFunc(values, test))
			}
			return unknown
		}
	}
	equal := some(func(v int) bool { return v == n })
	switch r.IntN(5) {
	case 0:
		return "has:" + name, func(p *person) truth { return truthOf(len(p.values(steps, field)) > 0) }
	case 1:
		return fmt.Sprintf("%s!=%d", name, n), func(p *person) truth { return -equal(p) }
	case 2:
		return fmt.Sprintf("%s<%d", name, n), some(func(v int) bool { return v < n })
	case 3:
		return fmt.Sprintf("%s:%d..%d", name, n, n+1), some(func(v int) bool { return v == n || v == n+1 })
	}
	return fmt.Sprintf("%s:%d", name, n), equal
}

// TestRandomSearches runs its last third under a guard.
func TestRandomSearches(t *testing.T) {
	open, guarded := newDialect(t, search.Options{AllowList: listed}), guardedDialect(t)
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		r := rand.New(rand.NewPCG(*seed, 2))
		people, create := randomGraph(r)
		tx := s.Begin(t)
		tx.Run(create, nil)
		for id, when := range tx.Run("MATCH (p:Person) RETURN p.when ORDER BY p.id", nil).Column(0) {
			people[id].when = when
		}
		d := open
		for i := range *searches {
			if i == *searches*2/3 {
				d = guarded
				for _, p := range people {
					p.knows = p.ours
				}
			}
			condition, holds := randomCondition(r, 3)
			var got, want []int64
			for id, p := range people {
				if holds(p) == yes && (d == open || !p.foreign) {
					want = append(want, int64(id))
				}
			}
			statement := translate(t, d, "person sort:id "+condition)
			result := tx.Run(statement.Cypher, statement.Params)
			for _, row := range result.Column(0) {
				got = append(got, row.(map[string]any)["id"].(int64))
			}
			if !slices.Equal(got, want) || len(result.Deprecations()) > 0 {
				t.Errorf("%s\n%s\ngot %v, want %v %v", condition, statement.Cypher, got, want, result.Deprecations())
			}
		}
	})
}
