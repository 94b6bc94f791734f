package target

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// A finding is one place that a rule rewrote or refused.
type finding struct {
	*source.Error
	rule   string
	mended bool
}

// A converter takes the rules through a tree.
type converter struct {
	options  Options
	findings []finding
	places   []place // from the root down to the current node
	*statement

	cursor *ast.Cursor
	rule   string
	dryRun bool // a finding only shows that the statement needs Cypher 25
}

// statement is what holds for the whole of one statement.
type statement struct {
	language Server
	needs25  *source.Span // the first form that does
	types    *types
}

// A place is a node of the input, with what its ancestors mean for it.
type place struct {
	node  ast.Node
	field string // of the parent

	clause       ast.Node    // the nearest
	owner        ast.Node    // the nearest clause or expression that has patterns
	labelled     ast.Node    // the nearest node, relationship or label test
	labels       *labelStyle // of the outermost clause
	late         bool        // see afterProjection
	subquery     ast.Node    // the nearest CALL { } or subquery expression
	inUnion      bool        // within that subquery, or else the statement
	inRepetition bool
}

func (c *converter) enter(cursor *ast.Cursor) bool {
	n := cursor.Node()
	if s, ok := n.(*ast.Statement); ok || len(c.places) == 0 {
		c.statement = &statement{language: languageOf(s, c.options.Server), types: &types{root: n}}
	}
	c.places = append(c.places, c.above(0).descend(n, cursor.Field()))
	c.run(limits, cursor)
	return true
}

func (c *converter) leave(cursor *ast.Cursor) {
	c.run(foreign, cursor)
	if c.dryRun = c.language == Cypher25; !c.dryRun || c.needs25 == nil {
		c.run(newIn25, cursor)
	}
	c.dryRun = false
	if c.language == Cypher25 {
		c.run(removedIn25, cursor)
	}
	c.run(closing, cursor)
	c.places = c.places[:len(c.places)-1]
}

func (c *converter) run(rules []rule, cursor *ast.Cursor) {
	c.cursor = cursor
	for _, r := range rules {
		c.rule = r.name
		r.apply(c, cursor.Node())
	}
}

func (p place) descend(n ast.Node, field string) place {
	if p.labels != nil && p.labels.root == p.node && is[ast.Clause](p.node) {
		p.late = afterProjection(p.node, n)
	}
	p.node, p.field = n, field
	switch n := n.(type) {
	case *ast.Match, *ast.Create, *ast.Merge, *ast.PatternExpr, *ast.PatternComprehension:
		p.owner, p.inRepetition = n, false
	case *ast.ShortestPath:
		if field != "Elements" {
			p.owner, p.inRepetition = n, false
		}
	case *ast.PathGroup:
		p.inRepetition = p.inRepetition || n.Repeat != nil
	case *ast.NodePattern, *ast.RelationshipPattern, *ast.HasLabels:
		p.labelled = n
	case *ast.SubqueryCall, *ast.Subquery:
		p.subquery, p.inUnion = n, false
	case *ast.Union:
		p.inUnion = true
	}
	if is[ast.Clause](n) {
		p.clause = n
	}
	if p.labels == nil && (p.clause != nil || is[ast.Expr](n)) || p.late && is[*ast.HasLabels](n) {
		p.labels = &labelStyle{root: n}
	}
	return p
}

// above returns the place that many levels above the current one, which is empty
// beyond the root.
func (c *converter) above(levels int) place {
	if levels >= len(c.places) {
		return place{}
	}
	return c.places[len(c.places)-1-levels]
}

func (c *converter) here() place { return c.above(0) }

func (c *converter) parent() ast.Node { return c.above(1).node }

// original returns the current node as the input has it, which is how [types] knows
// it. It is n itself if an earlier rule has changed its type.
func original[N ast.Node](c *converter, n N) N {
	if o, ok := c.here().node.(N); ok {
		return o
	}
	return n
}

func is[T any](n ast.Node) bool {
	_, ok := n.(T)
	return ok
}

// record reports whether the finding counts.
func (c *converter) record(e *source.Error, mended bool) bool {
	if e.Span.File == nil { // the part is a rule's own work
		e.Span = c.here().node.Span()
	}
	if c.dryRun {
		c.needs25 = &e.Span
		return false
	}
	c.findings = append(c.findings, finding{e, c.rule, mended})
	return true
}

// refuse reports a form that the server does not take, and that has no safe rewrite.
func (c *converter) refuse(at ast.Node, format string, args ...any) {
	c.record(source.Errorf(at.Span(), format, args...), false)
}

// rewrite replaces the current node, which the server does not take.
func (c *converter) rewrite(with ast.Node, format string, args ...any) {
	c.rewriteFor(c.here().node, with, format, args...)
}

// rewriteFor replaces the current node, for the sake of one part of it.
func (c *converter) rewriteFor(part, with ast.Node, format string, args ...any) {
	if c.record(source.Errorf(part.Span(), format, args...), true) {
		c.replace(with)
	}
}

// improve replaces the current node, which the server takes but might read otherwise.
func (c *converter) improve(at source.Span, with ast.Node, format string, args ...any) {
	c.record(source.Warningf(at, format, args...), true)
	c.replace(with)
}

// changed returns a shallow copy of n, with its layout, after an edit.
func changed[T any](n *T, edit func(*T)) *T {
	result := *n
	edit(&result)
	return &result
}
