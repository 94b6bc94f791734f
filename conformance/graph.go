package conformance

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/worddiff"
	"github.com/cypherkit/cypherkit/runner"
)

// A graph is the content of a database.
type graph struct {
	nodes, edges []element
}

// An element is a node, or a relationship between the nodes at two indexes.
type element struct {
	labels     string
	properties map[string]any
	from, to   int
	text       string // set by describe
}

// typedProperties sets a value that JSON would spell as a string beside its type, so
// that a date does not pass for its text.
const typedProperties = `[k IN keys(e) | [k, e[k], CASE
	WHEN e[k] IS :: STRING | INTEGER | FLOAT | BOOLEAN | LIST<STRING> | LIST<INTEGER> | LIST<FLOAT> | LIST<BOOLEAN>
	THEN null ELSE replace(valueType(e[k]), ' NOT NULL', '') END]]`

var snapshot = []frontends.Statement{
	{Name: "nodes", Cypher: "MATCH (e) RETURN [labels(e), " + typedProperties + ", elementId(e)]"},
	{Name: "edges", Cypher: "MATCH (a)-[e]->(b) RETURN [[type(e)], " + typedProperties + ", elementId(a), elementId(b)]"},
}

func readGraph(ctx context.Context, tx neo4j.ManagedTransaction) (*graph, error) {
	response, err := runner.RunIn(ctx, tx, snapshot...)
	if err != nil {
		return nil, err
	}
	g, index := &graph{}, map[any]int{}
	for i, row := range response.Data["nodes"].([]any) {
		row := row.([]any)
		g.nodes, index[row[2]] = append(g.nodes, readElement(row)), i
	}
	for _, row := range response.Data["edges"].([]any) {
		row := row.([]any)
		e := readElement(row)
		e.from, e.to = index[row[2]], index[row[3]]
		g.edges = append(g.edges, e)
	}
	return g, nil
}

func readElement(row []any) element {
	var labels []string
	for _, label := range row[0].([]any) {
		labels = append(labels, ":"+compact(label))
	}
	slices.Sort(labels)
	e := element{labels: strings.Join(labels, ""), properties: map[string]any{}}
	for _, property := range row[1].([]any) {
		key, value, kind := property.([]any)[0], property.([]any)[1], property.([]any)[2]
		if kind != nil {
			value = map[string]any{kind.(string): value}
		}
		e.properties[key.(string)] = value
	}
	return e
}

// byLabels returns all properties as one value, in which a path is labels and a key.
func (g *graph) byLabels() map[string]any {
	all := map[string]any{}
	for _, e := range slices.Concat(g.nodes, g.edges) {
		list, _ := all[e.labels].([]any)
		all[e.labels] = append(list, e.properties)
	}
	return all
}

// describe spells each element, with the wildcards of the expected graph.
func (g *graph) describe(expected layout) {
	for _, elements := range [][]element{g.nodes, g.edges} {
		for i, e := range elements {
			masked := expected.canonical(map[string]any{e.labels: e.properties}, everyList)
			elements[i].text = strings.TrimSpace(e.labels + " " + compact(masked[e.labels]))
		}
	}
}

func (g *graph) listing() string {
	var lines []string
	for _, n := range g.nodes {
		lines = append(lines, "("+n.text+")")
	}
	for _, e := range g.edges {
		lines = append(lines, fmt.Sprintf("(%s)-[%s]->(%s)", g.nodes[e.from].text, e.text, g.nodes[e.to].text))
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func (v *verdict) checkGraph(want, got *graph) {
	expected := survey(want.byLabels())
	want.describe(expected)
	got.describe(expected)
	if diff := worddiff.Lines(want.listing(), got.listing()); diff != "" {
		v.differs("the graph after differs", diff)
		return
	}
	switch same, decided := isomorphic(want, got); {
	case !decided:
		v.fail("the graph after has too many nodes that look alike to be compared; give them properties")
	case !same:
		v.fail("the graph after differs: its relationships join other nodes among those that look alike")
	}
}
