package resolve

import (
	"maps"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/matchproject/internal/resolved"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/source"
	"github.com/cypherkit/cypherkit/target"
)

// subquery resolves a field or a root that has @cypher.
func (r *resolver) subquery(same []*gql.Field, hasThis bool) *resolved.Subquery {
	f := same[0]
	s := &resolved.Subquery{At: f.Directives.ForName("cypher").Position}
	if !r.options.AllowCypher {
		r.failf(s.At, "@cypher is not allowed (AllowCypher)")
	}
	if r.options.Guard != nil {
		r.failf(s.At, "@cypher is not allowed, as it could get around the guard (Guard)")
	}
	r.directives(f, "cypher")
	r.arguments(f.Name, f.Arguments)
	arguments := argumentsOf(f, "cypher")
	s.Arguments, _ = typed[map[string]any](&r.reader, arguments.ForName("arguments"), "an object")
	text, ok := typed[string](&r.reader, arguments.ForName("statement"), "a string")
	if !ok {
		r.failf(s.At, "@cypher needs a statement")
	}
	if r.cypherBytes += len(text); r.cypherBytes > r.options.Limits.MaxRequestBytes {
		r.failf(s.At, "together, the @cypher statements take more than the limit of %d bytes (MaxRequestBytes)", r.options.Limits.MaxRequestBytes)
	}
	if r.err != nil {
		return s
	}
	if err := r.prepare(s, text, hasThis); err != nil {
		r.failInStatement(arguments.ForName("statement").Value, firstError(err))
	}
	if len(f.SelectionSet) > 0 {
		s.Project = r.projection(same, r.children(same...), true)
	}
	return s
}

// failInStatement points into a block string, which shows the statement as it is. Any
// other string may hide it behind escapes or a variable, so the message says where.
func (r *resolver) failInStatement(statement *gql.Value, fault *source.Error) {
	whole := r.document.Span(statement.Position)
	if at := graphql.Within(whole, statement.Raw, fault.Span); statement.Kind == gql.BlockValue && at != whole && r.err == nil {
		r.err = source.Errorf(at, "in the @cypher statement: %s", fault.Message)
	}
	r.failf(statement.Position, "in the @cypher statement: %v", fault)
}

func firstError(err error) *source.Error {
	all := source.All(err)
	return all[max(slices.IndexFunc(all, func(e *source.Error) bool { return !e.Warning }), 0)]
}

// prepare parses a statement, and makes it fit to stand in a CALL on the target.
func (r *resolver) prepare(s *resolved.Subquery, text string, hasThis bool) error {
	limits := r.options.Limits
	statement, err := parse.Options{MaxBytes: limits.MaxRequestBytes, MaxDepth: limits.MaxDepth}.Statement(text)
	if err != nil {
		return err
	}
	if len(statement.Prefixes) > 0 {
		return source.Errorf(statement.Prefixes[0].Span(), "a subquery takes no %s", statement.Prefixes[0].Kind)
	}
	if s.Query, err = confine(statement.Query, r.options); err != nil {
		return err
	}
	if err := r.bindParameters(s, hasThis); err != nil {
		return err
	}
	if err := nameColumn(s); err != nil {
		return err
	}
	s.ReadsThis = hasThis && slices.Contains(variablesOf(s.Query), resolved.This)
	return fit(s, r.request.Target)
}

// bindParameters checks the parameters against the arguments. $this is how the
// original spelt this, too.
func (r *resolver) bindParameters(s *resolved.Subquery, hasThis bool) (err error) {
	var missing error
	used := map[string]bool{}
	s.Query, err = ast.Rewrite(s.Query, nil, func(c *ast.Cursor) {
		parameter, ok := c.Node().(*ast.Parameter)
		if !ok {
			return
		}
		used[parameter.Name] = true
		switch _, given := s.Arguments[parameter.Name]; {
		case given || missing != nil:
		case parameter.Name == resolved.This && hasThis:
			c.Replace(ast.Var(resolved.This))
		default:
			missing = source.Errorf(parameter.Span(), "$%s is not among the arguments%s",
				parameter.Name, suggest.Hint(parameter.Name, slices.Collect(maps.Keys(s.Arguments))))
		}
	})
	if missing != nil {
		return missing
	}
	for _, name := range slices.Sorted(maps.Keys(s.Arguments)) {
		if !used[name] {
			r.warnf(s.At, "the statement does not read the argument $%s", name)
		}
	}
	return err
}

// nameColumn gives the only column of the query a name that a CALL can return.
func nameColumn(s *resolved.Subquery) error {
	items, err := resultItems(s.Query)
	if err != nil {
		return err
	}
	var names lower.Names
	for _, name := range variablesOf(s.Query) {
		names.Reserve(name)
	}
	s.Column = names.Variable("value").Name
	unnamed := map[ast.Node]bool{}
	for _, item := range items {
		variable, _ := item.Value.(*ast.Variable)
		switch {
		case item.Alias != nil:
			s.Column = item.Alias.Name
		case variable != nil && variable.Name != resolved.This:
			s.Column = variable.Name
		default:
			unnamed[item] = true
		}
	}
	s.Query, err = ast.Rewrite(s.Query, func(c *ast.Cursor) bool {
		if item, ok := c.Node().(*ast.Item); ok && unnamed[item] {
			c.Replace(&ast.Item{Value: item.Value, Alias: ast.Var(s.Column)})
		}
		return true
	}, nil)
	return err
}

// resultItems returns the only item of each RETURN that ends the query.
func resultItems(query ast.Query) ([]*ast.Item, error) {
	var parts []ast.Query
	switch q := query.(type) {
	case *ast.SingleQuery:
		last := q.Clauses[len(q.Clauses)-1]
		if result, ok := last.(*ast.Return); ok && !result.Star && len(result.Items) == 1 {
			return result.Items, nil
		}
		return nil, source.Errorf(last.Span(), "it must end with a RETURN of one value; put several in a map")
	case *ast.Union:
		parts = q.Queries
	case *ast.Next:
		parts = q.Queries[len(q.Queries)-1:]
	case *ast.Block:
		parts = []ast.Query{q.Query}
	case *ast.Conditional:
		for _, branch := range q.Branches {
			parts = append(parts, branch.Then)
		}
		if q.Else != nil {
			parts = append(parts, q.Else)
		}
	}
	var items []*ast.Item
	for _, part := range parts {
		more, err := resultItems(part)
		if err != nil {
			return nil, err
		}
		items = append(items, more...)
	}
	return items, nil
}

// fit checks the query in the CALL that will hold it, and converts old syntax.
func fit(s *resolved.Subquery, to frontends.Target) error {
	server := target.Neo4j5
	if to == frontends.Cypher25 {
		server = target.Cypher25
	}
	// A parameter has no known type, so it can stand for a node or a relationship.
	clauses := []ast.Clause{s.Call(), &ast.Finish{}}
	if s.ReadsThis {
		clauses = slices.Insert(clauses, 0, ast.Clause(lower.Let(ast.Var(resolved.This), ast.Param(resolved.This))))
	}
	whole, err := target.Convert(ast.Clauses(clauses...), target.Options{Server: server})
	if err != nil {
		return err
	}
	for _, clause := range whole.Clauses {
		if call, ok := clause.(*ast.SubqueryCall); ok {
			s.Query = ast.Bare(call.Query)
		}
	}
	return scope.Options{Cypher25: server == target.Cypher25}.Check(whole).Err()
}

func variablesOf(n ast.Node) (names []string) {
	for node := range ast.Preorder(n) {
		if variable, ok := node.(*ast.Variable); ok {
			names = append(names, variable.Name)
		}
	}
	return names
}
