package eval

import (
	"iter"

	"github.com/cypherkit/cypherkit/ast"
)

// A loop is the `x IN list` of a comprehension, a quantifier or a reduce.
type loop struct {
	list code
	slot int
}

// loop compiles the list, and declares the variable until release is called.
func (c *compiler) loop(v *ast.Variable, list ast.Expr) (l loop, release func()) {
	l.list = c.listOperand("IN", list)
	l.slot, release = c.declare(v)
	return l, release
}

// start returns the elements, each bound to the variable in turn, or nil if the
// list is null.
func (l loop) start(m *machine) iter.Seq[any] {
	list, ok := l.list(m).([]any)
	if !ok {
		return nil
	}
	return func(yield func(any) bool) {
		for _, item := range list {
			if m.slots[l.slot] = item; !m.spend(1) || !yield(item) {
				return
			}
		}
	}
}

func (c *compiler) comprehension(e *ast.ListComprehension) code {
	l, release := c.loop(e.Variable, e.List)
	defer release()
	where := constant(true)
	if !missing(e.Where) {
		where = c.condition("WHERE", e.Where)
	}
	project := func(m *machine) any { return m.slots[l.slot] }
	if !missing(e.Projection) {
		project = c.expr(e.Projection)
	}
	return func(m *machine) any {
		items := l.start(m)
		if items == nil {
			return nil
		}
		result := []any{}
		for range items {
			if where(m) == true {
				result = append(result, project(m))
			}
		}
		return result
	}
}

// quantifiers says which value of the predicate each quantifier counts, at what
// count it knows its answer, and what that is.
var quantifiers = map[ast.QuantifierKind]struct {
	counts bool
	enough int
	answer bool
}{
	ast.All:    {false, 1, false},
	ast.Any:    {true, 1, true},
	ast.None:   {true, 1, false},
	ast.Single: {true, 2, false},
}

func (c *compiler) quantifier(e *ast.Quantifier) code {
	q, ok := quantifiers[e.Kind]
	if !ok {
		return c.refuse(e, "%q is not a quantifier", e.Kind)
	}
	l, release := c.loop(e.Variable, e.List)
	defer release()
	predicate := c.condition("WHERE", e.Predicate)
	return func(m *machine) any {
		items := l.start(m)
		if items == nil {
			return nil
		}
		count, unknown := 0, false
		for range items {
			switch predicate(m) {
			case nil:
				unknown = true
			case q.counts:
				if count++; count == q.enough {
					return q.answer
				}
			}
		}
		if unknown {
			return nil
		}
		return count == q.enough-1 != q.answer
	}
}

func (c *compiler) reduce(e *ast.Reduce) code {
	initial := c.expr(e.Initial)
	l, release := c.loop(e.Variable, e.List)
	defer release()
	total, releaseTotal := c.declare(e.Accumulator)
	defer releaseTotal()
	step := c.expr(e.Step)
	var predicate code
	if !missing(e.Predicate) {
		predicate = c.condition("allReduce", e.Predicate)
	}
	return func(m *machine) any {
		m.slots[total] = initial(m)
		items := l.start(m)
		if items == nil {
			return nil
		}
		var holds any = true
		for range items {
			if m.slots[total] = step(m); predicate == nil {
				continue
			}
			if holds = and(holds, predicate(m)); holds == false {
				break
			}
		}
		if predicate == nil {
			return m.slots[total]
		}
		return holds
	}
}
