package normalize

import (
	"math"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

// respell picks one of the ways to write the same thing.
//
//	a != b          →  a <> b
//	NOT x IS NULL   →  x IS NOT NULL
//	n {a: n.a}      →  n {.a}
//	(n IS A)-(m:B:C)  →  (n:A)--(m:B&C)
func respell(q *query) {
	q.replace(func(n ast.Node) ast.Node {
		respellClause(n)
		respellPattern(n)
		return respellExpr(n)
	})
}

func respellClause(n ast.Node) {
	switch n := n.(type) {
	case *ast.Match:
		if n.Mode == ast.DifferentRelationships {
			n.Mode = ""
		}
	case *ast.Unwind:
		n.For = false
	case *ast.Create:
		n.Insert = false
	case *ast.LabelChange:
		n.Is = false
	case *ast.Setting:
		n.Name, n.Value = strings.ToLower(n.Name), strings.ToLower(n.Value)
	}
}

func respellPattern(n ast.Node) {
	switch n := n.(type) {
	case *ast.NodePattern:
		n.Is = false
	case *ast.RelationshipPattern:
		n.Is, n.Short = false, false
		if n.Direction == ast.BothWays {
			n.Direction = ast.Undirected
		}
	case *ast.LabelAnd:
		n.Colon = false // & mixes with every other label operator
	case *ast.LabelOr:
		n.Colon = false
	case *ast.Length:
		n.Min = lowerBound(n.Min, n.Max, 1)
	case *ast.Repeat:
		n.Min = lowerBound(n.Min, n.Max, 0)
	}
}

// lowerBound writes the default out if there is an upper bound, and else not.
func lowerBound(lower, upper *int64, unwritten int64) *int64 {
	switch {
	case lower != nil && *lower != unwritten:
		return lower
	case upper != nil:
		return &unwritten
	}
	return nil
}

func respellExpr(n ast.Node) ast.Node {
	switch n := n.(type) {
	case *ast.Not:
		if test, ok := n.Operand.(*ast.IsNull); ok {
			return &ast.IsNull{Operand: test.Operand, Not: !test.Not}
		}
	case *ast.Unary:
		return signed(n)
	case *ast.HasLabels:
		return respellLabelTest(n)
	case *ast.Comparison:
		for i, op := range n.Ops {
			if op == ast.BangEq {
				n.Ops[i] = ast.Neq
			}
		}
	case *ast.Call:
		if f := builtin.Lookup(n.Namespace, n.Name); f != nil {
			parts := strings.Split(f.Name, ".")
			n.Namespace, n.Name = parts[:len(parts)-1], parts[len(parts)-1]
		}
	case *ast.MapProjection:
		useSelectors(n)
	case *ast.Parameter:
		n.Braces = false
	case *ast.ListComprehension:
		n.Function = false
	case *ast.ListType:
		n.Suffix = false
	case *ast.Trim:
		if n.Side == "" {
			n.Side = ast.Both
		}
	case *ast.IsNormalized:
		if n.Form == ast.NFC {
			n.Form = ""
		}
	}
	return n
}

// signed makes -(1) the number -1. A server gives -(0.0) no sign, unlike -0.0.
func signed(u *ast.Unary) ast.Node {
	switch number := u.Operand.(type) {
	case *ast.Integer:
		if u.Op == ast.Plus {
			return number
		} else if number.Value != math.MinInt64 {
			return &ast.Integer{Value: -number.Value}
		}
	case *ast.Float:
		if u.Op == ast.Plus {
			return number
		} else if number.Value != 0 {
			return &ast.Float{Value: -number.Value}
		}
	}
	return u
}

func respellLabelTest(test *ast.HasLabels) ast.Node {
	if is[*ast.CaseSubject](test.Operand) {
		return test
	}
	negated := test.Not
	test.Is, test.Not, test.Labeled = false, false, false
	if negated {
		return &ast.Not{Operand: test}
	}
	return test
}

func useSelectors(m *ast.MapProjection) {
	for i, item := range m.Items {
		entry, ok := item.(*ast.MapEntry)
		if ok && ast.Equal(entry.Value, ast.Prop(m.Variable, entry.Key)) {
			m.Items[i] = &ast.PropertySelector{Layout: entry.Layout, Key: entry.Key}
		}
	}
}
