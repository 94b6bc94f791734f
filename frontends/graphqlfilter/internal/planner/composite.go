package planner

import (
	"slices"
	"strconv"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// composite returns what is selected from a temporal value or a point, or from each in
// lists of them that nest that deep.
func composite(value plan.Expr, field *schema.Field, p resolved.Projection, depth int) plan.Expr {
	var f formula
	c := components{Projection: p, isPoint: field.Constructor == "point", mayBeMap: p.Served || field.Kind == schema.Computed}
	if field.Kind == schema.Property {
		return f.of(c.each(func() ast.Expr { return f.once(value) }, depth))
	}
	// The list computes the value once. The 0 hides its type from the server, which refuses
	// toString() of what it knows to be a map, even where that is never reached.
	//
	//	head([x IN [value, 0][..1] | {year: x.year}])
	x, hidden := ast.Var("x"), &ast.List{Items: []ast.Expr{f.once(value), &ast.Integer{}}}
	return f.of(ast.Func("head", &ast.ListComprehension{
		Variable: x, List: &ast.Slice{Subject: hidden, To: &ast.Integer{Value: 1}},
		Projection: c.each(func() ast.Expr { return x }, depth),
	}))
}

type components struct {
	resolved.Projection
	isPoint  bool
	mayBeMap bool // of the components, as a statement may return
}

// each yields a map of nulls for a missing value, as the original's Cypher does. For a response it
// yields null there, and false, which completes as an error, for a value of the wrong type.
func (c components) each(value func() ast.Expr, depth int) ast.Expr {
	var result ast.Expr
	var fitting ast.Type
	if depth > 0 {
		item := ast.Var("x" + strconv.Itoa(depth))
		result = &ast.ListComprehension{Variable: item, List: value(), Projection: c.each(func() ast.Expr { return item }, depth-1)}
		fitting = &ast.ListType{Element: &ast.NamedType{Name: ast.AnyType}}
	} else {
		result, fitting = c.object(value), c.fittingTypes()
	}
	if !c.Served {
		return result
	}
	return &ast.Case{Else: &ast.Boolean{}, Arms: []*ast.CaseArm{
		{Whens: []ast.Expr{&ast.IsNull{Operand: value()}}, Then: &ast.Null{}},
		{Whens: []ast.Expr{&ast.IsTyped{Operand: value(), Type: fitting}}, Then: result},
	}}
}

func (c components) object(value func() ast.Expr) ast.Expr {
	object := &ast.Map{Entries: make([]*ast.MapEntry, len(c.Selections))}
	for i, s := range c.Selections {
		switch object.Entries[i] = (&ast.MapEntry{Key: s.Key}); {
		case s.Field.Kind == schema.Typename:
			object.Entries[i].Value = &ast.String{Value: c.Type.Name}
		case s.Field.Name != schema.Formatted:
			object.Entries[i].Value = component(value, s.Field.Name)
		case c.mayBeMap:
			isMap := &ast.IsTyped{Operand: value(), Type: &ast.NamedType{Name: ast.MapType}}
			object.Entries[i].Value = choose(isMap, ast.Prop(value(), schema.Formatted), ast.Func("toString", value()))
		default:
			object.Entries[i].Value = ast.Func("toString", value())
		}
	}
	return object
}

func choose(condition, then, otherwise ast.Expr) ast.Expr {
	return &ast.Case{Arms: []*ast.CaseArm{{Whens: []ast.Expr{condition}, Then: then}}, Else: otherwise}
}

// temporalTypes says which groups of components the values of each type have. A date that is stored
// as text has none, but can still be formatted.
var temporalTypes = []struct {
	name             ast.TypeName
	date, time, zone bool
}{
	{ast.DateType, true, false, false},
	{ast.LocalTimeType, false, true, false},
	{ast.ZonedTimeType, false, true, true},
	{ast.LocalDateTimeType, true, true, false},
	{ast.ZonedDateTimeType, true, true, true},
	{ast.StringType, false, false, false},
}

// fittingTypes returns those that have every selected component.
func (c components) fittingTypes() ast.Type {
	union := &ast.UnionType{Members: []ast.Type{&ast.NamedType{Name: ast.MapType}}}
	if c.isPoint {
		union.Members = append(union.Members, &ast.NamedType{Name: ast.PointType})
		return union
	}
	for _, t := range temporalTypes {
		lacks := slices.ContainsFunc(c.Selections, func(s resolved.Selection) bool {
			switch s.Field.Name {
			case schema.Formatted, "__typename":
				return false
			case "year", "month", "day":
				return !t.date
			case "timezone":
				return !t.zone
			}
			return !t.time
		})
		if !lacks {
			union.Members = append(union.Members, &ast.NamedType{Name: t.name})
		}
	}
	return union
}

// The reference systems of points.
const cartesian, cartesian3D, geographic = 7203, 9157, 4326

// lackedBy lists the systems without each coordinate. To read it of such a point fails the query.
var lackedBy = map[string][]int64{
	"z":         {cartesian, geographic},
	"longitude": {cartesian, cartesian3D},
	"latitude":  {cartesian, cartesian3D},
	"height":    {cartesian, cartesian3D, geographic},
}

// component reads one, and gives null for a coordinate that a point lacks.
func component(value func() ast.Expr, name string) ast.Expr {
	if lackedBy[name] == nil {
		return ast.Prop(value(), name)
	}
	systems := &ast.List{}
	for _, srid := range lackedBy[name] {
		systems.Items = append(systems.Items, &ast.Integer{Value: srid})
	}
	return choose(ast.Infix(ast.Prop(value(), "srid"), ast.In, systems), &ast.Null{}, ast.Prop(value(), name))
}
