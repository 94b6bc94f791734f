package normalize

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

// read says how servers read e, which looks like o. Same says that all of them see the
// likeness, and several that e looks like another original too. These are the rules of
// Neo4j 5.26 and 2026.08, and TestRepeatsOnServers holds the servers to them:
//
//   - A whole sort key or WHERE is the column, unless it is the name of another.
//   - A part is the column too, unless an alias or the key itself has bound a name in it.
//   - They differ on a part that holds a pattern, and on one in a comprehension or a
//     subquery. 2026.08 may overlook that an alias has taken a name which the item binds
//     too, and after GROUP BY it may read a whole key with such an alias anew.
//   - What has not been tried on them counts as such a difference.
func (s *search) read(o *original, e ast.Expr, at place, same, several bool) reading {
	if o.item == nil {
		return ifSame(same, disputed)
	}
	r := s.risksOf(o)
	if v, ok := e.(*ast.Variable); ok {
		// The x of n {x} becomes the column, and its key changes with it.
		several = several || s.passes[v.Name]
		at.whole = at.whole && !r.redefined
	}
	fickle := r.varies || at.selected // which column is meant, and when, makes a difference
	switch {
	case at.enclosed && !r.clashes && s.captured(e): // on a clash, 2026.08 takes the column's type
		return anew
	case !at.whole && r.redefined && !r.shadows && !r.pattern && !r.dropped && !r.aggregates && !at.aggregated:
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
	case at.enclosed, r.pattern, r.redefined, r.clashes, fickle && (at.iterated || r.binds):
		return ifSame(same, disputed)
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
	clashes    bool // COUNT { (f) } AS f: a column has the name of one that it binds

	// These are no risks by themselves.
	pattern bool // a pattern would bind a dropped variable again, and so not fail
	binds   bool // it has variables of its own
	shadows bool // one of those has the name of a column
}

func (r *risks) any() bool { return r.varies || r.aggregates || r.redefined || r.dropped || r.clashes }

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
	mayClash := r.pattern || contains(value, is[*ast.Subquery]) // a comprehension may shadow
	for v := range own {
		passes, isColumn := s.passes[v.Name]
		if r.binds && own[s.declaration(v)] {
			r.shadows = r.shadows || isColumn
			r.clashes = r.clashes || isColumn && mayClash
		} else {
			r.redefined = r.redefined || isColumn && !passes
			r.dropped = r.dropped || !isColumn && s.drops()
		}
	}
	o.risks = r
	return r
}

// captured reports whether e reads a variable that the key binds around it, as -x does
// in [x IN list | -x].
func (s *search) captured(e ast.Expr) bool {
	own := variablesIn(e)
	for v := range own {
		if d := s.declaration(v); s.locals()[d] && (!own[d] || e == ast.Expr(d)) {
			return true
		}
	}
	return false
}

func (s *search) declaration(v *ast.Variable) *ast.Variable {
	if symbol := s.info().SymbolOf(v); symbol != nil {
		return symbol.Declaration
	}
	return nil
}

// dropsVariables reports whether the ORDER BY and WHERE of p may see only its columns.
func dropsVariables(p *ast.Projection) bool {
	return !p.Star && (p.Distinct || p.GroupBy != nil ||
		slices.ContainsFunc(p.Items, func(item *ast.Item) bool { return aggregates(item.Value) }))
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
