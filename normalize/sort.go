package normalize

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
)

// sortOperands puts in order all that may stand in any: the operands of AND, OR and
// XOR, the sides of a comparison, labels, and the keys of a map. Of two equal keys
// the last counts, so those keep their order.
//
//	1 < n.b AND n:B&A  →  n.b > 1 AND n:A&B
//
// In a form that is to be run, an operand of AND or OR that can fail stays behind all
// those that stood before it.
func sortOperands(q *query) {
	var g *guards
	if q.guarded {
		g = newGuards(q.root)
	}
	sortBelow(q.root, g)
}

// A shape is a sorted subtree, in a form that is quick to compare.
type shape struct {
	node     ast.Node
	rank     int
	typeName string
	fields   string
	children []shape
}

// sortBelow sorts the subtree from its leaves up, and returns its shape. With no
// guards, every operand may move.
func sortBelow(n ast.Node, g *guards) shape {
	sortKeys(n)
	s := shape{node: n, rank: rank(n), typeName: typeName(n)}
	for child := range ast.Children(n) {
		s.children = append(s.children, sortBelow(child, g))
	}
	switch n := n.(type) {
	case *ast.Logical:
		free := len(s.children)
		if g != nil && n.Op != ast.Xor {
			free = g.holdBack(s.children)
		}
		slices.SortFunc(s.children[:free], compareShapes)
		arrange(n.Operands, s.children)
	case *ast.LabelAnd:
		sortNodes(n.Operands, s.children)
	case *ast.LabelOr:
		sortNodes(n.Operands, s.children)
	case *ast.LabelChange:
		sortNodes(n.Labels, s.children[1:])
	case *ast.Comparison:
		if mirrorable(n) != nil && compareShapes(s.children[0], s.children[1]) > 0 {
			mirror(n)
			slices.Reverse(s.children)
		}
	}
	s.fields = ownFields(n)
	return s
}

func sortNodes[N ast.Node](nodes []N, shapes []shape) {
	slices.SortFunc(shapes, compareShapes)
	arrange(nodes, shapes)
}

func arrange[N ast.Node](nodes []N, shapes []shape) {
	for i, s := range shapes {
		nodes[i] = s.node.(N)
	}
}

// sortKeys puts .* first. Wherever it stands, a key that is spelt out overrides it.
func sortKeys(n ast.Node) {
	switch n := n.(type) {
	case *ast.Map:
		slices.SortStableFunc(n.Entries, func(a, b *ast.MapEntry) int { return strings.Compare(a.Key, b.Key) })
	case *ast.MapProjection:
		slices.SortStableFunc(n.Items, func(a, b ast.MapItem) int { return strings.Compare(sortKey(a), sortKey(b)) })
	}
}

func sortKey(item ast.MapItem) string {
	switch item := item.(type) {
	case *ast.MapEntry:
		return "." + item.Key
	case *ast.PropertySelector:
		return "." + item.Key
	}
	return ""
}

// compareShapes looks at children before fields, so that the tests of one variable
// stand together. It stops at the first difference, within the smaller of the two.
func compareShapes(a, b shape) int {
	if order := cmp.Or(cmp.Compare(a.rank, b.rank), strings.Compare(a.typeName, b.typeName)); order != 0 {
		return order
	}
	if order := slices.CompareFunc(a.children, b.children, compareShapes); order != 0 {
		return order
	}
	return strings.Compare(a.fields, b.fields)
}

// Properties sort first and values last, so that a comparison reads n.age > 18.
const (
	propertyRank = iota
	computedRank
	parameterRank
	literalRank
)

func rank(n ast.Node) int {
	switch n.(type) {
	case *ast.Property:
		return propertyRank
	case *ast.Parameter:
		return parameterRank
	case *ast.Integer, *ast.Float, *ast.String, *ast.Boolean, *ast.Null:
		return literalRank
	}
	return computedRank
}

func typeName(n ast.Node) string { return reflect.TypeOf(n).String() }
