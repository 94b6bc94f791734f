package conformance

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/projected"
	"github.com/cypherkit/cypherkit/render"
)

// An order says what decides the order of a list. Of two, the greater is that of a list
// made from both.
type order int

const (
	// stored is the order of a property, a literal or a parameter: p.scores, [3, 2, 1].
	stored order = iota
	// sorted is that of an ORDER BY.
	sorted
	// arbitrary is whatever the server's plan gives: rows with no ORDER BY, collect()
	// over such rows, a pattern comprehension, labels().
	arbitrary
)

// An outline tells the order of each list in a value. With a nil one, all are stored.
type outline struct {
	order  order               // if the value is a list
	item   *outline            // of its items
	fields map[string]*outline // if it is a map
}

func listOf(o order, item *outline) *outline { return &outline{order: o, item: item} }

func (o *outline) orZero() outline { return *cmp.Or(o, &outline{}) }

// either returns the outline of a value that is one of two, or the two joined.
func either(a, b *outline) *outline {
	if a == nil || b == nil || a == b {
		return cmp.Or(a, b)
	}
	both := &outline{order: max(a.order, b.order), item: either(a.item, b.item), fields: map[string]*outline{}}
	maps.Copy(both.fields, a.fields)
	for key, field := range b.fields {
		both.fields[key] = either(a.fields[key], field)
	}
	return both
}

// listsIn returns the paths of the lists in data whose order is the one given.
func listsIn(data map[string]any, o *outline, wanted order) ordering {
	paths := map[string]bool{}
	var walk func(v any, o outline, path string)
	walk = func(v any, o outline, path string) {
		switch v := v.(type) {
		case []any:
			if o.order == wanted {
				paths[path[1:]] = true
			}
			for _, item := range v {
				walk(item, o.item.orZero(), itemPath(path))
			}
		case map[string]any:
			for key, item := range v {
				walk(item, o.fields[key].orZero(), keyPath(path, key))
			}
		}
	}
	walk(data, o.orZero(), "")
	return ordering{paths: slices.Collect(maps.Keys(paths))}
}

// outlineData returns the outline of the data that statements give.
func outlineData(statements ...frontends.Statement) *outline {
	data := &outline{fields: map[string]*outline{}}
	for _, s := range statements {
		result := table{}.query(s.Tree.Query)
		value := listOf(result.rows, result.onlyColumn())
		switch s.Shape {
		case frontends.Single:
			value = value.item
		case frontends.Rows:
			value.item = &outline{fields: result.columns}
		case frontends.List:
		}
		data.fields[s.Name] = either(data.fields[s.Name], value)
	}
	return data
}

// A table is the rows that one clause hands to the next.
type table struct {
	rows    order // stored while there is only the one row that a query starts with
	columns map[string]*outline
	// by has the keys of the last ORDER BY. With sortedRuns, the rows that one earlier
	// row gave are sorted among themselves, as after CALL (p) { … ORDER BY … }.
	by         []*ast.SortKey
	sortedRuns bool
}

func (t table) onlyColumn() (column *outline) {
	for _, c := range t.columns {
		column = either(column, c)
	}
	return column
}

func (t table) with(name string, o *outline) table {
	columns := map[string]*outline{}
	maps.Copy(columns, t.columns)
	columns[name] = o
	t.columns = columns
	return t
}

// multiplied returns the table after a clause that makes many rows of one. Rows that
// have been sorted stay so.
func (t table) multiplied(by order) table {
	if t.rows == stored {
		t.rows = by
	}
	t.sortedRuns = t.sortedRuns || by == sorted
	return t
}

func (t table) query(q ast.Query) table {
	switch q := q.(type) {
	case *ast.SingleQuery:
		for _, clause := range q.Clauses {
			t = t.clause(clause)
		}
		return t
	case *ast.Next:
		for _, part := range q.Queries {
			t = t.query(part)
		}
		return t
	}
	// The rows of a UNION or a WHEN are those of its branches.
	all := &outline{}
	for n := range ast.Children(q) {
		if when, ok := n.(*ast.Branch); ok {
			n = when.Then
		}
		if branch, ok := n.(ast.Query); ok {
			result := t.query(branch)
			all = either(all, &outline{order: result.rows, fields: result.columns})
		}
	}
	if _, isUnion := q.(*ast.Union); isUnion && all.order == stored {
		all.order = arbitrary
	}
	return table{rows: all.order, columns: all.fields}
}

func (t table) clause(c ast.Clause) table {
	switch c := c.(type) {
	case *ast.With:
		return t.project(c.Projection)
	case *ast.Return:
		return t.project(c.Projection)
	case *ast.Paging:
		return t.sortedBy(c.OrderBy)
	case *ast.Let:
		for _, b := range c.Bindings {
			t = t.with(b.Variable.Name, t.expr(b.Value))
		}
		return t
	case *ast.Unwind:
		list := t.expr(c.List).orZero()
		// Rows have no order but by ORDER BY, even if the list had one.
		return t.multiplied(cmp.Or(list.order, arbitrary)).with(c.Variable.Name, list.item)
	case *ast.SubqueryCall:
		result := t.subquery(c.Query)
		for name, column := range result.columns {
			t = t.with(name, column)
		}
		return t.multiplied(result.rows)
	case *ast.ProcedureCall:
		return t.yielded(c.Yield)
	case *ast.Show:
		return t.yielded(c.Yield)
	}
	return t.multiplied(arbitrary)
}

func (t table) subquery(q ast.Query) table { return table{columns: t.columns}.query(q) }

func (t table) yielded(y *ast.Yield) table {
	if t = t.multiplied(arbitrary); y == nil {
		return t
	}
	return t.sortedBy(y.OrderBy)
}

func (t table) sortedBy(keys []*ast.SortKey) table {
	if len(keys) > 0 {
		t.rows, t.by, t.sortedRuns = sorted, keys, false
	}
	return t
}

func (t table) project(p ast.Projection) table {
	next := t
	if slices.ContainsFunc(p.Items, func(item *ast.Item) bool { return aggregates(item) }) {
		t.rows, next = t.grouped(p)
	}
	if next.columns = map[string]*outline{}; p.Star {
		maps.Copy(next.columns, t.columns)
	}
	for _, item := range p.Items {
		name, _ := render.Column(item) // the tree was parsed, so it renders
		if v := projected.Name(item); v != nil {
			name = v.Name
		}
		next.columns[name] = t.expr(item.Value)
	}
	return next.sortedBy(p.OrderBy)
}

// grouped returns the order within each group of an aggregation, and the table of the
// groups. A sort by the grouping keys orders the groups, and any other their members:
//
//	WITH p, f ORDER BY p.name RETURN p, collect(f)
//	WITH p, f ORDER BY f.name RETURN p, collect(f)
func (t table) grouped(p ast.Projection) (within order, groups table) {
	varies := func(key *ast.SortKey) bool {
		return !slices.ContainsFunc(p.Items, func(item *ast.Item) bool { return fixes(item, key.Value) })
	}
	within, groups = t.rows, table{rows: arbitrary}
	switch {
	case t.sortedRuns:
		within = sorted
	case len(t.by) > 0 && !slices.ContainsFunc(t.by, varies):
		within = arbitrary
	}
	switch {
	case len(t.by) > 0 && !varies(t.by[0]):
		groups = groups.sortedBy(t.by)
	case !p.Star && !slices.ContainsFunc(p.Items, func(item *ast.Item) bool { return hasKey(item.Value) }):
		groups.rows = stored // there is one row
	}
	return within, groups
}

// fixes reports whether e has one value in each group that has item for a key.
func fixes(item *ast.Item, e ast.Expr) bool {
	if ast.Equal(item.Value, e) {
		return true
	}
	if property, ok := e.(*ast.Property); ok {
		return fixes(item, property.Subject)
	}
	projection, ok := item.Value.(*ast.MapProjection)
	return ok && ast.Equal(ast.Expr(projection.Variable), e)
}

func isAggregate(n ast.Node) bool {
	if call, ok := n.(*ast.Call); ok {
		f := builtin.Lookup(call.Namespace, call.Name)
		return f != nil && f.Aggregates
	}
	_, ok := n.(*ast.CountStar)
	return ok
}

func aggregates(n ast.Node) bool {
	_, own := n.(*ast.Subquery)
	return !own && (isAggregate(n) || slices.ContainsFunc(slices.Collect(ast.Children(n)), aggregates))
}

// hasKey reports whether n has a variable outside its aggregates, to group rows by.
func hasKey(n ast.Node) bool {
	_, isVariable := n.(*ast.Variable)
	return isVariable || !isAggregate(n) && slices.ContainsFunc(slices.Collect(ast.Children(n)), hasKey)
}

func (t table) expr(e ast.Node) *outline {
	switch e := e.(type) {
	case *ast.Variable:
		return t.columns[e.Name]
	case *ast.Property:
		return t.expr(e.Subject).orZero().fields[e.Key]
	case *ast.Index:
		subject := t.expr(e.Subject).orZero()
		return either(subject.item, table{columns: subject.fields}.onlyColumn())
	case *ast.List:
		return listOf(stored, t.operands(e))
	case *ast.Map, *ast.MapProjection:
		return t.object(e)
	case *ast.Subquery:
		if e.Kind != ast.Collect {
			return nil
		}
		result := t.subquery(e.Query)
		return listOf(result.rows, result.onlyColumn())
	case *ast.PatternComprehension:
		return listOf(arbitrary, t.expr(e.Projection))
	case *ast.PatternExpr:
		return listOf(arbitrary, nil)
	case *ast.ListComprehension:
		list := t.expr(e.List).orZero()
		if e.Projection != nil {
			list.item = t.with(e.Variable.Name, list.item).expr(e.Projection)
		}
		return &list
	case *ast.Reduce:
		list, initial := t.expr(e.List).orZero(), t.expr(e.Initial)
		step := t.with(e.Variable.Name, list.item).with(e.Accumulator.Name, initial).expr(e.Step)
		return either(listOf(list.order, nil), either(initial, step))
	case *ast.Call:
		return t.call(e)
	}
	return t.operands(e)
}

// operands is the outline of what passes its operands on, as CASE, + and coalesce() do.
func (t table) operands(e ast.Node) (all *outline) {
	for operand := range ast.Children(e) {
		all = either(all, t.expr(operand))
	}
	return all
}

func (t table) call(c *ast.Call) *outline {
	switch strings.ToLower(builtin.Dotted(c.Namespace, c.Name)) {
	case "collect", "collect_list":
		return listOf(t.rows, t.operands(c))
	case "labels", "keys":
		return listOf(arbitrary, nil)
	case "head", "last":
		return t.operands(c).orZero().item
	case "coll.sort", "apoc.coll.sort", "apoc.coll.sortmulti":
		return listOf(sorted, t.operands(c).orZero().item)
	case "size", "count":
		return nil
	}
	return t.operands(c)
}

func (t table) object(e ast.Node) *outline {
	fields := map[string]*outline{}
	if p, ok := e.(*ast.MapProjection); ok {
		maps.Copy(fields, t.expr(p.Variable).orZero().fields)
	}
	for item := range ast.Children(e) {
		switch item := item.(type) {
		case *ast.MapEntry:
			fields[item.Key] = t.expr(item.Value)
		case *ast.VariableSelector:
			fields[item.Variable.Name] = t.expr(item.Variable)
		}
	}
	return &outline{fields: fields}
}
