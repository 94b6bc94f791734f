package schema

import (
	"cmp"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"
)

const idField = "_id"

func (l *loader) declareTypes() {
	for _, d := range l.document.Definitions {
		if d.IsCompositeType() && !slices.Contains(l.otherRoots, d.Name) {
			t := l.declare(d, l.kindOf(d))
			t.Origin = t
			l.readLabels(t)
		}
	}
	if l.Query = l.Named[l.query.Name]; l.mutations {
		l.Mutation = l.declare(l.mutation, Root)
		l.Mutation.Origin = l.Mutation
	}
}

func newType(d *gql.Definition, kind TypeKind) *Type {
	t := &Type{Name: d.Name, Kind: kind, definition: d, byName: map[string]*Field{}}
	if kind != Abstract {
		t.Members, t.Labels = []*Type{t}, []string{t.Name}
	}
	return t
}

func (l *loader) declare(d *gql.Definition, kind TypeKind) *Type {
	t := newType(d, kind)
	l.Types, l.Named[t.Name] = append(l.Types, t), t
	return t
}

func (t *Type) add(f *Field) { t.Fields, t.byName[f.Name] = append(t.Fields, f), f }

func (l *loader) kindOf(d *gql.Definition) TypeKind {
	_, isPlain := l.asPlain(d)
	switch {
	case d == l.query:
		return Root
	case d.IsAbstractType():
		return Abstract
	case constructor(d.Name) != "":
		return Composite
	case isPlain:
		return Relationship
	case d.Directives.ForName("relation") == nil:
		return Node
	}
	isSide := func(f *gql.FieldDefinition) bool {
		side := l.definitions[f.Type.Name()]
		return side != nil && side.Directives.ForName("relation") != nil
	}
	if len(d.Fields) == 2 && isSide(d.Fields[0]) && isSide(d.Fields[1]) {
		return Directions
	}
	return Relationship
}

// linkTypes finds the members of abstract types, and the ends of relationships.
func (l *loader) linkTypes() {
	for _, t := range l.Types {
		d := t.definition
		for _, name := range d.Interfaces {
			if parent := l.lookup(d.Position, name); parent != nil && t.Kind != Abstract {
				l.addMember(parent, t)
			}
		}
		for _, name := range d.Types {
			if member := l.lookup(d.Position, name); member != nil {
				l.addMember(t, member)
			}
		}
		if t.Kind == Relationship || t.Kind == Directions {
			l.linkEnds(t)
		}
	}
	for _, t := range l.Types {
		if len(t.Members) == 0 && !l.stopped {
			t.fault = l.faultf(t.definition.Position, "%s has no members, so there is no label to match", t.Name)
		}
		for _, member := range t.Members {
			t.fault = cmp.Or(t.fault, member.fault)
		}
		if t.Relation != "" && !l.hasBothEnds(t) {
			t.Origin = l.originOf(t)
		}
	}
}

// originOf returns the relationship type that a view shows, or nil. A schema that spells its views
// out does not say, so it is the one of the same name and ends that has the most of their fields.
func (l *loader) originOf(view *Type) (origin *Type) {
	if name := l.origins[view.Name].name; name != "" {
		return l.Named[name]
	}
	most := -1
	for _, t := range l.Types {
		if t.Relation == view.Relation && t.From == view.From && t.To == view.To && l.hasBothEnds(t) {
			shared := 0
			for _, f := range view.definition.Fields {
				if t.definition.Fields.ForName(f.Name) != nil {
					shared++
				}
			}
			if shared > most {
				origin, most = t, shared
			}
		}
	}
	return origin
}

func (l *loader) lookup(at *gql.Position, name string) *Type {
	t := l.Named[name]
	switch {
	case t != nil:
	case l.isKnown(name):
		l.failf(at, "%s is not a node type", name)
	default:
		l.rejectUnknownType(at, name)
		l.stopped = true
	}
	return t
}

func (l *loader) addMember(parent, member *Type) {
	switch {
	case parent.Kind != Abstract:
		l.failf(member.definition.Position, "%s is not an interface", parent.Name)
	case member.Kind != Node && parent.definition.Kind == gql.Union:
		l.warnf(member.definition.Position, "%s is not a node type, so no value of %s is one", member.Name, parent.Name)
	case member.Kind != Node: // it shares the interface's fields, and nothing more
	case !member.Is(parent):
		parent.Members, member.Parents = append(parent.Members, member), append(member.Parents, parent)
		if !slices.Contains(parent.Labels, member.Labels[0]) {
			parent.Labels = append(parent.Labels, member.Labels[0])
		}
	}
}

func (l *loader) linkEnds(t *Type) {
	d := t.definition
	relation := d.Directives.ForName("relation")
	from, to := text(relation, "from"), text(relation, "to")
	t.Relation = text(relation, "name")
	if p, ok := l.asPlain(d); ok {
		t.Relation, from, to = p.relation, p.from.Type.Name(), p.to.Type.Name()
	}
	if t.Relation == "" || from == "" || to == "" {
		t.Kind, t.Relation = Opaque, ""
		if l.stopped = l.stopped || slices.ContainsFunc(d.Fields, isStandIn); !l.stopped {
			t.fault = l.faultf(d.Position, "the relationship type %s needs the fields from and to, each of one node type", t.Name)
		}
		return
	}
	t.From, t.To = l.lookup(d.Position, from), l.lookup(d.Position, to)
	switch {
	case t.From == nil || t.To == nil:
	case !t.From.IsNode() || !t.To.IsNode():
		l.failf(d.Position, "both ends of %s must be node types", t.Name)
	case t.Kind == Directions && t.From != t.To:
		l.failf(d.Position, "%s has two directions, so both its ends must be of one type", t.Name)
	}
}

// addIDsAndRoots gives nodes and relationships their _id, and each type of node its
// root field.
func (l *loader) addIDsAndRoots() {
	roots := map[string]bool{}
	for _, f := range l.query.Fields {
		roots[f.Name] = true
	}
	ownID := func(t *Type) bool {
		f := t.definition.Fields.ForName(idField)
		return f != nil && f.Type.Name() != "String"
	}
	lacksID := func(parent *Type) func(*Type) bool {
		return func(t *Type) bool {
			return slices.Contains(t.definition.Interfaces, parent.Name) && (ownID(t) || !t.IsNode() && t.Kind != Relationship)
		}
	}
	for _, t := range l.Types {
		d := t.definition
		hasID := t.Kind == Node || t.Kind == Relationship || d.Kind == gql.Interface && !slices.ContainsFunc(l.Types, lacksID(t))
		if hasID && d.Fields.ForName(idField) == nil {
			d.Fields = append(d.Fields, &gql.FieldDefinition{Name: idField, Type: gql.NamedType("String", d.Position), Position: d.Position})
		}
		if t.IsNode() && !roots[t.Name] {
			l.query.Fields = append(l.query.Fields, &gql.FieldDefinition{Name: t.Name, Type: listOf(t.Name, false, d.Position), Position: d.Position})
			l.bareRoots[t.Name] = true
		}
	}
}

func listOf(name string, nonNull bool, at *gql.Position) *gql.Type {
	return gql.ListType(&gql.Type{NamedType: name, NonNull: nonNull, Position: at}, at)
}
