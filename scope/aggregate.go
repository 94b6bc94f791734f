package scope

import "github.com/cypherkit/cypherkit/ast"

// An aggregateRule says whether an aggregate may stand in a place.
type aggregateRule uint8

const (
	forbidden aggregateRule = iota
	allowed
	inAggregate
	inLoop // in the body of a comprehension, a quantifier or a reduce
)

// An aggregation says which calls an expression has.
type aggregation uint8

const (
	aggregate       aggregation = 1 << iota
	unknownFunction             // a user's, which may be an aggregate
)

// enterAggregate checks the place of an aggregate, and moves into its arguments.
func (r *resolver) enterAggregate(call ast.Expr, name string) {
	switch r.aggregates {
	case forbidden:
		r.errorf(call, "%s() aggregates rows, so it must stand in an item of WITH or RETURN", name)
	case inAggregate:
		r.errorf(call, "%s() cannot stand inside another aggregate; compute it in a WITH first", name)
	case inLoop:
		r.errorf(call, "%s() aggregates rows, so it cannot run for each element of a list; compute it in a WITH first", name)
	case allowed:
	}
	r.seen |= aggregate
	r.aggregates, r.keysBelow, r.aggregated = inAggregate, 0, true
	if !r.repeats.Empty() {
		r.ambiguous, r.seesHidden = true, r.seesHidden || r.cypher25
	}
}

// A looseRead is a variable that an item reads beside its aggregate, not within.
type looseRead struct {
	variable *ast.Variable
	property *ast.Property // if that is all that is read of it
}

// checkGroupingKeys checks that each loose read has one value in a group of rows.
func (r *resolver) checkGroupingKeys(items []*ast.Item, reads []looseRead) {
	type key struct {
		variable, property string
		whole              bool
	}
	keys := map[key]bool{}
	for _, item := range items {
		if v, _ := item.Value.(*ast.Variable); v != nil {
			keys[key{variable: v.Name, whole: true}] = true
		} else if p, _ := item.Value.(*ast.Property); p != nil {
			if v, _ := p.Subject.(*ast.Variable); v != nil {
				keys[key{variable: v.Name, property: p.Key}] = true
			}
		}
	}
	for _, read := range reads {
		name := read.variable.Name
		if !keys[key{variable: name, whole: true}] && (read.property == nil || !keys[key{variable: name, property: read.property.Key}]) {
			r.errorf(read.variable, "variable %q stands beside an aggregate, but is no grouping key; make it, or the property, an item of its own", name)
		}
	}
}

// repeated reports whether e, a part of an ORDER BY or WHERE after rows were merged,
// stands for one of the items.
func (r *resolver) repeated(e ast.Expr) bool {
	if v, ok := e.(*ast.Variable); ok {
		if i := r.find(v.Name); i < 0 || !r.vars[i].hidden {
			return false
		}
	}
	start, _ := r.repeats.FindStart(e)
	return start != nil || r.repeats.Find(e) != nil
}
