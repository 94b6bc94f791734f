package ast

import (
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/source"
)

// Layout is how a node was written: the spelling of its keywords, names and
// literals, the parentheses around it, and the spaces and comments between its
// parts. The zero Layout means the usual style.
//
// Layout never changes what a tree means. If a field no longer agrees with the
// spelling, the field wins. A Layout is immutable, so copying a node is safe.
type Layout layout.Ref

// Span returns the text that the node was parsed from, with its parentheses. It is
// the zero Span for a node that was built in Go.
func (l *Layout) Span() source.Span { return layout.Ref(*l).Span() }

// Parenthesized reports whether the node was written in parentheses of its own.
func (l *Layout) Parenthesized() bool { return layout.Ref(*l).Parenthesized() }

// LayoutOf returns the layout field of n, or nil if n is nil.
func LayoutOf(n Node) *Layout {
	if n == nil {
		return nil
	}
	return n.layout()
}

// Spaced returns a copy of n that has that text before and after it, in place of
// the usual gaps; an empty text leaves its side as it is. Each may hold spaces, line
// breaks and comments; anything else is an error when the tree is rendered.
func Spaced[N Node](before string, n N, after string) N {
	return relaid(n, func(l layout.Ref) layout.Ref { return l.Spaced(before, after) })
}

// Parenthesize returns a copy of e in one more pair of parentheses. The renderer
// adds those that the meaning needs; this is for the others.
func Parenthesize[E Expr](e E) E { return relaid(e, layout.Ref.InParentheses) }

// Backticked returns a copy of n whose name is in backticks, needed or not.
func Backticked[N interface {
	Node
	*Variable | *Label | *Property | *PropertySelector | *MapEntry
}](n N) N {
	return relaid(n, layout.Ref.Backticked)
}

// Bare returns a copy of the tree with no layout at all.
func Bare[N Node](n N) N {
	n = Clone(n)
	for node := range Preorder(n) {
		*node.layout() = Layout{}
	}
	return n
}

// Comments returns the comments in and around n, with their delimiters, those of
// each node before those of its children.
func Comments(n Node) []string {
	var comments []string
	for node := range Preorder(n) {
		comments = append(comments, layout.Ref(*node.layout()).Comments()...)
	}
	return comments
}

// relaid returns a shallow copy of n with its layout changed.
func relaid[N Node](n N, change func(layout.Ref) layout.Ref) N {
	if isNil(n) {
		return n
	}
	c := n.shallow()
	*c.layout() = Layout(change(layout.Ref(*n.layout())))
	return c.(N)
}

// inheritComments gives a new node the comments that old has and it lacks.
func inheritComments(n, old Node) Node {
	if *n.layout() != (Layout{}) || !layout.Ref(*old.layout()).MayHaveComments() {
		return n
	}
	kept := map[Layout]bool{}
	for node := range Preorder(n) {
		kept[*node.layout()] = true
	}
	var lost []layout.Ref
	for node := range Preorder(old) {
		if !kept[*node.layout()] {
			lost = append(lost, layout.Ref(*node.layout()))
		}
	}
	inherited := layout.Inherit(layout.Ref(*old.layout()), lost)
	if inherited == (layout.Ref{}) {
		return n
	}
	return relaid(n, func(layout.Ref) layout.Ref { return inherited })
}
