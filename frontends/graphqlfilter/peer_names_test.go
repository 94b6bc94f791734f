package graphqlfilter_test

import (
	"flag"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/parser"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/source"
)

var peerSchemas = flag.Int("schemas", 100, "how many random schemas are compared with the original's")

func TestPeerNamesAndTypes(t *testing.T) {
	r := rand.New(rand.NewPCG(*seed, 0))
	texts := append([]string{read(t, "testdata/peer/names.graphql"), read(t, "testdata/peer/effects.graphql")},
		times(*peerSchemas, func() string { return randomSchema(r) })...)
	tally := map[string]int{}
	for i, answer := range askPeer(t, map[string]any{"augment": texts}) {
		ours := peerSchema(t, texts[i])
		if answer.Error != "" {
			bug := schemaBug(answer.Error)
			if tally[bug]++; bug == "" || i < len(texts)-*peerSchemas {
				t.Errorf("the original refuses this: %s\n%s", answer.Error, texts[i])
			}
			continue
		}
		tally["schemas compared"]++
		c := schemaPair{parseSchema(t, texts[i]), parseSchema(t, answer.Printed), parseSchema(t, ours.String())}
		failed := false
		for _, m := range c.mismatches(tally) {
			name := m.explain()
			if tally[name]++; name == "" {
				t.Errorf("%s is %q in the original, and %q here", m.schemaPart, m.want, m.got)
				failed = true
			}
		}
		if failed {
			t.Logf("in the schema\n%s", texts[i])
		}
	}
	logTally(t, tally)
	if tally["schemas compared"] < len(texts)/2 {
		t.Error("too few schemas were compared")
	}
}

func logTally(t *testing.T, tally map[string]int) {
	t.Helper()
	for _, name := range slices.Sorted(maps.Keys(tally)) {
		t.Logf("%7d  %s", tally[name], name)
	}
}

// peerSchema loads a schema with its mutations, and shows all of it if that fails.
func peerSchema(t *testing.T, text string) *graphqlfilter.Schema {
	t.Helper()
	schema, err := graphqlfilter.SchemaOptions{Mutations: true}.Load(source.NewFile("schema.graphql", text))
	if err != nil {
		t.Fatalf("%s\n%s", text, source.Format(err))
	}
	return schema
}

func parseSchema(t *testing.T, text string) gql.DefinitionList {
	t.Helper()
	document, err := parser.ParseSchema(&gql.Source{Input: text})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return document.Definitions
}

// A schemaPart is a type, one of its members, or an argument of that member. A member is a field,
// an enum value, an interface of an object, or a type in a union.
type schemaPart struct{ owner, member, argument string }

func (p schemaPart) String() string {
	switch {
	case p.member == "":
		return p.owner
	case p.argument == "":
		return p.owner + "." + p.member
	}
	return p.owner + "." + p.member + "(" + p.argument + ":)"
}

func (p schemaPart) parent() schemaPart {
	switch {
	case p.argument != "":
		return schemaPart{p.owner, p.member, ""}
	case p.member != "":
		return schemaPart{owner: p.owner}
	}
	return schemaPart{}
}

// partsOf gives each part of a schema its kind, or its type and default.
func partsOf(definitions gql.DefinitionList) map[schemaPart]string {
	typed := func(t *gql.Type, byDefault *gql.Value) string {
		if byDefault != nil {
			return t.String() + " = " + byDefault.String()
		}
		return t.String()
	}
	parts := map[schemaPart]string{{}: "schema"}
	for _, d := range definitions {
		parts[schemaPart{owner: d.Name}] = string(d.Kind)
		for _, name := range slices.Concat(d.Interfaces, d.Types) {
			parts[schemaPart{d.Name, name, ""}] = "type"
		}
		for _, value := range d.EnumValues {
			parts[schemaPart{d.Name, value.Name, ""}] = "value"
		}
		for _, f := range d.Fields {
			parts[schemaPart{d.Name, f.Name, ""}] = typed(f.Type, f.DefaultValue)
			for _, a := range f.Arguments {
				parts[schemaPart{d.Name, f.Name, a.Name}] = typed(a.Type, a.DefaultValue)
			}
		}
	}
	return parts
}

// A schemaPair is what the original and we make of the same definitions.
type schemaPair struct{ written, theirs, ours gql.DefinitionList }

// A mismatch is a part that differs. What one side lacks is "" there.
type mismatch struct {
	schemaPair
	schemaPart
	want, got string
}

// mismatches leaves out what lies within a part that one side lacks. It tallies the parts that agree.
func (c schemaPair) mismatches(tally map[string]int) (found []mismatch) {
	want, got := partsOf(c.theirs), partsOf(c.ours)
	all := maps.Clone(want)
	maps.Copy(all, got)
	for p := range all {
		switch {
		case want[p] == got[p]:
			tally["the same part"]++
		case want[p.parent()] != "" && got[p.parent()] != "":
			found = append(found, mismatch{c, p, want[p], got[p]})
		}
	}
	slices.SortFunc(found, func(a, b mismatch) int { return strings.Compare(a.String(), b.String()) })
	return found
}
