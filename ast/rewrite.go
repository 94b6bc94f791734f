package ast

import (
	"reflect"
	"slices"

	"github.com/cypherkit/cypherkit/source"
)

// Rewrite returns root with the changes that pre and post ask for. It leaves root
// alone: the result has copies of the nodes above each change, and shares the rest.
//
// For each node it calls pre, rewrites the children, and calls post; either may be
// nil. The children and post are skipped if pre returns false, or replaces or
// deletes the node. New nodes are not visited. It is an error to put a node where
// its type does not fit.
func Rewrite[N Node](root N, pre func(*Cursor) bool, post func(*Cursor)) (N, error) {
	r := &rewriter{pre: pre, post: post}
	result, _ := rewriteOne(r, nil, "", root)
	if r.err != nil {
		return root, r.err
	}
	return result, nil
}

// Clone returns a copy of n, with its layout, that shares no node with it.
func Clone[N Node](n N) N {
	result, _ := rewriteOne(&rewriter{cloning: true}, nil, "", n)
	return result
}

// A Cursor is a place in a tree, during one call from [Rewrite].
type Cursor struct {
	node, original, parent Node
	field                  string
	index                  int
	before, after          []Node
}

// Node returns the node at the cursor: in post, with its children rewritten. Do not
// change it; replace it with a changed copy.
func (c *Cursor) Node() Node { return c.node }

// Original returns the node that the input has at the cursor, which is the key to
// whatever was learnt about the input.
func (c *Cursor) Original() Node { return c.original }

// Parent returns the parent of the original, or nil at the root.
func (c *Cursor) Parent() Node { return c.parent }

// Field returns the name of the parent's field that holds the node.
func (c *Cursor) Field() string { return c.field }

// Index returns the original's place in that field, or -1 if it is not a slice.
func (c *Cursor) Index() int { return c.index }

// Replace puts n in place of the node. If n has no layout of its own, it takes over
// the comments that would otherwise be lost with the node.
func (c *Cursor) Replace(n Node) {
	if !isNil(n) && !isNil(c.node) {
		n = inheritComments(n, c.node)
	}
	c.node = n
}

// Delete removes the node from its slice, or leaves its field nil.
func (c *Cursor) Delete() { c.node = nil }

// InsertBefore adds n to the slice that holds the node, just before the node.
func (c *Cursor) InsertBefore(n Node) { c.before = append(c.before, n) }

// InsertAfter adds n to the slice that holds the node, after the node and what was
// already inserted there.
func (c *Cursor) InsertAfter(n Node) { c.after = append(c.after, n) }

type rewriter struct {
	pre     func(*Cursor) bool
	post    func(*Cursor)
	cloning bool
	cursors []*Cursor // one for each depth, used again and again
	depth   int
	err     error
}

// visit rewrites n. The cursor that it returns holds until the next visit.
func (r *rewriter) visit(parent Node, field string, index int, n Node) *Cursor {
	if r.depth == len(r.cursors) {
		r.cursors = append(r.cursors, new(Cursor))
	}
	c := r.cursors[r.depth]
	*c = Cursor{node: n, original: n, parent: parent, field: field, index: index}
	if r.err != nil || r.pre != nil && (!r.pre(c) || c.node != n) {
		return c
	}
	r.depth++
	c.node = n.rewrite(r)
	r.depth--
	if r.post != nil && r.err == nil {
		r.post(c)
	}
	return c
}

func rewriteOne[N Node](r *rewriter, parent Node, field string, n N) (result N, changed bool) {
	if isNil(n) {
		return n, false
	}
	c := r.visit(parent, field, -1, n)
	switch {
	case len(c.before)+len(c.after) > 0:
		r.fail(c, "cannot insert a node beside a %T that is not in a slice", n)
	case c.node == Node(n):
	case isNil(c.node):
		return result, true
	default:
		return fit[N](r, c, c.node), true
	}
	return n, false
}

func rewriteEach[N Node](r *rewriter, parent Node, field string, list []N) (result []N, changed bool) {
	for i, n := range list {
		var c *Cursor
		if !isNil(n) {
			c = r.visit(parent, field, i, n)
		}
		if isNil(n) || c.node == Node(n) && len(c.before)+len(c.after) == 0 {
			if changed {
				result = append(result, n)
			}
			continue
		}
		if !changed {
			result, changed = append(make([]N, 0, len(list)), list[:i]...), true
		}
		result = appendFitting(r, c, result, c.before...)
		if !isNil(c.node) {
			result = appendFitting(r, c, result, c.node)
		}
		result = appendFitting(r, c, result, c.after...)
	}
	if !changed {
		return list, false
	}
	return result, true
}

func appendFitting[N Node](r *rewriter, c *Cursor, list []N, nodes ...Node) []N {
	for _, n := range nodes {
		list = append(list, fit[N](r, c, n))
	}
	return list
}

func fit[N Node](r *rewriter, c *Cursor, n Node) N {
	fitting, ok := n.(N)
	if !ok {
		r.fail(c, "cannot put a %T where a %v belongs", n, reflect.TypeFor[N]())
	}
	return fitting
}

func (r *rewriter) fail(c *Cursor, format string, args ...any) {
	if r.err == nil {
		r.err = source.Errorf(c.original.Span(), format, args...)
	}
}

// values returns a slice that a clone can have to itself.
func values[T ~string](r *rewriter, list []T) []T {
	if r.cloning {
		return slices.Clone(list)
	}
	return list
}

// bound returns a pointer that a clone can have to itself.
func bound(r *rewriter, p *int64) *int64 {
	if r.cloning && p != nil {
		return new(*p)
	}
	return p
}
