package graphqlfilter_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/conformance"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/internal/suites"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

const (
	suite2021 = "graphqlfilter/filter-2021.md"
	suite2019 = "graphqlfilter/filter-2019.md"
)

// A checked dialect holds all that it prints to checkOutput.
type checked struct {
	frontends.Dialect
	t *testing.T
}

func (c checked) Translate(request frontends.Request) (*frontends.Translation, error) {
	translation, err := c.Dialect.Translate(request)
	if err == nil {
		checkOutput(c.t, translation)
	}
	return translation, err
}

func dialects(t *testing.T) map[string]conformance.Factory {
	return map[string]conformance.Factory{"graphqlfilter": func(files ...*source.File) (frontends.Dialect, error) {
		schema, err := graphqlfilter.LoadSchema(files...)
		if err != nil {
			return nil, err
		}
		d, err := graphqlfilter.New(schema, graphqlfilter.Options{})
		return checked{d, t}, err
	}}
}

func TestCases(t *testing.T) {
	conformance.Test(t, conformance.Options{Dialects: dialects(t), Level: conformance.Exact, Update: *update}, "testdata/text")
}

func TestRows(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		conformance.Test(t, conformance.Options{
			Dialects: dialects(t), Level: conformance.Rows, Target: s.Target, Runner: runner.New(s.Driver, runner.Options{}),
		}, "testdata/rows")
	})
}

func TestSuites(t *testing.T) {
	for _, c := range []struct {
		file   string
		target frontends.Target
		level  conformance.Level
		cases  int
	}{
		{suite2021, frontends.Reference, conformance.Exact, 127},
		{suite2019, frontends.Reference2019, conformance.Exact, 63},
		{suite2019, frontends.Reference, conformance.Structure, 63},
	} {
		report, err := conformance.Run(t.Context(), conformance.Options{Dialects: dialects(t), Level: c.level, Target: c.target}, suites.Path(t, c.file))
		if err != nil {
			t.Fatal(err)
		}
		if !report.OK() || report.Count(conformance.Passed) != c.cases {
			t.Errorf("%s, %s: %v, %v", c.file, c.target, report.Errors, report.WriteText(t.Output()))
		}
	}
}

var fenced = regexp.MustCompile("(?s)```(\\w+)\n(.*?)```")

// suiteRequests returns the schema and the requests of the 2021 suite, named by their titles.
func suiteRequests(t testing.TB) (schema string, requests []frontends.Request) {
	for section := range strings.SplitSeq(suites.Read(t, suite2021), "\n### ") {
		title, _, _ := strings.Cut(section, "\n")
		for _, block := range fenced.FindAllStringSubmatch(section, -1) {
			switch block[1] {
			case "schema":
				schema = block[2]
			case "graphql":
				requests = append(requests, frontends.Request{Name: title, Text: block[2]})
			case "params":
				variables, err := frontends.DecodeVariables(title, []byte(block[2]), frontends.Limits{})
				if err != nil {
					t.Fatal(err)
				}
				requests[len(requests)-1].Variables = variables
			}
		}
	}
	return schema, requests
}

// runnable returns the reference output as a server can run it, with the {formatted: …}
// that the original's parameters lose, and whether its rows are known to be wrong.
func runnable(t testing.TB, d frontends.Dialect, request frontends.Request, server frontends.Target) (_ frontends.Statement, wrong bool) {
	request.Target = frontends.Reference
	translation := translate(t, d, request)
	s, warnings := converted(t, translation.Statements[0], server), translation.Warnings.Error()
	if strings.Contains(warnings, "{formatted: …}") {
		s.Params = withFormatted(s.Params).(map[string]any)
	}
	return s, strings.Contains(warnings, "wrong direction")
}

func withFormatted(value any) any {
	switch v := value.(type) {
	case string:
		if strings.HasSuffix(v, ":00Z") {
			return map[string]any{"formatted": v}
		}
	case []any:
		for i := range v {
			v[i] = withFormatted(v[i])
		}
	case map[string]any:
		for key := range v {
			v[key] = withFormatted(v[key])
		}
	}
	return value
}

func TestSuiteGivesTheSameRowsAsTheOriginal(t *testing.T) {
	schema, requests := suiteRequests(t)
	d := newDialect(t, schema, graphqlfilter.Options{})
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		tx := server.Begin(t)
		tx.Run(read(t, "testdata/workplace.cypher"), nil)
		var empty, pinned []string
		for _, request := range requests {
			request.Target = server.Target
			ours := translate(t, d, request).Statements[0]
			result := tx.Run(ours.Cypher, ours.Params)
			if notices := result.Deprecations(); len(notices) > 0 {
				t.Errorf("%s: %v", request.Name, notices)
			}
			if len(result.Rows) == 0 {
				empty = append(empty, request.Name)
			}
			original, wrong := runnable(t, d, request, server.Target)
			got, want := canonical(t, map[string]any{ours.Name: result.Column(0)}), data(t, tx, original)
			if wrong {
				pinned = append(pinned, request.Name)
			}
			if (got != want) != wrong {
				t.Errorf("%s\n%s\n got %s\nwant %s", request.Name, ours.Cypher, got, want)
			}
		}
		// No distance is less than zero, so that one case can have no rows.
		if len(empty) != 1 || len(pinned) != 1 {
			t.Errorf("cases with no rows: %q\ncases with a pinned bug: %q", empty, pinned)
		}
	})
}
