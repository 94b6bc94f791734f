package graphqlfilter_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/frontends"
)

type peerAnswer struct {
	Cypher, Error string
	Params        map[string]any
	// Printed is an augmented schema.
	Printed string
	// Fields holds the statement of each root field of a mutation, in order.
	Fields []peerStatement
}

// A peerStatement has each integer among its parameters as {"$int": "1"}, since JSON has only floats.
type peerStatement struct {
	Key, Cypher string
	Params      map[string]any
}

// askPeer runs testdata/peer.js. Without the original it skips the test, or fails it if
// CYPHERKIT_TEST_REQUIRE is set.
func askPeer(t *testing.T, question map[string]any) (answers []peerAnswer) {
	t.Helper()
	if os.Getenv("CYPHERKIT_PEERS") == "" {
		const advice = "set CYPHERKIT_PEERS to a folder whose node_modules has neo4j-graphql-js 2.19.2; docs/graphqlfilter.md says how"
		if os.Getenv("CYPHERKIT_TEST_REQUIRE") != "" {
			t.Fatal(advice)
		}
		t.Skip(advice)
	}
	in, err := json.Marshal(question)
	if err != nil {
		t.Fatal(err)
	}
	node := exec.CommandContext(t.Context(), "node", "testdata/peer.js")
	node.Stdin, node.Stderr = bytes.NewReader(in), t.Output()
	out, err := node.Output()
	if err == nil {
		err = json.Unmarshal(out, &answers)
	}
	if err != nil {
		t.Fatal(err)
	}
	return answers
}

func TestGraphQLJSLoadsThePrintedSchema(t *testing.T) {
	for _, path := range schemaFiles(t) {
		if faults := askPeer(t, map[string]any{"printed": load(t, read(t, path)).String()}); len(faults) > 0 {
			t.Errorf("%s: %v", path, faults)
		}
	}
}

func TestReferencePrintsWhatThePeerDoes(t *testing.T) {
	g := newGenerator(0)
	g.suiteOnly, g.nothingEmpty = true, true
	roots := times(1500, func() selection { return g.root(2) })
	var requests []map[string]string
	for _, root := range roots {
		requests = append(requests, map[string]string{"text": "{" + root.String() + "}"})
	}
	answers := askPeer(t, map[string]any{"schema": read(t, "testdata/studio.graphql"), "requests": requests})

	d, tally := studio(t), map[string]int{}
	for i, root := range roots {
		ours, theirs := translate(t, d, frontends.Request{Text: requests[i]["text"], Target: frontends.Reference}).Statements[0], answers[i]
		delete(theirs.Params, "first")
		delete(theirs.Params, "offset")
		sameParams := canonical(t, ours.Params) == canonical(t, theirs.Params)
		switch bug := peerBug(root, theirs); {
		case ours.Cypher == theirs.Cypher && sameParams:
			tally["same text and parameters"]++
		case ours.Cypher == theirs.Cypher && strings.Contains(requests[i]["text"], "formatted:"):
			tally["same text; the peer's parameters lose {formatted: …}"]++
		case bug != "":
			tally["bug: "+bug]++
		case strings.ReplaceAll(theirs.Cypher, "[(`filmStar`)", "[(`filmstar`)") == strings.ReplaceAll(ours.Cypher, "[(`filmStar`)", "[(`filmstar`)") && sameParams:
			tally["bug: a node filter starts from the root's variable"]++
		default:
			t.Errorf("%s\n%s%s%s", root, theirs.Error,
				cmp.Diff(strings.Fields(theirs.Cypher), strings.Fields(ours.Cypher)), cmp.Diff(canonical(t, theirs.Params), canonical(t, ours.Params)))
		}
	}
	t.Log(tally)
	if tally["same text and parameters"] < len(roots)/3 {
		t.Error("too few requests were compared")
	}
}

var numberedFilter = regexp.MustCompile(`\$\d+_filter`)

// peerBug names a bug of the original that the request meets, or returns "".
func peerBug(root selection, answer peerAnswer) string {
	filtered, bug := -1, ""
	var walk func(s selection, at bugContext)
	walk = func(s selection, at bugContext) {
		if s.filter != nil {
			filtered++
			bug = first(bug, filterBug(s.filter, at))
		}
		for _, below := range s.below {
			walk(below, bugContext{onEdge: below.field.kind == edge, selected: true})
		}
	}
	walk(root, bugContext{plainName: root.field.name == "Studio"})
	names := numberedFilter.FindAllString(answer.Cypher, -1)
	if slices.Sort(names); answer.Error == "" && len(slices.Compact(names)) < filtered {
		return "two filters share a parameter"
	}
	return bug
}

func first(a, b string) string {
	if a != "" {
		return a
	}
	return b
}

type bugContext struct {
	listed, onEdge, selected, belowLogic, incoming, side bool
	plainName                                            bool // the node's variable is its type's name in lower case
}

func filterBug(f filter, at bugContext) (bug string) {
	for _, k := range f {
		inner := bugContext{listed: at.listed || k.isList(), onEdge: k.field.kind == edge, incoming: k.field.incoming, side: k.field.name == "from"}
		inner.plainName = k.field.kind != end || !at.selected
		if k.field.name == "" {
			inner = at
			inner.listed, inner.belowLogic = true, true
		}
		bug = first(bug, keyBug(k, at))
		for _, f := range k.filters {
			bug = first(bug, filterBug(f, inner))
		}
	}
	return bug
}

func keyBug(k key, at bugContext) string {
	temporal := k.field.kind == date || k.field.kind == dateTime
	switch {
	case k.field.name == "is_not" || k.field.name == "logged_in":
		return "a key is split at an underscore"
	case (temporal || k.field.kind == point && k.suffix == "_not") && !k.isNull() && k.suffix != "" && at.listed:
		return "a temporal operator, or a point's _not, below a list"
	case temporal && k.isList() && at.onEdge:
		return "temporal _in on a relationship"
	case k.field.kind == twoWay && (k.isNull() || k.suffix == "_not_in" || k.suffix == "_in" && at.listed):
		return "null, _not_in, or _in below a list, on a two-way field"
	case k.field.kind == end && at.side:
		return "a node filter below from"
	case k.field.kind == twoWay && !at.plainName:
		return "a two-way filter guesses its node's variable"
	case k.field.kind == end && at.belowLogic && (at.selected || at.incoming):
		return "a node filter below AND or OR loses its relationship"
	}
	return ""
}
