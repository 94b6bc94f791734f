package target

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/eval"
	"github.com/cypherkit/cypherkit/parse"
)

func TestListEqualityMeansWhatItDoesInEval(t *testing.T) {
	ann := eval.Node{ID: "1", Properties: map[string]any{"name": "Ann", "tags": []string{"go"}}}
	env := eval.Env{
		Variables: map[string]any{"ann": ann, "people": []eval.Node{ann}, "nothing": nil},
		Params:    map[string]any{"name": "Ann", "names": []any{"Ann", nil}},
	}
	operands := []string{
		"'Ann'", "'go'", "1", "null", "[]", "['Ann', 1]", "[['Ann']]", "{name: 'Ann'}", "[{name: 'Ann'}]", "[ann, 1]",
		"ann", "people", "nothing", "ann.name", "ann.tags", "ann.missing", "$name", "$names", "$names[0]", "$names + 1",
		"toUpper('a')", "split('Ann,go', ',')", "[p IN people | p]", "coalesce(nothing, ['go'])", "CASE WHEN true THEN [1] ELSE 1 END",
	}
	for _, a := range operands {
		for _, b := range operands {
			for _, op := range []string{" = ", " != "} {
				e, err := parse.Expr(a + op + b)
				if err != nil {
					t.Fatal(err)
				}
				converted, err := Convert(e, Options{ListEquality: true})
				if err != nil {
					t.Fatal(err)
				}
				want, wantErr := eval.Options{ListEquality: true}.Value(e, env)
				if got, err := eval.Value(converted, env); err != nil || wantErr != nil || !cmp.Equal(got, want) {
					t.Errorf("%s is %v, %v; %s is %v, %v", a+op+b, want, wantErr, mustRender(t, converted), got, err)
				}
			}
		}
	}
}
