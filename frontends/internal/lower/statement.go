package lower

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/render"
)

// Statement returns the statement that runs query on a target. For
// [frontends.Cypher25] it names the language, which is not every server's default.
func Statement(target frontends.Target, name string, shape frontends.Shape, query ast.Query, params map[string]any) (frontends.Statement, error) {
	tree := &ast.Statement{Query: query}
	if target == frontends.Cypher25 {
		tree.Prefixes = []*ast.Prefix{{Kind: ast.Cypher, Version: "25"}}
	}
	text, err := render.Compact(tree)
	if err != nil {
		return frontends.Statement{}, err
	}
	return frontends.Statement{Name: name, Shape: shape, Tree: tree, Cypher: text, Params: params}, nil
}
