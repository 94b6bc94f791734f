package reference

import (
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
)

// The suites show only a part of the dialect, and the rest is refused by name.

func (l *lowering) refuse(at *gql.Position, feature string) error {
	return l.source.Errorf(at, "the target %s does not cover %s; use %s", l.target, feature, frontends.Neo4j5)
}

func (l *lowering) checkSelection(s *resolved.Selection) error {
	feature := uncovered(s.Field)
	switch {
	case feature != "":
	case s.Field.List() && s.Field.Constructor != "":
		feature = "lists of temporal values and points"
	case s.Field.Kind == schema.End && hasFilter(s):
		feature = "a filter on the node of a relationship type"
	}
	if feature != "" {
		return l.refuse(s.At, feature)
	}
	for _, argument := range s.Arguments.Entries {
		if role := s.Field.Roles[argument.Field.Index].Kind; role == schema.Equals || role != schema.Filters && argument.Given() {
			return l.refuse(argument.At, "the argument "+argument.Field.Name)
		}
	}
	if err := l.checkFilter(s.Filter); err != nil {
		return err
	}
	for _, p := range s.Projections {
		for i := range p.Selections {
			if err := l.checkSelection(&p.Selections[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

// uncovered names what the target lacks for a field, or returns "".
func uncovered(f *schema.Field) string {
	switch {
	case f.Kind == schema.Computed:
		return "@cypher fields"
	case f.Kind == schema.Aggregated:
		return "aggregates"
	case f.Kind == schema.Mutates:
		return "mutations"
	case f.Kind == schema.Property && f.Property != f.Name:
		return "@alias"
	case isRelabelled(f.Target), isRelabelled(f.Far):
		return "@node and @additionalLabels"
	case f.Kind == schema.ElementID, f.Kind == schema.Typename:
		return f.Name
	case f.Target != nil && f.Target.Kind == schema.Abstract, f.Far != nil && f.Far.Kind == schema.Abstract:
		return "interfaces and unions"
	case f.Far != nil && f.Kind != schema.TwoWay && f.Direction == ast.Undirected:
		return "direction: BOTH"
	}
	return ""
}

func isRelabelled(t *schema.Type) bool {
	return t != nil && t.Kind == schema.Node && (len(t.Also) > 0 || t.Labels[0] != t.Name)
}

func (l *lowering) checkFilter(filter resolved.Filter) error {
	for _, c := range filter {
		var feature string
		switch {
		case c.Folded, c.Test == schema.Count, c.Cypher == ast.Matches, c.Test == schema.Logic && c.Negated:
			feature = "the key " + c.Name
		case c.Field == nil:
		case c.Field.Kind == schema.Property && c.Field.List():
			feature = "filters on list properties"
		default:
			feature = uncovered(c.Field)
		}
		if feature != "" {
			return l.refuse(c.Value.At, feature)
		}
		for _, inner := range c.Filters {
			if err := l.checkFilter(inner); err != nil {
				return err
			}
		}
	}
	return nil
}
