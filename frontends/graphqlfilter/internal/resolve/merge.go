package resolve

import (
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
)

// The rules that fields with one response key must keep. Each is an equivalence, so it
// is enough to compare every field with the first, where GraphQL's text compares pairs.
type rules uint8

const (
	sameShape rules = 1 << iota // of their values, always
	sameField                   // and arguments, if one object can have both
)

// merge checks that the fields of one object can be merged, and then those below them.
func (v *validator) merge(fields []selected, keep rules) error {
	slices.SortStableFunc(fields, func(a, b selected) int { return strings.Compare(a.Alias, b.Alias) })
	for len(fields) > 0 {
		n := 1
		for n < len(fields) && fields[n].Alias == fields[0].Alias {
			n++
		}
		if err := v.mergeKey(fields[:n], keep); err != nil {
			return err
		}
		fields = fields[n:]
	}
	return nil
}

func (v *validator) mergeKey(group []selected, keep rules) error {
	if keep&sameField != 0 && len(group) > 1 {
		if cases := byObject(group); len(cases) > 1 {
			for _, together := range cases {
				if err := v.mergeKey(together, sameField); err != nil {
					return err
				}
			}
			keep &^= sameField
		}
	}
	if keep == 0 {
		return nil
	}
	below := gathering{validator: v}
	for _, field := range group {
		if err := v.compare(group[0], field, keep); err != nil {
			return err
		}
		if err := below.add(field.definition.Target, field.SelectionSet); err != nil {
			return err
		}
	}
	return v.merge(below.fields, keep)
}

// byObject returns, for each object type among the parents, the fields that a value of
// it may have: its own, and those of abstract types.
func byObject(group []selected) [][]selected {
	var shared []selected
	var cases [][]selected
	index := map[*schema.Type]int{}
	for _, field := range group {
		if field.parent.Kind == schema.Abstract {
			shared = append(shared, field)
			continue
		}
		if _, ok := index[field.parent]; !ok {
			index[field.parent], cases = len(cases), append(cases, nil)
		}
		cases[index[field.parent]] = append(cases[index[field.parent]], field)
	}
	for i := range cases {
		cases[i] = append(cases[i], shared...)
	}
	return cases
}

func (v *validator) compare(a, b selected, keep rules) error {
	const advice = "; give one of them an alias"
	switch {
	case a.Field == b.Field:
	case keep&sameField != 0 && a.Name != b.Name:
		return v.Source.Errorf(b.Position, "%q would be both %s and %s"+advice, b.Alias, a.Name, b.Name)
	case keep&sameField != 0 && !sameArguments(a.Arguments, b.Arguments):
		return v.Source.Errorf(b.Position, "%q is selected twice with different arguments"+advice, b.Alias)
	case keep&sameShape != 0 && !shapedAlike(a.definition, b.definition):
		return v.Source.Errorf(b.Position, "%q would be of both the types %s and %s"+advice, b.Alias, a.definition.Written, b.definition.Written)
	}
	return nil
}

func shapedAlike(a, b *schema.Field) bool {
	for x, y := a.Written, b.Written; ; x, y = x.Elem, y.Elem {
		if x.NonNull != y.NonNull || (x.Elem == nil) != (y.Elem == nil) {
			return false
		}
		if x.Elem == nil {
			return x.NamedType == y.NamedType || a.Target != nil && b.Target != nil
		}
	}
}

func sameArguments(a, b gql.ArgumentList) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(argument *gql.Argument) bool {
		other := b.ForName(argument.Name)
		return other == nil || !sameLiteral(argument.Value, other.Value)
	})
}

func sameLiteral(a, b *gql.Value) bool {
	if a.Kind != b.Kind || a.Raw != b.Raw || len(a.Children) != len(b.Children) {
		return false
	}
	return slices.EqualFunc(inOrder(a), inOrder(b), func(x, y *gql.ChildValue) bool { return x.Name == y.Name && sameLiteral(x.Value, y.Value) })
}

func inOrder(literal *gql.Value) []*gql.ChildValue {
	if literal.Kind != gql.ObjectValue {
		return literal.Children
	}
	return slices.SortedFunc(slices.Values(literal.Children), func(a, b *gql.ChildValue) int { return strings.Compare(a.Name, b.Name) })
}
