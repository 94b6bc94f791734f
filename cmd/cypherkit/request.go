package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/textfile"
	"github.com/cypherkit/cypherkit/source"
)

// requestFlags are shared by translate and run.
type requestFlags struct {
	File string `arg:"" default:"-" help:"The request."`

	Dialect   *string           `enum:"graphqlfilter,matchproject,search,cypher" placeholder:"D" help:"One of ${enum}. By default it is told from the request."`
	Schema    []string          `sep:"none" placeholder:"FILE" help:"A GraphQL schema, for graphqlfilter or search. May be repeated, or a folder."`
	Target    *frontends.Target `enum:"${targets}" placeholder:"T" help:"One of ${enum}. The default is neo4j5, but Cypher is left as it is."`
	Operation string            `placeholder:"NAME" help:"The operation to pick from the request."`
	JSON      bool              `help:"Print JSON, as run always does."`
	strictFlag
	variablesFlags
	MaxBytes size `group:"Limits" placeholder:"SIZE" default:"64MiB" help:"Largest schema or Cypher text (${default})."`
	requestLimits
}

// requestLimits leave a limit at zero, and so to the dialect, unless it is given.
type requestLimits struct {
	MaxRequestBytes size  `group:"Limits" placeholder:"SIZE" help:"Largest request (1MiB)."`
	MaxDepth        count `group:"Limits" placeholder:"N" help:"Deepest nesting (100; in Cypher, 1000)."`
	MaxSelections   count `group:"Limits" placeholder:"N" help:"Most selections, once fragments are expanded (100000)."`
}

func (l requestLimits) limits() frontends.Limits {
	return frontends.Limits{MaxRequestBytes: int(l.MaxRequestBytes), MaxDepth: int(l.MaxDepth), MaxSelections: int(l.MaxSelections)}
}

func (f *requestFlags) target() frontends.Target {
	if f.Target == nil {
		return ""
	}
	return *f.Target
}

// load returns the request and its dialect, and sets Dialect if it was not given.
func (f *requestFlags) load(c *console, mutations bool) (_ frontends.Dialect, request frontends.Request, _ error) {
	limits := f.limits()
	limits.MaxVariablesBytes = int(f.MaxVariablesBytes)
	limit := size(limits.WithDefaults().MaxRequestBytes).limit("--max-request-bytes")
	if f.Dialect != nil && *f.Dialect == cypherDialect {
		limit = f.MaxBytes.limit("--max-bytes")
	}
	file, err := c.read(f.File, limit)
	if err != nil {
		return nil, request, err
	}
	if strings.TrimSpace(file.Text) == "" {
		return nil, request, fmt.Errorf("%s: the request is empty", file.Name)
	}
	schema, schemaErr := c.readSchema(f.Schema, f.MaxBytes)
	variables, variablesErr := f.read(c, f.MaxDepth)
	if err := errors.Join(schemaErr, variablesErr); err != nil {
		return nil, request, err
	}
	if f.Dialect == nil {
		f.Dialect = new(detectDialect(file.Text, len(schema) > 0))
		if *f.Dialect == searchDialect && parsesAsCypher(file.Text) && strings.Contains(file.Text, "(") {
			c.report(source.Errors{source.Warningf(source.Span{}, "%s is taken for a search, and reads as Cypher too; say which with --dialect", file.Name)})
		}
	}
	request = frontends.Request{Name: file.Name, Text: file.Text, Variables: variables, Operation: f.Operation, Target: f.target()}
	// Only a mutation pays for them, or is stopped by a fault in them.
	mutations = mutations && *f.Dialect == filterDialect && hasMutation(request.Text)
	dialect, err := dialects(limits, f.MaxBytes, f.loader(c, mutations))[*f.Dialect](schema...)
	return dialect, request, err
}

// translate prints the warnings.
func (c *console) translate(dialect frontends.Dialect, request frontends.Request) (*frontends.Translation, error) {
	translation, err := dialect.Translate(request)
	if err != nil {
		return nil, err
	}
	c.report(translation.Warnings)
	return translation, nil
}

func (c *console) readSchema(paths []string, maxBytes size) ([]*source.File, error) {
	var files []*source.File
	for _, found := range textfile.Find(paths, ".graphql", ".graphqls", ".gql") {
		if found.Err != nil {
			return nil, found.Err
		}
		file, err := c.read(found.Path, maxBytes.limit("--max-bytes"))
		if err != nil {
			return nil, err
		}
		files = append(files, file.Source())
	}
	return files, nil
}
