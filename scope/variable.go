package scope

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// find returns the index of the variable that name refers to, or -1.
func (r *resolver) find(name string) int {
	if i := r.top(name); i >= r.floor {
		return i
	}
	return -1
}

// read resolves a variable that must be bound already.
func (r *resolver) read(v *ast.Variable) builtin.Type {
	i := r.find(v.Name)
	if i < 0 {
		r.undefined(v)
		return builtin.Any
	}
	found := &r.vars[i]
	r.refer(v, found)
	switch {
	case found.hidden && !r.seesHidden:
		r.errorf(v, "variable %q is out of scope after DISTINCT or an aggregate; project it, or the expression that reads it", v.Name)
	case i < r.constantBelow:
		r.errorf(v, "variable %q cannot be read here: the number must be known before there are rows", v.Name)
	case i >= r.base && i < r.keysBelow:
		r.loose = append(r.loose, looseRead{variable: v})
	}
	if r.ambiguous && found.shadows >= r.floor {
		return builtin.Any
	}
	return found.typ
}

func (r *resolver) refer(v *ast.Variable, to *variable) {
	r.info.use(v, to.symbol)
	if r.spelled {
		fix(to.symbol)
	}
	if r.ambiguous && to.shadows >= r.floor && r.vars[to.shadows].symbol != to.symbol {
		fix(to.symbol, r.vars[to.shadows].symbol)
	}
}

func (r *resolver) undefined(v *ast.Variable) {
	switch {
	case r.open:
	case r.top(v.Name) >= 0 && r.importing:
		r.errorf(v, "variable %q is not imported: a leading WITH imports only if it lists nothing but variables", v.Name)
	case r.top(v.Name) >= 0:
		r.errorf(v, "variable %q is not defined in this subquery; import it with CALL (%s) { … }", v.Name, v.Name)
	default:
		r.errorf(v, "variable %q is not defined%s", v.Name, suggest.Hint(v.Name, r.nearNames()))
	}
}

// nearNames returns the latest names in scope: a bounded number, so that many
// errors among many variables stay cheap.
func (r *resolver) nearNames() []string {
	var names []string
	for _, v := range r.vars[max(r.floor, len(r.vars)-50):] {
		names = append(names, v.name)
	}
	return names
}

// fresh returns a new variable, which is not in scope yet.
func (r *resolver) fresh(v *ast.Variable, typ builtin.Type) variable {
	symbol := r.info.declare(v)
	if r.open || r.spelled {
		fix(symbol)
	}
	return variable{name: v.Name, symbol: symbol, typ: typ}
}

// shadow binds a variable that may have the name of another.
func (r *resolver) shadow(v *ast.Variable, typ builtin.Type) {
	if v != nil {
		r.push(r.fresh(v, typ))
	}
}

// declare binds a variable whose name must be new.
func (r *resolver) declare(v *ast.Variable, typ builtin.Type) {
	if v != nil {
		r.add(r.fresh(v, typ), v)
	}
}

func (r *resolver) add(v variable, at ast.Node) {
	if i := r.clash(v); i >= r.base {
		r.errorf(at, "variable %q is already declared", v.name)
	} else {
		r.checkReserved(i, at)
	}
	r.push(v)
}

// redeclare binds a variable where servers differ on whether its name must be new.
func (r *resolver) redeclare(v *ast.Variable, typ builtin.Type) {
	if v != nil {
		fresh := r.fresh(v, typ)
		r.clash(fresh)
		r.push(fresh)
	}
}

// clash returns the index of the variable in scope that has the name of v, or -1.
// Under other names the two would not meet, so both names are fixed.
func (r *resolver) clash(v variable) int {
	i := r.find(v.name)
	if i < 0 || r.vars[i].hidden {
		return -1
	}
	fix(v.symbol, r.vars[i].symbol)
	return i
}

func (r *resolver) checkReserved(i int, at ast.Node) {
	if i >= 0 && i < r.reserved {
		r.errorf(at, "variable %q is already declared outside this subquery; give this one another name", r.vars[i].name)
	}
}

// An exposure is what a * does with a variable.
type exposure uint8

const (
	unexposed exposure = iota
	grouped            // its value tells rows apart
	returned           // its name is that of a column, too
)

// expose marks the variables in scope as read by a *.
func (r *resolver) expose(level exposure) {
	for i := len(r.vars) - 1; i >= r.floor && r.vars[i].exposed < level; i-- {
		r.vars[i].exposed = level
		if s := r.vars[i].symbol; s != nil {
			s.Starred, s.Fixed = true, s.Fixed || level == returned
		}
	}
}
