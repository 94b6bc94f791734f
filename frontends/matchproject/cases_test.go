package matchproject_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/conformance"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/matchproject"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/internal/suites"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/scope"
)

var update = flag.Bool("update", false, "rewrite the expectations in testdata")

var permissive = matchproject.New(matchproject.Options{AllowCypher: true})

// checked is the dialect, but fails unless what it prints is sound, and, if there
// is a server, draws no deprecation notice there.
type checked struct{ server *neotest.Server }

func (c checked) Translate(request frontends.Request) (*frontends.Translation, error) {
	translation, err := permissive.Translate(request)
	if err != nil {
		return nil, err
	}
	for _, statement := range translation.Statements {
		if err := sound(statement); err != nil {
			return nil, fmt.Errorf("%s: %w", statement.Cypher, err)
		}
		if c.server == nil || request.Target == frontends.Reference {
			continue
		}
		result, err := c.server.Explain(statement.Cypher, statement.Params)
		if err != nil {
			return nil, err
		}
		if notices := result.Deprecations(); len(notices) > 0 {
			return nil, fmt.Errorf("%s: %q", statement.Cypher, notices)
		}
	}
	return translation, nil
}

// sound checks that a statement parses back to its tree, binds its variables, and
// has a value for each parameter.
func sound(statement frontends.Statement) error {
	parsed, err := parse.Statement(statement.Cypher)
	if err != nil {
		return err
	}
	if !ast.Equal(parsed, statement.Tree) {
		return errors.New("it parses back to another tree")
	}
	for n := range ast.Preorder(parsed) {
		if p, ok := n.(*ast.Parameter); ok {
			if _, given := statement.Params[p.Name]; !given {
				return fmt.Errorf("$%s has no value", p.Name)
			}
		}
	}
	return scope.Check(parsed).Err()
}

func dialects(server *neotest.Server) map[string]conformance.Factory {
	return map[string]conformance.Factory{"matchproject": conformance.Fixed(checked{server})}
}

func TestCases(t *testing.T) {
	conformance.Test(t, conformance.Options{Dialects: dialects(nil), Level: conformance.Exact, Update: *update},
		"testdata/errors.md", "testdata/where.md", "testdata/project.md", "testdata/write.md")
}

func TestRows(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		options := conformance.Options{Dialects: dialects(s), Level: conformance.Rows, Runner: runner.New(s.Driver, runner.Options{})}
		if s.Target == frontends.Cypher25 {
			options.Target = s.Target
		}
		conformance.Test(t, options, "testdata/where.md", "testdata/project.md", "testdata/write.md", "testdata/rows")
	})
}

func TestSuiteText(t *testing.T) {
	conformance.Test(t, conformance.Options{Dialects: dialects(nil), Level: conformance.Spacing},
		suites.Path(t, "matchproject/match-project.md"), suites.Path(t, "matchproject/reads.md"))
}

func TestTheExampleRequest(t *testing.T) {
	text, err := os.ReadFile("../../examples/match.graphql")
	if err != nil {
		t.Fatal(err)
	}
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		tx.Run(`CREATE (:Movie {title: 'Old', released: 1990})<-[:ACTED_IN]-(:Person {name: 'Ann', born: 1960})-[:ACTED_IN]->(:Movie {title: 'New', released: 2001})`, nil)
		got := canonical(execute(t, tx, checked{s}, frontends.Request{Text: string(text), Target: s.Target}), true)
		if want := `{movies: [{cast: [{name: "Ann"}], title: "New"}]}`; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}
