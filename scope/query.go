package scope

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

func (r *resolver) statement(prefixes []*ast.Prefix, q ast.Query) {
	r.truncate(0)
	r.frame, r.defined = frame{outermost: true}, nil
	r.cypher25 = r.options.Cypher25
	for _, prefix := range present(prefixes) {
		r.cypher25 = r.cypher25 || prefix.Version == "25"
	}
	r.query(q)
	r.fixColumns()
}

func (r *resolver) fixColumns() {
	for _, column := range r.vars[r.base:] {
		fix(column.symbol)
	}
}

// query reads q, whose input is the frame's own variables, and leaves its columns
// in their place.
func (r *resolver) query(q ast.Query) {
	if missing(q) {
		return
	}
	switch q := q.(type) {
	case *ast.SingleQuery:
		r.singleQuery(present(q.Clauses))
	case *ast.Union:
		r.branches("UNION", present(q.Queries))
	case *ast.Next:
		r.next(present(q.Queries))
	case *ast.Conditional:
		r.conditional(q)
	case *ast.Block:
		if q.Use != nil {
			r.use(q.Use)
		}
		r.query(q.Query)
	case *ast.Define:
		r.define(q)
	default:
		r.unknown(q)
	}
}

func (r *resolver) next(queries []ast.Query) {
	last := r.frame
	for i, q := range queries {
		open := r.open
		r.frame = last
		r.open, r.importing = open, last.importing && i == 0
		r.needsAliases = last.needsAliases || i < len(queries)-1
		r.query(q)
	}
}

// conditional gives its input to the branches as outer variables.
func (r *resolver) conditional(c *ast.Conditional) {
	var queries []ast.Query
	for _, branch := range present(c.Branches) {
		r.predicate(branch.When)
		queries = append(queries, branch.Then)
	}
	base := r.base
	r.base = len(r.vars)
	r.branches("WHEN", present(append(queries, c.Else)))
	columns := slices.Clone(r.vars[r.base:])
	r.base = base
	r.truncate(base)
	r.push(columns...)
}

// branches reads queries that have the same input, and must have the same columns.
func (r *resolver) branches(keyword string, queries []ast.Query) {
	start, input := r.frame, slices.Clone(r.vars[r.base:])
	start.needsNames = true
	var columns []variable
	open := false
	for i, q := range queries {
		r.frame = start
		r.truncate(r.base)
		r.push(input...)
		r.query(q)
		open = open || r.open
		if i == 0 {
			columns = slices.Clone(r.vars[r.base:])
		} else if !r.unify(columns) && !open {
			r.errorf(q, "each branch of %s must return the same columns: this one returns %s, and the first %s",
				keyword, listNames(r.vars[r.base:]), listNames(columns))
		}
	}
	r.truncate(r.base)
	r.push(columns...)
	r.open = open
}

// unify joins the columns on the stack to those of the first branch, and reports
// whether they have the same names.
func (r *resolver) unify(first []variable) bool {
	same := len(first) == len(r.vars)-r.base
	for i := range first {
		j := r.top(first[i].name)
		if j < r.base {
			same = false
			continue
		}
		column := &r.vars[j]
		first[i].typ = first[i].typ.Or(column.typ)
		if first[i].aliased && column.aliased {
			r.info.merge(first[i].symbol, column.symbol)
			column.symbol, column.aliased = first[i].symbol, false
		} else {
			fix(first[i].symbol, column.symbol)
		}
	}
	if !same {
		r.fixColumns()
		for _, column := range first {
			fix(column.symbol)
		}
	}
	return same
}

func listNames(columns []variable) string {
	if len(columns) == 0 {
		return "nothing"
	}
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = strconv.Quote(column.name)
	}
	return strings.Join(names, ", ")
}

func (r *resolver) define(d *ast.Define) {
	if r.defined == nil {
		r.defined = map[string]bool{}
	}
	definitions := present(d.Definitions)
	for _, definition := range definitions {
		if !definition.Procedure {
			r.defined[strings.ToLower(builtin.Dotted(definition.Namespace, definition.Name))] = true
		}
	}
	for _, definition := range definitions {
		r.definition(definition)
	}
	r.query(d.Query)
}

// definition reads a body that sees its inputs and nothing else.
func (r *resolver) definition(d *ast.Definition) {
	outer, size := r.frame, len(r.vars)
	r.frame = frame{floor: size, base: size, reserved: size}
	for _, field := range fields(d.Inputs) {
		r.expr(field.Default)
		r.declare(field.Variable, builtin.Any)
	}
	r.fixColumns()
	r.base = len(r.vars)
	r.expr(d.Value)
	r.query(d.Body)
	for _, field := range fields(d.Outputs) {
		r.shadow(field.Variable, builtin.Any)
	}
	r.fixColumns()
	r.truncate(size)
	r.frame = outer
}

func fields(s *ast.Signature) []*ast.Field {
	if s == nil {
		return nil
	}
	return present(s.Fields)
}
