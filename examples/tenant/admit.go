package main

import (
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// pure lists the namespaces of functions that cannot read the graph. Another, such
// as apoc, may run a query of its own.
var pure = []string{
	"", "date", "datetime", "localdatetime", "time", "localtime", "duration", "point", "vector.similarity", "coll",
}

// admit refuses a node through which a query could get past the guard. It lists the
// clauses that are safe, so that one it has not heard of is refused.
func admit(n ast.Node) error {
	switch n := n.(type) {
	case *ast.Match:
		if err := admitChains(n); err != nil {
			return err
		}
	case *ast.Unwind, *ast.With, *ast.Return, *ast.Filter, *ast.Let, *ast.Paging, *ast.Finish, *ast.SubqueryCall:
	case ast.Clause:
		return refuse(n, "this clause: only one that reads through patterns is allowed")
	case *ast.Search, *ast.Define:
		return refuse(n, "SEARCH or DEFINE")
	case *ast.Prefix:
		if n.Kind != ast.Cypher {
			return refuse(n, "a plan, which counts the nodes of all tenants")
		}
	case *ast.Call:
		if !slices.Contains(pure, strings.ToLower(strings.Join(n.Namespace, "."))) || strings.Contains(n.Name, ".") {
			return refuse(n, "this function, which may read the graph")
		}
	case *ast.NodePattern:
		return admitProperties(n.Properties)
	}
	return admitShortestPaths(n)
}

func admitProperties(properties ast.Expr) error {
	switch p := properties.(type) {
	case nil:
	case *ast.Map:
		if slices.ContainsFunc(p.Entries, func(e *ast.MapEntry) bool { return e.Key == key }) {
			return refuse(p, "a node that names its own "+key)
		}
	default:
		return refuse(p, "a node whose properties are a parameter")
	}
	return nil
}

// admitChains refuses -[*]-> beside a shortestPath. The guard would make a group of it, and
// no MATCH may have both a group and the -[*]-> of a shortestPath. It also refuses -[*2..1]->
// after SHORTEST, where a server finds paths that the range rules out.
func admitChains(m *ast.Match) error {
	var chain, shortest ast.Node
	for _, p := range m.Patterns {
		for _, element := range p.Elements {
			switch e := element.(type) {
			case *ast.ShortestPath:
				shortest = e
			case *ast.RelationshipPattern:
				if e.Length == nil {
					continue
				}
				if chain = e; p.Selector != nil && isEmpty(e.Length) {
					return refuse(e, "a range that ends before it starts")
				}
			}
		}
	}
	if chain != nil && shortest != nil {
		return refuse(chain, "this chain beside a shortest path; give it a MATCH of its own")
	}
	return nil
}

// admitShortestPaths lets one stand only in MATCH p = shortestPath(…), where a
// condition can be put on p.
func admitShortestPaths(n ast.Node) error {
	if _, ok := n.(*ast.Pattern); ok {
		return nil // Its parent has looked.
	}
	_, isMatch := n.(*ast.Match)
	for child := range ast.Children(n) {
		if p, ok := child.(*ast.Pattern); ok && (!isMatch || p.Variable == nil) {
			child = p.Elements[0]
		}
		if _, ok := child.(*ast.ShortestPath); ok {
			return refuse(child, "this shortest path; write MATCH p = shortestPath(...)")
		}
	}
	return nil
}

func refuse(n ast.Node, what string) error { return source.Errorf(n.Span(), "cannot guard %s", what) }
