package schema

import (
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"
)

const idField = "_id"

func (l *loader) declareTypes() {
	for _, d := range l.document.Definitions {
		if !d.IsCompositeType() || slices.Contains(l.otherRoots, d.Name) {
			continue
		}
		l.refuseDirectives(d.Directives)
		t := &Type{Name: d.Name, Kind: l.kindOf(d), definition: d, byName: map[string]*Field{}}
		if t.Kind != Abstract {
			t.Members, t.Labels = []*Type{t}, []string{t.Name}
		}
		l.Types, l.Named[t.Name] = append(l.Types, t), t
	}
	l.Query = l.Named[l.query.Name]
}

func (l *loader) refuseDirectives(directives gql.DirectiveList) {
	for _, directive := range directives {
		if slices.Contains(refused, directive.Name) {
			l.failf(directive.Position, "@%s is not supported; limit what a request sees with Options.Restrict", directive.Name)
		}
	}
}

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
		if len(t.Members) == 0 && len(l.errs) == 0 {
			l.failf(t.definition.Position, "%s has no members, so there is no label to match", t.Name)
		}
	}
}

func (l *loader) lookup(at *gql.Position, name string) *Type {
	t := l.Named[name]
	switch {
	case t != nil:
	case l.definitions[name] != nil || scalarClasses[name] != 0:
		l.failf(at, "%s is not a node type", name)
	default:
		l.failUnknownType(at, name)
	}
	return t
}

func (l *loader) addMember(parent, member *Type) {
	switch {
	case parent.Kind != Abstract:
		l.failf(member.definition.Position, "%s is not an interface", parent.Name)
	case member.Kind != Node:
		l.failf(member.definition.Position, "only a node type can be a member of %s, and %s is not one", parent.Name, member.Name)
	case !member.Is(parent):
		parent.Members, member.Parents = append(parent.Members, member), append(member.Parents, parent)
		parent.Labels = append(parent.Labels, member.Name)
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
		for _, f := range d.Fields {
			if name := f.Type.Name(); l.definitions[name] == nil && scalarClasses[name] == 0 {
				l.failUnknownType(f.Type.Position, name)
				return
			}
		}
		l.failf(d.Position, "the relationship type %s needs the fields from and to, each of one node type", t.Name)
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
	for _, t := range l.Types {
		d := t.definition
		hasID := t.Kind == Node || t.Kind == Relationship || d.Kind == gql.Interface && !slices.ContainsFunc(t.Members, ownID)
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
