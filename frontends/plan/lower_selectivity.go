package plan

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
)

// A selectivity guesses how well an index would serve a condition. Nothing here knows which
// indexes there are, so a wrong guess must cost time only, and never change a row.
type selectivity uint8

const (
	unserved selectivity = iota
	ranged
	keyed
)

// selectivities has every operator of a [Compare].
var selectivities = map[ast.Operator]selectivity{
	ast.Eq: keyed, ast.In: keyed,
	ast.Lt: ranged, ast.Lte: ranged, ast.Gt: ranged, ast.Gte: ranged, ast.StartsWith: ranged, ast.EndsWith: ranged, ast.Contains: ranged,
	ast.Neq: unserved, ast.Matches: unserved,
}

// selectivityOf returns how well an index within that many hops would find the nodes on which
// e is true, and whether e tests anything over a hop.
func selectivityOf(e Expr, hops int) (s selectivity, crosses bool) {
	if isNil(e) {
		return unserved, false
	}
	switch e := e.(type) {
	case And:
		for _, operand := range e {
			own, over := selectivityOf(operand, hops)
			s, crosses = max(s, own), crosses || over
		}
	case Or:
		for i, operand := range e {
			own, over := selectivityOf(operand, hops)
			if crosses = crosses || over; i == 0 || own < s {
				s = own
			}
		}
	case *IsTrue:
		return selectivityOf(e.Operand, hops)
	case *Not:
		_, crosses = selectivityOf(e.Operand, 0)
	case *Quantifier:
		// Each kind but none is true only if Where is true of something related.
		if crosses = true; e.Kind != ast.None && e.Hop.From == "" && hops > 0 {
			s, _ = selectivityOf(e.Where, hops-1)
		}
	case *Compare:
		_, crosses = e.Left.(*Count)
		if _, stored := e.Left.(*Property); stored && isConstant(e.Right) {
			s = selectivities[e.Op]
		}
	case *Formula:
		s = e.selectivity(e.Tree)
	}
	return s, crosses
}

func isConstant(e Expr) bool {
	switch e := e.(type) {
	case *Param:
		return true
	case *Formula:
		return e != nil && e.isConstant(e.Tree)
	}
	return false
}

// selectivity is that of a part of the formula's tree.
func (f *Formula) selectivity(e ast.Expr) (s selectivity) {
	if isNil(e) {
		return unserved
	}
	switch e := e.(type) {
	case *ast.Logical:
		for i, operand := range e.Operands {
			if own := f.selectivity(operand); e.Op == ast.And && own > s || e.Op == ast.Or && (i == 0 || own < s) {
				s = own
			}
		}
	case *ast.Comparison:
		for i := range min(len(e.Ops), len(e.Operands)-1) {
			if a, b := e.Operands[i], e.Operands[i+1]; f.isStored(a) && f.isConstant(b) || f.isStored(b) && f.isConstant(a) {
				s = max(s, selectivities[e.Ops[i]])
			}
		}
	case *ast.Binary:
		if f.isStored(e.Left) && f.isConstant(e.Right) {
			s = selectivities[e.Op]
		}
	}
	return s
}

// isStored reports whether e is a property or the id of a node or a relationship of the plan.
func (f *Formula) isStored(e ast.Expr) bool {
	if isNil(e) {
		return false
	}
	switch e := e.(type) {
	case *ast.Property:
		return f.isOuter(e.Subject)
	case *ast.Call:
		return e.Name == "elementId" && len(e.Args) == 1 && f.isOuter(e.Args[0])
	case *ast.Parameter:
		switch part := f.Params[e.Name].(type) {
		case *Property:
			return true
		case *Formula:
			return part != nil && part.isStored(part.Tree)
		}
	}
	return false
}

func (f *Formula) isOuter(n ast.Node) bool {
	v, _ := n.(*ast.Variable)
	if v == nil {
		return false
	}
	_, outer := f.Variables[v.Name]
	return outer || v.Name == guard.This
}

func (f *Formula) isConstant(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if p, ok := n.(*ast.Parameter); ok && !isConstant(f.Params[p.Name]) || f.isOuter(n) {
			return false
		}
	}
	return true
}
