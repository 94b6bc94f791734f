package reference

import (
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/snippet"
)

// A spelling is how an item stands in a map, with # for its hole. The original joins
// items with bare commas, and each kind brings its own spaces: { .a ,b: {…},c: […] }.
type spelling string

const (
	scalarItem    spelling = " # "
	compositeItem spelling = "#"
	relatedItem   spelling = "# "
	componentItem spelling = " #: null "
	sideItem      spelling = "#: null "
)

// braces returns a map of the items, or with a variable its projection.
func braces(v *ast.Variable, spellings []spelling, items []any) ast.Expr {
	holes := make([]string, len(items))
	for i, s := range spellings {
		holes[i] = strings.Replace(string(s), "#", "_"+strconv.Itoa(i+1), 1)
	}
	text := "{" + strings.Join(holes, ",") + "}"
	if v != nil {
		text, items = "_"+strconv.Itoa(len(items)+1)+" "+text, append(items, v)
	}
	return snippet.Expr(text).Fill(items...)
}

// object returns what is selected at a place. Number is for the parameter of the first
// filter in it.
func (l *lowering) object(at place, v *ast.Variable, p resolved.Projection, number int) ast.Expr {
	spellings, items := make([]spelling, len(p.Selections)), make([]any, len(p.Selections))
	for i := range p.Selections {
		s := &p.Selections[i]
		var value ast.Expr
		value, spellings[i] = l.value(at, s, number)
		items[i] = &ast.MapEntry{Key: s.Key, Value: value}
		switch {
		case v == nil:
			spellings[i] = sideItem
		case spellings[i] == scalarItem && s.Key == s.Field.Name:
			items[i] = &ast.PropertySelector{Key: s.Key}
		}
		if hasFilter(s) {
			number += 2
		}
	}
	return braces(v, spellings, items)
}

func (l *lowering) value(at place, s *resolved.Selection, number int) (ast.Expr, spelling) {
	switch s.Field.Kind {
	case schema.Neighbor:
		return firstUnlessList(s.Field, l.neighbors(at, s, number)), relatedItem
	case schema.Edge:
		return firstUnlessList(s.Field, l.edges(at, s, number)), relatedItem
	case schema.End:
		return l.end(at, s, number), relatedItem
	case schema.TwoWay:
		return l.object(at, nil, s.Projections[0], number), relatedItem
	}
	property := ast.Prop(quoted(at.name), s.Field.Name)
	if s.Field.Target == nil {
		return property, scalarItem
	}
	var spellings []spelling
	var items []any
	for _, component := range s.Projections[0].Selections {
		var value ast.Expr = ast.Prop(property, component.Field.Name)
		if component.Field.Name == schema.Formatted {
			value = ast.Func("toString", property)
		}
		spellings, items = append(spellings, componentItem), append(items, &ast.MapEntry{Key: component.Key, Value: value})
	}
	return braces(nil, spellings, items), compositeItem
}

func firstUnlessList(f *schema.Field, list ast.Expr) ast.Expr {
	if f.List() {
		return list
	}
	return ast.Func("head", list)
}

// below returns the number for the first filter inside a selection that has that one.
func below(s *resolved.Selection, number int) int {
	if hasFilter(s) {
		return number + 1
	}
	return number
}

func quotedLabel(name string) *ast.Label { return ast.Backticked(&ast.Label{Name: name}) }

func (l *lowering) neighbors(at place, s *resolved.Selection, number int) ast.Expr {
	f := s.Field
	node := at.bind(at.fresh(at.name+"_"+f.Name), f.Far)
	far := &ast.NodePattern{Variable: quoted(node.name), Labels: quotedLabel(f.Far.Name)}
	v := quoted(node.name)
	if l.target == frontends.Reference2019 {
		v = ast.Var(node.name)
	}
	return &ast.PatternComprehension{
		Pattern:    step(named(at.name), nil, quotedLabel(f.Relation), f.Direction, far),
		Where:      l.where(node, s, number),
		Projection: l.object(node, v, s.Projections[0], below(s, number)),
	}
}

func (l *lowering) edges(at place, s *resolved.Selection, number int) ast.Expr {
	f := s.Field
	edge := at.bindEdge(at.fresh(at.name+"_"+f.Name+"_relation"), f)
	edge.selected = true
	far := &ast.NodePattern{Labels: quotedLabel(f.Far.Name)}
	if f.Class == schema.Attached {
		edge.far = edge.fresh(at.name + "_" + f.Name)
		edge, far.Variable = edge.beside(edge.far), quoted(edge.far)
	}
	return &ast.PatternComprehension{
		Pattern:    step(named(at.name), quoted(edge.name), quotedLabel(f.Relation), f.Direction, far),
		Where:      l.where(edge, s, number),
		Projection: l.object(edge, ast.Var(edge.name), s.Projections[0], below(s, number)),
	}
}

func (l *lowering) end(edge place, s *resolved.Selection, number int) ast.Expr {
	f := edge.field
	if edge.far != "" {
		return l.object(edge.bind(edge.far, f.Far), ast.Var(edge.far), s.Projections[0], number)
	}
	node := edge.bind(edge.fresh(edge.near.name+"_"+f.Name+"_"+s.Field.Name), f.Far)
	near := &ast.NodePattern{Labels: quotedLabel(edge.near.t.Name)}
	far := &ast.NodePattern{Variable: quoted(node.name), Labels: quotedLabel(f.Far.Name)}
	return ast.Func("head", &ast.PatternComprehension{
		Pattern:    step(near, quoted(edge.name), nil, f.Direction, far),
		Projection: l.object(node, ast.Var(node.name), s.Projections[0], number),
	})
}
