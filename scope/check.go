package scope

import (
	"cmp"
	"slices"
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/source"
)

// Options are the settings of a check. The zero value is the default.
type Options struct {
	// Cypher25 lets an aggregate in ORDER BY read variables that its projection
	// dropped, which openCypher and Cypher 5 refuse. A statement that starts with
	// CYPHER 25 may do so anyway.
	Cypher25 bool
}

// Check is [Options.Check] with the default options.
func Check(n ast.Node) source.Errors { return Options{}.Check(n) }

// Check returns the errors and warnings of a script, a statement or a query, in the
// order of their text. Any other node is checked as a part of a query in which
// nothing is bound yet. Use [source.Errors.Err] to ask whether any is an error.
func (o Options) Check(n ast.Node) source.Errors {
	findings := resolve(n, task{options: o})
	slices.SortStableFunc(findings, func(a, b *source.Error) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return findings
}

// resolvers keeps the stacks between calls, since a builder checks every query.
var resolvers = sync.Pool{New: func() any { return new(resolver) }}

func resolve(n ast.Node, t task) source.Errors {
	r := resolvers.Get().(*resolver)
	r.task = t
	r.root(n)
	findings := r.findings
	*r = resolver{stack: stack{vars: r.vars[:0]}, columns: r.columns[:0], loose: r.loose[:0]}
	resolvers.Put(r)
	return findings
}

// A task says what a walk is to record, besides its findings.
type task struct {
	options Options
	info    *Info                     // if nil, no symbols are made
	types   map[ast.Expr]builtin.Type // may be nil
}

// A resolver walks a tree once, in the order in which its clauses run.
type resolver struct {
	task
	stack
	frame
	place

	cypher25     bool            // the statement is known to be Cypher 25
	defined      map[string]bool // the functions of DEFINE
	columns      []variable      // of the projections being read
	loose        []looseRead     // in their items
	seen         aggregation     // in the item being read
	groups       int             // the number of quantified patterns so far
	callReturned bool            // the latest CALL { } added columns

	findings source.Errors
}

func (r *resolver) root(n ast.Node) {
	if missing(n) {
		return
	}
	switch n := n.(type) {
	case *ast.Script:
		for _, item := range n.Items {
			if s, ok := item.(*ast.Statement); ok && s != nil {
				r.statement(s.Prefixes, s.Query)
			}
		}
	case *ast.Statement:
		r.statement(n.Prefixes, n.Query)
	case ast.Query:
		r.statement(nil, n)
	case ast.Clause:
		r.clause(n)
	case ast.Expr:
		r.aggregates = allowed
		r.expr(n)
	case *ast.Pattern:
		r.patterns(matching, n)
	}
}

func (r *resolver) errorf(at ast.Node, format string, args ...any) {
	r.findings = append(r.findings, source.Errorf(at.Span(), format, args...))
}

func (r *resolver) warnf(at ast.Node, format string, args ...any) {
	r.findings = append(r.findings, source.Warningf(at.Span(), format, args...))
}

// unknown reports a type of node that this package has no rule for. It may read or bind
// any variable, so none in scope is unread, or free to be renamed.
func (r *resolver) unknown(n ast.Node) {
	r.errorf(n, "a %T cannot be checked: its scope rules are not known", n)
	r.expose(returned)
	r.open = true
}

// missing reports whether n is nil, or holds a nil pointer. A tree built in Go may
// lack a part that it needs; saying so is the renderer's job.
func missing(n ast.Node) bool { return ast.LayoutOf(n) == nil }

// present returns the nodes that are not missing.
func present[N ast.Node](nodes []N) []N {
	for _, n := range nodes {
		if missing(n) {
			return slices.DeleteFunc(slices.Clone(nodes), func(n N) bool { return missing(n) })
		}
	}
	return nodes
}
