package cypher_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	c "github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

var (
	user, article = c.Node("u", "User"), c.Node("a", "Article")
	ann, bob      = userNamed("ann"), userNamed("bob")
	admin         = c.Node("u", "Admin")
	link          = c.Rel("w", "WROTE")
	draft         = link.Having("draft", c.Lit(true))
	userName      = c.Prop[string](user, "name")
	nodes         = c.Var[[]c.NodeValue]("nodes")
	route         = c.Var[c.PathValue]("route")
	title         = c.Prop[string](article, "title")
	articles      = c.Match(user.To(wrote, article))
)

func userNamed(name string) c.NodePattern { return user.Having("name", c.Arg(name)) }

func wantError(t *testing.T, name string, query c.Query, want string) {
	t.Helper()
	if statement, err := query.Build(); err == nil {
		t.Errorf("%s: built %s", name, statement.Cypher)
	} else if !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got %q, want %q", name, err, want)
	}
}

func TestUnwrittenConditionIsRefused(t *testing.T) {
	users, named := c.Match(user), c.Prop[string](ann, "name")
	for name, query := range map[string]c.Query{
		"delete":                   users.DetachDelete(ann),
		"return":                   users.Return(ann),
		"Where":                    users.Return(user.Where(userName.IsNull())),
		"Labeled":                  users.Return(user.Labeled(c.Label("Admin"))),
		"another value":            c.Match(bob).DetachDelete(ann),
		"another literal":          c.Match(user.Having("n", one)).Return(user.Having("n", c.Lit(2))),
		"one of two":               c.Match(ann).Return(ann.Having("n", one)),
		"property":                 users.Set(named.To(c.Arg("x"))),
		"labels":                   users.Set(ann.Labels("Admin")),
		"condition":                users.Where(named.IsNotNull()).Return(user),
		"sort key":                 users.Return(user).OrderBy(named.Asc()),
		"map projection":           users.Return(c.Project(user, named)),
		"WITH":                     users.With(ann).Return(user),
		"import":                   users.Call(c.DetachDelete(user), ann),
		"FOREACH":                  users.Foreach(c.Each(x, digits), c.DetachDelete(ann)),
		"hole":                     users.Parse("DETACH DELETE /* only */ $who", c.Holes{"who": ann}),
		"relationship":             c.Match(user.To(link, article)).Delete(draft),
		"chain":                    c.Match(user.To(link.Hops(1, 2), article)).Return(draft.Hops(1, 2)),
		"parsed variable":          c.Parse("MATCH (u:User)", nil).DetachDelete(ann),
		"UNWIND":                   users.With(c.Collect(user).Into(nodes)).Unwind(c.Each(ann, nodes)).DetachDelete(user),
		"comprehension":            c.Match(article).With(c.Collect(article).Into(nodes)).Return(c.ListOf(ann, nodes, userName).As("names")),
		"alias":                    c.Match(ann, article).Return(article.Into(ann)),
		"YIELD":                    c.CallProcedure("db.labels").Yield(ann.As("label")).Finish(),
		"only in OPTIONAL MATCH":   users.OptionalMatch(ann.To(wrote, article)).DetachDelete(ann),
		"only in NOT EXISTS":       users.Where(c.Not(c.Exists(c.Match(ann)))).DetachDelete(ann),
		"only in one side of OR":   users.Where(c.Or(c.Exists(c.Match(ann)), userName.IsNull())).DetachDelete(ann),
		"only in a count":          users.Call(c.Match(ann).Return(c.CountAll().Into(x)), user).DetachDelete(ann),
		"only in an optional call": users.OptionalCall(c.Match(ann.To(wrote, article)).Return(article), user).DetachDelete(ann),
		"only in a unit subquery":  users.Call(c.Match(ann).Set(user.Labels("A")), user).DetachDelete(ann),
		"only in another branch":   c.Union(c.Match(ann).Return(ann), users.Return(ann)),
		"only in one branch":       c.Call(c.Union(c.Match(ann).Return(ann), users.Return(user))).DetachDelete(ann),
		"only after the write":     users.Set(ann.Labels("A")).With(user).Match(ann).Return(user),
		"only before a count":      c.Match(ann).With(c.Count(ann).Into(x)).Match(user).Return(ann),
		"hidden by DISTINCT":       c.Match(ann).ReturnDistinct(userName.As("name")).OrderBy(c.CountOf(c.Match(ann.To(wrote, article))).Asc()),
		"hidden by an alias":       c.Match(ann, article).Return(article.Into(c.Node("u"))).OrderBy(named.Asc()),
	} {
		wantError(t, name, query, "no pattern has written")
	}
}

// These are errors in a query that may write, and else warnings.
func TestVariableThatIsNotTheOneMeant(t *testing.T) {
	dropped := c.Match(ann).Match(article).With(article)
	for name, test := range map[string]struct {
		read c.Reading
		want string
	}{
		"no import":                  {c.Match(ann).Call(articles.Return(article)).Reading, "import"},
		"another import":             {c.Match(ann, q).Call(articles.Return(article), q).Reading, "import"},
		"no import in text":          {c.Match(ann).Call(c.Parse("MATCH (u)-->(a) RETURN a", nil)).Reading, "import"},
		"no import of text":          {c.Parse("MATCH (u {name: 'ann'})", nil).Call(articles.Return(article)).Reading, "import"},
		"no import, deep":            {c.Match(ann).Call(c.Call(articles.Return(article)).Return(article), user).Reading, "import"},
		"no import, in EXISTS":       {c.Match(ann).Call(c.Match(article).Where(c.Exists(articles)).Return(article)).Reading, "import"},
		"matched again":              {dropped.Match(user.To(wrote, article)).Reading, `With dropped "u"`},
		"narrowed again":             {dropped.Match(user.Where(userName.IsNotNull()).To(wrote, article)).Reading, `With dropped "u"`},
		"in EXISTS":                  {dropped.Match(q).Where(c.Exists(articles)).Reading, `With dropped "u"`},
		"in a subquery":              {dropped.Call(articles.Return(user), article).Reading, `With dropped "u"`},
		"in text":                    {dropped.Parse("MATCH (u)-->(a)", nil).Reading, `With dropped "u"`},
		"dropped by text":            {c.Match(ann, article).Parse("WITH a", nil).Match(user.To(wrote, article)).Reading, `With dropped "u"`},
		"found by Where":             {c.Match(user, article).Where(userName.Eq(c.Arg("ann"))).With(article).Match(user).Reading, `With dropped "u"`},
		"hidden by DISTINCT":         {c.Match(ann, article).WithDistinct(article).Where(c.Exists(articles)).Reading, `With dropped "u"`},
		"another is counted":         {c.Match(ann.To(wrote, article)).With(c.Count(article).Into(x)).Match(user).Reading, `With dropped "u"`},
		"relationship":               {c.Match(user.To(draft, article)).With(user).Match(user.To(link, anon)).With(link).Reading, `With dropped "w"`},
		"not returned":               {c.Call(c.Match(ann.To(wrote, article)).Return(article)).Match(user).Reading, `a Call did not return "u"`},
		"only its property returned": {c.Match(ann).Call(articles.Return(title.As("title")), user).Match(article).Reading, `a Call did not return "a"`},
		"counted by a Call":          {c.Match(ann).Call(articles.Return(c.Count(article).Into(x)), user).Match(article).Reading, `a Call did not return "a"`},
		"beside a count":             {articles.With(user, c.CountAll().Into(x)).Match(article).Reading, `With dropped "a"`},
		"counted in groups":          {articles.With(user, c.Count(article).Into(x)).Match(article).Reading, `With dropped "a"`},
		"only a key":                 {articles.With(userName.As("name"), c.Count(article).Into(x)).Match(user).Reading, `With dropped "u"`},
		"out of EXISTS":              {c.Match(ann).Where(c.Exists(articles)).Match(article).Reading, `only a subquery knows "a"`},
		"out of COUNT":               {c.Match(ann).With(user, c.CountOf(articles).Into(x)).Match(article).Reading, `only a subquery knows "a"`},
		"a node of a path":           {c.Match(ann.To(wrote, article).Into(route)).Unwind(c.Each(c.Node("n"), c.Nodes(route))).Let(c.Node("n", "Article").As("m")), `"n" as a :Article`},
		"an element":                 {c.Match(user).With(c.Collect(user).Into(nodes)).With(c.Head(nodes).Into(admin)).Let(admin.As("m")), `"u" as a :Admin`},
		"another label":              {c.Match(user).With(admin).Reading, `"u" as a :Admin`},
		"another type":               {c.Match(user.To(c.Rel("w"), article)).With(link).Reading, `"w" as a :WROTE`},
	} {
		wantError(t, name, test.read.Create(c.Node("log")), test.want)
		if warnings := build(t, test.read.Finish()).Warnings; !strings.Contains(warnings.Error(), test.want) {
			t.Errorf("%s: the read has the warnings %q, want %q", name, warnings, test.want)
		}
	}
}

func TestDroppedNodeIsNotMadeAnew(t *testing.T) {
	dropped := c.Match(ann).Match(article).With(article)
	nameless := c.Node("", "User").Having("name", c.Arg("ann"))
	for name, query := range map[string]c.Query{
		"merge":              dropped.Merge(user.To(likes, article)),
		"create":             dropped.Create(user.To(likes, article)),
		"the same value":     dropped.Merge(ann.To(likes, article)),
		"an equal value":     dropped.Merge(userNamed("ann").To(likes, article)),
		"only its name":      dropped.Merge(c.Node("u").To(likes, article)),
		"by itself":          dropped.Merge(user),
		"in text":            dropped.Parse("MERGE (u)-[:LIKES]->(a)", nil),
		"two clauses later":  dropped.With(article).Merge(user.To(likes, article)),
		"in a subquery":      dropped.Call(c.Merge(user.To(likes, article)), article),
		"in FOREACH":         dropped.Foreach(c.Each(x, digits), c.Merge(user.To(likes, article))),
		"after an aggregate": c.Match(ann, article).With(article, c.Count(ann).Into(x)).Merge(user.To(likes, article)),
		"renamed":            c.Match(ann, article).With(article, ann.As("who")).Merge(user.To(likes, article)),
		"created":            c.Create(ann, article).With(article).Create(ann.To(wrote, article)),
		"not returned":       c.Call(c.Match(ann.To(wrote, article)).Return(article)).Merge(ann.To(likes, article)),
		"out of FOREACH":     c.Match(ann).Foreach(c.Each(x, digits), c.Merge(article.Having("id", x))).Merge(user.To(likes, article)),
		"out of EXISTS":      c.Match(ann).Where(c.Exists(articles)).Merge(user.To(likes, article)),
		"with no name":       c.Match(nameless, article).Create(nameless.To(likes, article)),
		"not imported":       c.Match(ann, article).Call(c.Merge(user.To(likes, article)), article),
	} {
		wantError(t, name, query, "make a new node")
	}
}

func TestWhatWasMeantBuilds(t *testing.T) {
	users, mark := c.Match(user), user.Labels("Seen")
	var meant []example
	for name, query := range map[string]c.Query{
		"the value itself":        c.Match(ann).DetachDelete(ann),
		"less than was written":   c.Match(ann).DetachDelete(user),
		"an equal value":          c.Match(userNamed("ann")).DetachDelete(userNamed("ann")),
		"a later MATCH":           users.Where(c.Prop[int](ann, "n").IsNull()).Match(ann).With(ann).DetachDelete(ann),
		"to the right":            c.Match(article.Having("by", c.Prop[string](ann, "name")).From(wrote, ann)).DetachDelete(article),
		"a relationship":          c.Match(user.To(draft, article)).Delete(draft),
		"an optional node":        c.Match(article).OptionalMatch(ann.To(wrote, article)).DetachDelete(ann),
		"in an OPTIONAL MATCH":    users.OptionalMatch(ann.To(wrote, article)).Where(c.Prop[int](ann, "n").IsNull()).Delete(article),
		"in EXISTS":               users.Where(c.Exists(c.Match(ann.To(wrote, article)))).DetachDelete(ann),
		"in a pattern predicate":  users.Where(c.HasMatch(ann.To(wrote, anon))).DetachDelete(ann),
		"in a subquery":           users.Call(c.Match(ann.To(wrote, article)).Return(article), user).DetachDelete(ann),
		"imported":                c.Match(ann).Call(articles.DetachDelete(article, ann), ann),
		"returned":                c.Call(c.Match(ann).Return(ann)).DetachDelete(ann),
		"in each branch":          c.Union(c.Match(ann).Set(mark).Return(ann), c.Match(ann.To(wrote, article)).Return(ann)),
		"one for each branch":     c.Call(c.Union(c.Match(ann).Return(ann), c.Match(bob).Return(bob))).Set(mark),
		"out of each branch":      c.Call(c.Union(c.Match(ann).Return(ann), c.Match(ann).Return(ann.Into(ann)))).DetachDelete(ann),
		"after an aggregate":      users.With(c.Count(user).Into(x)).Match(user).Set(mark),
		"after counting rows":     c.Match(ann).With(c.CountAll().Into(x)).Match(ann).DetachDelete(ann),
		"all after counting some": c.Match(ann).With(c.Count(ann).Into(x)).Match(user).Set(mark),
		"each group again":        articles.With(user, c.CountAll().Into(x)).Match(user.To(wrote, article)).DetachDelete(article),
		"found again by its key":  articles.With(userName.As("name"), c.Count(article).Into(x)).Match(user).Where(userName.Eq(c.Var[string]("name"))).Set(mark),
		"all again, by groups":    users.With(userName.As("name"), c.Count(user).Into(x)).Match(user).Set(mark),
		"after a Call's total":    c.Call(articles.Return(c.Count(article).Into(x))).Match(article).DetachDelete(article),
		"the same after a Call":   c.Call(c.Match(ann).Set(mark)).Match(ann).DetachDelete(ann),
		"tested, then matched":    c.Match(ann).Where(c.Exists(articles)).Match(user.To(wrote, article)).DetachDelete(article),
		"two FOREACH":             users.Foreach(c.Each(x, digits), c.Create(user.To(wrote, article))).Foreach(c.Each(x, digits), c.Create(user.To(likes, article))),
		"a path of one label":     c.Match(ann.To(likes.Hops(1, 2), anon).Into(route)).Foreach(c.Each(c.Node("n", "User"), c.Nodes(route)), c.Set(c.Node("n", "User").Labels("Seen"))),
		"a node that is tested": c.Match(ann.To(wrote, anon).Into(route)).Unwind(c.Each(article, c.Nodes(route))).
			With(article).Where(c.HasLabels(c.Node("a"), c.Label("Article"))).DetachDelete(article),
		"collected and unwound":   c.Match(ann).With(c.Collect(ann).Into(nodes)).Unwind(c.Each(ann, nodes)).DetachDelete(ann),
		"renamed and back":        c.Match(ann).With(ann.As("v")).With(c.Node("v").Into(ann)).DetachDelete(ann),
		"a variable of text":      c.Parse("MATCH (u {name: 'ann'})", nil).DetachDelete(user),
		"a hole":                  c.Match(ann).Parse("DETACH DELETE /* only */ $who", c.Holes{"who": ann}),
		"text that reuses a name": c.Parse("MATCH (n:A) WITH n.k AS k MATCH (n) SET n.k = k", nil),
		"a label that is tested":  users.Where(c.HasLabels(user, c.Label("Admin"))).DetachDelete(admin),
		"a label that is set":     users.Set(admin.Labels("Admin")).Return(admin),
		"the next of a series":    c.Match(ann, article).Set(mark).With(article).Match(bob).Set(mark),
		"another node":            c.Match(ann, article).With(article).Merge(bob.To(likes, article)),
		"another label":           c.Match(ann, article).With(article).Match(c.Node("u", "Tag")).Set(c.Node("u").Labels("Seen")),
		"a deleted node":          articles.DetachDelete(article).With(user).Create(user.To(wrote, article)),
		"an unread relationship":  c.Match(user.To(link, article)).With(user).Match(user.To(link, anon)).Set(mark),
		"made if there is none": users.OptionalMatch(user.To(wrote, article)).With(user, c.Count(article).Into(x)).Where(x.Lt(one)).
			Create(user.To(wrote, article)),
		"made unless it exists": users.Where(c.Not(c.Exists(articles))).Create(user.To(wrote, article)),
		"two subqueries":        users.Call(articles.DetachDelete(article), user).Call(c.Create(user.To(wrote, article)), user),
		"WHERE sees what WITH drops": c.Match(ann, article).With(article).Where(c.Exists(c.Match(ann.To(wrote, article)))).
			DetachDelete(article),
	} {
		if statement, err := query.Build(); err != nil || len(statement.Warnings) > 0 {
			t.Errorf("%s: %v, %v", name, statement, err)
		} else {
			meant = append(meant, example{name, query})
		}
	}
	explain(t, meant)
}

// After DISTINCT, a server would take the u of a repeated subquery for any node.
func TestRepeatedSubqueryIsItsColumn(t *testing.T) {
	count := c.CountOf(articles)
	statement := build(t, c.Match(user).WithDistinct(count.Into(x)).OrderBy(count.Desc()).Where(count.Gt(c.Lit(0))).Return(x))
	if !strings.HasSuffix(statement.Cypher, "AS x ORDER BY x DESC WHERE x > 0 RETURN x") || len(statement.Warnings) > 0 {
		t.Errorf("got %s, with the warnings %v", statement.Cypher, statement.Warnings)
	}
	titled := func(title string) c.Expr[int] {
		return c.CountOf(c.Match(user.To(wrote, article.Having("title", c.Arg(title)))))
	}
	for title, same := range map[string]bool{"a": true, "b": false} {
		got := build(t, c.Match(user).WithDistinct(titled("a").Into(x)).Where(titled(title).Gt(one)).Return(x))
		if strings.Contains(got.Cypher, "WHERE x > 1") != same || (len(got.Warnings) == 0) != same {
			t.Errorf("got %s %v, with the warnings %v", got.Cypher, got.Params, got.Warnings)
		}
	}
	if got := build(t, c.Match(user).ReturnDistinct(count).OrderBy(c.Neg(count).Asc())); len(got.Warnings) == 0 {
		t.Errorf("%s has no warning", got.Cypher)
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run("UNWIND [1, 0, 2] AS n CREATE (u:User) FOREACH (i IN range(1, n) | CREATE (u)-[:WROTE]->(:Article))", nil)
		if diff := cmp.Diff([]any{int64(2), int64(1)}, tx.Run(statement.Cypher, nil).Column(0)); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	})
}

func TestNoDynamicLabelsAreAnEmptyCondition(t *testing.T) {
	for name, labels := range map[string]c.Value[[]string]{"Arg": c.Arg([]string(nil)), "Lit": c.Lit([]string{})} {
		all := c.Node("n").Labeled(c.DynamicLabel(labels))
		wantError(t, name, c.Match(all).DetachDelete(all), "is empty, and the query may write")
		build(t, c.Create(all))
	}
}
