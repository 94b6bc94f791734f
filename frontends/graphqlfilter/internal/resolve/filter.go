package resolve

import (
	"fmt"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
)

func (r *resolver) filter(f *schema.Filter, object input.Value) (_ resolved.Filter, err error) {
	filter := make(resolved.Filter, len(object.Entries))
	for i, entry := range object.Entries {
		if filter[i], err = r.condition(f.Keys[entry.Field.Index], entry.Value); err != nil {
			return nil, err
		}
	}
	return filter, nil
}

func (r *resolver) condition(key *schema.Key, value input.Value) (resolved.Condition, error) {
	c := resolved.Condition{Key: key, Value: value}
	if !r.compare(key, value.At) {
		return c, nil
	}
	switch {
	case c.IsNull() && !key.TakesNull():
		return c, r.Source.Errorf(value.At, "%s cannot be null; leave it out, or leave its variable unset, to ask nothing", key.Name)
	case c.IsNull(), key.Inner == nil && key.Field.Constructor == "":
		return c, nil
	}
	for _, item := range c.Values() {
		if !item.Given() {
			return c, r.Source.Errorf(item.At, "%s cannot hold null", key.Name)
		}
		var err error
		if key.Inner == nil {
			err = r.checkComposite(key, item)
		} else {
			err = r.addFilter(&c, item)
		}
		if err != nil {
			return c, err
		}
	}
	return c, nil
}

func (r *resolver) addFilter(c *resolved.Condition, object input.Value) error {
	filter, err := r.filter(c.Inner, object)
	c.Filters = append(c.Filters, filter)
	if err != nil || c.Field == nil || c.Field.Kind != schema.TwoWay {
		return err
	}
	for _, side := range filter {
		switch {
		case !side.IsNull():
		case !c.TakesNull():
			return r.Source.Errorf(side.Value.At, "%[1]s cannot be null below %[2]s; ask for no such relationship with %[3]s: {%[1]s: null}", side.Name, c.Name, c.Field.Name)
		case c.Negated:
			r.warnf(side.Value.At, "%[1]s: null asks for no such relationship, below %[2]s too; for the opposite, write NOT: {%[3]s: {%[1]s: null}}", side.Name, c.Name, c.Field.Name)
		}
	}
	return nil
}

// checkComposite finds what would keep a temporal value or a point from being compared.
func (r *resolver) checkComposite(key *schema.Key, value input.Value) error {
	if key.Test == schema.Distance {
		value = value.Get("point")
	}
	for _, component := range value.Entries {
		if !component.Given() {
			return r.Source.Errorf(component.At, "%s cannot be null in %s", component.Field.Name, key.Name)
		}
	}
	has := func(name string) bool { return value.Get(name).Given() }
	switch {
	case key.Test == schema.Distance:
		if cartesian := has("x") || has("y"); cartesian == (has("longitude") || has("latitude")) || has("x") != has("y") || has("longitude") != has("latitude") {
			return r.Source.Errorf(value.At, "the point of %s needs either x and y, or longitude and latitude", key.Name)
		}
	case key.Cypher == ast.Eq, key.Cypher == ast.In:
	case has(schema.Formatted):
		if len(value.Entries) > 1 {
			return r.Source.Errorf(value.At, "%s takes either formatted or components, and not both", key.Name)
		}
	default:
		if missing := firstGap(key.Field.Target, has); missing != "" {
			return r.Source.Errorf(value.At, "%s needs %s, to build the value that it compares with", key.Name, missing)
		}
	}
	return nil
}

// units are the components of a temporal value that cannot be given without those before.
var units = []string{"year", "month", "day", "hour", "minute", "second"}

// firstGap returns the first unit that must be given and is not, or "".
func firstGap(t *schema.Type, has func(string) bool) string {
	needed := units
	if t.Field("year") == nil {
		needed = units[slices.Index(units, "hour"):]
	}
	if !has("millisecond") && !has("microsecond") && !has("nanosecond") {
		for len(needed) > 1 && !has(needed[len(needed)-1]) {
			needed = needed[:len(needed)-1]
		}
	}
	if gap := slices.IndexFunc(needed, func(unit string) bool { return !has(unit) }); gap >= 0 {
		return needed[gap]
	}
	return ""
}

// Filter resolves a filter that the application gives in Go. It is held to no access rule.
func (r *Request) Filter(t *schema.Type, filter map[string]any) (resolved.Filter, error) {
	switch {
	case len(filter) == 0:
		return nil, nil
	case t.Filter == nil:
		return nil, fmt.Errorf("%s has no filter", t.Name)
	}
	binder := r.Binder
	binder.Declared = []input.Variable{{Name: "filter", Ref: input.Ref{Written: gql.NamedType(t.FilterInput.Name, nil), Named: t.FilterInput}}}
	variables, err := binder.Bind(map[string]any{"filter": filter})
	if err != nil {
		return nil, err
	}
	s := &resolver{Request: r, root: &resolved.Root{}, trusted: true}
	conditions, err := s.filter(t.Filter, variables.Values[0].Fixed(variables.Slots))
	if err == nil && s.root.Fault != nil {
		err = s.root.Fault
	}
	return conditions, err
}
