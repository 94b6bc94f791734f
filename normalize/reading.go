package normalize

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

// read says how servers read e, which looks like o. Same says that all of them see the
// likeness, and several that e looks like another original too. Neo4j 5.26 and 2026.08
// agree on these rules, and TestRepeatsOnServers holds them to it:
//
//   - A whole sort key or WHERE is the column, unless it is the name of another, or an
//     alias has taken a name in it and there is a GROUP BY.
//   - A part is the column too, if it has no pattern and no name that an alias has
//     taken, and stands in no comprehension, subquery or aggregate.
//   - A part with such a name is read anew, if it binds nothing, looks like one item only,
//     and no rows are merged.
//
// Of any other repeat whose reading matters we are unsure. What 2026.08 makes of one may
// even hang on the names of variables.
func (s *search) read(o *original, e ast.Expr, at place, same, several bool) reading {
	r := s.risksOf(o)
	if o.item == nil {
		return ifSame(same && !r.redefined && !r.shadows, asKey)
	}
	if v, ok := e.(*ast.Variable); ok {
		if r.redefined && !at.aggregated {
			return anew // the name of another column
		}
		// The x of n {x} becomes the column, and its key changes with it.
		several = several || s.passes[v.Name]
	}
	fickle := r.varies || at.selected // which column is meant, and when, makes a difference
	switch {
	case at.enclosed && at.shadowed: // 2026.08 may overwrite the column with the loop's variable
		return unsure
	case !at.whole && r.redefined && several: // 5.26 may read it as the last of them
		return unsure
	case !at.whole && r.redefined && !r.binds && !r.pattern && !s.merges():
		return anew
	case !fickle && !r.any():
		if same && (at.whole || !at.enclosed && !r.pattern) {
			return either
		}
		return anew
	case fickle && several:
		return unsure
	case at.whole && (!r.redefined || s.projection.GroupBy == nil):
		return ifSame(same, asColumn)
	case at.enclosed, r.pattern, r.redefined, r.shadows, fickle && (at.iterated || r.binds):
		return unsure
	}
	return ifSame(same, asColumn)
}

func ifSame(same bool, r reading) reading {
	if same {
		return r
	}
	return unsure
}

// risks are the reasons why an item that is read anew may fail, or not give the value
// of its column.
type risks struct {
	varies     bool // rand() AS r
	aggregates bool // count(n) AS c
	redefined  bool // -x AS x: a column has the name of a variable that it reads
	dropped    bool // DISTINCT n.a AS a: a variable that it reads is out of scope
	shadows    bool // COUNT { (f) } AS f: a column has the name of one that it binds

	// These are no risks by themselves.
	pattern bool // a pattern would bind a dropped variable again, and so not fail
	binds   bool // it has variables of its own
}

func (r *risks) any() bool { return r.varies || r.aggregates || r.redefined || r.dropped || r.shadows }

func (s *search) risksOf(o *original) *risks {
	if o.risks != nil {
		return o.risks
	}
	value := *o.value
	r := &risks{
		varies: contains(value, varies), aggregates: aggregates(value),
		pattern: contains(value, is[*ast.Pattern]), binds: contains(value, bindsVariables),
	}
	own := variablesIn(value)
	for v := range own {
		passes, isColumn := s.passes[v.Name]
		if r.binds && own[s.declaration(v)] {
			r.shadows = r.shadows || isColumn
		} else {
			r.redefined = r.redefined || isColumn && !passes
			r.dropped = r.dropped || !isColumn && !s.projection.Star && s.merges()
		}
	}
	o.risks = r
	return r
}

func (s *search) declaration(v *ast.Variable) *ast.Variable {
	if symbol := s.info().SymbolOf(v); symbol != nil {
		return symbol.Declaration
	}
	return nil
}

// mergesRows reports whether p may merge rows. Its ORDER BY and WHERE then see only its columns.
func mergesRows(p *ast.Projection) bool {
	return p.Distinct || p.GroupBy != nil ||
		slices.ContainsFunc(p.Items, func(item *ast.Item) bool { return aggregates(item.Value) })
}

// aggregates reports whether e may merge the rows of its projection.
func aggregates(e ast.Expr) (found bool) {
	ast.Walk(e, func(n ast.Node) bool {
		found = found || mayAggregate(n)
		return !found && !is[*ast.Subquery](n)
	})
	return found
}

// mayAggregate reports whether n is an aggregate, or a user's function, which may be one.
func mayAggregate(n ast.Node) bool {
	if call, ok := n.(*ast.Call); ok {
		f := builtin.Lookup(call.Namespace, call.Name)
		return f == nil || f.Aggregates
	}
	return is[*ast.CountStar](n)
}

// ownsArguments reports whether n may want more of an argument than its value in the
// row at hand: an aggregate wants each row's, and exists wants a property.
func ownsArguments(n ast.Node) bool {
	call, ok := n.(*ast.Call)
	return ok && (mayAggregate(call) || builtin.Lookup(call.Namespace, call.Name).Name == "exists")
}

// varies reports whether n may give another value when it is evaluated again.
func varies(n ast.Node) bool {
	if call, ok := n.(*ast.Call); ok {
		f := builtin.Lookup(call.Namespace, call.Name)
		return f == nil || f.Volatile
	}
	return has(n, volatile)
}
