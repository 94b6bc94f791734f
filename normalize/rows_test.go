package normalize_test

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/internal/tck"
)

var every = flag.Int("every", 40, "run one in so many TCK scenarios and random queries on the servers")

const graph = `CREATE (a:P:Q {a: 1, b: 2, s: 'ab'})-[:R {w: 1}]->(b:P {a: 2, b: 1})-[:R {w: 2}]->(c:P {a: 3, b: 2, s: 'c'}),
	(a)-[:S {w: 3}]->(c), (d {b: 1})-[:S {w: 4}]->(b), ({a: 1})`

// outcome runs a query after its set-up, and describes its columns, rows and writes.
// It forgets the order of rows unless ordered, and of lists if loose.
type outcome struct {
	setup          []string
	ordered, loose bool
}

func (o outcome) of(t *testing.T, s *neotest.Server, query string, params map[string]any) (string, error) {
	t.Helper()
	tx := s.Begin(t)
	defer tx.Rollback()
	for _, setup := range o.setup {
		if _, err := tx.Try(setup, nil); err != nil {
			return "", err
		}
	}
	result, err := tx.Try(query, params)
	if err != nil {
		return "", err
	}
	rows := make([]string, len(result.Rows))
	for i, row := range result.Rows {
		rows[i] = strings.Join(o.each(row), " | ")
	}
	if !o.ordered {
		slices.Sort(rows)
	}
	c := result.Summary.Counters()
	writes := []int{
		c.NodesCreated(), c.NodesDeleted(), c.RelationshipsCreated(), c.RelationshipsDeleted(),
		c.LabelsAdded(), c.LabelsRemoved(), c.PropertiesSet(),
	}
	return fmt.Sprintf("%q %q %v", result.Columns, rows, writes), nil
}

func (o outcome) each(values []any) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = o.describe(v)
	}
	return texts
}

// describe leaves out ids, which differ between transactions.
func (o outcome) describe(value any) string {
	switch v := value.(type) {
	case neo4j.Node:
		return fmt.Sprint(slices.Sorted(slices.Values(v.Labels)), o.describe(v.Props))
	case neo4j.Relationship:
		return v.Type + o.describe(v.Props)
	case neo4j.Path:
		var b strings.Builder
		for _, n := range v.Nodes {
			b.WriteString(o.describe(n))
		}
		for _, r := range v.Relationships {
			b.WriteString(o.describe(r))
		}
		return b.String()
	case []any:
		items := o.each(v)
		if o.loose {
			slices.Sort(items)
		}
		return fmt.Sprint(items)
	case map[string]any:
		var entries []string
		for _, key := range slices.Sorted(maps.Keys(v)) {
			entries = append(entries, key+":"+o.describe(v[key]))
		}
		return fmt.Sprint(entries)
	}
	return fmt.Sprintf("%T(%[1]v)", value)
}

// kept returns the outcome of a query, and checks that its canonical form has the same.
func (o outcome) kept(t *testing.T, s *neotest.Server, query sample) (string, error) {
	t.Helper()
	want, err := o.of(t, s, query.text, query.params)
	if err != nil {
		return "", err
	}
	form := query.canonical(t)
	if got, err := o.of(t, s, form, nil); got != want {
		t.Errorf("%s\ngives %s\n%s\ngives %s %v", query.text, want, form, got, err)
	}
	return want, nil
}

func TestPairsOnServers(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		for name, same := range map[string]bool{"same.txt": true, "different.txt": false} {
			for _, samples := range paragraphs(t, name) {
				if strings.HasPrefix(samples[0].text, "CYPHER 25") && s.Target != frontends.Cypher25 {
					continue
				}
				var outcomes []string
				for _, query := range samples {
					got, err := outcome{setup: []string{graph}}.kept(t, s, query)
					if err != nil {
						t.Errorf("%s: %v", query.text, err)
					}
					outcomes = append(outcomes, got)
				}
				if len(slices.Compact(slices.Clone(outcomes))) == 1 != same {
					t.Errorf("%s: %s\n%s", name, samples[0].text, strings.Join(outcomes, "\n"))
				}
			}
		}
	})
}

func TestTCKRowsAreKept(t *testing.T) {
	scenarios := tck.Scenarios(t)
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		compared := 0
		for i, scenario := range scenarios {
			if i%*every != 0 || scenario.Result == nil || scenario.Params != nil {
				continue
			}
			o := outcome{setup: scenario.Setup, ordered: scenario.Result.Ordered, loose: scenario.Result.UnorderedLists}
			// The server refuses a few, such as those with procedures that the TCK makes up.
			if _, err := o.kept(t, s, sample{text: scenario.Query}); err == nil {
				compared++
			}
		}
		if t.Logf("compared %d", compared); compared < len(scenarios) / *every / 2 {
			t.Error("too few ran")
		}
	})
}

func TestRandomRowsAreKept(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		for seed := 0; seed < randomQueries(); seed += *every {
			query := sample{text: spell(uint64(seed), 0)}
			if _, err := (outcome{setup: []string{graph}}).kept(t, s, query); err != nil {
				t.Errorf("%s: %v", query.text, err)
			}
		}
	})
}
