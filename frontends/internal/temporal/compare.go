package temporal

import (
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// A Test compares a property with a plain value, by =, <, <=, >, >= or IN.
type Test struct {
	Op    ast.Operator
	Value any
}

// Holds returns the AND of the tests. It is null where the property is missing or cannot
// be compared, so it may be negated.
func (p *Property) Holds(tests ...Test) ast.Expr { return p.all(tests, p.Seek) }

// Fails returns the negation of [Property.Holds], less what only an index needs.
func (p *Property) Fails(tests ...Test) ast.Expr { return &ast.Not{Operand: p.all(tests, false)} }

func (p *Property) all(tests []Test, seek bool) ast.Expr {
	var conditions []ast.Expr
	var bounds []bound
	for _, t := range tests {
		switch o := operandOf(t.Value); t.Op {
		case ast.In:
			conditions = append(conditions, p.in(t.Value.([]any), seek))
		case ast.Eq:
			conditions = append(conditions, p.equal(ast.Eq, &o, seek))
		default:
			conditions = append(conditions, p.byType(t.Op, &o))
			if !o.isList {
				bounds = append(bounds, bound{t.Op, &o})
			}
		}
	}
	if seek && slices.ContainsFunc(bounds, func(b bound) bool { return b.firstKind() != asGiven }) {
		conditions = slices.Insert(conditions, 0, p.seekBetween(bounds))
	}
	return join(ast.And, conditions...)
}

// join is [ast.Join], with no parentheses around an operand that has the same operator.
func join(op ast.Operator, operands ...ast.Expr) ast.Expr {
	var flat []ast.Expr
	for _, e := range operands {
		if chain, ok := e.(*ast.Logical); ok && chain.Op == op {
			flat = append(flat, chain.Operands...)
		} else {
			flat = append(flat, e)
		}
	}
	return ast.Join(op, flat...)
}

// byType compares the property with the meaning that the operand has for its type. A
// date beside a date and time means that whole day, in the value's own zone:
//
//	CASE WHEN n.at IS :: DATE | LOCAL DATETIME | ZONED DATETIME THEN date(n.at) > date($at) ELSE n.at > $at END
func (p *Property) byType(op ast.Operator, o *operand) ast.Expr {
	list := o.isList && op != ast.In // the property must be a list
	cases := &ast.Case{Else: ast.Infix(p.Expr, op, p.value(o, asGiven))}
	if o.isDay {
		var day ast.Expr
		if op == ast.In { // as text, or the server would build every date of the list for each row
			day = ast.Infix(ast.Func("toString", ast.Func("date", p.Expr)), op, p.parameter(o.as[date]))
		} else {
			day = ast.Infix(p.Build("date", p.Expr, list), op, p.value(o, date))
		}
		cases.Arms = []*ast.CaseArm{{Whens: p.is(list, date, localDateTime, zonedDateTime), Then: day}}
		return cases
	}
	for k := date; k < kinds; k++ {
		if o.as[k] != nil {
			cases.Arms = append(cases.Arms, &ast.CaseArm{Whens: p.is(list, k), Then: ast.Infix(p.Expr, op, p.value(o, k))})
		}
	}
	if cases.Arms == nil {
		return cases.Else
	}
	return cases
}

// equal tests by = or IN. Values of two types are unequal and not null, so it is often
// enough to try each meaning:
//
//	n.at = $at OR n.at = localtime($at) OR n.at = time($at)
func (p *Property) equal(op ast.Operator, o *operand, seek bool) ast.Expr {
	if !seek || o.isList && op != ast.In {
		return p.byType(op, o)
	}
	var either []ast.Expr
	exact := true
	for k := range kinds {
		if k == asGiven || o.as[k] != nil {
			e, isExact := p.seekEqual(op, o, k)
			either, exact = append(either, e), exact && isExact
		}
	}
	if exact {
		return ast.Join(ast.Or, either...)
	}
	return join(ast.And, ast.Join(ast.Or, either...), p.byType(op, o))
}

// in parts a list into groups of items that are read alike, so that a long list takes a
// few parameters and not one for each item.
func (p *Property) in(items []any, seek bool) ast.Expr {
	var either []ast.Expr
	groups := map[kind][]any{}
	for _, item := range items {
		switch o := operandOf(item); {
		case o.isList && o.firstKind() != asGiven:
			either = append(either, p.equal(ast.Eq, &o, seek))
		case o.firstKind() == date && !o.isDay:
			groups[localDateTime] = append(groups[localDateTime], item)
		default:
			groups[o.firstKind()] = append(groups[o.firstKind()], item)
		}
	}
	for _, k := range slices.Sorted(maps.Keys(groups)) {
		o := operandOf(groups[k])
		either = append(either, p.equal(ast.In, &o, seek))
	}
	return join(ast.Or, either...)
}

// Beside returns the property and the values for a test that this package does not know.
// Each value takes the type of the property. A missing one is of every type, so it comes first:
//
//	CASE WHEN n.at IS NULL THEN $at WHEN n.at IS :: DURATION THEN duration($at) ELSE $at END
func (p *Property) Beside(values ...any) (subject ast.Expr, typed []ast.Expr) {
	subject = p.Expr
	days := operandOf(values).isDay
	if days {
		subject = &ast.Case{Arms: []*ast.CaseArm{{Whens: p.is(false, localDateTime, zonedDateTime), Then: ast.Func("date", p.Expr)}}, Else: p.Expr}
	}
	for _, value := range values {
		o := operandOf(value)
		given := p.value(&o, asGiven)
		if o.firstKind() == asGiven {
			typed = append(typed, given)
			continue
		}
		arms := []*ast.CaseArm{{Whens: []ast.Expr{&ast.IsNull{Operand: p.Expr}}, Then: given}}
		if days {
			arms = append(arms, &ast.CaseArm{Whens: p.is(false, date, localDateTime, zonedDateTime), Then: p.value(&o, date)})
		}
		for k := date; k < kinds && !days; k++ {
			if o.as[k] != nil {
				arms = append(arms, &ast.CaseArm{Whens: p.is(false, k), Then: p.value(&o, k)})
			}
		}
		typed = append(typed, &ast.Case{Arms: arms, Else: given})
	}
	return subject, typed
}
