package main

import (
	"errors"

	"github.com/cypherkit/cypherkit/conformance"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl/graphqlschema"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/matchproject"
	"github.com/cypherkit/cypherkit/frontends/search"
	"github.com/cypherkit/cypherkit/frontends/shell"
	"github.com/cypherkit/cypherkit/source"
)

const (
	filterDialect = "graphqlfilter"
	matchDialect  = "matchproject"
	searchDialect = "search"
	cypherDialect = "cypher"
)

type schemaLoader func(...*source.File) (*graphqlfilter.Schema, error)

// dialects returns those that the command carries. Its user is the author of the
// request, who may therefore put Cypher in it.
func dialects(limits frontends.Limits, maxCypherBytes size, load schemaLoader) map[string]conformance.Factory {
	return map[string]conformance.Factory{
		filterDialect: func(files ...*source.File) (frontends.Dialect, error) {
			if len(files) == 0 {
				return nil, errors.New("the dialect graphqlfilter needs a schema: give --schema, or in a case file a schema block")
			}
			schema, err := load(files...)
			if err != nil {
				return nil, err
			}
			return graphqlfilter.New(schema, graphqlfilter.Options{Limits: limits})
		},
		searchDialect: func(files ...*source.File) (frontends.Dialect, error) {
			options := search.Options{Limits: limits}
			if len(files) > 0 {
				schema, err := load(files...)
				if err != nil {
					return nil, err
				}
				options.AllowList = graphqlschema.AllowList(schema)
			}
			return search.New(options)
		},
		matchDialect:  conformance.Fixed(matchproject.New(matchproject.Options{AllowCypher: true, Limits: limits})),
		cypherDialect: conformance.Fixed(shell.New(shell.Options{MaxBytes: int(maxCypherBytes), MaxDepth: limits.MaxDepth})),
	}
}
