package dsl_test

import (
	"fmt"
	"testing"

	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

func TestTextMeetsAFieldOfUnknownType(t *testing.T) {
	type request struct {
		Not    bool          `parser:"@'not'?"`
		Field  dsl.Name      `parser:"@@"`
		Op     dsl.Op        `parser:"@@"`
		Values []dsl.Literal `parser:"@@+"`
	}
	// A copy of a standard operator is the author's own once it has another Test.
	after, folded := dsl.Equal, dsl.Equal
	after.Test = func(field cypher.Expr[any], values []cypher.Value[any]) cypher.Expr[bool] { return field.Gt(values[0]) }
	folded.Test = func(field cypher.Expr[any], values []cypher.Value[any]) cypher.Expr[bool] {
		return cypher.ToLower(cypher.Cast[string](field)).Eq(cypher.ToLower(cypher.Cast[string](values[0])))
	}
	d := dialect(t, func(c *dsl.Context, r *request) dsl.Result {
		n := c.Node(dsl.Name{Parts: []string{"E"}})
		where := n.Compare(r.Field, r.Op, r.Values...)
		if r.Not {
			where = dsl.Not(where)
		}
		id := cypher.Prop[int](n.Pattern, "id")
		return dsl.Result{Query: cypher.Match(n.Pattern).Where(where).Return(id).OrderBy(id.Asc())}
	}, dsl.Options{
		AllowList: dsl.AllowList{"E": {Fields: map[string]dsl.Field{"field": {}, "text": {}, "days": {List: true}}}},
		Operators: map[string]dsl.Operator{"in": dsl.In, "between": dsl.Between, "!=": dsl.NotEqual, "after": after, "~": folded},
	})
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run(`CREATE (:E {id: 1, field: date('2024-05-01'), days: [date('2024-05-01')]}), (:E {id: 2, field: datetime('2024-05-01T10:00Z')}),
			(:E {id: 3, field: '2024-05-02', text: 'p1d', days: ['2024-05-02']}), (:E {id: 4, field: 7})`, nil)
		for text, want := range map[string]string{
			`field != "2024-05-01"`:                    "[3 4]",
			`field in "2024-05-01" 7`:                  "[1 2 4]",
			`not field in "2024-05-01T10:00Z" "x"`:     "[3 4]",
			`field between "2024-04" "2024-05-01"`:     "[1 2]",
			`not field between "2024-04" "2024-05-01"`: "[3]",
			`field after "2024-04-30"`:                 "[1 2 3]",
			`field after "2024-05-01"`:                 "[3]",
			`field after "2024-05-01T09:00Z"`:          "[2 3]",
			`text ~ "P1D"`:                             "[3]",
			`days in "2024-05-01" "2024-05-02T00:00"`:  "[1]",
			`days != "2024-05-01"`:                     "[3]",
		} {
			translation, err := d.Translate(frontends.Request{Text: text, Target: s.Target})
			if err != nil {
				t.Fatal(err)
			}
			statement := translation.Statements[0]
			if got := fmt.Sprint(tx.Run(statement.Cypher, statement.Params).Column(0)); got != want {
				t.Errorf("%s: got %s, want %s\n%s", text, got, want, statement.Cypher)
			}
		}
	})
}
