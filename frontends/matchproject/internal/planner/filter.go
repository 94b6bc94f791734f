package planner

import (
	"cmp"
	"strconv"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/internal/temporal"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// condition is told whether the statement may start from an index that serves it.
func condition(of subject, c resolved.Condition, seek bool) plan.Expr {
	switch c := c.(type) {
	case resolved.Conjunction:
		return plan.And(conditions(of, c, seek))
	case *resolved.Group:
		switch c.Op {
		case ast.Or:
			return plan.Or(conditions(of, c.Operands, seek))
		case ast.Xor:
			return plan.Xor(conditions(of, c.Operands, false))
		default:
			return plan.And(conditions(of, c.Operands, seek))
		}
	case *resolved.PropertyTest:
		return propertyTest(of, c, seek)
	default:
		return edgeTest(c.(*resolved.EdgeTest), seek)
	}
}

func conditions[C resolved.Condition](of subject, each []C, seek bool) []plan.Expr {
	planned := make([]plan.Expr, len(each))
	for i, c := range each {
		planned[i] = condition(of, c, seek)
	}
	return planned
}

func edgeTest(test *resolved.EdgeTest, seek bool) plan.Expr {
	q := &plan.Quantifier{
		Kind: cmp.Or(test.Quantifier, ast.Any),
		Hop:  hop(test.Hop, node(&resolved.Element{Label: test.Label}), len(test.Relationship) > 0),
	}
	if seek = seek && q.Kind != ast.None; len(test.Node)+len(test.Relationship) > 0 {
		q.Where = plan.And{condition(theNode, test.Node, seek), condition(theRelationship, test.Relationship, seek)}
	}
	return q
}

func propertyTest(of subject, test *resolved.PropertyTest, seek bool) plan.Expr {
	f := &plan.Formula{Params: map[string]plan.Expr{}, Variables: map[string]string{"e": of}}
	property := temporal.Property{
		Expr: ast.Prop(ast.Var("e"), test.Property),
		Parameter: func(value any) ast.Expr {
			name := strconv.Itoa(len(f.Params))
			f.Params[name] = &plan.Param{Name: test.Property, Value: value}
			return ast.Param(name)
		},
		Variable: func() *ast.Variable { return ast.Var("x") },
		Seek:     seek,
	}
	var all []ast.Expr
	var untyped []temporal.Test // together, so that both ends of a range bound one seek
	for _, c := range test.Comparisons {
		switch t := (temporal.Test{Op: c.Operator.Op, Value: c.Value}); {
		case test.Function != "":
			all = append(all, c.Expr(property.Expr, func() ast.Expr {
				_, isList := c.Value.([]any)
				return property.Build(test.Function, property.Parameter(c.Value), isList)
			}))
		case !c.Operator.Compares() || !temporal.Is(c.Value):
			all = append(all, c.Expr(property.Expr, func() ast.Expr { return property.Parameter(c.Value) }))
		case c.Operator.Negated:
			all = append(all, property.Fails(t))
		default:
			untyped = append(untyped, t)
		}
	}
	if len(untyped) > 0 {
		all = append(all, property.Holds(untyped...))
	}
	f.Tree = lower.And(all...)
	return f
}
