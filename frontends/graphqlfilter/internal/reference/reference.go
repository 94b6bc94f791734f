// Package reference lowers a plan to the text that neo4j-graphql-js prints, byte for
// byte. Nothing else in the dialect depends on it.
//
// The original sends a whole filter as one parameter, and walks it in Cypher. Its odd
// spacing is spelled in snippets. Where its output is wrong, this package prints the
// right thing in the same style, unless a suite pins the wrong one: then it warns.
package reference

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/source"
)

type lowering struct {
	source   *graphql.Source
	target   frontends.Target
	slots    input.Slots
	params   map[string]any
	spare    int // the last number tried for a parameter whose own was taken
	warnings source.Errors
}

// Lower returns the statement for one root selection, and a warning for each bug in it.
func Lower(root *resolved.Selection, slots input.Slots, src *graphql.Source, target frontends.Target) (frontends.Statement, source.Errors, error) {
	l := &lowering{source: src, target: target, slots: slots, params: map[string]any{}}
	if err := l.checkSelection(root); err != nil {
		return frontends.Statement{}, nil, err
	}
	label := root.Field.Target.Name
	node := place{}.bind(lowerFirst(label), root.Field.Target)
	where := l.where(node, root, 0)
	object := l.object(node, quoted(node.name), root.Projections[0], 1)
	tree := &ast.Statement{Query: ast.Clauses(
		lower.Match(ast.Path(&ast.NodePattern{Variable: quoted(node.name), Labels: quotedLabel(label)}), where),
		&ast.Return{Projection: ast.Projection{Items: []*ast.Item{{Value: object, Alias: quoted(node.name)}}}},
	)}
	text, err := render.Exact(tree)
	statement := frontends.Statement{Name: root.Key, Tree: tree, Cypher: text, Params: l.params}
	if !root.Field.List() {
		statement.Shape = frontends.Single
	}
	return statement, l.warnings, err
}

// where returns the condition of a selection's filter, or nil, and adds its parameter.
func (l *lowering) where(at place, s *resolved.Selection, number int) ast.Expr {
	if !hasFilter(s) {
		return nil
	}
	name, filter, value := "filter", s.Filter, l.encode(s.Filter, encoding{})
	if number > 0 {
		name, filter = strconv.Itoa(number)+"_filter", asWritten(filter)
	}
	for l.params[name] != nil && !reflect.DeepEqual(l.params[name], value) {
		l.spare = max(l.spare, number) + 1
		name = strconv.Itoa(l.spare) + "_filter"
	}
	l.params[name] = value
	if len(s.Filter) == 0 {
		return nil
	}
	return l.filter(at, operand{expr: ast.Param(name)}, []resolved.Filter{filter})
}

// asWritten puts keys in the order of the text, which the original follows below the
// root. Those of one variable share a position, and keep the order of their type.
func asWritten(filter resolved.Filter) resolved.Filter {
	filter = slices.Clone(filter)
	for i := range filter {
		c := &filter[i]
		c.Value, c.Filters = entriesAsWritten(c.Value), slices.Clone(c.Filters)
		for j := range c.Filters {
			c.Filters[j] = asWritten(c.Filters[j])
		}
	}
	slices.SortStableFunc(filter, func(a, b resolved.Condition) int { return a.Value.At.Start - b.Value.At.Start })
	return filter
}

func entriesAsWritten(value input.Value) input.Value {
	value.Items, value.Entries = slices.Clone(value.Items), slices.Clone(value.Entries)
	for i := range value.Items {
		value.Items[i] = entriesAsWritten(value.Items[i])
	}
	slices.SortStableFunc(value.Entries, func(a, b input.Entry) int { return a.At.Start - b.At.Start })
	return value
}

func hasFilter(s *resolved.Selection) bool { return s.Arguments.Get("filter").Given() }

func (l *lowering) warnf(at *gql.Position, format string, args ...any) {
	l.warnings = append(l.warnings, source.Warningf(l.source.Span(at), format, args...))
}

func quoted(name string) *ast.Variable { return ast.Backticked(ast.Var(name)) }

func lowerFirst(name string) string { return strings.ToLower(name[:1]) + name[1:] }

// step returns (from)-[over]-(to), with each part as it is given.
func step(from *ast.NodePattern, variable *ast.Variable, relation *ast.Label, direction ast.Direction, to *ast.NodePattern) *ast.Pattern {
	over := &ast.RelationshipPattern{Variable: variable, Direction: direction}
	if relation != nil {
		over.Types = relation
	}
	return ast.Path(from, over, to)
}

func named(name string) *ast.NodePattern { return &ast.NodePattern{Variable: quoted(name)} }
