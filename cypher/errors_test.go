package cypher_test

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/cypherkit/cypherkit/ast"
	c "github.com/cypherkit/cypherkit/cypher"
)

func mistakes() []example {
	cycle := []any{nil}
	cycle[0] = cycle
	value := func(v c.AnyValue) c.Query { return returning(people, v) }
	template := func(text string, holes c.Holes) c.Query { return value(c.Template[any](text, holes)) }
	each := c.Each(x, digits)
	return []example{
		{"unbound variable", c.Match(q).Return(age)},
		{"variable that WITH dropped", c.Match(p, q).With(q).Return(p)},
		{"variable that is not imported", people.Call(c.Return(age.Into(x))).Return(x)},
		{"anonymous node as a value", c.Match(anon).Return(anon)},
		{"same column twice", people.Return(age.As("a"), name.As("a"))},
		{"WITH with no alias", people.With(age).Finish()},
		{"columns differ", c.Union(c.Return(one.As("a")), c.Return(one.As("b")))},
		{"zero expression", people.Where(c.Expr[bool]{}).Return(p)},
		{"nil condition", people.Where(nil).Return(p)},
		{"nil operand", value(age.Eq(nil))},
		{"nil item", people.Return(nil)},
		{"nil pattern", c.Match(nil).Finish()},
		{"nil relationship", c.Match(p.To(nil, q)).Finish()},
		{"nil subquery", value(c.Exists(nil))},
		{"nil set item", people.Set(nil)},
		{"nil remove item", people.Remove(nil)},
		{"nil body", people.Foreach(each, nil)},
		{"nil test", people.Where(c.IfSet[int](nil, nil)).Return(p)},
		{"nil tree", c.FromStatement(nil, nil)},
		{"nil expression tree", value(c.FromExpr[int](nil, nil))},
		{"tree with no query", c.FromStatement(&ast.Statement{}, nil)},
		{"zero node", c.Match(c.NodePattern{}.Having("a", one)).Finish()},
		{"zero relationship", c.Match(p.To(c.RelChain{}, q)).Finish()},
		{"zero group", c.Match(p.Through(c.PathGroup{}, q)).Finish()},
		{"zero label", c.Match(p.Labeled(c.LabelExpr{})).Finish()},
		{"zero iteration", c.Unwind(c.Iteration{}).Finish()},
		{"zero sort key", people.Return(p).OrderBy(c.SortKey{})},
		{"zero case", value(c.CaseExpr[int, int]{}.Else(one))},
		{"zero aggregate", value(c.Aggregate[int]{}.Distinct())},
		{"zero query", c.Complete{}},
		{"zero step", c.ReturnStep{}.Limit(1)},
		{"zero match", c.MatchStep{}.Where(adult).Finish()},
		{"empty label", c.Match(c.Node("n", "")).Finish()},
		{"no patterns", c.Match().Finish()},
		{"no items", people.Return()},
		{"no targets", people.Delete()},
		{"no labels", people.Set(p.Labels())},
		{"one name with two values", people.Where(age.Eq(c.Param("a", 1)), age.Eq(c.Param("a", 2))).Return(p)},
		{"one name with an integer and a float", people.Return(c.Param("a", 1).As("a"), c.Param("a", 1.0).As("b"))},
		{"parameter with no name", value(c.Param("", 1))},
		{"struct", value(c.Arg(struct{ A int }{}))},
		{"expression as a value", value(c.Arg([]any{age}))},
		{"large integer", value(c.Arg(uint64(math.MaxUint64)))},
		{"large JSON number", value(c.Arg(json.Number("9223372036854775808")))},
		{"integer keys", value(c.Arg(map[int]int{}))},
		{"duration in a list", value(c.Arg([]time.Duration{1}))},
		{"value that holds itself", value(c.Arg(cycle))},
		{"literal time", value(c.Lit(time.Time{}))},
		{"same key twice in a pattern", c.Match(p.Having("a", one).Having("a", c.Lit(2))).DetachDelete(p)},
		{"same key twice in a projection", value(c.Project(p, age, one.As("age")))},
		{"entry with no key", value(c.Map(c.ToLower(name)))},
		{"star in a map", value(c.Map(c.Star()))},
		{"negative limit", people.Return(p).Limit(-1)},
		{"bounds out of order", c.Match(p.To(knows.Hops(3, 1), q)).Finish()},
		{"hops with a condition", c.Match(p.To(knows.Where(adult).Hops(1, 2), q)).Finish()},
		{"no shortest paths", c.Match(p.To(knows, q).Shortest(0)).Finish()},
		{"empty batches", people.Call(c.Delete(p), p).InTransactions(0, "")},
		{"foreach that reads", people.Foreach(each, c.Match(q).Delete(q))},
		{"yield of an expression", c.CallProcedure("db.labels").Yield(one).Finish()},
		{"union of one", c.Union(people.Return(p))},
		{"mixed unions", c.UnionAll(c.Union(people.Return(p), people.Return(p)), people.Return(p))},
		{"optional condition as a value", value(absent)},
		{"optional condition in a quantifier", value(c.All(x, digits, absent))},
		{"template syntax", template("1 +", nil)},
		{"template with a clause in it", template("1 DETACH DELETE p", nil)},
		{"hole with no value", template("$least", c.Holes{"laest": 1})},
		{"value with no hole", template("1", c.Holes{"least": adult})},
		{"captured variable", c.Unwind(each).Return(c.Template[bool]("any(x IN [1] WHERE x > $v)", c.Holes{"v": x}).As("a"))},
		{"clause after a parsed RETURN", c.Parse("RETURN 1", nil).Match(p).Return(p)},
		{"clause after a parsed union", c.Parse("RETURN 1 AS x UNION RETURN 2 AS x", nil).Return(x)},
		{"parsed union after a clause", people.Parse("RETURN 1 AS x UNION RETURN 2 AS x", nil)},
		{"condition after a parsed RETURN", c.Parse("MATCH (p) RETURN p", nil).Where(adult)},
		{"condition after a parsed DELETE", c.Parse("MATCH (p) DELETE p", nil).Where(adult)},
		{"prefix in a subquery", c.Call(c.Parse("EXPLAIN RETURN 1 AS x", nil)).Return(x)},
		{"language that lacks a clause", c.Parse("CYPHER 5 MATCH (p)", nil).Filter(adult).Return(p)},
	}
}

func TestMistakes(t *testing.T) {
	var got strings.Builder
	for _, mistake := range mistakes() {
		statement, err := mistake.query.Build()
		if err == nil {
			t.Errorf("%s: built %s", mistake.name, statement.Cypher)
		}
		fmt.Fprintf(&got, "%s: %v\n", mistake.name, err)
	}
	golden(t, "testdata/errors.txt", got.String())
}

func TestEmptyConditionNeverWidensAWrite(t *testing.T) {
	var none []c.Condition
	reads := map[string]c.Reading{
		"left out":       people.Where(absent).Reading,
		"beside another": people.Where(adult, absent).Reading,
		"nil value":      people.Where(c.IfSet(nil, age.Eq)).Reading,
		"empty list":     people.Where(none...).Reading,
		"empty And":      people.Where(c.And(none...)).Reading,
		"negated Or":     people.Where(c.Not(c.Or(none...))).Reading,
		"inline":         c.Match(p.Where(absent)).Reading,
		"after WITH":     people.With(p).Where(absent).Reading,
		"in FILTER":      people.Filter(absent),
		"in a subquery":  people.Where(c.Exists(c.Match(p.To(knows, q)).Where(absent))).Reading,
		"in a CALL":      c.Call(people.Where(absent).Return(p)).Reading,
		"in a hole":      people.Where(c.Template[bool]("$a", c.Holes{"a": c.Or(adult, absent)})).Reading,
	}
	for where, read := range reads {
		build(t, read.Return(p))
		for i, write := range []c.Query{
			read.Delete(p), read.DetachDelete(p), read.Set(age.To(one)), read.Remove(age), read.Create(c.Node("n")), read.Merge(c.Node("n")),
			read.Call(c.Delete(p), p), read.Foreach(c.Each(x, digits), c.Delete(p)), read.Parse("DELETE p", nil),
			read.CallProcedure("apoc.nodes.delete", p, one).Finish(),
		} {
			if _, err := write.Build(); err == nil || !strings.Contains(err.Error(), "is empty") {
				t.Errorf("%s, write %d: got %v, want a refusal", where, i, err)
			}
		}
	}
	build(t, c.CallProcedure("db.labels").Yield(c.Var[string]("label")).Match(p).Where(absent).Return(p))
	build(t, people.Where(c.If(true, adult), c.IfSet(new(1), age.Neq)).Delete(p))
}
