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
			l.rejectf(oneOf.Position, "@oneOf is not supported")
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
			l.readArguments(t, f)
		}
	}
}

func (l *loader) readArguments(host *Type, f *Field) {
	f.Arguments = &input.Type{Name: host.Name + "." + f.Name, Kind: input.Object, Arguments: true}
	for _, a := range f.definition.Arguments {
		f.Arguments.Add(&input.Field{Name: a.Name, Ref: l.ref(a.Type), Default: a.DefaultValue})
	}
}

func (l *loader) ref(t *gql.Type) input.Ref { return input.Ref{Written: t, Named: l.Inputs[t.Name()]} }

func (l *loader) checkDefaults() {
	checked := map[*input.Field]bool{} // false while it is being checked
	for _, d := range l.document.Definitions {
		if t := l.Inputs[d.Name]; t != nil {
			faults := l.checkDefaultsOf(t.Fields, checked)
			l.errs = append(l.errs, faults...)
		}
	}
	for _, t := range l.Types {
		for _, f := range t.Fields {
			for _, err := range l.checkDefaultsOf(f.Arguments.Fields, checked) {
				f.Fault = l.warn(source.Warningf(err.Span, "%s", err.Message))
			}
		}
	}
}

// checkDefaultsOf checks first the defaults that each default takes in, and so finds
// one that would take in itself.
func (l *loader) checkDefaultsOf(fields []*input.Field, checked map[*input.Field]bool) (faults source.Errors) {
	for _, f := range fields {
		done, entered := checked[f]
		if f.Default == nil || done {
			continue
		}
		if entered {
			l.failf(f.Default.Position, "the default of %q takes in itself", f.Name)
			return faults
		}
		checked[f] = false
		faults = append(faults, l.checkDefaultsOf(leftOut(f.Default, f.Named), checked)...)
		if checked[f] = true; !l.stopped {
			literals := input.Literals{Source: l.sources[f.Default.Position.Src]}
			_, err := literals.Coerce(f.Default, f.Ref)
			faults = append(faults, source.All(err)...)
		}
	}
	return faults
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
		if t.IsNode() && t.hasFilter() {
			if in := l.Inputs[l.filterFor(t)]; in != nil && in.Kind == input.Object {
				t.Filter, t.FilterInput = l.bindFilter(in.Name, t), in
			}
		}
		for _, f := range t.Fields {
			for _, argument := range f.definition.Arguments {
				f.Roles = append(f.Roles, l.role(f, argument))
			}
			l.markGenerated(t, f)
			if f.Kind == Mutates {
				l.checkKey(f)
			}
		}
	}
	l.checkOrderings()
}

// hasGeneratedType reports whether an argument is a filter, an ordering or a search as the dialect names them.
func hasGeneratedType(a *gql.ArgumentDefinition) bool {
	return strings.HasPrefix(a.Type.Name(), "_") && (a.Name == filterArgument || a.Name == orderByArgument || a.Name == searchArgument)
}

// markGenerated goes by what the arguments look like too, so that a schema means the same once it
// is spelled out.
func (l *loader) markGenerated(host *Type, f *Field) {
	spelledOut := slices.ContainsFunc(f.definition.Arguments, hasGeneratedType)
	for i, a := range f.definition.Arguments {
		switch role := &f.Roles[i]; role.Kind {
		case Filters, Orders, Searches:
			role.Generated = hasGeneratedType(a)
		case First, Offset:
			role.Generated = l.added[a] || spelledOut
		case Equals:
			role.Generated = host == l.Query && f.Kind == Match && f.Name == f.Target.Name
		}
	}
}

func (l *loader) role(f *Field, a *gql.ArgumentDefinition) Role {
	if f.Kind == Aggregated {
		f = f.Of
	}
	kind, single := l.Inputs[a.Type.Name()].Kind, a.Type.Elem == nil
	pages := (a.Name == firstArgument || a.Name == offsetArgument) && kind == input.Int && single
	// Only a resolver can fill an own field, and the arguments are its own but for those that a Find takes.
	own, yieldsNodes := f.Kind == Ignored || f.Kind == Unserved || f.Kind == Computed && f.Fault != nil, f.Target != nil && f.Target.IsNode()
	switch {
	case f.Statement != nil && f.Statement.Reads(a.Name):
		return Role{Kind: Passed}
	case f.Kind == Mutates:
		return l.mutationRole(f, a)
	case pages && (yieldsNodes || f.Rows() || f.Kind == Computed && f.List() && f.Written.Elem.Elem == nil) && f.Kind != End:
		return Role{Kind: map[string]RoleKind{firstArgument: First, offsetArgument: Offset}[a.Name]}
	case own && (!yieldsNodes || !hasGeneratedType(a)), !own && !f.Rows():
	case a.Name == filterArgument && kind == input.Object && single:
		return Role{Kind: Filters, Filter: l.bindFilter(a.Type.Name(), f.Target)}
	case f.Kind == End:
	case a.Name == orderByArgument && kind == input.Enum && (single || a.Type.Elem.Elem == nil):
		return Role{Kind: Orders, Orders: l.bindOrdering(a.Type.Name(), f.Target)}
	case a.Name == searchArgument && f.Kind == Match && single && l.isSearch(a.Type.Name(), f.Target):
		return Role{Kind: Searches}
	}
	if f.Kind == Computed && !own {
		l.warnf(a.Position, "the @cypher statement of %s does not read the argument %q, so it has no effect", f.Arguments.Name, a.Name)
	}
	if f.Kind == Computed || own {
		return Role{Kind: Passed}
	}
	if !f.Rows() {
		return unread(l.faultf(a.Position, "nothing reads the argument %q of %s"+needsResolver, a.Name, f.Arguments.Name))
	}
	compared := f.Target.byName[a.Name]
	if compared == nil || !compared.comparable() {
		return unread(l.faultf(a.Position, "nothing reads the argument %q: %s has no such property%s", a.Name, f.Target.Name, suggest.Hint(a.Name, f.Target.FieldNames())))
	}
	key := &Key{Name: a.Name, Operator: equality, Field: compared}
	if !single && !compared.List() {
		key.Operator = membership
	}
	if l.checkType(key, a.Type); key.Fault != nil {
		return unread(key.Fault)
	}
	return Role{Kind: Equals, Key: key}
}

func unread(fault *source.Error) Role { return Role{Kind: Unread, Fault: fault} }

// bindFilter finds each key of an input type among those that t can have, so that no
// key is ever split at an underscore.
func (l *loader) bindFilter(name string, t *Type) *Filter {
	filter := l.filters[binding{name, t}]
	if filter != nil {
		return filter
	}
	filter = &Filter{}
	l.filters[binding{name, t}] = filter
	possible, keys := map[string]*Key{}, t.keys()
	for i := range keys {
		possible[keys[i].Name] = &keys[i]
	}
	for _, field := range l.definitions[name].Fields {
		key := possible[field.Name]
		if key == nil {
			key = &Key{Name: field.Name, Operator: equality, Fault: l.faultf(field.Position, "%q is not a field of %s with an operator that it takes%s",
				field.Name, t.Name, l.hint(field.Name, slices.Collect(maps.Keys(possible))))}
		} else {
			l.checkType(key, field.Type)
		}
		filter.Keys = append(filter.Keys, key)
		inner := t
		switch {
		case key.Fault != nil, key.Test != Logic && key.Test != Quantify:
			continue
		case key.Test == Quantify:
			inner = key.Field.Target
		}
		if l.Inputs[field.Type.Name()].Kind == input.Object {
			key.Inner = l.bindFilter(field.Type.Name(), inner)
		} else {
			key.Fault = l.faultf(field.Type.Position, "expected a filter of %s, found %s", inner.Name, field.Type)
		}
	}
	return filter
}

// checkType sets the fault of a key that is declared with another type than it takes.
func (l *loader) checkType(key *Key, written *gql.Type) {
	name := written.Name()
	if key.Test != Logic && key.Test != Quantify && !compatible(name, key.valueType()) {
		name = key.valueType()
	}
	list := written.Elem != nil
	if name != written.Name() || list != key.TakesList() || list && written.Elem.Elem != nil {
		key.Fault = l.faultf(written.Position, "%q must be of type %s", key.Name, maybeList(name, key.TakesList(), true, nil))
	}
}

// checkInputTypes reports each unknown type of an argument or an input field, where the validator
// would stop at the first. It waits until now since those may be generated ones.
func (l *loader) checkInputTypes() {
	check := func(t *gql.Type) {
		if name := t.Name(); !l.isKnown(name) && !l.needInput(name) {
			l.rejectUnknownType(t.Position, name)
		}
	}
	for _, d := range slices.Clone(l.document.Definitions) {
		for _, f := range d.Fields {
			check(f.Type)
			for _, argument := range f.Arguments {
				check(argument.Type)
			}
		}
	}
}
