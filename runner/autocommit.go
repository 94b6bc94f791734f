package runner

import (
	"context"
	"errors"
	"fmt"
	"net"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/records"
)

// A PartialError says how far [Runner.Autocommit] came.
type PartialError struct {
	// Index is that of the statement that failed. Those before it were committed, and
	// those after it were not sent.
	Index int
	// Committed says that this statement was committed too, and only its rows could not
	// be read. If it is false, the batches that a CALL … IN TRANSACTIONS finished before
	// the failure are committed all the same.
	Committed bool
	// Err is the cause. With [ErrOutcomeUnknown], the statement may have been committed.
	Err error
}

func (e *PartialError) Error() string {
	earlier := fmt.Sprintf("statements 1 to %d were committed", e.Index)
	switch e.Index {
	case 0:
		earlier = "no statement was committed before it"
	case 1:
		earlier = "statement 1 was committed"
	}
	if e.Committed {
		return fmt.Sprintf("statement %d was committed, and its rows could not be read: %v; %s", e.Index+1, e.Err, earlier)
	}
	return fmt.Sprintf("statement %d: %v; %s", e.Index+1, e.Err, earlier)
}

// Unwrap returns the cause.
func (e *PartialError) Unwrap() error { return e.Err }

// Autocommit runs each statement in a transaction of its own, as cypher-shell runs a
// script. It is for what one transaction cannot hold: CREATE CONSTRAINT beside a write,
// or CALL … IN TRANSACTIONS.
//
// It needs [Options].Write, and [Options].Timeout bounds each statement. It never tries
// a statement again, and stops at the first that fails, with a [*PartialError].
func (r *Runner) Autocommit(ctx context.Context, statements ...frontends.Statement) (*Response, error) {
	if !r.options.Write {
		return nil, ErrReadOnly
	}
	response := &Response{Data: map[string]any{}}
	for i, statement := range statements {
		var stage commitStage
		err := r.inSession(ctx, neo4j.AccessModeWrite, func(ctx context.Context, session neo4j.SessionWithContext) (err error) {
			stage, err = r.autocommit(ctx, session, statement, response)
			return err
		})
		if err != nil {
			return nil, &PartialError{Index: i, Committed: stage == committed, Err: stage.explain(err)}
		}
	}
	return response, nil
}

func (r *Runner) autocommit(ctx context.Context, session neo4j.SessionWithContext, s frontends.Statement, response *Response) (commitStage, error) {
	if err := ctx.Err(); err != nil {
		return notRequested, err
	}
	send := func(ctx context.Context, cypher string, params map[string]any) (neo4j.ResultWithContext, error) {
		return session.Run(ctx, cypher, params, r.options.configure)
	}
	result, err := records.Run(ctx, send, s.Cypher, s.Params)
	if err != nil {
		if neverSent(err) {
			return notRequested, err
		}
		return requested, err
	}
	readErr := response.add(ctx, s, result)
	// The server commits at the end of the rows, even if one of them could not be read.
	if _, err := result.Consume(ctx); err != nil {
		return requested, err
	}
	return committed, readErr
}

// neverSent reports whether the driver surely failed before it wrote the statement.
func neverSent(err error) bool {
	if lost, ok := errors.AsType[*neo4j.ConnectivityError](err); ok {
		operation, ok := errors.AsType[*net.OpError](lost.Inner)
		return ok && operation.Op == "dial"
	}
	return neo4j.IsUsageError(err)
}
