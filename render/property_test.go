package render_test

import (
	"errors"
	"flag"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/asttest"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/source"
)

var (
	seeds  = flag.Uint64("seeds", 1000, "how many random trees each property tries")
	styles = []render.Style{render.ExactStyle, render.CompactStyle, render.PrettyStyle}
)

func TestRandomTreesParseBack(t *testing.T) {
	for seed := range *seeds {
		returned := ast.Clauses(&ast.Return{Projection: ast.Projection{Items: []*ast.Item{{Value: asttest.Expr(seed), Alias: ast.Var("x")}}}})
		for _, statement := range []*ast.Statement{asttest.Statement(seed), {Query: returned}} {
			for _, style := range styles {
				text := mustRender(t, style, statement)
				got, err := parse.Statement(text)
				if err != nil || !ast.Equal(got, statement) {
					t.Errorf("seed %d, %s style, parses to another tree:\n%s\n%s", seed, style, text, source.Format(err))
					break
				}
			}
		}
	}
}

func TestBrokenTreesAreErrors(t *testing.T) {
	refused := 0
	for seed := range *seeds {
		if _, err := render.Pretty(asttest.Unchecked(seed)); err != nil {
			if _, ok := errors.AsType[*source.Error](err); !ok {
				t.Errorf("seed %d: the error is a %T", seed, err)
			}
			refused++
		}
	}
	if refused < int(*seeds)/10 {
		t.Errorf("only %d of %d broken trees were refused", refused, *seeds)
	}
}

func TestACommentInAnyGapSurvives(t *testing.T) {
	for path, text := range cases(t) {
		if strings.Contains(path, "scripts") {
			continue // a shell command's line has no gaps
		}
		for statement := range strings.SplitAfterSeq(text, ";\n") {
			want := mustParse(t, statement)
			for _, token := range lex.Scan(statement)[1:] {
				for _, comment := range []string{" /* note */", " // note\n", "\n// note\n\n", "\n/* note */ "} {
					script := mustParse(t, statement[:token.Start]+comment+statement[token.Start:])
					if !ast.Equal(script, want) || !slices.Contains(commentWords(script), "note") {
						t.Fatalf("a comment at %d changes the tree of %s", token.Start, statement)
					}
					checkStyle(t, render.PrettyStyle, script)
					checkStyle(t, render.CompactStyle, script)
				}
			}
		}
	}
}

// statements returns those of the cases, in a fixed order.
func statements(t *testing.T) []string {
	t.Helper()
	var all []string
	texts := cases(t)
	for _, path := range slices.Sorted(maps.Keys(texts)) {
		if !strings.Contains(path, "scripts") {
			all = append(all, strings.Split(strings.TrimSpace(texts[path]), ";\n")...)
		}
	}
	return all
}

func pick[T any](r *rand.Rand, from []T) T { return from[r.IntN(len(from))] }

// Whatever the parser takes, however odd, must keep every promise.
func TestChangedTokens(t *testing.T) {
	var texts [][]string
	for _, statement := range statements(t) {
		var words []string
		for _, token := range lex.Scan(statement)[1:] {
			words = append(words, statement[token.Before:token.After])
		}
		texts = append(texts, words)
	}
	extras := []string{" ", "\n", "\r", " // c\n", "/* c */", "\n\n/* c */\n", `\u0020`, "(", ")", ";", " NOT ", "-"}
	parsed := 0
	for seed := range *seeds * 20 {
		r := rand.New(rand.NewPCG(seed, 0))
		words := slices.Clone(pick(r, texts))
		for range 1 + r.IntN(2) {
			switch i, other := r.IntN(len(words)), pick(r, pick(r, texts)); r.IntN(6) {
			case 0:
				words[i] = ""
			case 1:
				words[i] = other
			case 2:
				words[i] += other
			case 3:
				words[i] = " " + pick(r, asttest.HostileNames) + " "
			case 4:
				words[i] = strings.TrimSpace(words[i])
			default:
				words[i] += pick(r, extras)
			}
		}
		text := strings.Join(words, "")
		if script, err := parse.Script(text); err == nil {
			t.Run("", func(t *testing.T) { checkScript(t, text, script) })
			parsed++
		}
	}
	if parsed < int(*seeds) {
		t.Errorf("only %d changed texts parsed", parsed)
	}
}

// A parsed expression, with its layout, keeps its meaning in any other place.
func TestMovedExpressions(t *testing.T) { moveExpressions(t, statements(t), 30) }

// Among all the cases, two variables that are named like keywords seldom meet. Here
// every variable is one, and is written bare wherever the parser takes that.
func TestMovedExpressionsWithKeywordsAsNames(t *testing.T) {
	var texts []string
	for _, name := range asttest.HostileNames {
		if lex.Lookup(name).String() == "" {
			continue
		}
		for _, format := range []string{
			"MATCH (@ WHERE @.a) WHERE @['a'] > 1 AND NOT @ WITH DISTINCT @ AS a ORDER BY @ RETURN @ AS a, a",
			"RETURN CASE @ WHEN 1, @ THEN @ ELSE @ END AS a, CASE WHEN @ THEN 1 END.a AS b",
			"UNWIND @ AS a RETURN @ IN [@] AS a, @ - 1 AS b, @ * 2 AS c, @ IS NULL AS d, @ {.a} AS e",
			"RETURN [a IN @ WHERE @ | @] AS a, count(DISTINCT @) AS b, trim(@ FROM @) AS c, f(@) AS d",
		} {
			text := strings.ReplaceAll(format, "@", name)
			if _, err := parse.Script(text); err == nil {
				texts = append(texts, text)
			}
		}
	}
	moveExpressions(t, texts, 8)
}

// moveExpressions replaces one in so many expressions of a text by one of any text.
func moveExpressions(t *testing.T, texts []string, oneIn int) {
	t.Helper()
	var scripts []*ast.Script
	var exprs []ast.Expr
	for _, statement := range texts {
		scripts = append(scripts, mustParse(t, statement))
		for n := range ast.Preorder(scripts[len(scripts)-1]) {
			if e, ok := n.(ast.Expr); ok {
				exprs = append(exprs, e)
			}
		}
	}
	rendered := 0
	for seed := range *seeds * 5 {
		r := rand.New(rand.NewPCG(seed, 0))
		moved, err := ast.Rewrite(pick(r, scripts), nil, func(c *ast.Cursor) {
			if _, ok := c.Node().(ast.Expr); ok && r.IntN(oneIn) == 0 {
				c.Replace(pick(r, exprs))
			}
		})
		if err != nil {
			continue // the place takes only a variable
		}
		text, err := render.Options{Style: pick(r, styles)}.Text(moved)
		if err != nil {
			continue // the place takes only a map, a key, …
		}
		if got, err := parse.Script(text); err != nil || !ast.Equal(got, moved) {
			t.Errorf("seed %d: parses to another tree:\n%s\n%s", seed, text, source.Format(err))
		}
		rendered++
	}
	if rendered < int(*seeds) {
		t.Errorf("only %d trees rendered", rendered)
	}
}
