package normalize

import (
	"reflect"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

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

// Diff returns nil if a and b are equivalent, and else where they are not. A script
// of one statement is the same as that statement.
func Diff(a, b Query) (*Difference, error) {
	x, err := a.canonical()
	if err != nil {
		return nil, err
	}
	y, err := b.canonical()
	if err != nil {
		return nil, err
	}
	d := &Difference{}
	if !d.find(only(x), only(y)) {
		// CALL with no parentheses takes parameters by names that only the server knows.
		if !contains(x, takesAnyParameter) || len(a.Params)+len(b.Params) == 0 || reflect.DeepEqual(a.Params, b.Params) {
			return nil, nil
		}
		d.InA, d.InB = x.Span(), y.Span()
	}
	d.A, d.B = dropLayout(x), dropLayout(y)
	return d, nil
}

func (q Query) canonical() (ast.Node, error) {
	if script, ok := q.Tree.(*ast.Script); ok {
		return canonicalScript(script, q.Params)
	}
	statement, _ := q.Tree.(*ast.Statement)
	return canonical(statement, q.Params)
}

func only(n ast.Node) ast.Node {
	if script, ok := n.(*ast.Script); ok && len(script.Items) == 1 {
		return script.Items[0]
	}
	return n
}

func takesAnyParameter(n ast.Node) bool {
	call, ok := n.(*ast.ProcedureCall)
	return ok && call.Implicit
}

// find reports whether a and b differ, and notes the innermost nodes around the
// first difference that came from a text.
func (d *Difference) find(a, b ast.Node) bool {
	differ := reflect.TypeOf(a) != reflect.TypeOf(b) || ownFields(a) != ownFields(b)
	if !differ {
		as, bs := slices.Collect(ast.Children(a)), slices.Collect(ast.Children(b))
		for i := 0; i < len(as) && !differ; i++ {
			differ = d.find(as[i], bs[i])
		}
	}
	if differ && d.InA.File == nil {
		d.InA = a.Span()
	}
	if differ && d.InB.File == nil {
		d.InB = b.Span()
	}
	return differ
}
