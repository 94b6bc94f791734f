package main

import "github.com/cypherkit/cypherkit/frontends/graphqlfilter"

type schemaCommand struct {
	Files []string `arg:"" name:"file" default:"-" sep:"none" help:"Type definitions: one file, several, or a folder."`

	MaxBytes size `group:"Limits" placeholder:"SIZE" default:"64MiB" help:"Largest file (${default})."`
}

func (*schemaCommand) Help() string { return example("cypherkit schema schema.graphql") }

func (cmd *schemaCommand) Run(c *console) error {
	files, err := c.readSchema(cmd.Files, cmd.MaxBytes)
	if err != nil {
		return err
	}
	schema, err := graphqlfilter.LoadSchema(files...)
	if err != nil {
		return err
	}
	return c.printLine(schema.String())
}
