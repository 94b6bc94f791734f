package runner_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/shell"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

// The tests in this file need no Neo4j: the real driver talks to a fake server.

func open(t *testing.T, uri string, options runner.Options) *runner.Runner {
	t.Helper()
	r, err := runner.Open(t.Context(), uri, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = r.Close(context.Background()) })
	return r
}

// answering returns a fake that gives the answer to each message of a kind or with a text.
func answering(t *testing.T, kindOrCypher string, answer neotest.Answer) *neotest.Fake {
	t.Helper()
	return neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
		if m.Kind == kindOrCypher || m.Cypher == kindOrCypher {
			return answer
		}
		return neotest.Answer{}
	})
}

var creates = []frontends.Statement{{Cypher: "CREATE (:A)"}, {Name: "b", Cypher: "CREATE (:B)"}, {Cypher: "CREATE (:C)"}}

func TestOnlyWriteOpensAWriteTransaction(t *testing.T) {
	for _, write := range []bool{false, true} {
		fake := neotest.NewFake(t, nil)
		if _, err := open(t, fake.URI, runner.Options{Write: write}).Run(t.Context(), creates...); err != nil {
			t.Fatal(err)
		}
		heard := fake.Heard("BEGIN", "RUN", "COMMIT")
		wrong := func(m neotest.Message) bool { return m.ReadOnly == write || m.Autocommit }
		if len(heard) != len(creates)+2 || slices.ContainsFunc(heard, wrong) {
			t.Errorf("with Write %v, the server heard %+v", write, heard)
		}
	}
}

// The fake refuses a write in a read transaction, as a server does, and takes any other.
func TestAReadOnlyRunnerNeverWrites(t *testing.T) {
	fake := neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
		if m.Kind == "RUN" && m.ReadOnly {
			return neotest.Answer{Code: "Neo.ClientError.Statement.AccessMode"}
		}
		return neotest.Answer{}
	})
	driver, err := neo4j.NewDriverWithContext(fake.URI, neo4j.NoAuth())
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = driver.Close(t.Context()) }()
	for _, options := range []runner.Options{{}, {Database: "other", Timeout: time.Minute, Password: "secret"}} {
		for _, r := range []*runner.Runner{open(t, fake.URI, options), runner.New(driver, options)} {
			for _, script := range []string{
				"CREATE (:A)", "RETURN 1; CREATE (:A)", "CALL my.procedure()", "CREATE INDEX FOR (a:A) ON a.n", "CALL () { CREATE (:A) } IN TRANSACTIONS",
			} {
				translation, err := shell.New(shell.Options{}).Translate(frontends.Request{Text: script})
				if err != nil {
					t.Fatal(err)
				}
				_, inOne := r.Run(t.Context(), translation.Statements...)
				_, oneByOne := r.Autocommit(t.Context(), translation.Statements...)
				if !errors.Is(inOne, runner.ErrReadOnly) || !errors.Is(oneByOne, runner.ErrReadOnly) {
					t.Errorf("%s: Run gave %v, and Autocommit %v", script, inOne, oneByOne)
				}
			}
		}
	}
	if heard := fake.Heard("BEGIN", "RUN", "COMMIT"); slices.ContainsFunc(heard, func(m neotest.Message) bool { return !m.ReadOnly }) {
		t.Errorf("the server heard %+v", heard)
	}
}

func TestAFailedRequestAndARehearsalNeverCommit(t *testing.T) {
	fake := answering(t, "CREATE (:C)", neotest.Answer{Code: "Neo.ClientError.Statement.ArithmeticError"})
	r := open(t, fake.URI, runner.Options{Write: true})
	if _, err := r.Run(t.Context(), creates...); err == nil || errors.Is(err, runner.ErrOutcomeUnknown) {
		t.Errorf("got %v", err)
	}
	if err := r.Rehearse(t.Context(), func(ctx context.Context, tx neo4j.ManagedTransaction) error {
		_, err := runner.RunIn(ctx, tx, creates[0])
		return err
	}); err != nil {
		t.Error(err)
	}
	if heard := fake.Heard("COMMIT"); len(heard) > 0 || len(fake.Heard("RUN")) != 4 {
		t.Errorf("the server heard %+v", fake.Heard("RUN", "COMMIT"))
	}
}

func TestALostReplyToACommit(t *testing.T) {
	for name, c := range map[string]struct {
		answer  neotest.Answer
		unknown bool
	}{
		"the connection breaks":  {neotest.Answer{HangUp: true}, true},
		"the commit breaks down": {neotest.Answer{Code: "Neo.DatabaseError.Transaction.TransactionCommitFailed"}, true},
		"the server refuses":     {neotest.Answer{Code: "Neo.ClientError.Schema.ConstraintValidationFailed"}, false},
	} {
		t.Run(name, func(t *testing.T) {
			fake := answering(t, "COMMIT", c.answer)
			_, err := open(t, fake.URI, runner.Options{Write: true}).Run(t.Context(), creates[0])
			if err == nil || errors.Is(err, runner.ErrOutcomeUnknown) != c.unknown || neo4j.IsRetryable(err) || len(fake.Heard("RUN")) != 1 {
				t.Errorf("Run: got %v, and the server heard %+v", err, fake.Heard("RUN"))
			}

			fake = answering(t, "CREATE (:B)", c.answer)
			_, err = open(t, fake.URI, runner.Options{Write: true}).Autocommit(t.Context(), creates...)
			expectLine(t, err, "; statement 1 was committed")
			if errors.Is(err, runner.ErrOutcomeUnknown) != c.unknown || neo4j.IsRetryable(err) || len(fake.Heard("RUN")) != 2 {
				t.Errorf("Autocommit: got %v, and the server heard %+v", err, fake.Heard("RUN"))
			}
		})
	}
}

func TestGivingUpOnACommitLeavesItsOutcomeUnknown(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	fake := neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
		if m.Kind == "COMMIT" {
			cancel()
		}
		return neotest.Answer{Stall: m.Kind == "COMMIT"}
	})
	_, err := open(t, fake.URI, runner.Options{Write: true, Timeout: time.Minute}).Run(ctx, creates[0])
	if !errors.Is(err, runner.ErrOutcomeUnknown) || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestALostReplyIsHarmlessBeforeACommitAndInARead(t *testing.T) {
	lost := false
	fake := neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
		first := m.Kind == "RUN" && !lost
		lost = lost || first
		return neotest.Answer{HangUp: first}
	})
	if _, err := open(t, fake.URI, runner.Options{Write: true}).Run(t.Context(), creates[0]); err != nil || len(fake.Heard("COMMIT")) != 1 {
		t.Errorf("got %v, and the server heard %+v", err, fake.Heard("RUN", "COMMIT"))
	}
	fake = answering(t, "COMMIT", neotest.Answer{HangUp: true})
	if _, err := open(t, fake.URI, runner.Options{}).Run(t.Context(), creates[0]); err == nil || errors.Is(err, runner.ErrOutcomeUnknown) {
		t.Errorf("got %v", err)
	}
}

func TestAutocommitTellsACommittedStatementWhoseRowsAreLost(t *testing.T) {
	vector := map[string]any{"originalType": "VECTOR", "reason": "UNKNOWN_TYPE"}
	fake := answering(t, "CREATE (:B)", neotest.Answer{Columns: []any{"v"}, Rows: [][]any{{vector}}})
	_, err := open(t, fake.URI, runner.Options{Write: true}).Autocommit(t.Context(), creates...)
	expectLine(t, err, "statement 2 was committed, and its rows could not be read: b: the driver cannot read a VECTOR")
	if partial, ok := errors.AsType[*runner.PartialError](err); !ok || partial.Index != 1 || !partial.Committed || len(fake.Heard("BEGIN")) > 0 {
		t.Errorf("got %#v", err)
	}
}

func TestAutocommitKnowsThatAStatementWasNeverSent(t *testing.T) {
	driver, err := neo4j.NewDriverWithContext("bolt://"+neotest.ClosedAddress(t), neo4j.NoAuth())
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = driver.Close(t.Context()) }()
	_, err = runner.New(driver, runner.Options{Write: true}).Autocommit(t.Context(), creates...)
	expectLine(t, err, "statement 1: no connection to Neo4j")
}

func TestReadNeverWritesAndTriesAgain(t *testing.T) {
	for name, fault := range map[string]neotest.Answer{"hang-up": {HangUp: true}, "transient": {Code: "Neo.TransientError.General.DatabaseUnavailable"}} {
		fake := neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
			if m.Autocommit {
				return fault
			}
			return neotest.Answer{Columns: []any{"n"}, Rows: [][]any{{"one"}}}
		})
		r, err := runner.Open(t.Context(), fake.URI, runner.Options{Write: true})
		if err != nil {
			t.Fatal(err)
		}
		response, err := r.Read(t.Context(), frontends.Statement{Name: "n", Shape: frontends.Single, Cypher: "RETURN 'one'"})
		heard := fake.Heard("RUN")
		if err != nil || response.Data["n"] != "one" || len(heard) != 2 || !heard[0].ReadOnly || !heard[1].ReadOnly {
			t.Errorf("%s: got %v and %v after %+v", name, response, err, heard)
		}
		_ = r.Close(t.Context())
	}
}
