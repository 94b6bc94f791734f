package graphql

import (
	"maps"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// Expansion is how many times its limit in bytes an input may grow by being used
// in several places: a fragment that is spread, or a variable that is read.
const Expansion = 16

// A size measures a selection set as if its fragments were expanded. Its weight
// is the bytes of names and literals, and some more for each value, which costs
// memory however short it is. No text is over the limit without fragments.
type size struct{ selections, weight, depth int }

// A fragment is measured once, however often it is spread, so that a request which
// would expand to billions of fields is refused in linear time.
type fragment struct {
	definition       *gql.FragmentDefinition
	size             size
	entered, checked bool
}

// A checker walks a document once, and keeps the first fault.
type checker struct {
	*Document
	limits    frontends.Limits
	fragments map[string]*fragment
	err       error
}

func check(d *Document, limits frontends.Limits) error {
	c := checker{Document: d, limits: limits}
	c.indexFragments()
	if again, ok := repeated(d.Tree.Operations, func(o *gql.OperationDefinition) string { return o.Name }); ok && again.Name != "" {
		c.failf(again.Position, "operation %q is defined twice", again.Name)
	}
	for _, operation := range d.Tree.Operations {
		c.operation(operation)
	}
	for _, definition := range d.Tree.Fragments {
		if f := c.fragments[definition.Name]; !f.entered {
			d.Warnings = append(d.Warnings, source.Warningf(d.Span(definition.Position), "fragment %q is never used", definition.Name))
			c.fragment(f)
		}
	}
	return c.err
}

func (c *checker) failf(at *gql.Position, format string, args ...any) {
	if c.err == nil {
		c.err = c.Errorf(at, format, args...)
	}
}

func (c *checker) indexFragments() {
	if len(c.Tree.Fragments) == 0 {
		return
	}
	c.fragments = make(map[string]*fragment, len(c.Tree.Fragments))
	for _, definition := range c.Tree.Fragments {
		if c.fragments[definition.Name] != nil {
			c.failf(definition.Position, "fragment %q is defined twice", definition.Name)
		}
		if len(definition.VariableDefinition) > 0 {
			c.failf(definition.VariableDefinition[0].Position, "a fragment cannot declare variables; declare them on the operation")
		}
		c.fragments[definition.Name] = &fragment{definition: definition}
	}
}

func (c *checker) operation(operation *gql.OperationDefinition) {
	if again, ok := repeated(operation.VariableDefinitions, func(v *gql.VariableDefinition) string { return v.Variable }); ok {
		c.failf(again.Position, "variable $%s is declared twice", again.Variable)
	}
	for _, variable := range operation.VariableDefinitions {
		c.noDirectives(variable.Directives, "a variable")
		if variable.DefaultValue != nil {
			c.value(variable.DefaultValue)
		}
	}
	c.noDirectives(operation.Directives, "an operation")
	c.selections(operation.SelectionSet)
}

func (c *checker) fragment(f *fragment) size {
	if !f.entered {
		f.entered = true
		c.noDirectives(f.definition.Directives, "the definition of a fragment")
		f.size = c.selections(f.definition.SelectionSet)
		f.checked = true
	}
	return f.size
}

func (c *checker) selections(set gql.SelectionSet) size {
	var total size
	for _, selection := range set {
		if c.err != nil {
			break
		}
		s := c.selection(selection)
		total = size{total.selections + s.selections + 1, total.weight + s.weight, max(total.depth, s.depth)}
		switch at := selection.GetPosition(); {
		case total.selections > c.limits.MaxSelections:
			c.failf(at, "with its fragments expanded, the request has more than the limit of %d selections (MaxSelections)", c.limits.MaxSelections)
		case total.depth > c.limits.MaxDepth:
			c.failf(at, "with its fragments expanded, the request nests deeper than the limit of %d levels (MaxDepth)", c.limits.MaxDepth)
		case total.weight/Expansion > c.limits.MaxRequestBytes:
			c.failf(at, "with its fragments expanded, the request is far over the limit of %d bytes (MaxRequestBytes)", c.limits.MaxRequestBytes)
		}
	}
	return total
}

func (c *checker) selection(selection gql.Selection) size {
	switch s := selection.(type) {
	case *gql.Field:
		weight := len(s.Alias) + len(s.Name) + c.arguments(s.Arguments) + c.directives(s.Directives, true)
		below := c.selections(s.SelectionSet)
		return size{below.selections, below.weight + weight, below.depth + 1}
	case *gql.InlineFragment:
		c.directives(s.Directives, false)
		return c.selections(s.SelectionSet)
	case *gql.FragmentSpread:
		c.directives(s.Directives, false)
		return c.spread(s)
	}
	return size{}
}

func (c *checker) spread(s *gql.FragmentSpread) size {
	f := c.fragments[s.Name]
	switch {
	case f == nil:
		c.failf(s.Position, "unknown fragment %q%s", s.Name, suggest.Hint(s.Name, slices.Collect(maps.Keys(c.fragments))))
		return size{}
	case f.entered && !f.checked:
		c.failf(s.Position, "fragment %q spreads itself, which is a cycle", s.Name)
		return size{}
	}
	s.Definition = f.definition
	return c.fragment(f)
}

func (c *checker) noDirectives(directives gql.DirectiveList, place string) {
	if len(directives) > 0 {
		c.failf(directives[0].Position, "@%s cannot stand on %s", directives[0].Name, place)
	}
}

func (c *checker) directives(directives gql.DirectiveList, onField bool) (weight int) {
	for _, directive := range directives {
		weight += Expansion + c.arguments(directive.Arguments)
		switch {
		case c.err != nil:
			return weight
		case IsConditional(directive):
			c.conditional(directive, directives)
		case !onField:
			c.failf(directive.Position, "a fragment takes only @skip and @include, not @%s%s",
				directive.Name, suggest.Hint(directive.Name, []string{"skip", "include"}))
		}
	}
	return weight
}

func (c *checker) conditional(directive *gql.Directive, among gql.DirectiveList) {
	if among.ForName(directive.Name) != directive {
		c.failf(directive.Position, "@%s is given twice", directive.Name)
	}
	if len(directive.Arguments) != 1 || directive.Arguments[0].Name != "if" {
		c.failf(directive.Position, "@%[1]s takes one argument, as in @%[1]s(if: $flag)", directive.Name)
	} else if value := directive.Arguments[0].Value; value.Kind != gql.BooleanValue && value.Kind != gql.Variable &&
		(!c.truthy || value.Kind == gql.EnumValue) { // A bare word such as False would count as true.
		c.failf(value.Position, "@%s(if:) must be true or false", directive.Name)
	}
}

func (c *checker) arguments(arguments gql.ArgumentList) (weight int) {
	if again, ok := repeated(arguments, func(a *gql.Argument) string { return a.Name }); ok {
		c.failf(again.Position, "argument %q is given twice", again.Name)
	}
	for _, argument := range arguments {
		weight += len(argument.Name) + c.value(argument.Value)
	}
	return weight
}

func (c *checker) value(value *gql.Value) (weight int) {
	if value.Kind == gql.ObjectValue {
		if again, ok := repeated(value.Children, func(v *gql.ChildValue) string { return v.Name }); ok {
			c.failf(again.Position, "key %q is given twice", again.Name)
		}
	}
	for _, child := range value.Children {
		weight += len(child.Name) + c.value(child.Value)
	}
	return weight + Expansion + len(value.Raw)
}

// repeated returns the first item that has the name of an earlier one.
func repeated[T any](items []T, name func(T) string) (again T, found bool) {
	if len(items) < 2 {
		return again, false
	}
	seen := map[string]bool{} // stays on the stack while it is small
	for _, item := range items {
		if seen[name(item)] {
			return item, true
		}
		seen[name(item)] = true
	}
	return again, false
}
