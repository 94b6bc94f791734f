package scope_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/asttest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/scope"
)

// symbols numbers the symbol of each variable in turn: ! if it is fixed, * if it is
// starred, and ? for none.
func symbols(s *ast.Statement) string {
	info, numbers := scope.Resolve(s), map[*scope.Symbol]int{}
	var words []string
	for n := range ast.Preorder(s) {
		v, ok := n.(*ast.Variable)
		if !ok {
			continue
		}
		symbol := info.SymbolOf(v)
		if symbol == nil {
			words = append(words, v.Name+"?")
			continue
		}
		if numbers[symbol] == 0 {
			numbers[symbol] = len(numbers) + 1
		}
		word := fmt.Sprint(v.Name, numbers[symbol])
		if symbol.Fixed {
			word += "!"
		}
		if symbol.Starred {
			word += "*"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestResolve(t *testing.T) {
	for query, want := range map[string]string{
		"MATCH (n) WITH n MATCH (n) RETURN n AS m":                                   "n1 n1 n1 n1 m2!",
		"MATCH (n) WITH 1 AS x MATCH (n) RETURN y":                                   "n1 x2 n3 y?",
		"MATCH (n) RETURN [n IN n.l | n] AS n":                                       "n1 n2 n1 n2 n3!",
		"MATCH (n), (m) RETURN n.a":                                                  "n1! m2 n1!",
		"MATCH (n) WITH DISTINCT * MATCH (m) FINISH":                                 "n1* m2",
		"MATCH (n) RETURN *":                                                         "n1!*",
		"MATCH (n) CALL { MATCH (n) RETURN 1 AS x UNION RETURN 2 AS x } SET n.a = x": "n1 n2 x3 x3 n1 x3",
		"UNWIND [1] AS n WITH -n AS n ORDER BY -n, n + 1 FINISH":                     "n1 n1 n2 n1 n2",
		"MATCH (n) WITH n.a AS n, count(*) AS c ORDER BY max(n) FINISH":              "n1! n1! n2! c3 n2!",
		"SHOW INDEXES YIELD * RETURN name AS n":                                      "name? n1!",
	} {
		if got := symbols(statement(t, query)); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", query, got, want)
		}
	}
}

func TestKinds(t *testing.T) {
	for expr, want := range map[string]string{
		"l": "list", "l[1..]": "list", "l + $x": "list", "labels(n)": "list",
		"1 + 2": "scalar", "'a' + 1": "scalar", "n.a > 1": "scalar",
		"n": "entity", "endNode(r)": "entity", "e": "entity",
		"n.a": "", "$x": "", "null": "", "'a' + $x": "", "CASE WHEN true THEN 1 ELSE l END": "",
	} {
		s := statement(t, "MATCH (n)-[r]->() WITH n, r, [n] AS l UNWIND l AS e RETURN "+expr)
		e := s.Query.(*ast.SingleQuery).Clauses[3].(*ast.Return).Items[0].Value
		info, got := scope.Resolve(s), ""
		for kind, is := range map[string]bool{"list": info.IsList(e), "scalar": info.IsScalar(e), "entity": info.IsEntity(e)} {
			if is {
				got += kind
			}
		}
		if got != want {
			t.Errorf("%s is %q, want %q", expr, got, want)
		}
	}
}

// checkSymbols holds for any tree: a variable's symbol has its name, and lists it once.
func checkSymbols(t *testing.T, root ast.Node) {
	t.Helper()
	info := scope.Resolve(root)
	for n := range ast.Preorder(root) {
		v, _ := n.(*ast.Variable)
		symbol := info.SymbolOf(v)
		if symbol == nil {
			continue
		}
		places := 0
		for _, place := range append(symbol.Uses, symbol.Declaration) {
			if place == v {
				places++
			}
		}
		if symbol.Name != v.Name || places != 1 {
			t.Errorf("%q has the symbol %q, which lists it %d times, in %s", v.Name, symbol.Name, places, root.Span().Text())
		}
	}
}

func TestRandomTrees(t *testing.T) {
	for seed := range uint64(2000) {
		// Unchecked trees lack parts, and have others where they do not belong.
		for _, n := range []ast.Node{asttest.Statement(seed), asttest.Unchecked(seed)} {
			checkSymbols(t, n)
			if first, again := scope.Check(n), scope.Check(n); first.Error() != again.Error() {
				t.Errorf("seed %d: one check left something for the next:\n%v\n%v", seed, first, again)
			}
			if c := scope.CatalogOf(n); !slices.IsSorted(c.Properties) {
				t.Errorf("seed %d: %q", seed, c.Properties)
			}
		}
	}
}

func FuzzCheck(f *testing.F) {
	for _, name := range []string{"valid.txt", "invalid.txt", "warnings.txt"} {
		for _, query := range queries(f, name) {
			f.Add(query)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := parse.Statement(text)
		if err != nil {
			return
		}
		checkSymbols(t, s)
		findings := scope.Check(s)
		for _, finding := range findings {
			if finding.Span.File == nil {
				t.Errorf("%v has no position", finding)
			}
		}
		if findings.Err() == nil {
			checkLifted(t, s)
		}
	})
}
