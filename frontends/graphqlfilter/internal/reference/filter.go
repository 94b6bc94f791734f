package reference

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/snippet"
)

var (
	always   = snippet.Expr("TRUE")
	notEqual = snippet.Expr("NOT _1 =  _2")
	notGroup = snippet.Expr("NOT(_1)")
	exists   = snippet.Expr("EXISTS(_1)")
	absent   = snippet.Expr("_1 = TRUE AND NOT _2")
	present  = snippet.Expr("_1 = TRUE AND _2")

	quantifiers = map[ast.QuantifierKind]snippet.Snippet[ast.Expr]{
		ast.All:    snippet.Expr("ALL(_1 IN _2 WHERE _3)"),
		ast.Any:    snippet.Expr("ANY(_1 IN _2 WHERE _3)"),
		ast.None:   snippet.Expr("NONE(_1 IN _2 WHERE _3)"),
		ast.Single: snippet.Expr("SINGLE(_1 IN _2 WHERE _3)"),
	}
)

// An operand is the part of the parameter that a condition reads.
type operand struct {
	expr ast.Expr
	// listed says that it is in an item of a list. One text then serves all the items, so
	// it has the keys of them all, and each key must hold where it is missing.
	listed bool
}

func (o operand) get(key string) operand { return operand{ast.Prop(o.expr, key), o.listed} }

// unlessMissing returns test, made true where a listed item lacks the operand.
func (o operand) unlessMissing(test ast.Expr) ast.Expr {
	if !o.listed {
		return test
	}
	return ast.Infix(&ast.IsNull{Operand: o.expr}, ast.Or, test)
}

// A merged condition stands for one key in all the items of a list that have it.
type merged struct {
	resolved.Condition
	values  []input.Value
	items   int // that have the key
	lacking bool
}

// merge returns the keys of the filters, in the order in which they first appear.
func merge(filters []resolved.Filter) []*merged {
	var all []*merged
	byKey := map[string]*merged{}
	for _, filter := range filters {
		for _, c := range filter {
			m := byKey[key(c)]
			if m == nil {
				m = &merged{Condition: c}
				m.Filters, byKey[key(c)], all = nil, m, append(all, m)
			}
			m.Filters, m.values = append(m.Filters, c.Filters...), append(m.values, c.Values()...)
			m.items++
			m.lacking = m.items < len(filters)
		}
	}
	return all
}

// whereLacking is [operand.unlessMissing] for the tests that the original leaves bare,
// which is right only if every item has the key.
func (m *merged) whereLacking(o operand, test ast.Expr) ast.Expr {
	if m.lacking {
		return o.unlessMissing(test)
	}
	return test
}

// conjunction returns (a) AND (b).
func conjunction(tests []ast.Expr) ast.Expr {
	if len(tests) == 0 {
		return always.Fill()
	}
	for i, test := range tests {
		tests[i] = ast.Parenthesize(test)
	}
	return ast.Join(ast.And, tests...)
}

func (l *lowering) filter(at place, o operand, filters []resolved.Filter) ast.Expr {
	var tests []ast.Expr
	for _, m := range merge(filters) {
		tests = append(tests, l.condition(at, o.get(key(m.Condition)), m))
	}
	return conjunction(tests)
}

func (l *lowering) condition(at place, o operand, m *merged) ast.Expr {
	switch {
	case m.IsNull() && m.Negated:
		return o.unlessMissing(present.Fill(o.expr, presence(at, m.Field)))
	case m.IsNull():
		return o.unlessMissing(absent.Fill(o.expr, presence(at, m.Field)))
	case m.Test == schema.Logic:
		quantifier := ast.All
		if m.Cypher == ast.Or {
			quantifier = ast.Any
		}
		return o.unlessMissing(overItems(at, quantifier, o, m, func(at place, item operand) ast.Expr { return l.filter(at, item, m.Filters) }))
	case m.Test == schema.Quantify:
		return l.related(at, o, m)
	case m.Field.Constructor != "":
		return compareComposite(at, o, m)
	}
	property := ast.Prop(quoted(at.name), m.Field.Name)
	switch {
	case m.Negated && m.Cypher == ast.Eq:
		return o.unlessMissing(notEqual.Fill(property, o.expr))
	case m.Negated:
		return o.unlessMissing(&ast.Not{Operand: ast.Infix(property, m.Cypher, o.expr)})
	}
	return o.unlessMissing(ast.Infix(property, m.Cypher, o.expr))
}

// overItems returns ANY(_key IN list WHERE test), or its like.
func overItems(at place, quantifier ast.QuantifierKind, list operand, m *merged, test func(place, operand) ast.Expr) ast.Expr {
	item := ast.Var("_" + m.Name)
	return quantifiers[quantifier].Fill(item, list.expr, test(at.beside(item.Name), operand{item, true}))
}

// membership is the quantifier over the items of _in or _not_in.
func (m *merged) membership() ast.QuantifierKind {
	if m.Negated {
		return ast.None
	}
	return ast.Any
}

func compareComposite(at place, o operand, m *merged) ast.Expr {
	property, build := ast.Prop(quoted(at.name), m.Field.Name), m.Field.Constructor
	switch {
	case m.Test == schema.Distance:
		distance := ast.Func("distance", property, ast.Func(build, o.get("point").expr))
		return ast.Parenthesize(o.unlessMissing(ast.Infix(distance, m.Cypher, ast.Parenthesize(o.get("distance").expr))))
	case m.Cypher == ast.In:
		return m.whereLacking(o, overItems(at, m.membership(), o, m, func(_ place, item operand) ast.Expr {
			return ast.Parenthesize(equalComponents(property, item, m))
		}))
	case m.Cypher != ast.Eq:
		return ast.Parenthesize(o.unlessMissing(ast.Infix(property, m.Cypher, ast.Func(build, o.expr))))
	case m.Negated:
		return m.whereLacking(o, notGroup.Fill(equalComponents(property, o, m)))
	}
	return ast.Parenthesize(equalComponents(property, o, m))
}

func equalComponents(property ast.Expr, o operand, m *merged) ast.Expr {
	var tests []ast.Expr
	seen := map[string]bool{}
	for _, value := range m.values {
		for _, component := range value.Entries {
			name := component.Field.Name
			if seen[name] {
				continue
			}
			seen[name] = true
			given := o.get(name)
			test := ast.Infix(ast.Prop(property, name), ast.Eq, given.expr)
			if name == schema.Formatted {
				test = ast.Infix(property, ast.Eq, ast.Func(m.Field.Constructor, given.expr))
			}
			tests = append(tests, given.unlessMissing(test))
		}
	}
	return conjunction(tests)
}
