package target

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// A labelStyle says whether a clause, with all that it holds, uses the newer syntax
// for labels. One that does may not join labels with a colon.
type labelStyle struct {
	root         ast.Node
	known, newer bool
}

func (s *labelStyle) isNewer(t *types) bool {
	if !s.known {
		s.known = true
		s.newer = usesNewerSyntax(s.root, t)
		for child := range ast.Children(s.root) {
			late := afterProjection(s.root, child)
			for n := range ast.Preorder(child) {
				s.newer = s.newer || usesNewerSyntax(n, t) && (!late || !is[*ast.HasLabels](n))
			}
		}
	}
	return s.newer
}

// afterProjection reports whether a part of a clause sorts or filters its result. The
// server takes each label test there by itself.
func afterProjection(clause, part ast.Node) bool {
	with, _ := clause.(*ast.With)
	return is[*ast.SortKey](part) || is[*ast.Filter](clause) || with != nil && ast.Node(with.Where) == part
}

func usesNewerSyntax(n ast.Node, t *types) bool {
	switch n := n.(type) {
	case *ast.NodePattern:
		return n.Is || !joinedBy(n.Labels, colonJoined)
	case *ast.RelationshipPattern:
		return n.Is || !joinedBy(n.Types, is[*ast.LabelOr])
	case *ast.HasLabels: // r:A|B is as old as [r:A|B]
		return n.Is || !joinedBy(n.Labels, colonJoined) && (!joinedBy(n.Labels, is[*ast.LabelOr]) || t.of(n.Operand) == node)
	}
	return false
}

func colonJoined(n ast.Node) bool {
	and, ok := n.(*ast.LabelAnd)
	return ok && and.Colon
}

// joinedBy reports whether e has only names and that kind of operator.
func joinedBy(e ast.LabelExpr, operator func(ast.Node) bool) bool {
	plain := true
	ast.Walk(e, func(n ast.Node) bool {
		name := is[*ast.Label](n) || is[*ast.DynamicLabel](n)
		plain = plain && (name || operator(n))
		return plain && !name
	})
	return plain
}

// MATCH (a:A:B), (b:A|B)  →  MATCH (a:A&B), (b:A|B)
func colonAnd(c *converter, e *ast.LabelAnd) {
	here := c.here()
	create, _ := here.owner.(*ast.Create)
	ampersand := changed(e, func(e *ast.LabelAnd) { e.Colon = false })
	switch {
	case !e.Colon:
	case is[*ast.RelationshipPattern](here.labelled):
		c.refuse(e, "a relationship has one type; for either of several, write |")
	case create != nil && create.Insert && is[*ast.NodePattern](here.labelled):
		c.rewrite(ampersand, "INSERT cannot join labels with a colon; write &")
	case here.labels != nil && here.labels.isNewer(c.types):
		c.rewrite(ampersand, "a clause that has IS, &, |, ! or %% in its labels cannot join labels with a colon; write &")
	}
}

func dynamicAny(c *converter, e *ast.DynamicLabel) {
	if e.Any && writes(c.here().owner) && c.here().clause == c.here().owner && !is[*ast.HasLabels](c.here().labelled) {
		c.refuse(e, "$any() does not say which labels to create; write $() or $all()")
	}
}

// [r:A|:B]  →  [r:A|B]
func colonOr(c *converter, e *ast.LabelOr) {
	if !e.Colon {
		return
	}
	r, ok := c.here().labelled.(*ast.RelationshipPattern)
	if ok && r.Variable == nil && r.Length == nil && r.Properties == nil && r.Where == nil && joinedBy(r.Types, is[*ast.LabelOr]) {
		return
	}
	c.rewrite(changed(e, func(e *ast.LabelOr) { e.Colon = false }), "|: was removed here; write |")
}

// SET n IS A:B  →  SET n:A:B
func isLabels(c *converter, clause ast.Clause) {
	switch clause := clause.(type) {
	case *ast.Set:
		if items, ok := withColons(clause.Items); ok {
			c.rewrite(changed(clause, func(s *ast.Set) { s.Items = items }), "a SET that has IS cannot join labels with a colon; write n:A:B")
		}
	case *ast.Remove:
		if items, ok := withColons(clause.Items); ok {
			c.rewrite(changed(clause, func(r *ast.Remove) { r.Items = items }), "a REMOVE that has IS cannot join labels with a colon; write n:A:B")
		}
	}
}

// withColons returns the items without IS, and whether they mixed it with colons.
func withColons[Item ast.Node](items []Item) (result []Item, mixed bool) {
	result = slices.Clone(items)
	var hasIs, hasSeveral bool
	for i, item := range items {
		if change, ok := ast.Node(item).(*ast.LabelChange); ok {
			hasIs, hasSeveral = hasIs || change.Is, hasSeveral || len(change.Labels) > 1
			result[i], _ = ast.Node(changed(change, func(l *ast.LabelChange) { l.Is = false })).(Item)
		}
	}
	return result, hasIs && hasSeveral
}

// n IS NOT LABELED A  →  NOT n IS A
func labeled(c *converter, e *ast.HasLabels) {
	switch {
	case e.Not:
		test := &ast.HasLabels{Operand: e.Operand, Is: true, Labels: e.Labels}
		c.rewrite(&ast.Not{Operand: test}, "Neo4j 5 has no IS NOT before labels; write NOT n IS A")
	case e.Labeled:
		c.rewrite(changed(e, func(e *ast.HasLabels) { e.Labeled = false }), "Neo4j 5 has no LABELED; write IS alone")
	}
}

// (n IS Typed)  →  (n IS `Typed`)
func labelName(c *converter, label *ast.Label) {
	afterIs := c.here().labelled != nil && hasWord(c.here().labelled, "IS")
	if afterIs && hasWord(label, "NOT", "NULL", "TYPED", "NORMALIZED", "NFC", "NFD", "NFKC", "NFKD") {
		c.rewrite(ast.Backticked(label), "after IS, Neo4j 5 reads this as a keyword; put the name in backticks")
	}
}
