package planner

import (
	"strconv"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// object returns the map of what is selected from a node or a relationship.
func object(of subject, projections []resolved.Projection) plan.Expr {
	if len(projections) == 1 {
		return project(of, projections[0])
	}
	byLabel := make(plan.Case, len(projections))
	for i, p := range projections {
		byLabel[i] = plan.When{If: &plan.HasLabel{Of: of, Labels: p.Type.Labels}, Then: project(of, p)}
	}
	return byLabel
}

func project(of subject, p resolved.Projection) plan.Expr {
	fields := make([]plan.Field, len(p.Selections))
	for i := range p.Selections {
		fields[i] = plan.Field{Key: p.Selections[i].Key, Value: value(of, p.Type, &p.Selections[i])}
	}
	return &plan.Object{Of: of, Fields: fields}
}

func value(of subject, t *schema.Type, s *resolved.Selection) plan.Expr {
	switch f := s.Field; f.Kind {
	case schema.Typename:
		return typename(of, t)
	case schema.Property, schema.ElementID:
		if f.Target == nil {
			return read(of, f)
		}
		return composite(read(of, f), s.Projections[0], listDepth(f.Written))
	case schema.End:
		return plan.Case{{If: filter(subjectOf(f), s.Filter), Then: object(subjectOf(f), s.Projections)}}
	case schema.TwoWay:
		return project(of, s.Projections[0])
	default:
		return selection(of, s)
	}
}

func text(value string) plan.Expr { return &plan.Formula{Tree: &ast.String{Value: value}} }

func typename(of subject, t *schema.Type) plan.Expr {
	if len(t.Members) == 1 {
		return text(t.Members[0].Name)
	}
	byLabel := make(plan.Case, len(t.Members))
	for i, member := range t.Members {
		byLabel[i] = plan.When{If: &plan.HasLabel{Of: of, Labels: member.Labels}, Then: text(member.Name)}
	}
	return byLabel
}

// read returns the value of a field that can be compared or sorted by.
func read(of subject, f *schema.Field) plan.Expr {
	switch f.Kind {
	case schema.ElementID:
		return &plan.Formula{Tree: ast.Func("elementId", ast.Var("e")), Variables: map[string]string{"e": of}}
	case schema.Computed:
		defaults := input.Value{Form: input.Map}
		for _, argument := range f.Arguments.Fields {
			defaults.Entries = append(defaults.Entries, input.Entry{Field: argument, Value: argument.DefaultAt(nil)})
		}
		return selection(of, &resolved.Selection{Field: f, Arguments: defaults})
	default:
		return &plan.Property{Of: of, Key: f.Name}
	}
}

// composite returns what is selected from a temporal value or a point, or from each in
// lists of them that nest that deep.
func composite(value plan.Expr, p resolved.Projection, depth int) plan.Expr {
	var f formula
	return f.of(components(func() ast.Expr { return f.once(value) }, p, depth))
}

// components yields a map of nulls for a missing value, as the original does.
func components(value func() ast.Expr, p resolved.Projection, depth int) ast.Expr {
	if depth > 0 {
		item := ast.Var("x" + strconv.Itoa(depth))
		return &ast.ListComprehension{Variable: item, List: value(), Projection: components(func() ast.Expr { return item }, p, depth-1)}
	}
	object := &ast.Map{Entries: make([]*ast.MapEntry, len(p.Selections))}
	for i, s := range p.Selections {
		switch object.Entries[i] = (&ast.MapEntry{Key: s.Key}); {
		case s.Field.Kind == schema.Typename:
			object.Entries[i].Value = &ast.String{Value: p.Type.Name}
		case s.Field.Name == schema.Formatted:
			object.Entries[i].Value = ast.Func("toString", value())
		default:
			object.Entries[i].Value = ast.Prop(value(), s.Field.Name)
		}
	}
	return object
}
