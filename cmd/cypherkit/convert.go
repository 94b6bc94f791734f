package main

import (
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/target"
)

type convertCommand struct {
	File string `arg:"" default:"-" help:"Cypher."`

	To           target.Server `required:"" enum:"neo4j5,cypher25" placeholder:"T" help:"The server: one of ${enum}."`
	ListEquality bool          `help:"Read list = scalar as membership, as some other engines do."`
	cypherLimits
}

func (*convertCommand) Help() string {
	return example(`echo 'MATCH (p) FILTER p.age != 30 RETURN p' | cypherkit convert --to neo4j5`)
}

func (cmd *convertCommand) Run(c *console) error {
	script, err := cmd.script(c, cmd.File)
	if err != nil {
		return err
	}
	converted, err := target.Convert(script, target.Options{Server: cmd.To, ListEquality: cmd.ListEquality})
	if err != nil {
		return err
	}
	return c.printTree(converted, render.ExactStyle)
}
