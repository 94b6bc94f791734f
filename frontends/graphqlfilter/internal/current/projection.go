package current

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/plan"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// rows returns the clauses that yield a row for each value of a field, and that value.
// They sort and cut first, so that nothing is projected only to be dropped.
func (l *lowering) rows(from subject, s *plan.Selection) ([]ast.Clause, ast.Expr) {
	clauses, each := l.source(from, s)
	if len(s.Order) > 0 || s.Offset.Given() || s.First.Given() || !s.Field.List() {
		clauses = append(clauses, l.page(each, s))
	}
	switch {
	case s.Field.Rows():
		with := each.kept()
		row := len(with.Items)
		object := l.safely(with, "item", func() ast.Expr { return l.object(each, s.Projections) })
		if len(with.Items) > row {
			clauses = append(clauses, with)
		}
		return clauses, object
	case s.Field.Target != nil && listDepth(s.Field.Written) > 1: // the one row has the whole list
		return clauses, l.composite(each.self, s, listDepth(s.Field.Written))
	case s.Field.Target != nil:
		return clauses, components(each.self, s.Projections[0])
	}
	return clauses, each.self
}

func (l *lowering) page(each subject, s *plan.Selection) *ast.With {
	with := each.kept()
	for _, order := range s.Order {
		key := l.safely(with, order.Field.Name, func() ast.Expr { return l.read(each, order.Field) })
		with.OrderBy = append(with.OrderBy, &ast.SortKey{Value: key, Descending: order.Descending})
	}
	if s.Offset.Given() {
		with.Skip = l.parameter("offset", s.Offset)
	}
	if s.First.Given() {
		with.Limit = l.parameter("first", s.First)
	} else if !s.Field.List() {
		with.Limit = &ast.Integer{Value: 1}
	}
	return with
}

// collect returns the value of a field that needs a subquery.
func (l *lowering) collect(from subject, s *plan.Selection) ast.Expr {
	clauses, value := l.rows(from, s)
	list := &ast.Subquery{Kind: ast.Collect, Query: ast.Clauses(append(clauses, returning(value, nil))...)}
	if listDepth(s.Field.Written) == 1 {
		return list
	}
	return ast.Func("head", list)
}

// object returns the map of what is selected from a node or a relationship.
func (l *lowering) object(of subject, projections []plan.Projection) ast.Expr {
	if len(projections) == 1 {
		return l.project(of, projections[0])
	}
	byLabel := &ast.Case{}
	for _, p := range projections {
		byLabel.Arms = append(byLabel.Arms, whenIs(of.self, p.Type, l.project(of, p)))
	}
	return byLabel
}

func whenIs(v *ast.Variable, t *schema.Type, then ast.Expr) *ast.CaseArm {
	return &ast.CaseArm{Whens: []ast.Expr{&ast.HasLabels{Operand: v, Labels: labels(t.Members)}}, Then: then}
}

func (l *lowering) project(of subject, p plan.Projection) ast.Expr {
	if len(p.Selections) == 0 {
		return &ast.Map{}
	}
	items := make([]ast.MapItem, len(p.Selections))
	for i := range p.Selections {
		s := &p.Selections[i]
		if s.Field.Kind == schema.Property && s.Field.Target == nil && s.Key == s.Field.Name {
			items[i] = &ast.PropertySelector{Key: s.Key}
		} else {
			items[i] = &ast.MapEntry{Key: s.Key, Value: l.value(of, p.Type, s)}
		}
	}
	return &ast.MapProjection{Variable: of.self, Items: items}
}

func (l *lowering) value(of subject, t *schema.Type, s *plan.Selection) ast.Expr {
	switch s.Field.Kind {
	case schema.Typename:
		return typename(of.self, t)
	case schema.Property, schema.ElementID:
		if s.Field.Target == nil {
			return l.read(of, s.Field)
		}
		return l.composite(l.read(of, s.Field), s, listDepth(s.Field.Written))
	case schema.End:
		return l.end(of.at(s.Field), s)
	case schema.TwoWay:
		sides, p := &ast.Map{}, s.Projections[0]
		for i := range p.Selections {
			sides.Entries = append(sides.Entries, &ast.MapEntry{Key: p.Selections[i].Key, Value: l.value(of, p.Type, &p.Selections[i])})
		}
		return sides
	default:
		return l.collect(of, s)
	}
}

func (l *lowering) end(node subject, s *plan.Selection) ast.Expr {
	condition, object := l.where(nil, node, s.Filter), l.object(node, s.Projections)
	if condition == nil {
		return object
	}
	return &ast.Case{Arms: []*ast.CaseArm{{Whens: []ast.Expr{condition}, Then: object}}}
}

func typename(v *ast.Variable, t *schema.Type) ast.Expr {
	if len(t.Members) == 1 {
		return &ast.String{Value: t.Members[0].Name}
	}
	byLabel := &ast.Case{}
	for _, member := range t.Members {
		byLabel.Arms = append(byLabel.Arms, whenIs(v, member, &ast.String{Value: member.Name}))
	}
	return byLabel
}

// read returns the value of a field that can be compared or sorted by.
func (l *lowering) read(of subject, f *schema.Field) ast.Expr {
	switch f.Kind {
	case schema.ElementID:
		return ast.Func("elementId", of.self)
	case schema.Computed:
		defaults := input.Value{Form: input.Map}
		for _, argument := range f.Arguments.Fields {
			defaults.Entries = append(defaults.Entries, input.Entry{Field: argument, Value: argument.DefaultAt(nil)})
		}
		whole := *f
		whole.Target = nil // the value itself, and not its components
		return l.collect(of, &plan.Selection{Field: &whole, Arguments: defaults})
	default:
		return ast.Prop(of.self, f.Name)
	}
}

// composite returns what is selected from a temporal value or a point, or from each in
// lists of them that nest that deep.
func (l *lowering) composite(value ast.Expr, s *plan.Selection, depth int) ast.Expr {
	if depth == 0 {
		return components(value, s.Projections[0])
	}
	item := l.variable(lower.Initial(s.Field.Name))
	return &ast.ListComprehension{Variable: item, List: value, Projection: l.composite(item, s, depth-1)}
}

// components yields a map of nulls for a missing value, as the original does.
func components(value ast.Expr, p plan.Projection) ast.Expr {
	object := &ast.Map{Entries: make([]*ast.MapEntry, len(p.Selections))}
	for i, s := range p.Selections {
		var component ast.Expr = ast.Prop(value, s.Field.Name)
		if s.Field.Kind == schema.Typename {
			component = typename(nil, p.Type)
		} else if s.Field.Name == schema.Formatted {
			component = ast.Func("toString", value)
		}
		object.Entries[i] = &ast.MapEntry{Key: s.Key, Value: component}
	}
	return object
}
