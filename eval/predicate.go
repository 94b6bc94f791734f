package eval

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
)

var stringTests = map[ast.Operator]func(s, part string) bool{
	ast.StartsWith: strings.HasPrefix,
	ast.EndsWith:   strings.HasSuffix,
	ast.Contains:   strings.Contains,
}

func (c *compiler) binary(e *ast.Binary) code {
	switch e.Op {
	case ast.In:
		return c.in(e)
	case ast.Matches:
		return c.matches(e)
	}
	test, ok := stringTests[e.Op]
	if !ok {
		return c.unknownOperator(e, e.Op)
	}
	left, right := c.expr(e.Left), c.expr(e.Right)
	return func(m *machine) any {
		s, isString := left(m).(string)
		part, partIsString := right(m).(string)
		if !isString || !partIsString || !m.spendBytes(len(s)) {
			return nil
		}
		return test(s, part)
	}
}

func (c *compiler) in(e *ast.Binary) code {
	left, right := c.expr(e.Left), c.listOperand("IN", e.Right)
	return func(m *machine) any {
		value := left(m)
		if list, ok := right(m).([]any); ok {
			return m.member(value, list)
		}
		return nil
	}
}

func (c *compiler) hasLabels(e *ast.HasLabels) code {
	subject := c.typed("a label test", entityKind, e.Operand)
	test := c.labels(e.Labels)
	return negated(e.Not, func(m *machine) any {
		if o, ok := subject(m).(*object); ok {
			return test(m, o.entity.labels)
		}
		return nil
	})
}

type labelTest func(m *machine, labels []string) bool

func (c *compiler) labels(e ast.LabelExpr) labelTest {
	if !c.present(e) || !c.enter(e) {
		return nil
	}
	defer c.leave()
	switch e := e.(type) {
	case *ast.Label:
		name := e.Name
		return func(m *machine, labels []string) bool { return m.spend(1) && slices.Contains(labels, name) }
	case *ast.AnyLabel:
		return func(m *machine, labels []string) bool { return m.spend(1) && len(labels) > 0 }
	case *ast.LabelNot:
		test := c.labels(e.Operand)
		return func(m *machine, labels []string) bool { return !test(m, labels) }
	case *ast.LabelAnd:
		return c.labelChain(e.Operands, false)
	case *ast.LabelOr:
		return c.labelChain(e.Operands, true)
	case *ast.DynamicLabel:
		return c.dynamicLabel(e)
	}
	return nil
}

// labelChain gives decisive as soon as one operand does.
func (c *compiler) labelChain(operands []ast.LabelExpr, decisive bool) labelTest {
	tests := make([]labelTest, len(operands))
	for i, operand := range operands {
		tests[i] = c.labels(operand)
	}
	return func(m *machine, labels []string) bool {
		return decisive == slices.ContainsFunc(tests, func(test labelTest) bool { return test(m, labels) == decisive })
	}
}

func (c *compiler) dynamicLabel(e *ast.DynamicLabel) labelTest {
	value, decisive := c.expr(e.Value), e.Any
	return func(m *machine, labels []string) bool {
		return decisive == slices.ContainsFunc(asList(value(m)), func(name any) bool {
			if !is(name, stringKind) {
				m.fail("%s", mismatch("a dynamic label", stringKind, kindOf(name)))
			}
			return m.spend(1) && slices.Contains(labels, as[string](name)) == decisive
		})
	}
}

// typeKinds holds the types that a value here can have. No value has the others.
var typeKinds = map[ast.TypeName]kind{
	ast.AnyType:           anyKind,
	ast.BooleanType:       booleanKind,
	ast.IntegerType:       integerKind,
	ast.FloatType:         floatKind,
	ast.StringType:        stringKind,
	ast.MapType:           mapKind,
	ast.NodeType:          nodeKind,
	ast.RelationshipType:  relationshipKind,
	ast.DateType:          dateKind,
	ast.ZonedDateTimeType: dateTimeKind,
}

type typeTest func(m *machine, v any) bool

func (c *compiler) isTyped(e *ast.IsTyped) code {
	operand, test := c.expr(e.Operand), c.typeTest(e.Type)
	return negated(e.Not, func(m *machine) any { return test(m, operand(m)) })
}

func (c *compiler) typeTest(t ast.Type) typeTest {
	if !c.present(t) || !c.enter(t) {
		return nil
	}
	defer c.leave()
	switch t := t.(type) {
	case *ast.NamedType:
		if t.Name == ast.PropertyValueType {
			return nullable(!t.NotNull, isPropertyValue)
		}
		k := typeKinds[t.Name]
		return nullable(!t.NotNull && t.Name != ast.NothingType, func(_ *machine, v any) bool { return is(v, k) })
	case *ast.ListType:
		test := c.typeTest(t.Element)
		return nullable(!t.NotNull, func(m *machine, v any) bool {
			list, ok := v.([]any)
			return ok && !slices.ContainsFunc(list, func(item any) bool { return !test(m, item) })
		})
	case *ast.UnionType:
		return c.unionTest(t)
	case *ast.VectorType:
		return nullable(!t.NotNull, func(*machine, any) bool { return false })
	}
	return nil
}

func (c *compiler) unionTest(t *ast.UnionType) typeTest {
	tests, notNull := make([]typeTest, len(t.Members)), t.NotNull
	for i, member := range t.Members {
		tests[i] = c.typeTest(member)
	}
	return func(m *machine, v any) bool {
		return (v != nil || !notNull) && slices.ContainsFunc(tests, func(test typeTest) bool { return test(m, v) })
	}
}

func nullable(allowed bool, test typeTest) typeTest {
	return func(m *machine, v any) bool { return m.spend(1) && (v == nil && allowed || v != nil && test(m, v)) }
}

// isPropertyValue reports whether a database could store v: a scalar, or a list of
// scalars of one type.
func isPropertyValue(m *machine, v any) bool {
	var kinds kind
	for _, item := range asList(v) {
		kinds |= kindOf(item)
	}
	return m.spend(len(asList(v))) && kinds&^scalarKind == 0 && (kinds&(kinds-1) == 0 || kinds == numberKind)
}
