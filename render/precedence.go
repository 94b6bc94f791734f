package render

import (
	"math"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/layout"
)

// operand writes e where the grammar asks for an expression that binds at least as
// tightly as level.
func (p *printer) operand(e ast.Expr, level grammar.Precedence) {
	p.enclosed(e, ast.LayoutOf(e) != nil && p.needsParentheses(e, level))
}

func (p *printer) needsParentheses(e ast.Expr, level grammar.Precedence) bool {
	switch e.(type) {
	case *ast.PatternExpr, *ast.IsTyped: // an operator after these could be read as their own
		if level > grammar.Comparison && !writtenIn(p.current, e) {
			return true
		}
	case *ast.HasLabels: // Cypher 25 binds it as loosely as IS NULL, and Neo4j 5 does not
		if level > grammar.Predicate && !writtenIn(p.current, e) {
			return true
		}
	}
	return grammar.Of(e) < level
}

// chained writes the operand of a test or a sign. openCypher lets those follow each
// other, as in `a IN b IS NULL`, and Neo4j does not; so they do only where written.
func (p *printer) chained(e ast.Expr, level grammar.Precedence) {
	if ast.LayoutOf(e) != nil && grammar.Of(e) == level && writtenIn(p.current, e) {
		p.node(e)
	} else {
		p.operand(e, level+1)
	}
}

// writtenIn reports whether child was parsed as a part of parent.
func writtenIn(parent, child ast.Node) bool {
	outer, inner := parent.Span(), child.Span()
	return inner.End > 0 && outer.File == inner.File && outer.Start <= inner.Start && inner.End <= outer.End
}

// whollyWritten reports whether every node below n was parsed as a part of it.
func whollyWritten(n ast.Node) bool {
	for part := range ast.Preorder(n) {
		if _, hasNoText := part.(*ast.CaseSubject); !hasNoText && !writtenIn(n, part) {
			return false
		}
	}
	return true
}

// continuesArrow tells what could be the rest of a relationship, after "-" or "<".
func continuesArrow(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.List:
		return len(e.Items) < 2
	case *ast.Unary:
		return e.Op == ast.Minus
	}
	return false
}

// leftOperand returns the expression that the text of e starts with, or nil if e
// starts with a token of its own.
func leftOperand(e ast.Expr) ast.Expr {
	first := func(operands []ast.Expr) ast.Expr {
		if len(operands) == 0 {
			return nil
		}
		return operands[0]
	}
	switch e := e.(type) {
	case *ast.Logical:
		return first(e.Operands)
	case *ast.Comparison:
		return first(e.Operands)
	case *ast.Arithmetic:
		return first(e.Operands)
	case *ast.Binary:
		return e.Left
	case *ast.IsNull:
		return e.Operand
	case *ast.IsTyped:
		return e.Operand
	case *ast.IsNormalized:
		return e.Operand
	case *ast.HasLabels:
		return e.Operand
	case *ast.Property:
		return e.Subject
	case *ast.Index:
		return e.Subject
	case *ast.Slice:
		return e.Subject
	}
	return nil
}

// startsWith reports whether the text of e starts, outside any written parentheses,
// with an expression for which the test holds.
func startsWith(e ast.Expr, test func(ast.Expr) bool) bool {
	for range maxDepth {
		if l := ast.LayoutOf(e); l == nil || l.Parenthesized() {
			break
		}
		if test(e) {
			return true
		}
		e = leftOperand(e)
	}
	return false
}

// isUnsignedNumber tells what a minus before it would become part of.
func isUnsignedNumber(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Integer:
		return e.Value >= 0 && !reaches(layout.Ref(e.Layout).Tokens(), "-")
	case *ast.Float:
		return !math.Signbit(e.Value) && !math.IsNaN(e.Value)
	}
	return false
}

// isIteration tells `word IN list`, which after a bracket starts a comprehension.
func isIteration(e ast.Expr) bool {
	in, ok := e.(*ast.Binary)
	if !ok || in.Op != ast.In || ast.LayoutOf(in.Left) == nil || ast.LayoutOf(in.Left).Parenthesized() {
		return false
	}
	switch left := in.Left.(type) {
	case *ast.Variable, *ast.Null, *ast.Boolean:
		return true
	case *ast.Float:
		return math.IsNaN(left.Value) || math.IsInf(left.Value, 1)
	}
	return false
}

// readsAsComprehension reports whether a list of that one item would.
func readsAsComprehension(list *ast.List, item ast.Expr) bool {
	return startsWith(item, isIteration) || exposesBar(item, 0) && !writtenIn(list, item)
}

// exposesBar reports whether the text of n has, outside all brackets, a bar between
// labels or types, which a comprehension could take for its own.
func exposesBar(n ast.Node, depth int) bool {
	if l := ast.LayoutOf(n); l == nil || l.Parenthesized() || depth > maxDepth {
		return false
	}
	switch n := n.(type) {
	case *ast.LabelOr:
		return true
	case *ast.UnionType:
		return !n.Enclosed
	case *ast.Property, *ast.Index, *ast.Slice:
		return exposesBar(leftOperand(n.(ast.Expr)), depth+1)
	case *ast.Logical, *ast.Not, *ast.Comparison, *ast.Arithmetic, *ast.Unary, *ast.Binary,
		*ast.IsNull, *ast.IsTyped, *ast.IsNormalized, *ast.HasLabels:
		for child := range ast.Children(n) {
			if exposesBar(child, depth+1) {
				return true
			}
		}
	}
	return false
}
