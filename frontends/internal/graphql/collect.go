package graphql

import (
	gql "github.com/vektah/gqlparser/v2/ast"
)

// IsConditional reports whether a directive is @skip or @include. A [Collector]
// acts on those; any other directive of a field is the dialect's to check.
func IsConditional(directive *gql.Directive) bool {
	return directive.Name == "skip" || directive.Name == "include"
}

// A Collector finds the fields that selection sets ask for.
type Collector struct {
	Document *Document
	// Variable returns the value of a variable that @skip or @include reads, or an
	// error if it has none.
	Variable func(use *gql.Value) (any, error)
	// Applies reports whether a fragment "on" that type counts here.
	Applies func(typeName string, at *gql.Position) (bool, error)
	// Unconditional ignores @skip and @include, to show what they leave out.
	Unconditional bool
}

// Fields returns the fields of the sets in the order written, with fragments
// expanded, each once, and without what @skip and @include leave out. Fields with
// the same response key stay apart; [Group] puts them together.
func (c *Collector) Fields(sets ...gql.SelectionSet) ([]*gql.Field, error) {
	total := 0
	for _, set := range sets {
		total += len(set)
	}
	found := collection{Collector: c, fields: make([]*gql.Field, 0, total)}
	for _, set := range sets {
		if err := found.add(set); err != nil {
			return nil, err
		}
	}
	return found.fields, nil
}

type collection struct {
	*Collector
	fields []*gql.Field
	spread map[*gql.FragmentDefinition]bool
}

func (c *collection) add(set gql.SelectionSet) error {
	for _, selection := range set {
		var err error
		switch s := selection.(type) {
		case *gql.Field:
			var included bool
			if included, err = c.included(s.Directives); included {
				c.fields = append(c.fields, s)
			}
		case *gql.InlineFragment:
			err = c.addInline(s)
		case *gql.FragmentSpread:
			err = c.addSpread(s)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *collection) addInline(s *gql.InlineFragment) error {
	if included, err := c.included(s.Directives); !included {
		return err
	}
	if s.TypeCondition != "" {
		if applies, err := c.Applies(s.TypeCondition, s.Position); err != nil || !applies {
			return err
		}
	}
	return c.add(s.SelectionSet)
}

func (c *collection) addSpread(s *gql.FragmentSpread) error {
	if included, err := c.included(s.Directives); !included || c.spread[s.Definition] {
		return err
	}
	if c.spread == nil {
		c.spread = map[*gql.FragmentDefinition]bool{}
	}
	c.spread[s.Definition] = true
	if applies, err := c.Applies(s.Definition.TypeCondition, s.Position); err != nil || !applies {
		return err
	}
	return c.add(s.Definition.SelectionSet)
}

// included reads both directives even if the first decides, so that a bad variable
// in the second is not missed.
func (c *Collector) included(directives gql.DirectiveList) (bool, error) {
	included := true
	for _, directive := range directives {
		if c.Unconditional || !IsConditional(directive) {
			continue
		}
		flag, err := c.flag(directive)
		if err != nil {
			return false, err
		}
		included = included && flag == (directive.Name == "include")
	}
	return included, nil
}

// flag returns what the argument of a @skip or @include says.
func (c *Collector) flag(directive *gql.Directive) (bool, error) {
	use, read := directive.Arguments[0].Value, c.Document.Scalar
	switch use.Kind {
	case gql.ListValue, gql.ObjectValue:
		return true, nil
	case gql.Variable:
		read = c.Variable
	default:
	}
	value, err := read(use)
	if err != nil {
		return false, err
	}
	if flag, ok := value.(bool); ok {
		return flag, nil
	}
	if !c.Document.truthy {
		return false, c.Document.Errorf(use.Position, "@%s(if:) must be true or false, and $%s is %s", directive.Name, use.Raw, Describe(value))
	}
	return value != nil && value != "" && value != int64(0) && value != 0.0, nil
}

// Group puts together the fields that have the same response key, in the order in
// which the keys first appear.
func Group(fields []*gql.Field) [][]*gql.Field {
	groups := make([][]*gql.Field, 0, len(fields))
	index := map[string]int{}
	for i, field := range fields {
		if at, ok := index[field.Alias]; ok {
			groups[at] = append(groups[at], field)
			continue
		}
		index[field.Alias] = len(groups)
		groups = append(groups, fields[i:i+1:i+1])
	}
	return groups
}
