package schema

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/formatter"
	"github.com/vektah/gqlparser/v2/gqlerror"
	"github.com/vektah/gqlparser/v2/parser"
	"github.com/vektah/gqlparser/v2/validator"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// steps run in order, until one finds a mistake. The first group changes the document
// until it spells everything out. The second gives each argument and filter key its
// meaning from that alone, so a schema that is written that way needs no code of its own.
var steps = []func(*loader){
	(*loader).index,
	(*loader).addBuiltins,
	(*loader).checkBuiltins,
	(*loader).findRoots,
	(*loader).inheritDirectives,
	(*loader).expandRelationships,
	(*loader).declareTypes,
	(*loader).linkTypes,
	(*loader).addIDsAndRoots,
	(*loader).readFields,
	(*loader).generate,
	(*loader).validate,

	(*loader).readInputs,
	(*loader).checkDefaults,
	(*loader).bindArguments,
}

// mostErrors bounds the mistakes that are reported, and the search for suggestions.
const mostErrors = 20

type loader struct {
	*Schema
	sources     map[*gql.Source]*graphql.Source
	definitions map[string]*gql.Definition
	builtin     map[string]*gql.Definition
	query       *gql.Definition
	otherRoots  []string          // the mutation and subscription types
	origins     map[string]origin // of generated Relationship and Directions types
	generated   map[string]string // what each generated filter or ordering is for
	filters     map[binding]*Filter
	bareRoots   map[string]bool // the root fields that were generated
	errs        source.Errors
}

// Load reads the type definitions in the files.
func Load(files ...*source.File) (*Schema, error) {
	if len(files) == 0 || slices.Contains(files, nil) {
		return nil, errors.New("the filter dialect needs a schema")
	}
	l := &loader{
		Schema: &Schema{
			Named: map[string]*Type{}, Inputs: map[string]*input.Type{},
			document: &gql.SchemaDocument{},
		},
		sources:     map[*gql.Source]*graphql.Source{},
		definitions: map[string]*gql.Definition{},
		builtin:     map[string]*gql.Definition{},
		origins:     map[string]origin{},
		generated:   map[string]string{},
		filters:     map[binding]*Filter{},
		bareRoots:   map[string]bool{},
	}
	for _, file := range files {
		if err := l.parse(file); err != nil {
			return nil, err
		}
	}
	if len(l.document.Definitions)+len(l.document.Extensions) == 0 {
		return nil, source.Errorf(files[0].Span(0, 0), "the schema has no types")
	}
	for _, step := range steps {
		if step(l); len(l.errs) > 0 {
			return nil, l.errs
		}
	}
	return l.Schema, nil
}

// String returns the schema with all that was generated.
func (s *Schema) String() string {
	var text strings.Builder
	write := func(part gql.SchemaDocument) {
		formatter.NewFormatter(&text, formatter.WithIndent("  ")).FormatSchemaDocument(&part)
	}
	write(gql.SchemaDocument{Schema: s.document.Schema, SchemaExtension: s.document.SchemaExtension, Directives: s.document.Directives})
	for _, d := range s.document.Definitions {
		text.WriteByte('\n')
		write(gql.SchemaDocument{Definitions: gql.DefinitionList{d}})
	}
	return text.String()
}

func (l *loader) parse(file *source.File) error {
	src, err := graphql.NewSource(file)
	if err != nil {
		return err
	}
	src.Input.Name = strconv.Itoa(len(l.sources)) // the validator tells files apart by name alone
	l.sources[src.Input] = src
	document, err := parser.ParseSchema(src.Input)
	if err != nil {
		return src.Locate(err)
	}
	l.document.Merge(document)
	return nil
}

func (l *loader) span(at *gql.Position) source.Span {
	if at == nil || l.sources[at.Src] == nil {
		return source.Span{}
	}
	return l.sources[at.Src].Span(at)
}

// failf reports a mistake once, though what is generated may repeat it.
func (l *loader) failf(at *gql.Position, format string, args ...any) {
	err := source.Errorf(l.span(at), format, args...)
	if len(l.errs) < mostErrors && !slices.ContainsFunc(l.errs, func(e *source.Error) bool { return e.Span == err.Span }) {
		l.errs = append(l.errs, err)
	}
}

func (l *loader) failUnknownType(at *gql.Position, name string) {
	if len(l.errs) >= mostErrors {
		return
	}
	names := slices.AppendSeq(slices.Collect(maps.Keys(l.definitions)), maps.Keys(input.Scalars))
	for _, c := range composites {
		names = append(names, c.name)
	}
	l.failf(at, "unknown type %q%s", name, suggest.Hint(name, names))
}

func (l *loader) define(d *gql.Definition) {
	l.definitions[d.Name] = d
	l.document.Definitions = append(l.document.Definitions, d)
}

// index names the definitions, and folds each extension into its type.
func (l *loader) index() {
	for _, d := range l.document.Definitions {
		if l.definitions[d.Name] != nil {
			l.failf(d.Position, "type %q is defined twice", d.Name)
		}
		l.definitions[d.Name] = d
	}
	for _, extension := range l.document.Extensions {
		switch d := l.definitions[extension.Name]; {
		case d == nil && slices.Contains([]string{"Query", "Mutation", "Subscription"}, extension.Name):
			l.define(extension)
		case d == nil:
			l.failUnknownType(extension.Position, extension.Name)
		case d.Kind != extension.Kind:
			l.failf(extension.Position, "%s is extended as another kind of type than it is", d.Name)
		default:
			d.Directives = append(d.Directives, extension.Directives...)
			d.Interfaces = append(d.Interfaces, extension.Interfaces...)
			d.Fields = append(d.Fields, extension.Fields...)
			d.Types = append(d.Types, extension.Types...)
			d.TypePositions = append(d.TypePositions, extension.TypePositions...)
			d.EnumValues = append(d.EnumValues, extension.EnumValues...)
		}
	}
	l.document.Extensions = nil
}

func (l *loader) findRoots() {
	names := map[gql.Operation]string{gql.Query: "Query", gql.Mutation: "Mutation", gql.Subscription: "Subscription"}
	declared := false
	for _, definition := range slices.Concat(l.document.Schema, l.document.SchemaExtension) {
		for _, root := range definition.OperationTypes {
			names[root.Operation] = root.Type
			declared = declared || root.Operation == gql.Query
		}
	}
	if len(l.document.Schema) > 0 && !declared {
		first := l.document.Schema[0]
		first.OperationTypes = append(first.OperationTypes, &gql.OperationTypeDefinition{Operation: gql.Query, Type: "Query", Position: first.Position})
	}
	l.otherRoots = []string{names[gql.Mutation], names[gql.Subscription]}
	switch l.query = l.definitions[names[gql.Query]]; {
	case l.query == nil:
		l.query = &gql.Definition{Kind: gql.Object, Name: names[gql.Query], Position: l.document.Definitions[0].Position}
		l.define(l.query)
	case l.query.Kind != gql.Object:
		l.failf(l.query.Position, "%s must be an object type", l.query.Name)
	}
}

// validate applies GraphQL's own rules to the finished document.
func (l *loader) validate() {
	document, err := parser.ParseSchema(validator.Prelude)
	if err == nil {
		document.Merge(l.document)
		_, err = validator.ValidateSchemaDocument(document)
	}
	fault, ok := errors.AsType[*gqlerror.Error](err)
	if !ok {
		return
	}
	for in, src := range l.sources {
		if fault.Extensions["file"] == in.Name {
			l.errs = append(l.errs, src.Locate(fault))
			return
		}
	}
	l.failf(nil, "%s", fault.Message)
}
