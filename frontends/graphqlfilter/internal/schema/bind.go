package schema

import (
	"maps"
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// A binding is an input type, read as a filter of a type.
type binding struct {
	input string
	host  *Type
}

func (l *loader) readInputs() {
	for name, kind := range input.Scalars {
		l.Inputs[name] = &input.Type{Name: name, Kind: kind}
	}
	kinds := map[gql.DefinitionKind]input.Kind{gql.Scalar: input.Custom, gql.Enum: input.Enum, gql.InputObject: input.Object}
	for _, d := range l.document.Definitions {
		if d.IsInputType() {
			l.Inputs[d.Name] = &input.Type{Name: d.Name, Kind: kinds[d.Kind]}
		}
	}
	for _, d := range l.document.Definitions {
		t := l.Inputs[d.Name]
		if t == nil {
			continue
		}
		if oneOf := d.Directives.ForName("oneOf"); oneOf != nil {
			l.failf(oneOf.Position, "@oneOf is not supported")
		}
		for _, value := range d.EnumValues {
			t.Add(&input.Field{Name: value.Name})
		}
		for _, f := range d.Fields {
			t.Add(&input.Field{Name: f.Name, Ref: l.ref(f.Type), Default: f.DefaultValue})
		}
	}
	for _, t := range l.Types {
		for _, f := range t.Fields {
			f.Arguments = &input.Type{Name: t.Name + "." + f.Name, Kind: input.Object, Arguments: true}
			for _, a := range f.definition.Arguments {
				f.Arguments.Add(&input.Field{Name: a.Name, Ref: l.ref(a.Type), Default: a.DefaultValue})
			}
		}
	}
}

func (l *loader) ref(t *gql.Type) input.Ref { return input.Ref{Written: t, Named: l.Inputs[t.Name()]} }

func (l *loader) checkDefaults() {
	checked := map[*input.Field]bool{} // false while it is being checked
	for _, d := range l.document.Definitions {
		if t := l.Inputs[d.Name]; t != nil {
			l.checkDefaultsOf(t.Fields, checked)
		}
	}
	for _, t := range l.Types {
		for _, f := range t.Fields {
			l.checkDefaultsOf(f.Arguments.Fields, checked)
		}
	}
}

// checkDefaultsOf checks first the defaults that each default takes in, and so finds
// one that would take in itself.
func (l *loader) checkDefaultsOf(fields []*input.Field, checked map[*input.Field]bool) {
	for _, f := range fields {
		done, entered := checked[f]
		if f.Default == nil || done {
			continue
		}
		if entered {
			l.failf(f.Default.Position, "the default of %q takes in itself", f.Name)
			return
		}
		checked[f] = false
		l.checkDefaultsOf(leftOut(f.Default, f.Named), checked)
		if checked[f] = true; len(l.errs) == 0 {
			literals := input.Literals{Source: l.sources[f.Default.Position.Src]}
			_, err := literals.Coerce(f.Default, f.Ref)
			l.errs = append(l.errs, source.All(err)...)
		}
	}
}

// leftOut returns the fields that the objects in a literal do not give.
func leftOut(literal *gql.Value, t *input.Type) (fields []*input.Field) {
	switch literal.Kind {
	case gql.ListValue:
		for _, item := range literal.Children {
			fields = append(fields, leftOut(item.Value, t)...)
		}
	case gql.ObjectValue:
		for _, f := range t.Fields {
			if given := literal.Children.ForName(f.Name); given == nil {
				fields = append(fields, f)
			} else if f.Named != nil {
				fields = append(fields, leftOut(given, f.Named)...)
			}
		}
	}
	return fields
}

func (l *loader) bindArguments() {
	for _, t := range l.Types {
		for _, f := range t.Fields {
			for _, argument := range f.definition.Arguments {
				f.Roles = append(f.Roles, l.role(f, argument))
			}
		}
	}
}

func (l *loader) role(f *Field, a *gql.ArgumentDefinition) Role {
	kind, single := l.Inputs[a.Type.Name()].Kind, a.Type.Elem == nil
	switch {
	case f.Kind == Ignored, f.Statement != nil && f.Statement.Reads(a.Name):
		return Role{Kind: Passed}
	case !f.Rows():
	case a.Name == filterArgument && kind == input.Object && single:
		return Role{Kind: Filters, Filter: l.bindFilter(a.Type, f.Target)}
	case f.Kind == End:
	case a.Name == firstArgument && kind == input.Int && single:
		return Role{Kind: First}
	case a.Name == offsetArgument && kind == input.Int && single:
		return Role{Kind: Offset}
	case a.Name == orderByArgument && kind == input.Enum && (single || a.Type.Elem.Elem == nil):
		return Role{Kind: Orders, Orders: l.bindOrdering(a.Type.Name(), f.Target)}
	}
	if f.Kind == Computed {
		return Role{Kind: Passed}
	}
	if !f.Rows() {
		l.failf(a.Position, "nothing reads the argument %q; %s needs @cypher or @neo4j_ignore to have one", a.Name, f.Arguments.Name)
		return Role{}
	}
	compared := f.Target.byName[a.Name]
	if compared == nil || !compared.comparable() {
		l.failf(a.Position, "nothing reads the argument %q: %s has no such property%s", a.Name, f.Target.Name, suggest.Hint(a.Name, f.Target.FieldNames()))
		return Role{}
	}
	key := &Key{Name: a.Name, Operator: equality, Field: compared}
	l.checkType(key, a.Type)
	return Role{Kind: Equals, Key: key}
}

func (l *loader) bindOrdering(enum string, t *Type) map[string]Order {
	l.Inputs[enum].Shapes = true
	orders := map[string]Order{}
	for _, value := range l.definitions[enum].EnumValues {
		for _, order := range orderSuffixes {
			if name, ok := strings.CutSuffix(value.Name, order.suffix); ok && t.byName[name] != nil && t.byName[name].sortable() {
				orders[value.Name] = Order{t.byName[name], order.descending}
			}
		}
		if orders[value.Name].Field == nil {
			l.failf(value.Position, "%s is not a field of %s that can be sorted, with _asc or _desc", value.Name, t.Name)
		}
	}
	return orders
}

// bindFilter finds each key of an input type among those that t can have, so that no
// key is ever split at an underscore.
func (l *loader) bindFilter(written *gql.Type, t *Type) *Filter {
	d := l.definitions[written.Name()]
	if d == nil || d.Kind != gql.InputObject {
		l.failf(written.Position, "expected a filter of %s, found %s", t.Name, written)
		return nil
	}
	filter := l.filters[binding{d.Name, t}]
	if filter != nil {
		return filter
	}
	filter = &Filter{}
	l.filters[binding{d.Name, t}] = filter
	possible, keys := map[string]*Key{}, t.keys()
	for i := range keys {
		possible[keys[i].Name] = &keys[i]
	}
	for _, field := range d.Fields {
		key := possible[field.Name]
		if key == nil {
			l.failf(field.Position, "%q is not a field of %s with an operator that it takes%s",
				field.Name, t.Name, suggest.Hint(field.Name, slices.Collect(maps.Keys(possible))))
			continue
		}
		switch l.checkType(key, field.Type); key.Test {
		case Logic:
			key.Inner = l.bindFilter(field.Type, t)
		case Quantify:
			key.Inner = l.bindFilter(field.Type, key.Field.Target)
		}
		filter.Keys = append(filter.Keys, key)
	}
	return filter
}

func (l *loader) checkType(key *Key, written *gql.Type) {
	name := written.Name()
	if key.Test != Logic && key.Test != Quantify && !compatible(name, key.valueType()) {
		name = key.valueType()
	}
	list := written.Elem != nil
	if name != written.Name() || list != key.TakesList() || list && written.Elem.Elem != nil {
		l.failf(written.Position, "%q must be of type %s", key.Name, maybeList(name, key.TakesList(), true, nil))
	}
}
