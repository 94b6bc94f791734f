package normalize

import (
	"errors"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/projected"
)

// sortByColumns puts the column in place of each part of an ORDER BY or a WHERE that
// repeats an item, as a server does. After DISTINCT or an aggregate only such a
// repeat may read what was dropped, and the later passes could spoil the likeness.
//
//	RETURN DISTINCT n.a AS a ORDER BY n.a + 1  →  … ORDER BY a + 1
func sortByColumns(q *query) {
	for n := range ast.Preorder(q.root) {
		switch n := n.(type) {
		case *ast.Return:
			q.useColumns(&n.Projection, new(ast.Expr))
		case *ast.With:
			q.useColumns(&n.Projection, &n.Where)
		}
	}
}

func (q *query) useColumns(p *ast.Projection, where *ast.Expr) {
	if len(p.OrderBy) == 0 && *where == nil {
		return
	}
	c := columns{query: q, passes: map[string]bool{}}
	var items []*ast.Item
	for _, item := range p.Items {
		if item.Alias == nil {
			continue
		}
		c.passes[item.Alias.Name] = projected.Passes(item)
		if !projected.Passes(item) && rank(item.Value) < parameterRank {
			items = append(items, item)
		}
	}
	c.items = projected.Index(items)
	for _, key := range p.OrderBy {
		key.Value = c.rewrite(key.Value)
	}
	*where = c.rewrite(*where)
}

type columns struct {
	*query
	items  projected.Items // those that compute or rename something
	passes map[string]bool // for each alias, whether it keeps the meaning of its name
}

func (c columns) rewrite(key ast.Expr) ast.Expr {
	if c.items.Empty() {
		return key
	}
	key, err := ast.Rewrite(key, c.visit, nil)
	c.err = errors.Join(c.err, err)
	return key
}

func (c columns) visit(at *ast.Cursor) bool {
	e, isExpr := at.Node().(ast.Expr)
	if !isExpr {
		return !is[*ast.Pattern](at.Node())
	}
	if bindsVariables(at.Parent()) && at.Field() != "List" && at.Field() != "Initial" {
		return false
	}
	// Only as the whole key does an expression see past an alias that redefines a name.
	whole := at.Parent() == nil && !is[*ast.Variable](e)
	if item := c.items.Find(e); item != nil && c.stands(item, whole) {
		at.Replace(c.column(item, e))
	} else if item, n := c.items.FindStart(e); item != nil && c.stands(item, false) {
		at.Replace(c.rewrite(withStart(e, n, c.column(item, e))))
	}
	return !is[*ast.Subquery](e) && !ownsArguments(e)
}

// stands reports whether the column may stand for a repeat of its item. Servers
// differ on one that has a pattern, in which a dropped variable may be bound anew.
func (c columns) stands(item *ast.Item, whole bool) bool {
	return !contains(item.Value, func(n ast.Node) bool {
		if v, ok := n.(*ast.Variable); ok && !whole {
			passes, isAlias := c.passes[v.Name]
			return isAlias && !passes
		}
		return varies(n) || is[*ast.Pattern](n)
	})
}

func (c columns) column(item *ast.Item, at ast.Node) ast.Expr {
	c.redo = true
	return placed(ast.Var(item.Alias.Name), at)
}

// withStart returns the chain with start in place of its first n operands.
func withStart(chain ast.Expr, n int, start ast.Expr) ast.Expr {
	if l, ok := chain.(*ast.Logical); ok {
		return &ast.Logical{Layout: l.Layout, Op: l.Op, Operands: append([]ast.Expr{start}, l.Operands[n:]...)}
	}
	a := chain.(*ast.Arithmetic)
	return &ast.Arithmetic{Layout: a.Layout, Ops: a.Ops[n-1:], Operands: append([]ast.Expr{start}, a.Operands[n:]...)}
}

// ownsArguments reports whether e may want more of an argument than its value in the
// row at hand: an aggregate wants each row's, and exists wants a property.
func ownsArguments(e ast.Expr) bool {
	call, ok := e.(*ast.Call)
	if !ok {
		return false
	}
	f := builtin.Lookup(call.Namespace, call.Name)
	return f == nil || f.Aggregates || f.Name == "exists"
}

// varies reports whether n may give another value when it is evaluated again.
func varies(n ast.Node) bool {
	if call, ok := n.(*ast.Call); ok {
		f := builtin.Lookup(call.Namespace, call.Name)
		return f == nil || f.Volatile
	}
	return is[*ast.ProcedureCall](n)
}
