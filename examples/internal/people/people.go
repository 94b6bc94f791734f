// Package people is the model on which the example dialects are tested.
package people

import (
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/conformance"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

// AllowList has people, their friends and their employers.
var AllowList = dsl.AllowList{
	"people": {
		Label:  "Person",
		Fields: dsl.Fields{"name": {Type: dsl.String}, "age": {Type: dsl.Int}, "born": {Type: dsl.Date}},
		Links: map[string]dsl.Link{
			"employer": {Type: "WORKS_AT", Direction: ast.Outgoing, To: "companies", Single: true},
			"friends": {
				Type: "KNOWS", Direction: ast.Outgoing, To: "people",
				Fields: &dsl.Fields{"since": {Property: "year", Type: dsl.Int}},
			},
		},
	},
	"companies": {
		Label:  "Company",
		Fields: dsl.Fields{"name": {Type: dsl.String}},
		Links:  map[string]dsl.Link{"staff": {Type: "WORKS_AT", Direction: ast.Incoming, To: "people"}},
	},
}

// RunCases runs testdata/cases.md: its errors with no server, and its rows on each.
func RunCases(t *testing.T, name string, dialect frontends.Dialect) {
	dialects := map[string]conformance.Factory{name: conformance.Fixed(dialect)}
	t.Run("errors", func(t *testing.T) {
		conformance.Test(t, conformance.Options{Dialects: dialects, Level: conformance.Exact}, "testdata/cases.md")
	})
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		conformance.Test(t, conformance.Options{
			Dialects: dialects, Level: conformance.Rows, Target: s.Target, Runner: runner.New(s.Driver, runner.Options{}),
		}, "testdata/cases.md")
	})
}
