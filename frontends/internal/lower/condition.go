package lower

import "github.com/cypherkit/cypherkit/ast"

// A Condition is true, false or null: a [Test], [All], [Any], [Odd], [Not] or
// [*Related]. A nil Condition is true.
type Condition interface {
	lower(need) lowered
}

// A Test is a condition that is already Cypher.
type Test struct {
	Expr ast.Expr
	// NeverNull allows shorter output. [Where] sees it for itself in a boolean, an
	// IS NULL and an EXISTS.
	NeverNull bool
}

// All is the AND of its operands, and true if there are none.
type All []Condition

// Any is the OR of its operands, and false if there are none.
type Any []Condition

// Odd is the XOR of its operands, and false if there are none.
type Odd []Condition

// Not is the negation of its operand, and null if that is.
type Not struct{ Operand Condition }

// Related is false if its pattern has no match. Otherwise it has the value of
// Cypher's all(), any(), none() or single() over the values of Where.
type Related struct {
	Quantifier ast.QuantifierKind
	// Pattern starts at a bound variable, and binds the new ones that Guard and
	// Where read. [Step] builds one.
	Pattern *ast.Pattern
	// Guard narrows what counts as a match. It may be nil.
	Guard ast.Expr
	Where Condition
}

// Where returns an expression that is true exactly when c is, or nil if that is
// always. It may be false where c is null, so it must not be negated.
func Where(c Condition) ast.Expr {
	if e := lower(c, truth).expr; !isBoolean(e, true) {
		return e
	}
	return nil
}

// Value returns an expression that has the value of c, null included.
func Value(c Condition) ast.Expr { return lower(c, exact).expr }

// A need says which values of a condition its context tells apart. EXISTS cannot
// yield null, but most contexts treat null as one of the other two values. Passing
// that down lets each operand be written once, where spelling out "is true" and
// "is null" at each level would double the text with each.
type need int8

const (
	truth     need = 1  // true or not: null may become false
	falsehood need = -1 // false or not: null may become true
	exact     need = 0
)

type lowered struct {
	expr      ast.Expr
	neverNull bool
}

func lower(c Condition, n need) lowered {
	if c == nil {
		return lowered{&ast.Boolean{Value: true}, true}
	}
	return c.lower(n)
}

func (t Test) lower(need) lowered {
	switch e := t.Expr.(type) {
	case *ast.Boolean, *ast.IsNull:
		return lowered{e, true}
	case *ast.Subquery:
		return lowered{e, e.Kind == ast.Exists}
	}
	return lowered{t.Expr, t.NeverNull}
}

func (c All) lower(n need) lowered { return join(ast.And, c, n) }
func (c Any) lower(n need) lowered { return join(ast.Or, c, n) }
func (c Odd) lower(need) lowered   { return join(ast.Xor, c, exact) }

func (c Not) lower(n need) lowered {
	operand := lower(c.Operand, -n)
	return lowered{negate(operand.expr), operand.neverNull}
}

func join(op ast.Operator, conditions []Condition, n need) lowered {
	if len(conditions) == 1 {
		return lower(conditions[0], n)
	}
	operands, neverNull := make([]ast.Expr, 0, len(conditions)), true
	for _, c := range conditions {
		operand := lower(c, n)
		operands, neverNull = appendOperand(operands, op, operand.expr), neverNull && operand.neverNull
	}
	return lowered{ast.Join(op, operands...), neverNull}
}

// appendOperand flattens a chain of op, and leaves out what changes nothing.
func appendOperand(operands []ast.Expr, op ast.Operator, e ast.Expr) []ast.Expr {
	if chain, ok := e.(*ast.Logical); ok && chain.Op == op {
		return append(operands, chain.Operands...)
	}
	if e == nil || isBoolean(e, op == ast.And) {
		return operands
	}
	return append(operands, e)
}

// And returns the conjunction of the operands that are not nil, or nil if it is
// always true.
func And(operands ...ast.Expr) ast.Expr {
	var kept []ast.Expr
	for _, e := range operands {
		kept = appendOperand(kept, ast.And, e)
	}
	if len(kept) == 0 {
		return nil
	}
	return ast.Join(ast.And, kept...)
}

func isBoolean(e ast.Expr, value bool) bool {
	b, ok := e.(*ast.Boolean)
	return ok && b.Value == value
}

func negate(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.Boolean:
		return &ast.Boolean{Value: !e.Value}
	case *ast.IsNull:
		return &ast.IsNull{Operand: e.Operand, Not: !e.Not}
	case *ast.Not:
		return e.Operand
	}
	return &ast.Not{Operand: e}
}
