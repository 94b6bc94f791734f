package scope

import (
	"slices"

	"github.com/cypherkit/cypherkit/internal/builtin"
)

// A variable is a name in scope.
type variable struct {
	name    string
	symbol  *Symbol
	typ     builtin.Type
	shadows int      // the index of the one below that has the same name, or -1
	group   int      // while its clause is read: the quantified pattern that binds it, or 0
	exposed exposure // how far a * has marked it, and so all below it
	hidden  bool     // DISTINCT or an aggregate dropped it, and its ORDER BY is being read
	aliased bool     // it is a column that an alias declares
}

// A stack holds the variables of every scope around the node being read, the
// innermost on top. Entering a scope copies nothing.
type stack struct {
	vars  []variable
	index map[string]int // the topmost of each name; nil while a scan is quicker
}

const longestScan = 24

// top returns the index of the topmost variable with that name, or -1.
func (s *stack) top(name string) int {
	if s.index != nil {
		if i, ok := s.index[name]; ok {
			return i
		}
		return -1
	}
	for i := range slices.Backward(s.vars) {
		if s.vars[i].name == name {
			return i
		}
	}
	return -1
}

func (s *stack) push(vars ...variable) {
	for _, v := range vars {
		v.shadows, v.exposed, v.hidden = s.top(v.name), unexposed, false
		s.vars = append(s.vars, v)
		if s.index != nil {
			s.index[v.name] = len(s.vars) - 1
		} else if len(s.vars) > longestScan {
			s.index = map[string]int{}
			for i, v := range s.vars {
				s.index[v.name] = i
			}
		}
	}
}

func (s *stack) truncate(size int) {
	for i := len(s.vars) - 1; i >= size && s.index != nil; i-- {
		s.index[s.vars[i].name] = s.vars[i].shadows
	}
	s.vars = s.vars[:size]
}

// A frame is one query's view of the stack. Variables from base up are its own, and
// WITH drops them. Those from floor to base came from outside, and stay in scope to
// its end. Those below floor are out of its sight.
type frame struct {
	floor, base int
	// reserved is the index below which a name may not be declared again.
	reserved int
	// open says that there are variables whose names only the server knows.
	open bool

	// importing says that a leading WITH may reach down to outerFloor.
	importing  bool
	outerFloor int

	inExpression bool // within EXISTS, COUNT or COLLECT, at any depth
	endsAnyhow   bool // any clause may be the last
	needsAliases bool // the columns become variables
	needsNames   bool // the columns are compared with those of another branch
	outermost    bool // within no subquery
}

// enter starts the frame of a query that sees all that is in scope, and returns the
// frame to go back to.
func (r *resolver) enter() (outer frame) {
	outer = r.frame
	size := len(r.vars)
	r.frame = frame{floor: r.floor, base: size, reserved: size, open: r.open, inExpression: r.inExpression}
	return outer
}
