package matchproject

import "github.com/cypherkit/cypherkit/ast"

// An operator is an argument of a property in a WHERE.
type operator struct {
	name    string
	op      ast.Operator // empty for exists
	negated bool
	takes   operand
}

// An operand is the kind of value that an operator takes.
type operand uint8

const (
	anyValue operand = iota
	listValue
	textValue
	patternValue
	flagValue
)

// operators starts with the one that @where means.
var operators = []*operator{
	{name: "equal", op: ast.Eq},
	{name: "not", op: ast.Eq, negated: true},
	{name: "in", op: ast.In, takes: listValue},
	{name: "exists", takes: flagValue},
	{name: "gt", op: ast.Gt},
	{name: "gte", op: ast.Gte},
	{name: "lt", op: ast.Lt},
	{name: "lte", op: ast.Lte},
	{name: "starts_with", op: ast.StartsWith, takes: textValue},
	{name: "ends_with", op: ast.EndsWith, takes: textValue},
	{name: "contains", op: ast.Contains, takes: textValue},
	{name: "regex", op: ast.Matches, takes: patternValue},
}

var operatorNames = func() (names []string) {
	for _, o := range operators {
		names = append(names, o.name)
	}
	return names
}()

// compares reports whether the operator takes values of any type, temporal ones too.
func (o *operator) compares() bool { return o.takes == anyValue || o.takes == listValue }

// expr returns the comparison of a property. If it needs the value, it asks
// parameter for the expression that stands for it.
func (c comparison) expr(property ast.Expr, parameter func() ast.Expr) ast.Expr {
	if c.operator.takes == flagValue {
		return &ast.IsNull{Operand: property, Not: c.value == true}
	}
	test := ast.Infix(property, c.operator.op, parameter())
	if c.operator.negated {
		return &ast.Not{Operand: test}
	}
	return test
}
