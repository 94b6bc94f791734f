package reference

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/internal/snippet"
)

var hasSidesOr = snippet.Expr("size(keys(_1)) > 0 OR _2")

// presence returns the test that a property or a relationship is there.
func presence(at place, f *schema.Field) ast.Expr {
	switch {
	case f.Kind == schema.End:
		return always.Fill()
	case f.Far == nil:
		return exists.Fill(ast.Prop(quoted(at.name), f.Name))
	}
	pattern := step(named(at.name), nil, &ast.Label{Name: f.Relation}, f.Direction, lower.Node(nil, f.Far.Name))
	return exists.Fill(&ast.PatternExpr{Pattern: pattern})
}

func (l *lowering) related(at place, o operand, m *merged) ast.Expr {
	switch {
	case m.Field.Kind == schema.End:
		return o.unlessMissing(l.endFilter(at, o, m))
	case m.Field.Kind == schema.TwoWay && m.Cypher == ast.In:
		return m.whereLacking(o, overItems(at, m.membership(), o, m, func(at place, item operand) ast.Expr { return l.sides(at, item, m, ast.Any) }))
	case m.Field.Kind == schema.TwoWay:
		return l.sides(at, o, m, m.Quantifier)
	case m.Cypher == ast.In:
		return o.unlessMissing(l.quantify(at, m.Field, ast.All, func(each place) ast.Expr {
			return overItems(each, m.membership(), o, m, func(each place, item operand) ast.Expr { return l.filter(each, item, m.Filters) })
		}))
	}
	return l.quantifyFilter(at, o, m, m.Quantifier)
}

func (l *lowering) quantifyFilter(at place, o operand, m *merged, quantifier ast.QuantifierKind) ast.Expr {
	return o.unlessMissing(l.quantify(at, m.Field, quantifier, func(each place) ast.Expr { return l.filter(each, o, m.Filters) }))
}

func (l *lowering) sides(at place, o operand, m *merged, quantifier ast.QuantifierKind) ast.Expr {
	var tests []ast.Expr
	for _, side := range merge(m.Filters) {
		if given := o.get(key(side.Condition)); side.IsNull() {
			tests = append(tests, l.condition(at, given, side))
		} else {
			tests = append(tests, l.quantifyFilter(at, given, side, quantifier))
		}
	}
	if slices.ContainsFunc(m.Filters, func(sides resolved.Filter) bool { return len(sides) == 0 }) {
		tests = append(tests, o.unlessMissing(hasSidesOr.Fill(o.expr, presence(at, m.Field))))
	}
	return conjunction(tests)
}

// edgeName is what the original calls a relationship in a filter.
func edgeName(near, far *schema.Type) string {
	return strings.ToLower(near.Name + "_filter_" + far.Name)
}

// quantify returns EXISTS(pattern) AND ALL(x IN [pattern | _x] WHERE test), or its like.
func (l *lowering) quantify(at place, f *schema.Field, quantifier ast.QuantifierKind, test func(place) ast.Expr) ast.Expr {
	each := at.bind(strings.ToLower(f.Far.Name), f.Far)
	if f.Kind == schema.Edge {
		each = at.bindEdge(edgeName(at.t, f.Far), f)
	}
	listed := quoted(at.fresh("_" + each.name))
	var edge, node *ast.Variable
	switch {
	case f.Kind == schema.Edge:
		edge = listed
	case l.target == frontends.Reference2019:
		edge, node = quoted(at.fresh(edgeName(at.t, f.Far))), listed
	default:
		node = listed
	}
	list := &ast.PatternComprehension{
		Pattern:    step(named(at.name), edge, &ast.Label{Name: f.Relation}, f.Direction, lower.Node(node, f.Far.Name)),
		Projection: listed,
	}
	return ast.Infix(presence(at, f), ast.And, quantifiers[quantifier].Fill(quoted(each.name), list, test(each)))
}

// endFilter tests the node beyond a relationship, which the original matches anew.
func (l *lowering) endFilter(edge place, o operand, m *merged) ast.Expr {
	f := edge.field
	far := strings.ToLower(f.Far.Name)
	each, direction := edge.bind(far, f.Far), f.Direction
	if edge.selected {
		each.name = edgeName(edge.near.t, f.Far)
	}
	if edge.selected && f.Class == schema.Attached && direction == ast.Incoming {
		direction = ast.Outgoing
		l.warnf(m.Value.At, "as in the original, a filter on %s below %s follows the wrong direction, and so is ignored", m.Name, f.Name)
	}
	// The original guesses the near node's variable from its type. With the relationship
	// bound, a guess that is not in scope does no harm.
	near := lowerFirst(edge.near.t.Name)
	if edge.has(near) {
		near = edge.near.name
	}
	listed := quoted(edge.beside(near).fresh("_" + far))
	list := &ast.PatternComprehension{
		Pattern:    step(named(near), quoted(edge.name), nil, direction, lower.Node(listed, f.Far.Name)),
		Projection: listed,
	}
	return quantifiers[ast.All].Fill(quoted(each.name), list, l.filter(each, o, m.Filters))
}
