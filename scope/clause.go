package scope

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

func (r *resolver) clause(c ast.Clause) {
	switch c := c.(type) {
	case *ast.Match:
		r.match(c)
	case *ast.With:
		r.project(c, &c.Projection, c.Where)
	case *ast.Return:
		r.project(c, &c.Projection, nil)
	case *ast.Unwind:
		r.unwind(c)
	case *ast.Filter:
		r.predicate(c.Predicate)
	case *ast.Let:
		r.let(present(c.Bindings))
	case *ast.Paging:
		r.sortKeys(c.OrderBy)
		r.cut(c.Skip, c.Limit)
	case *ast.LoadCSV:
		r.expr(c.URL)
		r.redeclare(c.Variable, builtin.Any)
	case *ast.Use:
		r.use(c)
	case *ast.ProcedureCall:
		r.procedureCall(c)
	case *ast.SubqueryCall:
		r.subqueryCall(c)
	case *ast.Show:
		r.command(c.Names, c.Yield, c.Where)
	case *ast.Terminate:
		r.command(c.IDs, c.Yield, c.Where)
	case *ast.Finish, *ast.PeriodicCommit:
	default:
		if changesSchema(c) {
			r.schemaCommand(c)
		} else {
			r.write(c)
		}
	}
}

func (r *resolver) match(m *ast.Match) {
	use := matching
	if m.Mode == ast.RepeatableElements {
		use = matchingRepeatably
	}
	r.patterns(use, m.Patterns...)
	for _, hint := range m.Hints {
		r.readAll(hint)
	}
	if s := m.Search; s != nil {
		r.exprs(s.Variable, s.For, s.Analyzer)
		r.predicate(s.Where)
		r.cut(s.Skip, s.Limit)
		r.declare(s.Score, builtin.Float)
	}
	r.predicate(m.Where)
}

// readAll reads each variable below n, which binds none.
func (r *resolver) readAll(n ast.Node) {
	for _, v := range variablesBelow(n) {
		r.expr(v)
	}
}

func variablesBelow(n ast.Node) []*ast.Variable {
	var variables []*ast.Variable
	for n := range ast.Preorder(n) {
		if v, ok := n.(*ast.Variable); ok {
			variables = append(variables, v)
		}
	}
	return variables
}

func (r *resolver) unwind(u *ast.Unwind) {
	element := builtin.Any // what is not a list is unwound as a list of one
	if list := r.expr(u.List); list.Is(builtin.List) {
		element = list.Element()
	}
	r.declare(u.Variable, element)
}

// let binds its variables all at once: none sees another.
func (r *resolver) let(bindings []*ast.Binding) {
	types := make([]builtin.Type, len(bindings))
	for i, b := range bindings {
		types[i] = r.expr(b.Value)
	}
	for i, b := range bindings {
		r.declare(b.Variable, types[i])
	}
}

// use reads the graph's name, which in a subquery may be an outer variable that
// was never imported.
func (r *resolver) use(u *ast.Use) {
	if u.Call == nil {
		return
	}
	floor := r.floor
	r.floor = 0
	r.exprs(u.Call.Args...)
	r.floor = floor
}

func (r *resolver) sortKeys(keys []*ast.SortKey) {
	for _, key := range present(keys) {
		r.expr(key.Value)
	}
}

// cut reads the numbers of SKIP and LIMIT.
func (r *resolver) cut(counts ...ast.Expr) {
	for _, count := range counts {
		if missing(count) {
			continue
		}
		outer := r.place
		r.place = place{constantBelow: len(r.vars), seesHidden: true, spelled: r.spelled}
		r.expect(count, builtin.Integer)
		r.place = outer
		if n, ok := count.(*ast.Integer); ok && n.Value < 0 {
			r.errorf(n, "a number of rows cannot be negative")
		}
	}
}

// command reads a SHOW or a TERMINATE, whose columns differ between versions. Its
// ORDER BY and WHERE may name a column that YIELD has renamed.
func (r *resolver) command(args []ast.Expr, yield *ast.Yield, where ast.Expr) {
	r.exprs(args...)
	wasOpen := r.open
	r.open = true
	r.predicate(where)
	if yield == nil {
		return
	}
	r.yield(yield)
	if !yield.Star {
		r.open = wasOpen
	}
}

// schemaCommand binds the variable of the command's pattern, and reads the rest.
func (r *resolver) schemaCommand(c ast.Node) {
	var parts []ast.Node
	for part := range ast.Children(c) {
		parts = append(parts, part)
	}
	for _, part := range parts {
		switch part := part.(type) {
		case *ast.Constraint:
			r.schemaCommand(part)
		case *ast.Pattern:
			r.patterns(matching, part)
		case ast.Expr:
			r.expr(part)
		}
	}
}
