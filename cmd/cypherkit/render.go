package main

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/render"
)

type renderCommand struct {
	File string `arg:"" default:"-" help:"A tree, as parse prints it."`

	Style    render.Style `enum:"exact,compact,pretty" default:"exact" help:"One of ${enum}."`
	MaxBytes size         `group:"Limits" placeholder:"SIZE" default:"1GiB" help:"Largest tree (${default})."`
	MaxDepth count        `group:"Limits" placeholder:"N" default:"1000" help:"Deepest nesting (${default})."`
}

func (*renderCommand) Help() string {
	return example(`echo 'return 1+2 AS n' | cypherkit parse | cypherkit render --style pretty`)
}

func (cmd *renderCommand) Run(c *console) error {
	file, err := c.read(cmd.File, cmd.MaxBytes.limit("--max-bytes"))
	if err != nil {
		return err
	}
	tree, err := ast.JSONOptions{Name: file.Name, MaxDepth: int(cmd.MaxDepth)}.Decode([]byte(file.Text))
	if err != nil {
		return err
	}
	return c.printTree(tree, cmd.Style)
}
