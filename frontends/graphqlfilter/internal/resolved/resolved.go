// Package resolved holds a request in the schema's terms, with nothing left of GraphQL's
// syntax: no fragments, directives, defaults or unset keys. The planner and the reference
// targets both start here.
package resolved

import (
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/source"
)

// A Root is a selection of the operation itself. It succeeds or fails by itself.
type Root struct {
	Selection
	// Needs holds the access rules of all that it uses.
	Needs []Need
	// Fault, unless it is nil, says that it uses what cannot be served, in words that a client may
	// see. Cause is then the schema's warning, if there is one.
	Fault, Cause *source.Error
}

// A Need is an access rule, with the first use that it guards.
type Need struct {
	*schema.Access
	Field *schema.Field
	At    *gql.Position
}

// A Selection is one key of the response.
type Selection struct {
	Key   string
	Field *schema.Field
	At    *gql.Position
	// Arguments holds all of them, as given or by default.
	Arguments input.Value
	// Supplied says that the value does not come from the query of its parent, but from a
	// resolver or from introspection, if at all.
	Supplied bool

	// These narrow, sort and cut a field that has rows, in that order. Filter has the
	// conditions of the equality arguments too.
	Filter        Filter
	Order         []schema.Order
	Offset, First *input.Value // nil if there is none
	Search        *Search
	// Write is there for a generated mutation. If that is of a node, Filter has its key.
	Write *Write

	// Projections has one entry, for the field's type, unless what is selected differs
	// between the members of that type; then it has one for each. A scalar has none.
	Projections []Projection
}

// A Search finds nodes by a full-text index.
type Search struct {
	Index           string
	Text, Threshold input.Value // the threshold may be unset
}

// A Write holds the arguments of a generated mutation.
type Write struct {
	// Set has the new values. That of a temporal value or a point is its [Source].
	Set []Condition
	// From and To find the ends of a relationship.
	From, To Filter
}

// A Projection is what is selected from the values of a type.
type Projection struct {
	Type       *schema.Type
	Selections []Selection
	// Served says that the values are completed by their types before a client sees them. So a
	// missing temporal value can be null, and a value can come with hidden keys.
	Served bool
	// Parent says that a resolver needs the stored values.
	Parent bool
}

// The hidden keys, which no alias can be.
const (
	// TypeKey has the name of the member, where a selection has a projection for each.
	TypeKey = "#type"
	// ParentKey has each property, by the name of its field.
	ParentKey = "#parent"
)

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
