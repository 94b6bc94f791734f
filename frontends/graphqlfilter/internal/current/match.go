package current

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/plan"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// Every node and relationship that a query can reach is bound by a function of this
// file, and so comes with its guard.

// A subject is the value that fields and filter keys are about.
type subject struct {
	self *ast.Variable
	// A relationship comes with the node beyond it, and from a statement with both.
	start, end *ast.Variable
}

func (s subject) kept() *ast.With { return keeping(s.self, s.start, s.end) }

func (s subject) at(end *schema.Field) subject {
	if end.Start {
		return subject{self: s.start}
	}
	return subject{self: s.end}
}

// node returns a pattern for the nodes of t. It binds a variable if one is wanted, or
// the guard needs it.
func (l *lowering) node(t *schema.Type, wanted bool) (*ast.NodePattern, ast.Expr) {
	pattern := &ast.NodePattern{Labels: labels(t.Members)}
	if wanted || len(l.nodes[t]) > 0 {
		pattern.Variable = l.variable(lower.Initial(t.Name))
	}
	return pattern, l.guard(pattern.Variable, l.nodes[t])
}

// A step is a pattern from a bound node to what a field yields.
type step struct {
	pattern *ast.Pattern
	guard   ast.Expr
	to      subject
}

// step follows a field. If nothing will be read there, it binds as little as it can.
func (l *lowering) step(from subject, f *schema.Field, read bool) step {
	relationship := lower.Relationship(nil, f.Relation, f.Direction)
	restrictions := l.relationships[f.Relation]
	if read && f.Kind == schema.Edge || len(restrictions) > 0 {
		relationship.Variable = l.variable("r")
	}
	far, guard := l.node(f.Far, read)
	to := subject{self: far.Variable}
	if f.Kind == schema.Edge {
		to = subject{self: relationship.Variable, end: far.Variable}
	}
	return step{lower.Step(from.self, relationship, far), lower.And(l.guard(relationship.Variable, restrictions), guard), to}
}

// source returns the clauses that yield a row for each value of a field that passes
// its filter.
func (l *lowering) source(from subject, s *plan.Selection) ([]ast.Clause, subject) {
	var over step
	switch s.Field.Kind {
	case schema.Computed:
		return l.computedSource(from, s)
	case schema.Match:
		node, guard := l.node(s.Field.Target, true)
		over = step{ast.Path(node), guard, subject{self: node.Variable}}
	default:
		over = l.step(from, s.Field, true)
	}
	return []ast.Clause{lower.Match(over.pattern, l.where(over.guard, over.to, s.Filter))}, over.to
}

func (l *lowering) where(guard ast.Expr, s subject, filter plan.Filter) ast.Expr {
	if len(filter) == 0 {
		return guard
	}
	return lower.And(guard, lower.Where(l.filter(s, filter)))
}

func (l *lowering) computedSource(from subject, s *plan.Selection) ([]ast.Clause, subject) {
	t := s.Field.Target
	clauses, v := l.call(from, s.Field, s.Arguments)
	result := subject{self: v}
	switch {
	case t == nil || t.Kind == schema.Composite:
		return clauses, result
	case t.Kind == schema.Relationship:
		start, startGuard := l.node(t.From, true)
		end, endGuard := l.node(t.To, true)
		result.start, result.end = start.Variable, end.Variable
		guard := lower.And(l.guard(v, l.relationships[t.Relation]), startGuard, endGuard)
		pattern := ast.Path(start, lower.Relationship(v, t.Relation, ast.Outgoing), end)
		return append(clauses, lower.Match(pattern, l.where(guard, result, s.Filter))), result
	}
	// The value of an object type may be a map that the statement built, and so is not
	// asked for its label.
	var known ast.Expr = &ast.IsNull{Operand: v, Not: true}
	if t.Kind == schema.Abstract {
		known = &ast.HasLabels{Operand: v, Labels: labels(t.Members)}
	}
	with := keeping(v)
	with.Where = l.where(lower.And(known, l.guard(v, l.nodes[t])), result, s.Filter)
	return append(clauses, with), result
}

// call returns the clauses that run the statement of a field, and leave nothing of it
// in scope but the variable for its value.
//
//	CALL (m) { WITH m AS this … RETURN column } WITH column AS v
func (l *lowering) call(from subject, f *schema.Field, arguments input.Value) ([]ast.Clause, *ast.Variable) {
	statement, imports := f.Statement, &ast.Imports{}
	var items []*ast.Item
	if from.self != nil {
		imports.Variables = []*ast.Variable{from.self}
		items = []*ast.Item{{Value: from.self, Alias: ast.Var(schema.This)}}
	}
	parameters := map[string]*ast.Parameter{}
	for _, argument := range f.Arguments.Fields {
		if statement.Reads(argument.Name) {
			parameters[argument.Name] = l.parameter(argument.Name, arguments.Get(argument.Name))
		}
	}
	for _, name := range statement.Variables {
		items = append(items, &ast.Item{Value: ast.Param(name), Alias: ast.Var(name)})
	}
	query := borrow(l, statement.Query(items), func(n ast.Node) ast.Node {
		if p, ok := n.(*ast.Parameter); ok && parameters[p.Name] != nil {
			return parameters[p.Name]
		}
		return nil
	})

	call, column, v := &ast.SubqueryCall{Imports: imports, Query: query}, ast.Var(statement.Column), l.variable(lower.Initial(f.Name))
	switch depth := listDepth(f.Written); depth {
	case 0:
		return []ast.Clause{call, naming(column, v)}, v
	case 1:
		// A list may come as one row for each item or as one that is collected.
		return []ast.Clause{call, &ast.Unwind{List: column, Variable: v}, keeping(v)}, v
	default:
		return l.gather(call, column, v, depth), v
	}
}
