package schema

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
)

// addIntrospection adds __Schema and its like, with the root fields that lead to them. They are
// found by name, and are in no list of types or fields.
func (l *loader) addIntrospection() {
	shown, isMeta := l.Introspected, func(name string) bool { return strings.HasPrefix(name, "__") }
	var meta []*Type
	for name, d := range shown.Types {
		switch {
		case isMeta(name) && d.IsCompositeType():
			l.Named[name] = newType(d, Meta)
			meta = append(meta, l.Named[name])
		case isMeta(name):
			l.Inputs[name] = &input.Type{Name: name, Kind: input.Enum}
			for _, value := range d.EnumValues {
				l.Inputs[name].Add(&input.Field{Name: value.Name})
			}
		}
	}
	for _, t := range append(meta, l.Query) {
		for _, d := range t.definition.Fields {
			if t.Kind == Meta || isMeta(d.Name) {
				f := &Field{Name: d.Name, Kind: Introspects, Written: d.Type, Target: l.Named[d.Type.Name()], Roles: make([]Role, len(d.Arguments)), definition: d}
				if l.readArguments(t, f); t.Kind == Meta {
					t.Fields = append(t.Fields, f)
				}
				t.byName[f.Name] = f
			}
		}
	}

	// Clients are told of nothing that they would be refused.
	delete(shown.Directives, "defer")
	delete(shown.Directives, generatedDirective)
	unused := l.otherRoots[1:]
	if shown.Subscription = nil; l.Mutation == nil {
		shown.Mutation, unused = nil, l.otherRoots
	}
	for _, name := range unused {
		yields := func(f *Field) bool { return f.Written.Name() == name }
		if !slices.ContainsFunc(l.Types, func(t *Type) bool { return slices.ContainsFunc(t.Fields, yields) }) {
			delete(shown.Types, name)
		}
	}
}
