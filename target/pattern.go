package target

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// The limits here are on the shapes of patterns.

func writes(owner ast.Node) bool { return is[*ast.Create](owner) || is[*ast.Merge](owner) }

func repeated(e ast.PatternElement) *ast.Repeat {
	switch e := e.(type) {
	case *ast.PathGroup:
		return e.Repeat
	case *ast.RelationshipPattern:
		return e.Repeat
	}
	return nil
}

func patternShape(c *converter, p *ast.Pattern) {
	for i := 1; i < len(p.Elements); i++ {
		joins := func(e ast.PatternElement) bool { return is[*ast.RelationshipPattern](e) || repeated(e) != nil }
		if !joins(p.Elements[i-1]) && !joins(p.Elements[i]) {
			c.refuse(p.Elements[i], "only a quantified path can stand beside another part of a pattern; put a relationship or a comma between them")
		}
	}
	mayBeEmpty := func(e ast.PatternElement) bool { r := repeated(e); return r != nil && (r.Min == nil || *r.Min == 0) }
	if is[*ast.Match](c.parent()) && !slices.ContainsFunc(p.Elements, func(e ast.PatternElement) bool { return !mayBeEmpty(e) }) {
		c.refuse(p, "this pattern can match no node at all; put a node beside it, or repeat it at least once")
	}
}

func pathGroup(c *converter, g *ast.PathGroup) {
	outer, _ := c.parent().(*ast.Pattern)
	switch {
	case g.Pattern == nil:
	case g.Pattern.Selector != nil:
		c.refuse(g.Pattern.Selector, "a selector or a path mode cannot stand within parentheses")
	case g.Pattern.Variable != nil && (c.here().inRepetition || outer == nil || !selective(outer)):
		c.refuse(g.Pattern.Variable, "a part of a path can have a name only under a selector such as ANY SHORTEST, and with no quantifier")
	case g.Repeat != nil && !hasPart(g.Pattern, is[*ast.RelationshipPattern]):
		c.refuse(g, "a quantified path needs a relationship")
	}
}

// hasPart searches the elements of a pattern, but not the expressions in them.
func hasPart(p *ast.Pattern, test func(ast.Node) bool) bool {
	return p != nil && slices.ContainsFunc(p.Elements, func(e ast.PatternElement) bool {
		group, ok := e.(*ast.PathGroup)
		return test(e) || ok && hasPart(group.Pattern, test)
	})
}

func repeatBounds(c *converter, r *ast.Repeat) {
	match, _ := c.here().owner.(*ast.Match)
	switch {
	case match == nil && c.here().owner != nil:
		c.refuse(r, "a quantifier can stand only in MATCH")
	case c.above(2).inRepetition:
		c.refuse(r, "a quantifier cannot stand within a quantified path")
	case r.Max == nil:
		boundedIfRepeatable(c, r)
	case *r.Max == 0:
		c.refuse(r, "a quantifier must allow at least one repetition")
	case r.Min != nil && *r.Min > *r.Max:
		c.refuse(r, "the lower bound of this quantifier is above its upper bound")
	}
}

func boundedIfRepeatable(c *converter, unbounded ast.Node) {
	if match, ok := c.here().owner.(*ast.Match); ok && match.Mode == ast.RepeatableElements {
		c.refuse(unbounded, "under REPEATABLE ELEMENTS this can match without end; give it an upper bound")
	}
}

func selective(p *ast.Pattern) bool {
	return p.Selector != nil && p.Selector.Kind != "" && p.Selector.Kind != ast.AllPaths
}

func pathSelector(c *converter, s *ast.Selector) {
	match, _ := c.here().owner.(*ast.Match)
	pattern, _ := c.parent().(*ast.Pattern)
	count, _ := s.Count.(*ast.Integer)
	switch {
	case writes(c.here().owner):
		c.refuse(s, "a selector or a path mode can stand only in MATCH")
	case count != nil && count.Value <= 0:
		c.refuse(count, "a selector must keep at least one path")
	case match == nil || pattern == nil:
	case match.Mode == ast.RepeatableElements:
		if s.Mode != "" && s.Mode != ast.WalkMode {
			c.refuse(s, "%s cannot stand under REPEATABLE ELEMENTS", s.Mode)
		}
	case selective(pattern) && len(match.Patterns) > 1:
		c.refuse(s, "a pattern with this selector must be alone in its MATCH")
	}
}

func shortestPath(c *converter, s *ast.ShortestPath) {
	if s.Pattern == nil {
		return
	}
	var r *ast.RelationshipPattern
	if len(s.Pattern.Elements) == 3 {
		r, _ = s.Pattern.Elements[1].(*ast.RelationshipPattern)
	}
	unnamed := func(n ast.Node) bool { node, ok := n.(*ast.NodePattern); return ok && node.Variable == nil }
	switch owner := c.here().owner; {
	case writes(owner):
		c.refuse(s, "a shortest path cannot be created or merged")
	case r == nil || r.Repeat != nil:
		c.refuse(s, "shortestPath() takes one relationship with no quantifier; for more, write ANY SHORTEST")
	case r.Length != nil && r.Length.Min != nil && *r.Length.Min > 1:
		c.refuse(r.Length, "the least length of a shortestPath() is 0 or 1")
	case r.Properties != nil:
		c.refuse(r.Properties, "the relationship of a shortestPath() cannot have properties; test them in WHERE")
	case owner == s && hasPart(s.Pattern, unnamed):
		c.refuse(s, "outside MATCH, both ends of a shortestPath() must be variables")
	}
}

// patternMix refuses the older and the newer ways to write a long path in one MATCH.
func patternMix(c *converter, m *ast.Match) {
	var length, shortest ast.Node
	var quantified, selected bool
	modes := map[ast.PathMode]bool{}
	ast.Walk(m, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Length:
			length = n
		case *ast.ShortestPath:
			shortest = n
		case *ast.Repeat:
			quantified = true
		case *ast.Selector:
			selected, modes[n.Mode] = true, true
		}
		return !is[*ast.Subquery](n)
	})
	delete(modes, "")
	switch {
	case shortest != nil && (quantified || selected || m.Mode != ""):
		c.refuse(shortest, "shortestPath() cannot share a MATCH with a quantifier, a selector or a mode; write ANY SHORTEST")
	case length != nil && (quantified || len(modes) > 0):
		c.refuse(length, "a variable length cannot share a MATCH with a quantifier or a path mode; write a quantifier, such as {1,3}")
	case slices.ContainsFunc(m.Patterns, func(p *ast.Pattern) bool { return modeOf(p) != modeOf(m.Patterns[0]) }):
		c.refuse(m, "all the patterns of a MATCH must have the same path mode")
	}
}

func modeOf(p *ast.Pattern) ast.PathMode {
	if p.Selector == nil || p.Selector.Mode == "" {
		return ast.WalkMode
	}
	return p.Selector.Mode
}

func nodePredicate(c *converter, n *ast.NodePattern) { inlinePredicate(c, n.Where) }

func inlinePredicate(c *converter, where ast.Expr) {
	if owner := c.here().owner; where != nil && owner != nil && !is[*ast.Match](owner) && !is[*ast.PatternComprehension](owner) {
		c.refuse(where, "WHERE can stand within a pattern only in MATCH and in a pattern comprehension")
	}
}

func relationshipShape(c *converter, r *ast.RelationshipPattern) {
	switch {
	case r.Length == nil:
		inlinePredicate(c, r.Where)
	case r.Where != nil:
		c.refuse(r.Where, "a relationship of variable length cannot have WHERE; write a quantifier, such as {1,3}")
	case !joinedBy(r.Types, is[*ast.LabelOr]):
		c.refuse(r.Types, "a relationship of variable length can have only | between its types; write a quantifier, such as {1,3}")
	case r.Length.Max == nil:
		boundedIfRepeatable(c, r.Length)
	}
}
