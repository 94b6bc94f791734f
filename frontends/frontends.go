// Package frontends defines what a query language must do to sit on top of
// cypherkit: take a [Request], and give back Cypher statements.
//
// A dialect is a value that the caller passes; there is no registry. One written
// in another module works with the conformance and runner packages unchanged.
package frontends

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// A Dialect translates requests in one query language to Cypher. It must be safe
// for concurrent use, and reports a fault in a request as a [*source.Error] or
// [source.Errors].
type Dialect interface {
	Translate(Request) (*Translation, error)
}

// A Request is one query in a dialect.
type Request struct {
	// Name is what messages call the text, usually a file name. It may be empty.
	Name string
	Text string
	// Variables holds values as [DecodeVariables] or encoding/json give them, or
	// as plain Go values. A dialect never changes it.
	Variables map[string]any
	// Operation picks one of several operations in the text.
	Operation string
	// Target is the Cypher to produce. Empty means [Neo4j5].
	Target Target
}

// A Translation is the Cypher that answers a request.
type Translation struct {
	// Statements run in order, in one transaction.
	Statements []Statement
	Warnings   source.Errors
}

// A Statement is one query with its parameters.
type Statement struct {
	// Name is the key that the result has in the response. The result of a
	// statement with no name is not part of the response.
	Name string
	// Shape says how the rows become that result.
	Shape Shape
	// Tree is the query. It may be shared between translations: use [ast.Rewrite]
	// or [ast.Clone] to get a changed one.
	Tree *ast.Statement
	// Cypher is the text of Tree.
	Cypher string
	// Params holds only nil, bool, int64, float64, string, []any and
	// map[string]any, so that any driver, and JSON, can carry it.
	Params map[string]any
	// Rank orders the keys of the response, for a request that asks for its results in
	// another order than they are made in. Equal ranks keep the order of the statements.
	Rank int
}

// A Shape says how the rows of a statement become a value in the response.
type Shape uint8

// The shapes.
const (
	// List is the values of the only column, one for each row.
	List Shape = iota
	// Single is the value of the only column in the first row, or null.
	Single
	// Rows is a list with an object for each row, keyed by column.
	Rows
)
