package cypher

import (
	"reflect"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/projected"
)

// modifier returns what build makes: a sort key or a condition of the last clause.
//
// After DISTINCT or an aggregate, a pattern there cannot see the variables that the clause
// drops, and Neo4j 5 takes each for any node. So a subquery that is also an item is built as
// it was there, and then gives way to that item's column.
func (b *builder) modifier(build func() ast.Expr) ast.Expr {
	if len(b.carried) == 0 {
		return build()
	}
	b.names = &frame{outer: b.names, bound: b.carried}
	e := build()
	b.leave()
	p := projectionOf(b.last())
	if e == nil || b.err != nil || !p.Distinct && !aggregates(p) {
		return e
	}
	e, err := ast.Rewrite(e, func(c *ast.Cursor) bool {
		n := c.Node()
		i := slices.IndexFunc(p.Items, func(item *ast.Item) bool { return item.Alias != nil && b.isRepeat(n, item.Value) })
		if i >= 0 {
			c.Replace(ast.Var(p.Items[i].Alias.Name))
		}
		bound, _ := projected.Loop(n)
		return i < 0 && bound == nil && !opensPatterns(n)
	}, nil)
	if err != nil {
		b.fail("%s: %v", b.keyword, err)
	}
	return e
}

func opensPatterns(n ast.Node) bool {
	switch n.(type) {
	case *ast.Subquery, *ast.PatternComprehension, *ast.PatternExpr:
		return true
	}
	return false
}

// isRepeat reports whether n has a pattern, and is the item with the same values.
func (b *builder) isRepeat(n, item ast.Node) bool {
	return ast.Equal(n, item) && slices.ContainsFunc(slices.Collect(ast.Preorder(n)), opensPatterns) &&
		reflect.DeepEqual(b.valuesIn(n), b.valuesIn(item))
}

// valuesIn returns the values of the parameters in n, which do not have their names yet.
func (b *builder) valuesIn(n ast.Node) (values []any) {
	for n := range ast.Preorder(n) {
		if i := slices.IndexFunc(b.uses, func(u use) bool { return u.node == n }); i >= 0 {
			values = append(values, b.uses[i].arg.value)
		}
	}
	return values
}
