package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/shell"
	"github.com/cypherkit/cypherkit/runner"
)

type runCommand struct {
	requestFlags
	Write bool `help:"Allow the request to change data."`
	serverFlags
}

func (*runCommand) Help() string {
	return "The server is in NEO4J_URI, with NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE where needed. The request is one transaction.\n\n" +
		example(`echo 'Person age>=30 limit:10' | NEO4J_URI=neo4j://localhost cypherkit run`)
}

func (cmd *runCommand) Run(c *console) error {
	translation, err := cmd.translate(c)
	if err != nil {
		return err
	}
	statements := translation.Statements
	if cmd.target() == frontends.Reference || cmd.target() == frontends.Reference2019 {
		if statements, err = shell.Convert(statements, frontends.Neo4j5); err != nil {
			return err
		}
	}
	ctx := interruptible()
	r, err := cmd.connect(ctx, cmd.Write)
	if err != nil {
		return err
	}
	defer func() { _ = r.Close(context.Background()) }()
	response, err := r.Run(ctx, statements...)
	if errors.Is(err, runner.ErrReadOnly) {
		return fmt.Errorf("%w; allow it with --write", err)
	} else if err != nil {
		c.fail(statusNo, err)
		return nil
	}
	text, err := response.MarshalJSON()
	if err == nil && *cmd.Dialect == cypherDialect {
		text, err = bareRows(text)
	}
	if err != nil {
		return err
	}
	return c.printJSON(text)
}

// bareRows makes the rows of a script the whole of data.
func bareRows(response []byte) ([]byte, error) {
	named := struct{ Data map[string]json.RawMessage }{map[string]json.RawMessage{shell.Name: []byte("[]")}}
	err := json.Unmarshal(response, &named)
	return fmt.Appendf(nil, `{"data":%s}`, named.Data[shell.Name]), err
}

// serverFlags go with the environment, which keeps the password off the command line.
type serverFlags struct {
	Timeout time.Duration `placeholder:"DURATION" help:"Give up on a transaction after this long, as in 30s. By default, never."`
}

func (f serverFlags) connect(ctx context.Context, write bool) (*runner.Runner, error) {
	uri := os.Getenv("NEO4J_URI")
	switch {
	case uri == "":
		return nil, errors.New("NEO4J_URI is not set; set it to the server's address, as in neo4j://localhost:7687")
	case f.Timeout < 0:
		return nil, errors.New("--timeout cannot be negative")
	}
	return runner.Open(ctx, uri, runner.Options{
		Username: os.Getenv("NEO4J_USERNAME"),
		Password: os.Getenv("NEO4J_PASSWORD"),
		Database: os.Getenv("NEO4J_DATABASE"),
		Write:    write,
		Timeout:  f.Timeout,
	})
}
