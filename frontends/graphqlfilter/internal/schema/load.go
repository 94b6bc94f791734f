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
	"github.com/cypherkit/cypherkit/source"
)

// steps run in order, until one finds a mistake that the rest could not get past. The first
// group changes the document until it spells everything out. The second gives each argument and
// filter key its meaning from that alone, so a schema that is written that way needs no code of
// its own.
var steps = []func(*loader){
	(*loader).dropGenerated,
	(*loader).index,
	(*loader).addBuiltins,
	(*loader).checkBuiltins,
	(*loader).findRoots,
	(*loader).readDirectives,
	(*loader).checkFields,
	(*loader).inheritDirectives,
	(*loader).expandRelationships,
	(*loader).declareTypes,
	(*loader).linkTypes,
	(*loader).addIDsAndRoots,
	(*loader).readFields,
	(*loader).readAccess,
	(*loader).readIndexes,
	(*loader).generate,
	(*loader).generateAggregates,
	(*loader).generateMutations,
	(*loader).dropEmptyMutation,
	(*loader).checkInputTypes,
	(*loader).validate,

	(*loader).readInputs,
	(*loader).checkDefaults,
	(*loader).bindArguments,
	(*loader).addIntrospection,
}

type loader struct {
	*Schema
	sources     map[*gql.Source]*graphql.Source
	definitions map[string]*gql.Definition
	builtin     map[string]*gql.Definition
	query       *gql.Definition
	mutation    *gql.Definition   // nil unless mutations are asked for
	otherRoots  []string          // the mutation and subscription types
	origins     map[string]origin // of generated Relationship and Directions types
	generated   map[string]string // what each generated filter or ordering is for
	filters     map[binding]*Filter
	bareRoots   map[string]bool // the root fields that were generated
	added       map[*gql.ArgumentDefinition]bool
	ordered     map[*Type]string // the name of each ordering that was generated
	orderings   map[binding]map[string]Order
	mutations   bool
	faults
}

// Load reads the type definitions in the files. With mutations, it also generates those, and
// reads the type Mutation.
func Load(mutations bool, files ...*source.File) (*Schema, error) {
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
		added:       map[*gql.ArgumentDefinition]bool{},
		ordered:     map[*Type]string{},
		orderings:   map[binding]map[string]Order{},
		mutations:   mutations,
		faults:      faults{reported: map[report]bool{}},
	}
	for _, file := range files {
		l.errs = append(l.errs, source.All(l.parse(file))...)
	}
	if len(l.errs) > 0 {
		return nil, l.errs
	}
	if len(l.document.Definitions)+len(l.document.Extensions) == 0 {
		return nil, source.Errorf(files[0].Span(0, 0), "the schema has no types")
	}
	for _, step := range steps {
		if step(l); l.stopped {
			break
		}
	}
	if l.Warnings = inOrder(l.Warnings, files); len(l.errs) > 0 {
		return nil, append(inOrder(l.errs, files), l.Warnings...)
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

func (l *loader) define(d *gql.Definition) {
	l.definitions[d.Name] = d
	l.document.Definitions = append(l.document.Definitions, d)
}

// index names the definitions, and folds each extension into its type.
func (l *loader) index() {
	written, extensions := l.document.Definitions, gql.DefinitionList(nil)
	l.document.Definitions = nil
	isRoot := func(name string) bool {
		return slices.Contains(slices.Collect(maps.Values(l.rootNames())), name)
	}
	for _, d := range written {
		switch {
		case d.Kind == gql.Scalar && scalarClasses[d.Name] != 0: // which GraphQL has declared
		case l.definitions[d.Name] == nil:
			l.define(d)
		case isRoot(d.Name): // each file of a schema may have its own
			l.replaceFields(l.definitions[d.Name], extensions, d)
			extensions = append(extensions, d)
		default:
			l.rejectf(d.Position, "type %q is defined twice", d.Name)
		}
	}
	for _, extension := range append(extensions, l.document.Extensions...) {
		switch d := l.definitions[extension.Name]; {
		case d == nil && isRoot(extension.Name):
			l.define(extension)
		case d == nil:
			l.rejectUnknownType(extension.Position, extension.Name)
		case d.Kind != extension.Kind:
			l.rejectf(extension.Position, "%s is extended as another kind of type than it is", d.Name)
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

// replaceFields drops the fields of a root type that a later definition of it has too.
func (l *loader) replaceFields(root *gql.Definition, earlier gql.DefinitionList, later *gql.Definition) {
	for _, d := range append(gql.DefinitionList{root}, earlier...) {
		d.Fields = slices.DeleteFunc(d.Fields, func(f *gql.FieldDefinition) bool {
			replaced := d.Name == later.Name && later.Fields.ForName(f.Name) != nil
			if replaced {
				l.warnf(f.Position, "%s.%s is defined again, and the later one stands", d.Name, f.Name)
			}
			return replaced
		})
	}
}

func (l *loader) rootNames() map[gql.Operation]string {
	names := map[gql.Operation]string{gql.Query: "Query", gql.Mutation: "Mutation", gql.Subscription: "Subscription"}
	for _, definition := range slices.Concat(l.document.Schema, l.document.SchemaExtension) {
		for _, root := range definition.OperationTypes {
			names[root.Operation] = root.Type
		}
	}
	return names
}

func (l *loader) findRoots() {
	names := l.rootNames()
	l.otherRoots = []string{names[gql.Mutation], names[gql.Subscription]}
	l.query = l.root(names[gql.Query])
	l.declareRoot(gql.Query, l.query)
	if l.mutations {
		l.mutation = l.root(names[gql.Mutation])
	}
}

// root returns the definition of a root type, which is new if the schema has none.
func (l *loader) root(name string) *gql.Definition {
	d := l.definitions[name]
	switch {
	case d == nil && name == l.otherRoots[0]: // defined once it has a field
		d = &gql.Definition{Kind: gql.Object, Name: name, Position: l.query.Position, Directives: generatedMark()}
	case d == nil:
		d = &gql.Definition{Kind: gql.Object, Name: name, Position: l.document.Definitions[0].Position}
		l.define(d)
	case d.Kind != gql.Object:
		l.failf(d.Position, "%s must be an object type", name)
	}
	return d
}

// declareRoot adds a root to a schema { … } that leaves it out.
func (l *loader) declareRoot(operation gql.Operation, d *gql.Definition) {
	for _, definition := range slices.Concat(l.document.Schema, l.document.SchemaExtension) {
		if slices.ContainsFunc(definition.OperationTypes, func(root *gql.OperationTypeDefinition) bool { return root.Operation == operation }) {
			return
		}
	}
	if len(l.document.Schema) > 0 {
		first := l.document.Schema[0]
		first.OperationTypes = append(first.OperationTypes, &gql.OperationTypeDefinition{Operation: operation, Type: d.Name, Position: first.Position})
	}
}

// dropEmptyMutation removes what a schema has written of a Mutation that ends up with no fields.
func (l *loader) dropEmptyMutation() {
	name := l.otherRoots[0]
	if d := l.definitions[name]; d != nil && len(d.Fields) > 0 {
		return
	}
	delete(l.definitions, name)
	l.document.Definitions = slices.DeleteFunc(l.document.Definitions, func(d *gql.Definition) bool { return d.Name == name })
	for _, definition := range slices.Concat(l.document.Schema, l.document.SchemaExtension) {
		definition.OperationTypes = slices.DeleteFunc(definition.OperationTypes, func(root *gql.OperationTypeDefinition) bool { return root.Operation == gql.Mutation })
	}
	l.document.SchemaExtension = slices.DeleteFunc(l.document.SchemaExtension, func(d *gql.SchemaDefinition) bool { return len(d.OperationTypes)+len(d.Directives) == 0 })
}

// validate applies GraphQL's own rules to the finished document.
func (l *loader) validate() {
	document, err := parser.ParseSchema(validator.Prelude)
	if err == nil {
		document.Merge(l.document)
		l.Introspected, err = validator.ValidateSchemaDocument(document)
	}
	// After another mistake, the validator may only be repeating it.
	if l.stopped = err != nil; err == nil || len(l.errs) > 0 {
		return
	}
	if fault, ok := errors.AsType[*gqlerror.Error](err); ok {
		for in, src := range l.sources {
			if fault.Extensions["file"] == in.Name {
				l.errs = append(l.errs, src.Locate(fault))
				return
			}
		}
		err = errors.New(fault.Message)
	}
	l.failf(nil, "%v", err)
}
