package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/shell"
	"github.com/cypherkit/cypherkit/internal/transaction"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

type runCommand struct {
	requestFlags
	Write      bool `help:"Allow the request to change data."`
	Autocommit bool `help:"Run each statement in a transaction of its own, as cypher-shell does. Needs --write."`
	serverFlags
}

func (*runCommand) Help() string {
	return "The server is in NEO4J_URI, with NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE where needed. The request is one transaction, unless you give --autocommit.\n\n" +
		example(`echo 'Person age>=30 limit:10' | NEO4J_URI=neo4j://localhost cypherkit run`)
}

func (cmd *runCommand) Run(c *console) error {
	if cmd.Autocommit && !cmd.Write {
		return errors.New("--autocommit needs --write")
	}
	dialect, request, err := cmd.load(c, cmd.Write)
	if err != nil {
		return err
	}
	reference := cmd.target() == frontends.Reference || cmd.target() == frontends.Reference2019
	if filter, ok := dialect.(*graphqlfilter.Dialect); ok && !reference {
		return cmd.respond(c, filter, request)
	}
	translation, err := c.translate(dialect, request)
	if err != nil {
		return err
	}
	statements := translation.Statements
	if reference {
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
	run := r.Run
	// As in cypher-shell, statements between :begin and :commit stay together.
	if _, begun := transaction.Begin(translation.Statements); cmd.Autocommit && !begun {
		run = r.Autocommit
	}
	response, err := run(ctx, statements...)
	if err != nil {
		c.fail(runStatus(err), explainRun(err, statements))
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

func runStatus(err error) status {
	_, lost := errors.AsType[*neo4j.ConnectivityError](err)
	switch {
	case errors.Is(err, errInterrupted):
		return statusInterrupted
	case lost, errors.Is(err, runner.ErrReadOnly), errors.Is(err, runner.ErrOutcomeUnknown):
		return statusBad
	}
	return statusNo
}

// explainRun adds what to do about a failure, or where in a script it was.
func explainRun(err error, statements []frontends.Statement) error {
	if partial, ok := errors.AsType[*runner.PartialError](err); ok {
		failed, note := statements[partial.Index], ""
		if transaction.Batched(failed) && !partial.Committed {
			note = "; the batches that it finished stay committed"
		}
		var at source.Span
		if failed.Tree != nil {
			at = failed.Tree.Span()
		}
		return source.Errorf(at, "%v%s", err, note)
	}
	readOnly, unfit := errors.Is(err, runner.ErrReadOnly), refusesTransaction(err)
	_, begun := transaction.Begin(statements)
	switch {
	case unfit && begun:
		return fmt.Errorf("%w; remove :begin and :commit, and run it with --write --autocommit", err)
	case unfit, readOnly && transaction.Obstacle(statements) != "":
		return fmt.Errorf("%w; run it with --write --autocommit, which gives each statement a transaction of its own", err)
	case readOnly:
		return fmt.Errorf("%w; allow it with --write", err)
	}
	return err
}

// refusesTransaction reports whether the server would take the statements one by one.
// The status code for CALL … IN TRANSACTIONS is shared with other faults.
func refusesTransaction(err error) bool {
	refusal, ok := errors.AsType[*neo4j.Neo4jError](err)
	return ok && (refusal.Title() == "ForbiddenDueToTransactionType" || strings.Contains(refusal.Msg, "implicit transaction"))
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
	return f.open(ctx, runner.Options{Write: write})
}

func (f serverFlags) open(ctx context.Context, options runner.Options) (*runner.Runner, error) {
	uri := os.Getenv("NEO4J_URI")
	switch {
	case uri == "":
		return nil, errors.New("NEO4J_URI is not set; set it to the server's address, as in neo4j://localhost:7687")
	case f.Timeout < 0:
		return nil, errors.New("--timeout cannot be negative")
	}
	options.Username, options.Password = os.Getenv("NEO4J_USERNAME"), os.Getenv("NEO4J_PASSWORD")
	options.Database, options.Timeout = os.Getenv("NEO4J_DATABASE"), f.Timeout
	return runner.Open(ctx, uri, options)
}
