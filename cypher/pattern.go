package cypher

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// A Pattern is what MATCH, CREATE and MERGE take: a [NodePattern], a [Path] or a
// [SelectedPath].
type Pattern interface {
	pattern(*builder) *ast.Pattern
}

func (b *builder) pattern(p Pattern) *ast.Pattern {
	if p == nil {
		p = Path{}
	}
	return p.pattern(b)
}

func (n NodePattern) pattern(b *builder) *ast.Pattern { return ast.Path(b.node(n)) }

// To returns the path (n)-[r]->(end).
func (n NodePattern) To(r Relationship, end NodePattern) Path { return n.path().To(r, end) }

// From returns the path (n)<-[r]-(end).
func (n NodePattern) From(r Relationship, end NodePattern) Path { return n.path().From(r, end) }

// Related returns the path (n)-[r]-(end), in either direction.
func (n NodePattern) Related(r Relationship, end NodePattern) Path { return n.path().Related(r, end) }

// Through returns the path (n) (group) (end).
func (n NodePattern) Through(g PathGroup, end NodePattern) Path { return n.path().Through(g, end) }

func (n NodePattern) path() Path {
	return Path{func(b *builder) *ast.Pattern {
		const oneHop = 3
		return ast.Path(append(make([]ast.PatternElement, 0, oneHop), b.node(n))...)
	}}
}

// A Path is nodes and the relationships between them.
type Path struct{ build func(*builder) *ast.Pattern }

func (p Path) pattern(b *builder) *ast.Pattern {
	if p.build == nil {
		b.zero("pattern")
		return &ast.Pattern{}
	}
	return p.build(b)
}

// To adds -[r]->(end).
func (p Path) To(r Relationship, end NodePattern) Path { return p.hop(r, ast.Outgoing, end) }

// From adds <-[r]-(end).
func (p Path) From(r Relationship, end NodePattern) Path { return p.hop(r, ast.Incoming, end) }

// Related adds -[r]-(end), in either direction.
func (p Path) Related(r Relationship, end NodePattern) Path { return p.hop(r, ast.Undirected, end) }

func (p Path) hop(r Relationship, direction ast.Direction, end NodePattern) Path {
	if r == nil {
		return Path{}
	}
	return Path{func(b *builder) *ast.Pattern {
		path, link := p.pattern(b), r.relationship(b)
		link.Direction = direction
		path.Elements = append(path.Elements, link, b.node(end))
		return path
	}}
}

// Through adds (group) (end).
func (p Path) Through(g PathGroup, end NodePattern) Path {
	return Path{func(b *builder) *ast.Pattern {
		path := p.pattern(b)
		path.Elements = append(path.Elements, b.group(g), b.node(end))
		return path
	}}
}

// Mode says what may repeat in the whole path, as in ACYCLIC p. It makes the statement
// start with CYPHER 25.
func (p Path) Mode(mode ast.PathMode) Path {
	return Path{func(b *builder) *ast.Pattern {
		b.needCypher25()
		path := p.pattern(b)
		selectorOf(path).Mode = mode
		return path
	}}
}

// Into returns v = p, which binds each path that matches.
func (p Path) Into(v Variable[PathValue]) Pattern {
	return Path{func(b *builder) *ast.Pattern {
		path := p.pattern(b)
		path.Variable = b.declare(v)
		return path
	}}
}

// A PathGroup is a path that repeats. Outside it, each of its variables is a list.
type PathGroup struct {
	path       Path
	count      bounds
	conditions []Condition
}

// Group returns (path WHERE conditions){least,most}.
func Group(path Path, least, most int, conditions ...Condition) PathGroup {
	return PathGroup{path, bounds{least, most}, slices.Clone(conditions)}
}

func (b *builder) group(g PathGroup) *ast.PathGroup {
	least, most := b.bounds(g.count)
	return &ast.PathGroup{
		Pattern: g.path.pattern(b),
		Where:   b.narrowing(g.conditions),
		Repeat:  &ast.Repeat{Min: least, Max: most},
	}
}

// A SelectedPath is some of the matches of a path, for each pair of its ends.
type SelectedPath struct{ path Path }

func (s SelectedPath) pattern(b *builder) *ast.Pattern { return s.path.pattern(b) }

// Into returns v = s, which binds each path that is selected.
func (s SelectedPath) Into(v Variable[PathValue]) Pattern { return s.path.Into(v) }

// Shortest returns SHORTEST count p.
func (p Path) Shortest(count int) SelectedPath { return p.selected(ast.Shortest, &count) }

// ShortestGroups returns SHORTEST count GROUPS p: every path that has one of the
// count shortest lengths.
func (p Path) ShortestGroups(count int) SelectedPath { return p.selected(ast.ShortestGroups, &count) }

// AllShortest returns ALL SHORTEST p.
func (p Path) AllShortest() SelectedPath { return p.selected(ast.AllShortest, nil) }

// Any returns ANY count p.
func (p Path) Any(count int) SelectedPath { return p.selected(ast.AnyPaths, &count) }

func (p Path) selected(kind ast.SelectorKind, count *int) SelectedPath {
	return SelectedPath{Path{func(b *builder) *ast.Pattern {
		path := p.pattern(b)
		selectorOf(path).Kind = kind
		if count != nil {
			if *count < 1 {
				b.fail("%s selects %d paths; it takes at least one", b.keyword, *count)
			}
			path.Selector.Count = &ast.Integer{Value: int64(*count)}
		}
		return path
	}}}
}

func selectorOf(path *ast.Pattern) *ast.Selector {
	if path.Selector == nil {
		path.Selector = &ast.Selector{}
	}
	return path.Selector
}

// ShortestPath returns shortestPath(p), for a path of one [RelPattern.Hops].
func ShortestPath(p Path) SelectedPath { return shortestPath(p, false) }

// AllShortestPaths returns allShortestPaths(p), for a path of one [RelPattern.Hops].
func AllShortestPaths(p Path) SelectedPath { return shortestPath(p, true) }

func shortestPath(p Path, all bool) SelectedPath {
	return SelectedPath{Path{func(b *builder) *ast.Pattern {
		return ast.Path(&ast.ShortestPath{All: all, Pattern: p.pattern(b)})
	}}}
}

// HasMatch returns the path as a condition, as in WHERE (a)-->(b). It can bind no
// new variable, and is not a value to return; [Exists] has neither limit.
func HasMatch(p Path) Expr[bool] {
	return Expr[bool]{func(b *builder) ast.Expr {
		b.enter()
		defer b.leave()
		return &ast.PatternExpr{Pattern: p.pattern(b)}
	}}
}
