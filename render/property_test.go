package render_test

import (
	"errors"
	"flag"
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
