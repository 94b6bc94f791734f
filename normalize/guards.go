package normalize

import (
	"slices"
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/scope"
)

// guards knows which conditions can fail at run time. A server may stop at the first
// operand that decides an AND or an OR, so those before one that can fail protect it:
//
//	x <> 0 AND 10 / x > 1
type guards struct {
	entities func() func(ast.Expr) bool
	chains   map[*ast.Logical]bool // whether each can fail
}

func newGuards(root ast.Node) *guards {
	return &guards{
		entities: sync.OnceValue(func() func(ast.Expr) bool { return entitiesOf(root) }),
		chains:   map[*ast.Logical]bool{},
	}
}

// entitiesOf returns a test for what is surely a node or a relationship that can be
// read, or else null.
func entitiesOf(root ast.Node) func(ast.Expr) bool {
	if contains(root, is[*ast.Delete]) {
		return func(ast.Expr) bool { return false }
	}
	info := scope.Resolve(root)
	matched := map[*ast.Variable]bool{}
	for n := range ast.Preorder(root) {
		if v := elementVariable(n); v != nil {
			matched[v] = true
		}
	}
	return func(e ast.Expr) bool {
		// Info has no type for a variable in a pattern. One that a pattern declares is
		// what another pattern wants, or the server refuses the query.
		if v, ok := e.(*ast.Variable); ok && matched[v] {
			s := info.SymbolOf(v)
			return s != nil && matched[s.Declaration]
		}
		return info.IsEntity(e)
	}
}

func elementVariable(n ast.Node) *ast.Variable {
	switch n := n.(type) {
	case *ast.NodePattern:
		return n.Variable
	case *ast.RelationshipPattern:
		return n.Variable
	}
	return nil
}

// holdBack moves the operands that can fail to the end, in the order that they have,
// and returns the number of the others. No operand then has fewer guards than it had.
func (g *guards) holdBack(operands []shape) (safe int) {
	var held []shape
	for _, s := range operands {
		if g.failsAsCondition(s.node) {
			held = append(held, s)
		} else {
			operands[safe] = s
			safe++
		}
	}
	copy(operands[safe:], held)
	return safe
}

// failsAsCondition counts a value that may be no boolean as a failure.
func (g *guards) failsAsCondition(n ast.Node) bool { return !isCondition(n) || g.canFail(n) }

func (g *guards) canFail(root ast.Node) (fails bool) {
	ast.Walk(root, func(n ast.Node) bool {
		if chain, ok := n.(*ast.Logical); ok {
			fails = fails || g.chainCanFail(chain)
			return false
		}
		fails = fails || g.failsItself(n)
		return !fails
	})
	return fails
}

func (g *guards) chainCanFail(chain *ast.Logical) bool {
	fails, known := g.chains[chain]
	if !known {
		fails = slices.ContainsFunc(chain.Operands, func(e ast.Expr) bool { return g.failsAsCondition(e) })
		g.chains[chain] = fails
	}
	return fails
}

// failsItself reports whether n can fail though none of its children does.
func (g *guards) failsItself(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Property:
		return !g.entities()(n.Subject)
	case *ast.HasLabels:
		return !g.entities()(n.Operand)
	case *ast.Binary:
		return n.Op == ast.Matches
	case *ast.Not:
		return !isCondition(n.Operand)
	case *ast.Match:
		return !isCondition(n.Where)
	case *ast.NodePattern:
		return !isCondition(n.Where) || n.Variable != nil && !g.entities()(n.Variable)
	case *ast.RelationshipPattern:
		return !isCondition(n.Where) || n.Variable != nil && !g.entities()(n.Variable)
	}
	return !has(n, infallible)
}

// isCondition reports whether n is surely true, false or null, or is missing.
func isCondition(n ast.Node) bool {
	s, isSubquery := n.(*ast.Subquery)
	return n == nil || has(n, condition) || isSubquery && s.Kind == ast.Exists
}
