package runner

import (
	"cmp"
	"context"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
)

// A Tx is the transaction of a call of [Runner.Transact].
type Tx struct{ managed neo4j.ManagedTransaction }

// Run runs the statements in order. Return its error from the work, so that the transaction
// is rolled back, and tried again if that may help.
func (tx *Tx) Run(ctx context.Context, statements ...frontends.Statement) (*Response, error) {
	return RunIn(ctx, tx.managed, statements...)
}

// Transact is [Runner.Run] for several calls: it commits if work returns nil. It may call work
// again, so work must have no effect outside the transaction.
func (r *Runner) Transact(ctx context.Context, work func(context.Context, *Tx) error) error {
	var stage commitStage
	err := r.inSession(ctx, neo4j.AccessModeWrite, func(ctx context.Context, session neo4j.SessionWithContext) error {
		execute := session.ExecuteRead
		if r.options.Write {
			execute = session.ExecuteWrite
		}
		_, err := execute(ctx, func(tx neo4j.ManagedTransaction) (any, error) {
			stage = notRequested
			err := cmp.Or(work(ctx, &Tx{tx}), ctx.Err())
			if err == nil && r.options.Write {
				stage = requested // the driver commits as soon as this returns
			}
			return nil, err
		}, r.options.configure)
		return err
	})
	if err != nil {
		return stage.explain(err)
	}
	return nil
}
