package resolved

import "github.com/cypherkit/cypherkit/ast"

// An Operator is an argument of a property in a WHERE.
type Operator struct {
	Name    string
	Op      ast.Operator // empty for exists
	Negated bool
	Takes   Operand
}

// An Operand is the kind of value that an operator takes.
type Operand uint8

// The kinds of operand.
const (
	AnyValue Operand = iota
	ListValue
	TextValue
	PatternValue
	FlagValue
)

// Operators starts with the one that @where means.
var Operators = []*Operator{
	{Name: "equal", Op: ast.Eq},
	{Name: "not", Op: ast.Eq, Negated: true},
	{Name: "in", Op: ast.In, Takes: ListValue},
	{Name: "exists", Takes: FlagValue},
	{Name: "gt", Op: ast.Gt},
	{Name: "gte", Op: ast.Gte},
	{Name: "lt", Op: ast.Lt},
	{Name: "lte", Op: ast.Lte},
	{Name: "starts_with", Op: ast.StartsWith, Takes: TextValue},
	{Name: "ends_with", Op: ast.EndsWith, Takes: TextValue},
	{Name: "contains", Op: ast.Contains, Takes: TextValue},
	{Name: "regex", Op: ast.Matches, Takes: PatternValue},
}

// OperatorNames has the name of each of the Operators.
var OperatorNames = func() (names []string) {
	for _, o := range Operators {
		names = append(names, o.Name)
	}
	return names
}()

// Compares reports whether the operator takes values of any type, temporal ones too.
func (o *Operator) Compares() bool { return o.Takes == AnyValue || o.Takes == ListValue }

// Expr returns the comparison of a property. If it needs the value, it asks
// parameter for the expression that stands for it.
func (c Comparison) Expr(property ast.Expr, parameter func() ast.Expr) ast.Expr {
	if c.Operator.Takes == FlagValue {
		return &ast.IsNull{Operand: property, Not: c.Value == true}
	}
	test := ast.Infix(property, c.Operator.Op, parameter())
	if c.Operator.Negated {
		return &ast.Not{Operand: test}
	}
	return test
}
