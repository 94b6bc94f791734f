package resolve

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/effect"
	"github.com/cypherkit/cypherkit/source"
)

// confine returns the query of a @cypher, held to what the options allow.
//
// A query gets its nodes and relationships from patterns, procedures and plug-in
// functions. So it refuses the last two, and has every pattern name only listed
// labels and types. One that names none is given them all, which is sound whether
// or not its variable is already bound.
func confine(query ast.Query, options *resolved.Options) (ast.Query, error) {
	for n := range ast.Preorder(query) {
		if err := cmp.Or(checkReads(n, options), checkPattern(n, options)); err != nil {
			return nil, err
		}
	}
	if options.Labels == nil && options.Types == nil {
		return query, nil
	}
	return ast.Rewrite(query, nil, func(c *ast.Cursor) {
		switch n := c.Node().(type) {
		case *ast.NodePattern:
			narrowed := *n
			narrowed.Labels = cmp.Or(n.Labels, lower.AnyOf(options.Labels))
			c.Replace(&narrowed)
		case *ast.RelationshipPattern:
			narrowed := *n
			narrowed.Types, narrowed.Short = cmp.Or(n.Types, lower.AnyOf(options.Types)), false
			c.Replace(&narrowed)
		case *ast.LabelAnd: // :A:B may not share a clause with the A|B added here
			c.Replace(&ast.LabelAnd{Operands: n.Operands})
		}
	})
}

// checkReads lists the clauses that are allowed, so that a new one is refused. So is any
// other node that is not known to read.
func checkReads(n ast.Node, options *resolved.Options) error {
	switch n := n.(type) {
	case *ast.Match, *ast.Unwind, *ast.With, *ast.Return, *ast.Paging, *ast.Filter, *ast.Let, *ast.SubqueryCall:
	case *ast.ProcedureCall:
		if options.Restricted() {
			return source.Errorf(n.Span(), "a procedure could get around ReadOnly, Labels and Types, so none is allowed")
		}
	case *ast.Call:
		if options.Restricted() && builtin.Lookup(n.Namespace, n.Name) == nil {
			return source.Errorf(n.Span(), "a function that is not built in could get around ReadOnly, Labels and Types, so none is allowed")
		}
	case ast.Clause, *ast.InTransactions, *ast.Define:
		return source.Errorf(n.Span(), "it may only read the graph, and %s is not allowed", firstWord(n))
	default:
		if effect.Of(n) != effect.None {
			return source.Errorf(n.Span(), "it may only read the graph, and this may write")
		}
	}
	return nil
}

func firstWord(n ast.Node) string {
	for word := range strings.FieldsFuncSeq(strings.ToUpper(n.Span().Text()), func(r rune) bool { return r < 'A' || r > 'Z' }) {
		return word
	}
	return "this clause"
}

func checkPattern(n ast.Node, options *resolved.Options) error {
	switch n := n.(type) {
	case *ast.NodePattern:
		return checkNames(n, n.Labels, options.Labels, "Labels")
	case *ast.RelationshipPattern:
		if options.Labels != nil && (n.Length != nil || n.Repeat != nil) {
			return source.Errorf(n.Span(), "a path of any length passes through nodes of any label (Labels); write ((a)-->(b)){1,3}")
		}
		return checkNames(n, n.Types, options.Types, "Types")
	}
	return nil
}

func checkNames(pattern ast.Node, names ast.LabelExpr, allowed []string, option string) error {
	if allowed == nil {
		return nil
	}
	if len(allowed) == 0 {
		return source.Errorf(pattern.Span(), "no such pattern is allowed (%s)", option)
	}
	for n := range ast.Preorder(names) {
		switch n := n.(type) {
		case *ast.LabelAnd, *ast.LabelOr:
		case *ast.Label:
			if !slices.Contains(allowed, n.Name) {
				return source.Errorf(n.Span(), "%q is not allowed (%s)", n.Name, option)
			}
		default:
			return source.Errorf(n.Span(), "only names, & and | are allowed here (%s)", option)
		}
	}
	return nil
}
