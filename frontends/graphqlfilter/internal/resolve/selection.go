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

	root     *resolved.Root // the one being resolved
	supplied bool           // a resolver gives the object at hand, or one above it
	trusted  bool           // the application wrote what is being resolved

	// Of the fields being collected:
	object   *schema.Type
	narrowed bool // a fragment was on only some members of the object
}

// Plan returns the root selections for variables that [Request.Bind] gave.
func (r *Request) Plan(variables input.Variables) ([]resolved.Root, source.Errors, error) {
	// Each value may be used once for free. Beyond that, a large variable that is used
	// in many places counts as selections do.
	s := &resolver{Request: r, Variables: variables, values: len(r.Source.File.Text()) + len(variables.Shape) + r.Limits.MaxSelections}
	s.literals = input.Literals{Source: r.Source, Variable: s.variable}
	s.collector = graphql.Collector{Document: r.document, Variable: s.flag, Applies: s.applies}
	s.object = r.Root
	fields, err := s.collector.Fields(r.document.Operation.SelectionSet)
	if err != nil {
		return nil, nil, err
	}
	s.selections = len(fields)
	roots := make([]resolved.Root, 0, len(fields))
	for _, group := range graphql.Group(fields) {
		field := r.Root.Field(group[0].Name)
		if r.Root == r.schema.Query && s.leavesOut(field, group[0].Position) {
			continue
		}
		roots = append(roots, resolved.Root{})
		s.root = &roots[len(roots)-1]
		if err := s.complete(&s.root.Selection, field, group); err != nil {
			return nil, nil, err
		}
		s.checkMutation()
	}
	return roots, s.warnings, nil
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
	if t.Kind == schema.Abstract && (r.narrowed || slices.ContainsFunc(fields, func(f *gql.Field) bool { return r.varies(t.Field(f.Name)) })) {
		return r.projectEach(t.Members, sets)
	}
	if r.selections += max(len(fields), 1); r.selections > r.Limits.MaxSelections {
		return nil, r.tooManySelections(sets[0][0].GetPosition())
	}
	p := resolved.Projection{Type: t, Selections: make([]resolved.Selection, 0, len(fields)), Served: r.settings.Served}
	for _, group := range graphql.Group(fields) {
		field := t.Field(group[0].Name)
		if r.leavesOut(field, group[0].Position) {
			continue
		}
		p.Selections, p.Parent = append(p.Selections, resolved.Selection{}), p.Parent || r.settings.Resolved[field]
		if err := r.complete(&p.Selections[len(p.Selections)-1], field, group); err != nil {
			return nil, err
		}
	}
	return []resolved.Projection{p}, nil
}

func (r *resolver) varies(f *schema.Field) bool { return f.Varies || r.settings.Resolved[f] }

// leavesOut warns of a field with @neo4j_ignore that nothing will fill. A response has null for
// it, and the rows of a translation have no such key.
func (r *resolver) leavesOut(f *schema.Field, at *gql.Position) bool {
	switch {
	case f.Kind != schema.Ignored, r.settings.Resolved[f], r.supplied:
		return false
	case r.settings.Served:
		r.warnf(at, "%s is not from the database (@neo4j_ignore), and has no resolver, so it is null", f.Arguments.Name)
		return false
	}
	r.warnf(at, "%s is not from the database (@neo4j_ignore), so the result leaves it out", f.Arguments.Name)
	return true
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
func (r *resolver) complete(s *resolved.Selection, f *schema.Field, group []*gql.Field) (err error) {
	s.Key, s.Field, s.At = group[0].Alias, f, group[0].Position
	s.Supplied = r.settings.Resolved[f] || f.Kind == schema.Ignored || f.Kind == schema.Introspects || f.Fault != nil && r.supplied
	if s.Supplied {
		r.need(f, s.At)
	} else {
		r.use(f, s.At)
	}
	if f.Kind == schema.Mutates && !s.Supplied {
		s.Write = &resolved.Write{}
	}
	before := r.values
	if s.Arguments, err = r.literals.Arguments(group[0], s.Field.Arguments); err != nil {
		return err
	}
	if r.values = before - s.Arguments.Size() + 1; r.values < 0 {
		return r.tooManyValues(s.At)
	}
	for i := range s.Arguments.Entries {
		argument := &s.Arguments.Entries[i]
		role := f.Roles[argument.Field.Index]
		if s.Supplied && !role.Generated && role.Kind != schema.First && role.Kind != schema.Offset { // it is the resolver's
			continue
		}
		if err := r.argument(s, role, argument); err != nil {
			return err
		}
	}
	if s.Write != nil && r.root.Fault == nil {
		if err := r.checkKeys(s); err != nil {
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
	above := r.supplied
	r.supplied = above || s.Supplied
	s.Projections, err = r.project(s.Field.Target, sets)
	r.supplied = above
	return err
}

func (r *resolver) argument(s *resolved.Selection, role schema.Role, argument *input.Entry) error {
	switch {
	case role.Kind == schema.Unread:
		r.refuse(argument.At, role.Fault, "the argument %q of %s cannot be served", argument.Field.Name, s.Field.Arguments.Name)
	case s.Write != nil:
		return r.writeArgument(s, role, argument)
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
	case role.Kind == schema.Searches:
		return r.search(s, argument.Value)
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
		return r.Source.Errorf(first.At, "first is over the limit of %d (%s)", r.MaxFirst, r.settings.First.Option)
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
		name := item.Plain(r.Slots).(string)
		order, known := role.Orders[name]
		if !known {
			return r.Source.Errorf(item.At, "%s cannot be sorted by %s", s.Field.Arguments.Name, name)
		}
		if r.use(order.Field, item.At); order.Via != nil {
			r.use(order.Via, item.At)
		}
		// A second key on one field can break no tie.
		if !slices.ContainsFunc(s.Order, func(o schema.Order) bool { return o.Field == order.Field && o.Via == order.Via }) {
			s.Order = append(s.Order, order)
		}
	}
	return nil
}

func (r *resolver) search(s *resolved.Selection, value input.Value) error {
	for _, entry := range value.Entries {
		if entry.Field.Name == schema.Threshold || !entry.Given() {
			continue
		}
		if s.Search != nil {
			return r.Source.Errorf(entry.At, "search takes one index, and has both %s and %s", s.Search.Index, entry.Field.Name)
		}
		s.Search = &resolved.Search{Index: entry.Field.Name, Text: entry.Value, Threshold: value.Get(schema.Threshold)}
		for _, f := range r.schema.SearchIndex(entry.Field.Name).Fields {
			r.use(f, entry.At)
		}
	}
	if s.Search == nil {
		return r.Source.Errorf(value.At, "search needs the text to look for, under the name of an index")
	}
	return nil
}
