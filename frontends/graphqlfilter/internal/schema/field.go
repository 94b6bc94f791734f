package schema

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
)

// checkFields reports each field that stands twice or has an unknown type, and puts one in its
// place that the later steps can get past.
func (l *loader) checkFields() {
	for _, d := range l.document.Definitions {
		seen, isOtherRoot := map[string]bool{}, slices.Contains(l.otherRoots, d.Name)
		d.Fields = slices.DeleteFunc(d.Fields, func(f *gql.FieldDefinition) bool {
			if seen[f.Name] {
				l.rejectf(f.Position, "%s has two fields called %q", d.Name, f.Name)
				return true
			}
			seen[f.Name] = true
			l.retypeID(d, f)
			switch name := f.Type.Name(); {
			case !d.IsCompositeType() || l.isKnown(name):
			case isOtherRoot && strings.HasPrefix(name, "_") && strings.HasSuffix(name, payloadSuffix):
				return d != l.mutation // where generateMutations defines it
			default:
				l.rejectUnknownType(f.Type.Position, name)
				f.Type, f.Directives = withName(f.Type, "String"), gql.DirectiveList{standIn}
			}
			return false
		})
	}
}

// standIn marks a field whose type was unknown.
var standIn = &gql.Directive{Name: "neo4j_ignore", Location: gql.LocationFieldDefinition}

func isStandIn(f *gql.FieldDefinition) bool { return slices.Contains(f.Directives, standIn) }

func (l *loader) isKnown(name string) bool {
	return l.definitions[name] != nil || scalarClasses[name] != 0
}

// retypeID makes text of an _id that is declared as the number which it once was.
func (l *loader) retypeID(host *gql.Definition, f *gql.FieldDefinition) {
	retype := func(name string, t **gql.Type) {
		if name == idField && scalarClasses[(*t).Name()] != Text {
			l.warnf((*t).Position, "_id is the element id, so its type is String, and not %s", (*t).Name())
			*t = withName(*t, "String")
		}
	}
	if meaning(f) != nil && meaning(f).Name != "relation" || !host.IsCompositeType() {
		return
	}
	retype(f.Name, &f.Type)
	for _, argument := range f.Arguments {
		retype(argument.Name, &argument.Type)
	}
}

func (l *loader) readFields() {
	for _, t := range l.Types {
		for _, definition := range t.definition.Fields {
			f := l.readField(t, definition)
			for _, yielded := range []*Type{f.Target, f.Far} {
				if yielded != nil && f.Kind != Ignored {
					f.Fault = cmp.Or(f.Fault, yielded.fault)
				}
			}
			t.add(f)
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
	if f.Property != other.Property || (f.Fault == nil) != (other.Fault == nil) {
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

// unserve warns of a field that has no meaning in the graph.
func (l *loader) unserve(f *Field, at *gql.Position, format string, args ...any) {
	f.Kind, f.Class, f.Relation, f.Far, f.Fault = Unserved, 0, "", nil, l.faultf(at, format, args...)
}

// needsResolver ends the warning of a field that an application may fill.
const needsResolver = "; give it a resolver, or @cypher"

func (l *loader) readField(host *Type, d *gql.FieldDefinition) *Field {
	f := &Field{Name: d.Name, Written: d.Type, Target: l.Named[d.Type.Name()], definition: d}
	if host == l.Mutation && (meaning(d) == nil || !l.isKnown(d.Type.Name())) {
		// generateMutations may know its name, or define its payload.
		if f.Kind = Unserved; d.Directives.ForName("neo4j_ignore") != nil {
			f.Kind = Ignored
		}
		return f
	}
	if !l.classify(f) {
		return f
	}
	// An interface may leave it to its members, which need not agree.
	meant := d
	if meaning(d) == nil && d.Directives.ForName("alias") == nil && len(host.Members) > 0 {
		meant = cmp.Or(host.Members[0].definition.Fields.ForName(d.Name), d)
	}
	switch directive := meaning(meant); {
	case directive != nil && directive.Name == "neo4j_ignore":
		f.Kind, f.Class = Ignored, 0
	case d.Directives.ForName("cypher") != nil && d.Directives.ForName("relation") != nil:
		l.unserve(f, d.Position, "%s.%s cannot have both @cypher and @relation", host.Name, f.Name)
	case f.Target != nil && f.Target.Kind == Root:
		l.unserve(f, d.Position, "%s.%s yields %s, which is not in the graph; give it a resolver", host.Name, f.Name, f.Target.Name)
	case f.Rows() && f.List() && f.Written.Elem.Elem != nil:
		l.unserve(f, d.Type.Position, "%s.%s cannot be a list of lists", host.Name, f.Name)
	case directive != nil && directive.Name == "cypher" && f.Rows() && !f.Target.IsNode() && !l.hasBothEnds(f.Target):
		l.unserve(f, d.Type.Position, "a @cypher field cannot yield %s", f.Target.Name)
	case directive != nil && directive.Name == "cypher":
		f.Kind = Computed
		f.Statement, f.Fault = l.readStatement(host, meant, directive)
	case f.Rows() && host != l.Mutation:
		l.readStep(host, f, directive)
	case directive != nil:
		l.unserve(f, directive.Position, "@relation needs a field of a node type that yields one, and %s.%s is not that", host.Name, f.Name)
	case host.Kind == Root:
		l.unserve(f, d.Position, "%s.%s yields no nodes"+needsResolver, host.Name, f.Name)
	case f.Name == idField:
		f.Kind = ElementID
	default:
		f.Property = cmp.Or(text(meant.Directives.ForName("alias"), "property"), f.Name)
	}
	if relation := meaning(meant); relation != nil && relation.Name == "relation" {
		f.Fault = cmp.Or(f.Fault, l.checkDirection(relation))
	}
	if alias := d.Directives.ForName("alias"); text(alias, "property") != "" && f.Kind != Property {
		f.Fault = cmp.Or(f.Fault, l.faultf(alias.Position, "@alias renames a property, and %s.%s is not one", host.Name, f.Name))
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
		l.rejectUnknownType(at, name)
		l.stopped = true
		return false
	case d.IsLeafType():
		f.Class = Symbol
	case f.Target == nil && slices.Contains(l.otherRoots, name):
		l.unserve(f, at, "a field cannot yield %s, which is the type of an operation", name)
		return false
	case f.Target == nil:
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
		if f.Kind = Match; !f.List() && len(f.definition.Arguments) == 0 {
			l.warnf(at, "%s.%s has nothing to find its node by, so it yields any one %s; give it an argument, a resolver or @cypher", host.Name, f.Name, target.Name)
		}
	case host.Kind == Relationship && target.IsNode() && relation == nil && !f.List():
		l.readEnd(host, f)
	case host.Kind == Directions && target.Kind == Relationship:
		f.Kind, f.Class, f.Relation, f.Far, f.Direction = Edge, Attached, host.Relation, host.From, ast.Outgoing
		if f.Name == "from" || f.Name != "to" && len(host.Fields) == 0 {
			f.Direction = ast.Incoming
		}
	case !host.IsNode():
		l.unserve(f, at, "%s is not a node type, so %q cannot follow a relationship"+needsResolver, host.Name, f.Name)
	case target.IsNode():
		var given bool
		f.Kind, f.Relation, f.Far = Neighbor, text(relation, "name"), target
		if f.Direction, given = l.direction(relation); !given || f.Relation == "" {
			l.unserve(f, at, `%s.%s needs @relation(name: "…", direction: IN, OUT or BOTH), @cypher or a resolver`, host.Name, f.Name)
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
	l.unserve(f, f.definition.Position, "%q is not an end of the relationship %s"+needsResolver, f.Name, host.Name)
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
			l.unserve(f, at, "%s holds its own lists, so %s.%s cannot be one", t.Name, host.Name, f.Name)
			return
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
		l.unserve(f, at, "%s goes from %s to %s, which does not fit %s.%s", t.Relation, t.From.Name, t.To.Name, host.Name, f.Name)
	}
	if name := text(relation, "name"); name != "" && name != t.Relation {
		l.unserve(f, relation.Position, "the field says %s, and its type says %s", name, t.Relation)
	}
}
