package graphqlfilter_test

import (
	"context"
	"encoding/json"
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/scope"
	"github.com/cypherkit/cypherkit/source"
	"github.com/cypherkit/cypherkit/target"
)

var (
	update  = flag.Bool("update", false, "rewrite the expectations in testdata")
	seed    = flag.Uint64("seed", 1, "the seed of the random graphs and requests")
	filters = flag.Int("filters", 200, "how many random filters each server runs")
)

var allTargets = []frontends.Target{frontends.Neo4j5, frontends.Cypher25, frontends.Reference, frontends.Reference2019}

func read(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func load(t testing.TB, text string) *graphqlfilter.Schema {
	t.Helper()
	schema, err := graphqlfilter.LoadSchema(source.NewFile("schema.graphql", text))
	if err != nil {
		t.Fatal(source.Format(err))
	}
	return schema
}

func loadWithMutations(t testing.TB, text string) *graphqlfilter.Schema {
	t.Helper()
	schema, err := graphqlfilter.SchemaOptions{Mutations: true}.Load(source.NewFile("schema.graphql", text))
	if err != nil {
		t.Fatal(source.Format(err))
	}
	return schema
}

func newDialect(t testing.TB, schema string, options graphqlfilter.Options) *graphqlfilter.Dialect {
	t.Helper()
	d, err := graphqlfilter.New(load(t, schema), options)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func withMutations(t testing.TB, schema string, options graphqlfilter.Options) *graphqlfilter.Dialect {
	t.Helper()
	d, err := graphqlfilter.New(loadWithMutations(t, schema), options)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func studio(t testing.TB) *graphqlfilter.Dialect {
	t.Helper()
	return newDialect(t, read(t, "testdata/studio.graphql"), graphqlfilter.Options{})
}

// translate also holds the output to what all output must keep.
func translate(t testing.TB, d frontends.Dialect, request frontends.Request) *frontends.Translation {
	t.Helper()
	translation, err := d.Translate(request)
	if err != nil {
		t.Fatalf("%s\n%s", request.Text, source.Format(err))
	}
	checkOutput(t, translation)
	return translation
}

// checkOutput checks that each statement parses back to its tree, binds every name, and
// has a value for every parameter.
func checkOutput(t testing.TB, translation *frontends.Translation) {
	t.Helper()
	for _, s := range translation.Statements {
		tree, err := parse.Statement(s.Cypher)
		if err == nil {
			err = scope.Check(tree).Err()
		}
		if err != nil {
			t.Errorf("%s\n%s", s.Cypher, source.Format(err))
			continue
		}
		if !ast.Equal(tree, s.Tree) {
			t.Errorf("this parses to another tree than it was printed from:\n%s", s.Cypher)
		}
		for n := range ast.Preorder(tree) {
			if p, ok := n.(*ast.Parameter); ok {
				if _, given := s.Params[p.Name]; !given {
					t.Errorf("$%s has no value in\n%s", p.Name, s.Cypher)
				}
			}
		}
	}
}

// converted returns the output of a reference target as the server takes it.
func converted(t testing.TB, s frontends.Statement, server frontends.Target) frontends.Statement {
	t.Helper()
	var err error
	if s.Tree, err = target.Convert(s.Tree, target.Options{Server: target.Server(server)}); err == nil {
		s.Cypher, err = render.Exact(s.Tree)
	}
	if err != nil {
		t.Fatal(source.Format(err))
	}
	return s
}

// data runs statements, and returns their data as JSON with every list sorted.
func data(t testing.TB, tx *neotest.Tx, statements ...frontends.Statement) string {
	t.Helper()
	response, err := runner.RunIn(context.Background(), tx.Raw, statements...)
	if err != nil {
		t.Fatalf("%s\n%v", statements[0].Cypher, err)
	}
	return canonical(t, response.Data)
}

func canonical(t testing.TB, value any) string {
	var parts []string
	switch v := value.(type) {
	case []any:
		for _, item := range v {
			parts = append(parts, canonical(t, item))
		}
		slices.Sort(parts)
		return "[" + strings.Join(parts, ",") + "]"
	case map[string]any:
		for key, entry := range v {
			parts = append(parts, key+":"+canonical(t, entry))
		}
		slices.Sort(parts)
		return "{" + strings.Join(parts, ",") + "}"
	}
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
