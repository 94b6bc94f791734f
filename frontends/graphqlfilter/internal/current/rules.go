package current

import (
	"fmt"
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/target"
)

// Rules are what the application adds to every query.
type Rules struct {
	schema *schema.Schema
	nodes  map[*schema.Type][]restriction
	// relationships goes by the type in the graph, which several fields may follow.
	relationships         map[string][]restriction
	variables, parameters map[string]bool // the application's own names
}

// A restriction is a condition on `this`.
type restriction struct {
	condition ast.Expr
	only      []*schema.Type // the members that it is for, if not for all
}

// NewRules checks the conditions, which are keyed by the name of a type.
func NewRules(s *schema.Schema, conditions map[string]ast.Expr) (*Rules, error) {
	r := &Rules{
		schema: s, nodes: map[*schema.Type][]restriction{}, relationships: map[string][]restriction{},
		variables: maps.Clone(s.Variables), parameters: map[string]bool{schema.ApplicationParameter: true},
	}
	r.variables[schema.This] = true
	for _, name := range slices.Sorted(maps.Keys(conditions)) {
		t := s.Named[name]
		if t == nil || !t.IsNode() && t.Relation == "" {
			return nil, fmt.Errorf("Options.Restrict: the schema has no node or relationship type %q%s", name, suggest.Hint(name, slices.Collect(maps.Keys(s.Named))))
		}
		condition, err := r.read(t, conditions[name])
		if err != nil {
			return nil, fmt.Errorf("Options.Restrict[%q]: %w", name, err)
		}
		if t.IsNode() {
			r.restrictNodes(t.Members, condition)
		} else {
			r.relationships[t.Relation] = append(r.relationships[t.Relation], restriction{condition: condition})
		}
	}
	return r, nil
}

func (r *Rules) read(t *schema.Type, condition ast.Expr) (ast.Expr, error) {
	if _, err := render.Compact(condition); err != nil {
		return nil, err
	}
	this := ast.Var(schema.This)
	pattern := ast.Path(lower.Node(this, ""))
	if !t.IsNode() {
		pattern = lower.Step(nil, lower.Relationship(this, "", ast.Outgoing), lower.Node(nil, ""))
	}
	query, err := target.Convert(ast.Clauses(lower.Match(pattern, condition), returning(this, nil)), target.Options{})
	if err == nil {
		err = scope.Check(query).Err()
	}
	if err != nil {
		return nil, err
	}
	condition = ast.Bare(query.Clauses[0].(*ast.Match).Where)
	for n := range ast.Preorder(condition) {
		switch n := n.(type) {
		case *ast.Variable:
			r.variables[n.Name] = true
		case *ast.Parameter:
			r.parameters[n.Name] = true
		}
	}
	return condition, nil
}

// restrictNodes adds the condition to the types, and to each way of reaching one.
func (r *Rules) restrictNodes(types []*schema.Type, condition ast.Expr) {
	reached := map[*schema.Type][]*schema.Type{}
	for _, t := range types {
		r.nodes[t] = append(r.nodes[t], restriction{condition: condition})
		for _, parent := range t.Parents {
			reached[parent] = append(reached[parent], t)
		}
	}
	for parent, only := range reached {
		if len(only) == len(parent.Members) {
			only = nil
		}
		r.nodes[parent] = append(r.nodes[parent], restriction{condition, only})
	}
}

// guard returns the restrictions as a condition on v, or nil if there are none.
func (l *lowering) guard(v *ast.Variable, restrictions []restriction) ast.Expr {
	var guard ast.Expr
	for _, r := range restrictions {
		condition := borrow(l, r.condition, func(n ast.Node) ast.Node {
			if this, ok := n.(*ast.Variable); ok && this.Name == schema.This {
				return v
			}
			return nil
		})
		if r.only != nil {
			condition = ast.Infix(&ast.Not{Operand: &ast.HasLabels{Operand: v, Labels: labels(r.only)}}, ast.Or, condition)
		}
		guard = lower.And(guard, condition)
	}
	return guard
}

// borrow returns Cypher of the application's, with the nodes that fill gives in place
// of those that it was asked about. The parameters that remain are the application's.
func borrow[N ast.Node](l *lowering, tree N, fill func(ast.Node) ast.Node) N {
	l.borrowed = true
	tree, _ = ast.Rewrite(tree, func(c *ast.Cursor) bool { // like takes the place of like, which cannot fail
		if isAggregate(c.Node()) {
			l.aggregates++
		}
		if n := fill(c.Node()); n != nil {
			c.Replace(n)
		} else if p, ok := c.Node().(*ast.Parameter); ok && !slices.Contains(l.needs, p.Name) {
			l.needs = append(l.needs, p.Name)
		}
		return true
	}, nil)
	return tree
}
