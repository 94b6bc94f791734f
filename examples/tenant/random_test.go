package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/render"
)

var (
	queries = flag.Int("queries", 30, "how many random queries each server runs")
	seed    = flag.Uint64("seed", 1, "the seed of the random queries")
)

// randomQuery puts chains of every length in each place where a pattern may stand.
func randomQuery(r *rand.Rand) string {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	step := func(name string) string {
		length := pick("", "*", "*0", "*0..0", "*..0", "*0..", "*1", "*2", "*..2", "*0..1", "*2..1", "*1..0", "*2..")
		return "-[" + pick("", name) + pick("", ":KNOWS") + length + pick("", "", " {close: true}") + "]-" + pick("", ">")
	}
	pattern := "(a)" + step("r") + pick("", "()"+step("s")) + "(b)"
	bare := strings.NewReplacer("[r", "[", "[s", "[", "(b)", "()").Replace(pattern)
	return pick(
		"MATCH p = "+pattern+" RETURN a.name, b.name, length(p)",
		"MATCH (a) OPTIONAL MATCH "+pattern+" RETURN a.name, b.name",
		"MATCH (a) RETURN a.name, size(["+pattern+" | b]), COUNT { "+pattern+" }",
		"MATCH (a) RETURN a.name, exists("+bare+")",
		"MATCH (a) WHERE NOT "+bare+" RETURN a.name",
		"MATCH p = ANY SHORTEST "+pattern+" RETURN a.name, b.name, length(p)",
		"MATCH (a {name: 'Ann'}), (d {name: 'Di'}) MATCH p = shortestPath((a)-[*0..]->(d)), "+strings.ReplaceAll(pattern, "(a)", "({name: 'Bob'})")+" RETURN length(p), b.name",
	)
}

func TestRandomChainsSeeNoOthers(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		r, compared := rand.New(rand.NewPCG(*seed, 2)), 0
		for range *queries {
			query, tx := randomQuery(r), s.Begin(t)
			tx.Run(own, nil)
			want, invalid := tx.Try(query, nil)
			if statement, err := confine(query, nil, "acme"); invalid == nil && err == nil {
				compared++
				tx.Run(others, nil)
				if got, err := tx.Try(statement.Cypher, statement.Params); err != nil {
					t.Errorf("%s\n%v", query, err)
				} else if table(got) != table(want) {
					t.Errorf("%s\ngot  %s\nwant %s", statement.Cypher, table(got), table(want))
				}
			}
			tx.Rollback()
		}
		if compared < *queries/2 {
			t.Errorf("only %d of %d queries were compared", compared, *queries)
		}
	})
}

// TestEveryNodeIsGuarded needs no server: it holds the tree to the rule.
func TestEveryNodeIsGuarded(t *testing.T) {
	text, err := os.ReadFile("testdata/queries.cypher")
	if err != nil {
		t.Fatal(err)
	}
	all, r := slices.Collect(strings.Lines(string(text))), rand.New(rand.NewPCG(*seed, 2))
	written := len(all)
	for range 10 * *queries {
		all = append(all, randomQuery(r))
	}
	for i, query := range all {
		statement, err := confine(query, map[string]any{"tenant": "Ann"}, "acme")
		if err == nil {
			err = unguarded(statement, statement.Tree, false)
		} else if i >= written && strings.Contains(err.Error(), "cannot guard") {
			continue
		}
		if err != nil {
			t.Errorf("%s: %v", query, err)
		}
	}
}

// unguarded returns the first way for a query to reach a node of another tenant.
func unguarded(s *cypher.Statement, n ast.Node, inShortest bool) error {
	ours := func(e ast.Expr) bool {
		p, ok := e.(*ast.Parameter)
		return ok && s.Params[p.Name] == "acme"
	}
	ok := true
	switch n := n.(type) {
	case *ast.NodePattern:
		properties, isMap := n.Properties.(*ast.Map)
		ok = isMap && slices.ContainsFunc(properties.Entries, func(e *ast.MapEntry) bool { return e.Key == key && ours(e.Value) })
	case *ast.RelationshipPattern:
		ok = inShortest || n.Length == nil && n.Repeat == nil
	case *ast.Repeat: // or a server would refuse it
		ok = n.Max == nil || *n.Max > 0 && (n.Min == nil || *n.Min <= *n.Max)
	case *ast.ShortestPath:
		inShortest = true
	case *ast.Match:
		for _, p := range n.Patterns {
			if _, isShortest := p.Elements[0].(*ast.ShortestPath); isShortest { // a server refuses a group beside it
				ok = ok && guardsPath(n.Where, p.Variable, ours) && !slices.ContainsFunc(n.Patterns, hasGroup)
			}
		}
	}
	if !ok {
		text, _ := render.Compact(n)
		return fmt.Errorf("%s is wrong in %s", text, s.Cypher)
	}
	for child := range ast.Children(n) {
		if err := unguarded(s, child, inShortest); err != nil {
			return err
		}
	}
	return nil
}

// guardsPath looks for all(x IN nodes(path) WHERE x.tenant = $tenant) in an AND.
func guardsPath(where ast.Expr, path *ast.Variable, ours func(ast.Expr) bool) bool {
	switch e := where.(type) {
	case *ast.Logical:
		return e.Op == ast.And && slices.ContainsFunc(e.Operands, func(e ast.Expr) bool { return guardsPath(e, path, ours) })
	case *ast.Quantifier:
		test, ok := e.Predicate.(*ast.Comparison)
		return ok && e.Kind == ast.All && ast.Equal(e.List, ast.Func("nodes", path)) &&
			ast.Equal(test.Operands[0], ast.Prop(e.Variable, key)) && test.Ops[0] == ast.Eq && ours(test.Operands[1])
	}
	return false
}
