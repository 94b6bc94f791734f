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

// Settings are what a dialect resolves each of its requests by.
type Settings struct {
	Schema *schema.Schema
	Limits frontends.Limits
	First  Cap
	// Served says that the rows will be made a GraphQL response.
	Served bool
	// Resolved holds the fields that have a resolver, and those of interfaces whose members do.
	Resolved map[*schema.Field]bool
	// Untrusted holds the @cypher mutations that would get around the guard.
	Untrusted map[*schema.Field]bool
}

// A Cap bounds every first, unless Most is zero. Option is what a refusal calls it.
type Cap struct {
	Most   int64
	Option string
}

// A Request is a valid operation. It does not change, so goroutines may share one.
type Request struct {
	input.Binder
	// Root is the type of the operation: the schema's Query or its Mutation.
	Root      *schema.Type
	settings  *Settings
	schema    *schema.Schema
	document  *graphql.Document
	variables map[string]int // by name, the index in Declared
}

// Read parses a request and applies GraphQL's validation rules to all of its text.
func Read(settings *Settings, request frontends.Request) (*Request, error) {
	document, err := graphql.Parse(request, settings.Limits)
	if err != nil {
		return nil, err
	}
	r := &Request{
		Binder:   input.Binder{Source: document.Source, Limits: settings.Limits, MaxFirst: settings.First.Most},
		settings: settings, schema: settings.Schema, document: document,
	}
	switch r.Root = r.rootOf(document.Operation); {
	case document.Operation.Operation == gql.Subscription:
		return nil, document.Errorf(document.Operation.Position, "subscriptions are not supported")
	case r.Root == nil:
		return nil, document.Errorf(document.Operation.Position, "mutations are not supported; the filter dialect only reads until they are turned on")
	case len(document.Warnings) > 0:
		unused := document.Warnings[0]
		return nil, source.Errorf(unused.Span, "%s", unused.Message)
	}
	v := validator{Request: r}
	v.literals = input.Literals{Source: document.Source, Variable: v.useVariable}
	for _, operation := range document.Tree.Operations {
		if r.rootOf(operation) == nil {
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

func (r *Request) rootOf(operation *gql.OperationDefinition) *schema.Type {
	switch operation.Operation {
	case gql.Query:
		return r.schema.Query
	case gql.Mutation:
		return r.schema.Mutation
	}
	return nil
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
