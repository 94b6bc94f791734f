package normalize

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/scope"
)

// settle returns the tied patterns that are to be reversed.
//
// The ends of (a)--(b) differ only in what the rest of the query does with a and b.
// Their names cannot decide, as those are about to follow from the decision, and nor
// can the order of operands, which follows from the names. So each variable gets a
// colour: a hash of the places where it stands, blind to names and to order that
// does not matter. Each round colours them anew from the colours around them, and a
// pattern is settled once its two readings hash differently.
//
// A hash picks between two forms of one meaning, so no clash can make a wrong query.
func settle(root ast.Node, info *scope.Info, tied map[*ast.Pattern]bool) []*ast.Pattern {
	g := graph{info: info, tied: tied, variables: map[*scope.Symbol]int{}}
	size := 0
	for range ast.Preorder(root) {
		size++
	}
	g.vertices = make([]vertex, 0, size+size/8)
	g.add(root)
	colours, left := 0, len(tied)
	for round := 0; left > 0 && round < maxRounds; round++ {
		g.hashUp()
		settled := g.settleUneven()
		before := colours
		if colours = g.recolour(); settled == 0 && colours == before {
			settled = g.settleFirst()
		}
		left -= settled
	}
	return g.reversed
}

// maxRounds keeps the work linear. What is still tied then stays as it was written.
const maxRounds = 32

// A graph is a tree in which a tied pattern has both its readings.
type graph struct {
	info      *scope.Info
	tied      map[*ast.Pattern]bool
	vertices  []vertex // each after its children
	variables map[*scope.Symbol]int
	colours   []uint64
	ties      []tie
	reversed  []*ast.Pattern
	previous  int // 1 + the index of the latest tie whose variables are in scope
}

type vertex struct {
	label     uint64
	children  []int
	unordered bool
	variable  int // 1 + its index in colours, or 0

	hash    uint64 // of what is below
	context uint64 // of what is around; 0 in a reading that was given up
}

// A tie is a vertex with two children, the readings, until it is settled for one.
type tie struct {
	pattern  *ast.Pattern
	vertex   int
	previous int
}

func (g *graph) vertex(v vertex) int {
	g.vertices = append(g.vertices, v)
	return len(g.vertices) - 1
}

func (g *graph) add(n ast.Node) int {
	switch n := n.(type) {
	case *ast.Variable:
		if s := g.info.SymbolOf(n); s != nil && !s.Fixed {
			if g.variables[s] == 0 {
				g.colours = append(g.colours, 0)
				g.variables[s] = len(g.colours)
			}
			return g.vertex(vertex{variable: g.variables[s]})
		}
	case *ast.Pattern:
		if g.tied[n] {
			return g.addTie(n)
		}
	}
	if bindsVariables(n) || is[*ast.PatternExpr](n) {
		defer func(previous int) { g.previous = previous }(g.previous)
	}
	v := vertex{label: label(n), unordered: isUnordered(n)}
	for child := range ast.Children(n) {
		v.children = append(v.children, g.add(child))
	}
	return g.vertex(v)
}

func isUnordered(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Logical, *ast.LabelAnd, *ast.LabelOr, *ast.LabelChange, *ast.Map, *ast.MapProjection:
		return true
	case *ast.Comparison:
		return mirrorable(n) != nil && mirrored[n.Ops[0]] == n.Ops[0]
	}
	return false
}

func (g *graph) addTie(p *ast.Pattern) int {
	i := len(g.ties)
	g.ties = append(g.ties, tie{pattern: p, previous: g.previous})
	g.previous = i + 1
	forwards, backwards := g.addReadings(p)
	v := g.vertex(vertex{children: []int{forwards, backwards}, unordered: true})
	g.ties[i].vertex = v
	return v
}

// addReadings adds p as read from each end. The two share all but their order.
func (g *graph) addReadings(p *ast.Pattern) (forwards, backwards int) {
	var there, back []int
	for _, element := range p.Elements {
		var f, b int
		switch e := element.(type) {
		case *ast.PathGroup:
			f, b = g.addReadings(e.Pattern)
			rest := g.add(&ast.PathGroup{Where: e.Where, Repeat: e.Repeat})
			f, b = g.vertex(vertex{children: []int{f, rest}}), g.vertex(vertex{children: []int{b, rest}})
		case *ast.RelationshipPattern:
			rel := *e
			rel.Direction = ast.Undirected
			body := g.add(&rel)
			f = g.vertex(vertex{label: hashOf(string(e.Direction)), children: []int{body}})
			b = g.vertex(vertex{label: hashOf(string(opposite[e.Direction])), children: []int{body}})
		default:
			f = g.add(e)
			b = f
		}
		there, back = append(there, f), append(back, b)
	}
	slices.Reverse(back)
	return g.vertex(vertex{children: there}), g.vertex(vertex{children: back})
}

// role is the part that the child at index i plays.
func (v *vertex) role(i int) uint64 {
	if v.unordered {
		return 0
	}
	return uint64(i) + 1 //nolint:gosec // an index is not negative
}

func (g *graph) hashUp() {
	for i := range g.vertices {
		v := &g.vertices[i]
		var sum uint64
		if v.variable != 0 {
			sum = g.colours[v.variable-1]
		}
		for j, child := range v.children {
			sum += mix(v.role(j), g.vertices[child].hash)
		}
		v.hash, v.context = mix(v.label, sum), 0
	}
}

// recolour returns the number of different colours.
func (g *graph) recolour() int {
	g.vertices[len(g.vertices)-1].context = 1
	for i := range slices.Backward(g.vertices) {
		v := &g.vertices[i]
		if v.context == 0 {
			continue
		}
		here := mix(v.context, v.hash)
		if v.variable != 0 {
			g.colours[v.variable-1] += here
		}
		for j, child := range v.children {
			g.vertices[child].context += mix(here, v.role(j))
		}
	}
	return len(slices.Compact(slices.Sorted(slices.Values(g.colours))))
}

// settleUneven settles each tie whose readings now differ.
func (g *graph) settleUneven() (settled int) {
	for _, t := range g.ties {
		v := &g.vertices[t.vertex]
		if len(v.children) == 1 {
			continue
		}
		forwards, backwards := g.vertices[v.children[0]].hash, g.vertices[v.children[1]].hash
		if forwards < backwards {
			v.children, settled = v.children[:1], settled+1
		} else if backwards < forwards {
			v.children, settled = v.children[1:], settled+1
			g.reversed = append(g.reversed, t.pattern)
		}
	}
	return settled
}

// settleFirst keeps as written each tie that follows no open one. Its ends are alike,
// so either will do, but the ties after it may hang on the choice.
func (g *graph) settleFirst() (settled int) {
	waiting := make([]bool, len(g.ties)+1) // whether that tie, or one before it, was open
	for i, t := range g.ties {
		v := &g.vertices[t.vertex]
		open := len(v.children) > 1
		if open && !waiting[t.previous] {
			v.children, settled = v.children[:1], settled+1
		}
		waiting[i+1] = open || waiting[t.previous]
	}
	return settled
}

func label(n ast.Node) uint64 { return mix(hashOf(typeName(n)), hashOf(ownFields(n))) }

// hashOf and mix have no seed, so that a canonical form is the same in every run.
func hashOf(s string) (hash uint64) {
	for i := range len(s) {
		hash = mix(hash, uint64(s[i]))
	}
	return hash
}

func mix(a, b uint64) uint64 {
	const odd = 0x9E3779B97F4A7C15 // 2^64 over the golden ratio
	h := (a + 1) * odd
	h = (h ^ h>>32 ^ b) * odd
	h = (h ^ h>>29) * odd
	return h ^ h>>32
}
