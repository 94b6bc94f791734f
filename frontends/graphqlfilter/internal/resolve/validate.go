package resolve

import (
	"maps"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// A validator applies the rules that need a schema, in one walk of each operation with
// its fragments expanded. It pays no heed to @skip, so it sees every field.
type validator struct {
	*Request
	literals           input.Literals
	selections, values int // walked so far, in all operations

	// Of the operation at hand:
	declared []input.Variable
	index    map[string]int
	used     []bool
}

// A selected field is one that was found in its parent type.
type selected struct {
	*gql.Field
	parent     *schema.Type
	definition *schema.Field
}

var requiredBoolean = gql.NonNullNamedType("Boolean", nil)

func (v *validator) operation(operation *gql.OperationDefinition) error {
	v.declared, v.index, v.used = nil, nil, nil
	if n := len(operation.VariableDefinitions); n > 0 {
		v.declared, v.index, v.used = make([]input.Variable, 0, n), make(map[string]int, n), make([]bool, n)
	}
	for _, definition := range operation.VariableDefinitions {
		if err := v.declare(definition); err != nil {
			return err
		}
	}
	roots := gathering{validator: v}
	if err := roots.add(v.rootOf(operation), operation.SelectionSet); err != nil {
		return err
	}
	if err := v.merge(roots.fields, sameShape|sameField); err != nil {
		return err
	}
	if unused := slices.Index(v.used, false); unused >= 0 {
		return v.Source.Errorf(v.declared[unused].At, "variable $%s is never used", v.declared[unused].Name)
	}
	return nil
}

func (v *validator) declare(definition *gql.VariableDefinition) error {
	name := definition.Type.Name()
	variable := input.Variable{
		Name: definition.Variable, At: definition.Position,
		Ref: input.Ref{Written: definition.Type, Named: v.schema.Inputs[name]},
	}
	if variable.Named == nil {
		return v.Source.Errorf(definition.Type.Position, "there is no input type %q%s", name, suggest.Hint(name, slices.Collect(maps.Keys(v.schema.Inputs))))
	}
	if definition.DefaultValue != nil {
		constants := input.Literals{Source: v.Source}
		if _, err := constants.Coerce(definition.DefaultValue, variable.Ref); err != nil {
			return err
		}
		variable.Default = (&input.Field{Ref: variable.Ref, Default: definition.DefaultValue}).DefaultAt(variable.At)
	}
	v.index[variable.Name], v.declared = len(v.declared), append(v.declared, variable)
	return nil
}

// useVariable checks a variable where it stands, and yields a value that will do there.
func (v *validator) useVariable(use *gql.Value, want *gql.Type, optional bool) (input.Value, error) {
	i, ok := v.index[use.Raw]
	if !ok {
		return input.Value{}, v.Source.Errorf(use.Position, "variable $%s is not declared%s", use.Raw, suggest.Hint(use.Raw, slices.Collect(maps.Keys(v.index))))
	}
	v.used[i] = true
	if variable := v.declared[i]; want != nil && !fits(variable.Written, want, optional || variable.Default.Given()) {
		return input.Value{}, v.Source.Errorf(use.Position, "expected %s, and $%s is declared as %s", want, use.Raw, variable.Written)
	}
	return input.Value{Form: input.Leaf}, nil
}

func fits(have, want *gql.Type, hasDefault bool) bool {
	if want.NonNull && !have.NonNull && !hasDefault || have.NamedType != want.NamedType {
		return false
	}
	return have.Elem == nil || fits(have.Elem, want.Elem, false)
}

// A gathering holds the fields of selection sets that end up in one object.
type gathering struct {
	*validator
	fields []selected
	spread map[*gql.FragmentDefinition]bool
}

func (g *gathering) add(parent *schema.Type, set gql.SelectionSet) error {
	g.fields = slices.Grow(g.fields, len(set))
	for _, selection := range set {
		if g.selections++; g.selections > g.Limits.MaxSelections {
			return g.tooManySelections(selection.GetPosition())
		}
		var err error
		switch s := selection.(type) {
		case *gql.Field:
			err = g.addField(parent, s)
		case *gql.InlineFragment:
			if err = g.fragment(parent, s.TypeCondition, s.Position, s.Directives); err == nil {
				err = g.add(g.narrowed(parent, s.TypeCondition), s.SelectionSet)
			}
		case *gql.FragmentSpread:
			err = g.addSpread(parent, s)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *Request) tooManySelections(at *gql.Position) error {
	return r.Source.Errorf(at, "with its fragments and abstract types expanded, the request has more than the limit of %d selections (MaxSelections)", r.Limits.MaxSelections)
}

func (g *gathering) narrowed(parent *schema.Type, condition string) *schema.Type {
	if condition == "" {
		return parent
	}
	return g.schema.Named[condition]
}

func (g *gathering) addSpread(parent *schema.Type, s *gql.FragmentSpread) error {
	condition := s.Definition.TypeCondition
	if err := g.fragment(parent, condition, s.Position, s.Directives); err != nil || g.spread[s.Definition] {
		return err
	}
	if g.spread == nil {
		g.spread = map[*gql.FragmentDefinition]bool{}
	}
	g.spread[s.Definition] = true
	return g.add(g.narrowed(parent, condition), s.Definition.SelectionSet)
}

func (g *gathering) fragment(parent *schema.Type, condition string, at *gql.Position, directives gql.DirectiveList) error {
	switch t := g.narrowed(parent, condition); {
	case t == nil:
		return g.Source.Errorf(at, "the fragment is on %q, which is not a type with fields%s", condition, suggest.Hint(condition, slices.Collect(maps.Keys(g.schema.Named))))
	case t != parent && !slices.ContainsFunc(t.Members, func(member *schema.Type) bool { return member.Is(parent) }):
		return g.Source.Errorf(at, "the fragment is on %s, which no %s can be", t.Name, parent.Name)
	}
	return g.directives(directives)
}

func (v *validator) directives(directives gql.DirectiveList) error {
	for _, directive := range directives {
		if !graphql.IsConditional(directive) {
			return v.Source.Errorf(directive.Position, "a request can use @skip and @include, and not @%s%s",
				directive.Name, suggest.Hint(directive.Name, []string{"skip", "include"}))
		}
		if flag := directive.Arguments[0].Value; flag.Kind == gql.Variable {
			if _, err := v.useVariable(flag, requiredBoolean, false); err != nil {
				return err
			}
			v.declared[v.index[flag.Raw]].Shapes = true
		}
	}
	return nil
}

func (g *gathering) addField(parent *schema.Type, field *gql.Field) error {
	f := parent.Field(field.Name)
	switch {
	case f == nil && parent.Kind == schema.Root && (field.Name == "_service" || field.Name == "_entities"):
		return g.Source.Errorf(field.Position, "%s is of Apollo federation, which is not supported", field.Name)
	case f == nil:
		return g.unknownField(parent, field)
	case f.Kind == schema.Introspects && !g.settings.Served:
		return g.Source.Errorf(field.Position, "introspection is not supported in a translation, as it has no Cypher; run the request, or serve the schema")
	case f.Kind == schema.Mutates && isExperimental(field, f):
		return g.Source.Errorf(field.Position, "the original's experimental mutations, with where: and data:, are not supported")
	case f.Target == nil && len(field.SelectionSet) > 0:
		return g.Source.Errorf(field.Position, "%s is of type %s, which has no fields to select", field.Name, f.Written)
	case f.Target != nil && len(field.SelectionSet) == 0:
		return g.Source.Errorf(field.Position, "%s is of type %s; select its fields in braces", field.Name, f.Written)
	}
	arguments, err := g.literals.Arguments(field, f.Arguments)
	if err != nil {
		return err
	}
	if g.values += arguments.Size() - 1; g.values > g.Limits.MaxRequestBytes {
		return g.Source.Errorf(field.Position, "with its fragments expanded, the request takes more than the limit of %d bytes (MaxRequestBytes)", g.Limits.MaxRequestBytes)
	}
	g.fields = append(g.fields, selected{field, parent, f})
	return g.directives(field.Directives)
}

func isExperimental(field *gql.Field, f *schema.Field) bool {
	return f.Target.IsNode() && slices.ContainsFunc(field.Arguments, func(a *gql.Argument) bool {
		return (a.Name == "where" || a.Name == "data") && !f.Arguments.Has(a.Name)
	})
}

func (v *validator) unknownField(parent *schema.Type, field *gql.Field) error {
	hint := suggest.Hint(field.Name, parent.FieldNames())
	for _, member := range parent.Members {
		if member.Field(field.Name) != nil {
			hint = "; select it in a fragment, as in ... on " + member.Name + " { " + field.Name + " }"
			break
		}
	}
	return v.Source.Errorf(field.Position, "%s has no field %.100q%s", parent.Name, field.Name, hint)
}
