package normalize

import (
	"reflect"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/projected"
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

// Equivalent reports whether a and b have the same canonical form, or would have but for
// the order of conditions that can fail.
func Equivalent(a, b Query) (bool, error) {
	d, err := Diff(a, b)
	return d == nil && err == nil, err
}

// Diff returns nil if a and b are equivalent, and else where they are not. A script
// of one statement is the same as that statement.
func Diff(a, b Query) (*Difference, error) {
	unguarded, err := newNormalizer(false).compare(a, b)
	if unguarded == nil {
		return nil, err
	}
	d, err := newNormalizer(true).compare(a, b)
	if d != nil {
		d.InA, d.InB = unguarded.InA, unguarded.InB // the order of conditions is no difference
	}
	return d, err
}

func (n normalizer) compare(a, b Query) (*Difference, error) {
	x, err := n.query(a)
	if err != nil {
		return nil, err
	}
	y, err := n.query(b)
	if err != nil {
		return nil, err
	}
	d := &Difference{A: x, B: y}
	if !n.find(d, only(x), only(y), false) {
		// CALL with no parentheses takes parameters by names that only the server knows.
		if !contains(x, takesAnyParameter) || len(a.Params)+len(b.Params) == 0 || reflect.DeepEqual(a.Params, b.Params) {
			return nil, nil
		}
		d.InA, d.InB = x.Span(), y.Span()
	}
	n.dropLayout(x)
	n.dropLayout(y)
	return d, nil
}

func (n normalizer) query(q Query) (ast.Node, error) {
	if script, ok := q.Tree.(*ast.Script); ok {
		return n.script(script, q.Params)
	}
	statement, _ := q.Tree.(*ast.Statement)
	return n.statement(statement, q.Params)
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

// find reports whether a and b differ, and notes in d the innermost nodes around the
// first difference that came from a text. Spelled says that they are in a statement
// that was left as written, where 1.5 is not 1.50.
func (n normalizer) find(d *Difference, a, b ast.Node, spelled bool) bool {
	spelled = spelled || is[*ast.Statement](a) && (n.asWritten[a] || n.asWritten[b])
	differ := reflect.TypeOf(a) != reflect.TypeOf(b) || ownFields(a) != ownFields(b) ||
		spelled && projected.Spelling(a) != projected.Spelling(b)
	if !differ {
		as, bs := slices.Collect(ast.Children(a)), slices.Collect(ast.Children(b))
		for i := 0; i < len(as) && !differ; i++ {
			differ = n.find(d, as[i], bs[i], spelled)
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
