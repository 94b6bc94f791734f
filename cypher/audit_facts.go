package cypher

import (
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/scope"
)

// A variable is one variable of the query, as the [audit] knows it.
type variable struct {
	name     string
	symbol   *scope.Symbol
	origin   origin
	owner    *region
	inGo     bool // a Go value has stood for it
	optional bool
	deleted  bool
	// narrowed says that more than its own labels and conditions chose its values: the rest
	// of a pattern, a WHERE, a LIMIT, or a clause that made it.
	narrowed bool
	bound    element // where a pattern first bound it
	early    bool    // the walk has yet to reach that place
	dropped  *drop   // nil while it is in scope
}

// An origin is the kind of thing that binds a variable.
type origin uint8

const (
	builtPattern origin = iota
	parsedPattern
	computed // by UNWIND, a comprehension, YIELD, or an alias of an expression
)

// A drop is how a variable went out of scope.
type drop struct {
	by            *ast.Projection // or nil
	cause, remedy string          // for messages
	// afresh says that nothing is left of the rows before but totals, so that the query
	// starts over. With merged, it goes on with a row for each group.
	afresh, merged bool
	aggregated     bool // an aggregating projection read the variable
	// local says that a subquery or a FOREACH bound the variable, and depth how many of
	// those are around that one.
	local bool
	depth int
}

// facts are what the patterns so far have said of a variable.
type facts struct {
	conditions []*detail
	// labels are those that a node has, or the types of which a relationship has one.
	labels       []string
	relationship bool
}

// A region is a part of the query whose facts need not hold after it: a subquery, a
// branch, a comprehension, an OPTIONAL MATCH.
type region struct {
	outer *region
	facts map[*variable]facts
	names map[string]*variable // the latest of each name, in scope or not
	live  []*variable          // its own that are in scope
}

// within runs walk in a new region, and returns that.
func (a *audit) within(walk func()) *region {
	inner := &region{outer: a.region}
	a.region = inner
	walk()
	a.region = inner.outer
	return inner
}

func (r *region) latest(name string) *variable {
	for ; r != nil; r = r.outer {
		if v := r.names[name]; v != nil {
			return v
		}
	}
	return nil
}

// factsOf returns facts that the caller may append to.
func (r *region) factsOf(v *variable) facts {
	if f, ok := r.facts[v]; ok {
		return f
	}
	if r.outer == nil {
		return facts{}
	}
	f := r.outer.factsOf(v)
	return facts{slices.Clip(f.conditions), slices.Clip(f.labels), f.relationship}
}

func (r *region) setFacts(v *variable, f facts) {
	if r.facts == nil {
		r.facts = map[*variable]facts{}
	}
	r.facts[v] = f
}

func (r *region) own(v *variable) {
	if r.names == nil {
		r.names = map[string]*variable{}
	}
	v.owner, r.names[v.name] = r, v
	if v.dropped == nil {
		r.live = append(r.live, v)
	}
}

// dropAllBut ends the scope of the region's own variables. Those of an outer query stay
// in scope to the end of a subquery.
func (r *region) dropAllBut(passed map[*variable]bool, how func(*variable) *drop) {
	r.live = slices.DeleteFunc(r.live, func(v *variable) bool {
		if !passed[v] {
			v.dropped = how(v)
		}
		return !passed[v]
	})
}

// keepFacts takes over what an inner region said of outer variables. It is for one that
// every remaining row has matched.
func (r *region) keepFacts(inner *region) {
	for v, f := range inner.facts {
		if v.owner != inner {
			r.setFacts(v, f)
		}
	}
}

// adopt takes over the variables that an inner region bound, with their facts.
func (r *region) adopt(inner *region, optional bool) {
	for _, name := range slices.Sorted(maps.Keys(inner.names)) {
		v := inner.names[name]
		v.optional = v.optional || optional
		r.setFacts(v, inner.factsOf(v))
		r.own(v)
	}
}

// intersect leaves of a column's facts those that another branch has for its own.
func (r *region) intersect(column *variable, other *region) {
	f, theirs, rival := r.factsOf(column), facts{}, other.names[column.name]
	if rival != nil {
		theirs = other.factsOf(rival)
	}
	f.conditions = slices.DeleteFunc(slices.Clone(f.conditions), func(d *detail) bool { return !d.among(theirs.conditions) })
	if f.relationship && len(f.labels) > 0 && len(theirs.labels) > 0 {
		f.labels = slices.Concat(f.labels, theirs.labels)
	} else {
		f.labels = slices.DeleteFunc(slices.Clone(f.labels), func(l string) bool { return !slices.Contains(theirs.labels, l) })
	}
	r.setFacts(column, f)
	if rival == nil || rival.origin != column.origin {
		column.origin = parsedPattern // Conditions are checked, and labels taken on trust.
	}
}

func (a *audit) declare(name *ast.Variable, origin origin) *variable {
	v := &variable{name: name.Name, symbol: a.info.SymbolOf(name), origin: origin}
	a.own(v)
	if v.symbol != nil {
		a.variables[v.symbol] = v
	}
	return v
}

// variableOf returns what a name refers to. One that no pattern or alias has bound is new.
func (a *audit) variableOf(name *ast.Variable) *variable {
	if v := a.variables[a.info.SymbolOf(name)]; v != nil {
		return v
	}
	return a.declare(name, computed)
}

// alias returns the variable of an item's alias. Another name for a variable has its facts.
func (a *audit) alias(item *ast.Item) *variable {
	name, isVariable := item.Value.(*ast.Variable)
	if a.noteSource(item.Alias, item.Value); !isVariable {
		return a.declare(item.Alias, computed)
	}
	source := a.variableOf(name)
	if source.symbol == a.info.SymbolOf(item.Alias) {
		return source
	}
	v, f := a.declare(item.Alias, source.origin), a.factsOf(source)
	v.optional, v.narrowed, v.bound = source.optional, source.narrowed, source.bound
	a.setFacts(v, facts{slices.Clip(f.conditions), slices.Clip(f.labels), f.relationship})
	return v
}

// A patternUse is what a clause does with its patterns.
type patternUse uint8

const (
	matching patternUse = iota
	merging
	creating
)

// An element is a node or a relationship in a pattern.
type element struct {
	name         *ast.Variable // may be nil
	labels       []string      // as in [facts]
	conditions   []*detail     // those that are written here
	described    bool          // it has properties or a WHERE
	built        bool
	relationship bool
	use          patternUse
	alone        bool // it is the whole pattern
	tied         bool // its pattern reads a variable in scope, or a WHERE reads it
}

// bind learns what an element of a pattern says of its variable.
func (a *audit) bind(e element) {
	if e.name == nil {
		return
	}
	origin := parsedPattern
	for _, m := range a.mentions[e.name] {
		origin, e.conditions = builtPattern, m.detail.conditionsAfter(m.assumed)
	}
	v := a.variables[a.info.SymbolOf(e.name)]
	// Once rows are merged, a dropped name in a pattern is a new variable, though scope
	// ties it to the old one.
	if v == nil || a.merged != nil && v.dropped != nil && v.dropped.by == a.merged.projection {
		e.built, e.tied = origin == builtPattern, e.tied || a.tested[a.info.SymbolOf(e.name)]
		if earlier := a.latest(e.name.Name); earlier != nil {
			a.checkRebinding(e, earlier)
		}
		v = a.declare(e.name, origin)
		v.bound = e
	}
	v.narrowed = v.narrowed || !e.alone || e.use != matching || a.tested[v.symbol]
	f := a.factsOf(v)
	f.conditions, f.relationship = append(f.conditions, e.conditions...), e.relationship
	if !e.relationship {
		f.labels = append(f.labels, e.labels...)
	} else if len(e.labels) > 0 {
		f.labels = e.labels
	}
	a.setFacts(v, f)
	a.written = append(a.written, e.conditions...)
}

// learnLabels notes the labels that a test or a SET gives to a variable.
func (a *audit) learnLabels(name *ast.Variable, labels ...ast.LabelExpr) {
	v := a.variableOf(name)
	f := a.factsOf(v)
	for _, label := range labels {
		if !f.relationship {
			f.labels = append(f.labels, allOf(label)...)
		} else if types := oneOf(label); types != nil {
			f.labels = types
		}
	}
	a.setFacts(v, f)
}

// allOf returns the labels that a node has if it passes the test: A and B, for A&B&!C.
func allOf(test ast.LabelExpr) (labels []string) {
	switch test := test.(type) {
	case *ast.Label:
		return []string{test.Name}
	case *ast.LabelAnd:
		for _, operand := range test.Operands {
			labels = append(labels, allOf(operand)...)
		}
	}
	return labels
}

// oneOf returns the types of which a relationship has one if it passes the test: A and B,
// for A|B. It is nil if the test does not list them.
func oneOf(test ast.LabelExpr) (types []string) {
	switch test := test.(type) {
	case *ast.Label:
		return []string{test.Name}
	case *ast.LabelAnd:
		for _, operand := range test.Operands {
			if types := oneOf(operand); types != nil {
				return types
			}
		}
	case *ast.LabelOr:
		for _, operand := range test.Operands {
			more := oneOf(operand)
			if more == nil {
				return nil
			}
			types = append(types, more...)
		}
	}
	return types
}
