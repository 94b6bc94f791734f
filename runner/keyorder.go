package runner

import (
	"cmp"
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/jsonvalue"
	"github.com/cypherkit/cypherkit/scope"
)

// The server and the driver both forget the order of a map's keys, and the tree has it.
// So each object of a result is traced back to the map in the statement that built it.

// A template is a map as a statement writes it: {a: 1} or n {.a}, or a row of columns.
type template struct {
	keys   []string
	values map[string][]ast.Expr // where the value of each key may come from
	open   bool                  // it has .* and so any other key too

	tracer *tracer
	below  map[string][]*template // the templates of those values, once they are needed
}

func (t *template) add(key string, values ...ast.Expr) {
	if _, repeated := t.values[key]; !repeated {
		t.keys = append(t.keys, key)
	}
	t.values[key] = append(t.values[key], values...)
}

// fits reports whether the template could have built the object. Constant text, such as
// that of __typename, tells apart the branches of a CASE that have the same keys.
func (t *template) fits(object map[string]any) bool {
	if !t.open && len(t.keys) != len(object) {
		return false
	}
	for key, from := range t.values {
		value, ok := object[key]
		if !ok {
			return false
		}
		if len(from) == 1 {
			if text, isText := from[0].(*ast.String); isText && value != text.Value {
				return false
			}
		}
	}
	return true
}

func (t *template) templatesOf(key string) []*template {
	if _, traced := t.below[key]; !traced {
		t.below[key] = t.tracer.templates(t.values[key]...)
	}
	return t.below[key]
}

// ordered returns a value with each object in the order of the first template that fits.
func ordered(value any, candidates []*template) any {
	if len(candidates) == 0 {
		return value
	}
	switch v := value.(type) {
	case []any:
		list := make([]any, len(v))
		for i, item := range v {
			list[i] = ordered(item, candidates)
		}
		return list
	case map[string]any:
		fitting := slices.DeleteFunc(slices.Clone(candidates), func(t *template) bool { return !t.fits(v) })
		if len(fitting) == 0 {
			return v
		}
		keys := fitting[0].keys
		if fitting[0].open {
			keys = slices.Sorted(maps.Keys(v))
		}
		object := make(jsonvalue.Object, len(keys))
		for i, key := range keys {
			var below []*template
			for _, t := range fitting {
				below = append(below, t.templatesOf(key)...)
			}
			object[i] = jsonvalue.Member{Key: key, Value: ordered(v[key], below)}
		}
		return object
	}
	return value
}

// A tracer follows the values of one statement back to where they are built.
type tracer struct {
	info    *scope.Info
	defined map[*scope.Symbol][]ast.Expr
	made    map[ast.Expr]*template
	owners  map[ast.Expr][]*template // by the subject of a property, so that each is traced once
}

// templates returns those of the items of the statement's result.
func (o origin) templates() []*template {
	t := &tracer{defined: map[*scope.Symbol][]ast.Expr{}, made: map[ast.Expr]*template{}, owners: map[ast.Expr][]*template{}}
	row := t.newTemplate()
	for _, column := range o.columns {
		row.add(column)
	}
	if o.tree != nil {
		tree := ast.Clone(o.tree) // scope tells nodes apart by address, and a dialect shares them
		t.index(tree)
		for _, result := range results(tree.Query) {
			t.addColumns(row, result)
		}
	}
	if o.shape == frontends.Rows || len(o.columns) == 0 {
		return []*template{row}
	}
	return row.templatesOf(o.columns[0])
}

func (t *tracer) newTemplate() *template {
	return &template{tracer: t, values: map[string][]ast.Expr{}, below: map[string][]*template{}}
}

// index notes what each variable is bound to. A list stands for its items.
func (t *tracer) index(tree *ast.Statement) {
	t.info = scope.Resolve(tree)
	define := func(v *ast.Variable, value ast.Expr) {
		if v == nil {
			return
		}
		if symbol := t.info.SymbolOf(v); symbol != nil {
			t.defined[symbol] = append(t.defined[symbol], value)
		}
	}
	for n := range ast.Preorder(tree) {
		switch n := n.(type) {
		case *ast.Item:
			define(n.Alias, n.Value)
		case *ast.Binding:
			define(n.Variable, n.Value)
		case *ast.Unwind:
			define(n.Variable, n.List)
		case *ast.ListComprehension:
			define(n.Variable, n.List)
		case *ast.Reduce:
			define(n.Variable, n.List)
		}
	}
}

// results returns each RETURN that ends a query.
func results(query ast.Node) (found []*ast.Return) {
	for child := range ast.Children(query) {
		switch child := child.(type) {
		case *ast.Return:
			found = append(found, child)
		case ast.Query, *ast.Branch:
			found = append(found, results(child)...)
		}
	}
	if _, ok := query.(*ast.Next); ok && len(found) > 0 {
		return found[len(found)-1:]
	}
	return found
}

func (t *tracer) addColumns(row *template, result *ast.Return) {
	columns := row.keys
	for i, item := range result.Items {
		variable, _ := item.Value.(*ast.Variable)
		if name := cmp.Or(item.Alias, variable); name != nil && slices.Contains(columns, name.Name) {
			row.add(name.Name, item.Value)
		} else if len(result.Items) == len(columns) {
			row.add(columns[i], item.Value)
		}
	}
	if result.Star {
		for symbol, values := range t.defined {
			if symbol.Starred && slices.Contains(columns, symbol.Name) && len(row.values[symbol.Name]) == 0 {
				row.add(symbol.Name, values...)
			}
		}
	}
}

// templates returns the maps that the expressions may yield, in lists or not.
func (t *tracer) templates(from ...ast.Expr) (found []*template) {
	seen := map[ast.Node]bool{}
	var visit func(n ast.Node)
	visit = func(n ast.Node) {
		if seen[n] {
			return
		}
		seen[n] = true
		for _, source := range t.sources(n) {
			visit(source)
		}
		switch n.(type) {
		case *ast.Map, *ast.MapProjection:
			found = append(found, t.template(n.(ast.Expr)))
		}
	}
	for _, e := range from {
		visit(e)
	}
	return found
}

// sources returns the nodes whose value n may pass on.
func (t *tracer) sources(n ast.Node) (sources []ast.Node) {
	add := func(values ...ast.Expr) {
		for _, value := range values {
			sources = append(sources, value)
		}
	}
	switch n := n.(type) {
	case *ast.Map, *ast.MapProjection:
	case *ast.Variable:
		add(t.defined[t.info.SymbolOf(n)]...)
	case *ast.Property:
		add(t.valuesOf(n.Subject, n.Key)...)
	case *ast.CaseArm:
		add(n.Then)
	case *ast.ListComprehension:
		add(cmp.Or(n.Projection, n.List))
	case *ast.PatternComprehension:
		add(n.Projection)
	case *ast.Subquery:
		for _, result := range results(n.Query) {
			for _, item := range result.Items {
				add(item.Value)
			}
		}
	default:
		return slices.Collect(ast.Children(n))
	}
	return sources
}

// valuesOf returns where subject.key may come from.
func (t *tracer) valuesOf(subject ast.Expr, key string) (values []ast.Expr) {
	if _, traced := t.owners[subject]; !traced {
		t.owners[subject] = nil
		t.owners[subject] = t.templates(subject)
	}
	for _, owner := range t.owners[subject] {
		values = append(values, owner.values[key]...)
	}
	return values
}

func (t *tracer) template(e ast.Expr) *template {
	if made := t.made[e]; made != nil {
		return made
	}
	made := t.newTemplate()
	t.made[e] = made
	for item := range ast.Children(e) {
		switch item := item.(type) {
		case *ast.MapEntry:
			made.add(item.Key, item.Value)
		case *ast.PropertySelector:
			made.add(item.Key, ast.Prop(e.(*ast.MapProjection).Variable, item.Key))
		case *ast.VariableSelector:
			made.add(item.Variable.Name, item.Variable)
		case *ast.AllProperties:
			made.open = true
		}
	}
	return made
}
