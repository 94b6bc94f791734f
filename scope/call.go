package scope

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/projected"
)

// standaloneCall reads a procedure call that is a whole query, and so returns what
// it yields.
func (r *resolver) standaloneCall(c *ast.ProcedureCall) {
	r.exprs(c.Args...)
	if c.Yield == nil || c.Yield.Star {
		r.truncate(r.base)
		r.open = true
		return
	}
	r.yield(c.Yield)
	if !missing(c.Yield.Where) {
		r.errorf(c.Yield.Where, "a CALL that has a WHERE needs a RETURN after it")
	}
}

func (r *resolver) procedureCall(c *ast.ProcedureCall) {
	if c.Implicit {
		r.errorf(c, "a CALL among other clauses needs parentheses: %s()", builtin.Dotted(c.Namespace, c.Name))
	}
	r.exprs(c.Args...)
	if c.Yield == nil {
		return
	}
	if c.Yield.Star {
		r.errorf(c.Yield, "YIELD * is only for a CALL that stands alone; list the columns")
		r.open = true
	}
	r.yield(c.Yield)
}

func (r *resolver) yield(y *ast.Yield) {
	for _, item := range present(y.Items) {
		r.declare(item.Variable, builtin.Any)
	}
	r.sortKeys(y.OrderBy)
	r.cut(y.Skip, y.Limit)
	r.predicate(y.Where)
}

func (r *resolver) subqueryCall(c *ast.SubqueryCall) {
	size := len(r.vars)
	outer := r.enterCall(c.Imports)
	r.query(c.Query)
	columns, open := slices.Clone(r.vars[r.base:]), r.open
	r.truncate(size)
	r.frame = outer

	status := r.transactions(c.Transactions)
	for _, column := range columns {
		if r.clash(column) >= 0 {
			r.errorf(returnedAs(c, column.name), "the subquery returns %q, which is already declared outside it; give the column another name", column.name)
		}
		r.push(column)
	}
	r.declare(status, builtin.Map)
	r.open = r.open || open
	r.callReturned = len(r.vars) > size
}

func (r *resolver) enterCall(imports *ast.Imports) (outer frame) {
	floor := len(r.vars)
	switch {
	case imports == nil:
	case imports.Star:
		floor = r.floor
	default:
		for _, v := range present(imports.Variables) {
			r.push(r.passed(v))
		}
	}
	outer = r.enter()
	r.floor, r.outerFloor = floor, outer.floor
	r.importing, r.needsAliases = imports == nil, true
	return outer
}

// passed reads v, and returns the variable to bring into another scope.
func (r *resolver) passed(v *ast.Variable) variable {
	passed := variable{name: v.Name, typ: r.expr(v)}
	if i := r.find(v.Name); i >= 0 {
		passed.symbol = r.vars[i].symbol
	}
	return passed
}

// returnedAs finds the item that names a column, for a message.
func returnedAs(c *ast.SubqueryCall, name string) ast.Node {
	if last, _ := lastClause(c.Query).(*ast.Return); last != nil {
		for _, item := range present(last.Items) {
			if v := projected.Name(item); v != nil && v.Name == name {
				return v
			}
		}
	}
	return c
}

// transactions reads the options, and returns the variable of REPORT STATUS or nil.
func (r *resolver) transactions(t *ast.InTransactions) (status *ast.Variable) {
	if t == nil {
		return nil
	}
	r.expr(t.Concurrency)
	for _, option := range present(t.Options) {
		switch option := option.(type) {
		case *ast.BatchSize:
			r.cut(option.Rows)
		case *ast.OnError:
			r.expr(option.Seconds)
		case *ast.DisjointBy:
			r.exprs(option.Keys...)
		case *ast.ReportStatus:
			status = option.Variable
		default:
			r.unknown(option)
		}
	}
	return status
}

// imports reports whether a leading WITH of a subquery brings in outer variables.
func imports(with *ast.With) bool {
	for _, item := range present(with.Items) {
		if !projected.Passes(item) {
			return false
		}
	}
	return true
}

func (r *resolver) importingWith(with *ast.With) {
	p := &with.Projection
	if p.Distinct || p.GroupBy != nil || len(p.OrderBy) > 0 || !missing(p.Skip) || !missing(p.Limit) || !missing(with.Where) {
		r.errorf(with, "an importing WITH only lists variables; put the rest in a second WITH, or import with CALL (…) { … }")
	}
	floor := r.floor
	r.floor, r.importing = r.outerFloor, false
	for i := r.floor; p.Star && i < floor; i++ {
		if r.top(r.vars[i].name) == i {
			r.push(r.vars[i])
		}
	}
	for _, item := range present(p.Items) {
		v := r.passed(item.Value.(*ast.Variable))
		if item.Alias != nil {
			r.info.use(item.Alias, v.symbol)
		}
		if r.top(v.name) < floor {
			r.push(v)
		}
	}
	r.floor = floor
	r.sortKeys(p.OrderBy)
	r.cut(p.Skip, p.Limit)
	r.predicate(with.Where)
}

// subquery reads EXISTS, COUNT or COLLECT.
func (r *resolver) subquery(s *ast.Subquery) builtin.Type {
	size, outerPlace, seen := len(r.vars), r.place, r.seen
	r.place = place{seesHidden: r.seesHidden || !r.repeats.Empty(), ambiguous: r.ambiguous, spelled: r.spelled}
	outer := r.enter()
	r.inExpression, r.endsAnyhow = true, true
	r.query(s.Query)
	if s.Kind == ast.Collect && len(r.vars) != r.base+1 && !r.open {
		r.errorf(s, "COLLECT must end with a RETURN of one column")
	} else if last, _ := lastClause(s.Query).(*ast.Finish); last != nil {
		r.errorf(last, "%s cannot end with FINISH", s.Kind)
	}
	r.truncate(size)
	r.frame, r.place, r.seen = outer, outerPlace, seen

	switch s.Kind {
	case ast.Exists:
		return builtin.Boolean
	case ast.Count:
		return builtin.Integer
	}
	return builtin.List
}
