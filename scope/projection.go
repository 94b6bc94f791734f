package scope

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/projected"
	"github.com/cypherkit/cypherkit/render"
)

// A projecting is a WITH or a RETURN that is being read.
type projecting struct {
	*ast.Projection
	items   []*ast.Item
	index   projected.Items
	where   ast.Expr
	returns bool
	input   int         // the size of the stack before it
	seen    aggregation // in all of the items
}

// groups reports whether the projection surely merges rows.
func (p *projecting) groups() bool { return p.Distinct || p.GroupBy != nil || p.seen&aggregate != 0 }

func (r *resolver) project(c ast.Clause, projection *ast.Projection, where ast.Expr) {
	p := projecting{Projection: projection, items: present(projection.Items), where: where, input: len(r.vars)}
	p.returns = is[*ast.Return](c)
	if len(p.OrderBy) > 0 || !missing(where) {
		p.index = projected.Index(p.items)
	}
	start := len(r.columns)
	r.items(&p)
	columns := r.columns[start:]
	r.importing = false
	if p.Star {
		r.star(c, &p)
	}
	r.repeatedKeys(&p)
	for i, column := range columns {
		r.pushColumn(&p, p.items[i], column)
	}
	r.modifiers(&p)

	r.truncate(p.input)
	if !p.Star {
		r.truncate(r.base)
		r.open = false
	}
	for i, column := range columns {
		r.keep(&p, p.items[i], column)
	}
	r.columns = r.columns[:start]
}

// items reads the values, none of which sees another's column.
func (r *resolver) items(p *projecting) {
	outer, start := r.place, len(r.loose)
	r.aggregates, r.keysBelow = allowed, p.input
	for _, item := range p.items {
		before := len(r.loose)
		r.seen, r.spelled = 0, outer.spelled || p.returns && projected.Name(item) == nil
		typ := r.expr(item.Value)
		if r.seen != aggregate {
			r.loose = r.loose[:before]
		}
		p.seen |= r.seen
		r.spelled = outer.spelled
		r.columns = append(r.columns, r.column(p, item, typ))
	}
	if len(r.loose) > start && !p.Star && p.GroupBy == nil {
		r.checkGroupingKeys(p.items, r.loose[start:])
	}
	r.place, r.loose = outer, r.loose[:start]
}

// column returns the variable that an item binds.
func (r *resolver) column(p *projecting, item *ast.Item, typ builtin.Type) variable {
	name := projected.Name(item)
	if name == nil {
		text := r.columnText(p, item)
		return variable{name: text, symbol: r.info.named(text), typ: typ}
	}
	i, passes := r.find(name.Name), projected.Passes(item)
	switch {
	case passes && i < 0 && item.Alias == nil:
		return variable{name: name.Name, typ: typ}
	case passes && i >= 0 && (item.Alias == nil || i < r.base || p.Star):
		if item.Alias != nil {
			r.info.use(item.Alias, r.vars[i].symbol)
		}
		return variable{name: name.Name, symbol: r.vars[i].symbol, typ: typ}
	}
	column := variable{name: name.Name, symbol: r.info.named(name.Name), typ: typ}
	if item.Alias != nil {
		column = r.fresh(name, typ)
		column.aliased = true
	} else if i >= 0 {
		fix(r.vars[i].symbol)
	}
	if i < r.base || p.Star {
		r.checkReserved(r.clash(column), name)
	}
	return column
}

// columnText names an unaliased item. That takes rendering, so it is left undone
// where nothing could meet the name.
func (r *resolver) columnText(p *projecting, item *ast.Item) string {
	switch {
	case missing(item.Value):
		return ""
	case !p.returns:
		r.errorf(item, "this expression in WITH needs a name; add AS")
	case r.needsAliases:
		r.errorf(item, "this expression becomes a variable, so it needs a name; add AS")
	case len(p.items) == 1 && len(p.OrderBy) == 0 && !r.needsNames:
		return ""
	}
	text, _ := render.Column(item) // an item that cannot be rendered has no name
	return text
}

func (r *resolver) star(c ast.Clause, p *projecting) {
	switch {
	case p.returns:
		r.expose(returned)
		if len(r.vars) == r.base && len(p.items) == 0 && !r.open && !r.inExpression {
			r.errorf(c, "RETURN * has no variable to return")
		}
	case p.groups() || p.seen != 0:
		r.expose(grouped)
	}
}

// pushColumn brings a column into the scope of ORDER BY and WHERE.
func (r *resolver) pushColumn(p *projecting, item *ast.Item, column variable) {
	if i := r.top(column.name); i >= p.input && column.name != "" {
		r.errorf(item, "there are two columns named %q", column.name)
		fix(column.symbol, r.vars[i].symbol)
	}
	r.push(column)
}

// keep brings a column into the scope of the next clause.
func (r *resolver) keep(p *projecting, item *ast.Item, column variable) {
	switch i := r.find(column.name); {
	case i >= r.base && column.name != "":
		r.vars[i].symbol, r.vars[i].typ, r.vars[i].aliased = column.symbol, column.typ, false
		if r.vars[i].exposed != unexposed && column.symbol != nil {
			column.symbol.Starred = true
		}
	case i >= 0 && !p.returns && projected.Passes(item):
		// An outer variable stays in scope as it is.
	default:
		r.push(column)
	}
}

// repeats reports whether a whole sort key or WHERE is one of the items. A server
// reads that as the item's column, even if an alias has redefined a name in it.
func (p *projecting) repeats(e ast.Expr) bool {
	_, isVariable := e.(*ast.Variable)
	return !missing(e) && !isVariable && p.index.Find(e) != nil
}

// repeatedKeys ties the variables of those to what the item sees. Their faults have
// been reported with the item.
func (r *resolver) repeatedKeys(p *projecting) {
	if r.info == nil && r.types == nil {
		return
	}
	for _, key := range present(p.OrderBy) {
		if p.repeats(key.Value) {
			r.expr(key.Value)
		}
	}
	if p.repeats(p.where) {
		r.expr(p.where)
	}
}

// modifiers reads GROUP BY, ORDER BY, SKIP, LIMIT and WHERE. They see the columns
// and, unless rows were merged, the variables that went in.
func (r *resolver) modifiers(p *projecting) {
	outer := r.place
	if p.GroupBy != nil {
		r.ambiguous = true
		r.exprs(p.GroupBy.Keys...)
		r.place = outer
	}
	if p.groups() || p.seen != 0 {
		r.aggregates, r.repeats = allowed, p.index.ForParts()
	}
	hides := p.groups() && !p.Star && p.GroupBy == nil
	for i := r.base; hides && i < p.input; i++ {
		r.vars[i].hidden = true
	}
	for _, key := range present(p.OrderBy) {
		if !p.repeats(key.Value) {
			r.expr(key.Value)
		}
	}
	r.cut(p.Skip, p.Limit)
	if !p.repeats(p.where) {
		r.predicate(p.where)
	}
	r.place = outer
}
