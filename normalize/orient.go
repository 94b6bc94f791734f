package normalize

import (
	"slices"
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/scope"
)

// orientPatterns picks the end from which a path is written, wherever the other end
// would do as well. Arrows point right where they can. Where they cannot tell the
// ends apart, [settle] does.
//
//	(b)<-[:R]-(a)  →  (a)-[:R]->(b)
func orientPatterns(q *query) {
	info := sync.OnceValue(func() *scope.Info { return scope.Resolve(q.root) })
	tied := map[*ast.Pattern]bool{}
	for n := range ast.Preorder(q.root) {
		for _, p := range reversiblePatterns(n, info) {
			switch order := slices.Compare(arrows(nil, p, false), arrows(nil, p, true)); {
			case order > 0:
				reverse(p)
			case order == 0 && (len(p.Elements) > 1 || is[*ast.PathGroup](p.Elements[0])):
				tied[p] = true
			}
		}
	}
	if len(tied) > 0 {
		for _, p := range settle(q.root, info(), tied) {
			reverse(p)
		}
	}
}

func reversiblePatterns(n ast.Node, info func() *scope.Info) []*ast.Pattern {
	var patterns []*ast.Pattern
	writes := false
	switch n := n.(type) {
	case *ast.Match:
		patterns = slices.Clone(n.Patterns)
	case *ast.PatternExpr:
		patterns = append(patterns, n.Pattern)
	case *ast.PatternComprehension:
		patterns = append(patterns, n.Pattern)
	case *ast.Create:
		patterns, writes = slices.Clone(n.Patterns), true
	case *ast.Merge:
		patterns, writes = append(patterns, n.Pattern), true
	}
	return slices.DeleteFunc(patterns, func(p *ast.Pattern) bool { return showsOrder(p, info) || writes && writesInOrder(p) })
}

// showsOrder reports whether a query could tell from which end p was matched: by a
// path, by the list that a repeated variable is, or by which of several equally good
// paths it is given.
func showsOrder(p *ast.Pattern, info func() *scope.Info) bool {
	if p.Variable != nil || p.Selector != nil && slices.Contains(choosers, p.Selector.Kind) {
		return true
	}
	return slices.ContainsFunc(p.Elements, func(element ast.PatternElement) bool {
		switch e := element.(type) {
		case *ast.NodePattern:
			return false
		case *ast.RelationshipPattern:
			return e.Variable != nil && (e.Length != nil || e.Repeat != nil && leaks(e, info()))
		case *ast.PathGroup:
			return showsOrder(e.Pattern, info) || e.Repeat != nil && leaks(e, info())
		}
		return true
	})
}

// leaks reports whether a variable of a quantified element is read outside it, where
// it is a list.
func leaks(element ast.PatternElement, info *scope.Info) bool {
	places := map[*scope.Symbol]int{}
	var bound []*scope.Symbol
	ast.Walk(element, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Variable:
			places[info.SymbolOf(n)]++
		case *ast.NodePattern:
			bound = appendSymbol(bound, info, n.Variable)
		case *ast.RelationshipPattern:
			bound = appendSymbol(bound, info, n.Variable)
		}
		return true
	})
	return slices.ContainsFunc(bound, func(s *scope.Symbol) bool {
		return s == nil || s.Fixed || s.Starred || places[s] <= len(s.Uses)
	})
}

func appendSymbol(symbols []*scope.Symbol, info *scope.Info, v *ast.Variable) []*scope.Symbol {
	if v == nil {
		return symbols
	}
	return append(symbols, info.SymbolOf(v))
}

var choosers = []ast.SelectorKind{ast.AnyPaths, ast.AnyShortest, ast.Shortest}

// writesInOrder reports whether it matters that p is created from left to right. A
// relationship with no direction then points right, a variable's first place
// declares it, and a property may read what was created before it.
func writesInOrder(p *ast.Pattern) bool {
	bound := map[string]bool{}
	for _, element := range p.Elements {
		var v *ast.Variable
		switch e := element.(type) {
		case *ast.NodePattern:
			v = e.Variable
		case *ast.RelationshipPattern:
			if v = e.Variable; e.Direction == ast.Undirected {
				return true
			}
		}
		if v != nil {
			bound[v.Name] = true
		}
	}
	seen := map[string]bool{}
	return contains(p, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Variable:
			again := seen[n.Name] && bound[n.Name]
			seen[n.Name] = true
			return again
		case *ast.Pattern:
			return n != p
		}
		return is[*ast.Subquery](n)
	})
}

var (
	opposite  = map[ast.Direction]ast.Direction{ast.Outgoing: ast.Incoming, ast.Incoming: ast.Outgoing}
	arrowRank = map[ast.Direction]int{ast.Outgoing: 0, ast.Undirected: 1, ast.Incoming: 2}
)

// arrows appends the ranks of the directions of p, as read from one end.
func arrows(ranks []int, p *ast.Pattern, backwards bool) []int {
	elements := slices.All(p.Elements)
	if backwards {
		elements = slices.Backward(p.Elements)
	}
	for _, element := range elements {
		switch e := element.(type) {
		case *ast.RelationshipPattern:
			direction := e.Direction
			if backwards {
				direction = opposite[direction]
			}
			ranks = append(ranks, arrowRank[direction])
		case *ast.PathGroup:
			ranks = arrows(ranks, e.Pattern, backwards)
		}
	}
	return ranks
}

func reverse(p *ast.Pattern) {
	slices.Reverse(p.Elements)
	for _, element := range p.Elements {
		switch e := element.(type) {
		case *ast.RelationshipPattern:
			e.Direction = opposite[e.Direction]
		case *ast.PathGroup:
			reverse(e.Pattern)
		}
	}
}
