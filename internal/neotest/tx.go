package neotest

import (
	"context"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// A Tx is a transaction that is never committed. After an error it takes no more
// queries.
type Tx struct {
	// Raw is the driver's transaction, for code under test that takes one.
	Raw neo4j.ManagedTransaction

	t       testing.TB
	session neo4j.SessionWithContext
}

// Begin starts a transaction, which is rolled back when the test ends.
func (s *Server) Begin(t testing.TB) *Tx {
	t.Helper()
	tx := s.begin(t)
	t.Cleanup(tx.Rollback)
	return tx
}

func (s *Server) begin(t testing.TB) *Tx {
	t.Helper()
	session := s.Driver.NewSession(t.Context(), neo4j.SessionConfig{})
	raw, err := session.BeginTransaction(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return &Tx{Raw: raw, t: t, session: session}
}

// Rollback ends the transaction early. It may be called again.
func (tx *Tx) Rollback() { _ = tx.session.Close(context.Background()) }

// Try runs a query and reads its whole result.
func (tx *Tx) Try(cypher string, params map[string]any) (*Result, error) {
	stream, err := tx.Raw.Run(tx.t.Context(), cypher, params)
	if err != nil {
		return nil, err
	}
	return collect(tx.t.Context(), stream)
}

// Run is [Tx.Try], and fails the test on an error.
func (tx *Tx) Run(cypher string, params map[string]any) *Result {
	tx.t.Helper()
	result, err := tx.Try(cypher, params)
	if err != nil {
		tx.t.Fatalf("%v\n%s", err, cypher)
	}
	return result
}

// Profile is [Tx.Run] under PROFILE, for [Result.Operators] and [Result.DBHits].
func (tx *Tx) Profile(cypher string, params map[string]any) *Result {
	tx.t.Helper()
	return tx.Run("PROFILE "+cypher, params)
}
