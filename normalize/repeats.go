package normalize

import (
	"slices"
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/projected"
	"github.com/cypherkit/cypherkit/scope"
)

// A repeat is a part of an ORDER BY or a WHERE that looks like an item of its WITH or
// RETURN. A server reads it either as that item's column or anew, as any other
// expression, and the two may give other rows:
//
//	RETURN -x AS x ORDER BY -x      sorts by the column
//	RETURN -x AS x ORDER BY -x + 0  sorts by minus the column
//
// An item or a sort key that looks like a computed key of GROUP BY is a repeat too.
type repeat struct {
	original *original
	key      *ast.Expr // the field that holds the whole sort key or WHERE
	node     ast.Expr
	length   int // if not 0, the repeat is so many leading operands of node
	reading  reading
}

// expr returns the expression that is the repeat.
func (r repeat) expr() ast.Expr {
	if r.length > 0 {
		return cut(r.node, r.length)
	}
	return r.node
}

// A reading says how servers read a repeat.
type reading uint8

const (
	// anew says that the repeat may stay as it is: no server reads it as the column, or
	// it would not matter if one did.
	anew reading = iota
	// either says that both readings give the same value.
	either
	// asColumn says that each server that runs the query reads the repeat as the column.
	asColumn
	// asKey says that the repeat is of a key of GROUP BY, which has no name to use instead.
	asKey
	// unsure says that servers may differ on whether it is a repeat, or on how to read it.
	unsure
)

// matters reports whether a pass must leave such a repeat as it is.
func (r reading) matters() bool { return r != anew && r != either }

// An original is what a repeat looks like: an item, or a key of GROUP BY.
type original struct {
	item  *ast.Item // nil for a key
	value *ast.Expr // the field that holds it
	risks *risks    // nil until it is repeated
}

// findRepeats returns the repeats below root. Spelled is that of a [likeness].
func findRepeats(root ast.Node, spelled bool) []repeat {
	f := finder{
		likeness: likeness{spelled: spelled, hashes: map[ast.Node]uint64{}},
		info:     sync.OnceValue(func() *scope.Info { return scope.Resolve(root) }),
		settled:  map[ast.Node]bool{},
	}
	ast.Walk(root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Return:
			f.search(&n.Projection, new(ast.Expr))
		case *ast.With:
			f.search(&n.Projection, &n.Where)
		}
		return len(f.settled) == 0 || !f.settled[n]
	})
	return f.found
}

type finder struct {
	likeness
	info    func() *scope.Info
	found   []repeat
	settled map[ast.Node]bool // what stands for a column, and so has no repeats of its own
}

// A search looks through one projection.
type search struct {
	*finder
	projection *ast.Projection
	originals  map[uint64][]*original // by hash
	passes     map[string]bool        // for each column, whether it keeps the meaning of its name
	merges     func() bool            // see [mergesRows]

	key *ast.Expr
}

func (f *finder) search(p *ast.Projection, where *ast.Expr) {
	if len(p.OrderBy) == 0 && *where == nil && p.GroupBy == nil {
		return
	}
	s := search{finder: f, projection: p, originals: map[uint64][]*original{}, passes: map[string]bool{}}
	s.merges = sync.OnceValue(func() bool { return mergesRows(p) })
	if p.GroupBy != nil {
		for i, key := range p.GroupBy.Keys {
			if isComputed(key) {
				s.add(&original{value: &p.GroupBy.Keys[i]})
			}
		}
		for _, item := range p.Items {
			s.scan(&item.Value)
		}
	}
	for _, item := range p.Items {
		if name := projected.Name(item); name != nil {
			s.passes[name.Name] = projected.Passes(item)
		}
		if !projected.Passes(item) && rank(item.Value) < parameterRank {
			s.add(&original{item: item, value: &item.Value})
		}
	}
	for _, key := range p.OrderBy {
		s.scan(&key.Value)
	}
	s.scan(where)
}

// isComputed reports whether e is more than a constant, a variable or its property.
func isComputed(e ast.Expr) bool {
	if p, ok := e.(*ast.Property); ok {
		e = p.Subject
	}
	return !is[*ast.Variable](e) && rank(e) < parameterRank
}

// add puts an item before any key of GROUP BY that looks the same.
func (s *search) add(o *original) {
	h := s.hash(*o.value)
	alike := s.originals[h]
	i := len(alike)
	for o.item != nil && i > 0 && alike[i-1].item == nil {
		i--
	}
	s.originals[h] = slices.Insert(alike, i, o)
}

// A place is where in a sort key or a WHERE a node stands.
type place struct {
	whole bool // it is all of the key
	// enclosed says that it has not one value in each row. It is in the body of a
	// comprehension, in a subquery, in a pattern, or in the argument of an aggregate.
	enclosed   bool
	aggregated bool // it is in the argument of what may be an aggregate
	iterated   bool // it is in the list or the initial value of a comprehension or its like
	shadowed   bool // it is in a comprehension or its like that binds the name of a column
	selected   bool // it is the x of n {x}, which names a key too
}

func (s *search) scan(key *ast.Expr) {
	if *key == nil || len(s.originals) == 0 {
		return
	}
	s.key = key
	s.visit(*key, place{whole: true})
}

// visit tries the largest parts first, as a server does.
func (s *search) visit(n ast.Node, at place) {
	skipped := 0
	if e, ok := n.(ast.Expr); ok {
		if s.try(repeat{node: e}, s.hash(e), at) {
			s.settled[e] = true
			return
		}
		at.whole = false
		skipped = s.tryParts(e, at)
	}
	at.shadowed = at.shadowed || projected.Binds(n, s.isColumn)
	for child := range ast.Children(n) {
		if skipped--; skipped >= 0 {
			s.settled[child] = true
		} else {
			s.visit(child, at.below(n, child))
		}
	}
}

func (s *search) isColumn(name string) bool {
	_, ok := s.passes[name]
	return ok
}

// tryParts tries what is a node to a server and not to us: a + b in a + b + c, and
// a < b in a < b < c. It returns how many leading operands stand for a column.
func (s *search) tryParts(e ast.Expr, at place) int {
	if chain, ok := e.(*ast.Comparison); ok && len(chain.Ops) > 1 {
		for i := range chain.Ops {
			s.try(repeat{node: e}, s.link(chain, i), at)
		}
	}
	starts := s.starts(e)
	for n := len(starts) - 1; n > 1; n-- {
		if s.try(repeat{node: e, length: n}, starts[n-1], at) {
			return n
		}
	}
	return 0
}

// try notes r if it looks like an original, and reports whether it stands for a column.
func (s *search) try(r repeat, hash uint64, at place) bool {
	alike := s.originals[hash]
	if alike == nil {
		return false
	}
	e := r.expr()
	i := slices.IndexFunc(alike, func(o *original) bool { return s.same(*o.value, e) })
	r.key, r.original = s.key, alike[max(i, 0)]
	r.reading = s.read(r.original, e, at, i >= 0, len(alike) > 1)
	s.found = append(s.found, r)
	return r.reading == either || r.reading == asColumn
}

func (at place) below(parent, child ast.Node) place {
	at.selected = is[*ast.VariableSelector](parent)
	switch _, first := projected.Loop(parent); {
	case slices.Contains(first, child):
		at.iterated = true
	case bindsVariables(parent) || is[*ast.Pattern](parent):
		at.enclosed = true
	case ownsArguments(parent):
		at.enclosed, at.aggregated = true, at.aggregated || mayAggregate(parent)
	}
	return at
}

func variablesIn(root ast.Node) map[*ast.Variable]bool {
	variables := map[*ast.Variable]bool{}
	for n := range ast.Preorder(root) {
		if v, ok := n.(*ast.Variable); ok {
			variables[v] = true
		}
	}
	return variables
}
