package ast

import "iter"

// Walk calls visit for n and, each time that it returns true, for the children of
// that node, in the order of their fields.
func Walk(n Node, visit func(Node) bool) {
	var step func(Node) bool
	step = func(n Node) bool {
		if visit(n) {
			n.children(step)
		}
		return true
	}
	if !isNil(n) {
		step(n)
	}
}

// Preorder returns n and every node below it, each before its children.
func Preorder(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		var step func(Node) bool
		step = func(n Node) bool { return yield(n) && n.children(step) }
		if !isNil(n) {
			step(n)
		}
	}
}

// Children returns the nodes directly below n.
func Children(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if !isNil(n) {
			n.children(yield)
		}
	}
}

// isNil reports whether n is nil, or holds a nil pointer.
func isNil(n Node) bool { return n == nil || n.layout() == nil }

func yieldOne[N Node](n N, yield func(Node) bool) bool { return isNil(n) || yield(n) }

func yieldEach[N Node](list []N, yield func(Node) bool) bool {
	for _, n := range list {
		if !yieldOne(n, yield) {
			return false
		}
	}
	return true
}
