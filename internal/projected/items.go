package projected

import (
	"fmt"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// Items finds the item that an expression repeats. In the ORDER BY and WHERE of a
// projection, a server reads such an expression as that item's column.
type Items struct {
	list     []*ast.Item
	byFinger map[string][]*ast.Item // nil while a scan is quicker
	parts    bool                   // see [Items.ForParts]
}

// Index returns the items of a projection, ready to be searched.
func Index(list []*ast.Item) Items {
	const longestScan = 16
	items := Items{list: list}
	if len(list) > longestScan {
		items.byFinger = map[string][]*ast.Item{}
		for _, item := range list {
			finger := fingerprint(item.Value)
			items.byFinger[finger] = append(items.byFinger[finger], item)
		}
	}
	return items
}

// ForParts returns the items as a part of a sort key or WHERE finds them. One that
// aggregates is found however its numbers are spelled: Cypher 25 can compute it again.
func (items Items) ForParts() Items {
	items.parts = true
	return items
}

// equal reports whether a, a part of item, and b are one tree and write their numbers alike.
func (items Items) equal(item *ast.Item, a, b ast.Expr) bool {
	return ast.Equal(a, b) && (slices.Equal(Numbers(a), Numbers(b)) || items.parts && Aggregates(item.Value))
}

// Empty reports whether there is nothing to find.
func (items Items) Empty() bool { return len(items.list) == 0 }

func (items Items) like(e ast.Expr) []*ast.Item {
	if items.byFinger == nil {
		return items.list
	}
	return items.byFinger[fingerprint(e)]
}

// fingerprint spells the first few names and values of e. It is the same for equal
// expressions, and for a chain and its start.
func fingerprint(e ast.Expr) string {
	parts := []ast.Expr{e}
	if chain := operands(e); len(chain) > 2 {
		parts = chain[:2]
	} else if chain != nil {
		parts = chain
	}
	var finger []byte
	for _, part := range parts {
		left := 16
		for n := range ast.Preorder(part) {
			if finger, left = appendLeaf(finger, n), left-1; left == 0 {
				break
			}
		}
	}
	return string(finger)
}

func appendLeaf(b []byte, n ast.Node) []byte {
	switch n := n.(type) {
	case *ast.Variable:
		return append(b, n.Name...)
	case *ast.Parameter:
		return append(b, n.Name...)
	case *ast.Property:
		return append(b, n.Key...)
	case *ast.String:
		return append(b, n.Value...)
	case *ast.Integer:
		return fmt.Append(b, n.Value)
	}
	return b
}

// Find returns the item that e repeats, or nil.
func (items Items) Find(e ast.Expr) *ast.Item {
	for _, item := range items.like(e) {
		if items.equal(item, item.Value, e) {
			return item
		}
	}
	return nil
}

// FindStart returns the item that repeats the most leading operands of the chain e,
// and their number. A server nests a chain from the left, so to it a + b is a part
// of a + b + c. It splits a < b < c into a < b and b < c, so either counts as a start.
func (items Items) FindStart(e ast.Expr) (found *ast.Item, length int) {
	if c, _ := e.(*ast.Comparison); c != nil && len(c.Ops) > 1 && len(c.Operands) > len(c.Ops) {
		for i := range c.Ops {
			if item := items.Find(&ast.Comparison{Ops: c.Ops[i : i+1], Operands: c.Operands[i : i+2]}); item != nil {
				return item, 2
			}
		}
	}
	chain := operands(e)
	if len(chain) < 3 {
		return nil, 0
	}
	for _, item := range items.like(e) {
		start := operands(item.Value)
		equal := func(a, b ast.Expr) bool { return items.equal(item, b, a) }
		if n := len(start); n > length && n < len(chain) && sameOperators(e, item.Value) && slices.EqualFunc(chain[:n], start, equal) {
			found, length = item, n
		}
	}
	return found, length
}

func operands(e ast.Expr) []ast.Expr {
	if l, _ := e.(*ast.Logical); l != nil {
		return l.Operands
	}
	if a, _ := e.(*ast.Arithmetic); a != nil {
		return a.Operands
	}
	return nil
}

func sameOperators(chain, start ast.Expr) bool {
	switch c := chain.(type) {
	case *ast.Logical:
		s, ok := start.(*ast.Logical)
		return ok && s.Op == c.Op
	case *ast.Arithmetic:
		s, ok := start.(*ast.Arithmetic)
		return ok && len(s.Ops) < len(c.Ops) && slices.Equal(s.Ops, c.Ops[:len(s.Ops)])
	}
	return false
}
