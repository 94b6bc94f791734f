package main

import (
	"context"
	"errors"
	"strings"

	"github.com/cypherkit/cypherkit/conformance"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
)

type conformCommand struct {
	Paths []string `arg:"" name:"path" help:"Case files, or folders of .md files."`

	Level  conformance.Level `enum:"exact,spacing,structure,rows" default:"structure" help:"The loosest level that passes: one of ${enum}. The last needs an empty database in NEO4J_URI."`
	Target *frontends.Target `enum:"${targets}" placeholder:"T" help:"One of ${enum}. By default the file's own, else reference."`
	Format string            `enum:"text,json,junit" default:"text" help:"One of ${enum}."`
	Update bool              `help:"Rewrite the expectations of the cases that fail."`
	serverFlags
	MaxFileBytes size `group:"Limits" placeholder:"SIZE" default:"64MiB" help:"Largest case file (${default})."`
	requestLimits
}

func (*conformCommand) Help() string { return example("cypherkit conform --level exact testdata/") }

func (cmd *conformCommand) Run(c *console) error {
	ctx := interruptible()
	options := conformance.Options{
		Dialects: dialects(cmd.limits(), 0, graphqlfilter.LoadSchema), Level: cmd.Level, Update: cmd.Update,
		MaxFileBytes: int(cmd.MaxFileBytes), Progress: c.progress,
	}
	if cmd.Target != nil {
		options.Target = *cmd.Target
	}
	if cmd.Level == conformance.Rows {
		r, err := cmd.connect(ctx, false)
		if err != nil {
			return err
		}
		defer func() { _ = r.Close(context.Background()) }()
		options.Runner = r
	}
	report, err := conformance.Run(ctx, options, cmd.Paths...)
	if err != nil {
		return err
	}
	switch {
	case len(report.Errors) > 0:
		c.fail(statusBad, report.Errors)
	case report.Count(conformance.Failed) > 0:
		c.raise(statusNo)
	case !report.OK():
		c.fail(statusNo, errors.New("every case was skipped, so nothing was checked"))
	}
	return cmd.print(c, report)
}

func (cmd *conformCommand) print(c *console, report *conformance.Report) error {
	c.endProgress()
	switch cmd.Format {
	case "json":
		return report.WriteJSON(c.out)
	case "junit":
		return report.WriteJUnit(c.out)
	}
	var text strings.Builder
	if err := report.WriteText(&text); err != nil {
		return err
	}
	return c.print(c.out.paintDiff(text.String(), "    "))
}
