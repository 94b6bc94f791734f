package lower_test

import (
	"fmt"
	"log"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/render"
)

func ExampleWhere() {
	var names lower.Names
	p, friend := names.Variable(lower.Initial("Person")), names.Variable(lower.Initial("Person"))
	where := lower.Where(&lower.Related{
		Quantifier: ast.Any,
		Pattern:    lower.Step(p, lower.Relationship(nil, "KNOWS", ast.Outgoing), lower.Node(friend, "Person")),
		Where:      lower.Test{Expr: ast.Infix(ast.Prop(friend, "name"), ast.Eq, names.Parameter("name", "Ann"))},
	})
	text, err := render.Compact(where)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text, names.Params())
	// Output: EXISTS { (p)-[:KNOWS]->(p2:Person) WHERE p2.name = $name } map[name:Ann]
}

func TestNamesNeverCollide(t *testing.T) {
	var names lower.Names
	names.Reserve("a3")
	var got []string
	for _, hint := range []string{"a2", "a", "a", "a2", "a b", "a_b", "", "1"} {
		got = append(got, names.Variable(hint).Name)
	}
	if got, want := fmt.Sprint(got), "[a2 a a4 a22 a_b a_b2 v v1]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// everyMixture gives each root a set of groups, and each group a set of values, so
// that a quantifier over a quantifier meets every mixture of true, false and null.
const everyMixture = `
WITH [[], [1], [0], [-1], [1, 1], [1, 0], [1, -1], [0, -1], [1, 1, -1]] AS groups
UNWIND [[]] + [a IN groups | [a]] + reduce(pairs = [], a IN groups | pairs + [b IN groups | [a, b]]) AS members
CREATE (root:Root)
FOREACH (member IN members | CREATE (root)-[:R]->(g) FOREACH (x IN member | CREATE (g)-[:R]->({v: [false, true, null][x]})))`

func TestQuantifiersKeepThreeValuedLogic(t *testing.T) {
	root, group, leaf := ast.Var("root"), ast.Var("g"), ast.Var("x")
	related := func(kind ast.QuantifierKind, from, to *ast.Variable, where lower.Condition) lower.Condition {
		return &lower.Related{Quantifier: kind, Pattern: lower.Step(from, lower.Relationship(nil, "R", ast.Outgoing), lower.Node(to, "")), Where: where}
	}
	kinds := []ast.QuantifierKind{ast.All, ast.Any, ast.None, ast.Single}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run(everyMixture, nil)
		for i := range len(kinds) * len(kinds) {
			outer, inner := kinds[i/len(kinds)], kinds[i%len(kinds)]
			c := related(outer, root, group, related(inner, group, leaf, lower.Test{Expr: ast.Prop(leaf, "v")}))
			statement, err := lower.Statement(s.Target, "", frontends.List, ast.Clauses(
				lower.Match(ast.Path(lower.Node(root, "Root")), nil),
				&ast.Return{Projection: ast.Projection{Items: []*ast.Item{
					{Value: ast.Func("elementId", root)},
					{Value: lower.Value(c), Alias: ast.Var("value")},
					{Value: lower.Where(c), Alias: ast.Var("truth")},
					{Value: lower.Where(lower.Not{Operand: c}), Alias: ast.Var("falsehood")},
				}}},
			), nil)
			if err != nil {
				t.Fatal(err)
			}
			want := map[any]any{}
			for _, row := range tx.Run(fmt.Sprintf(`MATCH (root:Root)
				WITH root, [(root)-->(g) | [(g)-->(x) | x.v]] AS groups
				RETURN elementId(root), groups <> [] AND %s(g IN groups WHERE g <> [] AND %s(v IN g WHERE v))`, outer, inner), nil).Rows {
				want[row[0]] = row[1]
			}
			rows := tx.Run(statement.Cypher, nil).Rows
			if len(rows) != 91 {
				t.Fatalf("got %d roots", len(rows))
			}
			for _, row := range rows {
				if value := want[row[0]]; row[1] != value || (row[2] == true) != (value == true) || (row[3] == true) != (value == false) {
					t.Fatalf("%s of %s is %v, but its value, truth and falsehood are %v", outer, inner, value, row[1:])
				}
			}
		}
	})
}
