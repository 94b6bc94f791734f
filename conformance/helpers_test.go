package conformance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/source"
)

// echo is a dialect whose requests are their own Cypher, and whose variables are the
// parameters. The words TARGET, REFUSE, WARN and PANIC do what they say.
type echo struct{}

func (echo) Translate(r frontends.Request) (*frontends.Translation, error) {
	at := source.NewFile(r.Name, r.Text).Span(0, 1)
	var t frontends.Translation
	switch {
	case strings.Contains(r.Text, "REFUSE"):
		return nil, source.Errorf(at, "refused on request")
	case strings.Contains(r.Text, "PANIC"):
		panic("on request")
	case strings.Contains(r.Text, "WARN"):
		t.Warnings = source.Errors{source.Warningf(at, "warned on request")}
	}
	for text := range strings.SplitSeq(strings.ReplaceAll(r.Text, "TARGET", string(r.Target)), ";\n") {
		t.Statements = append(t.Statements, frontends.Statement{Name: "out", Cypher: text, Params: r.Variables})
	}
	return &t, nil
}

var echoes = map[string]Factory{
	"echo":         Fixed(echo{}),
	"picky":        Fixed(picky{}),
	"matchproject": Fixed(echo{}),
	"graphqlfilter": func(schema ...*source.File) (frontends.Dialect, error) {
		if at := strings.Index(schema[0].Text(), "REFUSE"); at >= 0 {
			return nil, source.Errorf(schema[0].Span(at, at), "a bad schema")
		}
		return echo{}, nil
	},
}

// fenced spells blocks, given as their headers and texts in turn.
func fenced(parts ...string) string {
	var b strings.Builder
	for i := 0; i < len(parts); i += 2 {
		b.WriteString("```" + parts[i] + "\n" + strings.TrimPrefix(parts[i+1]+"\n", "\n") + "```\n")
	}
	return b.String()
}

// header takes four lines.
var header = fenced("cypherkit", "version: 1\ndialect: echo")

func oneCase(parts ...string) string { return header + "### A\n" + fenced(parts...) }

// runFiles saves files, given as their names and texts in turn, and runs the first.
func runFiles(t *testing.T, options Options, files ...string) *Report {
	t.Helper()
	t.Chdir(t.TempDir())
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(files[i], []byte(files[i+1]), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	options.Dialects = echoes
	report, err := Run(t.Context(), options, files[0])
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func saved(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.FromSlash(name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// An outcome is a case file and what its only result must be.
type outcome struct {
	name, file string
	status     Status
	reached    Level
	detail     string
}

func expectOutcomes(t *testing.T, options Options, outcomes []outcome) {
	t.Helper()
	for _, want := range outcomes {
		t.Run(want.name, func(t *testing.T) {
			report := runFiles(t, options, "cases.md", want.file)
			if len(report.Errors) > 0 || len(report.Results) != 1 {
				t.Fatalf("errors %v, results %v", report.Errors, report.Results)
			}
			got := report.Results[0]
			if got.Status != want.status || got.Reached != want.reached || !strings.Contains(got.Detail, want.detail) {
				t.Errorf("%s at %q:\n%s\nwant %s at %q:\n%s", got.Status, got.Reached, got.Detail, want.status, want.reached, want.detail)
			}
			if report.OK() != (want.status == Passed) {
				t.Errorf("OK is %v", report.OK())
			}
		})
	}
}
