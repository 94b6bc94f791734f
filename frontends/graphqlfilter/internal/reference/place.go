package reference

import "github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"

// A place is a point in the query: the variable that is spoken of, and the others in
// scope. The original makes up names with no regard to scope, so each is checked here.
type place struct {
	name  string
	t     *schema.Type
	outer *place

	// For a relationship:
	field    *schema.Field // that led to it
	near     *place        // the node that it was reached from
	far      string        // the variable of the node beyond it, if that has one
	selected bool          // it is in a projection, and not in a filter
}

func (p place) has(name string) bool {
	return p.name == name || p.outer != nil && p.outer.has(name)
}

// fresh keeps a variable that a pattern declares from meaning one that is bound already.
func (p place) fresh(name string) string {
	for p.has(name) {
		name += "_"
	}
	return name
}

func (p place) bind(name string, t *schema.Type) place { return place{name: name, t: t, outer: &p} }

func (p place) bindEdge(name string, f *schema.Field) place {
	return place{name: name, t: f.Target, outer: &p, field: f, near: &p}
}

// beside returns the same place with one more variable in scope.
func (p place) beside(name string) place {
	p.outer = &place{name: name, outer: p.outer}
	return p
}
