package target

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

func noEquivalent(c *converter, n ast.Node) {
	if form := onlyIn25(n, c.here()); form != "" {
		c.refuse(n, "%s needs Cypher 25", form)
	}
}

// onlyIn25 names the form that n is, if Neo4j 5 has no way to say it.
func onlyIn25(n ast.Node, at place) string {
	when := func(condition bool, form string) string {
		if condition {
			return form
		}
		return ""
	}
	switch n := n.(type) {
	case *ast.Conditional:
		return "a query with WHEN"
	case *ast.Search:
		return "SEARCH"
	case *ast.DisjointBy:
		return "DISJOINT BY"
	case *ast.Vector, *ast.VectorMeasure, *ast.VectorType:
		return "a vector"
	case *ast.OnError:
		return when(n.Retry, "ON ERROR RETRY")
	case *ast.Reduce:
		return when(n.Predicate != nil, "allReduce()")
	case *ast.NamedType:
		return when(n.Name == ast.UUIDType, "the type UUID")
	case *ast.Selector:
		return when(is[*ast.Parameter](n.Count), "a parameter as the number of paths")
	case *ast.DynamicLabel:
		return when(is[*ast.HasLabels](at.labelled), "a dynamic label outside a pattern")
	case *ast.PathGroup:
		return when(is[*ast.Create](at.owner) && n.Repeat == nil, "a path in parentheses after CREATE")
	case *ast.CreateIndex:
		severalLabels := hasPart(n.Pattern, func(e ast.Node) bool {
			return slices.ContainsFunc(slices.Collect(ast.Children(e)), is[*ast.LabelOr])
		})
		return when(n.Kind == ast.VectorIndex && (n.With != nil || severalLabels), "a vector index on several labels or properties")
	}
	return ""
}
