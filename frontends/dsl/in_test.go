package dsl_test

import (
	"fmt"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

func TestNotIn(t *testing.T) {
	d, err := dsl.NewJSON(func(c *dsl.Context, request dsl.JSON) dsl.Result {
		n := c.Node(name("E"))
		for field, values := range request.Entries() {
			n.Where(dsl.Not(n.Compare(field, dsl.In, values.Literals()...)))
		}
		n.OrderBy(name("id"), dsl.Order{})
		q := n.List("ids")
		q.Yield = &plan.Property{Key: "id"}
		return dsl.Answer(q)
	}, dsl.Options{AllowList: dsl.AllowList{"E": {Fields: dsl.Fields{
		"id": {}, "at": {Type: dsl.DateTime}, "tags": {Type: dsl.String, List: true}, "times": {Type: dsl.DateTime, List: true},
	}}}})
	if err != nil {
		t.Fatal(err)
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run(`CREATE (:E {id: 1, at: datetime('2024-01-31T09:30Z'), tags: ['a'], times: [datetime('2024-01-31T09:30Z')]}),
			(:E {id: 2, at: datetime('2020-01-01T08:00Z'), tags: []}), (:E {id: 3, at: datetime('2020-01-01T09:00Z')}), (:E {id: 4})`, nil)
		for request, want := range map[string]string{
			`{"tags": []}`:    "[1 2 3 4]",
			`{"times": []}`:   "[1 2 3 4]",
			`{"at": []}`:      "[1 2 3 4]",
			`{"tags": ["a"]}`: "[2]",
			`{"at": ["2024-01-31", "2020-01-01T08:00Z"]}`: "[3]",
		} {
			translation, err := d.Translate(frontends.Request{Text: request, Target: s.Target})
			if err != nil {
				t.Fatal(err)
			}
			statement := translation.Statements[0]
			if got := fmt.Sprint(tx.Run(statement.Cypher, statement.Params).Column(0)); got != want {
				t.Errorf("%s: got %s, want %s", request, got, want)
			}
		}
	})
}
