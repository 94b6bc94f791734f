package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/parallel"
	"github.com/cypherkit/cypherkit/internal/textfile"
	"github.com/cypherkit/cypherkit/source"
)

const stdin = "-"

func (c *console) read(path string, limit textfile.Limit) (*textfile.File, error) {
	if path != stdin {
		return textfile.Read(path, limit)
	}
	if c.in == nil {
		return nil, errors.New("standard input can stand for one file only")
	}
	in := c.in
	c.in = nil
	return textfile.ReadStream("<stdin>", in, limit)
}

// variablesFlags give a request, or an expression, its variables.
type variablesFlags struct {
	Variables         string `placeholder:"FILE" help:"A JSON object of variables."`
	MaxVariablesBytes size   `group:"Limits" placeholder:"SIZE" default:"16MiB" help:"Largest file of variables (${default})."`
}

func (f variablesFlags) read(c *console, maxDepth count) (map[string]any, error) {
	if f.Variables == "" {
		return nil, nil
	}
	file, err := c.read(f.Variables, f.MaxVariablesBytes.limit("--max-variables-bytes"))
	if err != nil {
		return nil, err
	}
	// A variable that is not given leaves its condition out, so a failed export would
	// widen the request.
	if strings.TrimSpace(file.Text) == "" {
		return nil, fmt.Errorf("%s: the file is empty; for no variables, write {}", file.Name)
	}
	limits := frontends.Limits{MaxVariablesBytes: int(f.MaxVariablesBytes), MaxDepth: int(maxDepth)}
	return frontends.DecodeVariables(file.Name, []byte(file.Text), limits)
}

// An outcome is what became of one file of many.
type outcome struct {
	output   string
	messages source.Errors
	status   status
}

func badInput(err error) outcome { return outcome{messages: source.All(err), status: statusBad} }

// eachCypherFile does work on every core, and prints the outcomes in order.
func (c *console) eachCypherFile(ctx context.Context, paths []string, limit textfile.Limit, work func(*textfile.File) outcome) error {
	if len(paths) == 0 {
		paths = []string{stdin}
	}
	files, done := textfile.Find(paths, ".cypher", ".cql"), 0
	defer c.endProgress()
	for o := range parallel.Map(ctx, files, func(found textfile.Found) outcome {
		if found.Err != nil {
			return badInput(found.Err)
		}
		file, err := c.read(found.Path, limit) // Find lists stdin once
		if err != nil {
			return badInput(err)
		}
		return work(file)
	}) {
		if err := c.print(o.output); err != nil {
			return err
		}
		c.report(o.messages)
		c.raise(o.status)
		done++
		c.progress(done, len(files))
	}
	return context.Cause(ctx)
}

func readsStdin(paths []string) bool { return len(paths) == 0 || slices.Contains(paths, stdin) }
