package schema

import (
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/parser"

	"github.com/cypherkit/cypherkit/internal/suggest"
)

// optionalDirectives are declared for a schema that uses them, and does not declare them itself.
const optionalDirectives = `
directive @additionalLabels(labels: [String]) on OBJECT
directive @node(labels: [String!], label: String, additionalLabels: [String!]) on OBJECT
directive @alias(property: String!) on FIELD_DEFINITION
directive @isAuthenticated on OBJECT | INTERFACE | UNION | FIELD_DEFINITION
directive @MutationMeta(relationship: String, from: String, to: String) on FIELD_DEFINITION
`

var (
	// standard directives are GraphQL's own.
	standard = []string{"deprecated", "specifiedBy", "oneOf", "skip", "include", "defer"}
	// To pass over one of these directives of @neo4j/graphql would show what it hides, or with
	// mutations, let clients write what it protects.
	hiding     = []string{"private", "authentication", "authorization", "subscriptionsAuthorization", "exclude", "writeonly", "query", "selectable", "filterable", "sortable"}
	protecting = []string{"readonly", "populatedBy", "callback", "timestamp", "settable", "mutation"}
	// With no arguments, these allow everything.
	permitting = []string{"query", "selectable", "filterable", "sortable", "settable", "mutation"}
	federation = []string{"key", "external", "requires", "provides", "extends"}
)

// eachDirective calls visit for every use of one.
func (l *loader) eachDirective(visit func(*gql.Directive, gql.DirectiveLocation)) {
	each := func(directives gql.DirectiveList, where gql.DirectiveLocation) {
		for _, directive := range directives {
			visit(directive, where)
		}
	}
	for _, definition := range slices.Concat(l.document.Schema, l.document.SchemaExtension) {
		each(definition.Directives, gql.LocationSchema)
	}
	for _, d := range l.document.Definitions {
		each(d.Directives, gql.DirectiveLocation(d.Kind))
		for _, value := range d.EnumValues {
			each(value.Directives, gql.LocationEnumValue)
		}
		for _, f := range d.Fields {
			if d.Kind == gql.InputObject {
				each(f.Directives, gql.LocationInputFieldDefinition)
			} else {
				each(f.Directives, gql.LocationFieldDefinition)
			}
			for _, argument := range f.Arguments {
				each(argument.Directives, gql.LocationArgumentDefinition)
			}
		}
	}
}

// readDirectives refuses those that must not be passed over, and declares the rest.
func (l *loader) readDirectives() {
	l.respellRelationships()
	optional, err := parser.ParseSchema(&gql.Source{Input: optionalDirectives})
	if err != nil {
		panic(err) // the text is a constant
	}
	inferred := map[string]*gql.DirectiveDefinition{}
	l.eachDirective(func(use *gql.Directive, where gql.DirectiveLocation) {
		declared := l.document.Directives.ForName(use.Name)
		refused := l.refuse(use, where, declared != nil && inferred[use.Name] == nil)
		switch {
		case declared != nil, slices.Contains(standard, use.Name):
		case optional.Directives.ForName(use.Name) != nil:
			l.document.Directives = append(l.document.Directives, optional.Directives.ForName(use.Name))
		default:
			inferred[use.Name] = &gql.DirectiveDefinition{Name: use.Name, Position: use.Position}
			if l.document.Directives = append(l.document.Directives, inferred[use.Name]); !refused {
				l.warnUndeclared(use)
			}
		}
		if d := inferred[use.Name]; d != nil {
			l.allow(d, use, where)
		}
	})
}

// refuse reports a directive that the dialect can neither apply nor pass over.
func (l *loader) refuse(use *gql.Directive, where gql.DirectiveLocation, declared bool) bool {
	onOutput := slices.Contains([]gql.DirectiveLocation{gql.LocationObject, gql.LocationInterface, gql.LocationUnion, gql.LocationFieldDefinition}, where)
	switch {
	case slices.Contains(permitting, use.Name) && len(use.Arguments) == 0:
		return false
	case slices.Contains(hiding, use.Name), l.mutations && slices.Contains(protecting, use.Name),
		use.Name == "auth" && use.Arguments.ForName("rules") != nil:
		l.rejectf(use.Position, "@%s of @neo4j/graphql is not supported, and to ignore it would be unsafe; use a guard, @hasRole or a resolver", use.Name)
	case slices.Contains(federation, use.Name) && !declared:
		l.rejectf(use.Position, "@%s is of Apollo federation, which is not supported", use.Name)
	case isAccess(use.Name) && !onOutput:
		l.rejectf(use.Position, "@%s can guard only a type with fields, a union, or a field that is not an input's", use.Name)
	default:
		return false
	}
	return true
}

func (l *loader) warnUndeclared(use *gql.Directive) {
	switch {
	case slices.Contains(accessDirectives, use.Name):
	case isAccess(use.Name):
		l.warnf(use.Position, "@%s is not declared; it is taken for an access rule, which the application must check%s", use.Name, suggest.Hint(use.Name, accessDirectives))
	default:
		known := []string{"relationship", "additionalLabels", "node", "alias", "deprecated"}
		for _, d := range l.document.Directives {
			known = append(known, d.Name)
		}
		l.warnf(use.Position, "@%s is not declared, and has no effect%s", use.Name, l.hint(use.Name, known))
	}
}

// allow widens the declaration of a directive that had none, until it fits a use.
func (l *loader) allow(d *gql.DirectiveDefinition, use *gql.Directive, where gql.DirectiveLocation) {
	if !slices.Contains(d.Locations, where) {
		d.Locations = append(d.Locations, where)
	}
	for _, argument := range use.Arguments {
		if d.Arguments.ForName(argument.Name) == nil {
			d.Arguments = append(d.Arguments, &gql.ArgumentDefinition{Name: argument.Name, Type: l.typeOf(argument.Value), Position: argument.Position})
		}
	}
}

func (l *loader) typeOf(literal *gql.Value) *gql.Type {
	name := map[gql.ValueKind]string{gql.IntValue: "Int", gql.FloatValue: "Float", gql.BooleanValue: "Boolean"}[literal.Kind]
	switch {
	case name != "":
		return gql.NamedType(name, literal.Position)
	case literal.Kind == gql.ListValue && len(literal.Children) > 0:
		return gql.ListType(l.typeOf(literal.Children[0].Value), literal.Position)
	case literal.Kind == gql.EnumValue:
		for _, d := range l.document.Definitions {
			if d.EnumValues.ForName(literal.Raw) != nil {
				return gql.NamedType(d.Name, literal.Position)
			}
		}
	}
	return gql.NamedType("String", literal.Position)
}

// respellRelationships turns @relationship(type:, direction:) into @relation(name:, direction:).
func (l *loader) respellRelationships() {
	for _, d := range l.document.Definitions {
		for _, f := range d.Fields {
			use := f.Directives.ForName("relationship")
			if text(use, "type") == "" || f.Directives.ForName("relation") != nil {
				continue
			}
			use.Name = "relation"
			use.Arguments = slices.DeleteFunc(use.Arguments, func(a *gql.Argument) bool {
				switch a.Name {
				case "type":
					a.Name = "name"
					return false
				case "direction":
					return false
				case "properties": // a type that no field yields
				default:
					l.rejectf(a.Position, "@relationship(%s:) of @neo4j/graphql is not supported", a.Name)
				}
				return true
			})
		}
	}
}

// Mutations and aggregates are marked @_generated. Their meaning is not in their text, so a
// schema that was printed with them loses them as it is loaded, and has them generated again.

const generatedDirective = "_generated"

func generatedMark() gql.DirectiveList { return gql.DirectiveList{{Name: generatedDirective}} }

func (l *loader) dropGenerated() {
	l.document.Definitions = slices.DeleteFunc(l.document.Definitions, func(d *gql.Definition) bool {
		d.Fields = slices.DeleteFunc(d.Fields, func(f *gql.FieldDefinition) bool { return f.Directives.ForName(generatedDirective) != nil })
		return d.Directives.ForName(generatedDirective) != nil
	})
}

// generateType defines an object type with no fields yet, or returns nil if its name is taken.
func (l *loader) generateType(name string, kind TypeKind, at *gql.Position) *Type {
	if l.definitions[name] != nil {
		return nil
	}
	d := &gql.Definition{Kind: gql.Object, Name: name, Position: at, Directives: generatedMark()}
	l.define(d)
	return l.declare(d, kind)
}

// generateField adds a field to a type and to its definition.
func (t *Type) generateField(f *Field, arguments gql.ArgumentDefinitionList) {
	f.definition = &gql.FieldDefinition{Name: f.Name, Type: f.Written, Arguments: arguments, Position: f.Written.Position}
	if t.definition.Directives.ForName(generatedDirective) == nil {
		f.definition.Directives = generatedMark()
	}
	t.definition.Fields = append(t.definition.Fields, f.definition)
	t.add(f)
}
