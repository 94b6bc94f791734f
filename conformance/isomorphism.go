package conformance

import (
	"fmt"
	"slices"
	"strings"
)

// isomorphic reports whether the nodes of two graphs can be paired so that every
// relationship agrees. Nodes are colored by their text and then by their neighbors'
// colors; where that leaves a choice, each pairing is tried. The search can take
// exponential time, so it has a budget, and decided is false if that runs out.
func isomorphic(a, b *graph) (same, decided bool) {
	m := &matcher{half: len(a.nodes), budget: 5_000_000}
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
	half   int
	edges  []element
	budget int
}

func (m *matcher) match(colors []int) bool {
	colors, count := m.refine(colors)
	left, right := slices.Sorted(slices.Values(colors[:m.half])), slices.Sorted(slices.Values(colors[m.half:]))
	if m.budget <= 0 || !slices.Equal(left, right) {
		return false
	}
	for i := 1; i < len(left); i++ {
		if left[i] == left[i-1] {
			return m.choose(colors, left[i], count)
		}
	}
	return true
}

// choose pairs one node of a shared color with each candidate in turn.
func (m *matcher) choose(colors []int, shared, fresh int) bool {
	colors[slices.Index(colors, shared)] = fresh
	for i := m.half; i < len(colors) && m.budget > 0; i++ {
		if colors[i] != shared {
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
