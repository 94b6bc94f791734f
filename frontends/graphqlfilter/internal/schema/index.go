package schema

import (
	"cmp"
	"regexp"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"
)

// Threshold is the key of a search that holds the least score. Its other keys name indexes.
const Threshold = "threshold"

// An Index is what @id, @unique, @index or @search declares.
type Index struct {
	On     *Type
	Fields []*Field
	Unique bool
	// Name is that of a full-text index, and empty for any other.
	Name string
}

var graphQLName = regexp.MustCompile(`^[_A-Za-z]\w*$`)

func (l *loader) readIndexes() {
	for _, t := range l.Types {
		if t.fault != nil || t.Kind != Node && (t.Kind != Relationship || !l.hasBothEnds(t)) {
			continue
		}
		for _, f := range t.Fields {
			unique, plain, search := cmp.Or(t.directive(f, "id"), t.directive(f, "unique")), t.directive(f, "index"), t.directive(f, "search")
			switch declared := cmp.Or(unique, plain, search); {
			case declared == nil:
			case f.Kind != Property:
				l.warnf(declared.Position, "@%s has no effect, since %s.%s is not a property", declared.Name, t.Name, f.Name)
				continue
			case unique != nil, plain != nil:
				l.Indexes = append(l.Indexes, &Index{On: t, Fields: []*Field{f}, Unique: unique != nil})
			}
			if search != nil {
				l.addToSearch(t, f, search)
			}
		}
	}
}

// directive returns one that stands on a field, or on that field of an interface of t.
func (t *Type) directive(f *Field, name string) *gql.Directive {
	found := f.definition.Directives.ForName(name)
	for _, parent := range t.Parents {
		if same := parent.byName[f.Name]; same != nil {
			found = cmp.Or(found, same.definition.Directives.ForName(name))
		}
	}
	return found
}

func (l *loader) addToSearch(t *Type, f *Field, use *gql.Directive) {
	name := cmp.Or(text(use, "index"), t.Name+"Search")
	switch index := l.SearchIndex(name); {
	case f.Class != Text || t.Kind != Node:
		l.warnf(use.Position, "@search has no effect, since %s.%s is not text on a node", t.Name, f.Name)
	case !graphQLName.MatchString(name) || name == Threshold:
		l.warnf(use.Position, "@search has no effect, since %q cannot be a key of the argument search", name)
	case index == nil:
		l.Indexes = append(l.Indexes, &Index{On: t, Fields: []*Field{f}, Name: name})
	case index.On != t:
		l.warnf(use.Position, "@search has no effect on %s, since the index %q is that of %s", t.Name, name, index.On.Name)
	default:
		index.Fields = append(index.Fields, f)
	}
}

// SearchIndex returns the full-text index with that name, or nil.
func (s *Schema) SearchIndex(name string) *Index {
	if i := slices.IndexFunc(s.Indexes, func(index *Index) bool { return index.Name == name }); i >= 0 {
		return s.Indexes[i]
	}
	return nil
}

func (l *loader) searchIndexes(t *Type) (names []string) {
	for _, index := range l.Indexes {
		if index.On == t && index.Name != "" {
			names = append(names, index.Name)
		}
	}
	return names
}

func (l *loader) searchFor(t *Type) string {
	name, d := l.claim(t, "", "Search", gql.InputObject)
	if d != nil {
		for _, index := range l.searchIndexes(t) {
			d.Fields = append(d.Fields, &gql.FieldDefinition{Name: index, Type: gql.NamedType("String", d.Position), Position: d.Position})
		}
		d.Fields = append(d.Fields, &gql.FieldDefinition{Name: Threshold, Type: gql.NamedType("Float", d.Position), Position: d.Position})
	}
	return name
}

// isSearch reports whether an input type has nothing but full-text indexes of t, and a threshold.
func (l *loader) isSearch(input string, t *Type) bool {
	d, indexes := l.definitions[input], l.searchIndexes(t)
	return d != nil && d.Kind == gql.InputObject && len(indexes) > 0 && !slices.ContainsFunc(d.Fields, func(f *gql.FieldDefinition) bool {
		if f.Name == Threshold {
			return scalarClasses[f.Type.NamedType] != Number
		}
		return scalarClasses[f.Type.NamedType] != Text || !slices.Contains(indexes, f.Name)
	})
}
