package main

import (
	"context"
	"errors"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/textfile"
	"github.com/cypherkit/cypherkit/render"
)

type fmtCommand struct {
	Paths []string `arg:"" optional:"" name:"path" help:"Files, or folders of .cypher and .cql files."`

	Style render.Style `enum:"pretty,compact,exact" default:"pretty" help:"One of ${enum}."`
	Width count        `placeholder:"N" default:"80" help:"Columns of the pretty style (${default})."`
	Write bool         `short:"w" help:"Rewrite the files that change."`
	Diff  bool         `short:"d" help:"Print a diff of each file that would change."`
	List  bool         `short:"l" help:"Print the name of each file that would change."`
	cypherLimits
}

func (*fmtCommand) Help() string { return example("cypherkit fmt -w queries/") }

func (cmd *fmtCommand) Run(c *console) error {
	ctx := context.Background()
	if cmd.Write {
		if readsStdin(cmd.Paths) {
			return errors.New("-w cannot rewrite standard input; name a file or a folder")
		}
		ctx = interruptible()
	}
	return c.eachCypherFile(ctx, cmd.Paths, cmd.file(), func(file *textfile.File) outcome { return cmd.format(file, c.out) })
}

func (cmd *fmtCommand) format(file *textfile.File, out stream) outcome {
	defer reserve(len(file.Text))()
	script, err := cmd.parser(file.Name).Script(file.Text)
	if err != nil {
		return badInput(err)
	}
	text, err := fileText(script, render.Options{Style: cmd.Style, Width: int(cmd.Width)})
	if err != nil {
		return badInput(err)
	}
	switch {
	case cmd.Write || cmd.Diff || cmd.List:
		return cmd.settle(file, text, out)
	case cmd.Style == render.ExactStyle:
		return outcome{output: file.WithLineEnds(text)}
	}
	return outcome{output: text}
}

// settle does what -l, -d and -w ask for.
func (cmd *fmtCommand) settle(file *textfile.File, text string, out stream) outcome {
	var o outcome
	if text == file.Text {
		return o
	}
	if cmd.List {
		o.output += file.Name + "\n"
	}
	if cmd.Diff {
		o.output += out.paintDiff(string(diff.Diff(file.Name+".orig", []byte(file.Text), file.Name, []byte(text))), "")
	}
	if !cmd.Write {
		o.status = statusNo
	} else if err := file.Replace(text); err != nil {
		return badInput(err)
	}
	return o
}

// fileText returns n as the content of a file.
func fileText(n ast.Node, options render.Options) (string, error) {
	text, err := options.Text(n)
	if options.Style != render.ExactStyle {
		text = terminated(text)
	}
	return text, err
}

func (c *console) printTree(n ast.Node, style render.Style) error {
	text, err := fileText(n, render.Options{Style: style})
	if err != nil {
		return err
	}
	return c.print(text)
}
