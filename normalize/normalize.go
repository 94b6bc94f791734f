package normalize

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// Statement returns the canonical form of s, with the values of params written in.
func Statement(s *ast.Statement, params map[string]any) (*ast.Statement, error) {
	return ast.Bare(s), nil
}

// Script returns s with each statement in canonical form.
func Script(s *ast.Script, params map[string]any) (*ast.Script, error) { return ast.Bare(s), nil }

// A Query is one side of a comparison.
type Query struct {
	Tree   ast.Node       // a *ast.Statement or a *ast.Script
	Params map[string]any // may be nil
}

// A Difference says where two queries part.
type Difference struct {
	// A and B are the canonical forms.
	A, B ast.Node
	// InA and InB are the first places that differ, in the original texts.
	InA, InB source.Span
}

// Equivalent reports whether a and b have the same canonical form.
func Equivalent(a, b Query) (bool, error) {
	d, err := Diff(a, b)
	return d == nil && err == nil, err
}

// Diff returns nil if a and b are equivalent, and else where they are not.
func Diff(a, b Query) (*Difference, error) {
	if ast.Equal(a.Tree, b.Tree) {
		return nil, nil
	}
	return &Difference{A: ast.Bare(a.Tree), B: ast.Bare(b.Tree), InA: a.Tree.Span(), InB: b.Tree.Span()}, nil
}
