package graphqlfilter

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// rulesOf returns the rules that the options ask for, or nil if there are none.
func rulesOf(s *schema.Schema, options Options) (*guard.Rules, error) {
	older := len(options.Restrict) > 0 || options.MaxFirst > 0
	switch rules := (*guard.Rules)(options.Guard); {
	case options.MaxFirst < 0:
		return nil, errors.New("Options.MaxFirst cannot be negative")
	case rules != nil && older:
		return nil, errors.New("Options.Guard takes the place of Options.Restrict and Options.MaxFirst; set one or the other")
	case rules != nil:
		return rules, checkListed(s, rules)
	case !older:
		return nil, nil
	}
	rules := guard.New(false, options.MaxFirst)
	for _, name := range slices.Sorted(maps.Keys(options.Restrict)) {
		var err error
		switch t := s.Named[name]; {
		case t == nil || !t.IsNode() && t.Relation == "":
			return nil, fmt.Errorf("Options.Restrict: the schema has no node or relationship type %q%s", name, suggest.Hint(name, slices.Collect(maps.Keys(s.Named))))
		case t.IsNode():
			err = rules.AddLabels(options.Restrict[name], t.Labels...)
		default:
			err = rules.AddType(options.Restrict[name], t.Relation)
		}
		if err != nil {
			return nil, fmt.Errorf("Options.Restrict[%q]: %w", name, err)
		}
	}
	if rules.IsZero() { // each condition is true
		return nil, nil
	}
	return rules, nil
}

// checkListed names each label and type of the schema that the rules say nothing of, so that
// a new type stops the application as it starts, and not a request.
func checkListed(s *schema.Schema, rules *guard.Rules) error {
	var missing []error
	note := func(_ []string, _ []guard.Restriction, err error) {
		if err != nil && !slices.ContainsFunc(missing, func(old error) bool { return old.Error() == err.Error() }) {
			missing = append(missing, err)
		}
	}
	for _, t := range s.Types {
		if t.Kind == schema.Node {
			note(rules.Node(t.Labels[0]))
		} else if t.Relation != "" {
			note(rules.Relationship(t.Relation))
		}
		for _, f := range t.Fields {
			if f.Relation != "" {
				note(rules.Relationship(f.Relation))
			}
		}
	}
	return errors.Join(missing...)
}

// untrustedMutations returns the @cypher mutations that would get around the rules.
func untrustedMutations(s *schema.Schema, rules *guard.Rules, trusted []string) (map[*schema.Field]bool, error) {
	if s.Mutation == nil {
		return nil, nil
	}
	untrusted, names := map[*schema.Field]bool{}, []string(nil)
	for _, f := range s.Mutation.Fields {
		if f.Kind == schema.Computed {
			untrusted[f], names = !rules.HidesNothing() && !slices.Contains(trusted, f.Name), append(names, f.Name)
		}
	}
	for _, name := range trusted {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("Options.TrustedMutations: the schema has no @cypher mutation %q%s", name, suggest.Hint(name, names))
		}
	}
	return untrusted, nil
}
