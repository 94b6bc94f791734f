package main

import (
	"strings"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/source"
)

type schemaCommand struct {
	Files []string `arg:"" name:"file" default:"-" sep:"none" help:"Type definitions: one file, several, or a folder."`

	Mutations bool `help:"Print the generated mutations too."`
	Indexes   bool `help:"Print the Cypher that creates its constraints and indexes instead."`
	strictFlag
	MaxBytes size `group:"Limits" placeholder:"SIZE" default:"64MiB" help:"Largest file (${default})."`
}

func (*schemaCommand) Help() string { return example("cypherkit schema schema.graphql") }

func (cmd *schemaCommand) Run(c *console) error {
	files, err := c.readSchema(cmd.Files, cmd.MaxBytes)
	if err != nil {
		return err
	}
	schema, err := cmd.loader(c, cmd.Mutations)(files...)
	if err != nil {
		return err
	}
	if !cmd.Indexes {
		return c.printLine(schema.String())
	}
	statements, err := schema.Indexes()
	if err != nil {
		return err
	}
	var script strings.Builder
	for _, s := range statements {
		script.WriteString(s.Cypher + ";\n")
	}
	return c.print(script.String())
}

type strictFlag struct {
	Strict bool `help:"Make the warnings about a GraphQL schema errors."`
}

// loader returns one that prints the warnings.
func (f strictFlag) loader(c *console, mutations bool) schemaLoader {
	return func(files ...*source.File) (*graphqlfilter.Schema, error) {
		schema, err := graphqlfilter.SchemaOptions{Mutations: mutations, Strict: f.Strict}.Load(files...)
		if err == nil {
			c.report(schema.Warnings())
		}
		return schema, err
	}
}
