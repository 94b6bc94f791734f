package cypher

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/scope"
)

// bindingOf returns the variable that n binds, and the expression whose value or whose
// elements it takes.
func bindingOf(n ast.Node) (*ast.Variable, ast.Node) {
	switch n := n.(type) {
	case *ast.Unwind:
		return n.Variable, n.List
	case *ast.Foreach:
		return n.Variable, n.List
	case *ast.ListComprehension:
		return n.Variable, n.List
	case *ast.Quantifier:
		return n.Variable, n.List
	case *ast.Binding:
		return n.Variable, n.Value
	}
	return nil, nil
}

func (a *audit) noteSource(name *ast.Variable, source ast.Node) {
	if name != nil {
		a.sources[a.info.SymbolOf(name)] = source
	}
}

// A trace follows a computed variable back to the patterns that its values come from, to
// learn whether they have the labels of a Go value that stands for it.
type trace struct {
	*audit
	claim *detail
	seen  map[*scope.Symbol]bool
	// fits says that some source has the labels, or may have; strays, that a path has an
	// element with other labels.
	fits, strays, found bool
}

// mayBeOther reports whether the query shows that v need not have the labels of claim, as
// it does for an :Article among the nodes of (:User)-->(:Article).
func (a *audit) mayBeOther(v *variable, claim *detail) bool {
	t := &trace{audit: a, claim: claim, seen: map[*scope.Symbol]bool{}}
	t.symbol(v.symbol)
	return t.strays || t.found && !t.fits
}

func (t *trace) symbol(s *scope.Symbol) {
	if t.seen[s] {
		return
	}
	t.seen[s] = true
	switch v, source := t.variables[s], t.sources[s]; {
	case v != nil && v.origin == builtPattern:
		if v.bound.relationship == t.claim.relationship {
			t.source(slices.Concat(v.bound.labels, t.factsOf(v).labels))
		}
	case source == nil:
		t.fits = true
	default:
		if path, ok := source.(*ast.Pattern); ok {
			t.path(path)
		} else {
			ast.Walk(source, t.expr)
		}
	}
}

func (t *trace) source(labels []string) (fits bool) {
	fits = facts{labels: labels, relationship: t.claim.relationship}.imply(t.claim.names)
	t.found, t.fits = true, t.fits || fits
	return fits
}

func (t *trace) expr(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Variable:
		t.symbol(t.info.SymbolOf(n))
	case *ast.Call:
		t.fits = t.fits || builtin.Lookup(n.Namespace, n.Name) == nil
	}
	return true
}

func (t *trace) path(p *ast.Pattern) {
	for n := range ast.Preorder(p) {
		var name *ast.Variable
		var labels []string
		switch n := n.(type) {
		case *ast.NodePattern:
			name, labels = n.Variable, allOf(n.Labels)
		case *ast.RelationshipPattern:
			name, labels = n.Variable, oneOf(n.Types)
		default:
			continue
		}
		if _, relationship := n.(*ast.RelationshipPattern); relationship != t.claim.relationship {
			continue
		}
		if name != nil && t.variables[t.info.SymbolOf(name)] != nil {
			labels = slices.Concat(labels, t.factsOf(t.variables[t.info.SymbolOf(name)]).labels)
		}
		t.strays = !t.source(labels) && len(labels) > 0 || t.strays
	}
}
