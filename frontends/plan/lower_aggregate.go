package plan

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

// Neo4j 5.26 takes an aggregate in a subquery, such as the count() of a Call, for one of the
// RETURN, ORDER BY or pattern comprehension around it, and refuses the query. It accepts the
// value in a WITH that also lists the variables of the row, and there it groups nothing.

func isAggregate(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.CountStar:
		return true
	case *ast.Call:
		f := builtin.Lookup(n.Namespace, n.Name)
		return f != nil && f.Aggregates
	}
	return false
}

// mayAggregate is also true of a plug-in's function.
func mayAggregate(n ast.Node) bool {
	call, ok := n.(*ast.Call)
	return isAggregate(n) || ok && builtin.Lookup(call.Namespace, call.Name) == nil
}

// safely lowers a sort key. One that has an aggregate in it becomes an item of the WITH, and
// its variable is returned.
func (l *lowering) safely(with *ast.With, scope *binding, e Expr) ast.Expr {
	before := l.aggregates
	value := l.value(scope, e)
	if l.aggregates == before {
		return value
	}
	key := l.names.Variable("key")
	with.Items = append(with.Items, &ast.Item{Value: value, Alias: key})
	return key
}

// withoutComprehensions turns each pattern comprehension that has an aggregate in it
// into a COLLECT of the same values.
func (l *lowering) withoutComprehensions(query *ast.SingleQuery) (*ast.SingleQuery, error) {
	var seen int
	var entered []int // what seen was, at each comprehension that is open
	return ast.Rewrite(query, func(c *ast.Cursor) bool {
		if _, ok := c.Node().(*ast.PatternComprehension); ok {
			entered = append(entered, seen)
		} else if isAggregate(c.Node()) {
			seen++
		}
		return true
	}, func(c *ast.Cursor) {
		list, ok := c.Node().(*ast.PatternComprehension)
		if !ok {
			return
		}
		before := entered[len(entered)-1]
		if entered = entered[:len(entered)-1]; seen > before {
			c.Replace(l.collected(list))
		}
	})
}

func (l *lowering) collected(list *ast.PatternComprehension) ast.Expr {
	row := []*ast.Variable{list.Pattern.Variable}
	for _, element := range list.Pattern.Elements {
		switch e := element.(type) {
		case *ast.NodePattern:
			row = append(row, e.Variable)
		case *ast.RelationshipPattern:
			row = append(row, e.Variable)
		}
	}
	item := l.names.Variable("item")
	return collect(lower.Match(list.Pattern, list.Where), lower.Let(item, list.Projection, row...), lower.Return(item, nil))
}
