package graphqlfilter_test

import (
	"encoding/json"
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

var peerMutations = flag.Int("mutations", 150, "about how many random mutations each server runs beside the original's")

const sequenceLength = 40 // requests, each with one mutation or several

func TestPeerMutationsHaveTheSameEffects(t *testing.T) {
	schema := read(t, "testdata/peer/effects.graphql")
	m := &mutator{Rand: rand.New(rand.NewPCG(*seed, 0)), schema: parseSchema(t, askPeer(t, map[string]any{"augment": []string{schema}})[0].Printed)}
	var requests []peerRequest
	for made := 0; made < *peerMutations; {
		for _, request := range m.sequence(sequenceLength) {
			requests, made = append(requests, request), made+len(request.fields)
		}
	}
	answers := askPeer(t, map[string]any{"schema": schema, "mutations": requests})
	d, err := graphqlfilter.New(peerSchema(t, schema), graphqlfilter.Options{})
	if err != nil {
		t.Fatal(err)
	}

	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tally := map[string]int{}
		for start := 0; start < len(requests); start += sequenceLength {
			t.Run(strconv.Itoa(start/sequenceLength), func(t *testing.T) {
				w := twins{T: t, dialect: d, target: s.Target, theirs: s.Begin(t), ours: s.Begin(t), tally: tally}
				for i := start; i < start+sequenceLength; i++ {
					w.step(requests[i], answers[i])
				}
			})
		}
		logTally(t, tally)
		if tally["requests that changed the graph"] < tally["requests"]/4 {
			t.Error("too few requests had an effect")
		}
	})
}

// twins are two transactions, of which one runs the original's Cypher and the other ours.
type twins struct {
	*testing.T
	dialect      *graphqlfilter.Dialect
	target       frontends.Target
	theirs, ours *neotest.Tx
	graph        []string // which both have
	tally        map[string]int
}

var mutationVerb = regexp.MustCompile(`^[A-Z][a-z]+`)

// outcome names a kind of mutation with what it found, for the tally.
func outcome(f *gql.FieldDefinition, rows int) string {
	subject := " of a node, "
	if isPayload(f.Type.Name()) {
		subject = " of a relationship, "
	}
	return "mutations: " + mutationVerb.FindString(f.Name) + subject + []string{"no row", "one row", "several rows"}[min(rows, 2)]
}

// step runs a request on both sides, and ends the sequence if their graphs then differ.
func (w *twins) step(request peerRequest, answer peerAnswer) {
	variables, err := json.Marshal(request.Variables)
	if err != nil {
		w.Fatal(err)
	}
	shown := request.Text + "\n" + string(variables)
	if answer.Error != "" {
		w.Fatalf("the original refuses this: %s\n%s", answer.Error, shown)
	}
	got := w.runOurs(request.Text, variables, shown)
	for i, statement := range answer.Fields {
		rows := w.runTheirs(statement, shown)
		w.tally["mutations"]++
		w.tally[outcome(request.fields[i], len(rows))]++
		// With duplicate keys there are several rows, and which comes first is not determined.
		if len(rows) == 0 {
			rows = []string{typedText(nil)}
		}
		if ours := typedText(got[statement.Key]); !slices.Contains(rows, ours) {
			w.Errorf("%s\n%s is\n%s\nand in the original one of\n%s\n%s", shown, statement.Key, ours, strings.Join(rows, "\n"), statement.Cypher)
		}
	}
	graph := snapshot(w.theirs)
	if diff := cmp.Diff(graph, snapshot(w.ours)); diff != "" {
		w.Fatalf("%s\nleaves another graph (-the original's +ours):\n%s", shown, diff)
	}
	if w.tally["requests"]++; !slices.Equal(graph, w.graph) {
		w.tally["requests that changed the graph"]++
	}
	w.graph = graph
}

func (w *twins) runOurs(text string, variables []byte, shown string) map[string]any {
	decoded, err := frontends.DecodeVariables("variables", variables, frontends.Limits{})
	if err != nil {
		w.Fatal(err)
	}
	translation := translate(w, w.dialect, frontends.Request{Text: text, Variables: decoded, Target: w.target})
	response, err := runner.RunIn(w.Context(), w.ours.Raw, translation.Statements...)
	if err != nil {
		w.Fatalf("%s\n%v", shown, err)
	}
	return response.Data
}

func (w *twins) runTheirs(statement peerStatement, shown string) (rows []string) {
	tree, err := parse.Statement(strings.ReplaceAll(statement.Cypher, "apoc.create.uuid()", "randomUUID()"))
	if err != nil {
		w.Fatalf("%s\n%s", shown, source.Format(err))
	}
	cypher := converted(w, frontends.Statement{Tree: tree}, w.target).Cypher
	result, err := w.theirs.Try(cypher, w.parameter(statement.Params).(map[string]any))
	if err != nil {
		w.Fatalf("the original's Cypher fails: %v\n%s\n%s\n%v", err, shown, cypher, statement.Params)
	}
	for _, value := range result.Column(0) {
		rows = append(rows, typedText(value))
	}
	return rows
}

// parameter returns a value of the original's as its driver would send it, with two bugs mended.
func (w *twins) parameter(value any) any {
	switch v := value.(type) {
	case []any:
		items := make([]any, len(v))
		for i, item := range v {
			items[i] = w.parameter(item)
		}
		return items
	case map[string]any:
		if digits, ok := v["$int"].(string); ok {
			n, err := strconv.ParseInt(digits, 10, 64)
			if err != nil {
				w.Fatal(err)
			}
			return n
		}
		if text, ok := v["formatted"]; ok {
			w.tally["bug: {formatted: …} is sent as a map, which Neo4j refuses"]++
			return text
		}
		entries := map[string]any{}
		for key, entry := range v {
			if fields, ok := entry.(map[string]any); ok && len(fields) == 0 && key != "data" && key != "params" {
				w.tally["bug: null for a temporal value or a point is sent as {}, which Neo4j refuses"]++
				entry = nil
			}
			entries[key] = w.parameter(entry)
		}
		return entries
	}
	return value
}
