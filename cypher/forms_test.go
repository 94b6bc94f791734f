package cypher_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/ast"
	c "github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

var (
	p, q   = c.Node("p", "Person"), c.Node("q", "Person")
	anon   = c.Node("")
	r      = c.Rel("r", "KNOWS")
	knows  = c.Rel("", "KNOWS")
	age    = c.Prop[int](p, "age")
	name   = c.Prop[string](p, "name")
	tags   = c.Prop[[]string](p, "tags")
	x, sum = c.Var[int]("x"), c.Var[int]("sum")
	path   = c.Var[c.PathValue]("path")
	one    = c.Lit(1)
	digits = c.Range(one, c.Lit(9))
	people = c.Match(p)
	adult  = age.Gte(c.Arg(18))
	absent = c.If(false, adult)
)

type example struct {
	name  string
	query c.Query
}

// returning gives each value a column.
func returning(s interface{ Return(...c.Item) c.ReturnStep }, values ...c.AnyValue) c.Query {
	items := make([]c.Item, len(values))
	for i, v := range values {
		items[i] = c.Cast[any](v).As(fmt.Sprint("c", i))
	}
	return s.Return(items...)
}

func patternForms() []example {
	admin := c.Node("p", "Admin")
	return []example{
		{"directions", c.Match(p.To(r, q).From(c.Rel("", "A", "B"), anon).Related(c.Rel(""), c.Node("", "A", "B"))).Return(c.Star())},
		{"label expressions", c.Match(p.Labeled(c.Label("A").Or(c.Label("B")).Or(c.AnyLabel().Not())).
			To(c.Rel("").Labeled(c.Label("A").Not().And(c.Label("B").Not())), anon)).Where(c.HasLabels(p, c.Label("C"))).Return(p)},
		{"dynamic label", c.Match(c.Node("n").Labeled(c.DynamicLabel(c.Arg("A")))).Finish()},
		{"inline conditions", c.Match(p.Having("id", c.Arg(1)).Where(adult).Where(name.IsNotNull()).
			To(r.Having("close", c.Lit(true)).Where(c.Prop[int](r, "since").Lt(c.Arg(2020))), q)).Return(q)},
		{"hops", c.Match(p.To(knows.Hops(1, c.Unbounded), anon).To(knows.Hops(0, c.Unbounded), anon).To(r.Hops(2, 2), q)).
			Return(c.Size(r.Hops(2, 2)))},
		{"repeats", c.Match(p.To(knows.Repeat(1, c.Unbounded), anon).
			Through(c.Group(q.To(r, anon), 0, 3, c.Prop[int](q, "age").Gt(one)), c.Node("z"))).Return(c.Star())},
		{"selectors", c.Match(p.To(knows.Repeat(1, 4), q).Shortest(2).Into(path)).Match(p.To(knows.Repeat(1, 4), q).AllShortest()).
			Match(p.To(knows.Repeat(1, 4), q).ShortestGroups(2)).Match(p.To(knows.Repeat(1, 4), q).Any(1)).Return(path)},
		{"shortest path functions", c.Match(p, q).Match(c.ShortestPath(p.To(knows.Hops(1, 5), q)).Into(path)).
			Match(c.AllShortestPaths(p.To(knows.Hops(1, 5), q))).Return(path)},
		{"modes", c.Match(p.To(knows.Repeat(1, 4), q).Mode(ast.AcyclicMode).Shortest(1)).
			Match(p.Related(knows, anon).Related(knows, q)).RepeatableElements().Return(q)},
		{"pattern as a condition", c.Match(p, q).Where(c.Not(c.HasMatch(p.To(knows, q)))).Return(q)},
		{"a bound node is not described again", c.Match(p.Having("id", one), q).With(p, q).Create(p.To(knows, q))},
		{"but what is added to it is", people.Match(p.Having("id", one)).Return(p)},
		{"and so is another node of the same name", people.Match(admin).Return(p)},
		{"and one that left the scope", people.With(age.Into(x)).Match(p).Return(p)},
		{"and one whose name was taken", c.Match(p, q).With(q.Into(p)).Match(p).Return(p)},
		{"and one that was only optional", people.OptionalMatch(admin.To(knows, q)).Match(admin).Return(p)},
		{"and one that a subquery bound", c.Match(q).Where(c.Exists(people)).Match(p).Return(p)},
		{"and one that is not imported", people.Call(people.Return(c.Count(p).Into(x))).Return(x)},
		{"and one that parsed text rebound", c.Match(p, q).Parse("WITH q AS p", nil).Match(p).Return(p)},
		{"and one that parsed text bound", c.Parse("MATCH (p)", nil).OptionalMatch(admin).Match(admin).Return(p)},
		{"and one on which branches differ", c.Call(c.Union(people.Return(p), c.Match(admin).Return(p))).Match(p).Match(admin).Return(p)},
		{"a node that a subquery returns is bound", c.Call(people.Return(p)).Create(p.To(knows, q))},
	}
}

func clauseForms() []example {
	row, label := c.Var[c.MapValue]("row"), c.Var[string]("label")
	return []example{
		{"two wheres", people.Where(c.Or(adult, name.IsNull())).Where(c.Xor(adult, tags.IsNull())).Return(p)},
		{"paging", people.WithDistinct(p).OrderBy(age.Asc()).OrderBy(name.Desc()).Skip(1).Limit(2).Where(adult).
			Return(p).SkipExpr(one).LimitExpr(c.Param("size", 3))},
		{"hints", c.Match(p.To(knows, anon).To(knows, q)).UsingScan(p, "Person").UsingScan(q, "Person").Where(adult).Return(p)},
		{"join hint", c.Match(p.To(knows, c.Node("m")).To(knows, q)).UsingJoin(c.Node("m")).Return(p)},
		{"index hint", people.UsingIndex(p, "Person", "age").Where(adult).Return(p)},
		{"filter and let", people.Let(c.Add(age, one).Into(x)).Filter(x.Gt(one), absent).Return(x)},
		{"load", c.LoadCSVWithHeaders(c.Arg("file:///people.csv"), row).FieldTerminator(';').
			Call(c.Create(p).Set(c.SetProperties(p, row)), row).InTransactions(100, ast.Continue)},
		{"load without headers", c.LoadCSV(c.Lit("file:///people.csv"), c.Var[[]string]("line")).Finish()},
		{"use", c.Use("neo4j").Match(p).Return(p)},
		{"procedure", c.CallProcedure("db.labels").Yield(label).Where(label.Neq(c.Arg("A"))).
			OptionalCallProcedure("db.labels").Yield(label.As("other")).Return(c.Star())},
		{"procedure alone", c.CallProcedure("db.awaitIndexes", c.Arg(10))},
		{"optional call", people.OptionalCall(c.Match(p.To(knows, q)).Return(q), p).Return(q)},
		{"unions flatten", c.UnionAll(c.UnionAll(c.Return(one.Into(x)), c.Return(one.Into(x))), c.Return(one.Into(x)))},
		{"set and remove", people.Set(age.To(c.Arg(3)), p.Labels("A", "B"), c.AddProperties(p, c.Arg(c.MapValue{"a": 1})),
			c.DynamicProp[int](p, c.Arg("k")).To(one), p.DynamicLabels(tags)).Remove(name, p.Labels("C"))},
		{"insert", c.Insert(p.Labeled(c.Label("A"))).Insert(p.To(knows, q))},
		{"merge", c.Merge(p.Having("id", one)).OnCreate(age.To(one)).OnMatch(age.To(c.Add(age, one))).Return(p)},
		{"delete", c.Match(p.To(r, q)).Delete(r).DetachDelete(p, q)},
		{"foreach", people.Foreach(c.Each(x, digits), c.Merge(q.Having("id", x)).Create(p.To(knows, q)))},
		{"conditions that are left out", people.Where(absent, c.Not(absent), c.And(absent, absent)).Where().Return(p)},
		{"empty connectives", returning(people, c.And(), c.Or(), c.Or(absent, absent), c.Or(absent, adult))},
		{"parameter names", people.Where(adult, age.Lt(c.Arg(65)), adult, age.Neq(c.Param("age", 40)), age.Neq(c.Param("age", 40)),
			c.ToLower(name).Eq(c.ToLower(c.Arg("A"))), c.Prop[int](p, "a b").Eq(c.Arg(1))).Return(p)},
		{"parsed clauses", people.Parse("with p // adults\nwhere $adult", c.Holes{"adult": adult}).Where(name.IsNull()).Create(p.To(knows, q))},
		{"parsed union", c.Call(c.Parse("RETURN $a AS x UNION RETURN /* twice */ $a + $b AS x", c.Holes{"a": 1, "b": c.Arg(2)})).Return(x)},
		{"one hole name in two templates", returning(people, c.Template[int]("$n", c.Holes{"n": 1}),
			c.Template[int]("/* two */ $`n` + $0", c.Holes{"n": 2, "0": c.Arg(3)}))},
		{"a comment at the end of a template", people.Where(c.Template[bool]("p.a // first", nil), c.Template[bool]("\n p.b // second", nil)).Delete(p)},
		{"a comment at the end of parsed text", c.Parse("// start\nMATCH (p) // any", nil).Where(adult).Parse("\nSET p.a = 1; // done", nil).Return(p)},
		{"a hole with no space around it", returning(people, c.Template[any]("1-$b<$b*$b AND(NOT($a))",
			c.Holes{"a": c.Prop[any](p, "a"), "b": c.Neg(age)}))},
		{"parsed prefix", c.Parse("CYPHER runtime=slotted MATCH (p)", nil).Return(p)},
		{"a list outside a comprehension is not captured", c.Unwind(c.Each(x, digits)).
			Return(c.Template[[]int]("[x IN $list | x]", c.Holes{"list": c.List[int](x)}).As("list"))},
	}
}

func expressionForms() []example {
	f, text, when := c.Lit(0.5), c.Lit("a"), c.Now()
	point := c.Point(c.Map(one.As("x"), one.As("y")))
	friends := c.Match(p.To(knows, q))
	return []example{
		{"comparisons", returning(people, age.Lte(one), age.In(digits), c.EndsWith(name, text), c.Contains(name, text),
			c.Matches(name, text), adult.Eq(adult), c.IsTyped(age, ast.IntegerType), c.Null[int]())},
		{"arithmetic", returning(people, c.Sub(c.Add(age, one), c.Sub(age, one)), c.Mod(c.Div(c.Mul(c.Add(age, one), age), age), age),
			c.Pow(c.Neg(age), f), c.Concat(name, text, name), c.ConcatLists(tags, tags))},
		{"cases", returning(people, c.When(adult, text).When(age.IsNull(), name), c.Case(age, one, text).When(c.Lit(2), name).Else(text))},
		{"lists", returning(people, c.List[int](one, age), c.At(tags, one), c.Slice(tags, one, age), c.SliceFrom(tags, one),
			c.ListWhere(x, digits, x.Gt(one)), c.ListWhere(x, digits, absent), c.ListOf(x, digits, c.ToString(x), x.Gt(one)),
			c.ListOfMatches(p.To(knows, q), q, adult), c.Reduce(sum, one, x, digits, c.Add(sum, x)))},
		{"quantifiers", returning(people, c.All(x, digits, adult), c.Any(x, digits, adult), c.None(x, digits, adult), c.Single(x, digits, adult))},
		{"maps", returning(c.Match(p, q), c.Map(age, q, one.As("a b")), c.Project(p, c.Star(), age, q, name.As("n"), c.Prop[int](q, "id")),
			c.Lit(map[string]any{"b": []float64{1}, "a": nil}))},
		{"subqueries", returning(people, c.Exists(friends), c.CountOf(friends.Where(adult)), c.CollectOf[c.NodeValue](friends.Return(q)))},
		{"aggregates", returning(people, c.CountAll(), c.Count(p).Distinct(), c.Collect(name), c.Min(age), c.Max(age), c.Sum(age), c.Avg(age),
			c.StDev(age), c.StDevP(age), c.PercentileCont(age, f), c.PercentileDisc(age, f))},
		{"graph functions", returning(c.Match(p.To(r, q).Into(path)), c.ElementID(p), c.Properties(r), c.Keys(p), c.Labels(p), c.Type(r),
			c.StartNode(r), c.EndNode(r), c.Nodes(path), c.Relationships(path), c.Length(path))},
		{"scalar functions", returning(people, c.Coalesce(age, one), c.NullIf(age, one), c.ToInteger(name), c.ToFloat(name), c.ToBoolean(name),
			c.ValueType(name), c.RandomUUID(), c.Size(tags), c.IsEmpty(tags), c.Head(tags), c.Last(tags), c.Tail(tags), c.Reverse(tags))},
		{"string functions", returning(people, c.CharLength(name), c.ToUpper(name), c.Trim(name), c.LTrim(name), c.RTrim(name), c.Left(name, one),
			c.Right(name, one), c.Substring(name, one, age), c.Replace(name, text, text), c.Split(name, text))},
		{"math functions", returning(people, c.Abs(f), c.Sign(f), c.Ceil(f), c.Floor(f), c.Round(f), c.Sqrt(f), c.Exp(f), c.Log(f), c.Log10(f),
			c.Sin(f), c.Cos(f), c.Tan(f), c.Asin(f), c.Acos(f), c.Atan(f), c.Atan2(f, f), c.Degrees(f), c.Radians(f), c.IsNaN(f), c.Pi(), c.Rand(),
			c.Distance(point, point), c.WithinBBox(point, point, point))},
		{"temporal functions", returning(people, c.Today(), c.Date(when), c.DateTime(when), c.LocalDateTime(when), c.Time(when), c.LocalTime(when),
			c.DurationBetween(when, when), c.AddDuration(when, c.Arg(90*time.Second)), c.SubDuration(when, c.Duration(c.Lit("P1D"))), c.Lit(time.Second))},
	}
}

func forms() []example { return append(append(patternForms(), clauseForms()...), expressionForms()...) }

func build(t testing.TB, query c.Query) *c.Statement {
	t.Helper()
	statement, err := query.Build()
	if err != nil {
		t.Fatal(err)
	}
	return statement
}

func golden(t *testing.T, file, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(file, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(strings.Split(string(want), "\n"), strings.Split(got, "\n")); diff != "" {
		t.Errorf("%s (-want +got):\n%s", file, diff)
	}
}

func TestForms(t *testing.T) {
	var got strings.Builder
	for _, form := range forms() {
		t.Run(form.name, func(t *testing.T) {
			statement := build(t, form.query)
			fmt.Fprintf(&got, "// %s %v\n%s\n\n", form.name, statement.Params, statement.Cypher)
			if back, err := parse.Statement(statement.Cypher); err != nil || !ast.Equal(back, statement.Tree) {
				t.Errorf("%s does not parse back to its tree: %v", statement.Cypher, err)
			}
		})
	}
	golden(t, "testdata/forms.txt", got.String())
}

func TestServersAcceptForms(t *testing.T) { explain(t, forms()) }

func explain(t *testing.T, examples []example) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		for _, e := range examples {
			statement := build(t, e.query)
			if strings.HasPrefix(statement.Cypher, "CYPHER 25") && s.Target != frontends.Cypher25 {
				continue
			}
			result, err := s.Explain(statement.Cypher, statement.Params)
			if err != nil {
				t.Errorf("%s: %v", e.name, err)
			} else if notices := result.Deprecations(); len(notices) > 0 {
				t.Errorf("%s: %v", e.name, notices)
			}
		}
	})
}
