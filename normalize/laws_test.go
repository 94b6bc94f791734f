package normalize_test

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/asttest"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
)

var trees = flag.Int("trees", 2000, "the number of random trees; there are half as many random queries of each kind")

// checkLaws is [checkForm], and sees that the form has no new error.
func checkLaws(t *testing.T, s *ast.Statement) {
	t.Helper()
	form := checkForm(t, s)
	if err := scope.Check(form).Err(); err != nil && scope.Check(s).Err() == nil {
		t.Errorf("%s\nbecame\n%s\n%v", compact(t, s), compact(t, form), err)
	}
}

// checkForm holds for any statement: it is left alone, and its canonical form reads
// back, is its own canonical form, and is equivalent to it.
func checkForm(t *testing.T, s *ast.Statement) *ast.Statement {
	t.Helper()
	original, _ := render.Exact(s)
	before := ast.Clone(s)
	once, err := normalize.Statement(s, nil)
	if err != nil {
		t.Fatalf("%s\n%v", original, err)
	}
	if !ast.Equal(s, before) {
		t.Errorf("the input was changed: %s", original)
	}
	text, err := render.Compact(once)
	if err != nil {
		t.Errorf("%s\n%v", original, err)
		return once
	}
	read, err := parse.Statement(text)
	if err != nil || !ast.Equal(read, once) {
		t.Errorf("%s\nbecame\n%s\nwhich does not read back: %v", original, text, err)
		return once
	}
	if twice, err := normalize.Statement(read, nil); err != nil || !ast.Equal(once, twice) {
		again, _ := render.Compact(twice)
		t.Errorf("%s\nbecame\n%s\nand then\n%s\n%v", original, text, again, err)
	}
	if same, err := normalize.Equivalent(normalize.Query{Tree: s}, normalize.Query{Tree: read}); !same {
		t.Errorf("%s\nis not equivalent to its form\n%s\n%v", original, text, err)
	}
	return once
}

func TestRandomTreesKeepTheLaws(t *testing.T) {
	for seed := range uint64(*trees) {
		s := asttest.Statement(seed)
		checkLaws(t, s)
		// With few names, variables meet: they are bound, read and shadowed.
		names := rand.New(rand.NewPCG(seed, 0)) //nolint:gosec // tests must repeat
		for n := range ast.Preorder(s) {
			if v, ok := n.(*ast.Variable); ok {
				v.Name = []string{"a", "v1", "v2"}[names.IntN(3)]
			}
		}
		checkLaws(t, s)
	}
}

func FuzzNormalize(f *testing.F) {
	for _, name := range []string{"same.txt", "different.txt", "forms.txt"} {
		for _, samples := range paragraphs(f, name) {
			for _, s := range samples {
				f.Add(s.text)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := parse.Statement(text); err == nil {
			checkLaws(t, s)
		}
	})
}
