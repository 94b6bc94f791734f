package cypher_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/uuid"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/dbtype"
	"pgregory.net/rapid"

	"github.com/cypherkit/cypherkit/ast"
	c "github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
)

var texts = flag.Int("texts", 2000, "how many hostile texts to build with; the servers get one in 80")

// hostile draws text that tries to end a name, a string or a comment.
func hostile() *rapid.Generator[string] {
	pieces := []string{
		"`", "``", `\u0060`, `\u0027`, `\u005C`, `\`, `\\`, "u0060", "'", `"`, "\n", "//", "/*", "*/", "$", "{", "}", ")", "]", ":", ";",
		" ", ".", "0", "é", "😀", "a", "null", "true", "NOT", "RETURN", " DETACH DELETE n ", "age", "age_2", "arg",
	}
	piece := rapid.OneOf(rapid.SampledFrom(pieces), rapid.SampledFrom(pieces), rapid.StringN(1, 2, -1))
	return rapid.Map(rapid.SliceOfN(piece, 1, 4), func(parts []string) string { return strings.Join(parts, "") })
}

// hostileQuery puts a name in every place that takes one, and a value likewise.
func hostileQuery(name, value string) c.Query {
	n, link := c.Node(name, name), c.Rel(name+"r", name)
	property := c.Prop[string](n, name)
	return c.Create(n.Having(name, c.Arg(value)).To(link.Having(name, c.Lit(value)), anon)).
		Set(n.Labels(name)).
		With(n, link).
		Where(property.Eq(c.Param(name, value)), c.HasLabels(n, c.Label(name)),
			c.Template[bool]("$a = $b", c.Holes{"a": c.Prop[string](link, name), "b": value})).
		Return(c.Project(n, property, c.Lit(map[string]string{name: value}).As(name+"m")).As(name + "c"))
}

func TestHostileTextStaysInItsPlace(t *testing.T) {
	kinds := func(tree ast.Node) (types []string) {
		for n := range ast.Preorder(tree) {
			types = append(types, fmt.Sprintf("%T", n))
		}
		return types
	}
	tame := kinds(build(t, hostileQuery("name", "value")).Tree)
	for seed := range *texts {
		name, value := hostile().Example(2*seed), hostile().Example(2*seed+1)
		statement := build(t, hostileQuery(name, value))
		back, err := parse.Statement(statement.Cypher)
		if err != nil || !ast.Equal(back, statement.Tree) || !slices.Equal(kinds(back), tame) {
			t.Fatalf("name %q, value %q: %s is read as another query: %v", name, value, statement.Cypher, err)
		}
		for n := range ast.Preorder(back) {
			if p, ok := n.(*ast.Parameter); ok && statement.Params[p.Name] != value {
				t.Fatalf("name %q: $%s is %q, want %q", name, p.Name, statement.Params[p.Name], value)
			}
		}
	}
}

func TestServersReadHostileText(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		for seed := range *texts / 80 {
			name, value := hostile().Example(2*seed), hostile().Example(2*seed+1)
			if strings.ContainsRune(name, 0) { // The server refuses it in a label.
				continue
			}
			statement, tx := build(t, hostileQuery(name, value)), s.Begin(t)
			result := tx.Run(statement.Cypher, statement.Params)
			tx.Rollback()
			want := [][]any{{c.MapValue{name: value, name + "m": c.MapValue{name: value}}}}
			if diff := cmp.Diff(want, result.Rows); diff != "" || result.Columns[0] != name+"c" {
				t.Errorf("%s: columns %q (-want +got):\n%s", statement.Cypher, result.Columns, diff)
			}
		}
	})
}

func TestSharedStep(t *testing.T) {
	shared := people.Where(c.And(adult, name.IsNotNull()), c.Template[bool]("p.id IN $ids", c.Holes{"ids": []int{1}}))
	before := build(t, shared.Return(p))
	var group sync.WaitGroup
	for i := range 16 {
		group.Go(func() {
			for range 50 {
				statement, err := shared.Where(age.Neq(c.Arg(i))).Return(p).Build()
				if err != nil || statement.Params["age_2"] != int64(i) || strings.Count(statement.Cypher, "<>") != 1 {
					t.Errorf("got %v, %v", statement, err)
					return
				}
				statement.Params["ids"].([]any)[0] = i
				for n := range ast.Preorder(statement.Tree) {
					if v, ok := n.(*ast.Variable); ok {
						v.Name = "changed"
					}
				}
			}
		})
	}
	group.Wait()
	if after := build(t, shared.Return(p)); after.Cypher != before.Cypher || after.Params["ids"].([]any)[0] != int64(1) {
		t.Errorf("the shared step became %s %v", after.Cypher, after.Params)
	}
}

func TestArgumentsAreCopied(t *testing.T) {
	labels, ids, conditions, holes := []string{"A"}, []int{1}, []c.Condition{adult}, c.Holes{"a": 1}
	query := c.Match(c.Node("p", labels...)).Where(conditions...).Where(age.In(c.Arg(ids)), c.Template[bool]("$a > 0", holes)).Return(p)
	before := build(t, query)
	labels[0], ids[0], conditions[0], holes["a"] = "B", 2, absent, 2
	if after := build(t, query); after.Cypher != before.Cypher || !cmp.Equal(after.Params, before.Params) {
		t.Errorf("%s %v became %s %v", before.Cypher, before.Params, after.Cypher, after.Params)
	}
}

func TestLongChainsAreFlat(t *testing.T) {
	const length = 20_000
	either, total, match := c.Or(adult), c.Cast[int](age), people
	for i := range length {
		either, total, match = c.Or(either, age.Eq(c.Arg(i))), c.Add(total, one), match.Where(name.IsNull())
	}
	statement := build(t, match.Where(either).Return(total.Into(x)))
	if _, err := parse.Statement(statement.Cypher); err != nil || len(statement.Params) != length+1 {
		t.Errorf("%d parameters, %v", len(statement.Params), err)
	}
}

func TestDriverTakesValues(t *testing.T) {
	type level uint8
	instant := time.Date(2024, 1, 31, 9, 30, 0, 0, time.UTC)
	literal := func(text string) c.Expr[any] { return c.Template[any](text, nil) }
	zoned := func(text string) c.Expr[time.Time] { return c.DateTime(c.Lit(text)) }
	equalities := []c.AnyValue{
		c.Arg[any](level(3)).Eq(literal("3")),
		c.Arg[any](json.Number("9007199254740993")).Eq(literal("9007199254740993")),
		c.Arg[any](map[string][]*float32{"a": {new(float32(0.5))}}).Eq(literal("{a: [0.5]}")),
		c.Arg[any]([]string(nil)).Eq(literal("[]")),
		c.Arg((*int)(nil)).IsNull(),
		c.Arg[any](-90 * time.Second).Eq(literal("duration('PT-90S')")),
		c.Arg[any](dbtype.Date(instant)).Eq(literal("date('2024-01-31')")),
		c.Arg[any](instant).Eq(literal("datetime('2024-01-31T09:30Z')")),
		c.Arg[any](instant.In(time.FixedZone("", 3600))).Eq(literal("datetime('2024-01-31T10:30+01:00')")),
		c.Arg[any]([]level{1, 200}).Eq(literal("[1, 200]")),
		c.Arg[any](uuid.Max).Eq(literal("'ffffffff-ffff-ffff-ffff-ffffffffffff'")),
		c.Arg[any](float32(0.1)).Eq(literal("0.1")),
		c.Lit[any]([]time.Duration{-1500 * time.Millisecond}).Eq(literal("[duration('PT-1.5S')]")),
		c.Arg(instant).Neq(zoned("2024-01-31T09:30Z[UTC]")),
		c.InUTC(c.Arg(instant)).Eq(c.InUTC(zoned("2024-01-31T09:30Z[UTC]"))),
		c.InUTC(c.Arg(instant)).Gte(c.InUTC(zoned("2024-01-31T10:30[Europe/Oslo]"))),
		c.InUTC(c.Arg(instant)).Lt(c.InUTC(zoned("2024-01-31T09:30:00.000000001Z"))),
		c.InUTC(c.Null[time.Time]()).IsNull(),
		c.Prop[int64](c.Arg(instant.Local()), "epochSeconds").Eq(c.Arg(instant.Unix())),
	}
	statement := build(t, returning(c.Reading{}, equalities...))
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		for i, equal := range s.Begin(t).Run(statement.Cypher, statement.Params).Rows[0] {
			if equal != true {
				t.Errorf("column %d of %s is %v", i, statement.Cypher, equal)
			}
		}
	})
}
