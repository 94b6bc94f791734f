package main

import (
	"slices"

	"github.com/cypherkit/cypherkit/frontends/shell"
	"github.com/cypherkit/cypherkit/internal/jsonvalue"
	"github.com/cypherkit/cypherkit/internal/transaction"
	"github.com/cypherkit/cypherkit/source"
)

type translateCommand struct {
	requestFlags
	Mutations bool `help:"Translate the mutations of graphqlfilter too."`
}

func (*translateCommand) Help() string {
	return "Prints a script to paste into cypher-shell, or JSON for any driver.\n\n" +
		example("cypherkit translate --schema schema.graphql request.graphql")
}

func (cmd *translateCommand) Run(c *console) error {
	dialect, request, err := cmd.load(c, cmd.Mutations)
	if err != nil {
		return err
	}
	translation, err := c.translate(dialect, request)
	if err != nil {
		return withMutationFlag(err, "--mutations")
	}
	if !cmd.JSON {
		script, err := shell.Script(translation.Statements)
		if err != nil {
			return err
		}
		if obstacle := transaction.Obstacle(translation.Statements); obstacle != "" && len(translation.Statements) > 1 {
			c.report(source.Errors{source.Warningf(source.Span{},
				"%s, so the script commits each statement by itself, as run --autocommit does", obstacle)})
		}
		return c.print(script)
	}
	var statements, warnings []any
	for _, s := range translation.Statements {
		statements = append(statements, map[string]any{"name": s.Name, "cypher": s.Cypher, "params": s.Params})
	}
	for _, w := range translation.Warnings {
		warnings = append(warnings, w.Error())
	}
	text, err := jsonvalue.Encode(map[string]any{"statements": statements, "warnings": warnings}, nameFirst)
	if err != nil {
		return err
	}
	return c.printJSON(text)
}

func nameFirst(keys []string) []string {
	if slices.Equal(keys, []string{"cypher", "name", "params"}) {
		return []string{"name", "cypher", "params"}
	}
	return keys
}
