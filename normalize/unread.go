package normalize

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/scope"
)

// dropUnreadVariables makes anonymous each node, relationship and path whose
// variable nothing reads, and then drops parentheses that only enclose a pattern.
//
//	MATCH p = ((a)-[r]->(b)) RETURN a  →  MATCH (a)-->() RETURN a
func dropUnreadVariables(q *query) {
	info := scope.Resolve(q.root)
	ifRead := func(v *ast.Variable) *ast.Variable {
		if s := info.SymbolOf(v); s != nil && len(s.Uses) == 0 && !s.Starred && !s.Fixed {
			return nil
		}
		return v
	}
	ast.Walk(q.root, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.NodePattern:
			n.Variable = ifRead(n.Variable)
		case *ast.RelationshipPattern:
			n.Variable = ifRead(n.Variable)
		case *ast.Pattern:
			n.Variable = ifRead(n.Variable)
			for inner := enclosed(n); inner != nil && ifRead(inner.Variable) == nil; inner = enclosed(n) {
				n.Elements = inner.Elements
			}
		case *ast.PathGroup:
			return n.Pattern.Selector == nil // in parentheses, a selector needs a variable before it
		}
		return !has(n, needsVariable)
	})
}

// enclosed returns the pattern that p holds in parentheses and nothing more, or nil.
func enclosed(p *ast.Pattern) *ast.Pattern {
	group, ok := p.Elements[0].(*ast.PathGroup)
	if ok && len(p.Elements) == 1 && group.Where == nil && group.Repeat == nil && group.Pattern.Selector == nil {
		return group.Pattern
	}
	return nil
}
