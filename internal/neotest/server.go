package neotest

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
)

// HowToRun is the command that runs the tests with their servers.
const HowToRun = `eval "$(scripts/neo4j.sh start)" && go test ./...`

// Targets names the servers, by the Cypher that each one takes.
var Targets = []frontends.Target{frontends.Neo4j5, frontends.Cypher25}

// A Server is an empty database, open until the end of a test.
type Server struct {
	Target frontends.Target
	URI    string
	Driver neo4j.DriverWithContext

	alone bool
}

// Each runs test as a subtest on each server.
func Each(t *testing.T, test func(*testing.T, *Server)) {
	t.Helper()
	each(t, Connect, test)
}

// EachAlone is [Each] for a test that commits.
func EachAlone(t *testing.T, test func(*testing.T, *Server)) {
	t.Helper()
	each(t, ConnectAlone, test)
}

func each(t *testing.T, open func(testing.TB, frontends.Target) *Server, test func(*testing.T, *Server)) {
	t.Helper()
	for _, target := range Targets {
		t.Run(string(target), func(t *testing.T) { test(t, open(t, target)) })
	}
}

// Connect returns the server for that target, shared with other tests.
func Connect(t testing.TB, target frontends.Target) *Server {
	t.Helper()
	s := dial(t, target)
	takeTurn(t, false, func() { s.clearLeftovers(t) })
	return s
}

// ConnectAlone returns the server for that target, for this test alone. Its data,
// indexes and constraints are removed when the test ends.
func ConnectAlone(t testing.TB, target frontends.Target) *Server {
	t.Helper()
	s := dial(t, target)
	s.alone = true
	takeTurn(t, true, func() { s.clearLeftovers(t) })
	s.claim(t)
	t.Cleanup(func() { s.clearLeftovers(t) })
	return s
}

// variable returns the name of the variable that holds a server's URI.
func variable(target frontends.Target) string {
	return "CYPHERKIT_TEST_" + strings.ToUpper(string(target))
}

func dial(t testing.TB, target frontends.Target) *Server {
	t.Helper()
	uri := os.Getenv(variable(target))
	if uri == "" {
		stop := t.Skipf
		if os.Getenv("CYPHERKIT_TEST_REQUIRE") != "" {
			stop = t.Fatalf
		}
		stop("needs a Neo4j server in %s; run: %s", variable(target), HowToRun)
	}
	driver, err := neo4j.NewDriverWithContext(uri, neo4j.NoAuth())
	if err != nil {
		t.Fatalf("%s: %v", variable(target), err)
	}
	t.Cleanup(func() { _ = driver.Close(context.Background()) })
	if err := driver.VerifyConnectivity(t.Context()); err != nil {
		t.Fatalf("%s: %v", variable(target), err)
	}
	return &Server{Target: target, URI: uri, Driver: driver}
}

// Try runs one query in a transaction of its own, and rolls it back.
func (s *Server) Try(t testing.TB, cypher string, params map[string]any) (*Result, error) {
	t.Helper()
	tx := s.begin(t)
	defer tx.Rollback()
	return tx.Try(cypher, params)
}

// Run is [Server.Try], and fails the test on an error.
func (s *Server) Run(t testing.TB, cypher string, params map[string]any) *Result {
	t.Helper()
	tx := s.begin(t)
	defer tx.Rollback()
	return tx.Run(cypher, params)
}

// Explain plans a query without running it. It uses no explicit transaction, which
// CALL … IN TRANSACTIONS would refuse.
func (s *Server) Explain(cypher string, params map[string]any) (*Result, error) {
	return s.autoCommit("EXPLAIN "+cypher, params)
}

// Commit runs one query and keeps what it did. The test must have the server alone.
func (s *Server) Commit(t testing.TB, cypher string, params map[string]any) *Result {
	t.Helper()
	if !s.alone {
		t.Fatal("a test that commits needs EachAlone or ConnectAlone")
	}
	return s.commit(t, cypher, params)
}

func (s *Server) commit(t testing.TB, cypher string, params map[string]any) *Result {
	t.Helper()
	result, err := s.autoCommit(cypher, params)
	if err != nil {
		t.Fatalf("%v\n%s", err, cypher)
	}
	return result
}

func (s *Server) autoCommit(cypher string, params map[string]any) (*Result, error) {
	ctx := context.Background()
	session := s.Driver.NewSession(ctx, neo4j.SessionConfig{})
	defer func() { _ = session.Close(ctx) }()
	stream, err := session.Run(ctx, cypher, params)
	if err != nil {
		return nil, err
	}
	return collect(ctx, stream)
}
