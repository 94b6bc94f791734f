package graphql

import (
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/lexer"
	"github.com/vektah/gqlparser/v2/parser"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// A Document is a request that has passed every check that needs neither a schema
// nor variables. Each fragment spread has its Definition. Nothing here changes a
// Document, so goroutines may share one.
type Document struct {
	*Source
	Tree *gql.QueryDocument
	// Operation is the one that the request picked.
	Operation *gql.OperationDefinition
	// Warnings holds one for each fragment that nothing spreads.
	Warnings source.Errors

	truthy bool // @skip and @include take any value
}

// Parse reads the text of a request, and picks its operation. It refuses text over
// the limits, repeated names, unknown and cyclic fragments, a malformed @skip or
// @include, and any other directive that is not on a field.
func Parse(request frontends.Request, limits frontends.Limits) (*Document, error) {
	return parse(request, limits, false)
}

// ParseTruthy is [Parse] for a dialect whose @skip and @include take any value. As in
// JavaScript, null, false, 0 and "" count as false, and all else as true.
func ParseTruthy(request frontends.Request, limits frontends.Limits) (*Document, error) {
	return parse(request, limits, true)
}

func parse(request frontends.Request, limits frontends.Limits, truthy bool) (*Document, error) {
	limits = limits.WithDefaults()
	if len(request.Text) > limits.MaxRequestBytes {
		return nil, source.Errorf(source.NewFile(request.Name, "").Span(0, 0),
			"the request takes %d bytes, over the limit of %d (MaxRequestBytes)", len(request.Text), limits.MaxRequestBytes)
	}
	src, err := NewSource(source.NewFile(request.Name, request.Text))
	if err != nil {
		return nil, err
	}
	if err := src.checkNesting(limits.MaxDepth); err != nil {
		return nil, err
	}
	d := &Document{Source: src, truthy: truthy}
	if d.Tree, err = parser.ParseQuery(src.Input); err != nil {
		return nil, src.Locate(err)
	}
	if err := check(d, limits); err != nil {
		return nil, err
	}
	if d.Operation, err = d.pick(request.Operation); err != nil {
		return nil, err
	}
	return d, nil
}

// checkNesting refuses deep text before the recursive parser sees it.
func (s *Source) checkNesting(limit int) error {
	if text := s.File.Text(); strings.Count(text, "{")+strings.Count(text, "[") <= limit {
		return nil
	}
	for lex, depth := lexer.New(s.Input), 0; ; {
		token, _ := lex.ReadToken() // the parser reports a bad token, and goes no further
		switch token.Kind {
		case lexer.EOF, lexer.Invalid:
			return nil
		case lexer.BraceR, lexer.BracketR:
			depth--
		case lexer.BraceL, lexer.BracketL:
			if depth++; depth > limit {
				at := token.Pos
				return s.Errorf(&at, "the request nests deeper than the limit of %d levels (MaxDepth)", limit)
			}
		default:
		}
	}
}

func (d *Document) pick(name string) (*gql.OperationDefinition, error) {
	operations := d.Tree.Operations
	switch {
	case len(operations) == 0:
		return nil, d.Errorf(nil, "the request has no operation; write one in braces")
	case len(operations) == 1 && name == "":
		return operations[0], nil
	}
	names := make([]string, len(operations))
	for i, operation := range operations {
		if operation.Name == "" && len(operations) > 1 {
			return nil, d.Errorf(operation.Position, "an operation needs a name when there are several")
		}
		names[i] = operation.Name
	}
	if name == "" {
		return nil, d.Errorf(operations[1].Position,
			"the request has %d operations; name the one to run, such as %q", len(operations), names[0])
	}
	if operation := operations.ForName(name); operation != nil {
		return operation, nil
	}
	return nil, d.Errorf(operations[0].Position, "the request has no operation %q%s", name, suggest.Hint(name, names))
}
