// Package tally is a dialect that counts: count orders by status where total > 100.
package tally

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
)

type request struct {
	Label dsl.Name           `parser:"'count' @@"`
	By    *dsl.Name          `parser:"('by' @@)?"`
	Where *dsl.Boolean[test] `parser:"('where' @@)?"`
}

type test struct {
	Field dsl.Name      `parser:"@@"`
	Among []dsl.Literal `parser:"( 'in' '[' @@ (',' @@)* ']'"`
	Known bool          `parser:"| 'is' @'known'"`
	Op    dsl.Op        `parser:"| @@"`
	Value dsl.Literal   `parser:"  @@ )"`
}

var shop = dsl.AllowList{
	"orders": {
		Label: "Order",
		Fields: map[string]dsl.Field{
			"status": {Type: dsl.String, Values: []string{"open", "paid", "sent"}},
			"total":  {Property: "cents", Type: dsl.Int},
		},
		Links: map[string]dsl.Link{"buyer": {Type: "PLACED", Direction: ast.Incoming, To: "customers"}},
	},
	"customers": {Label: "Customer", Fields: map[string]dsl.Field{"city": {Type: dsl.String}}},
}

// New returns the dialect.
func New() (frontends.Dialect, error) { return dsl.New(tally, dsl.Options{AllowList: shop}) }

func tally(c *dsl.Context, r *request) dsl.Result {
	n := c.Node(r.Label)
	matches := cypher.Match(n.Pattern).Where(r.Where.Condition(func(t *test) dsl.Condition {
		switch {
		case t.Known:
			return n.Has(t.Field)
		case t.Op == nil:
			return n.Compare(t.Field, dsl.In, t.Among...)
		}
		return n.Compare(t.Field, t.Op, t.Value)
	}))
	count := cypher.CountAll().As("count")
	if r.By == nil {
		return dsl.Result{Name: n.Name, Shape: frontends.Single, Query: matches.Return(count)}
	}
	return dsl.Result{Name: n.Name, Shape: frontends.Rows, Query: matches.Return(n.Field(*r.By).As("group"), count)}
}
