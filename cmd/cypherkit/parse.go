package main

import "github.com/cypherkit/cypherkit/ast"

type parseCommand struct {
	File string `arg:"" default:"-" help:"Cypher."`
	cypherLimits
}

func (*parseCommand) Help() string { return example(`echo 'RETURN 1 + 2' | cypherkit parse`) }

func (cmd *parseCommand) Run(c *console) error {
	script, err := cmd.script(c, cmd.File)
	if err != nil {
		return err
	}
	tree, err := ast.EncodeJSON(script)
	if err != nil {
		return err
	}
	return c.printLine(string(tree)) // indented, a tree would grow with the square of its depth
}
