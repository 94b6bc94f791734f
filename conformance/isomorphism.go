package conformance

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// isomorphic reports whether the nodes of two graphs can be paired so that every
// relationship agrees. Nodes are colored by their text and then by their neighbors'
// colors; where that leaves a choice, each pairing is tried. The search can take
// exponential time, so it has a budget, and decided is false if that runs out.
//
// The texts may hide the properties for which a has wildcards, so each pair must also fit.
func isomorphic(a, b *graph) (same, decided bool) {
	m := &matcher{half: len(a.nodes), nodes: slices.Concat(a.nodes, b.nodes), budget: 5_000_000}
	var texts []string
	for _, g := range []*graph{a, b} {
		for _, e := range g.edges {
			e.from, e.to = e.from+len(texts), e.to+len(texts)
			m.edges = append(m.edges, e)
		}
		for _, n := range g.nodes {
			texts = append(texts, n.text)
		}
	}
	colors, _ := number(texts)
	same = m.match(colors)
	return same, same || m.budget > 0
}

// A matcher holds both graphs as one; the nodes of the second start at half.
type matcher struct {
	half         int
	nodes, edges []element
	budget       int
}

func (m *matcher) match(colors []int) bool {
	colors, count := m.refine(colors)
	left, right := slices.Sorted(slices.Values(colors[:m.half])), slices.Sorted(slices.Values(colors[m.half:]))
	if m.budget <= 0 || !slices.Equal(left, right) {
		return false
	}
	if !m.nodesFit(colors) {
		return false
	}
	for i := 1; i < len(left); i++ {
		if left[i] == left[i-1] {
			return m.choose(colors, left[i], count)
		}
	}
	return m.edgesFit(colors)
}

// nodesFit reports whether the nodes of each color can be paired.
func (m *matcher) nodesFit(colors []int) bool {
	groups := map[int]group{}
	for i, n := range m.nodes {
		groups[colors[i]] = groups[colors[i]].with(n, i < m.half)
	}
	return !slices.ContainsFunc(slices.Collect(maps.Values(groups)), m.clashes)
}

// edgesFit does the same for the relationships between each two nodes, once each node
// has a color of its own.
func (m *matcher) edgesFit(colors []int) bool {
	groups := map[[2]int]group{}
	for _, e := range m.edges {
		ends := [2]int{colors[e.from], colors[e.to]}
		groups[ends] = groups[ends].with(e, e.from < m.half)
	}
	return !slices.ContainsFunc(slices.Collect(maps.Values(groups)), m.clashes)
}

// A group is elements of the two graphs that must be paired among themselves.
type group struct{ want, got []element }

func (g group) with(e element, expected bool) group {
	if expected {
		return group{append(g.want, e), g.got}
	}
	return group{g.want, append(g.got, e)}
}

func (m *matcher) clashes(g group) bool {
	return len(g.want) != len(g.got) || !canPair(len(g.want), func(i, j int) bool {
		m.budget--
		return g.want[i].fits(g.got[j])
	})
}

// choose pairs one node of a shared color with each candidate in turn.
func (m *matcher) choose(colors []int, shared, fresh int) bool {
	chosen := slices.Index(colors, shared)
	colors[chosen] = fresh
	for i := m.half; i < len(colors) && m.budget > 0; i++ {
		if colors[i] != shared || !m.nodes[chosen].fits(m.nodes[i]) {
			continue
		}
		if colors[i] = fresh; m.match(colors) {
			return true
		}
		colors[i] = shared
	}
	return false
}

// refine splits colors by their neighbors, until none splits.
func (m *matcher) refine(colors []int) (_ []int, count int) {
	for before := -1; count > before && m.budget > 0; m.budget -= len(colors) + len(m.edges) {
		around := make([][]string, len(colors))
		for _, e := range m.edges {
			around[e.from] = append(around[e.from], fmt.Sprintf("%s>%d", e.text, colors[e.to]))
			around[e.to] = append(around[e.to], fmt.Sprintf("%s<%d", e.text, colors[e.from]))
		}
		signatures := make([]string, len(colors))
		for i, list := range around {
			slices.Sort(list)
			signatures[i] = fmt.Sprintf("%d\n%s", colors[i], strings.Join(list, "\n"))
		}
		before = count
		colors, count = number(signatures)
	}
	return colors, count
}

// number gives equal texts equal numbers, from 0 up to count.
func number(texts []string) (numbers []int, count int) {
	known := map[string]int{}
	for _, text := range texts {
		if _, ok := known[text]; !ok {
			known[text] = len(known)
		}
		numbers = append(numbers, known[text])
	}
	return numbers, len(known)
}
