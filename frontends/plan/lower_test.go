package plan_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

func TestMistakesAreRefused(t *testing.T) {
	where := func(e plan.Expr) *plan.Query {
		return &plan.Query{Rows: plan.Rows{From: node("A"), Where: e}, Yield: property("a")}
	}
	of := func(rows plan.Rows) *plan.Query { return &plan.Query{Rows: rows, Yield: property("a")} }
	write := func(writes ...plan.Write) *plan.Query {
		return &plan.Query{Rows: plan.Rows{From: node("A"), Where: plan.And{}}, Writes: writes}
	}
	set := plan.Set{{Key: "a", Value: param(1)}}
	for _, c := range []struct {
		want  string
		query *plan.Query
	}{
		{"add up to more", of(plan.Rows{From: node("A"), Skip: param(1), Limit: param(1<<63 - 1)})},
		{"query is nil", nil},
		{"neither writes nor yields", &plan.Query{Rows: plan.Rows{From: node()}}},
		{"need a From", of(plan.Rows{Where: equal("a", 1)})},
		{"need a From", of(plan.Rows{From: (*plan.Node)(nil)})},
		{"need a From", where(&plan.Count{Rows: plan.Rows{From: &plan.Create{}}})},
		{"in hand", of(plan.Rows{})},
		{"in hand", of(plan.Rows{From: new(out("R"))})},
		{"label is empty", of(plan.Rows{From: node("")})},
		{"not a number of rows", of(plan.Rows{From: node(), Limit: param(-1)})},
		{"not a number of rows", of(plan.Rows{From: node(), Skip: param("1")})},
		{"is nil", where(plan.And{equal("a", 1), nil})},
		{"is nil", where((*plan.Not)(nil))},
		{"is nil", where(plan.And{(*plan.Quantifier)(nil), &plan.Quantifier{Kind: ast.Any, Where: equal("a", 1)}})},
		{"is nil", where(&plan.Compare{Left: property("a"), Op: ast.Eq})},
		{"not an operator", where(&plan.Compare{Left: property("a"), Op: ast.Plus, Right: param(1)})},
		{"the Kind", where(&plan.Quantifier{Where: equal("a", 1)})},
		{"the Direction", where(&plan.Quantifier{Kind: ast.Any, Hop: plan.Hop{Direction: "OUT"}})},
		{`the name "r"`, where(&plan.Property{Of: "r", Key: "a"})},
		{"is a relationship", where(&plan.Quantifier{Kind: ast.Any, Hop: plan.Hop{Name: "r"}, Where: &plan.Quantifier{Kind: ast.Any, Hop: plan.Hop{From: "r"}}})},
		{"time.Time", where(equal("a", time.Time{}))},
		{"no tree", where(&plan.Formula{})},
		{"no value for $a", where(formula("$a"))},
		{`"that"`, where(formula("that.a"))},
		{"does not read $a", where(&plan.Formula{Tree: &ast.Null{}, Params: map[string]plan.Expr{"a": equal("a", 1)}})},
		{"cannot aggregate", where(formula("count(*) > 1"))},
		{"aggregates to one value", where(&plan.Aggregate{Function: "collect", Rows: plan.Rows{From: node()}, Value: property("a")})},
		{"given twice", where(&plan.Object{Fields: append(set, set...)})},
		{"no query", of(plan.Rows{From: &plan.Call{}})},
		{"has an alias", of(plan.Rows{From: call("RETURN 1")})},
		{"parameter $a", of(plan.Rows{From: call("RETURN $a AS a")})},
		{"Optional", &plan.Query{Rows: plan.Rows{From: node(), Where: plan.And{}}, Optional: true, Writes: []plan.Write{set}}},
		{"no Where", &plan.Query{Rows: plan.Rows{From: node()}, Writes: []plan.Write{&plan.Delete{}}}},
		{"no Where", write(&plan.Link{Action: plan.Disconnect})},
		{"takes no Where", of(plan.Rows{From: &plan.Create{}, Where: equal("a", 1)})},
		{"takes no Where", write(&plan.Link{Action: plan.CreateNode, Hop: out("R"), Where: equal("a", 1)})},
		{"no Key", of(plan.Rows{From: &plan.Merge{Label: "A"}})},
		{"no Action", write(&plan.Link{})},
		{"needs a Type", write(&plan.Link{Action: plan.CreateNode})},
		{"several labels", write(&plan.Link{Action: plan.CreateNode, Hop: out("R", "A", "B")})},
		{"takes no Set", write(&plan.Link{Action: plan.Disconnect, Where: plan.And{}, Set: set})},
		{"nothing to write", write(&plan.Link{Action: plan.Update, Where: plan.And{}})},
		{"nothing to write", write(plan.Set{})},
		{"after its Delete", write(&plan.Delete{}, set)},
		{"no Labels", write(plan.Labels{})},
		{"label is empty", write(plan.Labels{Names: []string{""}})},
		{"only write of a query that yields", write(&plan.Link{Action: plan.Connect, Hop: out("R"), Where: plan.And{}, Keep: true})},
		{"neither disconnect", &plan.Query{Rows: write().Rows, Writes: []plan.Write{&plan.Link{Action: plan.Disconnect, Where: plan.And{}, Keep: true}}, Yield: param(1)}},
		{"must be the source", where(&plan.Count{Rows: plan.Rows{From: &plan.Call{Query: call("CREATE (n) RETURN n").Query, Writes: true}}})},
		{`the name "a"`, &plan.Query{Rows: plan.Rows{From: &plan.Node{Name: "a"}}, Yield: &plan.Count{Rows: plan.Rows{From: &plan.Hop{To: plan.Node{Is: &plan.Property{Of: "a", Key: "b"}}}}}}},
		{"a write must be", write((*plan.Link)(nil))},
	} {
		if s, err := plan.Lower(c.query, plan.Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %q and %v, want %s", s.Cypher, err, c.want)
		}
	}
	if _, err := plan.Lower(where(nil), plan.Options{Target: frontends.Reference}); err == nil {
		t.Error("a plan has a reference target")
	}
}

// everyMixture gives each root a set of groups, and each group a set of values, so
// that a quantifier over a quantifier meets every mixture of true, false and null.
const everyMixture = `
WITH [[], [1], [0], [-1], [1, 1], [1, 0], [1, -1], [0, -1], [1, 1, -1]] AS groups
WITH [[]] + [a IN groups | [a]] + reduce(pairs = [], a IN groups | pairs + [b IN groups | [a, b]]) AS roots
UNWIND range(0, size(roots) - 1) AS id
CREATE (root:Root {id: id})
FOREACH (member IN roots[id] | CREATE (root)-[:R]->(g) FOREACH (x IN member | CREATE (g)-[:R]->({v: [false, true, null][x]})))`

func TestQuantifiersKeepThreeValuedLogic(t *testing.T) {
	kinds := []ast.QuantifierKind{ast.All, ast.Any, ast.None, ast.Single}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run(everyMixture, nil)
		for i := range len(kinds) * len(kinds) {
			outer, inner := kinds[i/len(kinds)], kinds[i%len(kinds)]
			c := &plan.Quantifier{Kind: outer, Hop: out("R"), Where: &plan.Quantifier{Kind: inner, Hop: out("R"), Where: equal("v", true)}}
			values := fmt.Sprintf(`MATCH (root:Root) WITH root, [(root)-->(g) | [(g)-->(x) | x.v]] AS groups
				WITH root.id AS id, groups <> [] AND %s(g IN groups WHERE g <> [] AND %s(v IN g WHERE v)) AS value `, outer, inner)
			for rest, q := range map[string]plan.Query{
				"RETURN [value, coalesce(value, false), coalesce(NOT value, false)]": {Yield: &plan.Formula{
					Tree: formula("[$a, $b, $c]").Tree, Params: map[string]plan.Expr{"a": c, "b": &plan.IsTrue{Operand: c}, "c": &plan.IsTrue{Operand: &plan.Not{Operand: c}}},
				}},
				"WHERE value RETURN id": {Rows: plan.Rows{Where: c}, Yield: property("id")},
			} {
				q.Rows.From, q.Rows.Order = node("Root"), []plan.SortKey{{Value: property("id")}}
				if got, want := run(t, tx, &q, plan.Options{Target: s.Target}), column(tx.Run(values+rest+" ORDER BY id", nil)); got != want {
					t.Errorf("%s of %s, %s:\n got %s\nwant %s", outer, inner, rest, got, want)
				}
			}
		}
	})
}

func TestValues(t *testing.T) {
	friends := plan.Rows{From: new(out("KNOWS"))}
	sum := &plan.Aggregate{Function: "sum", Rows: friends, Value: property("age")}
	each := func(yield plan.Expr) plan.Query {
		return plan.Query{Rows: plan.Rows{From: node("P"), Order: []plan.SortKey{{Value: property("name")}}}, Yield: yield}
	}
	knows := func(name string) plan.Rows {
		return plan.Rows{From: node("P"), Where: &plan.Quantifier{Kind: ast.Any, Hop: out("KNOWS"), Where: equal("name", name)}}
	}
	cases := map[string]plan.Query{
		"[70,40,0]":       each(sum),
		"[40,40,null]":    each(&plan.Aggregate{Function: "max", Rows: friends, Value: property("age")}),
		"[[0,40],[0],[]]": each(&plan.Select{Rows: plan.Rows{From: friends.From, Order: []plan.SortKey{{Value: sum}}}, Yield: sum}),
		"['Bob']":         {Rows: plan.Rows{From: node("P"), Where: &plan.Quantifier{Kind: ast.Single, Hop: out("KNOWS"), Where: &plan.IsTrue{Operand: &plan.Compare{Left: sum, Op: ast.Lt, Right: param(50)}}}}, Yield: property("name")},
		"[2]":             {Yield: &plan.Count{Rows: knows("Cy")}},
		"[50]":            {Yield: &plan.Aggregate{Function: "sum", Rows: knows("Cy"), Value: property("age")}},
		"[null]":          {Rows: knows("Nobody"), Optional: true, Yield: &plan.Object{All: true}},
		"['Ann']":         {Rows: knows("Bob"), Optional: true, Yield: property("name")},
		"[1,1,0]":         each(&plan.Count{Rows: plan.Rows{From: friends.From, Limit: param(1)}}),
		// The names of a formula and of a call are their own, whatever the statement calls its node.
		"[{'p':1},{'p':1},{'p':1}]": each(formula("head([p IN [1] | this {p}])")),
		"[3,3,3]":                   each(&plan.Select{Rows: plan.Rows{From: call("MATCH (p:P) RETURN count(p) AS p")}, Yield: formula("this"), Single: true}),
		"['P']":                     {Rows: plan.Rows{From: call("CALL db.labels() YIELD label WITH label WHERE label = 'P' RETURN label"), Where: formula("any(label IN [this] WHERE label = 'P')")}, Yield: formula("this")},
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run("CREATE (a:P {name: 'Ann', age: 20})-[:KNOWS]->(:P {name: 'Bob', age: 30})-[:KNOWS]->(:P {name: 'Cy', age: 40})<-[:KNOWS]-(a)", nil)
		for want, q := range cases {
			if got := run(t, tx, &q, plan.Options{Target: s.Target}); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	})
}

func TestMerge(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		q := &plan.Query{
			Rows:   plan.Rows{From: &plan.Merge{Label: "P", Key: []plan.Field{{Key: "id", Value: param(1)}}}},
			Writes: []plan.Write{&plan.Link{Action: plan.CreateNode, Hop: out("R")}, plan.Set{{Key: "n", Value: formula("coalesce(this.n, 0) + 1")}}},
			Yield:  &plan.Object{All: true, Fields: []plan.Field{{Key: "r", Value: &plan.Count{Rows: plan.Rows{From: new(out("R"))}}}}},
		}
		for _, want := range []string{"[{'id':1,'n':1,'r':1}]", "[{'id':1,'n':2,'r':2}]"} {
			if got := run(t, tx, q, plan.Options{Target: s.Target}); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	})
}

// Neo4j 5 fails this write with an internal error if it still scans relationships.
func TestAWriteAfterAJoinReadsEveryRowFirst(t *testing.T) {
	related := &plan.Quantifier{Kind: ast.Any, Hop: plan.Hop{To: *node("B")}, Where: &plan.Compare{Left: property("s"), Op: ast.Contains, Right: param("")}}
	for want, link := range map[string]*plan.Link{
		"[40]":   {Action: plan.CreateNode, Hop: out("S", "A")},
		"[1600]": {Action: plan.Connect, Hop: out("S", "B"), Where: related},
	} {
		q := &plan.Query{Rows: plan.Rows{From: node("B"), Where: related}, Writes: []plan.Write{link}}
		if s := lower(t, q, plan.Options{}); strings.Count(s.Cypher, "DISTINCT") > strings.Count(s.Cypher, "collect(") {
			t.Errorf("a join is not exhausted in %s", s.Cypher)
		}
		t.Run(want, func(t *testing.T) {
			neotest.Each(t, func(t *testing.T, s *neotest.Server) {
				tx := s.Begin(t)
				tx.Run("UNWIND range(1, 20) AS i CREATE (:B {s: ''})-[:R]->(:B {s: ''})", nil)
				run(t, tx, q, plan.Options{Target: s.Target})
				if got := column(tx.Run("MATCH ()-[r:S]->() RETURN count(r)", nil)); got != want {
					t.Errorf("got %s, want %s", got, want)
				}
			})
		})
	}
}
