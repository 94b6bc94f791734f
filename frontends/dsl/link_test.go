package dsl_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
)

func name(parts ...string) dsl.Name { return dsl.Name{Parts: parts} }

func value(text string) dsl.Literal { return dsl.Literal{Text: text} }

func is(n *dsl.Node, field, text string) dsl.Condition {
	return n.Compare(name(field), dsl.Equal, value(text))
}

func friends(n *dsl.Node) *dsl.Node { return n.Follow(name("friends")) }

// ask translates what a function asks of the people.
func ask(t *testing.T, target frontends.Target, f func(*dsl.Node) dsl.Result) (*frontends.Translation, error) {
	t.Helper()
	d := dialect(t, func(c *dsl.Context, r *find) dsl.Result { return f(c.Node(r.Label)) }, dsl.Options{AllowList: people})
	return d.Translate(frontends.Request{Text: "find people", Target: target})
}

func TestTestsOfALink(t *testing.T) {
	conditions := map[string]func(n *dsl.Node) dsl.Condition{
		"one friend passes both: [Bob]": func(n *dsl.Node) dsl.Condition {
			far := friends(n)
			return far.Some(dsl.And(is(far, "name", "Cy"), is(far, "since", "2")))
		},
		"each is of a friend: [Ann Bob]": func(n *dsl.Node) dsl.Condition {
			return dsl.And(n.Compare(name("friends", "name"), dsl.Equal, value("Cy")), n.Compare(name("friends", "since"), dsl.Equal, value("2")))
		},
		"every: [Cy Di]": func(n *dsl.Node) dsl.Condition {
			far := friends(n)
			return far.Every(is(far, "age", "30"))
		},
		"none: [Bob Di]": func(n *dsl.Node) dsl.Condition {
			far := friends(n)
			return dsl.Not(far.Some(is(far, "age", "30")))
		},
		"every that passes Where: [Ann Bob Cy Di]": func(n *dsl.Node) dsl.Condition {
			far := friends(n)
			far.Where(is(far, "name", "Bob"))
			return far.Every(is(far, "age", "30"))
		},
		"parallel relationships count: [Ann Bob]": func(n *dsl.Node) dsl.Condition {
			return friends(n).CompareCount(dsl.Equal, value("2"))
		},
		"a negated count: [Bob Di]": func(n *dsl.Node) dsl.Condition {
			far := friends(n)
			far.Where(is(far, "age", "30"))
			return far.CompareCount(dsl.NotEqual, value("1"))
		},
		"a node further out: [Ann Bob]": func(n *dsl.Node) dsl.Condition {
			far := friends(n)
			further := friends(far)
			return far.Some(further.Some(dsl.And(is(further, "name", "Bob"), dsl.Or(is(n, "age", "30"), is(n, "name", "Ann")))))
		},
		"several links: [Ann Bob]": func(n *dsl.Node) dsl.Condition {
			far := n.Follow(name("friends", "friends"))
			return far.Some(is(far, "name", "Bob"))
		},
		"an empty list: [Ann Bob Cy Di]": func(n *dsl.Node) dsl.Condition { return dsl.Not(n.Compare(name("age"), dsl.In)) },
	}
	answers := map[string]func(*dsl.Node, dsl.Condition) dsl.Result{
		"plan": func(n *dsl.Node, c dsl.Condition) dsl.Result {
			n.Where(c)
			n.OrderBy(name("name"), dsl.Order{})
			q := n.List("names")
			q.Yield = &plan.Property{Key: "fullName"}
			return dsl.Answer(q)
		},
		"builder": func(n *dsl.Node, c dsl.Condition) dsl.Result {
			field := n.Field(name("name"))
			return dsl.Result{Query: cypher.Match(n.Pattern).Where(c).Return(field).OrderBy(field.Asc())}
		},
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run(`CREATE (a:Person {fullName: 'Ann', age: 20}), (b:Person {fullName: 'Bob', age: 30}), (c:Person {fullName: 'Cy'}), (:Person {fullName: 'Di'}),
			(a)-[:KNOWS {since: 2}]->(b), (a)-[:KNOWS {since: 1}]->(c), (b)-[:KNOWS {since: 2}]->(c), (b)-[:KNOWS]->(c), (c)-[:KNOWS]->(b)`, nil)
		for title, condition := range conditions {
			for way, answer := range answers {
				translation, err := ask(t, s.Target, func(n *dsl.Node) dsl.Result { return answer(n, condition(n)) })
				if err != nil {
					t.Fatalf("%s, %s: %v", title, way, err)
				}
				statement := translation.Statements[0]
				if got := fmt.Sprint(tx.Run(statement.Cypher, statement.Params).Column(0)); !strings.HasSuffix(title, ": "+got) {
					t.Errorf("%s, %s: got %s\n%s", title, way, got, statement.Cypher)
				}
			}
		}
	})
}

func TestNothingAskedIsDropped(t *testing.T) {
	for _, c := range []struct {
		want string
		ask  func(n *dsl.Node)
	}{
		{"has no effect", func(n *dsl.Node) { far := friends(n); far.Where(is(far, "age", "1")) }},
		{"has no effect", func(n *dsl.Node) { far := friends(n); far.Limit(value("1")); n.Where(far.Some(is(far, "age", "1"))) }},
		{"has no effect", func(n *dsl.Node) { far := friends(n); far.Select(name("age")); n.IncludeCount("k", far) }},
		{"after it was used", func(n *dsl.Node) { n.List("early"); n.Where(is(n, "age", "1")) }},
		{"after it was used", func(n *dsl.Node) {
			far := friends(n)
			n.Where(far.Some(is(far, "age", "1")))
			far.Where(is(far, "age", "2"))
		}},
		{"in that node's Some", func(n *dsl.Node) { n.Where(is(friends(n), "age", "1")) }},
		{"needs a node from Follow", func(n *dsl.Node) { n.Where(n.Some(is(n, "age", "1"))) }},
		{"from its own Follow", func(n *dsl.Node) { n.Include("k", friends(friends(n))) }},
		{"several relationships", func(n *dsl.Node) { n.Include("k", n.Follow(name("friends", "friends"))) }},
		{"is for Include", func(n *dsl.Node) { friends(n).List("k") }},
		{"changed Pattern", func(n *dsl.Node) { n.Pattern = cypher.Node("n", "Admin") }},
		{"given twice", func(n *dsl.Node) { n.Limit(value("1")); n.Limit(value("2")) }},
		{"several nodes", func(n *dsl.Node) { n.OrderBy(name("friends", "age"), dsl.Order{}) }},
		{"twice", func(n *dsl.Node) { n.Include("age", friends(n)) }},
		{"U+0000", func(n *dsl.Node) { n.Select(name("a\x00")) }},
	} {
		_, err := ask(t, "", func(n *dsl.Node) dsl.Result {
			c.ask(n)
			return dsl.Answer(n.List("people"))
		})
		wantError(t, err, c.want)
	}
}

func TestAnAnswerHasEachKeyOnce(t *testing.T) {
	_, err := ask(t, "", func(n *dsl.Node) dsl.Result { return dsl.Answer(n.Total("v"), n.List("v")) })
	wantError(t, err, `the key "v" is given twice`)
}

func TestPlanWithNoConditionCannotWrite(t *testing.T) {
	for want, where := range map[string]func(*dsl.Node){
		"has no Where": func(*dsl.Node) {},
		"is empty":     func(n *dsl.Node) { n.Where(dsl.And()) },
		"query writes": func(n *dsl.Node) { n.Where(friends(n).Some(dsl.Holds(cypher.If(false, nil)))) },
	} {
		_, err := ask(t, "", func(n *dsl.Node) dsl.Result {
			where(n)
			q := n.List("people")
			q.Writes = []plan.Write{plan.Set{{Key: "age", Value: &plan.Param{}}}}
			return dsl.Answer(q)
		})
		wantError(t, err, want)
	}
}

func TestGuardFailsClosed(t *testing.T) {
	ours, err := parse.Expr("this.tenant = $tenant")
	if err != nil {
		t.Fatal(err)
	}
	guard, err := plan.NewGuard(plan.Rules{Labels: map[string]ast.Expr{"Person": ours}, MaxRows: 5})
	if err != nil {
		t.Fatal(err)
	}
	_, err = dsl.New(translate, dsl.Options{AllowList: people, Guard: guard})
	wantError(t, err, `the label "Company" is neither restricted nor open`)

	d, err := dsl.New(translate, dsl.Options{Guard: guard})
	if err != nil {
		t.Fatal(err)
	}
	wantError(t, errorOf(d, "find Person"), "$tenant")
	d = d.WithParams(map[string]any{"tenant": "acme"})
	if translation, err := d.Translate(frontends.Request{Text: "find Person"}); err != nil || translation.Statements[0].Params["tenant"] != "acme" {
		t.Errorf("got %v, %v", translation, err)
	}
	wantError(t, errorOf(d, "find Company"), "1:6: ")
	wantError(t, errorOf(d, "find Person top 6 by age"), "1:17: ")
	wantError(t, errorOf(dialect(t, translateWithBuilder, dsl.Options{Guard: guard}), "find Person"), "would get around Options.Guard")
}
