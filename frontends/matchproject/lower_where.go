package matchproject

import (
	"cmp"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/internal/temporal"
)

func (l *lowering) condition(v *ast.Variable, c condition) lower.Condition {
	switch c := c.(type) {
	case conjunction:
		return lower.All(lowerEach(l, v, c))
	case *group:
		operands := lowerEach(l, v, c.operands)
		switch c.op {
		case ast.Or:
			return lower.Any(operands)
		case ast.Xor:
			return lower.Odd(operands)
		default:
			return lower.All(operands)
		}
	case *propertyTest:
		return l.propertyTest(v, c)
	default:
		return l.edgeTest(v, c.(*edgeTest))
	}
}

func lowerEach[C condition](l *lowering, v *ast.Variable, conditions []C) []lower.Condition {
	lowered := make([]lower.Condition, len(conditions))
	for i, c := range conditions {
		lowered[i] = l.condition(v, c)
	}
	return lowered
}

func (l *lowering) propertyTest(v *ast.Variable, test *propertyTest) lower.Condition {
	property := temporal.Property{
		Expr:      ast.Prop(v, test.property),
		Parameter: func(value any) ast.Expr { return l.names.Parameter(test.property, value) },
		Variable:  func() *ast.Variable { return l.names.Variable("x") },
		Seek:      v == l.start,
	}
	all := make(lower.All, 0, len(test.comparisons))
	var untyped []temporal.Test // together, so that both ends of a range bound one seek
	for _, c := range test.comparisons {
		switch t := (temporal.Test{Op: c.operator.op, Value: c.value}); {
		case test.function != "":
			all = append(all, lower.Test{Expr: c.expr(property.Expr, func() ast.Expr {
				return property.Build(test.function, property.Parameter(c.value), is[[]any](c.value))
			})})
		case !c.operator.compares() || !temporal.Is(c.value):
			all = append(all, lower.Test{Expr: c.expr(property.Expr, func() ast.Expr { return property.Parameter(c.value) })})
		case c.operator.negated:
			all = append(all, lower.Test{Expr: property.Fails(t)})
		default:
			untyped = append(untyped, t)
		}
	}
	if len(untyped) > 0 {
		all = append(all, lower.Test{Expr: property.Holds(untyped...)})
	}
	return all
}

func (l *lowering) edgeTest(from *ast.Variable, test *edgeTest) lower.Condition {
	var node *ast.Variable
	if len(test.node) > 0 {
		node = l.names.Variable(lower.Initial(test.label))
	}
	relationship := l.relationshipVariable(len(test.relationship) > 0)
	return &lower.Related{
		Quantifier: cmp.Or(test.quantifier, ast.Any),
		Pattern:    test.pattern(from, relationship, lower.Node(node, test.label)),
		Where:      lower.All{l.condition(node, test.node), l.condition(relationship, test.relationship)},
	}
}
