package main

import (
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2"
	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/formatter"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/source"
)

var fence = regexp.MustCompile("(?s)```(schema|graphql|params)\n(.*?)```")

// readSuite returns the schema and the requests of a filter suite.
func readSuite(path string) (schema string, requests []frontends.Request, err error) {
	text, err := os.ReadFile(path)
	for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
		switch block[1] {
		case "schema":
			schema = block[2]
		case "graphql":
			requests = append(requests, frontends.Request{Text: block[2]})
		case "params":
			if requests[len(requests)-1].Variables, err = frontends.DecodeVariables(path, []byte(block[2]), frontends.Limits{}); err != nil {
				return "", nil, err
			}
		}
	}
	return schema, requests, err
}

func filterComparisons(path string) ([]comparison, error) {
	types, requests, err := readSuite(path)
	if err != nil {
		return nil, err
	}
	schema, dialect, err := newDialect(types)
	if err != nil {
		return nil, err
	}
	whole, err := gqlparser.LoadSchema(&gql.Source{Input: schema.String()})
	if err != nil {
		return nil, err
	}
	const original = "neo4j-graphql-js 2.19.2"
	fresh := comparison{work: "Filter request to Cypher, from text", peer: peer{original, node, "translate"}, inputs: []string{types}, goal: 8}
	again := comparison{work: "The same, prepared, with new variables", peer: peer{original, node, "prepared"}, inputs: []string{types}, goal: 40}
	for _, request := range requests {
		lifted, err := liftFilters(whole, request)
		if err != nil {
			return nil, err
		}
		prepared, err := dialect.Prepare(lifted)
		if err != nil {
			return nil, err
		}
		if err := fresh.add(request, func() error { _, err := dialect.Translate(request); return err }); err != nil {
			return nil, err
		}
		if err := again.add(lifted, func() error { _, err := prepared.Translate(lifted.Variables); return err }); err != nil {
			return nil, err
		}
	}
	return []comparison{fresh, again}, nil
}

func newDialect(types string) (*graphqlfilter.Schema, *graphqlfilter.Dialect, error) {
	schema, err := graphqlfilter.LoadSchema(source.NewFile("schema", types))
	if err != nil {
		return nil, nil, err
	}
	dialect, err := graphqlfilter.New(schema, graphqlfilter.Options{})
	return schema, dialect, err
}

func (c *comparison) add(request frontends.Request, ours func() error) error {
	variables, err := json.Marshal(request.Variables)
	c.inputs, c.ours = append(c.inputs, request.Text, string(variables)), append(c.ours, ours)
	return err
}

// liftFilters moves each filter of a request into a variable, so that a prepared request
// has all of that work left to do.
func liftFilters(schema *gql.Schema, request frontends.Request) (frontends.Request, error) {
	document, errs := gqlparser.LoadQueryWithRules(schema, request.Text, nil)
	if len(errs) > 0 {
		return request, errs
	}
	operation, variables := document.Operations[0], map[string]any{}
	var definitions gql.VariableDefinitionList
	for queue := operation.SelectionSet; len(queue) > 0; queue = queue[1:] {
		field, ok := queue[0].(*gql.Field)
		if !ok {
			continue
		}
		queue = append(slices.Clip(queue), field.SelectionSet...)
		if filter := field.Arguments.ForName("filter"); filter != nil {
			value, err := filter.Value.Value(request.Variables)
			if err != nil {
				return request, err
			}
			name := fmt.Sprint("filter", len(variables))
			variables[name] = value
			definitions = append(definitions, &gql.VariableDefinition{Variable: name, Type: filter.Value.ExpectedType})
			filter.Value = &gql.Value{Kind: gql.Variable, Raw: name}
		}
	}
	operation.VariableDefinitions = definitions
	var text strings.Builder
	formatter.NewFormatter(&text).FormatQueryDocument(document)
	return frontends.Request{Text: text.String(), Variables: variables}, nil
}
