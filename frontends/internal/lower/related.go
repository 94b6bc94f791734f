package lower

import "github.com/cypherkit/cypherkit/ast"

// Node returns (variable:label). The variable may be nil, and the label empty.
func Node(variable *ast.Variable, label string) *ast.NodePattern {
	node := &ast.NodePattern{Variable: variable}
	if label != "" {
		node.Labels = &ast.Label{Name: label}
	}
	return node
}

// Relationship returns -[variable:typeName]-, pointing that way. The variable may
// be nil, and the type empty.
func Relationship(variable *ast.Variable, typeName string, direction ast.Direction) *ast.RelationshipPattern {
	relationship := &ast.RelationshipPattern{Variable: variable, Direction: direction}
	if typeName != "" {
		relationship.Types = &ast.Label{Name: typeName}
	}
	return relationship
}

// Step returns (from)-[over]-(to).
func Step(from *ast.Variable, over *ast.RelationshipPattern, to *ast.NodePattern) *ast.Pattern {
	return ast.Path(&ast.NodePattern{Variable: from}, over, to)
}

// Match returns MATCH pattern WHERE where. Where may be nil.
func Match(pattern *ast.Pattern, where ast.Expr) *ast.Match {
	return &ast.Match{Patterns: []*ast.Pattern{pattern}, Where: where}
}

func (r *Related) lower(n need) lowered {
	inner := lower(r.Where, r.needs(n))
	switch {
	case !inner.neverNull && (n == exact || r.Quantifier == ast.Single):
		return lowered{r.quantify(inner.expr), false}
	case r.Quantifier == ast.Single:
		return lowered{ast.Infix(r.subquery(ast.Count, inner.expr), ast.Eq, &ast.Integer{Value: 1}), true}
	case r.Quantifier == ast.Any:
		return lowered{r.subquery(ast.Exists, inner.orTrueIf(n == falsehood)), true}
	}
	// Both all and none ask that something is related, and that nothing offends.
	// A null offends if the answer has to be true.
	if r.Quantifier == ast.All {
		inner.expr = negate(inner.expr)
	}
	some := r.subquery(ast.Exists, nil)
	if isBoolean(inner.expr, false) {
		return lowered{some, true}
	}
	return lowered{ast.Infix(some, ast.And, &ast.Not{Operand: r.subquery(ast.Exists, inner.orTrueIf(n == truth))}), true}
}

// needs returns what the quantifier must know of each inner value.
func (r *Related) needs(n need) need {
	switch r.Quantifier {
	case ast.Single:
		return exact
	case ast.None:
		return -n
	default:
		return n
	}
}

// orTrueIf returns the expression, made true in place of null if nullCounts.
func (l lowered) orTrueIf(nullCounts bool) ast.Expr {
	if l.neverNull || !nullCounts {
		return l.expr
	}
	return ast.Func("coalesce", l.expr, &ast.Boolean{Value: true})
}

func (r *Related) subquery(kind ast.SubqueryKind, where ast.Expr) ast.Expr {
	return &ast.Subquery{Kind: kind, Query: ast.Clauses(Match(r.Pattern, And(r.Guard, where)))}
}

// element is the variable of [Related.quantify]. [Names] gives it to nothing else, because
// Neo4j 5 lets no variable of a subquery hide another.
const element = "holds"

// quantify keeps nulls, by listing the inner values:
//
//	single(holds IN [(p)-->(q) | q.age > $age] WHERE holds)
func (r *Related) quantify(inner ast.Expr) ast.Expr {
	quantifier := &ast.Quantifier{
		Kind:      r.Quantifier,
		Variable:  ast.Var(element),
		List:      &ast.PatternComprehension{Pattern: r.Pattern, Where: r.Guard, Projection: inner},
		Predicate: ast.Var(element),
	}
	if r.Quantifier == ast.Any || r.Quantifier == ast.Single {
		return quantifier // false on an empty list already
	}
	return ast.Infix(r.subquery(ast.Exists, nil), ast.And, quantifier)
}
