package eval

import "github.com/cypherkit/cypherkit/ast"

// A truth value is true, false or nil.

func not(v any) any {
	if b, ok := v.(bool); ok {
		return !b
	}
	return nil
}

func and(a, b any) any {
	switch {
	case a == false || b == false:
		return false
	case a == nil || b == nil:
		return nil
	}
	return true
}

func or(a, b any) any { return not(and(not(a), not(b))) }

func xor(a, b any) any {
	if a == nil || b == nil {
		return nil
	}
	return a != b
}

func negated(negate bool, test code) code {
	if negate {
		return apply(test, not)
	}
	return test
}

// connectives gives each operator its value on no operands, and the value that no
// further operand can change.
var connectives = map[ast.Operator]struct {
	combine        func(a, b any) any
	start, decided any
}{
	ast.And: {and, true, false},
	ast.Or:  {or, false, true},
	ast.Xor: {xor, false, nil},
}

func (c *compiler) condition(what string, e ast.Expr) code { return c.typed(what, booleanKind, e) }

func (m *machine) holds(v any) bool { return m.expect("a condition", booleanKind, v) && v == true }

func (c *compiler) logical(e *ast.Logical) code {
	op, ok := connectives[e.Op]
	if !ok {
		return c.unknownOperator(e, e.Op)
	}
	operands := make([]code, len(e.Operands))
	for i, operand := range e.Operands {
		operands[i] = c.condition(string(e.Op), operand)
	}
	return func(m *machine) any {
		result := op.start
		for _, operand := range operands {
			if result = op.combine(result, operand(m)); result == op.decided {
				break
			}
		}
		return result
	}
}

func (c *compiler) caseExpr(e *ast.Case) code {
	subject := c.optional(e.Subject, nil)
	slot, release := c.declare(ast.Var(caseSubject))
	defer release()
	type arm struct{ when, then code }
	var arms []arm
	for _, a := range e.Arms {
		if !c.present(a) {
			continue
		}
		then := c.expr(a.Then)
		for _, when := range a.Whens {
			arms = append(arms, arm{c.when(when, e, slot), then})
		}
	}
	otherwise := c.optional(e.Else, nil)
	return func(m *machine) any {
		m.slots[slot] = subject(m)
		for _, a := range arms {
			if a.when(m) == true {
				return a.then(m)
			}
		}
		return otherwise(m)
	}
}

// when compiles the test of an arm, given the slot of the subject.
func (c *compiler) when(e ast.Expr, in *ast.Case, subject int) code {
	if missing(in.Subject) || startsWithSubject(e) {
		return c.condition("WHEN", e)
	}
	value := c.expr(e)
	return func(m *machine) any { return m.equal(m.slots[subject], value(m)) }
}

func startsWithSubject(e ast.Expr) bool {
	for child := range ast.Children(e) {
		_, ok := child.(*ast.CaseSubject)
		return ok
	}
	return false
}
