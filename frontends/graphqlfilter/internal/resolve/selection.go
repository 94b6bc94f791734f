package resolve

import (
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/source"
)

// A resolver makes the plan for one set of variables. It may decide nothing from a slot
// that [input.Variables.Shape] does not tell, since plans are kept by shape.
type resolver struct {
	*Request
	input.Variables
	literals   input.Literals
	collector  graphql.Collector
	selections int
	values     int // how many more the arguments may hold
	warnings   source.Errors
	warned     map[*gql.Position]bool

	// Of the fields being collected:
	object   *schema.Type
	narrowed bool // a fragment was on only some members of the object
}

// Plan returns the root selections for variables that [Request.Bind] gave.
func (r *Request) Plan(variables input.Variables) ([]resolved.Selection, source.Errors, error) {
	// Each value may be used once for free. Beyond that, a large variable that is used
	// in many places counts as selections do.
	s := &resolver{Request: r, Variables: variables, values: len(r.Source.File.Text()) + len(variables.Shape) + r.Limits.MaxSelections}
	s.literals = input.Literals{Source: r.Source, Variable: s.variable}
	s.collector = graphql.Collector{Document: r.document, Variable: s.flag, Applies: s.applies}
	roots, err := s.project(r.schema.Query, []gql.SelectionSet{r.document.Operation.SelectionSet})
	if err != nil {
		return nil, nil, err
	}
	return roots[0].Selections, s.warnings, nil
}

func (r *resolver) variable(use *gql.Value, _ *gql.Type, _ bool) (input.Value, error) {
	value := r.Values[r.variables[use.Raw]]
	if r.values -= value.Size(); r.values < 0 {
		return value, r.tooManyValues(use.Position)
	}
	return value, nil
}

func (r *resolver) tooManyValues(at *gql.Position) error {
	return r.Source.Errorf(at, "the request repeats its arguments until they hold more than the limit of %d values (MaxSelections)", r.Limits.MaxSelections)
}

func (r *resolver) flag(use *gql.Value) (any, error) {
	return r.Values[r.variables[use.Raw]].Plain(r.Slots), nil
}

func (r *resolver) applies(condition string, _ *gql.Position) (bool, error) {
	t := r.schema.Named[condition]
	if r.object.Kind != schema.Abstract {
		return r.object.Is(t), nil
	}
	r.narrowed = r.narrowed || t != r.object
	return t == r.object, nil
}

func (r *resolver) warnf(at *gql.Position, format string, args ...any) {
	if r.warned == nil {
		r.warned = map[*gql.Position]bool{}
	}
	if !r.warned[at] {
		r.warned[at], r.warnings = true, append(r.warnings, source.Warningf(r.Source.Span(at), format, args...))
	}
}

// project resolves what the sets select from values of t.
func (r *resolver) project(t *schema.Type, sets []gql.SelectionSet) ([]resolved.Projection, error) {
	r.object, r.narrowed = t, false
	fields, err := r.collector.Fields(sets...)
	if err != nil {
		return nil, err
	}
	if t.Kind == schema.Abstract && (r.narrowed || slices.ContainsFunc(fields, func(f *gql.Field) bool { return t.Field(f.Name).Varies })) {
		return r.projectEach(t.Members, sets)
	}
	if r.selections += max(len(fields), 1); r.selections > r.Limits.MaxSelections {
		return nil, r.tooManySelections(sets[0][0].GetPosition())
	}
	selections := make([]resolved.Selection, 0, len(fields))
	for _, group := range graphql.Group(fields) {
		field := t.Field(group[0].Name)
		if field.Kind == schema.Ignored {
			r.warnf(group[0].Position, "%s is not from the database (@neo4j_ignore), so the result leaves it out", field.Arguments.Name)
			continue
		}
		selections = append(selections, resolved.Selection{Key: group[0].Alias, Field: field, At: group[0].Position})
		if err := r.complete(&selections[len(selections)-1], group); err != nil {
			return nil, err
		}
	}
	return []resolved.Projection{{Type: t, Selections: selections}}, nil
}

func (r *resolver) projectEach(members []*schema.Type, sets []gql.SelectionSet) ([]resolved.Projection, error) {
	projections := make([]resolved.Projection, len(members))
	for i, member := range members {
		one, err := r.project(member, sets)
		if err != nil {
			return nil, err
		}
		projections[i] = one[0]
	}
	return projections, nil
}

// complete resolves the arguments of a selection, which all its fields agree on, and
// what they select together.
func (r *resolver) complete(s *resolved.Selection, group []*gql.Field) (err error) {
	before := r.values
	if s.Arguments, err = r.literals.Arguments(group[0], s.Field.Arguments); err != nil {
		return err
	}
	if r.values = before - s.Arguments.Size() + 1; r.values < 0 {
		return r.tooManyValues(s.At)
	}
	for i := range s.Arguments.Entries {
		argument := &s.Arguments.Entries[i]
		if err := r.argument(s, s.Field.Roles[argument.Field.Index], argument); err != nil {
			return err
		}
	}
	if s.Field.Target == nil {
		return nil
	}
	sets := make([]gql.SelectionSet, len(group))
	for i, field := range group {
		sets[i] = field.SelectionSet
	}
	s.Projections, err = r.project(s.Field.Target, sets)
	return err
}

func (r *resolver) argument(s *resolved.Selection, role schema.Role, argument *input.Entry) error {
	switch {
	case role.Kind == schema.Equals:
		condition, err := r.condition(role.Key, argument.Value)
		s.Filter = append(s.Filter, condition)
		return err
	case !argument.Given():
	case role.Kind == schema.Filters:
		filter, err := r.filter(role.Filter, argument.Value)
		s.Filter = slices.Insert(filter, 0, s.Filter...) // no copy where the filter is all there is
		return err
	case role.Kind == schema.Orders:
		return r.order(s, role, argument.Value)
	case role.Kind == schema.Offset:
		if s.Offset = &argument.Value; r.integer(s.Offset) < 0 {
			return r.Source.Errorf(argument.At, "offset cannot be negative")
		}
	case role.Kind == schema.First:
		return r.first(s, &argument.Value)
	}
	return nil
}

func (r *resolver) integer(v *input.Value) int64 { return v.Plain(r.Slots).(int64) }

func (r *resolver) first(s *resolved.Selection, first *input.Value) error {
	switch n := r.integer(first); {
	case n < -1:
		return r.Source.Errorf(first.At, "first cannot be negative, but for -1, which means no limit")
	case r.MaxFirst > 0 && n > r.MaxFirst:
		return r.Source.Errorf(first.At, "first is over the limit of %d (%s)", r.MaxFirst, r.capOption)
	case n >= 0:
		s.First = first
	}
	return nil
}

func (r *resolver) order(s *resolved.Selection, role schema.Role, value input.Value) error {
	items := value.Items
	if value.Form != input.List {
		items = []input.Value{value}
	}
	for _, item := range items {
		if !item.Given() {
			return r.Source.Errorf(item.At, "orderBy cannot hold null")
		}
		order := role.Orders[item.Plain(r.Slots).(string)]
		// A second key on one field can break no tie.
		if !slices.ContainsFunc(s.Order, func(o schema.Order) bool { return o.Field == order.Field }) {
			s.Order = append(s.Order, order)
		}
	}
	return nil
}
