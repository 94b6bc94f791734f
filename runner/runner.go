package runner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/config"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/records"
)

// Options are the settings of a [Runner].
type Options struct {
	// Username and Password are for [Open]. With neither, it does not log in; with a
	// password alone, the user is "neo4j".
	Username, Password string
	// Database is the database to use. Empty means the user's home database.
	Database string
	// Write allows statements to change data.
	Write bool
	// Timeout bounds each call, on the server too. Zero leaves that to the context.
	Timeout time.Duration
	// RetryFor is for [Open]: how long the driver goes on trying a transaction after a passing
	// fault. Its pauses double, so a long time also delays the try that works. Zero means 30 seconds.
	RetryFor time.Duration
}

// A Runner runs statements on one database. It is safe for concurrent use, and a call
// sees the writes of those that ended before it, on a cluster too.
type Runner struct {
	driver     neo4j.DriverWithContext
	ownsDriver bool
	options    Options
}

// Open connects to any URI that the driver takes, and checks that the server answers.
func Open(ctx context.Context, uri string, options Options) (*Runner, error) {
	uri, options, err := takeCredentials(uri, options)
	if err != nil {
		return nil, err
	}
	driver, err := neo4j.NewDriverWithContext(uri, options.auth(), func(c *config.Config) {
		c.MaxTransactionRetryTime = cmp.Or(options.RetryFor, c.MaxTransactionRetryTime)
	})
	if err != nil {
		return nil, options.describe(ctx, fmt.Errorf("cannot use the URI %s: %w", uri, err))
	}
	r := &Runner{driver: driver, ownsDriver: true, options: options}
	// Something that is not Neo4j may take the connection and never answer.
	options.Timeout = cmp.Or(options.Timeout, 30*time.Second)
	if err := options.call(ctx, driver.VerifyConnectivity); err != nil {
		_ = r.Close(ctx)
		return nil, err
	}
	return r, nil
}

// New returns a runner on a driver that the caller has set up, and will close.
func New(driver neo4j.DriverWithContext, options Options) *Runner {
	return &Runner{driver: driver, options: options}
}

// Close closes the connections that [Open] made.
func (r *Runner) Close(ctx context.Context) error {
	if !r.ownsDriver {
		return nil
	}
	return r.driver.Close(context.WithoutCancel(ctx))
}

// Run runs the statements in order, in one transaction: all of them take effect or
// none does. The driver tries again after a passing fault, such as a change of leader,
// but never once a commit has gone unanswered: that error is [ErrOutcomeUnknown].
func (r *Runner) Run(ctx context.Context, statements ...frontends.Statement) (*Response, error) {
	var response *Response
	err := r.Transact(ctx, func(ctx context.Context, tx *Tx) (err error) {
		response, err = tx.Run(ctx, statements...)
		return err
	})
	if err != nil {
		return nil, err
	}
	return response, nil
}

// Read runs one statement, which the server keeps from writing whatever the options say. It
// takes one round trip, where [Runner.Run] takes three, and tries again as that does.
func (r *Runner) Read(ctx context.Context, statement frontends.Statement) (*Response, error) {
	reader := Runner{driver: r.driver, options: r.options}
	reader.options.Write = false
	response, passing := &Response{Data: map[string]any{}}, false
	err := reader.inSession(ctx, neo4j.AccessModeRead, func(ctx context.Context, session neo4j.SessionWithContext) error {
		_, err := reader.autocommit(ctx, session, statement, response)
		passing = ctx.Err() == nil && (neo4j.IsRetryable(err) || isBroken(err))
		return err
	})
	switch {
	case passing:
		return reader.Run(ctx, statement)
	case err != nil:
		return nil, err
	}
	return response, nil
}

// Rehearse calls work in a transaction that may write, whatever the options say, and
// then rolls it back. Use [RunIn] inside it.
func (r *Runner) Rehearse(ctx context.Context, work func(context.Context, neo4j.ManagedTransaction) error) error {
	return r.inSession(ctx, neo4j.AccessModeWrite, func(ctx context.Context, session neo4j.SessionWithContext) error {
		tx, err := session.BeginTransaction(ctx, r.options.configure)
		if err != nil {
			return err
		}
		return work(ctx, tx) // closing the session rolls back
	})
}

// RunIn runs the statements in a transaction of the caller's. It returns the driver's
// errors as they are, so that a managed transaction can tell when to try again.
func RunIn(ctx context.Context, tx neo4j.ManagedTransaction, statements ...frontends.Statement) (*Response, error) {
	response := &Response{Data: map[string]any{}}
	for _, statement := range statements {
		result, err := records.Run(ctx, tx.Run, statement.Cypher, statement.Params)
		if err != nil {
			return nil, err
		}
		if err := response.add(ctx, statement, result); err != nil {
			return nil, err
		}
	}
	return response, nil
}

// Target returns the newest Cypher that the server takes: [frontends.Cypher25] or
// [frontends.Neo4j5].
func (r *Runner) Target(ctx context.Context) (frontends.Target, error) {
	err := r.Rehearse(ctx, func(ctx context.Context, tx neo4j.ManagedTransaction) error {
		_, err := RunIn(ctx, tx, frontends.Statement{Cypher: "CYPHER 25 RETURN 1"})
		return err
	})
	if refusal, ok := errors.AsType[*neo4j.Neo4jError](err); ok && refusal.Category() == "Statement" {
		return frontends.Neo4j5, nil
	}
	if err != nil {
		return "", err
	}
	return frontends.Cypher25, nil
}

// inSession takes the access mode of what is not a managed transaction, since that has its own.
func (r *Runner) inSession(ctx context.Context, mode neo4j.AccessMode, work func(context.Context, neo4j.SessionWithContext) error) error {
	return r.options.call(ctx, func(ctx context.Context) error {
		session := r.driver.NewSession(ctx, neo4j.SessionConfig{
			AccessMode:      mode,
			DatabaseName:    r.options.Database,
			BookmarkManager: r.driver.ExecuteQueryBookmarkManager(),
		})
		defer func() { _ = session.Close(ctx) }()
		return work(ctx, session)
	})
}

// call applies the timeout to work, and puts its error in plain words.
func (o Options) call(ctx context.Context, work func(context.Context) error) error {
	if o.Timeout != 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, o.Timeout, &failure{o.timedOut(), context.DeadlineExceeded})
		defer cancel()
	}
	if err := work(ctx); err != nil {
		return o.describe(ctx, err)
	}
	return nil
}

func (o Options) configure(tx *neo4j.TransactionConfig) {
	if o.Timeout > 0 {
		tx.Timeout = o.Timeout
	}
}
