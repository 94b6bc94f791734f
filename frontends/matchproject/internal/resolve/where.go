package resolve

import (
	"maps"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/internal/temporal"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
)

var conditionKeywords = []string{"AND", "OR", "XOR", "EDGE", "WHERE"}

// conditions resolves the braces of a WHERE, or of the NODE or PROPERTIES of an EDGE.
func (r *resolver) conditions(parent *gql.Field, onNode bool) resolved.Conjunction {
	fields := r.operands(parent)
	all := make(resolved.Conjunction, 0, len(fields))
	for _, f := range fields {
		switch f.Name {
		case "AND", "OR", "XOR":
			all = append(all, r.group(f, onNode))
		case "WHERE":
			r.keyword(f)
			all = append(all, r.conditions(f, onNode)...)
		case "EDGE":
			if !onNode {
				r.failf(f.Position, "EDGE tests a node, and this is a relationship")
			}
			all = append(all, r.edgeTest(f))
		default:
			all = append(all, r.propertyTest(f))
		}
	}
	return all
}

// operands returns the fields in the braces of a condition. A read may leave them
// all out, as a form with optional boxes does; a write may not.
func (r *resolver) operands(parent *gql.Field) []*gql.Field {
	fields := r.children(parent)
	if r.guarded && len(fields) == 0 && len(parent.SelectionSet) > 0 {
		r.failf(parent.Position, "@skip or @include leaves this %s empty, which could widen the write; put the directive on the write itself", parent.Name)
	}
	return fields
}

func (r *resolver) group(f *gql.Field, onNode bool) *resolved.Group {
	r.keyword(f)
	g := &resolved.Group{Op: ast.Operator(f.Name)}
	for _, operand := range r.operands(f) {
		if operand.Name != "WHERE" {
			r.failf(operand.Position, "each operand of %s is a WHERE, as in %[1]s { WHERE { … } WHERE { … } }", f.Name)
		}
		r.keyword(operand)
		g.Operands = append(g.Operands, r.conditions(operand, onNode))
	}
	return g
}

func (r *resolver) propertyTest(f *gql.Field) *resolved.PropertyTest {
	if len(f.SelectionSet) > 0 {
		r.unexpected(f.Position, "WHERE", "block", f.Name, conditionKeywords)
	}
	r.directives(f, "date", "datetime")
	if len(f.Arguments) == 0 {
		r.failf(f.Position, "%q needs an operator, as in %[1]s(equal: 1) or %[1]s(exists: true)", f.Name)
	}
	test := &resolved.PropertyTest{Property: f.Name, Function: r.oneOf(f, "date", "datetime")}
	if test.Function != "" {
		test.At = f.Directives.ForName(test.Function).Position
	}
	for _, argument := range f.Arguments {
		i := slices.Index(resolved.OperatorNames, argument.Name)
		if i < 0 {
			r.unexpected(argument.Position, f.Name, "operator", argument.Name, resolved.OperatorNames)
			break
		}
		test.Comparisons = append(test.Comparisons, r.comparison(test, resolved.Operators[i], argument))
	}
	return test
}

func (r *resolver) whereDirectives(f *gql.Field) (all resolved.Conjunction) {
	for _, d := range f.Directives {
		if d.Name != "where" {
			continue
		}
		for _, argument := range d.Arguments {
			test := &resolved.PropertyTest{Property: argument.Name, Directive: true}
			test.Comparisons = []resolved.Comparison{r.comparison(test, resolved.Operators[0], argument)}
			all = append(all, test)
		}
	}
	return all
}

func (r *resolver) comparison(test *resolved.PropertyTest, o *resolved.Operator, argument *gql.Argument) resolved.Comparison {
	property, value := test.Property, r.value(argument.Value)
	switch {
	case o.Takes == resolved.FlagValue && !is[bool](value):
		r.wrongValue(argument, "true or false", value)
	case value == nil:
		// Reading it as "is missing" would let a null id match every node that has none.
		r.failf(argument.Value.Position, "a comparison with null is never true; to test for a missing property, write %s(exists: false)", property)
	case o.Takes == resolved.ListValue && !is[[]any](value):
		r.wrongValue(argument, "a list", value)
	case test.Function != "" && o.Compares():
		value = r.temporalValue(test.Function, value, argument)
	case test.Function != "" && o.Takes != resolved.FlagValue:
		r.failf(argument.Position, "%s tests text, so it cannot stand with @%s", o.Name, test.Function)
	case o.Takes == resolved.PatternValue && !is[string](value):
		r.wrongValue(argument, "a string", value)
	case holdsObject(value):
		r.failf(argument.Value.Position, "a property is never an object; operators go in a WHERE, as in %s(gt: 1)", property)
	case o.Takes == resolved.TextValue && !is[string](value):
		r.warnf(argument.Value.Position, "%s is never true of %s, as it needs a string", o.Name, graphql.Describe(value))
	}
	return resolved.Comparison{Operator: o, Value: value}
}

// temporalValue returns what the function of @date or @datetime is given: ISO 8601 text,
// an object of components, or a list of those.
func (r *resolver) temporalValue(function string, value any, argument *gql.Argument) any {
	one := func(value any) any {
		if is[map[string]any](value) {
			r.checkComponents(value, argument)
			return value
		}
		given, _ := value.(string)
		text, ok := temporal.Text(function, given)
		if !ok {
			r.wrongValue(argument, "a date in ISO 8601 or an object of components, for @"+function, value)
		}
		return text
	}
	items, isList := value.([]any)
	if !isList {
		return one(value)
	}
	list := make([]any, len(items))
	for i, item := range items {
		list[i] = one(item)
	}
	return list
}

// checkComponents refuses a null among the components of a date. A server would take a null
// month for January.
func (r *resolver) checkComponents(value any, argument *gql.Argument) {
	components, _ := value.(map[string]any)
	for _, name := range slices.Sorted(maps.Keys(components)) {
		if components[name] == nil {
			r.failf(argument.Value.Position, "the %s of this date is null; give it a value, or leave it out", name)
		}
	}
}

func holdsObject(value any) bool {
	list, _ := value.([]any)
	return is[map[string]any](value) || slices.ContainsFunc(list, holdsObject)
}

func (r *resolver) edgeTest(f *gql.Field) *resolved.EdgeTest {
	r.arguments(f.Name, f.Arguments, directiveArguments["edge"]...)
	r.directives(f, "all", "any", "none", "single", "exists", "node")
	test := &resolved.EdgeTest{Hop: r.hop(f.Arguments, f.Position)}
	label := argumentsOf(f, "node").ForName("label")
	node, properties := r.ends(f, true)
	if node != nil {
		r.arguments(node.Name, node.Arguments, "label")
		r.directives(node, "where")
		label = r.eitherLabel(label, node.Arguments.ForName("label"))
		test.Node = append(r.conditions(node, true), r.whereDirectives(node)...)
	}
	if properties != nil {
		r.arguments(properties.Name, properties.Arguments)
		r.directives(properties, "where")
		test.Relationship = append(r.conditions(properties, false), r.whereDirectives(properties)...)
	}
	test.Label = r.label(label, f.Position)
	test.Quantifier = r.quantifier(f, len(test.Node)+len(test.Relationship) > 0)
	return test
}

func (r *resolver) quantifier(f *gql.Field, hasConditions bool) ast.QuantifierKind {
	word, hasBody := r.oneOf(f, "all", "any", "none", "single", "exists"), len(f.SelectionSet) > 0
	switch {
	case word == "exists" && hasConditions:
		r.failf(f.Position, "@exists would ignore the conditions of this EDGE; use @any")
	case !hasBody && (word == "none" || word == "single"):
		r.failf(f.Position, "@%s needs a body to test, as in EDGE(…) @%[1]s { NODE { … } }; an EDGE with none asks that one exists", word)
	case word == "none" && !hasConditions:
		r.warnf(f.Position, "@none with no condition is never true, as it is false when nothing is related")
	case word == "exists" || !hasBody:
		return ""
	case word == "":
		return ast.All
	}
	return ast.QuantifierKind(word)
}
