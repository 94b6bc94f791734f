package cypher_test

import (
	"fmt"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/cypherkit/cypherkit/cypher"
)

func show(q cypher.Query) {
	statement, err := q.Build()
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(statement.Cypher)
	if len(statement.Params) > 0 {
		fmt.Println(statement.Params)
	}
}

func Example() {
	p := cypher.Node("p", "Person")
	age := cypher.Prop[int](p, "age")

	adults := cypher.Match(p).Where(age.Gte(cypher.Arg(18))) // cypher.Arg("18") does not compile
	page, err := adults.Return(p).OrderBy(age.Desc()).Limit(10).Build()
	if err != nil {
		panic(err)
	}
	total, err := adults.Return(cypher.Count(p)).Build() // adults is unchanged
	if err != nil {
		panic(err)
	}
	fmt.Println(page.Cypher, page.Params)
	fmt.Println(total.Cypher, total.Params)
	// Output:
	// MATCH (p:Person) WHERE p.age >= $age RETURN p ORDER BY p.age DESC LIMIT $limit map[age:18 limit:10]
	// MATCH (p:Person) WHERE p.age >= $age RETURN count(p) map[age:18]
}

func ExampleNode() {
	ann := cypher.Node("ann", "Person").Having("name", cypher.Arg("Ann"))
	friend, city := cypher.Node("friend", "Person"), cypher.Node("city", "City")
	knows, livesIn := cypher.Rel("", "KNOWS"), cypher.Rel("", "LIVES_IN")

	show(cypher.Match(ann.Related(knows.Hops(1, 2), friend)).
		OptionalMatch(friend.To(livesIn, city)).
		ReturnDistinct(friend, cypher.Prop[string](city, "name").As("city")))
	// Output:
	// MATCH (ann:Person {name: $name})-[:KNOWS*1..2]-(friend:Person) OPTIONAL MATCH (friend)-[:LIVES_IN]->(city:City) RETURN DISTINCT friend, city.name AS city
	// map[name:Ann]
}

func ExampleVar() {
	p, post := cypher.Node("p", "Person"), cypher.Node("post", "Post")
	posts := cypher.Var[int]("posts")

	show(cypher.Match(p.To(cypher.Rel("", "WROTE"), post)).
		With(p, cypher.Count(post).Into(posts)).Where(posts.Gt(cypher.Arg(5))).
		Return(cypher.Project(p, cypher.Prop[string](p, "name"), posts).As("author")))
	// Output:
	// MATCH (p:Person)-[:WROTE]->(post:Post) WITH p, count(post) AS posts WHERE posts > $posts RETURN p {.name, posts} AS author
	// map[posts:5]
}

func ExampleIf() {
	form := struct {
		Prefix string
		MinAge *int
	}{Prefix: "Ja"}
	p := cypher.Node("p", "Person")
	name, age := cypher.Prop[string](p, "name"), cypher.Prop[int](p, "age")

	found := cypher.Match(p).Where(
		cypher.If(form.Prefix != "", cypher.StartsWith(name, cypher.Arg(form.Prefix))),
		cypher.IfSet(form.MinAge, age.Gte),
	)
	show(found.Return(p))
	show(found.DetachDelete(p))
	// Output:
	// MATCH (p:Person) WHERE p.name STARTS WITH $name RETURN p
	// map[name:Ja]
	// a condition in WHERE is empty, and the query may write; if that is meant, leave the condition out with an if statement
}

func ExampleMerge() {
	p := cypher.Node("p", "Person").Having("id", cypher.Arg(7))
	tag, name := cypher.Node("tag", "Tag"), cypher.Var[string]("name")

	show(cypher.Match(p).
		Unwind(cypher.Each(name, cypher.Arg([]string{"go", "graphs"}))).
		Merge(tag.Having("name", name)).OnCreate(cypher.Prop[int](tag, "since").To(cypher.Timestamp())).
		Create(p.To(cypher.Rel("", "LIKES"), tag)))
	// Output:
	// MATCH (p:Person {id: $id}) UNWIND $list AS name MERGE (tag:Tag {name: name}) ON CREATE SET tag.since = timestamp() CREATE (p)-[:LIKES]->(tag)
	// map[id:7 list:[go graphs]]
}

func ExampleReading_Call() {
	p, post := cypher.Node("p", "Person"), cypher.Node("post", "Post")
	wrote := p.To(cypher.Rel("", "WROTE"), post)
	latest := cypher.Match(wrote).Return(post).OrderBy(cypher.Prop[int](post, "at").Desc()).Limit(3)

	show(cypher.Match(p).Call(latest, p).Return(p, cypher.Collect(post).As("latest")))
	show(cypher.Match(p).Where(cypher.Not(cypher.Exists(cypher.Match(wrote)))).Return(p))
	// Output:
	// MATCH (p:Person) CALL (p) { MATCH (p)-[:WROTE]->(post:Post) RETURN post ORDER BY post.at DESC LIMIT $limit } RETURN p, collect(post) AS latest
	// map[limit:3]
	// MATCH (p:Person) WHERE NOT EXISTS { (p)-[:WROTE]->(post:Post) } RETURN p
}

func ExampleTemplate() {
	p := cypher.Node("p", "Person")
	score := cypher.Add(cypher.Prop[int](p, "likes"), cypher.Prop[int](p, "shares"))

	popular := cypher.Template[bool]("$score * 2 > $least OR p.featured", cypher.Holes{"score": score, "least": 100})
	show(cypher.Match(p).Where(popular, cypher.Prop[bool](p, "active")).Return(p))
	// Output:
	// MATCH (p:Person) WHERE ((p.likes + p.shares) * 2 > $least OR p.featured) AND p.active RETURN p
	// map[least:100]
}

func ExampleParse() {
	p := cypher.Node("p")
	theirs := cypher.Parse("MATCH (p:Person) WHERE p.age > $age OR p.vip", cypher.Holes{"age": 65})

	show(theirs.Where(cypher.Prop[int](p, "age").Lt(cypher.Arg(90))).Return(p))
	// Output:
	// MATCH (p:Person) WHERE (p.age > $age OR p.vip) AND p.age < $age_2 RETURN p
	// map[age:65 age_2:90]
}

func ExampleFunc() {
	p := cypher.Node("p", "Person")
	joined := cypher.Func[string]("apoc.text.join", cypher.Prop[[]string](p, "tags"), cypher.Lit(", "))
	adult := cypher.Cast[float64](cypher.Prop[int](p, "age")).Gt(cypher.Arg(17.5))

	show(cypher.Match(p).Where(adult).Return(joined.As("tags")))
	// Output:
	// MATCH (p:Person) WHERE p.age > $age RETURN apoc.text.join(p.tags, ', ') AS tags
	// map[age:17.5]
}

func ExampleUnion() {
	var branches []cypher.Query
	for _, label := range []string{"Actor", "Director"} {
		n := cypher.Node(strings.ToLower(label[:1]), label)
		branches = append(branches, cypher.Match(n).Return(cypher.Prop[string](n, "name").As("name")))
	}
	show(cypher.Union(branches...))
	// Output:
	// MATCH (a:Actor) RETURN a.name AS name UNION MATCH (d:Director) RETURN d.name AS name
}

func ExampleArg() {
	type Level uint8
	id := uuid.MustParse("6ba7b810-9dad-11d1-80b4-00c04fd430c8")

	show(cypher.Return(cypher.Arg(id).As("id"), cypher.Arg([]Level{1, 200}).As("levels"), cypher.Arg(90*time.Second).As("wait")))
	// Output:
	// RETURN $id AS id, $levels AS levels, duration($arg) AS wait
	// map[arg:map[nanoseconds:0 seconds:90] id:6ba7b810-9dad-11d1-80b4-00c04fd430c8 levels:[1 200]]
}

func ExampleInUTC() {
	post := cypher.Node("post", "Post")
	created := cypher.Prop[time.Time](post, "created")
	noon := time.Date(2024, 5, 1, 12, 0, 0, 0, time.UTC)

	show(cypher.Match(post).Where(cypher.InUTC(created).Eq(cypher.Arg(noon))).Return(post))
	// Output:
	// MATCH (post:Post) WHERE CASE WHEN post.created IS NOT NULL THEN datetime({datetime: post.created, timezone: 'Z'}) END = $arg RETURN post
	// map[arg:2024-05-01 12:00:00 +0000 Offset]
}

func ExampleStatement_warnings() {
	u, a := cypher.Node("u", "User"), cypher.Node("a", "Article")
	ann := u.Having("name", cypher.Arg("ann"))
	articles := cypher.Match(u.To(cypher.Rel("", "WROTE"), a))

	show(cypher.Match(u).DetachDelete(ann))
	show(cypher.Match(ann).Call(articles.DetachDelete(a)))
	show(cypher.Match(ann, a).With(a).Merge(u.To(cypher.Rel("", "LIKES"), a)))

	read, err := cypher.Match(ann).Call(articles.Return(a)).Return(a).Build()
	if err != nil {
		panic(err)
	}
	fmt.Println(read.Warnings)
	// Output:
	// DELETE uses "u" with Having("name", …), which no pattern has written for it, so the condition would be lost; put that value in the Match that finds "u", or use the value without it
	// the subquery does not import "u", so its pattern would match any node, and the query may write; import "u", as in Call(subquery, u), or give one of the two another name
	// With dropped "u", so the pattern after it would make a new node; pass it on in that With, or give one of the two another name
	// warning: variable "u" is not imported into this subquery, so this is another of that name; import it with CALL (u) { … }, or rename one
}
