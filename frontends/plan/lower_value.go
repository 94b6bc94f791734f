package plan

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// deepestValue ends a value that holds itself. A dialect has a tighter limit of its own.
const deepestValue = 10_000

func (l *lowering) value(scope *binding, e Expr) ast.Expr { return l.condition(scope, e, exact).expr }

// other lowers the expressions that have no logic of their own.
func (l *lowering) other(scope *binding, e Expr) ast.Expr {
	switch e := e.(type) {
	case *Property:
		return ast.Prop(l.variable(scope, e.Of), e.Key)
	case *Param:
		return l.parameter(e)
	case *HasLabel:
		if len(e.Labels) == 0 {
			return &ast.Boolean{}
		}
		return hasLabel(l.variable(scope, e.Of), e.Labels)
	case *Formula:
		return l.formula(scope, e)
	case *Count:
		return l.count(scope, e)
	case *Aggregate:
		return l.aggregate(scope, e)
	case *Select:
		return l.selection(scope, e)
	case *Object:
		return l.object(scope, e)
	case Case:
		return l.cases(scope, e)
	}
	l.failf("a %T cannot stand in a plan", e)
	return &ast.Null{}
}

func (l *lowering) parameter(p *Param) *ast.Parameter {
	if l.sent == nil {
		l.sent = map[*Param]*ast.Parameter{}
	}
	if l.sent[p] == nil {
		l.sent[p] = l.names.Parameter(p.Name, l.plain(p.Name, p.Value))
	}
	return l.sent[p]
}

// applicationParameter keeps its name, which no parameter of a request is given.
func (l *lowering) applicationParameter(name string) ast.Expr {
	value, given := l.application[name]
	if !given {
		l.failf("the request needs the application's parameter $%s; give it with WithParams", name)
	}
	if _, sent := l.names.Params()[name]; !sent {
		l.names.Params()[name] = l.plain(name, value)
	}
	return ast.Param(name)
}

func (l *lowering) plain(name string, value any) any {
	if lower.IsLate(value) {
		return value
	}
	plain, err := lower.Plain(value, deepestValue)
	if err != nil {
		l.failf("the parameter %q: %w", name, err)
	}
	return plain
}

func (l *lowering) object(scope *binding, o *Object) ast.Expr {
	object := &ast.MapProjection{Variable: l.variable(scope, o.Of), Items: make([]ast.MapItem, 0, len(o.Fields))}
	if o.All {
		object.Items = append(object.Items, &ast.AllProperties{})
	}
	l.checkKeys(o.Fields)
	for _, f := range o.Fields {
		if p, ok := f.Value.(*Property); ok && p != nil && *p == (Property{o.Of, f.Key}) {
			object.Items = append(object.Items, &ast.PropertySelector{Key: f.Key})
		} else {
			object.Items = append(object.Items, &ast.MapEntry{Key: f.Key, Value: l.value(scope, f.Value)})
		}
	}
	return object
}

// checkKeys refuses a key that stands twice, since the server would keep only one value.
func (l *lowering) checkKeys(fields []Field) {
	keys := make([]string, 0, 16) // on the stack, for most objects
	for _, f := range fields {
		keys = append(keys, f.Key)
	}
	slices.Sort(keys)
	for i := 1; i < len(keys); i++ {
		if keys[i] == keys[i-1] {
			l.failf("the key %q is given twice", keys[i])
		}
	}
}

func (l *lowering) cases(scope *binding, c Case) ast.Expr {
	choice := &ast.Case{}
	for _, entry := range c {
		condition, then := l.where(scope, entry.If), l.value(scope, entry.Then)
		if condition == nil {
			choice.Else = then
			break
		}
		choice.Arms = append(choice.Arms, &ast.CaseArm{Whens: []ast.Expr{condition}, Then: then})
	}
	switch {
	case len(choice.Arms) > 0:
		return choice
	case choice.Else != nil:
		return choice.Else
	}
	return &ast.Null{}
}
