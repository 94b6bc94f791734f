package graphqlfilter_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"
)

// A peerRequest is a request as both sides are given it.
type peerRequest struct {
	Text      string         `json:"text"`
	Variables map[string]any `json:"variables"`
	fields    gql.FieldList
}

// A mutator makes random mutations from the original's schema for testdata/peer/effects.graphql.
type mutator struct {
	*rand.Rand
	schema gql.DefinitionList

	// Those of the request in the making.
	declared  []string
	variables map[string]any
}

// fewKeys makes duplicate keys, self-loops and parallel relationships common.
var fewKeys = map[string][]any{"id": {"a", "a", "a", 3, 3, "b"}, "title": {"Up", "Up", "It's"}, "number": {0, 0, 1}}

// sequence starts with some nodes, so that most of what follows finds its own.
func (m *mutator) sequence(length int) []peerRequest {
	var requests []peerRequest
	for _, node := range []string{"Person", "Film", "Studio", pick(m.Rand, "Person", "Robot")} {
		requests = append(requests, m.request("Create"+node), m.request("Merge"+node, "Merge"+node))
	}
	nodes := slices.DeleteFunc(m.named("*"), func(name string) bool { return isPayload(m.field(name).Type.Name()) })
	// Keeping to a few relationships lets one mutation meet what another made.
	var relationships []string
	for range 2 {
		add := pick(m.Rand, m.named("Add*")...)
		relationships = append(append(relationships, add), m.named("*"+strings.TrimPrefix(add, "Add"))...)
	}
	for len(requests) < length {
		requests = append(requests, m.request(times(pick(m.Rand, 1, 1, 1, 2, 3), func() string {
			return pick(m.Rand, pick(m.Rand, nodes, relationships, relationships, relationships)...)
		})...))
	}
	return requests
}

func isPayload(typeName string) bool { return like(typeName, "_*Payload") }

func (m *mutator) field(name string) *gql.FieldDefinition {
	return m.schema.ForName("Mutation").Fields.ForName(name)
}

func (m *mutator) named(pattern string) (names []string) {
	for _, f := range m.schema.ForName("Mutation").Fields {
		if like(f.Name, pattern) {
			names = append(names, f.Name)
		}
	}
	return names
}

func (m *mutator) request(names ...string) peerRequest {
	m.declared, m.variables = nil, map[string]any{}
	var request peerRequest
	var fields []string
	for i, name := range names {
		f := m.field(name)
		request.fields = append(request.fields, f)
		var arguments gql.FieldList
		for _, a := range f.Arguments {
			arguments = append(arguments, &gql.FieldDefinition{Name: a.Name, Type: a.Type})
		}
		// Planning takes most of the time, so most mutations select little, and share a plan.
		selected := m.keys(f.Type.Name())
		if m.IntN(4) == 0 {
			selected = m.selection(f.Type.Name(), 1)
		}
		fields = append(fields, fmt.Sprintf("m%d: %s%s %s", i, name, parenthesized(m.entries(arguments)), selected))
	}
	request.Text, request.Variables = "mutation"+parenthesized(m.declared)+" {\n  "+strings.Join(fields, "\n  ")+"\n}", m.variables
	return request
}

func parenthesized(items []string) string {
	if len(items) == 0 {
		return ""
	}
	return "(" + strings.Join(items, ", ") + ")"
}

// some returns the fields that are required, most keys, and a few of the others.
func (m *mutator) some(fields gql.FieldList) gql.FieldList {
	return slices.DeleteFunc(slices.Clone(fields), func(f *gql.FieldDefinition) bool {
		if fewKeys[f.Name] != nil {
			return !f.Type.NonNull && m.IntN(6) == 0
		}
		return !f.Type.NonNull && m.IntN(3) > 0
	})
}

// entries writes arguments, or the fields of an input object, with literals and variables.
func (m *mutator) entries(fields gql.FieldList) (entries []string) {
	for _, f := range m.some(fields) {
		var text string
		switch d := m.schema.ForName(f.Type.Name()); {
		case m.IntN(3) == 0:
			text = m.variable(f)
		case d != nil && d.Kind == gql.InputObject && builtValues[d.Name] == nil:
			text = "{" + strings.Join(m.entries(d.Fields), ", ") + "}"
		default:
			text = literal(m.value(f.Name, f.Type))
		}
		entries = append(entries, f.Name+": "+text)
	}
	return entries
}

// variable declares one that has a value, or a default, or neither.
func (m *mutator) variable(f *gql.FieldDefinition) string {
	name, value := fmt.Sprint("v", len(m.declared)), m.value(f.Name, f.Type)
	declaration := "$" + name + ": " + f.Type.String()
	switch n := m.IntN(8); {
	case n == 0:
		declaration += " = " + literal(value)
	case n > 1 || f.Type.NonNull:
		m.variables[name] = value
	}
	m.declared = append(m.declared, declaration)
	return "$" + name
}

// An enumValue is written without quotes, except in JSON.
type enumValue string

type inputObject = map[string]any

var scalarValues = map[string][]any{
	"String":  {"", "Ann", `a "b" \ é`},
	"Int":     {0, -7, 2147483647},
	"Float":   {2, -0.5, 3.0},
	"Boolean": {true, false},
	"Genre":   {enumValue("DRAMA"), enumValue("COMEDY")},
	"Money":   {"9 EUR", 1.5, true},
}

// builtValues are those that Cypher builds with a function, such as date().
var builtValues = map[string][]any{
	"_Neo4jDateInput": {inputObject{"year": 2020}, inputObject{"year": 1999, "month": 12, "day": 31}, inputObject{"formatted": "2024-02-29"}},
	"_Neo4jTimeInput": {inputObject{"hour": 9}, inputObject{"hour": 23, "minute": 5, "timezone": "-08:00"}, inputObject{"formatted": "10:30:01.5+01:00"}},
	"_Neo4jLocalTimeInput": {
		inputObject{"hour": 0}, inputObject{"formatted": "06:15"},
		inputObject{"hour": 1, "minute": 2, "second": 3, "millisecond": 4, "microsecond": 5, "nanosecond": 6},
	},
	"_Neo4jDateTimeInput": {
		inputObject{"year": 2001}, inputObject{"formatted": "2010-06-01T12:00:00+02:00"},
		inputObject{"year": 2020, "month": 7, "day": 4, "hour": 12, "timezone": "Europe/Berlin"},
	},
	"_Neo4jLocalDateTimeInput": {inputObject{"year": 2001, "month": 2, "day": 3, "hour": 4}, inputObject{"formatted": "2010-06-01T12:00:00"}},
	"_Neo4jPointInput":         {inputObject{"x": 1, "y": 2.5}, inputObject{"longitude": 13.5, "latitude": 52}, inputObject{"x": 1, "y": 2, "z": 3}, inputObject{"x": 1, "y": 2, "srid": 4326}},
}

// value is never null for a key, where we generate one, nor an integer for a custom scalar, which the
// original makes a float.
func (m *mutator) value(name string, t *gql.Type) any {
	switch {
	case fewKeys[name] != nil:
		return pick(m.Rand, fewKeys[name]...)
	case !t.NonNull && m.IntN(6) == 0:
		return nil
	case t.Elem != nil:
		return m.list(t.Name())
	case scalarValues[t.Name()] != nil:
		return pick(m.Rand, scalarValues[t.Name()]...)
	case builtValues[t.Name()] != nil:
		return pick(m.Rand, builtValues[t.Name()]...)
	}
	fields := inputObject{}
	for _, f := range m.some(m.schema.ForName(t.Name()).Fields) {
		fields[f.Name] = m.value(f.Name, f.Type)
	}
	return fields
}

// list returns one that Neo4j can store, with no null and no two kinds of point, or a lone item,
// which GraphQL makes a list of.
func (m *mutator) list(of string) any {
	item := func() any { return m.value("", gql.NonNullNamedType(of, nil)) }
	if of == "_Neo4jPointInput" {
		item = func() any { return inputObject{"x": m.IntN(3), "y": 0.5} }
	}
	if m.IntN(8) == 0 {
		return item()
	}
	return append([]any{}, times(m.IntN(4), item)...)
}

// keys selects the key of a node, or those of a payload's ends.
func (m *mutator) keys(typeName string) string {
	var selected []string
	for _, f := range m.schema.ForName(typeName).Fields {
		if fewKeys[f.Name] != nil {
			return m.braced(typeName, []string{f.Name})
		}
		if isPayload(typeName) && m.schema.ForName("_"+f.Type.Name()+"Input") != nil {
			selected = append(selected, f.Name+" "+m.keys(f.Type.Name()))
		}
	}
	return m.braced(typeName, selected)
}

// selection leaves out _id, which differs between any two graphs.
func (m *mutator) selection(typeName string, depth int) string {
	switch {
	case typeName == "_Neo4jPoint":
		return "{ x y srid }"
	case like(typeName, "_Neo4j*Date*"):
		return "{ formatted year }"
	case like(typeName, "_Neo4j*"):
		return "{ formatted hour }"
	}
	var leaves, all []string
	for _, f := range m.schema.ForName(typeName).Fields {
		switch d := m.schema.ForName(f.Type.Name()); {
		case f.Name == "_id":
		case d == nil || d.IsLeafType():
			leaves = append(leaves, f.Name)
		case like(d.Name, "_Neo4j*"):
			leaves = append(leaves, f.Name+" "+m.selection(d.Name, 0))
		case like(typeName, "_*"):
			all = append(all, f.Name+" "+m.selection(d.Name, depth))
		case depth > 0 && m.IntN(6) == 0:
			all = append(all, f.Name+" "+m.selection(d.Name, depth-1))
		}
	}
	m.Shuffle(len(leaves), func(i, j int) { leaves[i], leaves[j] = leaves[j], leaves[i] })
	return m.braced(typeName, append(all, leaves[:min(len(leaves), 1+m.IntN(3))]...))
}

// braced adds __typename to the fields of an interface, since the original reads it unasked.
func (m *mutator) braced(typeName string, fields []string) string {
	if m.schema.ForName(typeName).Kind == gql.Interface {
		fields = append(fields, "__typename")
	}
	return "{ " + strings.Join(fields, " ") + " }"
}
