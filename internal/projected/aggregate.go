package projected

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

// Aggregates reports whether e calls one of Cypher's aggregating functions, other than in
// a subquery.
func Aggregates(e ast.Expr) (found bool) {
	ast.Walk(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Subquery:
			return false
		case *ast.CountStar:
			found = true
		case *ast.Call:
			f := builtin.Lookup(n.Namespace, n.Name)
			found = found || f != nil && f.Aggregates
		}
		return !found
	})
	return found
}
