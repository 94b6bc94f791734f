// Package tck reads, for tests, the outside suites that are about Cypher itself:
// the openCypher TCK, and the two guides beside it. Each function that takes a
// [testing.TB] skips the test if the suites are not there.
package tck

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	gherkin "github.com/cucumber/gherkin/go/v42"
	messages "github.com/cucumber/messages/go/v34"

	"github.com/cypherkit/cypherkit/internal/suites"
)

// A Scenario is one test of the TCK, or one row of an outline. Values stand in the
// TCK's notation, which is Cypher's apart from nodes, relationships and paths.
type Scenario struct {
	Feature string // the file, as "clauses/match/Match1"
	Name    string // with " #2" after it for the second row of an outline
	Tags    []string

	Graph      string   // the name of a ready-made graph, which the suites lack; else empty
	Procedures []string // the signatures of procedures that the scenario makes up
	Setup      []string
	Params     map[string]string

	Query       string
	Result      *Result // nil if there is an Error
	Error       *Error
	SideEffects map[string]string // as "+nodes": "1"
	Controls    []Control
}

// A Control is a query that looks at the graph after the scenario's own.
type Control struct {
	Query  string
	Result *Result
}

// A Result is an expected table. An empty one may have no Columns.
type Result struct {
	Columns        []string
	Rows           [][]string
	Ordered        bool
	UnorderedLists bool
}

// An Error is an expected failure.
type Error struct {
	Kind   string // as "SyntaxError"
	Phase  Phase
	Detail string // as "UndefinedVariable"
}

// A Phase is when an [Error] is raised.
type Phase string

// The phases.
const (
	CompileTime Phase = "compile time"
	Runtime     Phase = "runtime"
	AnyTime     Phase = "any time"
)

// String names the scenario within the whole TCK.
func (s *Scenario) String() string { return s.Feature + " " + s.Name }

// Valid reports whether every implementation must compile the scenario's Query.
func (s *Scenario) Valid() bool { return s.Error == nil || s.Error.Phase == Runtime }

// Scenarios returns the whole TCK, in the order of its files.
func Scenarios(t testing.TB) []*Scenario {
	t.Helper()
	scenarios, err := read(os.DirFS(suites.Path(t, "cypher/tck")))
	if err != nil {
		t.Fatal(err)
	}
	return scenarios
}

// ValidQueries returns each distinct query of the TCK that must compile, set-up and
// control queries included.
func ValidQueries(t testing.TB) []string {
	t.Helper()
	return validQueries(Scenarios(t))
}

// ReadValidQueries is [ValidQueries] outside a test, for the TCK in that folder.
func ReadValidQueries(dir string) ([]string, error) {
	scenarios, err := read(os.DirFS(dir))
	return validQueries(scenarios), err
}

func validQueries(scenarios []*Scenario) []string {
	var queries []string
	seen := map[string]bool{}
	add := func(query string) {
		if !seen[query] {
			seen[query] = true
			queries = append(queries, query)
		}
	}
	for _, s := range scenarios {
		for _, query := range s.Setup {
			add(query)
		}
		if s.Valid() {
			add(s.Query)
		}
		for _, control := range s.Controls {
			add(control.Query)
		}
	}
	return queries
}

func read(files fs.FS) ([]*Scenario, error) {
	var all []*Scenario
	err := fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".feature" {
			return err
		}
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		scenarios, err := readFeature(strings.TrimSuffix(name, ".feature"), string(text))
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		all = append(all, scenarios...)
		return nil
	})
	return all, err
}

func readFeature(feature, text string) ([]*Scenario, error) {
	newID := (&messages.Incrementing{}).NewId
	document, err := gherkin.ParseGherkinDocument(strings.NewReader(text), newID)
	if err != nil {
		return nil, err
	}
	var scenarios []*Scenario
	rows := map[string]int{}
	for _, pickle := range gherkin.Pickles(*document, feature, newID) {
		s := &Scenario{Feature: feature, Name: pickle.Name}
		if fromOutline := len(pickle.AstNodeIds) > 1; fromOutline {
			rows[pickle.AstNodeIds[0]]++
			s.Name += fmt.Sprintf(" #%d", rows[pickle.AstNodeIds[0]])
		}
		for _, tag := range pickle.Tags {
			s.Tags = append(s.Tags, tag.Name)
		}
		for _, step := range pickle.Steps {
			if !s.take(step) {
				return nil, fmt.Errorf("%s: unknown step %q", s.Name, step.Text)
			}
		}
		scenarios = append(scenarios, s)
	}
	return scenarios, nil
}

var (
	graphStep = regexp.MustCompile(`^the (\S+) graph$`)
	errorStep = regexp.MustCompile(`^an? (\w+) should be raised at ([a-z ]+): (\S+)$`)
)

// take records a step, and reports whether it is of a known kind.
func (s *Scenario) take(step *messages.PickleStep) bool {
	text := strings.TrimRight(step.Text, ": ")
	query, table := arguments(step)
	signature, isProcedure := strings.CutPrefix(text, "there exists a procedure ")
	graph, failure := graphStep.FindStringSubmatch(text), errorStep.FindStringSubmatch(text)
	switch {
	case text == "any graph", text == "an empty graph", text == "no side effects":
	case graph != nil:
		s.Graph = graph[1]
	case isProcedure:
		s.Procedures = append(s.Procedures, signature)
	case text == "having executed":
		s.Setup = append(s.Setup, query)
	case text == "parameters are":
		s.Params = pairs(table)
	case text == "executing query":
		s.Query = query
	case text == "executing control query":
		s.Controls = append(s.Controls, Control{Query: query})
	case text == "the side effects should be":
		s.SideEffects = pairs(table)
	case failure != nil:
		s.Error = &Error{Kind: failure[1], Phase: Phase(failure[2]), Detail: failure[3]}
	case strings.HasPrefix(text, "the result should be"):
		s.expect(text, table)
	default:
		return false
	}
	return true
}

// expect records the result of the latest query.
func (s *Scenario) expect(text string, table [][]string) {
	result := &Result{
		Ordered:        strings.Contains(text, "in order"),
		UnorderedLists: strings.Contains(text, "ignoring element order"),
	}
	if len(table) > 0 {
		result.Columns, result.Rows = table[0], table[1:]
	}
	if last := len(s.Controls) - 1; last >= 0 {
		s.Controls[last].Result = result
	} else {
		s.Result = result
	}
}

func arguments(step *messages.PickleStep) (text string, table [][]string) {
	switch {
	case step.Argument == nil:
	case step.Argument.DocString != nil:
		text = step.Argument.DocString.Content
	case step.Argument.DataTable != nil:
		for _, row := range step.Argument.DataTable.Rows {
			var cells []string
			for _, cell := range row.Cells {
				cells = append(cells, cell.Value)
			}
			table = append(table, cells)
		}
	}
	return text, table
}

func pairs(table [][]string) map[string]string {
	values := map[string]string{}
	for _, row := range table {
		values[row[0]] = row[len(row)-1]
	}
	return values
}
