package graphqlfilter_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A key is one key of a random filter. It has a value, or filters, or else is null.
type key struct {
	field   field // with no name for AND, OR and NOT
	suffix  string
	value   any
	filters []filter
}

type filter []key

func (k key) isNull() bool { return k.value == nil && k.filters == nil }

func (k key) isList() bool {
	return k.suffix == "AND" || k.suffix == "OR" || strings.HasSuffix(k.suffix, "_in")
}

func (f filter) plain() map[string]any {
	object := map[string]any{}
	for _, k := range f {
		value := k.value
		if k.filters != nil {
			list := make([]any, len(k.filters))
			for i, inner := range k.filters {
				list[i] = inner.plain()
			}
			if value = list; !k.isList() {
				value = list[0]
			}
		}
		object[k.field.name+k.suffix] = value
	}
	return object
}

// literal writes a value in GraphQL.
func literal(value any) string {
	var parts []string
	switch v := value.(type) {
	case nil:
		return "null"
	case string:
		return strconv.Quote(v)
	case float64:
		return strconv.FormatFloat(v, 'f', 1, 64)
	case []any:
		for _, item := range v {
			parts = append(parts, literal(item))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case map[string]any:
		for _, name := range slices.Sorted(maps.Keys(v)) {
			parts = append(parts, name+": "+literal(v[name]))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return fmt.Sprint(value)
}

// A generator makes filters and selections for testdata/studio.graphql.
type generator struct {
	*rand.Rand
	// suiteOnly keeps to the features that the original's suites show.
	suiteOnly bool
	// nothingEmpty leaves out the empty objects and lists that the original cannot print.
	nothingEmpty bool
}

func newGenerator(stream uint64) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(*seed, stream))}
}

// count is mostly 1 or 2.
func (g *generator) count() int {
	if !g.nothingEmpty && g.IntN(12) == 0 {
		return 0
	}
	return pick(g.Rand, 1, 1, 1, 2, 2)
}

func (g *generator) filter(typeName string, depth int) filter {
	f := filter{}
	for range g.count() {
		k := g.key(typeName, depth)
		if !slices.ContainsFunc(f, func(other key) bool { return other.field.name+other.suffix == k.field.name+k.suffix }) {
			f = append(f, k)
		}
	}
	return f
}

func (g *generator) suffix(shown, added []string) string {
	if g.suiteOnly {
		added = nil
	}
	return pick(g.Rand, append(slices.Clip(shown), added...)...)
}

func (g *generator) key(typeName string, depth int) key {
	if depth > 0 && g.IntN(4) == 0 {
		return g.withFilters(key{suffix: g.suffix([]string{"AND", "OR", "OR"}, []string{"NOT", "NOT"})}, func() filter { return g.filter(typeName, depth-1) })
	}
	related := depth > 0 && g.IntN(3) > 0
	f := pick(g.Rand, slices.DeleteFunc(slices.Clone(studioTypes[typeName]), func(f field) bool {
		return (f.kind >= neighbor) != related || g.suiteOnly && f.list && !related
	})...)
	switch {
	case f.kind == end:
		return key{field: f, filters: []filter{g.filter(f.target, depth-1)}}
	case g.IntN(10) == 0:
		return key{field: f, suffix: pick(g.Rand, "", "_not")}
	case related:
		return g.relatedKey(f, depth-1)
	}
	return g.valueKey(f)
}

func (g *generator) withFilters(k key, one func() filter) key {
	if k.filters = []filter{one()}; k.isList() {
		k.filters = times(g.count(), one)
	}
	return k
}

func (g *generator) relatedKey(f field, depth int) key {
	suffixes := []string{"", "_not", "_in", "_not_in"}
	if f.list {
		suffixes = append(suffixes, "_some", "_none", "_single", "_every")
	}
	k := key{field: f, suffix: g.suffix(suffixes, []string{pick(g.Rand, "_count", "_count_not", "_count_lt", "_count_lte", "_count_gt", "_count_gte")})}
	if strings.HasPrefix(k.suffix, "_count") {
		k.value = g.Int64N(3)
		return k
	}
	if f.kind != twoWay {
		return g.withFilters(k, func() filter { return g.filter(f.target, depth) })
	}
	return g.withFilters(k, func() filter {
		sides, first := filter{}, g.IntN(2)
		for i := range g.count() {
			side := key{field: sideOf(f, (first+i)%2 == 0)}
			if k.suffix != "" || g.IntN(5) > 0 {
				side.filters = []filter{g.filter(f.target, depth)}
			}
			sides = append(sides, side)
		}
		return sides
	})
}

func sideOf(f field, incoming bool) field {
	return field{map[bool]string{true: "from", false: "to"}[incoming], edge, true, f.relation, incoming, f.target}
}

var (
	equalities = []string{"", "_not", "_in", "_not_in"}
	ranges     = slices.Concat(equalities, []string{"_lt", "_lte", "_gt", "_gte"})
	suffixes   = map[kind][]string{
		text:    slices.Concat(equalities, []string{"_contains", "_not_contains", "_starts_with", "_not_starts_with", "_ends_with", "_not_ends_with"}),
		integer: ranges, float: ranges, date: ranges, dateTime: ranges,
		boolean: {"", "_not"},
		enum:    equalities,
		point:   {"", "_not", "_distance", "_distance_lt", "_distance_lte", "_distance_gt", "_distance_gte"},
	}
)

func (g *generator) valueKey(f field) key {
	k := key{field: f, suffix: pick(g.Rand, suffixes[f.kind]...)}
	if f.list && k.isList() {
		k.suffix = strings.TrimSuffix(k.suffix, "_in")
	}
	k.value = g.operand(k)
	if f.list || k.isList() {
		k.value = times(g.count(), func() any { return g.operand(k) })
	}
	if f.kind == text && !g.suiteOnly {
		if g.IntN(8) == 0 {
			k.suffix, k.value = "_regexp", pick(g.Rand, "an", "an.*", ".*n", "é.*")
		}
		k.suffix += pick(g.Rand, "", "", "_i")
	}
	return k
}

func (g *generator) operand(k key) any {
	switch v := randomValue(g.Rand, k.field.kind).(type) {
	case xy:
		if strings.HasPrefix(k.suffix, "_distance") {
			return map[string]any{"point": map[string]any{"x": v[0], "y": v[1]}, "distance": pick(g.Rand, 0.0, 3, 5)}
		}
		return pick(g.Rand, map[string]any{"x": v[0]}, map[string]any{"x": v[0], "y": v[1]})
	case time.Time:
		year, month := int64(v.Year()), int64(v.Month())
		return pick(g.Rand, map[string]any{"year": year}, map[string]any{"year": year, "month": month}, map[string]any{"formatted": formatted(v, k.field.kind)})
	default:
		return v
	}
}

// A selection is a random field, with what is selected from it.
type selection struct {
	field  field
	filter filter // may be nil
	below  []selection
}

func (g *generator) selection(f field, depth int) selection {
	s := selection{field: f}
	switch f.kind {
	case date, dateTime:
		s.below = []selection{{field: field{name: "year"}}, {field: field{name: "formatted"}}}[g.IntN(2):]
	case point:
		s.below = []selection{{field: field{name: "x"}}}
	case twoWay:
		for _, incoming := range pick(g.Rand, []bool{true}, []bool{false}, []bool{false, true}) {
			s.below = append(s.below, g.selection(sideOf(f, incoming), depth))
		}
	case neighbor, edge, end:
		if f.kind != end && g.IntN(3) == 0 {
			s.filter = g.filter(f.target, 2)
		}
		fields := slices.DeleteFunc(slices.Clone(studioTypes[f.target]), func(f field) bool { return depth == 0 && f.kind >= neighbor })
		for _, i := range g.Perm(len(fields))[:min(1+g.IntN(3), len(fields))] {
			s.below = append(s.below, g.selection(fields[i], depth-1))
		}
	}
	return s
}

// root returns a selection of a root field that has a filter.
func (g *generator) root(depth int) selection {
	label := pick(g.Rand, studioLabels...)
	s := g.selection(field{name: label, kind: neighbor, target: label}, depth)
	s.filter = g.filter(label, 3)
	return s
}

func (s selection) String() string {
	text := s.field.name
	if s.filter != nil {
		text += "(filter: " + literal(s.filter.plain()) + ")"
	}
	if s.below != nil {
		text += " {" + strings.Trim(fmt.Sprint(s.below), "[]") + "}"
	}
	return text
}
