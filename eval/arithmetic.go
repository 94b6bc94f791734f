package eval

import (
	"math"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
)

// numeric is how each operator treats two integers, and any other two numbers. The
// integer form reports whether its result fits.
var numeric = map[ast.Operator]struct {
	integers func(a, b int64) (int64, bool)
	floats   func(a, b float64) float64
}{
	ast.Plus: {
		func(a, b int64) (int64, bool) { return a + b, a+b > a == (b > 0) },
		func(a, b float64) float64 { return a + b },
	},
	ast.Minus: {
		func(a, b int64) (int64, bool) { return a - b, a-b < a == (b > 0) },
		func(a, b float64) float64 { return a - b },
	},
	ast.Times: {
		func(a, b int64) (int64, bool) { return a * b, a == 0 || a*b/a == b && (a != -1 || b != math.MinInt64) },
		func(a, b float64) float64 { return a * b },
	},
	ast.Divide: {
		func(a, b int64) (int64, bool) { return a / b, true }, // the server lets the least integer over -1 wrap
		func(a, b float64) float64 { return a / b },
	},
	ast.Modulo: {func(a, b int64) (int64, bool) { return a % b, true }, math.Mod},
	ast.Power:  {nil, power},
}

func (c *compiler) arithmetic(e *ast.Arithmetic) code {
	operands := c.chain(e, e.Operands, e.Ops, ast.Plus, ast.Minus, ast.Concat, ast.Times, ast.Divide, ast.Modulo, ast.Power)
	ops := slices.Clone(e.Ops)
	folded := c.leadingNumbers(e)
	return func(m *machine) any {
		total := sum{value: operands[0](m)}
		for i, op := range ops {
			right := operands[i+1](m)
			if i+1 < folded && is(total.value, floatKind) {
				right = toFloat(right)
			}
			total.apply(m, op, right)
		}
		return total.value
	}
}

// isFolded reports whether e, once compiled, holds nothing but numbers. The server
// works those out as it plans, by Java's rules: an integer beside a float becomes
// one, so 1.0 / 0 is infinite, though 1.0 / $zero fails.
func (c *compiler) isFolded(e ast.Expr) bool { return literalKind(e)&numberKind != 0 || c.folded[e] }

// leadingNumbers counts the first operands that are folded.
func (c *compiler) leadingNumbers(e *ast.Arithmetic) int {
	n := 0
	for n < len(e.Operands) && c.isFolded(e.Operands[n]) {
		n++
	}
	c.folded[e] = n == len(e.Operands)
	return n
}

// A sum is the value of a run of operators so far. It grows a string or a list in
// place, so that a long run of + takes linear time.
type sum struct {
	value any
	text  strings.Builder // holds value, once a string has been joined
	owned bool            // value is a list that nothing else has
}

func (s *sum) apply(m *machine, op ast.Operator, right any) {
	left := s.value
	both := kindOf(left) | kindOf(right)
	switch {
	case both&nullKind != 0:
		s.value = nil
	case both&^numberKind == 0 && op != ast.Concat:
		s.value = m.calculate(left, op, right)
	case op == ast.Plus && both&listKind != 0, op == ast.Concat && both == listKind:
		s.value = s.joinLists(m, asList(left), asList(right))
	case op == ast.Plus && both&stringKind != 0 && both&^scalarKind == 0, op == ast.Concat && both == stringKind:
		s.value = s.joinStrings(m, text(left), text(right))
	default:
		s.value = m.fail("%s cannot take %v and %v", op, kindOf(left), kindOf(right))
	}
}

func (s *sum) joinLists(m *machine, left, right []any) any {
	if !s.owned && m.spend(len(left)) {
		left, s.owned = append([]any{}, left...), true
	}
	if !m.spend(len(right)) {
		return nil
	}
	return append(left, right...)
}

func (s *sum) joinStrings(m *machine, left, right string) any {
	if s.text.Len() == 0 && m.spendBytes(len(left)) {
		s.text.WriteString(left)
	}
	if !m.spendBytes(len(right)) {
		return nil
	}
	s.text.WriteString(right)
	return s.text.String()
}

// asList returns a list as it is, and any other value as a list of one.
func asList(v any) []any {
	if list, ok := v.([]any); ok {
		return list
	}
	return []any{v}
}

func (m *machine) calculate(a any, op ast.Operator, b any) any {
	rule := numeric[op]
	integers := kindOf(a)|kindOf(b) == integerKind && rule.integers != nil
	if b == int64(0) && (op == ast.Divide || op == ast.Modulo && integers) {
		return m.fail("division by zero")
	}
	if !integers {
		return rule.floats(toFloat(a), toFloat(b))
	}
	result, fits := rule.integers(as[int64](a), as[int64](b))
	if !fits {
		return m.fail("integer overflow in %d %s %d", a, op, b)
	}
	return result
}

func toFloat(number any) float64 {
	if i, ok := number.(int64); ok {
		return float64(i)
	}
	return as[float64](number)
}

func (c *compiler) unary(e *ast.Unary) code {
	operand := c.typed("a sign", numberKind, e.Operand)
	switch e.Op {
	case ast.Plus:
		return operand
	case ast.Minus:
		return func(m *machine) any {
			if v := operand(m); v != nil {
				return m.calculate(int64(0), ast.Minus, v) // as on the server, so -x is never -0.0
			}
			return nil
		}
	}
	return c.unknownOperator(e, e.Op)
}
