package target

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// A Server is a version of Neo4j, with its language.
type Server string

// The servers.
const (
	// Neo4j5 is Neo4j 5.26, without APOC.
	Neo4j5 Server = "neo4j5"
	// Cypher25 is Cypher 25, as Neo4j 2026.08 has it.
	Cypher25 Server = "cypher25"
)

// Options say what to convert for.
type Options struct {
	// Server is the server that is to run the query. The default is [Neo4j5].
	Server Server
	// ListEquality reads `list = scalar` as membership, as some other engines do.
	ListEquality bool
}

// Convert returns n as the server takes it.
func Convert[N ast.Node](n N, o Options) (N, error) { return n, nil }

// Check reports everything that [Convert] would change or refuse.
func Check(n ast.Node, o Options) source.Errors { return nil }
