// Package grammar holds the tables that the parser reads by and the renderer writes
// by: precedence, synonyms, and the words that are not safe as bare names.
package grammar

import "github.com/cypherkit/cypherkit/ast"

// A Precedence says how tightly an operator binds.
type Precedence int8

// The precedences, from the loosest to the tightest. Every chain groups from the
// left, 2^3^2 too.
const (
	Lowest Precedence = iota
	Or
	Xor
	And
	Not
	Comparison
	Predicate // IN, STARTS WITH, IS NULL, …
	Sum
	Product
	Power
	Sign
	Postfix // .key, [index], :Label
	Atom
)

// Infix returns the precedence of an operator between two operands, or [Lowest] if
// there is no such operator.
func Infix(op ast.Operator) Precedence {
	switch op {
	case ast.Or:
		return Or
	case ast.Xor:
		return Xor
	case ast.And:
		return And
	case ast.Eq, ast.Neq, ast.BangEq, ast.Lt, ast.Lte, ast.Gt, ast.Gte:
		return Comparison
	case ast.In, ast.StartsWith, ast.EndsWith, ast.Contains, ast.Matches:
		return Predicate
	case ast.Plus, ast.Minus, ast.Concat:
		return Sum
	case ast.Times, ast.Divide, ast.Modulo:
		return Product
	case ast.Power:
		return Power
	}
	return Lowest
}

// Of returns the precedence of the outermost operator of e.
func Of(e ast.Expr) Precedence {
	switch e := e.(type) {
	case *ast.Logical:
		return Infix(e.Op)
	case *ast.Not:
		return Not
	case *ast.Comparison:
		return Comparison
	case *ast.Binary, *ast.IsNull, *ast.IsTyped, *ast.IsNormalized:
		return Predicate
	case *ast.Arithmetic:
		if len(e.Ops) > 0 {
			return Infix(e.Ops[0])
		}
	case *ast.Unary:
		return Sign
	case *ast.HasLabels:
		if e.Is {
			return Predicate
		}
		return Postfix
	case *ast.Property, *ast.Index, *ast.Slice:
		return Postfix
	}
	return Atom
}
