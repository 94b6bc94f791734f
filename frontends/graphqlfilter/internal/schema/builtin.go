package schema

import (
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/parser"
)

const (
	compositePrefix = "_Neo4j"
	directionsEnum  = "_RelationDirections"
	distanceFilter  = "_Neo4jPointDistanceFilter"

	// Formatted is the field of a temporal value that holds all of it, as text.
	Formatted = "formatted"

	dateFields = "year: Int month: Int day: Int "
	timeFields = "hour: Int minute: Int second: Int millisecond: Int microsecond: Int nanosecond: Int "
	zoneField  = "timezone: String "
	textField  = Formatted + ": String"
)

// composites are the values that have components. In lower case, each name is the
// Cypher function that builds one.
var composites = []struct{ name, fields string }{
	{"Date", dateFields + textField},
	{"Time", timeFields + zoneField + textField},
	{"LocalTime", timeFields + textField},
	{"DateTime", dateFields + timeFields + zoneField + textField},
	{"LocalDateTime", dateFields + timeFields + textField},
	{"Point", "x: Float y: Float z: Float longitude: Float latitude: Float height: Float crs: String srid: Int"},
}

const directives = `
directive @cypher(statement: String) on FIELD_DEFINITION | INPUT_FIELD_DEFINITION
directive @relation(name: String, direction: _RelationDirections, from: String, to: String) on FIELD_DEFINITION | OBJECT
directive @neo4j_ignore on FIELD_DEFINITION
directive @id on FIELD_DEFINITION
directive @unique on FIELD_DEFINITION
directive @index on FIELD_DEFINITION
directive @search(index: String) on FIELD_DEFINITION
directive @_generated on OBJECT | INPUT_OBJECT | FIELD_DEFINITION
enum _RelationDirections { IN OUT BOTH }
`

// constructor returns the Cypher function for a type such as _Neo4jDate, or "".
func constructor(typeName string) string {
	name, ok := strings.CutPrefix(typeName, compositePrefix)
	if ok && slices.ContainsFunc(composites, func(c struct{ name, fields string }) bool { return c.name == name }) {
		return strings.ToLower(name)
	}
	return ""
}

// addBuiltins declares the directives and the composite types, and renames each use
// of Date and its like.
func (l *loader) addBuiltins() {
	var text strings.Builder
	text.WriteString(directives + "input " + distanceFilter + " { point: _Neo4jPointInput! distance: Float! }\n")
	for _, c := range composites {
		name := compositePrefix + c.name
		text.WriteString("type " + name + " {" + c.fields + "} input " + name + "Input {" + c.fields + "}\n")
	}
	builtin, err := parser.ParseSchema(&gql.Source{Input: text.String()})
	if err != nil {
		panic(err) // the text is a constant
	}

	// A later declaration takes the place of an earlier one, but not of those that say where a
	// field comes from.
	declared := builtin.Directives
	for _, d := range l.document.Directives {
		switch i := slices.IndexFunc(declared, func(old *gql.DirectiveDefinition) bool { return old.Name == d.Name }); {
		case i < 0:
			declared = append(declared, d)
		case !slices.Contains([]string{"cypher", "relation", "neo4j_ignore", generatedDirective}, d.Name):
			declared[i] = d
		}
	}
	l.document.Directives = declared
	l.document.Definitions = slices.DeleteFunc(l.document.Definitions, func(d *gql.Definition) bool {
		if d.Name == directionsEnum {
			d.EnumValues = builtin.Definitions.ForName(directionsEnum).EnumValues // the original's lacks BOTH
		}
		replaced := d.Kind == gql.Scalar && constructor(compositePrefix+d.Name) != ""
		if replaced {
			delete(l.definitions, d.Name)
		}
		return replaced
	})
	for _, d := range l.document.Definitions {
		for _, f := range d.Fields {
			l.renameComposite(f.Type, d.Kind == gql.InputObject)
			for _, argument := range f.Arguments {
				l.renameComposite(argument.Type, true)
			}
		}
	}
	for _, d := range builtin.Definitions {
		l.builtin[d.Name] = d
		if l.definitions[d.Name] == nil {
			l.define(d)
		}
	}
}

func (l *loader) renameComposite(t *gql.Type, isInput bool) {
	for t.Elem != nil {
		t = t.Elem
	}
	if l.definitions[t.NamedType] == nil && constructor(compositePrefix+t.NamedType) != "" {
		t.NamedType = compositePrefix + t.NamedType
	}
	if isInput && constructor(t.NamedType) != "" {
		t.NamedType += "Input"
	}
}

// checkBuiltins holds a composite type that the schema spells out to the fields that
// the dialect knows.
func (l *loader) checkBuiltins() {
	for _, d := range l.document.Definitions {
		builtin := l.builtin[d.Name]
		if builtin == nil || builtin == d {
			continue
		}
		if d.Kind != builtin.Kind || d.Name == distanceFilter && len(d.Fields) != len(builtin.Fields) {
			l.failf(d.Position, "%s is a type of the dialect's own; leave it out, and it is generated", d.Name)
		}
		for _, f := range d.Fields {
			known := builtin.Fields.ForName(f.Name)
			switch {
			case known == nil:
				l.failf(f.Position, "%s cannot have a field %q", d.Name, f.Name)
			case f.Type.Elem != nil || !compatible(f.Type.Name(), known.Type.Name()) || known.Type.NonNull && !f.Type.NonNull:
				l.failf(f.Position, "%s.%s must be of type %s", d.Name, f.Name, known.Type)
			}
		}
	}
}

// compatible reports whether a value of one named type may be compared with the other.
func compatible(a, b string) bool {
	class := scalarClasses[a]
	return a == b || class != 0 && class == scalarClasses[b]
}

var scalarClasses = map[string]Class{"String": Text, "ID": Text, "Int": Number, "Float": Number, "Boolean": Flag}

// TypeName returns the name of the field's type as a user writes it: Date, not _Neo4jDate.
func (f *Field) TypeName() string { return strings.TrimPrefix(f.Written.Name(), compositePrefix) }
