package eval

import (
	"reflect"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// A compiler turns an expression into code, and each name in it into a slot.
type compiler struct {
	options    Options
	errs       source.Errors
	depth      int
	slots      int
	locals     map[string][]int // the slots of each name, the innermost last
	inputs     []input
	inputSlots map[inputName]int
	folded     map[ast.Expr]bool // see isFolded
}

// caseSubject is the local that holds the subject of a CASE. No variable has an
// empty name.
const caseSubject = ""

// refuse records an error. The code that it returns is never run.
func (c *compiler) refuse(at ast.Node, format string, args ...any) code {
	c.errs = append(c.errs, source.Errorf(at.Span(), format, args...))
	return nil
}

func missing(n ast.Node) bool { return n == nil || reflect.ValueOf(n).IsNil() }

// present reports whether n is there. Only a tree that was built in Go can lack a part.
func (c *compiler) present(n ast.Node) bool {
	if missing(n) {
		c.errs = append(c.errs, &source.Error{Message: "a part of the expression is nil"})
	}
	return !missing(n)
}

// enter steps into n. If it reports true, leave must follow.
func (c *compiler) enter(n ast.Node) bool {
	if c.depth > c.options.MaxDepth {
		c.refuse(n, "the expression is nested more than %d levels deep; MaxDepth sets this limit", c.options.MaxDepth)
		return false
	}
	c.depth++
	return true
}

func (c *compiler) leave() { c.depth-- }

func (c *compiler) expr(e ast.Expr) code {
	if !c.present(e) || !c.enter(e) {
		return nil
	}
	defer c.leave()
	run := c.dispatch(e)
	return func(m *machine) any {
		var value any
		if m.spend(1) {
			value = run(m)
		}
		if m.err != nil {
			m.locate(e)
			return nil
		}
		return value
	}
}

// optional compiles e, or gives the fallback if there is none.
func (c *compiler) optional(e ast.Expr, fallback any) code {
	if missing(e) {
		return constant(fallback)
	}
	return c.expr(e)
}

func (c *compiler) exprs(list []ast.Expr) []code {
	codes := make([]code, len(list))
	for i, e := range list {
		codes[i] = c.expr(e)
	}
	return codes
}

// unlessLiteral compiles e, unless it is a literal of another kind: the server
// refuses that before it runs anything.
func (c *compiler) unlessLiteral(what string, want kind, e ast.Expr) code {
	if got := literalKind(e); got != 0 && got&want == 0 {
		return c.refuse(e, "%s", mismatch(what, want, got))
	}
	return c.expr(e)
}

// listOperand compiles an operand that is null or a list. As on the server, another
// value that turns up in a run stands for a list of one.
func (c *compiler) listOperand(what string, e ast.Expr) code {
	return apply(c.unlessLiteral(what, listKind, e), func(v any) any {
		if is(v, listKind|nullKind) {
			return v
		}
		return []any{v}
	})
}

// typed compiles an operand whose value must be null or of that kind.
func (c *compiler) typed(what string, want kind, e ast.Expr) code {
	run := c.unlessLiteral(what, want, e)
	return func(m *machine) any {
		if value := run(m); m.expect(what, want, value) {
			return value
		}
		m.locate(e)
		return nil
	}
}

func literalKind(e ast.Expr) kind {
	switch e.(type) {
	case *ast.List:
		return listKind
	case *ast.Map:
		return mapKind
	}
	value, _ := literal(e)
	return kindOf(value) &^ nullKind
}

// literal returns the value of a scalar literal.
func literal(e ast.Expr) (value any, ok bool) {
	if missing(e) {
		return nil, false
	}
	switch e := e.(type) {
	case *ast.Null:
		return nil, true
	case *ast.Boolean:
		return e.Value, true
	case *ast.Integer:
		return e.Value, true
	case *ast.Float:
		return e.Value, true
	case *ast.String:
		return e.Value, true
	}
	return nil, false
}

func constant(value any) code { return func(*machine) any { return value } }

func (c *compiler) dispatch(e ast.Expr) code {
	if value, ok := literal(e); ok {
		return constant(value)
	}
	switch e := e.(type) {
	case *ast.Variable:
		return c.name(e, inputName{name: e.Name})
	case *ast.Parameter:
		return c.name(e, inputName{name: e.Name, parameter: true})
	case *ast.CaseSubject:
		if len(c.locals[caseSubject]) == 0 {
			return c.refuse(e, "this WHEN needs a CASE with a subject")
		}
		return c.name(e, inputName{name: caseSubject})
	case *ast.List:
		return c.list(e)
	case *ast.Map:
		return c.mapLiteral(e)
	case *ast.MapProjection:
		return c.mapProjection(e)
	case *ast.Interpolation:
		return c.interpolation(e)
	case *ast.Property:
		return c.property(e)
	case *ast.Index:
		return c.index(e)
	case *ast.Slice:
		return c.slice(e)
	case *ast.Logical:
		return c.logical(e)
	case *ast.Not:
		return apply(c.condition("NOT", e.Operand), not)
	case *ast.Comparison:
		return c.comparison(e)
	case *ast.Arithmetic:
		return c.arithmetic(e)
	case *ast.Unary:
		return c.unary(e)
	case *ast.Binary:
		return c.binary(e)
	case *ast.IsNull:
		return negated(e.Not, apply(c.expr(e.Operand), func(v any) any { return v == nil }))
	case *ast.IsTyped:
		return c.isTyped(e)
	case *ast.IsNormalized:
		return c.isNormalized(e)
	case *ast.HasLabels:
		return c.hasLabels(e)
	case *ast.PropertyExists:
		return c.propertyExists(e)
	case *ast.Case:
		return c.caseExpr(e)
	case *ast.ListComprehension:
		return c.comprehension(e)
	case *ast.Quantifier:
		return c.quantifier(e)
	case *ast.Reduce:
		return c.reduce(e)
	case *ast.Call:
		return c.call(e)
	case *ast.Trim:
		return c.trim(e)
	case *ast.Normalize:
		return c.normalize(e)
	case *ast.CountStar:
		return c.refuse(e, "count(*) needs rows, and an expression alone has none")
	case *ast.Vector, *ast.VectorMeasure:
		return c.refuse(e, "vectors cannot be evaluated without a database")
	}
	return c.refuse(e, "a pattern or a subquery needs a graph, and an expression alone has none")
}

func apply(operand code, f func(any) any) code {
	return func(m *machine) any { return f(operand(m)) }
}

func (c *compiler) name(at ast.Node, name inputName) code {
	slot, known := c.inputSlots[name]
	if local := c.locals[name.name]; len(local) > 0 && !name.parameter {
		slot = local[len(local)-1]
	} else if !known {
		slot = c.newSlot()
		c.inputSlots[name] = slot
		c.inputs = append(c.inputs, input{name, slot, at})
	}
	return func(m *machine) any { return m.slots[slot] }
}

func (c *compiler) newSlot() int {
	c.slots++
	return c.slots - 1
}

// declare gives a local variable a slot, until release is called.
func (c *compiler) declare(v *ast.Variable) (slot int, release func()) {
	if !c.present(v) {
		return 0, func() {}
	}
	slot = c.newSlot()
	c.locals[v.Name] = append(c.locals[v.Name], slot)
	return slot, func() { c.locals[v.Name] = c.locals[v.Name][:len(c.locals[v.Name])-1] }
}

// chain compiles the operands of a run of operators, all of which must be allowed.
func (c *compiler) chain(e ast.Expr, operands []ast.Expr, ops []ast.Operator, allowed ...ast.Operator) []code {
	if len(operands) != len(ops)+1 {
		c.refuse(e, "%d operators cannot join %d operands", len(ops), len(operands))
	}
	for _, op := range ops {
		if !slices.Contains(allowed, op) {
			c.unknownOperator(e, op)
		}
	}
	return c.exprs(operands)
}

func (c *compiler) unknownOperator(e ast.Expr, op ast.Operator) code {
	return c.refuse(e, "%q is not an operator of a %T", op, e)
}
