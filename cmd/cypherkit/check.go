package main

import (
	"cmp"
	"context"
	"slices"

	"github.com/cypherkit/cypherkit/internal/textfile"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/source"
	"github.com/cypherkit/cypherkit/target"
)

type checkCommand struct {
	Paths []string `arg:"" optional:"" name:"path" help:"Files, or folders of .cypher and .cql files."`

	Target *target.Server `enum:"neo4j5,cypher25" placeholder:"T" help:"Also report what this server would refuse: one of ${enum}."`
	cypherLimits
}

func (*checkCommand) Help() string { return example("cypherkit check --target neo4j5 queries/") }

func (cmd *checkCommand) Run(c *console) error {
	return c.eachCypherFile(context.Background(), cmd.Paths, cmd.file(), func(file *textfile.File) outcome {
		o := outcome{messages: cmd.findings(file)}
		if o.messages.Err() != nil {
			o.status = statusNo
		}
		if slices.ContainsFunc(o.messages, c.refusesLimit) {
			o.status = statusBad
		}
		return o
	})
}

// findings checks the statements that parse, even if others do not.
func (cmd *checkCommand) findings(file *textfile.File) source.Errors {
	script, err := cmd.parser(file.Name).Script(file.Text)
	all := source.All(err)
	if script == nil {
		return all
	}
	if cmd.Target == nil {
		all = append(all, scope.Check(script)...)
	} else {
		all = append(all, scope.Options{Cypher25: *cmd.Target == target.Cypher25}.Check(script)...)
		all = append(all, target.Check(script, target.Options{Server: *cmd.Target})...)
	}
	slices.SortStableFunc(all, func(a, b *source.Error) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return slices.CompactFunc(all, func(a, b *source.Error) bool { return *a == *b })
}
