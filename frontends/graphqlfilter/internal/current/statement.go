// Package current lowers a plan to the Cypher of today's servers: the targets neo4j5
// and cypher25.
package current

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/plan"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/target"
)

// A Template is a statement that still lacks the values of its parameters. It serves
// every request whose variables have the same shape.
type Template struct {
	frontends.Statement
	Bindings []Binding
	// Needs names the parameters that the application must give.
	Needs []string
}

// A Binding is a parameter with its value.
type Binding struct {
	Name  string
	Value input.Value
}

// Lower returns the statement for one root selection.
func Lower(root *plan.Selection, rules *Rules, to frontends.Target) (Template, error) {
	l := lowering{Rules: rules}
	query, shape := l.root(root), frontends.Single
	if listDepth(root.Field.Written) == 1 {
		shape = frontends.List
	}
	var err error
	if l.aggregates > 0 {
		query, err = l.withoutComprehensions(query)
	}
	if err == nil && l.borrowed && to == frontends.Cypher25 {
		query, err = target.Convert(query, target.Options{Server: target.Cypher25})
	}
	if err != nil {
		return Template{}, err
	}
	statement, err := lower.Statement(to, root.Key, shape, query, nil)
	return Template{statement, l.bindings, l.needs}, err
}

type lowering struct {
	*Rules
	names      lower.Names
	bindings   []Binding
	needs      []string
	borrowed   bool // the query holds Cypher of the application's, which is in Neo4j 5's form
	aggregates int  // in that Cypher, so far
}

func (l *lowering) root(s *plan.Selection) *ast.SingleQuery {
	var clauses []ast.Clause
	var value ast.Expr = &ast.String{Value: l.schema.Query.Name}
	if s.Field.Kind != schema.Typename {
		clauses, value = l.rows(subject{}, s)
	}
	return ast.Clauses(append(clauses, returning(value, ast.Var(s.Key)))...)
}

// variable returns one that no statement or restriction of the application's has, so
// that it neither hides one of theirs nor is taken for one.
func (l *lowering) variable(hint string) *ast.Variable {
	for {
		if v := l.names.Variable(hint); !l.variables[v.Name] {
			return v
		}
	}
}

// parameter likewise keeps clear of the application's, or a request could set them.
func (l *lowering) parameter(hint string, value input.Value) *ast.Parameter {
	for {
		if p := l.names.Parameter(hint, nil); !l.parameters[p.Name] {
			l.bindings = append(l.bindings, Binding{p.Name, value})
			return p
		}
	}
}

func returning(value ast.Expr, alias *ast.Variable) *ast.Return {
	return &ast.Return{Projection: ast.Projection{Items: []*ast.Item{{Value: value, Alias: alias}}}}
}

func keeping(variables ...*ast.Variable) *ast.With {
	with := &ast.With{}
	for i, v := range variables {
		if v != nil && !slices.ContainsFunc(variables[:i], func(other *ast.Variable) bool { return ast.Equal(v, other) }) {
			with.Items = append(with.Items, &ast.Item{Value: v})
		}
	}
	return with
}

// labels returns A|B.
func labels(types []*schema.Type) ast.LabelExpr {
	if len(types) == 1 {
		return &ast.Label{Name: types[0].Name}
	}
	either := &ast.LabelOr{Operands: make([]ast.LabelExpr, len(types))}
	for i, t := range types {
		either.Operands[i] = &ast.Label{Name: t.Name}
	}
	return either
}
