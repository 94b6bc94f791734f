package conformance

import (
	"context"
	"fmt"
	"maps"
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
	index        map[any]int // of each node, by its element id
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
	g := &graph{index: map[any]int{}}
	for i, row := range response.Data["nodes"].([]any) {
		row := row.([]any)
		g.nodes, g.index[row[2]] = append(g.nodes, readElement(row)), i
	}
	for _, row := range response.Data["edges"].([]any) {
		row := row.([]any)
		e := readElement(row)
		e.from, e.to = g.index[row[2]], g.index[row[3]]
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

// spellNode returns the labels and properties of a node, or "" if it has been deleted.
func (g *graph) spellNode(elementID string) string {
	i, ok := g.index[elementID]
	if !ok {
		return ""
	}
	return g.nodes[i].spell(g.nodes[i].properties)
}

func (e element) spell(properties any) string {
	return strings.TrimSpace(e.labels + " " + compact(properties))
}

// fits reports whether got is the node or relationship that e describes.
func (e element) fits(got element) bool {
	return e.labels == got.labels && matches(e.properties, got.properties, "", everyList)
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

// describe sets the text of each element, from what mask makes of its properties.
func (g *graph) describe(mask func(element) any) {
	for _, elements := range [][]element{g.nodes, g.edges} {
		for i, e := range elements {
			elements[i].text = e.spell(mask(e))
		}
	}
}

// withoutWildcards returns a mask that hides each property for which some element of g
// with the same labels has a wildcard. Elements that fit each other then look alike.
func (g *graph) withoutWildcards() func(element) any {
	wild := map[[2]string]bool{}
	for _, e := range slices.Concat(g.nodes, g.edges) {
		for key, value := range e.properties {
			wild[[2]string{e.labels, key}] = wild[[2]string{e.labels, key}] || hasWildcard(value)
		}
	}
	return func(e element) any {
		masked := maps.Clone(e.properties)
		for key := range masked {
			if wild[[2]string{e.labels, key}] {
				masked[key] = wildcard
			}
		}
		return masked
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

// checkGraph takes "<any>" for a wildcard only in a graph that the case wrote out.
func (v *verdict) checkGraph(want, got *graph, wildcards bool) {
	compared := func(e element) any { return e.properties }
	shown := compared
	if wildcards {
		expected := survey(want.byLabels())
		compared = want.withoutWildcards()
		shown = func(e element) any {
			return expected.canonical(map[string]any{e.labels: e.properties}, everyList)[e.labels]
		}
	}
	want.describe(compared)
	got.describe(compared)
	same, decided := false, true
	if want.listing() == got.listing() {
		same, decided = isomorphic(want, got)
	}
	if same {
		return
	}
	want.describe(shown)
	got.describe(shown)
	switch diff := worddiff.Lines(want.listing(), got.listing()); {
	case diff != "":
		v.differs("the graph after differs", diff)
	case !decided:
		v.fail("the graph after has too many nodes that look alike to be compared; give them properties")
	default:
		v.fail("the graph after differs: its relationships join other nodes among those that look alike")
	}
}
