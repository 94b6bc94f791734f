package target

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// list = 2  →  2 IN list
//
// Whether a property or a parameter is a list shows only when the query runs, so
// there the output decides then.
func listEquality(c *converter, e *ast.Comparison) {
	if !c.options.ListEquality || len(e.Operands) != len(e.Ops)+1 {
		return
	}
	before := original(c, e)
	links, rewritten := make([]ast.Expr, len(e.Ops)), false
	for i, op := range e.Ops {
		a := operand{e.Operands[i], c.types.of(before.Operands[i])}
		b := operand{e.Operands[i+1], c.types.of(before.Operands[i+1])}
		if i > 0 {
			a.Expr = ast.Bare(a.Expr) // its comments are in the link before
		}
		if (op == ast.Eq || op == ast.Neq) && (mayHold(a, b) || mayHold(b, a)) {
			if links[i], rewritten = membership(a, b), true; op == ast.Neq {
				links[i] = &ast.Not{Operand: links[i]}
			}
		} else {
			links[i] = ast.Infix(a.Expr, op, b.Expr)
		}
	}
	switch middle := e.Operands[1:len(e.Ops)]; {
	case !rewritten:
	case slices.ContainsFunc(middle, func(e ast.Expr) bool { return !repeatable(e) }), is[*ast.CaseSubject](e.Operands[0]):
		c.refuse(e, "this may compare a list with a scalar; write each comparison with both of its operands")
	default:
		c.improve(before.Span(), ast.Join(ast.And, links...), "if this compares a list with a scalar, Neo4j does not test membership; write IN")
	}
}

type operand struct {
	ast.Expr
	kind
}

func mayHold(list, item operand) bool { return list.kind&lists != 0 && item.kind&scalar != 0 }

func membership(a, b operand) ast.Expr {
	if !mayHold(a, b) {
		a, b = b, a
	}
	switch {
	case b.kind != scalar:
	case a.kind == plainList:
		return ast.Infix(b.Expr, ast.In, a.Expr)
	case a.kind == nodeList:
		return ast.Infix(b.Expr, ast.In, mapped(a.Expr, "x", ast.Prop(ast.Var("x"), "name")))
	case a.kind&(node|nodeList|mixedList) == 0: // adding it to [] makes a scalar a list of one
		return ast.Infix(b.Expr, ast.In, ast.Infix(&ast.List{}, ast.Plus, a.Expr))
	}
	return decidedLate(a, b)
}

func mapped(list ast.Expr, variable string, projection ast.Expr) ast.Expr {
	return &ast.ListComprehension{Variable: ast.Var(variable), List: list, Projection: projection}
}

// decidedLate returns
//
//	[x IN [{a: A, b: B}] | CASE WHEN x.a IS :: LIST<ANY> AND x.b IS NOT :: … THEN x.b IN x.a … ELSE x.a = x.b END][0]
//
// The map evaluates each operand once, and hides its type from the server, which
// would refuse an arm that cannot be taken.
func decidedLate(a, b operand) ast.Expr {
	pair := &ast.Map{Entries: []*ast.MapEntry{{Key: "a", Value: a.Expr}, {Key: "b", Value: b.Expr}}}
	a.Expr, b.Expr = ast.Prop(ast.Var("x"), "a"), ast.Prop(ast.Var("x"), "b")
	choice := &ast.Case{Else: ast.Infix(a.Expr, ast.Eq, b.Expr)}
	for _, sides := range [][2]operand{{a, b}, {b, a}} {
		if list, item := sides[0], sides[1]; mayHold(list, item) {
			choice.Arms = append(choice.Arms, membershipArm(list, item))
		}
	}
	return &ast.Index{Subject: mapped(&ast.List{Items: []ast.Expr{pair}}, "x", choice), Index: &ast.Integer{}}
}

func membershipArm(list, item operand) *ast.CaseArm {
	anyList := &ast.ListType{Element: &ast.NamedType{Name: ast.AnyType}}
	tests := []ast.Expr{&ast.IsTyped{Operand: list.Expr, Type: anyList}}
	if item.kind != scalar {
		composite := &ast.UnionType{Members: []ast.Type{anyList}}
		for _, name := range []ast.TypeName{ast.MapType, ast.NodeType, ast.RelationshipType, ast.PathType} {
			composite.Members = append(composite.Members, &ast.NamedType{Name: name})
		}
		tests = append(tests, &ast.IsTyped{Operand: item.Expr, Not: true, Type: composite})
	}
	names := list.Expr
	if list.kind&(nodeList|mixedList) != 0 {
		isNode := &ast.IsTyped{Operand: ast.Var("y"), Type: &ast.NamedType{Name: ast.NodeType}}
		names = mapped(names, "y", &ast.Case{
			Arms: []*ast.CaseArm{{Whens: []ast.Expr{isNode}, Then: ast.Prop(ast.Var("y"), "name")}},
			Else: ast.Var("y"),
		})
	}
	return &ast.CaseArm{Whens: []ast.Expr{ast.Join(ast.And, tests...)}, Then: ast.Infix(item.Expr, ast.In, names)}
}
