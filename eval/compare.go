package eval

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/cypherkit/cypherkit/ast"
)

func (c *compiler) comparison(e *ast.Comparison) code {
	operands := c.chain(e, e.Operands, e.Ops, ast.Eq, ast.Neq, ast.BangEq, ast.Lt, ast.Lte, ast.Gt, ast.Gte)
	ops := slices.Clone(e.Ops)
	folded := make([]bool, len(e.Operands))
	for i, operand := range e.Operands {
		folded[i] = c.isFolded(operand)
	}
	return func(m *machine) any {
		var result any = true
		left := operands[0](m)
		for i, op := range ops {
			right := operands[i+1](m)
			a, b := left, right
			if folded[i] && folded[i+1] && (is(a, floatKind) || is(b, floatKind)) {
				a, b = cmp.Or(toFloat(a), 0), cmp.Or(toFloat(b), 0) // and -0.0 is 0
			}
			if result = and(result, m.compare(a, op, b)); result == false {
				break
			}
			left = right
		}
		return result
	}
}

func (m *machine) compare(a any, op ast.Operator, b any) any {
	switch op {
	case ast.Eq:
		return m.equalOrMember(a, b)
	case ast.Neq, ast.BangEq:
		return not(m.equalOrMember(a, b))
	}
	if is(a, numberKind) && is(b, numberKind) && (isNaN(a) || isNaN(b)) {
		return false
	}
	order, ok := m.order(a, b)
	switch {
	case !ok:
		return nil
	case order == 0:
		return op == ast.Lte || op == ast.Gte
	}
	return order < 0 == (op == ast.Lt || op == ast.Lte)
}

// equalOrMember is the = operator, which [Options.ListEquality] widens.
func (m *machine) equalOrMember(a, b any) any {
	if is(b, listKind) {
		a, b = b, a
	}
	list, ok := a.([]any)
	if !ok || !m.options.ListEquality || !is(b, scalarKind) {
		return m.equal(a, b)
	}
	if !m.spend(len(list)) {
		return nil
	}
	return m.member(b, mapped(list, func(item any) any {
		if node, ok := item.(*object); ok && is(node, nodeKind) {
			return m.get(node, "name")
		}
		return item
	}))
}

func (m *machine) member(v any, list []any) any {
	var found any = false
	for i := 0; i < len(list) && found != true && m.spend(1); i++ {
		found = or(found, m.equal(v, list[i]))
	}
	return found
}

// equal is null if a null keeps it from telling. Values of different types differ.
func (m *machine) equal(a, b any) any {
	switch {
	case a == nil || b == nil:
		return nil
	case is(a, numberKind) && is(b, numberKind):
		return !isNaN(a) && !isNaN(b) && (compareNumbers(a, b) == 0 || toFloat(a) == 0 && toFloat(b) == 0)
	case kindOf(a) != kindOf(b):
		return false
	}
	switch a := a.(type) {
	case []any:
		return m.equalLists(a, as[[]any](b))
	case *object:
		return m.equalObjects(a, as[*object](b))
	}
	order, _ := m.order(a, b)
	return order == 0
}

func (m *machine) equalLists(a, b []any) any {
	if len(a) != len(b) || !m.enter(len(a)) {
		return false
	}
	defer m.leave()
	var result any = true
	for i := 0; i < len(a) && result != false; i++ {
		result = and(result, m.equal(a[i], b[i]))
	}
	return result
}

func (m *machine) equalObjects(a, b *object) any {
	if x, y := a.entity, b.entity; x != nil {
		if a == b || x.id != "" || y.id != "" {
			return x.id == y.id
		}
		if !slices.Equal(slices.Sorted(slices.Values(x.labels)), slices.Sorted(slices.Values(y.labels))) {
			return false
		}
	}
	keys := m.keys(a)
	if !slices.Equal(keys, m.keys(b)) {
		return false
	}
	return m.equalLists(m.values(a, keys), m.values(b, keys))
}

func (m *machine) values(o *object, keys []string) []any {
	return mapped(keys, func(key string) any { return m.get(o, key) })
}

// order compares two values for < and >. They have no order if they differ in type
// or if a null decides.
func (m *machine) order(a, b any) (order int, ok bool) {
	if is(a, numberKind) && is(b, numberKind) {
		return compareNumbers(a, b), !isNaN(a) && !isNaN(b)
	}
	if kindOf(a) != kindOf(b) {
		return 0, false
	}
	switch a := a.(type) {
	case bool:
		return cmp.Compare(bit(a), bit(as[bool](b))), true
	case string: // the order of UTF-8 bytes is that of code points
		return strings.Compare(a, as[string](b)), m.spendBytes(min(len(a), len(as[string](b))))
	case Date:
		return a.midnight().Compare(as[Date](b).midnight()), true
	case time.Time:
		return compareDateTimes(a, as[time.Time](b)), true
	case []any:
		return m.orderLists(a, as[[]any](b))
	case *object:
		return m.orderObjects(a, as[*object](b))
	}
	return 0, false
}

func (m *machine) orderLists(a, b []any) (order int, ok bool) {
	shared := min(len(a), len(b))
	if !m.enter(shared) {
		return 0, false
	}
	defer m.leave()
	for i := range shared {
		if order, ok := m.order(a[i], b[i]); order != 0 || !ok {
			return order, ok
		}
	}
	return cmp.Compare(len(a), len(b)), true
}

// orderObjects puts the smaller map first, and then goes by the keys and the values.
func (m *machine) orderObjects(a, b *object) (order int, ok bool) {
	if a.entity != nil {
		m.fail("the order of nodes and relationships is the database's own")
		return 0, false
	}
	keysA, keysB := m.keys(a), m.keys(b)
	if order := cmp.Or(cmp.Compare(len(keysA), len(keysB)), slices.Compare(keysA, keysB)); order != 0 {
		return order, true
	}
	return m.orderLists(m.values(a, keysA), m.values(b, keysB))
}

// compareNumbers does not round an integer to a float. As on the server, -0.0 is
// less than 0, though equal to it.
func compareNumbers(a, b any) int {
	x, y := toFloat(a), toFloat(b)
	switch {
	case x != y:
		return cmp.Compare(x, y)
	case x == 0:
		return cmp.Compare(math.Copysign(1, x), math.Copysign(1, y))
	}
	return cmp.Compare(truncate(a), truncate(b))
}

func isNaN(v any) bool {
	f, ok := v.(float64)
	return ok && math.IsNaN(f)
}

func bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// as returns a value whose kind has been checked.
func as[T any](v any) T {
	typed, _ := v.(T)
	return typed
}
