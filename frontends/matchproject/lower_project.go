package matchproject

import (
	"cmp"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// appendReturn adds the RETURN of a value that reads those variables.
//
// Neo4j 5 takes an aggregate anywhere in a subquery for one of the projection
// around it, and then wants the variables as grouping keys. So a value with a
// @cypher in it gets them, in a WITH, where nothing is in fact grouped.
func (l *lowering) appendReturn(clauses []ast.Clause, build func() ast.Expr, column *ast.Variable, reads ...*ast.Variable) []ast.Clause {
	before := l.cyphers
	value := build()
	if l.cyphers == before {
		return append(clauses, result(value, column))
	}
	item := l.names.Variable("item")
	return append(clauses, let(item, value, reads...), result(item, column))
}

// projection returns the map of those fields, or of all properties if p is nil.
func (l *lowering) projection(v *ast.Variable, p *projection) ast.Expr {
	if p == nil {
		return &ast.MapProjection{Variable: v, Items: []ast.MapItem{&ast.AllProperties{}}}
	}
	items := make([]ast.MapItem, len(p.fields))
	for i, f := range slices.SortedStableFunc(slices.Values(p.fields), func(a, b field) int { return a.rank - b.rank }) {
		switch {
		case f.edge != nil:
			items[i] = &ast.MapEntry{Key: f.key, Value: l.edge(v, f.edge)}
		case f.subquery != nil:
			items[i] = &ast.MapEntry{Key: f.key, Value: l.subqueryField(v, f.subquery)}
		case f.key != f.property:
			items[i] = &ast.MapEntry{Key: f.key, Value: ast.Prop(v, f.property)}
		default:
			items[i] = &ast.PropertySelector{Key: f.key}
		}
	}
	return &ast.MapProjection{Variable: v, Items: items}
}

func (l *lowering) edge(from *ast.Variable, e *edge) ast.Expr {
	relationship := l.relationshipVariable(e.relationship != nil)
	to := &ast.NodePattern{Labels: anyOf(e.labels())}
	var where lower.All
	if len(e.nodes) == 1 {
		to.Variable = l.nodeVariable(e.nodes[0])
		where = append(where, l.condition(to.Variable, e.nodes[0].where))
	} else {
		to.Variable = l.names.Variable("n")
	}
	if relationship != nil {
		where = append(where, l.condition(relationship, e.relationship.where))
	}
	clauses := []ast.Clause{lower.Match(e.pattern(from, relationship, to), lower.Where(where))}
	clauses = l.appendPage(clauses, e.page, to.Variable, relationship)
	item := func() ast.Expr { return l.item(e, to.Variable, relationship) }
	return collect(l.appendReturn(clauses, item, nil, to.Variable, relationship))
}

// labels returns those of which a related node must have one; nil if any will do.
func (e *edge) labels() (labels []string) {
	for _, node := range e.nodes {
		if node.label == "" {
			return nil
		}
		labels = append(labels, node.label)
	}
	return labels
}

// item returns the value of an edge for one related node.
func (l *lowering) item(e *edge, v, relationship *ast.Variable) ast.Expr {
	if e.shorthand {
		return l.projection(v, e.nodes[0].project)
	}
	entries := l.nodeEntries(e, e.nodes[:e.nodesBefore], v)
	if r := e.relationship; r != nil && r.project != nil {
		entries = append(entries, &ast.MapEntry{Key: r.name, Value: l.projection(relationship, r.project)})
	}
	return &ast.Map{Entries: append(entries, l.nodeEntries(e, e.nodes[e.nodesBefore:], v)...)}
}

func (l *lowering) nodeEntries(e *edge, nodes []*element, v *ast.Variable) (entries []*ast.MapEntry) {
	for _, node := range nodes {
		if node.project == nil {
			continue
		}
		var fits ast.Expr
		if len(e.nodes) > 1 {
			fits = l.fits(v, node)
		}
		value := l.projection(v, node.project)
		if fits != nil {
			value = &ast.Case{Arms: []*ast.CaseArm{{Whens: []ast.Expr{fits}, Then: value}}}
		}
		entries = append(entries, &ast.MapEntry{Key: node.name, Value: value})
	}
	return entries
}

// fits tests the label and the conditions of a node. It is nil if there are none.
func (l *lowering) fits(v *ast.Variable, node *element) ast.Expr {
	var labelled ast.Expr
	if node.label != "" {
		labelled = &ast.HasLabels{Operand: v, Labels: &ast.Label{Name: node.label}}
	}
	return lower.And(labelled, lower.Where(l.condition(v, node.where)))
}

// subqueryField is a list if it has braces, and else the first value.
func (l *lowering) subqueryField(owner *ast.Variable, s *subquery) ast.Expr {
	values := collect(l.subquery(owner, s, nil))
	if s.project == nil {
		return ast.Func("head", values)
	}
	return values
}

// subquery returns the clauses that yield the values of a @cypher. The CALL keeps
// our variables from the query; reserving the query's does the reverse.
func (l *lowering) subquery(owner *ast.Variable, s *subquery, column *ast.Variable) []ast.Clause {
	l.cyphers++
	parameters := map[string]*ast.Parameter{}
	query, err := ast.Rewrite(s.query, nil, func(c *ast.Cursor) {
		if p, ok := c.Node().(*ast.Parameter); ok {
			if parameters[p.Name] == nil {
				parameters[p.Name] = l.names.Parameter(p.Name, s.arguments[p.Name])
			}
			c.Replace(parameters[p.Name])
		}
	})
	l.err = cmp.Or(l.err, err)
	clauses := s.call(owner, query)
	if s.project == nil {
		return append(clauses, result(ast.Var(s.column), column))
	}
	// A subquery among the fields may use the same names, so these go out of scope.
	row := l.names.Variable("row")
	clauses = append(clauses, let(row, ast.Var(s.column)))
	return l.appendReturn(clauses, func() ast.Expr { return l.projection(row, s.project) }, column, row)
}
