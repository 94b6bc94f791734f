package schema

import (
	"maps"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
)

func (l *loader) readFields() {
	for _, t := range l.Types {
		for _, definition := range t.definition.Fields {
			if t.byName[definition.Name] != nil {
				l.failf(definition.Position, "%s has two fields called %q", t.Name, definition.Name)
			}
			l.refuseDirectives(definition.Directives)
			f := l.readField(t, definition)
			t.Fields, t.byName[f.Name] = append(t.Fields, f), f
		}
	}
	for _, t := range l.Types {
		if t.Kind != Abstract {
			continue
		}
		for _, f := range t.Fields {
			f.Varies = slices.ContainsFunc(t.Members, func(member *Type) bool { return !f.sameAs(member.byName[f.Name]) })
		}
	}
}

func (f *Field) sameAs(other *Field) bool {
	if other == nil || f.Kind != other.Kind || f.Target != other.Target || f.Relation != other.Relation || f.Direction != other.Direction {
		return false
	}
	if f.Statement != nil && (f.Statement.text != other.Statement.text || len(f.definition.Arguments) != len(other.definition.Arguments)) {
		return false
	}
	return maps.Equal(f.defaults(), other.defaults())
}

func (f *Field) defaults() map[string]string {
	defaults := map[string]string{}
	for _, argument := range f.definition.Arguments {
		if argument.DefaultValue != nil {
			defaults[argument.Name] = argument.DefaultValue.String()
		}
	}
	return defaults
}

func (l *loader) readField(host *Type, d *gql.FieldDefinition) *Field {
	f := &Field{Name: d.Name, Written: d.Type, Target: l.Named[d.Type.Name()], definition: d}
	if !l.classify(f) {
		return f
	}
	directive := meaning(d)
	if d.Directives.ForName("cypher") != nil && d.Directives.ForName("relation") != nil {
		l.failf(d.Position, "%s.%s cannot have both @cypher and @relation", host.Name, f.Name)
	}
	if member := host.Members[0].definition.Fields.ForName(d.Name); directive == nil && member != nil && meaning(member) != nil {
		// An interface may leave it to its members, which need not agree.
		if directive = meaning(member); directive.Name == "cypher" {
			f.Kind = Computed
			f.Statement = l.readStatement(host, member, directive)
			return f
		}
	}
	switch {
	case directive != nil && directive.Name == "neo4j_ignore":
		f.Kind, f.Class = Ignored, 0
	case directive != nil && directive.Name == "cypher":
		f.Kind, f.Statement = Computed, l.readStatement(host, d, directive)
		if f.Rows() && !f.Target.IsNode() && !l.hasBothEnds(f.Target) {
			l.failf(d.Type.Position, "a @cypher field cannot yield %s", f.Target.Name)
		}
	case f.Rows():
		l.readStep(host, f, directive)
	case directive != nil:
		l.failf(directive.Position, "@relation needs a field of a node type, and %s is not one", d.Type.Name())
	case host.Kind == Root:
		l.failf(d.Position, "%s.%s yields no nodes, so it needs @cypher or @neo4j_ignore", host.Name, f.Name)
	case f.Name == idField:
		f.Kind = ElementID
	}
	if f.Rows() && f.List() && f.Written.Elem.Elem != nil {
		l.failf(d.Type.Position, "%s.%s cannot be a list of lists", host.Name, f.Name)
	}
	return f
}

func (l *loader) hasBothEnds(t *Type) bool {
	_, ok := l.asPlain(t.definition)
	return ok
}

// classify sets the class of a field that has a value, and reports whether its type
// is one that a field can have.
func (l *loader) classify(f *Field) bool {
	name, at := f.Written.Name(), f.Written.Position
	switch d := l.definitions[name]; {
	case scalarClasses[name] != 0:
		f.Class = scalarClasses[name]
	case d == nil:
		l.failUnknownType(at, name)
		return false
	case d.IsLeafType():
		f.Class = Symbol
	case f.Target == nil || f.Target.Kind == Root:
		l.failf(at, "a field cannot yield %s", name)
		return false
	case f.Target.Kind == Composite:
		if f.Class, f.Constructor = Temporal, constructor(name); f.Constructor == "point" {
			f.Class = Spatial
		}
	}
	return true
}

// readStep reads a field that yields nodes or relationships without a statement.
func (l *loader) readStep(host *Type, f *Field, relation *gql.Directive) {
	at, target := f.definition.Position, f.Target
	if f.Class = ToOne; f.List() {
		f.Class = ToMany
	}
	switch {
	case host.Kind == Root && target.IsNode() && relation == nil:
		f.Kind = Match
	case host.Kind == Relationship && target.IsNode() && relation == nil && !f.List():
		l.readEnd(host, f)
	case host.Kind == Directions && target.Kind == Relationship:
		f.Kind, f.Class, f.Relation, f.Far, f.Direction = Edge, Attached, host.Relation, host.From, ast.Outgoing
		if f.Name == "from" || f.Name != "to" && len(host.Fields) == 0 {
			f.Direction = ast.Incoming
		}
	case !host.IsNode():
		l.failf(at, "%s is not a node type, so its field %q needs @cypher or @neo4j_ignore", host.Name, f.Name)
	case target.IsNode():
		var given bool
		f.Kind, f.Relation, f.Far = Neighbor, text(relation, "name"), target
		if f.Direction, given = l.direction(relation); !given || f.Relation == "" {
			l.failf(at, `%s.%s needs @relation(name: "…", direction: IN, OUT or BOTH), @cypher or @neo4j_ignore`, host.Name, f.Name)
		}
	default:
		l.readEdge(host, f, relation)
	}
}

func (l *loader) readEnd(host *Type, f *Field) {
	f.Kind, f.Class = End, Attached
	if p, ok := l.asPlain(host.definition); ok {
		f.Start = f.definition == p.from
		if f.Start || f.definition == p.to {
			return
		}
	} else if f.Target == l.shownEnd(host) && !slices.ContainsFunc(host.Fields, func(f *Field) bool { return f.Kind == End }) {
		return
	}
	l.failf(f.definition.Position, "%q is not an end of the relationship %s, so it needs @cypher or @neo4j_ignore", f.Name, host.Name)
}

// shownEnd returns the type of the end that a relationship type has a field for, or nil.
func (l *loader) shownEnd(t *Type) *Type {
	for _, f := range t.definition.Fields {
		if end := l.Named[f.Type.Name()]; (end == t.From || end == t.To) && meaning(f) == nil {
			return end
		}
	}
	return nil
}

func (l *loader) readEdge(host *Type, f *Field, relation *gql.Directive) {
	t, at := f.Target, f.definition.Position
	f.Kind, f.Relation = Edge, t.Relation
	direction, given := l.direction(relation)
	shown := l.shownEnd(t)
	switch {
	case t.Kind == Directions:
		f.Kind, f.Class, direction = TwoWay, ToMany, ast.Undirected
		if f.List() {
			l.failf(at, "%s holds its own lists, so %s.%s cannot be one", t.Name, host.Name, f.Name)
		}
	case given:
	case shown == t.To, shown == nil && l.fits(host.definition, t.From.Name):
		direction = ast.Outgoing
	default:
		direction = ast.Incoming
	}
	near := t.From
	if f.Direction, f.Far = direction, t.To; direction == ast.Incoming {
		near, f.Far = t.To, t.From
	}
	if !l.fits(host.definition, near.Name) || shown != nil && shown != f.Far || direction == ast.Undirected && t.From != t.To {
		l.failf(at, "%s goes from %s to %s, which does not fit %s.%s", t.Relation, t.From.Name, t.To.Name, host.Name, f.Name)
	}
	if name := text(relation, "name"); name != "" && name != t.Relation {
		l.failf(relation.Position, "the field says %s, and its type says %s", name, t.Relation)
	}
}
