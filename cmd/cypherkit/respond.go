package main

import (
	"context"
	"errors"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/server"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

// respond prints the response that serve would give, but with no bound on it. Its user is the owner of
// the data, and so is also told the cause of each error.
func (cmd *runCommand) respond(c *console, dialect *graphqlfilter.Dialect, request frontends.Request) error {
	ctx := interruptible()
	db, err := cmd.connect(ctx, cmd.Write)
	if err != nil {
		// A mistake in the request is the first thing to mend, and needs no server to be found.
		if _, invalid := dialect.Translate(request); invalid != nil && !strings.Contains(invalid.Error(), "introspection") {
			return withMutationFlag(invalid, "--write")
		}
		return err
	}
	defer func() { _ = db.Close(context.Background()) }()
	s, err := server.New(dialect, db, server.Options{MaxRows: -1, Timeout: -1, MaxResponseBytes: -1})
	if err != nil {
		return err
	}
	response := s.Execute(ctx, request, server.Caller{})
	c.report(response.Warnings)
	var faults source.Errors
	for _, e := range response.Errors {
		status := runStatus(e)
		switch _, inSchema := errors.AsType[*source.Error](e.Cause); {
		case status == statusInterrupted:
			return e.Cause
		case e.Cause == nil:
			faults = append(faults, source.Errorf(e.At, "%s", e.Message))
		case inSchema:
			faults = append(faults, source.Errorf(e.At, "%s: %s", e.Message, source.All(e.Cause)[0].Message))
		case errors.Is(e, runner.ErrReadOnly):
			faults = append(faults, source.Errorf(e.At, "%v; a query never writes", e.Cause))
		default:
			faults = append(faults, source.Errorf(e.At, "%v", e.Cause))
		}
		c.raise(status)
	}
	if response.Data == nil {
		return withMutationFlag(faults, "--write")
	}
	const most = 10 // the response has them all
	c.report(faults[:min(len(faults), most)])
	text, err := response.MarshalJSON()
	if err != nil {
		return err
	}
	return c.printJSON(text)
}

// withMutationFlag adds to the refusal of a mutation the flag that turns them on.
func withMutationFlag(err error, flag string) error {
	if faults := source.All(err); strings.HasSuffix(faults[0].Message, "until they are turned on") {
		return source.Errorf(faults[0].Span, "%s, with %s", faults[0].Message, flag)
	}
	return err
}
