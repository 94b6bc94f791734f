// Package resolve checks a request against a schema, and turns it into a plan.
//
// [Read] does all that needs no variables, so that a prepared request pays for it once.
package resolve

import (
	"maps"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// A Request is a valid query. It does not change, so goroutines may share one.
type Request struct {
	input.Binder
	schema    *schema.Schema
	document  *graphql.Document
	variables map[string]int // by name, the index in Declared
	capOption string
}

// A Cap bounds every first, unless Most is zero. Option is what a refusal calls it.
type Cap struct {
	Most   int64
	Option string
}

// Read parses a request and applies GraphQL's validation rules to all of its text.
func Read(s *schema.Schema, request frontends.Request, limits frontends.Limits, first Cap) (*Request, error) {
	document, err := graphql.Parse(request, limits)
	if err != nil {
		return nil, err
	}
	if kind := document.Operation.Operation; kind != gql.Query {
		return nil, document.Errorf(document.Operation.Position, "%ss are not supported; the filter dialect only reads", kind)
	}
	if len(document.Warnings) > 0 {
		unused := document.Warnings[0]
		return nil, source.Errorf(unused.Span, "%s", unused.Message)
	}
	r := &Request{
		Binder: input.Binder{Source: document.Source, Limits: limits, MaxFirst: first.Most},
		schema: s, document: document, capOption: first.Option,
	}
	v := validator{Request: r}
	v.literals = input.Literals{Source: document.Source, Variable: v.useVariable}
	for _, operation := range document.Tree.Operations {
		if operation.Operation != gql.Query {
			continue
		}
		if err := v.operation(operation); err != nil {
			return nil, err
		}
		if operation == document.Operation {
			r.Declared, r.variables = v.declared, v.index
		}
	}
	return r, nil
}

// Undeclared returns a warning for each variable that is given and not declared.
// GraphQL allows that, but a misspelt one leaves its condition out.
func (r *Request) Undeclared(given map[string]any) source.Errors {
	const most = 10
	var warnings source.Errors
	declared := slices.Collect(maps.Keys(r.variables))
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, ok := r.variables[name]; !ok && len(warnings) < most {
			warnings = append(warnings, source.Warningf(r.Source.Span(r.document.Operation.Position),
				"the variable %.100q has a value, but the operation does not declare it%s", name, suggest.Hint(name, declared)))
		}
	}
	return warnings
}
