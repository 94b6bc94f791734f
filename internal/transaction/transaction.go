// Package transaction tells whether statements can share a transaction, and whether
// their script asks that they do.
package transaction

import (
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/source"
)

// Obstacle says why a server refuses the statements in one explicit transaction. It is
// empty if there is no such reason.
func Obstacle(statements []frontends.Statement) string {
	var schema, data bool
	for _, s := range statements {
		tree := Tree(s)
		switch kindOf(tree) {
		case batched:
			return "CALL … IN TRANSACTIONS cannot run inside a transaction"
		case schemaChange:
			schema = true
		case query:
			data = data || tree == nil || scope.CatalogOf(tree).MayWrite
		}
	}
	if schema && data {
		return "one transaction cannot change both the schema and the data"
	}
	return ""
}

// Batched reports whether a statement commits as it goes, so that a failure leaves a
// part of its work behind.
func Batched(s frontends.Statement) bool { return kindOf(Tree(s)) == batched }

// Tree returns the tree of a statement, or nil for text that only a server can judge.
func Tree(s frontends.Statement) *ast.Statement {
	if s.Tree != nil {
		return s.Tree
	}
	tree, _ := parse.Statement(s.Cypher)
	return tree
}

type kind int

const (
	query kind = iota
	batched
	schemaChange
)

func kindOf(tree *ast.Statement) kind {
	if tree == nil {
		return query
	}
	for n := range ast.Preorder(tree) {
		switch n.(type) {
		case *ast.InTransactions, *ast.PeriodicCommit:
			return batched
		case *ast.CreateIndex, *ast.DropIndex, *ast.LegacyIndex, *ast.CreateConstraint, *ast.DropConstraint:
			return schemaChange
		}
	}
	return query
}

// Begin returns the ":begin" of the script that the statements were read from, if it
// has one. A script may have it only around the whole.
func Begin(statements []frontends.Statement) (at source.Span, found bool) {
	if len(statements) == 0 || statements[0].Tree == nil {
		return at, false
	}
	first := statements[0].Tree.Span()
	if first.File == nil {
		return at, false
	}
	before := first.File.Text()[:first.Start]
	for _, token := range lex.Scan(before) {
		at = first.File.Span(int(token.Start), int(token.End))
		if token.Kind == lex.Shell && strings.HasPrefix(strings.ToLower(at.Text()), ":begin") {
			return at, true
		}
	}
	return source.Span{}, false
}
