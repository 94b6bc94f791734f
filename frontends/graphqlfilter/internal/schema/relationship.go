package schema

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// An origin holds the names that go with a type generated from a relationship type.
type origin struct{ name, filter, ordering string }

// A plain relationship is a type that has both ends as fields, as users write it.
//
//	type Rated @relation(name: "RATED") { from: User  to: Movie  stars: Int }
type plain struct {
	*gql.Definition
	relation string
	from, to *gql.FieldDefinition
}

// renames reports whether @relation(from:, to:) gives that end another name than its own.
func (p plain) renames(end *gql.FieldDefinition) bool {
	return text(p.Directives.ForName("relation"), "from") == end.Name || text(p.Directives.ForName("relation"), "to") == end.Name
}

var directions = map[string]ast.Direction{"IN": ast.Incoming, "OUT": ast.Outgoing, "BOTH": ast.Undirected}

// text returns an argument of a directive that is a string or a bare word, or "".
func text(directive *gql.Directive, name string) string {
	if directive == nil {
		return ""
	}
	if argument := directive.Arguments.ForName(name); argument != nil {
		if kind := argument.Value.Kind; kind == gql.StringValue || kind == gql.BlockValue || kind == gql.EnumValue {
			return argument.Value.Raw
		}
	}
	return ""
}

// direction reads that of a @relation, which may be nil, and respells it as the enum.
func (l *loader) direction(relation *gql.Directive) (_ ast.Direction, given bool) {
	if relation == nil || relation.Arguments.ForName("direction") == nil {
		return "", false
	}
	value := relation.Arguments.ForName("direction").Value
	direction, ok := directions[strings.ToUpper(value.Raw)]
	if ok {
		value.Kind, value.Raw = gql.EnumValue, strings.ToUpper(value.Raw)
	}
	return direction, true
}

// checkDirection warns of one that is none of the three.
func (l *loader) checkDirection(relation *gql.Directive) *source.Error {
	argument := relation.Arguments.ForName("direction")
	if argument == nil {
		return nil
	}
	word := strings.ToUpper(argument.Value.Raw)
	if _, ok := directions[word]; ok {
		return nil
	}
	return l.faultf(argument.Value.Position, "direction must be IN, OUT or BOTH, not %s%s", argument.Value, suggest.Hint(word, []string{"IN", "OUT", "BOTH"}))
}

// meaning returns the directive that says where a field comes from, or nil.
func meaning(f *gql.FieldDefinition) *gql.Directive {
	return cmp.Or(f.Directives.ForName("neo4j_ignore"), f.Directives.ForName("cypher"), f.Directives.ForName("relation"))
}

// inherited returns the field of that name in an interface of d, or nil.
func (l *loader) inherited(d *gql.Definition, name string) *gql.FieldDefinition {
	for _, parent := range d.Interfaces {
		if p := l.definitions[parent]; p != nil && p.Fields.ForName(name) != nil {
			return p.Fields.ForName(name)
		}
	}
	return nil
}

// inheritDirectives lets an interface say once where a field comes from.
func (l *loader) inheritDirectives() {
	for _, d := range l.document.Definitions {
		for _, f := range d.Fields {
			parent := l.inherited(d, f.Name)
			if parent != nil && meaning(f) == nil && meaning(parent) != nil {
				f.Directives = append(f.Directives, meaning(parent))
			}
			if parent != nil && f.Directives.ForName("alias") == nil {
				f.Directives = append(f.Directives, parent.Directives.ForNames("alias")...)
			}
		}
	}
}

func (l *loader) asPlain(d *gql.Definition) (plain, bool) {
	if d == nil || d.Kind != gql.Object {
		return plain{}, false
	}
	relation := d.Directives.ForName("relation")
	end := func(name string) *gql.FieldDefinition {
		if renamed := d.Fields.ForName(text(relation, name)); l.isEnd(renamed) {
			return renamed
		}
		return d.Fields.ForName(name)
	}
	p := plain{Definition: d, relation: cmp.Or(text(relation, "name"), upperSnake(d.Name)), from: end("from"), to: end("to")}
	if p.from == p.to {
		p.from, p.to = d.Fields.ForName("from"), d.Fields.ForName("to")
	}
	return p, l.isEnd(p.from) && l.isEnd(p.to)
}

func (l *loader) isEnd(f *gql.FieldDefinition) bool {
	if f == nil || meaning(f) != nil || f.Type.Elem != nil {
		return false
	}
	d := l.definitions[f.Type.Name()]
	return d != nil && d.IsCompositeType() && d.Directives.ForName("relation") == nil && constructor(d.Name) == ""
}

func upperSnake(name string) string {
	var snake strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) && unicode.IsLower(rune(name[i-1])) {
			snake.WriteByte('_')
		}
		snake.WriteRune(unicode.ToUpper(r))
	}
	return snake.String()
}

// expandRelationships gives each field of a plain relationship type a type of its own,
// which shows the relationship from that side. Interfaces go first, as their members
// must use the same types.
func (l *loader) expandRelationships() {
	written := slices.Clone(l.document.Definitions)
	for _, kind := range []gql.DefinitionKind{gql.Interface, gql.Object} {
		for _, host := range written {
			if host.Kind != kind || host == l.query || slices.Contains(l.otherRoots, host.Name) {
				continue
			}
			for _, f := range slices.Clone(host.Fields) {
				p, ok := l.asPlain(l.definitions[f.Type.Name()])
				if directive := meaning(f); !ok || directive != nil && directive.Name != "relation" {
					continue
				}
				if parent := l.inherited(host, f.Name); parent != nil && l.origins[parent.Type.Name()] != (origin{}) {
					f.Type = retyped(parent, f)
				} else {
					l.expand(host, f, p)
				}
			}
		}
	}
}

// retyped returns the type for a field whose interface's field was expanded.
func retyped(parent, f *gql.FieldDefinition) *gql.Type {
	if parent.Type.Elem == nil {
		return &gql.Type{NamedType: parent.Type.Name(), NonNull: parent.Type.NonNull, Position: f.Type.Position}
	}
	return withName(f.Type, parent.Type.Name())
}

func withName(t *gql.Type, name string) *gql.Type {
	renamed := *t
	if t.Elem != nil {
		renamed.Elem = withName(t.Elem, name)
	} else {
		renamed.NamedType = name
	}
	return &renamed
}

func (l *loader) fits(host *gql.Definition, end string) bool {
	return host.Name == end || slices.Contains(host.Interfaces, end) || slices.Contains(l.definitions[end].Types, host.Name)
}

func (l *loader) expand(host *gql.Definition, f *gql.FieldDefinition, p plain) {
	from, to := p.from.Type.Name(), p.to.Type.Name()
	direction, given := l.direction(f.Directives.ForName("relation"))
	far := p.to
	if given && direction == ast.Incoming || !given && from != to && (host.Name == to || !l.fits(host, from)) {
		far = p.from
	}
	if !l.fits(host, from) && !l.fits(host, to) {
		// Its members could not have the field with that type, and with their own they would not fit it.
		if host.Kind == gql.Interface && !slices.ContainsFunc(f.Directives, func(use *gql.Directive) bool { return isAccess(use.Name) }) {
			l.warnf(f.Position, "%s goes from %s to %s, so %s loses its field %q", p.Name, from, to, host.Name, f.Name)
			host.Fields = slices.DeleteFunc(host.Fields, func(other *gql.FieldDefinition) bool { return other == f })
		}
		return // for any other field, readEdge says so
	}

	name := l.freeName("_"+host.Name+strings.ToUpper(f.Name[:1])+f.Name[1:], f.Position, func(name string) bool {
		return l.definitions[name] != nil || l.definitions[name+"Directions"] != nil
	})
	names := origin{name: p.Name, filter: "_" + host.Name + p.Name + "Filter", ordering: "_" + p.Name + "Ordering"}
	if from == to {
		names.filter = "_" + p.Name + "Filter"
	}
	fields := slices.DeleteFunc(slices.Clone(p.Fields), func(f *gql.FieldDefinition) bool { return f == p.from || f == p.to })
	end := &gql.FieldDefinition{Name: far.Type.Name(), Type: gql.NamedType(far.Type.Name(), far.Position), Position: far.Position}
	if p.renames(far) && (from != to || given) {
		end.Name = far.Name
	}
	if (p.renames(p.from) || p.renames(p.to)) && from == to && given {
		names.filter = name + "Filter" // each side has another key for its node
	}
	l.defineView(name, p, f, names, append(fields, end))
	if f.Type = withName(f.Type, name); from != to || given {
		return
	}

	side := func(end *gql.FieldDefinition) *gql.FieldDefinition {
		return &gql.FieldDefinition{Name: end.Name, Type: f.Type, Arguments: slices.Clone(f.Arguments), Position: f.Position}
	}
	l.defineView(name+"Directions", p, f, origin{name: p.Name, filter: "_" + p.Name + "DirectionsFilter"}, gql.FieldList{side(p.from), side(p.to)})
	f.Type, f.Arguments = gql.NamedType(name+"Directions", f.Position), nil
}

// defineView adds the type that shows p from the field f.
func (l *loader) defineView(name string, p plain, f *gql.FieldDefinition, names origin, fields gql.FieldList) {
	argument := func(name, value string) *gql.Argument {
		return &gql.Argument{Name: name, Value: &gql.Value{Kind: gql.StringValue, Raw: value}, Position: p.Position}
	}
	relation := &gql.Directive{Name: "relation", Position: p.Position, Arguments: gql.ArgumentList{
		argument("name", p.relation), argument("from", p.from.Type.Name()), argument("to", p.to.Type.Name()),
	}}
	l.origins[name] = names
	l.define(&gql.Definition{
		Kind: gql.Object, Name: name, Description: p.Description, Position: f.Position,
		Directives: gql.DirectiveList{relation}, Fields: fields,
	})
}
