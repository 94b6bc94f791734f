package schema

import (
	"slices"
	"strconv"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/internal/effect"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/source"
	"github.com/cypherkit/cypherkit/target"
)

const (
	// This is the variable for the node or relationship that a field belongs to.
	This = "this"
	// ApplicationParameter is the one parameter of a statement that is not an argument.
	ApplicationParameter = "cypherParams"
)

// A Statement is the query of a @cypher field.
type Statement struct {
	// Query starts with a WITH of the arguments that it reads as variables.
	Query ast.Query
	// Variables and Parameters are the arguments that it reads in each way.
	Variables, Parameters []string
	// Paging holds "first" or "offset" if it reads them and the field does not declare them.
	Paging []string
	// Writes says that it is that of a mutation.
	Writes bool

	text     string
	branches []*ast.SingleQuery // the operands of a UNION, or else the one query
	all      bool               // UNION ALL
}

// Reads reports whether the statement reads that argument.
func (s *Statement) Reads(argument string) bool {
	return slices.Contains(s.Variables, argument) || slices.Contains(s.Parameters, argument)
}

// Pages reports whether the statement cuts its own rows by a generated argument.
func (s *Statement) Pages(argument string) bool { return slices.Contains(s.Paging, argument) }

// with returns the statement with a WITH of those items before each branch.
func (s *Statement) with(items []*ast.Item) ast.Query {
	queries := make([]ast.Query, len(s.branches))
	for i, branch := range s.branches {
		if queries[i] = branch; len(items) > 0 {
			with := &ast.With{Projection: ast.Projection{Items: items}}
			queries[i] = ast.Clauses(append([]ast.Clause{with}, branch.Clauses...)...)
		}
	}
	if len(queries) == 1 {
		return queries[0]
	}
	return &ast.Union{All: s.all, Queries: queries}
}

func (l *loader) readStatement(host *Type, field *gql.FieldDefinition, directive *gql.Directive) (_ *Statement, fault *source.Error) {
	s := &Statement{text: text(directive, "statement"), Writes: host == l.Mutation}
	if strings.TrimSpace(s.text) == "" {
		return s, l.faultf(directive.Position, `@cypher needs a statement, as in @cypher(statement: "RETURN 1")`)
	}
	var arguments []string
	for _, argument := range field.Arguments {
		arguments = append(arguments, argument.Name)
		if nested := l.nestedStatement(argument.Type.Name(), map[string]bool{}); nested != nil {
			return s, l.faultf(argument.Position, "%s.%s takes an input with @cypher on its field %q; the original's experimental nested mutations are not supported",
				host.Name, field.Name, nested.Name)
		}
	}
	if err := s.read(arguments, host.Kind != Root); err != nil {
		literal := l.span(directive.Arguments.ForName("statement").Value.Position)
		first := source.All(err)[0]
		return s, l.warn(source.Warningf(graphql.Within(literal, s.text, first.Span), "in the @cypher statement of %s.%s: %s", host.Name, field.Name, first.Message))
	}
	return s, nil
}

// nestedStatement returns a field with @cypher in an input type or in those of its fields, or nil.
func (l *loader) nestedStatement(input string, seen map[string]bool) *gql.FieldDefinition {
	d := l.definitions[input]
	if d == nil || d.Kind != gql.InputObject || seen[input] {
		return nil
	}
	seen[input] = true
	for _, f := range d.Fields {
		if f.Directives.ForName("cypher") != nil {
			return f
		}
		if nested := l.nestedStatement(f.Type.Name(), seen); nested != nil {
			return nested
		}
	}
	return nil
}

func (s *Statement) read(arguments []string, hasThis bool) error {
	tree, err := parse.Statement(s.text)
	if err != nil {
		return err
	}
	if len(tree.Prefixes) > 0 {
		return source.Errorf(tree.Prefixes[0].Span(), "it runs as a subquery, so it cannot start with %s", tree.Prefixes[0].Kind)
	}
	if s.Writes {
		endInReturn(tree.Query)
	}
	query, err := s.readParameters(tree.Query, arguments, hasThis)
	if err == nil {
		query, err = target.Convert(query, target.Options{})
	}
	if err == nil {
		err = s.readBranches(query)
	}
	if err == nil {
		err = s.readVariables(arguments, hasThis)
	}
	if err != nil {
		return err
	}
	var items []*ast.Item
	for _, name := range s.Variables {
		items = append(items, &ast.Item{Value: ast.Param(name), Alias: ast.Var(name)})
	}
	if hasThis && len(items) > 0 {
		items = append(items, &ast.Item{Value: ast.Var(This)})
	}
	s.Query = ast.Bare(s.with(items))
	return nil
}

// endInReturn gives the value null to a mutation that only writes.
func endInReturn(query ast.Query) {
	single, ok := query.(*ast.SingleQuery)
	if !ok {
		return
	}
	switch last := single.Clauses[len(single.Clauses)-1].(type) {
	case *ast.Return:
		return
	case *ast.ProcedureCall:
		if last.Yield != nil {
			return
		}
	case *ast.Finish:
		single.Clauses = single.Clauses[:len(single.Clauses)-1]
	case *ast.SubqueryCall:
	default:
		if effect.Of(last) != effect.Data {
			return
		}
	}
	single.Clauses = append(single.Clauses, lower.Return(&ast.Null{}, nil))
}

// readParameters also turns $this into the variable, and refuses writes outside a mutation.
func (s *Statement) readParameters(query ast.Query, arguments []string, hasThis bool) (ast.Query, error) {
	var faults source.Errors
	query, err := ast.Rewrite(query, func(c *ast.Cursor) bool {
		if _, batched := c.Node().(*ast.InTransactions); batched {
			faults = append(faults, source.Errorf(c.Node().Span(), "a request is one transaction, so it cannot run IN TRANSACTIONS"))
		} else if writes(c.Node()) && (!s.Writes || effect.Of(c.Node()) != effect.Data) {
			faults = append(faults, source.Errorf(c.Node().Span(), "it writes, which only a field of Mutation may, and only to data"))
		}
		if n, ok := c.Node().(*ast.Parameter); ok {
			switch {
			case slices.Contains(arguments, n.Name):
				s.Parameters = append(s.Parameters, n.Name)
			case n.Name == This && hasThis:
				c.Replace(ast.Var(This))
			case n.Name == firstArgument, n.Name == offsetArgument:
				s.Paging = append(s.Paging, n.Name)
			case n.Name != ApplicationParameter:
				faults = append(faults, source.Errorf(n.Span(), "$%s is neither an argument of the field nor $%s%s",
					n.Name, ApplicationParameter, suggest.Hint(n.Name, arguments)))
			}
		}
		return true
	}, nil)
	if len(faults) > 0 {
		return nil, faults
	}
	return query, err
}

// writes is true of any node that is not known to read. A procedure is left to the author
// of the schema, who knows what it does.
func writes(n ast.Node) bool {
	_, isProcedure := n.(*ast.ProcedureCall)
	return !isProcedure && effect.Of(n) != effect.None
}

func (s *Statement) readBranches(query ast.Query) error {
	queries := []ast.Query{query}
	if union, ok := query.(*ast.Union); ok {
		queries, s.all = union.Queries, union.All
	}
	for _, q := range queries {
		branch, ok := q.(*ast.SingleQuery)
		if !ok {
			return source.Errorf(q.Span(), "it must be one query, or a UNION of them")
		}
		last := branch.Clauses[len(branch.Clauses)-1]
		result, ok := last.(*ast.Return)
		if !ok || result.Star {
			return source.Errorf(last.Span(), "it must end in a RETURN that names the value")
		}
		for i, item := range result.Items {
			s.nameColumn(item, i)
		}
		s.branches = append(s.branches, branch)
	}
	return nil
}

// nameColumn gives an alias to an item that needs one in a subquery.
func (s *Statement) nameColumn(item *ast.Item, index int) {
	if _, named := item.Value.(*ast.Variable); !named && item.Alias == nil {
		name := "value" + strings.TrimPrefix(strconv.Itoa(index), "0")
		for strings.Contains(s.text, name) {
			name += "_"
		}
		item.Alias = ast.Var(name)
	}
}

// readVariables finds the arguments that are read as variables, which the original
// allows: those without which the statement has a fault.
func (s *Statement) readVariables(arguments []string, hasThis bool) error {
	check := func(variables []string) source.Errors {
		var items []*ast.Item
		if hasThis {
			variables = append(slices.Clip(variables), This)
		}
		for _, name := range variables {
			items = append(items, &ast.Item{Value: ast.Param(name), Alias: ast.Var(name)})
		}
		return slices.DeleteFunc(scope.Check(s.with(items)), func(e *source.Error) bool { return e.Warning })
	}
	faults := check(nil)
	for _, name := range arguments {
		if len(faults) == 0 {
			break
		}
		if fewer := check(append(slices.Clip(s.Variables), name)); len(fewer) < len(faults) {
			s.Variables, faults = append(s.Variables, name), fewer
		}
	}
	return faults.Err()
}
