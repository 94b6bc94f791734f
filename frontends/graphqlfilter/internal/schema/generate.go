package schema

import (
	"cmp"
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
)

// The arguments that the dialect gives a meaning to.
const (
	firstArgument   = "first"
	offsetArgument  = "offset"
	orderByArgument = "orderBy"
	filterArgument  = "filter"
	searchArgument  = "search"
)

func required(a *gql.ArgumentDefinition) bool { return a.Type.NonNull && a.DefaultValue == nil }

// generate adds the arguments, filters and orderings that the schema does not spell
// out. Interfaces go first, as their members must take the same arguments.
func (l *loader) generate() {
	for _, abstract := range []bool{true, false} {
		for _, t := range l.Types {
			for _, f := range t.Fields {
				if (t.Kind == Abstract) == abstract && f.Rows() && t != l.Mutation {
					l.addArguments(t, f)
				}
			}
		}
	}
	for _, t := range l.Types {
		if t.IsNode() && t.hasFilter() {
			l.filterFor(t)
			l.orderingFor(t)
		}
	}
}

func (l *loader) addArguments(host *Type, f *Field) {
	d, t := f.definition, f.Target
	declared := map[string]bool{}
	for _, argument := range d.Arguments {
		declared[argument.Name] = true
	}
	add := func(name string, written *gql.Type) {
		if !declared[name] {
			declared[name] = true
			argument := &gql.ArgumentDefinition{Name: name, Type: written, Position: d.Position}
			d.Arguments, l.added[argument] = append(d.Arguments, argument), true
		}
	}
	if parent := l.inherited(host.definition, f.Name); parent != nil {
		for _, argument := range parent.Arguments {
			if !declared[argument.Name] {
				declared[argument.Name], d.Arguments = true, append(d.Arguments, argument)
			}
		}
	}
	if host.Kind == Root && l.bareRoots[f.Name] {
		for _, field := range t.Fields {
			reserved := slices.Contains([]string{firstArgument, offsetArgument, orderByArgument, filterArgument}, field.Name)
			if field.comparable() && field.Kind != Computed && !reserved {
				add(field.Name, field.inputType(field.List(), false))
			}
		}
	}
	if f.List() {
		add(firstArgument, gql.NamedType("Int", d.Position))
		add(offsetArgument, gql.NamedType("Int", d.Position))
	}
	if f.List() && slices.ContainsFunc(t.Fields, (*Field).sortable) && l.isGenerated(d, orderByArgument) {
		add(orderByArgument, listOf(l.orderingFor(t), false, d.Position))
	}
	if f.Kind != End && t.hasFilter() && l.isGenerated(d, filterArgument) {
		add(filterArgument, gql.NamedType(l.filterFor(t), d.Position))
	}
	if f.Kind == Match && len(l.searchIndexes(t)) > 0 && l.isGenerated(d, searchArgument) {
		add(searchArgument, gql.NamedType(l.searchFor(t), d.Position))
	}
}

// isGenerated reports whether an argument, or its type, is not in the schema yet.
func (l *loader) isGenerated(d *gql.FieldDefinition, name string) bool {
	argument := d.Arguments.ForName(name)
	return argument == nil || l.definitions[argument.Type.Name()] == nil
}

// inputType returns the type that the field is compared with.
func (f *Field) inputType(list, nonNull bool) *gql.Type {
	name := f.Written.Name()
	if f.Constructor != "" {
		name += "Input"
	}
	return maybeList(name, list, nonNull, f.definition.Position)
}

func maybeList(name string, list, nonNull bool, at *gql.Position) *gql.Type {
	if list {
		return listOf(name, nonNull, at)
	}
	return gql.NamedType(name, at)
}

// claim returns the name of t's filter or ordering, and its definition if that is new.
func (l *loader) claim(t *Type, name, suffix string, kind gql.DefinitionKind) (string, *gql.Definition) {
	name = cmp.Or(name, "_"+strings.TrimPrefix(t.Name, "_")+suffix)
	owner := cmp.Or(t.Relation, "type "+t.Name)
	name = l.freeName(name, t.definition.Position, func(name string) bool {
		node := l.Named[strings.TrimSuffix(name[1:], suffix)] // which has the first claim
		return l.generated[name] != "" && l.generated[name] != owner || node != nil && node != t && node.IsNode()
	})
	if l.definitions[name] != nil {
		return name, nil
	}
	l.generated[name] = owner
	d := &gql.Definition{Kind: kind, Name: name, Position: t.definition.Position}
	l.define(d)
	return name, d
}

// freeName returns the name for a generated type, with underscores after it if it is taken.
func (l *loader) freeName(name string, at *gql.Position, taken func(string) bool) string {
	free := name
	for taken(free) {
		free += "_"
	}
	if free != name {
		l.warnf(at, "the name %s is taken, so the type that is generated here is called %s", name, free)
	}
	return free
}

func (l *loader) filterFor(t *Type) string {
	name, d := l.claim(t, l.origins[t.Name].filter, "Filter", gql.InputObject)
	if d == nil {
		return name
	}
	for _, key := range t.keys() {
		at := d.Position
		if key.Field != nil {
			at = key.Field.definition.Position
		}
		var written *gql.Type
		switch key.Test {
		case Logic:
			written = maybeList(name, key.TakesList(), true, at)
		case Quantify:
			written = maybeList(l.filterFor(key.Field.Target), key.TakesList(), true, at)
		default:
			written = maybeList(key.valueType(), key.TakesList(), true, at)
		}
		d.Fields = append(d.Fields, &gql.FieldDefinition{Name: key.Name, Type: written, Position: at})
	}
	return name
}

// TakesList reports whether the value of the key is a list.
func (k *Key) TakesList() bool {
	switch k.Test {
	case Logic:
		return !k.Negated
	case Compare, Distance:
		return k.Cypher == ast.In || k.Field.List() && k.Cypher != ast.Matches
	default:
		return k.Cypher == ast.In
	}
}

// valueType names the type of the value of a key that does not take filters.
func (k *Key) valueType() string {
	switch k.Test {
	case Count:
		return "Int"
	case Distance:
		return distanceFilter
	default:
		return k.Field.inputType(false, false).NamedType
	}
}
