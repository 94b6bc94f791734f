package main

import (
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/render"
)

type normalizeCommand struct {
	File string `arg:"" default:"-" help:"Cypher."`
	cypherLimits
}

func (*normalizeCommand) Help() string {
	return example(`echo 'match (p:Person) where 18 < p.age return p.name AS name' | cypherkit normalize`)
}

func (cmd *normalizeCommand) Run(c *console) error {
	script, err := cmd.meaning(c, cmd.File)
	if err != nil {
		return err
	}
	canonical, err := normalize.Script(script, nil)
	if err != nil {
		return err
	}
	return c.printTree(canonical, render.PrettyStyle)
}
