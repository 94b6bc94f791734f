package plan_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
)

var ours = formula("this.tenant = $tenant").Tree

// guarded restricts A and R, and leaves B and S open.
func guarded(target frontends.Target) plan.Options {
	return plan.Options{Target: target, Params: map[string]any{"tenant": "us"}, Guard: must(plan.NewGuard(plan.Rules{
		Labels: map[string]ast.Expr{"A": ours, "B": plan.Open()},
		Types:  map[string]ast.Expr{"R": ours, "S": plan.Open()},
	}))}
}

func capped(target frontends.Target) plan.Options {
	return plan.Options{Target: target, Guard: must(plan.NewGuard(plan.Rules{MaxRows: 2}))}
}

// conditionsOn returns the texts of which each holds v to the rules of guarded.
func conditionsOn(v *ast.Variable, name string) []string {
	if v == nil {
		return nil
	}
	own := v.Name + ".tenant = $tenant"
	return []string{own, "NOT " + v.Name + ":" + name + " OR " + own}
}

func implies(where ast.Expr, texts []string) bool {
	if and, ok := where.(*ast.Logical); ok && and.Op == ast.And {
		return slices.ContainsFunc(and.Operands, func(e ast.Expr) bool { return implies(e, texts) })
	}
	return where != nil && slices.Contains(texts, must(render.Compact(where)))
}

// checkGuarded checks that each node and each R that a pattern binds is guarded by the WHERE
// of that pattern or, if it is new, that a FOREACH checks it. So must one check what is set.
func checkGuarded(t *testing.T, s frontends.Statement) {
	t.Helper()
	tree := ast.Clone(s.Tree)
	info := scope.Resolve(tree)
	checked := func(texts []string) bool {
		return slices.ContainsFunc(slices.Collect(ast.Preorder(tree)), func(n ast.Node) bool {
			each, ok := n.(*ast.Foreach)
			return ok && implies(each.List.(*ast.Case).Arms[0].Whens[0], texts)
		})
	}
	check := func(owner ast.Node, v *ast.Variable, names ast.LabelExpr, restricted string) {
		if names == nil && v != nil && info.SymbolOf(v).Declaration != v || ast.Equal(names, &ast.Label{Name: "S"}) {
			return
		}
		texts, ok := conditionsOn(v, restricted), false
		switch owner := owner.(type) {
		case *ast.Match:
			ok = implies(owner.Where, texts)
		case *ast.PatternComprehension:
			ok = implies(owner.Where, texts)
		case *ast.Create, *ast.Merge:
			ok = checked(texts)
		}
		if !ok || names == nil {
			t.Errorf("%v is not guarded in\n%s", v, s.Cypher)
		}
	}
	var visit func(n, owner ast.Node)
	visit = func(n, owner ast.Node) {
		switch n := n.(type) {
		case *ast.NodePattern:
			check(owner, n.Variable, n.Labels, "A")
		case *ast.RelationshipPattern:
			check(owner, n.Variable, n.Types, "R")
		case *ast.Assignment:
			if v := n.Target.(*ast.Property).Subject.(*ast.Variable); !checked(conditionsOn(v, "A")) {
				t.Errorf("%s is set and not checked in\n%s", v.Name, s.Cypher)
			}
		case *ast.Delete:
			if n.Detach {
				t.Errorf("anything is detached in\n%s", s.Cypher)
			}
		case *ast.Pattern:
		default:
			owner = n
		}
		for child := range ast.Children(n) {
			visit(child, owner)
		}
	}
	visit(tree, nil)
}

func TestEveryPatternIsGuarded(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(*seed, 2))}
	for range 20 * *plans {
		q := g.query()
		q.Yield = &plan.Select{Rows: plan.Rows{From: new(g.hop(1)), Where: g.condition(1, 1)}, Yield: property("a")}
		checkGuarded(t, lower(t, q, guarded("")))
	}
	for _, c := range guardedWrites {
		checkGuarded(t, lower(t, &c.query, guarded("")))
	}
}

func TestAGuardFailsClosed(t *testing.T) {
	of := func(from plan.Source, yield plan.Expr) *plan.Query {
		return &plan.Query{Rows: plan.Rows{From: from}, Yield: yield}
	}
	a := property("a")
	hidden := call("RETURN null AS n")
	hidden.Node, hidden.Maps = node("Secret"), true
	for want, q := range map[string]*plan.Query{
		`label "Secret" is neither`: of(node("A", "Secret"), a),
		`"Secret" is neither`:       of(hidden, a),
		`type "T" is neither`:       of(node("A"), &plan.Count{Rows: plan.Rows{From: new(out("T"))}}),
		"needs a label":             of(&plan.Create{}, a),
		`label "C" is neither`:      of(&plan.Create{Label: "C"}, a),
		"get around the guard":      of(node("B"), formula("[(this)-->(o) | o.a]")),
		"or a procedure":            of(node("B"), formula("COLLECT { CALL db.labels() YIELD label RETURN label }")),
	} {
		if _, err := plan.Lower(q, guarded("")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if _, err := plan.Lower(of(node("B"), a), plan.Options{Guard: guarded("").Guard}); err == nil || !strings.Contains(err.Error(), "$tenant") {
		t.Errorf("with no tenant, got %v", err)
	}
	if _, err := plan.Lower(of(node("B"), a), plan.Options{Guard: &plan.Guard{}}); err == nil {
		t.Error("the zero guard is taken for none")
	}
	q := of(node("A"), &plan.Param{Name: "tenant", Value: "them"})
	if s := lower(t, q, guarded("")); s.Params["tenant"] != "us" {
		t.Errorf("a request sets the tenant: %v", s.Params)
	}
	for want, rules := range map[string]plan.Rules{
		"guard nothing":     {},
		"negative":          {MaxRows: -1},
		`Rules.Labels["A"]`: {Labels: map[string]ast.Expr{"A": nil}},
		`"that"`:            {Types: map[string]ast.Expr{"R": formula("that.a").Tree}},
	} {
		if _, err := plan.NewGuard(rules); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestMaxRowsCapsListsOnly(t *testing.T) {
	related := plan.Rows{From: new(out("R"))}
	q := &plan.Query{Rows: plan.Rows{From: node("A")}, Yield: &plan.Object{Fields: []plan.Field{
		{Key: "list", Value: &plan.Select{Rows: related, Yield: property("a")}}, {Key: "count", Value: &plan.Count{Rows: related}},
	}}}
	want := "MATCH (a:A) WITH a LIMIT $limit RETURN a {list: COLLECT { MATCH (a)-[:R]->(n) WITH n LIMIT $limit2 RETURN n.a }, count: COUNT { (a)-[:R]->() }} AS result"
	if s := lower(t, q, capped("")); s.Cypher != want || s.Params["limit"] != int64(2) || s.Params["limit2"] != int64(2) {
		t.Errorf("got %s %v", s.Cypher, s.Params)
	}
	q.Rows.Limit = param(3)
	if _, err := plan.Lower(q, capped("")); err == nil || !strings.Contains(err.Error(), "at most 2") {
		t.Errorf("got %v", err)
	}

	q = &plan.Query{Rows: plan.Rows{From: node("A"), Where: plan.And{}}, Writes: []plan.Write{plan.Set{{Key: "a", Value: param(1)}}}, Yield: property("a")}
	if s := lower(t, q, capped("")); !strings.Contains(s.Cypher, "SET a.a = $x WITH collect(a) AS written UNWIND written[..$limit] AS a") {
		t.Errorf("got %s", s.Cypher)
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run("CREATE (:A), (:A), (:A)", nil)
		if got := run(t, tx, q, capped(s.Target)) + column(tx.Run("MATCH (a:A) RETURN a.a", nil)); got != "[1,1][1,1,1]" {
			t.Errorf("got %s", got)
		}
	})
}

func TestTheValuesOfACallAreGuarded(t *testing.T) {
	of := func(text, label string, maps bool) *plan.Query {
		c := call(text)
		c.Node, c.Maps = node(label), maps
		return &plan.Query{Rows: plan.Rows{From: c, Order: []plan.SortKey{{Value: property("id")}}}, Yield: property("id")}
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run(tenants+", (:Secret {id: 6})", nil)
		for want, q := range map[string]*plan.Query{
			"[1,2]":   of("MATCH (n) RETURN n", "A", false),
			"[5]":     of("MATCH (n:B) RETURN n", "B", true),
			"[]":      of("MATCH (n:Secret) RETURN n", "B", true),
			"[7]":     of("RETURN {id: 7} AS map", "B", true),
			"[1,2,8]": of("MATCH (n:A) RETURN n UNION ALL UNWIND [{id: 8, tenant: 'us'}, {id: 9}] AS n RETURN n", "A", true),
		} {
			if got := run(t, tx, q, guarded(s.Target)); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}
		for want, q := range map[string]*plan.Query{
			"[7]": of("RETURN {id: 7} AS map", "B", true),
			"[]":  of("RETURN {id: 7} AS map", "A", true),
			"[2]": of("MATCH (n:A) RETURN n UNION ALL RETURN {id: 7} AS n", "A", true),
		} {
			if got := run(t, tx, q, related(s.Target)); got != want {
				t.Errorf("with a pattern in the condition, got %s, want %s", got, want)
			}
		}
	})
}

// related shows an A only while it has an R to a B.
func related(target frontends.Target) plan.Options {
	return plan.Options{Target: target, Guard: must(plan.NewGuard(plan.Rules{
		Labels: map[string]ast.Expr{"A": formula("EXISTS { (this)-[:R]->(:B) }").Tree, "B": plan.Open()},
		Types:  map[string]ast.Expr{"R": plan.Open()},
	}))}
}

func TestBothEndsOfALinkAreChecked(t *testing.T) {
	disconnect := &plan.Link{Action: plan.Disconnect, Hop: plan.Hop{To: *node("A")}, Where: plan.And{}}
	q := &plan.Query{Rows: plan.Rows{From: node("B"), Where: equal("id", 5)}, Writes: []plan.Write{disconnect}}
	if s := lower(t, q, related("")); !strings.Contains(s.Cypher, "DELETE r FOREACH (why IN CASE WHEN EXISTS { (a)-[:R]->(:B) }") {
		t.Errorf("the far node is not checked in\n%s", s.Cypher)
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		statement := lower(t, q, related(s.Target))
		for graph, isRefused := range map[string]bool{
			"CREATE (a:A)-[:R]->(b:B {id: 5})":                 true,
			"CREATE (a:A)-[:R]->(b:B {id: 5}), (a)-[:R]->(b)":  true,
			"CREATE (a:A)-[:R]->(b:B {id: 5}), (a)-[:R]->(:B)": false,
		} {
			tx := s.Begin(t)
			tx.Run(graph, nil)
			if _, err := tx.Try(statement.Cypher, statement.Params); (err != nil) != isRefused || isRefused && !strings.Contains(err.Error(), refused) {
				t.Errorf("%s: got %v", graph, err)
			}
			tx.Rollback()
		}
	})
}

func TestNoValueEscapesTheCheck(t *testing.T) {
	link := &plan.Link{Action: plan.Connect, Hop: out("S"), Where: plan.And{}}
	them, us := setting("tenant", "them"), setting("tenant", "us")
	nested := &plan.Link{Action: plan.CreateNode, Hop: out("S", "A"), Writes: []plan.Write{them, link, us}}
	for i, q := range []plan.Query{
		updating(1, them, link, us), updating(1, them, link, &plan.Delete{}), updating(5, nested),
		creating(&plan.Create{Label: "A"}, them, link, setting("x", 1), link, us),
	} {
		if _, err := plan.Lower(&q, guarded("")); err == nil || !strings.Contains(err.Error(), "under a guard") {
			t.Errorf("%d: got %v", i, err)
		}
		lower(t, &q, plan.Options{})
	}
	lower(t, new(updating(1, them, us, link, setting("x", 1))), guarded(""))
}

const tenants = `
CREATE (a:A {id: 1, tenant: 'us'}), (b:A {id: 2, tenant: 'us'}), (c:A {id: 3, tenant: 'them'}), (:A:B {id: 4, tenant: 'them'}), (open:B {id: 5}),
  (a)-[:R {tenant: 'them'}]->(b), (b)-[:R {tenant: 'us'}]->(open), (a)-[:S]->(c)`

func setting(key string, value any) plan.Set { return plan.Set{{Key: key, Value: param(value)}} }

func updating(id int, writes ...plan.Write) plan.Query {
	return plan.Query{Rows: plan.Rows{From: node(), Where: equal("id", id)}, Writes: writes}
}

func creating(from plan.Source, writes ...plan.Write) plan.Query {
	return plan.Query{Rows: plan.Rows{From: from}, Writes: writes}
}

const refused = "refused: this write"

// guardedWrites run on tenants. Each is refused, or else a query then gives a value.
var guardedWrites = []struct {
	query       plan.Query
	check, want string
}{
	{plan.Query{Rows: plan.Rows{From: node(), Where: plan.And{}}, Writes: []plan.Write{setting("x", 1)}}, "MATCH (n {x: 1}) RETURN n.id ORDER BY n.id", "[1,2,5]"},
	{updating(1, setting("tenant", "them")), "", refused},
	{updating(1, setting("tenant", nil)), "", refused},
	{updating(3, setting("tenant", "us")), "MATCH (n {id: 3}) RETURN n.tenant", "['them']"},
	{creating(&plan.Create{Label: "A"}), "", refused},
	{creating(&plan.Create{Label: "A"}, setting("tenant", "us")), "MATCH (n:A {tenant: 'us'}) RETURN count(n)", "[3]"},
	{creating(&plan.Merge{Label: "A", Key: setting("id", 3)}, setting("tenant", "us")), "", refused},
	{creating(&plan.Merge{Label: "A", Key: append(setting("id", 3), setting("tenant", "us")...)}), "MATCH (n {id: 3}) RETURN count(n)", "[2]"},
	{updating(1, &plan.Link{Action: plan.CreateNode, Hop: out("S", "A")}), "", refused},
	{updating(1, &plan.Link{Action: plan.CreateNode, Hop: out("R", "B")}), "", refused},
	{updating(1, &plan.Link{Action: plan.CreateNode, Hop: out("R", "B"), Set: setting("tenant", "us")}), "MATCH ({id: 1})-[r:R]->(:B) RETURN r.tenant", "['us']"},
	{updating(5, &plan.Link{Action: plan.Connect, Hop: out("S"), Where: plan.And{}}), "MATCH ({id: 5})-[:S]->(n) RETURN n.id ORDER BY n.id", "[1,2,5]"},
	{updating(1, &plan.Link{Action: plan.Connect, Hop: out("R"), Where: equal("id", 2)}), "", refused},
	{updating(1, &plan.Link{Action: plan.Connect, Hop: out("R"), Where: equal("id", 2), Set: setting("tenant", "us")}), "MATCH ({id: 1})-[r:R]->() RETURN r.tenant ORDER BY r.tenant", "['them','us']"},
	{updating(2, &plan.Link{Action: plan.Connect, Hop: out("R"), Where: equal("id", 5), Set: setting("x", 1)}), "MATCH ({id: 2})-[r:R]->() RETURN r.x", "[1]"},
	{
		plan.Query{Rows: plan.Rows{From: node("A"), Where: plan.And{}}, Writes: []plan.Write{&plan.Link{Action: plan.Connect, Hop: plan.Hop{Type: "R", To: *node("A")}, Where: plan.And{}, Set: setting("tenant", "us")}}},
		"MATCH (:A)-[r:R {tenant: 'us'}]->(:A) RETURN count(r)", "[3]",
	},
	{updating(2, &plan.Link{Action: plan.Update, Hop: out("R"), Where: plan.And{}, Set: setting("tenant", "them")}), "", refused},
	{updating(5, &plan.Link{Action: plan.Update, Where: plan.And{}, Writes: []plan.Write{setting("tenant", "them")}}), "", refused},
	{updating(1, &plan.Link{Action: plan.Update, Where: plan.And{}, Writes: []plan.Write{setting("x", 1)}}), "MATCH (n {x: 1}) RETURN n.id", "[]"},
	{updating(2, &plan.Link{Action: plan.Disconnect, Where: plan.And{}}), "MATCH ({id: 2})-[r]-() RETURN r.tenant", "['them']"},
	{updating(5, &plan.Delete{Detach: []plan.Hop{{}}}), "MATCH (n:B) RETURN n.id", "[4]"},
	{updating(2, &plan.Delete{Detach: []plan.Hop{{}}}), "", "still has relationships"},
}

func TestWritesStayWithTheTenant(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		for _, c := range guardedWrites {
			s.Commit(t, "MATCH (n) DETACH DELETE n", nil)
			s.Commit(t, tenants, nil)
			statement := lower(t, &c.query, guarded(s.Target))
			_, err := neo4j.ExecuteQuery(t.Context(), s.Driver, statement.Cypher, statement.Params, neo4j.EagerResultTransformer)
			switch {
			case (err != nil) != (c.check == ""), err != nil && !strings.Contains(err.Error(), c.want):
				t.Errorf("%s\ngot %v, want %s", statement.Cypher, err, c.want)
			case err == nil:
				if got := column(s.Run(t, c.check, nil)); got != c.want {
					t.Errorf("%s\ngot %s, want %s", statement.Cypher, got, c.want)
				}
			}
		}
	})
}
