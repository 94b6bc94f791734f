package dsl

import (
	"slices"

	"github.com/cypherkit/cypherkit/cypher"
)

// suits reports whether the operator can test that field with those values, and
// notes an error if not.
func (c *Context) suits(name Name, r route, op Op, values []Literal) bool {
	if op == nil || op.operator().Test == nil {
		c.Errorf(name.Span, "%s needs an operator", quote(name.String()))
		return false
	}
	o, t := op.operator(), r.field.Type
	switch {
	case r.isLink:
		c.Errorf(name.Span, "%s is a relationship; add a dot and a field of %s", quote(name.String()), r.node.Name)
	case t == Opaque || t != Any && len(o.Types) > 0 && !slices.Contains(o.Types, t):
		c.Errorf(name.Span, "%s is %s, so %q cannot test it", quote(name.String()), types[t].name, o.Name)
	case len(values) == 0 && !o.isIn():
		c.Errorf(name.Span, "%q needs a value", o.Name)
	case o.Values != 0 && len(values) != o.Values:
		c.Errorf(values[0].Span, "%q has %d values, and takes %d", o.Name, len(values), o.Values)
	case len(r.field.Values) > 0 && len(o.Types) == 0:
		c.checkListed(name, r.field.Values, values)
	}
	return c.err == nil
}

func (c *Context) checkListed(name Name, listed []string, values []Literal) {
	for _, l := range values {
		if !slices.Contains(listed, l.Text) {
			c.unknown(l.Span, quote(name.String())+" cannot be", l.Text, func() []string { return listed })
		}
	}
}

// test applies an operator to the field at the end of a route.
func (c *Context) test(r route, o Operator, literals []Literal) Condition {
	switch {
	case o.isIn() && len(literals) == 0: // false, also of a list that is missing
		return Holds(r.property().In(c.list(nil, Any)))
	case !r.field.List:
		return c.testValue(r.property().Expr, r, o, literals)
	}
	element := cypher.Var[any]("item")
	return Holds(cypher.Any(element, cypher.Cast[[]any](r.property()), c.testValue(element.Expr, r, o, literals)))
}

// testValue applies an operator to the value of a field, or to one element of it.
func (c *Context) testValue(subject cypher.Expr[any], r route, o Operator, literals []Literal) Condition {
	t := r.field.Type
	switch {
	case t == Any && len(o.Types) == 1:
		t = o.Types[0]
	case t == Any:
		if condition, ok := c.untypedTest(subject, r, o, literals); ok {
			return condition
		}
	case t != DateTime && t != LocalDateTime:
	case !slices.ContainsFunc(literals, hasTime):
		// A day stands for all of itself, not for its first instant.
		subject, t = cypher.Cast[any](cypher.Date(subject)), Date
	case o.isIn() && slices.ContainsFunc(literals, isDay):
		days, instants := slices.DeleteFunc(slices.Clone(literals), hasTime), slices.DeleteFunc(slices.Clone(literals), isDay)
		return Holds(cypher.Or(c.testValue(subject, r, o, days), c.testValue(subject, r, o, instants)))
	}
	if o.isIn() {
		return Holds(subject.In(c.list(literals, t)))
	}
	values := make([]cypher.Value[any], len(literals))
	for i, l := range literals {
		values[i] = c.Value(l, t)
	}
	return Holds(o.Test(subject, values))
}

func isDay(l Literal) bool {
	_, ok := types[Date].read(l.Text)
	return ok
}

func hasTime(l Literal) bool { return !isDay(l) }
