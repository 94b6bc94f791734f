package reference

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
)

// An encoding says where in a filter a value stands.
type encoding struct {
	onEdge     bool // among the keys of a relationship
	belowLogic bool
}

// key returns the name of a condition in the parameter. A null there could not be told
// from a missing key, so it becomes _name_null: true.
func key(c resolved.Condition) string {
	if c.IsNull() {
		return "_" + c.Name + "_null"
	}
	return c.Name
}

// encode returns a filter as the original sends it.
func (l *lowering) encode(filter resolved.Filter, in encoding) map[string]any {
	object := make(map[string]any, len(filter))
	for _, c := range filter {
		object[key(c)] = l.encodeValue(c, in)
	}
	return object
}

func (l *lowering) encodeValue(c resolved.Condition, in encoding) any {
	switch {
	case c.IsNull():
		return true
	case c.Test == schema.Logic:
		in.belowLogic = true
	case c.Test == schema.Quantify:
		in.onEdge = c.Field.Kind == schema.Edge && c.Field.Class != schema.Attached
	case c.Test == schema.Compare && c.Field.Class == schema.Temporal && c.Cypher != ast.In:
		return l.encodeTemporal(c, in)
	default:
		return c.Value.Plain(l.slots)
	}
	if !c.TakesList() {
		return l.encode(c.Filters[0], in)
	}
	list := make([]any, len(c.Filters))
	for i, filter := range c.Filters {
		list[i] = l.encode(filter, in)
	}
	return list
}

// encodeTemporal sends the text of {formatted: …} where a value is built from it. The
// original does so for equality as well, though its query then reads .formatted of that
// text; the suite pins this for a property of a relationship.
func (l *lowering) encodeTemporal(c resolved.Condition, in encoding) any {
	if c.Cypher == ast.Eq {
		if !in.pinned(c) {
			return c.Value.Plain(l.slots)
		}
		l.warnf(c.Value.At, "as in the original, the parameter holds the text of %s where the query expects {formatted: …}, so a server refuses it", c.Name)
	}
	return resolved.Source(c.Value).Plain(l.slots)
}

func (in encoding) pinned(c resolved.Condition) bool {
	return in.onEdge && !in.belowLogic && !c.Negated && len(c.Value.Entries) == 1 && c.Value.Get(schema.Formatted).Given()
}
