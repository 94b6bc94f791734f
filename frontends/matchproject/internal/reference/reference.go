// Package reference prints what the original prints for a read, up to the amount of
// whitespace. Nothing else depends on it.
package reference

import (
	"slices"
	"strconv"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/internal/snippet"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/source"
)

var (
	refCall      = snippet.Clause("CALL { CALL _1 }")
	refCount     = snippet.Clause("RETURN COUNT(*)")
	refAscending = snippet.Clause("WITH x ORDER BY _1 ASC")
)

// A reference lowers one request. A path, in its methods, is the original's name for
// a place in the request, from which it makes variables and parameters.
type reference struct {
	*resolved.Request
	params map[string]any
	taken  map[string]int // parameters and variables in scope
	spent  int            // bytes of paths
	at     *gql.Position  // of the root being lowered
	err    error
}

// Lower returns the one statement of a request.
func Lower(p *resolved.Request) (*frontends.Translation, error) {
	l := &reference{Request: p, params: map[string]any{}, taken: map[string]int{}}
	var clauses []ast.Clause
	for _, r := range p.Roots {
		clauses = append(clauses, l.root(r))
	}
	if l.err != nil {
		return nil, l.err
	}
	if len(p.Roots) > 1 {
		l.warn(p.Roots[1].At, "the reference target returns the cross product of the roots: nothing if one is empty")
	}
	statement := frontends.Statement{Params: map[string]any{"params": l.params}}
	switch len(p.Returned) {
	case 0:
	case 1:
		statement.Name = p.Returned[0].Key
	default:
		statement.Name, statement.Shape = "rows", frontends.Rows
	}
	statement.Tree = &ast.Statement{Query: ast.Clauses(append(clauses, l.result())...)}
	var err error
	if statement.Cypher, err = render.Exact(statement.Tree); err != nil {
		return nil, err
	}
	return &frontends.Translation{Statements: []frontends.Statement{statement}, Warnings: l.Warnings}, nil
}

func (l *reference) refuse(at *gql.Position, feature string) {
	if l.err == nil {
		l.err = l.Source.Errorf(at, "the reference target does not cover %s; use %s or %s", feature, frontends.Neo4j5, frontends.Cypher25)
	}
}

func (l *reference) warn(at *gql.Position, message string) {
	l.Warnings = append(l.Warnings, source.Warningf(l.Source.Span(at), "%s", message))
}

// extend returns a longer path. Paths repeat their prefixes, so they have a limit.
func (l *reference) extend(path, part string) string {
	l.spent += len(path) + len(part)
	if limit := l.Options.Limits.MaxRequestBytes; l.spent/graphql.Expansion > limit {
		l.refuse(l.at, "a request whose generated names are far over the limit of "+strconv.Itoa(limit)+" bytes (MaxRequestBytes)")
		return part
	}
	return path + "_" + part
}

// claim returns the name, with a number if it is taken: there the original would
// join two nodes, or two values, that have nothing to do with each other.
func (l *reference) claim(name string) string {
	free := name
	for l.taken[free] > 0 {
		l.taken[name]++
		free = name + "_" + strconv.Itoa(l.taken[name])
	}
	l.taken[free] = 1
	return free
}

func (l *reference) bind(name string) *ast.Variable { return ast.Var(l.claim(name)) }

func (l *reference) unbind(v *ast.Variable) { delete(l.taken, v.Name) }

func (l *reference) parameter(path string, value any) ast.Expr {
	name := l.claim("$" + path)[1:]
	l.params[name] = value
	return ast.Prop(ast.Param("params"), name)
}

func (l *reference) root(r *resolved.Root) ast.Clause {
	l.at = r.At
	switch {
	case r.Verb != resolved.Match:
		l.refuse(r.At, string(r.Verb))
		return nil
	case r.Subquery != nil:
		l.refuse(r.Subquery.At, "@cypher")
		return nil
	}
	v := l.bind(r.Name)
	defer l.unbind(v)
	match := lower.Match(ast.Path(lower.Node(v, r.Node.Label)), lower.And(l.where(v, r.Node.Where, r.Name, "where_directive")))
	match.Optional = r.Optional
	clauses := []ast.Clause{match}
	if len(r.Page.Order) > 0 {
		clauses = append(clauses, refSorted(v, r.Page.Order))
	}
	last := lower.Return(v, nil)
	if p := r.Node.Project; p != nil {
		projected := &ast.MapProjection{Variable: v}
		for _, entry := range padded(l.entries(v, p, r.Name)) {
			projected.Items = append(projected.Items, entry)
		}
		last = lower.Return(projected, v)
	}
	last.Skip, last.Limit = integer(r.Page.Skip), integer(r.Page.Limit)
	return refCall.Fill(snippet.List(append(clauses, last)))
}

func refSorted(v *ast.Variable, order []resolved.SortKey) ast.Clause {
	sorted := lower.Keep(v)
	for _, key := range order {
		if value := ast.Prop(v, key.Property); key.Descending {
			sorted.OrderBy = append(sorted.OrderBy, &ast.SortKey{Value: value, Descending: true})
		} else {
			sorted.OrderBy = append(sorted.OrderBy, refAscending.Fill(value).(*ast.With).OrderBy...)
		}
	}
	return sorted
}

func (l *reference) result() ast.Clause {
	if len(l.Returned) == 0 {
		return refCount.Fill()
	}
	last := &ast.Return{}
	for _, r := range l.Returned {
		item := &ast.Item{Value: ast.Var(r.Name)}
		if r.Key != r.Name {
			item.Alias = ast.Var(r.Key)
		}
		last.Items = append(last.Items, item)
	}
	return last
}

func pattern(h resolved.Hop, from, relationship *ast.Variable, to *ast.NodePattern) *ast.Pattern {
	return lower.Step(from, lower.Relationship(relationship, h.TypeName, h.Direction), to)
}

func integer(n *int64) ast.Expr {
	if n == nil {
		return nil
	}
	return &ast.Integer{Value: *n}
}

// padded puts a space inside the braces around the entries.
func padded(entries []*ast.MapEntry) []*ast.MapEntry {
	entries = slices.Clone(entries)
	switch last := len(entries) - 1; last {
	case -1:
	case 0:
		entries[0] = ast.Spaced(" ", entries[0], " ")
	default:
		entries[0], entries[last] = ast.Spaced(" ", entries[0], ""), ast.Spaced("", entries[last], " ")
	}
	return entries
}
