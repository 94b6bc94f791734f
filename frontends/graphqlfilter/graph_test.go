package graphqlfilter_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

// This file describes testdata/studio.graphql once more, and makes graphs for it. It
// takes nothing from the package under test, so that a mistake there cannot cancel out.

type kind int

const (
	text kind = iota
	integer
	float
	boolean
	enum
	date
	dateTime
	point
	neighbor // nodes, over a relationship
	edge     // relationships
	twoWay
	end // the node beyond a relationship
)

type field struct {
	name     string
	kind     kind
	list     bool
	relation string
	incoming bool
	target   string
}

var studioTypes = map[string][]field{
	"FilmStar": {
		{name: "first_name"}, {name: "age", kind: integer}, {name: "rating", kind: float}, {name: "logged_in", kind: boolean},
		{name: "_private"}, {name: "mood", kind: enum}, {name: "born", kind: date}, {name: "home", kind: point},
		{name: "tags", list: true}, {name: "scores", kind: integer, list: true},
		{"studio", neighbor, false, "SIGNED_TO", false, "Studio"},
		{"films", neighbor, true, "ACTED_IN", false, "FeatureFilm"},
		{"mentors", neighbor, true, "MENTORS", true, "FilmStar"},
		{"reviews", edge, true, "REVIEWED", false, "review of"},
		{"rivals", twoWay, true, "RIVALS", false, "rivalry"},
	},
	"Studio": {
		{name: "name"}, {name: "is_not", kind: boolean}, {name: "opened", kind: dateTime},
		{"stars", neighbor, true, "SIGNED_TO", true, "FilmStar"},
		{"partners", twoWay, true, "PARTNERS", false, "partnership"},
	},
	"FeatureFilm": {
		{name: "title"}, {name: "year", kind: integer},
		{"cast", neighbor, true, "ACTED_IN", true, "FilmStar"},
		{"reviews", edge, true, "REVIEWED", true, "review by"},
	},
	"review of":   {{name: "marks", kind: integer}, {name: "written", kind: dateTime}, {name: "FeatureFilm", kind: end, target: "FeatureFilm"}},
	"review by":   {{name: "marks", kind: integer}, {name: "written", kind: dateTime}, {name: "FilmStar", kind: end, target: "FilmStar"}},
	"rivalry":     {{name: "heat", kind: integer}, {name: "FilmStar", kind: end, target: "FilmStar"}},
	"partnership": {{name: "share", kind: float}, {name: "signed", kind: date}, {name: "Studio", kind: end, target: "Studio"}},
}

var studioLabels = []string{"FilmStar", "Studio", "FeatureFilm"}

type (
	word string // a value of an enum
	xy   [2]int64
)

// A thing is a node or a relationship.
type thing struct {
	label      string
	id         string
	properties map[string]any
	from, to   *thing
	foreign    bool // it is another tenant's
}

type graph struct{ nodes, relationships []*thing }

// ours returns the graph as it is to a request under tenantGuard.
func (g *graph) ours() *graph {
	hidden := func(t *thing) bool { return t.foreign || t.from != nil && (t.from.foreign || t.to.foreign) }
	return &graph{slices.DeleteFunc(slices.Clone(g.nodes), hidden), slices.DeleteFunc(slices.Clone(g.relationships), hidden)}
}

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

// randomValue draws from few values, so that conditions often hold.
func randomValue(r *rand.Rand, k kind) any {
	switch k {
	case text:
		return pick(r, "", "an", "Ann", "anna", "Émile", "émile")
	case integer:
		return r.Int64N(4)
	case float:
		return pick(r, 0, 0.5, 1.0)
	case boolean:
		return r.IntN(2) == 0
	case enum:
		return pick[word](r, "CALM", "TENSE", "MERRY")
	case point:
		return xy{3 * r.Int64N(2), 4 * r.Int64N(2)}
	}
	return time.Date(2020+r.IntN(2), time.Month(1+r.IntN(2)), 1, 0, 0, 0, 0, time.UTC)
}

func randomProperties(r *rand.Rand, fields []field) map[string]any {
	properties := map[string]any{}
	for _, f := range fields {
		switch {
		case f.kind >= neighbor, r.IntN(5) == 0:
		case f.list:
			properties[f.name] = times(r.IntN(3), func() any { return randomValue(r, f.kind) })
		default:
			properties[f.name] = randomValue(r, f.kind)
		}
	}
	return properties
}

func times[T any](n int, one func() T) []T {
	list := make([]T, n)
	for i := range list {
		list[i] = one()
	}
	return list
}

// randomGraph returns a graph with missing properties, lonely nodes, loops, parallel
// relationships and two tenants, and the Cypher that creates it.
func randomGraph(r *rand.Rand) (*graph, string) {
	g, byLabel := &graph{}, map[string][]*thing{}
	var patterns []string
	for _, label := range studioLabels {
		for range 12 {
			n := &thing{label: label, id: fmt.Sprint("n", len(g.nodes)), properties: randomProperties(r, studioTypes[label]), foreign: r.IntN(8) == 0}
			n.properties["id"] = n.id
			g.nodes, byLabel[label] = append(g.nodes, n), append(byLabel[label], n)
			patterns = append(patterns, fmt.Sprintf("(%s:%s %s)", n.id, label, propertiesText(n, label)))
		}
	}
	for _, kind := range [][4]string{
		{"FilmStar", "SIGNED_TO", "Studio"}, {"FilmStar", "ACTED_IN", "FeatureFilm"}, {"FilmStar", "MENTORS", "FilmStar"},
		{"FilmStar", "REVIEWED", "FeatureFilm", "review of"}, {"FilmStar", "RIVALS", "FilmStar", "rivalry"}, {"Studio", "PARTNERS", "Studio", "partnership"},
	} {
		for i := range 16 {
			e := &thing{label: kind[1], from: pick(r, byLabel[kind[0]][1:]...), to: pick(r, byLabel[kind[2]][1:]...), properties: randomProperties(r, studioTypes[kind[3]]), foreign: r.IntN(8) == 0}
			if i == 0 && kind[0] == kind[2] {
				e.to = e.from
			} else if i == 2 {
				e.from, e.to = g.relationships[len(g.relationships)-1].from, g.relationships[len(g.relationships)-1].to
			}
			g.relationships = append(g.relationships, e)
			patterns = append(patterns, fmt.Sprintf("(%s)-[:%s %s]->(%s)", e.from.id, e.label, propertiesText(e, kind[3]), e.to.id))
		}
	}
	return g, "CREATE " + strings.Join(patterns, ", ")
}

func propertiesText(t *thing, typeName string) string {
	entries := []string{fmt.Sprint("foreign: ", t.foreign)}
	for _, f := range append([]field{{name: "id"}}, studioTypes[typeName]...) {
		switch v := t.properties[f.name].(type) {
		case nil:
		case word:
			entries = append(entries, fmt.Sprintf("%s: %q", f.name, v))
		case xy:
			entries = append(entries, fmt.Sprintf("%s: point({x: %d, y: %d})", f.name, v[0], v[1]))
		case time.Time:
			entries = append(entries, fmt.Sprintf("%s: %s(%q)", f.name, map[kind]string{date: "date", dateTime: "datetime"}[f.kind], formatted(v, f.kind)))
		default:
			entries = append(entries, f.name+": "+literal(v))
		}
	}
	return "{" + strings.Join(entries, ", ") + "}"
}

func formatted(t time.Time, k kind) string {
	if k == date {
		return t.Format(time.DateOnly)
	}
	return t.Format(time.RFC3339)
}
