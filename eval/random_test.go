package eval_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/eval"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/parse"
)

var (
	expressions = flag.Int("expressions", 300, "how many random expressions and patterns to put to each server")
	seed        = flag.Uint64("seed", 1, "the seed of the random expressions")
)

// A grammar lists the forms of each type. In a form, <b> is a boolean, <i> an
// integer, <n> a number, <s> a string, <l> a list of integers and <a> anything.
type grammar map[string]struct{ leaves, forms []string }

var cypherGrammar = grammar{
	"<b>": {
		[]string{"true", "false", "null", "$yes", "$unset"},
		[]string{
			"(<b> AND <b>)", "(<b> OR <b>)", "(<b> XOR <b>)", "(NOT <b>)", "(<b> OR <b> AND NOT <b> XOR <b>)",
			"(<a> = <a>)", "(<a> <> <a>)", "(<a> < <a>)", "(<a> >= <a>)", "(<n> <= <n>)", "(<n> > <n>)", "(NOT <n> < <n>)",
			"(<n> < <n> <= <n>)", "(<n> = <n> <> <n>)", "(<s> < <s>)", "(<l> <= <l>)", "(<l> = <l>)",
			"(<a> IS NULL)", "(NOT <a> IS NULL)", "(<a> IN [<a>, <a>])", "(<n> IN <l>)", "(<a> IS :: INTEGER | STRING)",
			"(<s> STARTS WITH <s>)", "(<s> ENDS WITH <s>)", "(<s> CONTAINS <s>)", "(<s> =~ '(?i).*[aé].?')",
			"all(x IN <l> WHERE x > <n>)", "any(x IN <l> WHERE x = <i> OR <b>)", "none(x IN <l> WHERE x < <n>)",
			"single(x IN <l> WHERE x >= <i>)", "isEmpty(<l>)", "toBooleanOrNull(<a>)",
		},
	},
	"<i>": {
		[]string{"0", "1", "2", "3", "-1", "-7", "$two", "$big", "$unset"},
		[]string{
			"(<i> + <i>)", "(<i> - <i> - <i>)", "(<i> * <i>)", "(<i> / <i>)", "(<i> % <i>)", "(-(<i>))", "abs(<i>)", "sign(<n>)",
			"size(<s>)", "size(<l>)", "<l>[<i> % 4]", "head(<l>)", "toInteger(<n>)", "coalesce(<i>, <i>)",
			"reduce(t = <i>, x IN <l> | t + x)", "CASE WHEN <b> THEN <i> ELSE <i> END",
		},
	},
	"<n>": {
		[]string{"0.5", "-2.5", "1.0", "1e10", "0.0", "$half", "$nan", "$infinity", "2", "$big"},
		[]string{
			"<i>", "<i>", "(<n> + <n>)", "(<n> - <n> * <n>)", "(<n> / <n>)", "(<n> % <n>)", "(<n> ^ 2)", "(-(<n>))",
			"round(<n>)", "round(<n>, 1)", "floor(<n>)", "ceil(<n>)", "sqrt(<n>)", "toFloat(<n>)",
		},
	},
	"<s>": {
		[]string{"''", "'a'", "'Ab'", "' é '", "'a,b'", "'ß'", "$name", "$unset"},
		[]string{
			"(<s> + <s>)", "('n' + <i>)", "toUpper(<s>)", "toLower(<s>)", "trim(<s>)", "reverse(toString(<s>))", "left(<s>, 2)",
			"substring(<s>, 1)", "replace(<s>, 'a', <s>)", "toString(<i>)", "toString(<b>)", "toString(<i> % 1000 / 8e4)",
			"split(<s>, ',')[-1]", "CASE <a> WHEN <a> THEN <s> WHEN <a>, <a> THEN <s> END",
		},
	},
	"<l>": {
		[]string{"[]", "[1, 2, 3]", "[2, null]", "$list", "$unset"},
		[]string{
			"[<i>]", "[<i>, <i>]", "(<l> + <l>)", "<l>[<i> % 4..]", "<l>[..<i> % 4]", "tail(<l>)", "range(0, coalesce(<i> % 4, 1))",
			"[x IN <l> WHERE x <> <i>]", "[x IN <l> WHERE <b> | x * <i>]",
		},
	},
	"<a>": {
		[]string{"null", "1", "1.0", "'a'", "true", "[1]", "{k: 1}"},
		[]string{"<b>", "<i>", "<n>", "<s>", "<l>", "[<a>, <a>]", "{k: <a>}", "{k: <a>, j: <a>}", "{k: <a>}.k"},
	},
}

var randomParams = map[string]any{
	"yes": true, "unset": nil, "two": int64(2), "big": int64(1<<53 + 1), "half": 0.5, "nan": math.NaN(), "infinity": math.Inf(1),
	"name": "Zoë😀", "list": []any{int64(3), nil, int64(0)},
}

var hole = regexp.MustCompile(`<[a-z]>`)

func (g grammar) expand(r *rand.Rand, form string, depth int) string {
	return hole.ReplaceAllStringFunc(form, func(name string) string {
		choices := g[name].forms
		if depth <= 0 || r.IntN(6) == 0 {
			choices = g[name].leaves
		}
		return g.expand(r, choices[r.IntN(len(choices))], depth-1)
	})
}

func (g grammar) sample(n int, roots ...string) []string {
	r := rand.New(rand.NewPCG(*seed, 0))
	texts := make([]string, n)
	for i := range texts {
		texts[i] = g.expand(r, roots[i%len(roots)], 1+r.IntN(3))
	}
	return texts
}

func randomExpressions(n int) []string {
	return cypherGrammar.sample(n, "<b>", "<b>", "<b>", "<i>", "<n>", "<s>", "<l>")
}

// Which operands are evaluated is up to the server, so one side may fail where the
// other does not. That must stay rare, and values must never differ.
func TestRandomExpressionsOnTheServers(t *testing.T) {
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		oneSided := 0
		for batch := range slices.Chunk(randomExpressions(*expressions), 10) {
			for i, want := range batchOnServer(t, server, batch) {
				switch got := evaluate(t, batch[i], eval.Env{Params: randomParams}); {
				case agree(got, want):
				case failed(got) || failed(want):
					oneSided++
					t.Logf("%s\nserver %.120s\n  eval %s", batch[i], want, got)
				default:
					t.Errorf("%s\nserver %s\n  eval %s", batch[i], want, got)
				}
			}
		}
		if t.Logf("%d of %d failed on one side only", oneSided, *expressions); oneSided > *expressions/50 {
			t.Error("that is too many")
		}
	})
}

// batchOnServer asks for all the values at once, and halves a batch that fails.
func batchOnServer(t *testing.T, server *neotest.Server, texts []string) []string {
	t.Helper()
	if len(texts) == 1 {
		return []string{onServer(t, server, texts[0], randomParams)}
	}
	columns := make([]string, len(texts))
	for i, text := range texts {
		columns[i] = text + " AS " + strings.Repeat("v", i+1)
	}
	result, err := server.Try(t, "RETURN "+strings.Join(columns, ", "), randomParams)
	if err != nil {
		return append(batchOnServer(t, server, texts[:len(texts)/2]), batchOnServer(t, server, texts[len(texts)/2:])...)
	}
	for i, value := range result.Rows[0] {
		columns[i] = show(value, nil)
	}
	return columns
}

func TestNormalizeKeepsValues(t *testing.T) {
	env, compared := eval.Env{Params: randomParams}, 0
	texts := randomExpressions(10 * *expressions)
	for _, text := range texts {
		statement, err := parse.Statement("RETURN " + text + " AS v")
		if err != nil {
			t.Fatal(err)
		}
		normal, err := normalize.Statement(statement, nil)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		item := normal.Query.(*ast.SingleQuery).Clauses[0].(*ast.Return).Items[0]
		before, after := evaluate(t, text, env), show(eval.Value(item.Value, env))
		if failed(before) || failed(after) {
			continue
		}
		if compared++; before != after {
			t.Errorf("%s: %s before, and %s after", text, before, after)
		}
	}
	if t.Logf("compared %d of %d", compared, len(texts)); compared < len(texts)*8/10 {
		t.Error("too many failed")
	}
}
