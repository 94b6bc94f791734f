package cypher_test

import (
	"os"
	"strings"
	"testing"
	"time"

	c "github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/parse"
)

// The vocabulary of a social network, declared once as an application would.
var (
	me                    = c.Node("me", "Person").Having("id", c.Arg(7))
	friend, author, other = c.Node("friend", "Person"), c.Node("author", "Person"), c.Node("other", "Person")
	message, reply        = c.Node("message", "Message"), c.Node("reply", "Message")
	tag, forum, company   = c.Node("tag", "Tag"), c.Node("forum", "Forum"), c.Node("company", "Company")
	city, aCity, country  = c.Node("city", "City"), c.Node("", "City"), c.Node("country", "Country")
	peru, target          = country.Having("name", c.Arg("Peru")), friend.Having("id", c.Arg(8))

	wrote, tagged, replyTo    = c.Rel("", "WROTE"), c.Rel("", "TAGGED"), c.Rel("", "REPLY_TO")
	livesIn, partOf, contains = c.Rel("", "LIVES_IN"), c.Rel("", "PART_OF"), c.Rel("", "CONTAINS")
	likes, moderatedBy        = c.Rel("", "LIKES"), c.Rel("", "MODERATED_BY")
	job, like, k              = c.Rel("job", "WORKS_AT"), c.Rel("like", "LIKES"), c.Rel("k", "KNOWS")

	n, m, total, when = c.Var[int]("n"), c.Var[int]("m"), c.Var[int]("total"), c.Var[int]("t")
	friends           = c.Var[[]c.NodeValue]("friends")
	zero, content     = c.Lit(0), c.Prop[string](message, "text")
)

func id(of c.AnyValue) c.Property[int]           { return c.Prop[int](of, "id") }
func at(of c.AnyValue) c.Property[int]           { return c.Prop[int](of, "at") }
func since(of c.AnyValue) c.Property[int]        { return c.Prop[int](of, "since") }
func nameOf(of c.AnyValue) c.Property[string]    { return c.Prop[string](of, "name") }
func firstName(of c.AnyValue) c.Property[string] { return c.Prop[string](of, "firstName") }
func column(name string) c.Ident[any]            { return c.Var[any](name) }

func interactiveReads() []example {
	distance, times, latest := c.Var[int]("distance"), c.Var[[]int]("times"), c.Var[c.MapValue]("latest")
	born, ids := c.Var[time.Time]("born"), c.Var[[]int]("ids")
	month, day, lastName := c.Prop[int](born, "month"), c.Prop[int](born, "day"), c.Prop[string](friend, "lastName")
	circle, membership := me.Related(knows.Hops(1, 2), friend), c.Rel("membership", "HAS_MEMBER")
	known, class := c.Node("known", "Tag").Having("name", c.Arg("go")), c.Node("class").Labeled(c.Label("Tag").Or(c.Label("Topic")))
	sentFrom := func(name string) c.Aggregate[int] { return c.Sum(c.Case(nameOf(country), c.Arg(name), one).Else(zero)) }
	posts := c.Match(friend.To(wrote, message))
	return []example{
		{"namesakes", c.Match(c.ShortestPath(me.Related(knows.Hops(1, 3), friend.Having("firstName", c.Arg("Jan")))).Into(path)).
			Where(friend.Neq(me)).
			With(friend, c.Min(c.Length(path)).Into(distance)).OrderBy(distance.Asc(), lastName.Asc()).Limit(20).
			Match(friend.To(livesIn, city)).
			OptionalMatch(friend.To(job, company)).
			Return(id(friend).As("id"), distance, nameOf(city).As("city"),
				c.Collect(c.When(company.IsNull(), c.Null[c.MapValue]()).Else(c.Map(nameOf(company), since(job)))).As("jobs"))},
		{"recent messages of friends", c.Match(me.Related(knows, friend).To(wrote, message)).Where(at(message).Lte(c.Arg(2000))).
			Return(c.Project(friend, id(friend), firstName(friend)).As("author"),
				c.Coalesce(content, c.Prop[string](message, "image")).As("content"), at(message).As("at")).
			OrderBy(column("at").Desc(), id(message).Asc()).Skip(40).Limit(20)},
		{"travellers", c.Match(circle).
			Where(friend.Neq(me), c.Not(c.Exists(
				c.Match(friend.To(livesIn, aCity).To(partOf, country)).Where(nameOf(country).In(c.Arg([]string{"Peru", "Chad"})))))).
			WithDistinct(friend).
			Match(friend.To(wrote, message).To(c.Rel("", "SENT_FROM"), country)).
			Where(at(message).Gte(c.Arg(1000)), at(message).Lt(c.Arg(2000))).
			With(friend, sentFrom("Peru").Into(n), sentFrom("Chad").Into(m)).Where(n.Gt(zero), m.Gt(zero)).
			Return(id(friend).As("id"), c.Add(n, m).Into(total)).OrderBy(total.Desc()).Limit(20)},
		{"new topics", c.Match(me.Related(knows, friend).To(wrote, message).To(tagged, tag)).
			With(tag, c.Collect(at(message)).Into(times)).Where(c.None(when, times, when.Lt(c.Arg(1000)))).
			Return(nameOf(tag).As("tag"), c.Size(c.ListWhere(when, times, when.Lt(c.Arg(2000)))).Into(n)).OrderBy(n.Desc()).Limit(10)},
		{"new forums", c.Match(circle.From(membership, forum)).Where(since(membership).Gt(c.Arg(1000)), friend.Neq(me)).
			With(forum, c.Collect(friend).Distinct().Into(friends)).
			OptionalMatch(forum.To(contains, message).From(wrote, author)).Where(author.In(friends)).
			With(forum, c.Count(message).Into(n)).
			Return(nameOf(forum).As("forum"), n).OrderBy(n.Desc(), column("forum").Asc()).Limit(20)},
		{"tags that go together", c.Match(known).Match(circle).WithDistinct(known, friend).
			Match(friend.To(wrote, message).To(tagged, known), message.To(tagged, tag)).Where(tag.Neq(known)).
			Return(nameOf(tag).As("tag"), c.Count(message).Distinct().Into(n)).OrderBy(n.Desc()).Limit(10)},
		{"latest likes", c.Match(me.To(wrote, message).From(like, friend)).
			With(me, friend, message, like).OrderBy(at(like).Desc(), id(message).Asc()).
			With(me, friend, c.Head(c.Collect(c.Map(message, at(like)))).Into(latest)).
			Return(id(friend).As("id"),
				c.ToInteger(c.Floor(c.Div(c.ToFloat(c.Sub(at(latest), at(c.Prop[any](latest, "message")))), c.Lit(60000.0)))).As("minutes"),
				c.Not(c.Exists(c.Match(friend.Related(knows, me)))).As("stranger")).
			OrderBy(at(latest).Desc()).Limit(20)},
		{"thread of a message", c.Match(reply.Having("id", c.Arg(99)).To(replyTo.Hops(0, c.Unbounded), message).From(contains, forum)).
			Match(forum.To(moderatedBy, author)).
			OptionalMatch(reply.From(wrote, friend).Related(k, author)).
			Return(c.Project(forum, id(forum), nameOf(forum), c.Project(author, c.Star()).As("moderator")).As("forum"),
				k.IsNotNull().As("acquainted"))},
		{"recommendation", c.Match(me.Related(knows.Hops(2, 2), friend).To(livesIn, city)).
			Where(friend.Neq(me), c.Not(c.HasMatch(friend.Related(knows, me)))).
			WithDistinct(me, friend, city, c.DateTime(c.Map(c.Prop[int](friend, "birthday").As("epochMillis"))).Into(born)).
			Where(c.Or(
				c.And(month.Eq(c.Arg(5)), day.Gte(c.Lit(21))),
				c.And(month.Eq(c.Add(c.Mod(c.Arg(5), c.Lit(12)), one)), day.Lt(c.Lit(22))))).
			With(friend, city, c.CountOf(posts).Into(n),
				c.CountOf(posts.Where(c.HasMatch(message.To(tagged, anon).From(c.Rel("", "FOLLOWS"), me)))).Into(m)).
			Return(id(friend).As("id"), nameOf(city).As("city"), c.Sub(m, c.Sub(n, m)).As("score")).
			OrderBy(column("score").Desc()).Limit(10)},
		{"referral", c.Match(me.Related(knows.Repeat(1, 2), friend.Where(friend.Neq(me)))).WithDistinct(friend).
			Match(friend.To(job.Where(since(job).Lt(c.Arg(2015))), company).To(c.Rel("", "BASED_IN"), peru)).
			Return(c.Concat(firstName(friend), c.Lit(" "), c.ToUpper(lastName)).As("name"), nameOf(company).As("company")).
			OrderBy(since(job).Asc(), column("company").Desc()).Limit(10)},
		{"experts", c.Match(tag.To(c.Rel("", "IS_A", "SUBCLASS_OF").Hops(0, c.Unbounded), class)).
			Where(c.Or(nameOf(tag).Eq(c.Param("topic", "music")), nameOf(class).Eq(c.Param("topic", "music")))).
			With(c.Collect(id(tag)).Into(ids)).
			Match(me.Related(knows, friend).To(wrote, reply).To(replyTo, message).To(tagged, tag)).Where(id(tag).In(ids)).
			Return(id(friend).As("id"), c.Collect(nameOf(tag)).Distinct().As("tags"), c.Count(reply).Distinct().Into(n)).
			OrderBy(n.Desc(), column("id").Asc()).Limit(20)},
	}
}

func analyticReads() []example {
	weights, w, weight, score := c.Var[[]int]("weights"), c.Var[int]("w"), c.Var[float64]("total"), c.Var[float64]("score")
	isReply, mean, verb := c.Var[bool]("isReply"), c.Var[float64]("mean"), c.Var[string]("verb")
	member, home, anyHops := c.Node("member"), c.Node("home", "City"), knows.Hops(1, c.Unbounded)
	old, length, uses := c.Match(message).Where(at(message).Lt(c.Arg(2000))), c.CharLength(content), c.Match(message.To(tagged, tag))
	location := func(of c.AnyValue) c.Value[c.PointValue] { return c.Prop[c.PointValue](of, "location") }
	found := c.Node("message")
	return []example{
		{"distance", c.Match(me, target).OptionalMatch(c.ShortestPath(me.Related(anyHops, friend)).Into(path)).
			Return(c.When(path.IsNull(), c.Lit(-1)).Else(c.Length(path)).As("distance"),
				c.ListOf(author, c.Nodes(path), firstName(author), c.Prop[bool](author, "active")).As("via"))},
		{"trusted paths", c.Match(c.AllShortestPaths(me.Related(anyHops, target)).Into(path)).
			With(path, c.ListOf(k, c.Relationships(path), c.CountOf(
				c.Match(author.To(wrote, anon).Related(replyTo, anon).From(wrote, other)).
					Where(author.Eq(c.StartNode(k)), other.Eq(c.EndNode(k))))).Into(weights)).
			Return(c.ListOf(author, c.Nodes(path), id(author)).As("ids"),
				c.Reduce(weight, c.Lit(0.0), w, weights, c.Add(weight, c.Mul(c.Lit(0.5), c.Cast[float64](w)))).As("weight")).
			OrderBy(column("weight").Desc())},
		{"posting summary", old.With(c.Count(message).Into(total)).
			Match(message).Where(at(message).Lt(c.Arg(2000)), content.IsNotNull()).
			With(total, message, c.When(length.Lt(c.Lit(40)), zero).When(length.Lt(c.Lit(160)), one).Else(c.Lit(2)).Into(m)).
			With(total, c.HasLabels(message, c.Label("Reply")).Into(isReply), m, c.CountAll().Into(n), c.Avg(length).Into(mean)).
			Return(isReply, m, n, mean, c.Div(c.ToFloat(n), c.ToFloat(total)).As("share")).OrderBy(isReply.Asc(), m.Asc())},
		{"tag evolution", c.Match(tag.To(c.Rel("", "IS_A"), c.Node("", "Topic").Having("name", c.Arg("music")))).
			Call(uses.Where(at(message).Lt(c.Arg(1000))).Return(c.Count(message).Into(n)), tag).
			Call(uses.Where(at(message).Gte(c.Arg(1000))).Return(c.Count(message).Into(m)), tag).
			Return(nameOf(tag).As("tag"), n, m, c.Abs(c.Sub(n, m)).As("change")).
			OrderBy(column("change").Desc(), column("tag").Asc()).Limit(100)},
		{"triangles", c.Match(peru).Match(author.To(livesIn, aCity).To(partOf, country)).
			Match(author.Related(knows, friend).Related(knows, other).Related(knows, author)).
			Where(id(author).Lt(id(friend)), id(friend).Lt(id(other))).
			Where(c.All(member, c.List[c.NodeValue](friend, other), c.Exists(c.Match(member.To(livesIn, aCity).To(partOf, country))))).
			Return(c.CountAll().Into(n))},
		{"activity feed", c.Match(me).
			Call(c.UnionAll(
				c.Match(me.To(wrote, message)).Return(c.Lit("wrote").Into(verb), message, at(message).Into(when)),
				c.Match(me.To(like, message)).Return(c.Lit("liked").Into(verb), message, at(like).Into(when))), me).
			With(c.Star()).OrderBy(when.Desc()).Limit(25).
			Return(verb, c.Project(message, id(message), c.Left(content, c.Arg(80)).As("preview"),
				c.ListOfMatches(message.To(tagged, tag), nameOf(tag)).As("tags")).As("item"))},
		{"chain of old friends", c.Match(me.
			Through(c.Group(author.Related(k, other), 1, 6, since(k).Lt(c.Arg(2010)), c.Prop[bool](other, "active")), target).
			Shortest(3).Into(path)).
			Unwind(c.Each(n, c.Range(zero, c.Sub(c.Length(path), one)))).
			Return(n, firstName(c.At(c.Nodes(path), n)).As("name"), c.Size(c.SliceFrom(c.Nodes(path), n)).As("remaining")).OrderBy(n.Asc())},
		{"dormant accounts", c.Match(peru.From(partOf, aCity).From(livesIn, author)).
			Where(c.Prop[time.Time](author, "joined").Lt(c.SubDuration(c.Now(), c.Duration(c.Arg("P1Y")))),
				c.CountOf(c.Match(author.To(wrote, message))).Lt(c.Arg(12))).
			With(c.Collect(author).Into(friends)).
			Unwind(c.Each(c.Node("author"), friends)).
			OptionalMatch(c.Node("author").To(wrote, anon).From(likes, other)).
			With(author, c.Count(other).Into(n), c.Sum(c.When(other.In(friends), one).Else(zero)).Into(m)).
			Return(id(author).As("id"), c.Case(n, zero, c.Lit(0.0)).Else(c.Div(c.ToFloat(m), c.ToFloat(n))).Into(score)).
			OrderBy(score.Desc()).Limit(100)},
		{"nearby forums", c.Match(me.To(livesIn, home), city).Where(c.Distance(location(home), location(city)).Lt(c.Arg(50000.0))).
			Match(city.From(livesIn, author.Labeled(c.Label("Banned").Not())).From(moderatedBy, forum)).
			Where(c.Xor(c.Contains(c.ToLower(nameOf(forum)), c.Arg("chess")), c.Matches(nameOf(forum), c.Arg("(?i).*go club.*")))).
			Return(nameOf(forum).As("forum"),
				c.CollectOf[string](c.Match(forum.To(contains, message)).Return(content).OrderBy(at(message).Desc()).Limit(3)).As("latest"))},
		{"full-text authors", c.CallProcedure("db.index.fulltext.queryNodes", c.Lit("messages"), c.Arg("graph~")).
			Yield(c.Node("node").Into(found), score).Where(score.Gt(c.Arg(0.5))).
			Match(author.To(wrote, found)).
			OptionalCall(c.Match(author.To(job, company)).Return(company).OrderBy(since(job).Desc()).Limit(1), author).
			Return(id(author).As("id"), nameOf(company).As("company"), c.Max(score).As("best"), c.PercentileCont(score, c.Lit(0.9)).As("high"))},
		{"influencers", c.Match(author.To(wrote, message).To(tagged, tag.Having("name", c.Arg("go")))).
			Let(c.CountOf(c.Match(message.From(likes, anon))).Into(n), c.CountOf(c.Match(message.From(replyTo, anon))).Into(m)).
			Filter(c.Add(n, m).Gt(zero)).
			Return(id(author).As("id"), c.Sum(c.Add(c.Mul(c.Lit(10), n), c.Mul(c.Lit(2), m))).As("score")).
			OrderBy(column("score").Desc()).Limit(100)},
	}
}

func socialReads() []example { return append(interactiveReads(), analyticReads()...) }

// TestSocialReads compares each built query with its own text, and with the text of
// the one before it, from which it must differ.
func TestSocialReads(t *testing.T) {
	file, err := os.ReadFile("testdata/social.cypher")
	if err != nil {
		t.Fatal(err)
	}
	texts, reads := strings.Split(string(file), "\n\n"), socialReads()
	if len(texts) != len(reads) {
		t.Fatalf("%d texts for %d queries", len(texts), len(reads))
	}
	for i, read := range reads {
		t.Run(read.name, func(t *testing.T) {
			statement := build(t, read.query)
			if !strings.HasPrefix(texts[i], "// "+read.name+"\n") || !equivalent(t, statement, texts[i]) {
				t.Errorf("built\n%s\n%v\nwant\n%s", statement.Cypher, statement.Params, texts[i])
			}
			if i > 0 && equivalent(t, statement, texts[i-1]) {
				t.Error("it is equivalent to another query too")
			}
		})
	}
}

func equivalent(t *testing.T, built *c.Statement, text string) bool {
	t.Helper()
	written, err := parse.Statement(text)
	if err != nil {
		t.Fatal(err)
	}
	same, err := normalize.Equivalent(normalize.Query{Tree: built.Tree, Params: built.Params}, normalize.Query{Tree: written})
	if err != nil {
		t.Fatal(err)
	}
	return same
}

func TestServersAcceptSocialReads(t *testing.T) { explain(t, socialReads()) }
