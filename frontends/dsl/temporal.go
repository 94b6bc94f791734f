package dsl

import (
	"reflect"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/internal/temporal"
)

// standardTests gives the Cypher operators of each standard Test, one for each value. It
// goes by the function and not by the Operator, which a caller may copy and change.
var standardTests = map[uintptr][]ast.Operator{
	address(equal): {ast.Eq}, address(in): {ast.In}, address(between): {ast.Gte, ast.Lte},
	address(less): {ast.Lt}, address(lessOrEqual): {ast.Lte}, address(greater): {ast.Gt}, address(greaterOrEqual): {ast.Gte},
}

func address(test func(cypher.Expr[any], []cypher.Value[any]) cypher.Expr[bool]) uintptr {
	return reflect.ValueOf(test).Pointer()
}

func (o Operator) testsTime() bool {
	return len(o.Types) == 0 || slices.ContainsFunc(o.Types, func(t Type) bool { return t < Opaque && types[t].function != "" })
}

// untypedTest applies an operator to a field of unknown type, if some literal is ISO 8601
// text. That text is compared as a temporal value where the field holds one.
func (c *Context) untypedTest(subject cypher.Expr[any], r route, o Operator, literals []Literal) (_ Condition, ok bool) {
	if !o.testsTime() || !slices.ContainsFunc(literals, func(l Literal) bool { return spelledType(l) == String && temporal.Is(l.Text) }) {
		return Condition{}, false
	}
	values := make([]any, len(literals))
	for i, l := range literals {
		values[i], _ = c.read(l, Any)
	}
	var names lower.Names
	hole := names.Parameter("field", subject)
	property := &temporal.Property{
		Expr: hole, Seek: !r.field.List,
		Parameter: func(value any) ast.Expr { return names.Parameter(r.field.Property, value) },
		Variable:  func() *ast.Variable { return ast.Var("isoText") },
	}

	ops := standardTests[address(o.Test)]
	if slices.Equal(ops, []ast.Operator{ast.In}) {
		values = []any{values}
	}
	if len(ops) != len(values) {
		field, trees := property.Beside(values...)
		typed := make([]cypher.Value[any], len(trees))
		for i, tree := range trees {
			typed[i] = filled[any](tree, names.Params())
		}
		return Holds(o.Test(filled[any](field, names.Params()), typed)), true
	}
	tests := make([]temporal.Test, len(ops))
	for i, op := range ops {
		tests[i] = temporal.Test{Op: op, Value: values[i]}
	}
	holds, fails := property.Holds(tests...), property.Fails(tests...)
	return Condition{Expr: filled[bool](holds, names.Params()), negation: filled[bool](fails, names.Params())}, true
}

// filled returns a tree as an expression of the builder, with the values of its parameters.
func filled[T any](tree ast.Expr, values map[string]any) cypher.Expr[T] {
	holes := cypher.Holes{}
	for n := range ast.Preorder(tree) {
		if p, ok := n.(*ast.Parameter); ok {
			holes[p.Name] = values[p.Name]
		}
	}
	return cypher.FromExpr[T](tree, holes)
}
