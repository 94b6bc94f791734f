package normalize

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/scope"
)

// renameVariables numbers each variable whose name does not matter, in the order of
// declaration. Every expression that binds variables counts on from where its
// surroundings end, so its names do not depend on its place among other operands.
//
//	any(x IN l WHERE x) AND all(y IN l WHERE y)  →  any(v1 IN l WHERE v1) AND all(v1 IN l WHERE v1)
func renameVariables(q *query) {
	r := renamer{info: scope.Resolve(q.root), names: map[*scope.Symbol]string{}}
	r.spare.taken = map[string]bool{}
	var renamed []*ast.Variable
	for n := range ast.Preorder(q.root) {
		switch n := n.(type) {
		case *ast.MapProjection:
			spellOutKeys(n)
		case *ast.Variable:
			if s := r.info.SymbolOf(n); s == nil || s.Fixed {
				r.spare.taken[n.Name] = true
			} else {
				renamed = append(renamed, n)
			}
		}
	}
	r.number(q.root, 0)
	for _, v := range renamed {
		v.Name = r.names[r.info.SymbolOf(v)]
	}
}

type renamer struct {
	info  *scope.Info
	names map[*scope.Symbol]string
	spare spareNames
}

func (r *renamer) number(region ast.Node, next int) {
	var inner []ast.Node
	ast.Walk(region, func(n ast.Node) bool {
		if n != region && bindsVariables(n) {
			inner = append(inner, n)
			return false
		}
		if v, ok := n.(*ast.Variable); ok {
			if s := r.info.SymbolOf(v); s != nil && !s.Fixed && s.Declaration == v {
				r.names[s] = r.spare.at(next)
				next++
			}
		}
		return true
	})
	for _, n := range inner {
		r.number(n, next)
	}
}

// bindsVariables reports whether n is an expression that has variables of its own.
func bindsVariables(n ast.Node) bool { return has(n, binder) }

// spellOutKeys keeps the key of n {x} from changing with the variable.
func spellOutKeys(m *ast.MapProjection) {
	for i, item := range m.Items {
		if s, ok := item.(*ast.VariableSelector); ok {
			m.Items[i] = &ast.MapEntry{Layout: s.Layout, Key: s.Variable.Name, Value: s.Variable}
		}
	}
}
