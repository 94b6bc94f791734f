package scope

import (
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

// A Symbol is one variable of a query, however often it is written. WITH n hands a
// symbol on, and an alias makes a new one. The columns of one name in the branches
// of a UNION or WHEN are one symbol.
type Symbol struct {
	Name string
	// Declaration is the first place that binds the name. It is nil for a column
	// that is named after its text.
	Declaration *ast.Variable
	// Uses are the other places where it is written.
	Uses []*ast.Variable
	// Starred says that a * reads the variable: RETURN *, or one that groups rows.
	Starred bool
	// Fixed says that another name could change the result. So it is with a column
	// of the statement, a variable that RETURN * exposes or an unaliased item
	// spells, and one that shares its name with another where that matters.
	Fixed bool
}

// Info is what [Resolve] learnt about a tree. It is safe for concurrent use.
type Info struct {
	symbols map[*ast.Variable]*Symbol
	// types walks the tree again when first asked, which most callers never do.
	types func() map[ast.Expr]builtin.Type
}

// Resolve ties each variable below n to its symbol, as far as errors allow; [Check]
// reports those. Nodes are told apart by address, so [ast.Clone] a tree that has one
// node in two places.
func Resolve(n ast.Node) *Info {
	info := &Info{symbols: map[*ast.Variable]*Symbol{}}
	_ = resolve(n, task{info: info})
	info.types = sync.OnceValue(func() map[ast.Expr]builtin.Type {
		types := map[ast.Expr]builtin.Type{}
		_ = resolve(n, task{types: types})
		return types
	})
	return info
}

// SymbolOf returns what v declares or refers to. It is nil if v is not defined, or
// is a column of a SHOW that no YIELD names.
func (i *Info) SymbolOf(v *ast.Variable) *Symbol { return i.symbols[v] }

// IsList reports whether e is surely a list, or else null.
func (i *Info) IsList(e ast.Expr) bool { return i.is(e, builtin.List) }

// IsScalar reports whether e is surely a boolean, a number or a string, or else null.
func (i *Info) IsScalar(e ast.Expr) bool { return i.is(e, scalar) }

// IsEntity reports whether e is surely a node or a relationship, or else null.
func (i *Info) IsEntity(e ast.Expr) bool { return i.is(e, builtin.Entity) }

const scalar = builtin.Boolean | builtin.Number | builtin.String

func (i *Info) is(e ast.Expr, kinds builtin.Type) bool {
	t, known := i.types()[e]
	return known && t.Is(kinds)
}

// The methods below do nothing for a check, which has neither Info nor symbols.

func (i *Info) declare(v *ast.Variable) *Symbol {
	if i == nil {
		return nil
	}
	s := &Symbol{Name: v.Name, Declaration: v}
	i.symbols[v] = s
	return s
}

// named makes the symbol of a column that has no alias to declare it.
func (i *Info) named(name string) *Symbol {
	if i == nil {
		return nil
	}
	return &Symbol{Name: name, Fixed: true}
}

func (i *Info) use(v *ast.Variable, s *Symbol) {
	if s != nil {
		i.symbols[v] = s
		s.Uses = append(s.Uses, v)
	}
}

// merge makes every place of other a use of s.
func (i *Info) merge(s, other *Symbol) {
	if s == nil || s == other {
		return
	}
	s.Fixed, s.Starred = s.Fixed || other.Fixed, s.Starred || other.Starred
	i.use(other.Declaration, s)
	for _, v := range other.Uses {
		i.use(v, s)
	}
}

func fix(symbols ...*Symbol) {
	for _, s := range symbols {
		if s != nil {
			s.Fixed = true
		}
	}
}
