package plan

import (
	"math"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

// rows are some clauses, with what they leave in scope.
type rows struct {
	clauses []ast.Clause
	scope   *binding
	// variables are those that the clauses bind, with the one in hand first. Some may be nil.
	variables []*ast.Variable
	// values says that a row is no node or relationship, so that the page cap does not apply.
	values bool
}

// query returns the rows with a RETURN of what is in hand.
func (r rows) query() *ast.SingleQuery {
	return ast.Clauses(append(r.clauses, lower.Return(r.variables[0], nil))...)
}

func (r rows) isOneMatch() bool {
	if len(r.clauses) != 1 {
		return false
	}
	_, ok := r.clauses[0].(*ast.Match)
	return ok
}

func (r *Rows) isPaged() bool { return len(r.Order) > 0 || r.Skip != nil || r.Limit != nil }

func (r *Rows) isPlain() bool { return r.Where == nil && !r.isPaged() }

// rows returns those that pass Where. Unless they will be read, a hop may bind no variable.
func (l *lowering) rows(scope *binding, r *Rows, read bool) rows {
	if !isNil(r.From) {
		switch from := r.From.(type) {
		case *Node:
			return l.find(l.node(scope, from, true), r.Where)
		case *Hop:
			over := l.step(scope, from, read || !r.isPlain(), nil)
			match := over.match(l.where(over.scope, r.Where))
			return rows{clauses: []ast.Clause{match}, scope: over.scope, variables: []*ast.Variable{over.scope.outer.variable, over.scope.variable}}
		case *Call:
			return l.call(scope, from, r.Where)
		}
	}
	l.failf("these rows need a From that is a *Node, a *Hop or a *Call")
	return rows{scope: scope, variables: []*ast.Variable{ast.Var("missing")}}
}

// page sorts and cuts the rows, so that nothing is projected only to be dropped.
func (l *lowering) page(found *rows, r *Rows, single, capped bool) {
	capped = capped && !found.values && l.rules.MaxRows() > 0
	if !r.isPaged() && !single && !capped {
		return
	}
	with := lower.Keep(found.variables...)
	for _, key := range r.Order {
		with.OrderBy = append(with.OrderBy, &ast.SortKey{Value: l.safely(with, found.scope, key.Value), Descending: key.Descending})
	}
	var skip int64
	if r.Skip != nil {
		with.Skip, skip = l.rowCount(r.Skip)
	}
	switch {
	case r.Limit != nil:
		var limit int64
		if with.Limit, limit = l.rowCount(r.Limit); capped {
			l.fail(l.rules.CheckLimit(limit))
		}
		if limit > math.MaxInt64-skip {
			l.failf("the skip and the limit add up to more than the server can count")
		}
		if single && limit > 1 {
			l.failf("a Single result cannot have a Limit of %d", limit)
		}
	case single:
		with.Limit = &ast.Integer{Value: 1}
	case capped:
		with.Limit = l.names.Parameter("limit", l.rules.MaxRows())
	}
	found.clauses = append(found.clauses, with)
}

// rowCount returns a skip or a limit with its value. A late one counts as zero: the dialect
// that prepares a request checks each value itself.
func (l *lowering) rowCount(p *Param) (ast.Expr, int64) {
	parameter := l.parameter(p)
	n, ok := l.names.Params()[parameter.Name].(int64)
	if n < 0 || !ok && !lower.IsLate(p.Value) {
		l.failf("%v is not a number of rows", p.Value)
	}
	return parameter, n
}

// yield returns the value of each row, for a RETURN that comes next.
func (l *lowering) yield(found *rows, e Expr) ast.Expr {
	before := l.aggregates
	value := l.value(found.scope, e)
	if l.aggregates == before {
		return value
	}
	item := l.names.Variable("item") // see safely
	found.clauses = append(found.clauses, lower.Let(item, value, found.variables...))
	return item
}

func (l *lowering) selection(scope *binding, s *Select) ast.Expr {
	l.subqueries++
	found := l.rows(scope, &s.Rows, true)
	l.page(&found, &s.Rows, s.Single, true)
	value := l.yield(&found, s.Yield)
	list := collect(append(found.clauses, lower.Return(value, nil))...)
	if s.Single {
		return ast.Func("head", list)
	}
	return list
}

func collect(clauses ...ast.Clause) ast.Expr {
	return &ast.Subquery{Kind: ast.Collect, Query: ast.Clauses(clauses...)}
}

func (l *lowering) count(scope *binding, c *Count) ast.Expr {
	l.subqueries++
	found := l.rows(scope, &c.Rows, false)
	if l.page(&found, &c.Rows, false, false); found.isOneMatch() {
		return &ast.Subquery{Kind: ast.Count, Query: ast.Clauses(found.clauses...)}
	}
	return &ast.Subquery{Kind: ast.Count, Query: found.query()}
}

// aggregate has a CALL of its own, because directly within COLLECT, Neo4j 5 groups by the
// outer variables, and so gives no sum of no rows.
//
//	head(COLLECT { CALL (p) { MATCH (p)-->(q) RETURN sum(q.age) AS total } RETURN total })
func (l *lowering) aggregate(scope *binding, a *Aggregate) ast.Expr {
	if f := builtin.Lookup(nil, a.Function); f == nil || !f.Aggregates || f.Name == "collect" {
		l.failf("%q is not a function that aggregates to one value", a.Function)
	}
	l.subqueries++
	found := l.rows(scope, &a.Rows, true)
	l.page(&found, &a.Rows, false, false)
	value, total := l.yield(&found, a.Value), l.names.Variable(a.Function)
	l.aggregates++
	var imports []*ast.Variable
	for b := scope; b != nil; b = b.outer {
		if b.variable != nil {
			imports, l.outermost = append(imports, b.variable), min(l.outermost, b.level)
		}
	}
	call := lower.Call(ast.Clauses(append(found.clauses, lower.Return(ast.Func(a.Function, value), total))...), imports...)
	return ast.Func("head", collect(call, lower.Return(total, nil)))
}
