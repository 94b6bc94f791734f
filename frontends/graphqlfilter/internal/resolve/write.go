package resolve

import (
	"slices"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
)

func (r *resolver) writeArgument(s *resolved.Selection, role schema.Role, argument *input.Entry) error {
	switch role.Kind {
	case schema.Equals:
		return r.find(&s.Filter, role.Key, argument.Value)
	case schema.Sets:
		return r.set(s.Write, role.Key, argument.Value)
	}
	for _, entry := range argument.Entries {
		var err error
		switch key := role.Filter.Keys[entry.Field.Index]; role.Kind {
		case schema.FindsFrom:
			err = r.find(&s.Write.From, key, entry.Value)
		case schema.FindsTo:
			err = r.find(&s.Write.To, key, entry.Value)
		default:
			err = r.set(s.Write, key, entry.Value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *resolver) find(filter *resolved.Filter, key *schema.Key, value input.Value) error {
	if !r.store(key, value.At) {
		return nil
	}
	c := resolved.Condition{Key: key, Value: value}
	if key.Field.Constructor != "" && !c.IsNull() {
		for _, item := range c.Values() {
			if len(item.Entries) == 0 {
				return r.Source.Errorf(item.At, "%s has nothing to compare with", key.Name)
			}
			if err := r.checkComposite(key, item); err != nil {
				return err
			}
		}
	}
	*filter = append(*filter, c)
	return nil
}

// checkKeys refuses a mutation that lacks the key of a node, and so would reach them all. Only one
// whose arguments or inputs the schema spells out can come to that.
func (r *resolver) checkKeys(s *resolved.Selection) error {
	check := func(t *schema.Type, filter resolved.Filter) error {
		if slices.ContainsFunc(filter, func(c resolved.Condition) bool { return c.Field == t.Key && c.Value.Given() }) {
			return nil
		}
		return r.Source.Errorf(s.At, "%s needs the %s of the %s that it is for", s.Field.Name, t.Key.Name, t.Name)
	}
	switch t := s.Field.Target; {
	case s.Field.Mutation.Verb == schema.Create:
		return nil
	case t.IsNode():
		return check(t, s.Filter)
	default:
		if err := check(t.From, s.Write.From); err != nil {
			return err
		}
		return check(t.To, s.Write.To)
	}
}

func (r *resolver) set(w *resolved.Write, key *schema.Key, value input.Value) (err error) {
	if !r.store(key, value.At) {
		return nil
	}
	if key.Field.Constructor != "" && value.Given() {
		value, err = r.source(key, value)
	}
	w.Set = append(w.Set, resolved.Condition{Key: key, Value: value})
	return err
}

// source returns what a temporal value or a point is built from, or a list of that. A component
// that is null counts as left out, so that a client can send back what it was given.
func (r *resolver) source(key *schema.Key, value input.Value) (_ input.Value, err error) {
	if value.Form == input.List {
		value.Items = slices.Clone(value.Items)
		for i := 0; i < len(value.Items) && err == nil; i++ {
			value.Items[i], err = r.source(key, value.Items[i])
		}
		return value, err
	}
	value.Entries = slices.DeleteFunc(slices.Clone(value.Entries), func(e input.Entry) bool { return !e.Given() })
	has := func(name string) bool { return value.Get(name).Given() }
	switch {
	case !value.Given():
		err = r.Source.Errorf(value.At, "%s cannot hold null, as no stored list can", key.Name)
	case key.Field.Class == schema.Spatial:
		// Given both, and no system, the server would keep x and y and drop the others.
		plane, globe := has("x") && has("y"), has("longitude") && has("latitude")
		if !plane && !globe || plane && globe && !has("crs") && !has("srid") {
			err = r.Source.Errorf(value.At, "%s needs either x and y, or longitude and latitude", key.Name)
		}
	case !has(schema.Formatted) && firstGap(key.Field.Target, has) != "":
		err = r.Source.Errorf(value.At, "%s needs %s, or formatted", key.Name, firstGap(key.Field.Target, has))
	}
	return resolved.Source(value), err
}
