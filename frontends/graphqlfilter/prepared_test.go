package graphqlfilter_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
)

func prepare(t testing.TB, d *graphqlfilter.Dialect, request frontends.Request) *graphqlfilter.Prepared {
	t.Helper()
	p, err := d.Prepare(request)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func describe(translation *frontends.Translation, err error) string {
	if err != nil {
		return err.Error()
	}
	var text strings.Builder
	for _, s := range translation.Statements {
		fmt.Fprintf(&text, "%s %d %s %#v\n", s.Name, s.Shape, s.Cypher, s.Params)
	}
	return text.String() + translation.Warnings.Error()
}

// The variables here come in few shapes, so that most requests are served from what an
// earlier one left, and in enough of them to fill the cache.
func TestPreparedAgreesWithTranslate(t *testing.T) {
	d := newDialect(t, read(t, "testdata/studio.graphql"), graphqlfilter.Options{MaxFirst: 5})
	request := frontends.Request{Text: `query($f: _FilmStarFilter, $n: Int, $order: [_FilmStarOrdering], $more: Boolean = false, $name: String) {
		FilmStar(filter: $f, first: $n, orderBy: $order) { id films(offset: $n, filter: {title_in: ["x"], title: $name}) @include(if: $more) { id } } }`}
	p := prepare(t, d, request)
	var wg sync.WaitGroup
	for stream := range uint64(4) {
		wg.Go(func() {
			g, request := newGenerator(stream), request
			for range 8 * *filters {
				request.Variables = map[string]any{}
				for name, value := range map[string]any{
					"f": g.filter("FilmStar", g.IntN(2)).plain(), "n": g.IntN(9) - 2, "more": g.IntN(2) == 0,
					"order": pick[any](g.Rand, "age_asc", "age_desc", []any{"id_asc", "age_asc"}), "name": pick[any](g.Rand, "a", "b", nil),
				} {
					if g.IntN(2) == 0 {
						request.Variables[name] = value
					}
				}
				if diff := cmp.Diff(describe(d.Translate(request)), describe(p.Translate(request.Variables))); diff != "" {
					t.Errorf("%v:\n%s", request.Variables, diff)
					return
				}
			}
		})
	}
	wg.Wait()
	if size := p.KeptBytes(); size == 0 || size > graphqlfilter.CacheBytes {
		t.Errorf("it keeps %d bytes", size)
	}
}

func TestPreparedSharesNoParameters(t *testing.T) {
	p := prepare(t, studio(t), frontends.Request{Text: `{ Studio(filter: {name_in: ["a"]}) { id } }`})
	for range 2 {
		translation, err := p.Translate(nil)
		if err != nil {
			t.Fatal(err)
		}
		list := translation.Statements[0].Params["name_in"].([]any)
		if list[0] != "a" {
			t.Errorf("got %v", list)
		}
		list[0] = "changed"
	}
}

func TestUnknownTarget(t *testing.T) {
	checkRefused(t, studio(t), frontends.Request{Text: "{ Studio { id } }", Target: "neo4j4"}, `no target "neo4j4"`)
}

var benchmarkRequest = frontends.Request{
	Text: `query($filter: _FilmStarFilter) { FilmStar(filter: $filter) { first_name studio { name } } }`,
	Variables: map[string]any{"filter": map[string]any{
		"first_name": "Ann", "age_gte": int64(18), "films_some": map[string]any{"title_starts_with": "The"},
	}},
}

// benchmark reports the time of one translation, over all the requests.
func benchmark(b *testing.B, d *graphqlfilter.Dialect, requests ...frontends.Request) {
	var prepared []*graphqlfilter.Prepared
	for _, request := range requests {
		prepared = append(prepared, prepare(b, d, request))
	}
	run := func(name string, one func(i int) (*frontends.Translation, error)) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if _, err := one(i % len(requests)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("text", func(i int) (*frontends.Translation, error) { return d.Translate(requests[i]) })
	run("prepared", func(i int) (*frontends.Translation, error) { return prepared[i].Translate(requests[i].Variables) })
}

func BenchmarkRequest(b *testing.B) { benchmark(b, studio(b), benchmarkRequest) }

func BenchmarkSuite(b *testing.B) {
	schema, requests := suiteRequests(b)
	benchmark(b, newDialect(b, schema, graphqlfilter.Options{}), requests...)
}
