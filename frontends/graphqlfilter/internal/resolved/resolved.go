// Package resolved holds a request in the schema's terms, with nothing left of GraphQL's
// syntax: no fragments, directives, defaults or unset keys. The planner and the reference
// targets both start here.
package resolved

import (
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
)

// A Selection is one key of the response.
type Selection struct {
	Key   string
	Field *schema.Field
	At    *gql.Position
	// Arguments holds all of them, as given or by default.
	Arguments input.Value

	// These narrow, sort and cut a field that has rows, in that order. Filter has the
	// conditions of the equality arguments too.
	Filter        Filter
	Order         []schema.Order
	Offset, First *input.Value // nil if there is none

	// Projections has one entry, for the field's type, unless what is selected differs
	// between the members of that type; then it has one for each. A scalar has none.
	Projections []Projection
}

// A Projection is what is selected from the values of a type.
type Projection struct {
	Type       *schema.Type
	Selections []Selection
}

// A Filter is the AND of its conditions.
type Filter []Condition

// A Condition is one key of a filter, with its value.
type Condition struct {
	*schema.Key
	// Value is null only where the key asks whether its field is absent or present.
	Value input.Value
	// Filters is the value of a key that takes a filter or a list of them.
	Filters []Filter
}

// IsNull reports whether the condition asks if its field is absent or, negated, present.
func (c Condition) IsNull() bool { return c.Value.Form == input.Null }

// Values returns the items of a list of temporal values, points or distances, or else
// the one value.
func (c Condition) Values() []input.Value {
	if c.Value.Form == input.List {
		return c.Value.Items
	}
	return []input.Value{c.Value}
}

// Source returns what a temporal value or a point is built from: its text, if it has
// one, or else its components.
func Source(composite input.Value) input.Value {
	if text := composite.Get(schema.Formatted); text.Given() {
		return text
	}
	return composite
}
