package cypher

import (
	"reflect"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// A mention is a place where a [NodePattern] or a [RelPattern] became a variable of the
// tree. The tree shows only the name, so this is how the [audit] learns what else the Go
// value said.
type mention struct {
	node   *ast.Variable
	detail *detail
	// assumed is the last of the details that were not written here, and so must have
	// been written before. In an expression that is all of them.
	assumed   *detail
	inPattern bool
	keyword   string
}

// variableOf returns the expression that a node or a relationship stands for.
func variableOf[T any](d *detail) Expr[T] {
	if d == nil {
		return Expr[T]{}
	}
	return Expr[T]{func(b *builder) ast.Expr {
		if known, _ := b.names.lookup(d.name); shared(d, known) != d {
			b.needsAudit = true
		}
		v := b.named(d.name)
		b.mentions = append(b.mentions, mention{node: v, detail: d, assumed: d, keyword: b.keyword})
		return v
	}}
}

// moveMention is for a variable that another node has replaced in the tree.
func (b *builder) moveMention(from, to ast.Node) {
	v, ok := to.(*ast.Variable)
	if !ok || from == to {
		return
	}
	for i, m := range slices.Backward(b.mentions) {
		if m.node == from {
			b.mentions[i].node = v
			return
		}
	}
}

// conditionsAfter returns what Having, Where and Labeled added to stop, up to and
// including d. With a nil stop, that is all of them.
func (d *detail) conditionsAfter(stop *detail) (conditions []*detail) {
	for ; d != nil && d != stop && d.before != nil; d = d.before {
		conditions = append(conditions, d)
	}
	return conditions
}

// first returns the detail that [Node] or [Rel] made.
func (d *detail) first() *detail {
	for d.before != nil {
		d = d.before
	}
	return d
}

// among reports whether the condition d is one of those, or says the same as one. A
// function that makes a node gives another detail each time it is called.
func (d *detail) among(conditions []*detail) bool {
	return slices.Contains(conditions, d) || slices.ContainsFunc(conditions, d.saysTheSameAs)
}

func (d *detail) saysTheSameAs(other *detail) bool {
	if !d.rivals(other) {
		return false
	}
	tree, values := d.alone()
	otherTree, otherValues := other.alone()
	return ast.Equal(tree, otherTree) && reflect.DeepEqual(values, otherValues)
}

// rivals reports whether two conditions come from one method and, for Having, have one key.
func (d *detail) rivals(other *detail) bool { return d.method == other.method && d.key == other.key }

// alone returns a node that has only the condition d, and its parameters.
func (d *detail) alone() (*ast.NodePattern, map[string]any) {
	b := &builder{names: &frame{}, inHole: true}
	to := b.describe(d, d.before, bothLabels)
	return &ast.NodePattern{Labels: to.labels, Properties: to.properties, Where: to.where}, b.nameParameters()
}
