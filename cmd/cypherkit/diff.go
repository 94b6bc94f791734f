package main

import (
	"errors"
	"fmt"

	"github.com/cypherkit/cypherkit/internal/worddiff"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/source"
)

type diffCommand struct {
	A string `arg:"" help:"A file of Cypher."`
	B string `arg:"" help:"Another."`
	cypherLimits
}

func (*diffCommand) Help() string { return example("cypherkit diff before.cypher after.cypher") }

func (cmd *diffCommand) Run(c *console) error {
	a, errA := cmd.meaning(c, cmd.A)
	b, errB := cmd.meaning(c, cmd.B)
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	d, err := normalize.Diff(normalize.Query{Tree: a}, normalize.Query{Tree: b})
	if err != nil {
		return err
	}
	if d == nil {
		return c.printLine("equivalent")
	}
	textA, errA := render.Compact(d.A)
	textB, errB := render.Compact(d.B)
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	c.raise(statusNo)
	return c.print(fmt.Sprintf("not equivalent\n%s%scanonical forms (- %s, + %s):\n%s", firstDifference(d.InA), firstDifference(d.InB),
		cmd.A, cmd.B, c.out.paintDiff(worddiff.Cypher(textA, textB), "")))
}

func firstDifference(at source.Span) string {
	if at.File == nil {
		return ""
	}
	return source.Format(source.Errorf(at, "differs here"))
}
