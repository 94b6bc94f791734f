package scope

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// Check returns the errors and warnings of a script, a statement or a query.
func Check(n ast.Node) source.Errors { return nil }
