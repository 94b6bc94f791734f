package schema

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// A Class is a set of kinds of field, as filters tell them apart.
type Class uint16

// The classes.
const (
	Text   Class = 1 << iota // String and ID
	Number                   // Int and Float
	Flag                     // Boolean
	Symbol                   // an enum or a custom scalar
	Temporal
	Spatial
	ToOne
	ToMany
	Attached // an End, or a side of a TwoWay

	values  = Text | Number | Flag | Symbol | Temporal | Spatial
	listed  = Text | Number | Symbol | Temporal
	ordered = Number | Temporal
	related = ToOne | ToMany
)

// A Test is the kind of condition that an operator makes.
type Test uint8

// The tests.
const (
	Compare  Test = iota // the field with the value
	Distance             // from the field to a point, with a number
	Count                // of the related things, with the value
	Quantify             // the related things, with a filter or a list of them
	Logic                // of other filters
)

// An Operator is what follows the name of a field in a filter key.
type Operator struct {
	Suffix     string
	For        Class
	Test       Test
	Cypher     ast.Operator
	Quantifier ast.QuantifierKind
	Negated    bool
	// Folded ignores case.
	Folded bool
}

// TakesNull reports whether null may ask if the field is absent or present.
func (o *Operator) TakesNull() bool { return o.Test != Logic && (o.Suffix == "" || o.Suffix == "_not") }

// logic holds the keys that belong to no field.
var logic = []*Operator{
	{Suffix: "AND", Test: Logic, Cypher: ast.And},
	{Suffix: "OR", Test: Logic, Cypher: ast.Or},
	{Suffix: "NOT", Test: Logic, Negated: true},
}

// operators are in the original's order, which is that of its conditions too.
var operators = withFolded([]*Operator{
	{Suffix: "", For: values, Cypher: ast.Eq},
	{Suffix: "_not", For: values, Cypher: ast.Eq, Negated: true},
	{Suffix: "_in", For: listed, Cypher: ast.In},
	{Suffix: "_not_in", For: listed, Cypher: ast.In, Negated: true},
	{Suffix: "_regexp", For: Text, Cypher: ast.Matches},
	{Suffix: "_contains", For: Text, Cypher: ast.Contains},
	{Suffix: "_not_contains", For: Text, Cypher: ast.Contains, Negated: true},
	{Suffix: "_starts_with", For: Text, Cypher: ast.StartsWith},
	{Suffix: "_not_starts_with", For: Text, Cypher: ast.StartsWith, Negated: true},
	{Suffix: "_ends_with", For: Text, Cypher: ast.EndsWith},
	{Suffix: "_not_ends_with", For: Text, Cypher: ast.EndsWith, Negated: true},
	{Suffix: "_lt", For: ordered, Cypher: ast.Lt},
	{Suffix: "_lte", For: ordered, Cypher: ast.Lte},
	{Suffix: "_gt", For: ordered, Cypher: ast.Gt},
	{Suffix: "_gte", For: ordered, Cypher: ast.Gte},

	{Suffix: "_distance", For: Spatial, Test: Distance, Cypher: ast.Eq},
	{Suffix: "_distance_lt", For: Spatial, Test: Distance, Cypher: ast.Lt},
	{Suffix: "_distance_lte", For: Spatial, Test: Distance, Cypher: ast.Lte},
	{Suffix: "_distance_gt", For: Spatial, Test: Distance, Cypher: ast.Gt},
	{Suffix: "_distance_gte", For: Spatial, Test: Distance, Cypher: ast.Gte},

	{Suffix: "", For: related | Attached, Test: Quantify, Quantifier: ast.All},
	{Suffix: "_not", For: related, Test: Quantify, Quantifier: ast.None, Negated: true},
	{Suffix: "_in", For: related, Test: Quantify, Quantifier: ast.All, Cypher: ast.In},
	{Suffix: "_not_in", For: related, Test: Quantify, Quantifier: ast.None, Cypher: ast.In, Negated: true},
	{Suffix: "_some", For: ToMany, Test: Quantify, Quantifier: ast.Any},
	{Suffix: "_none", For: ToMany, Test: Quantify, Quantifier: ast.None},
	{Suffix: "_single", For: ToMany, Test: Quantify, Quantifier: ast.Single},
	{Suffix: "_every", For: ToMany, Test: Quantify, Quantifier: ast.All},

	{Suffix: "_count", For: related, Test: Count, Cypher: ast.Eq},
	{Suffix: "_count_not", For: related, Test: Count, Cypher: ast.Neq},
	{Suffix: "_count_lt", For: related, Test: Count, Cypher: ast.Lt},
	{Suffix: "_count_lte", For: related, Test: Count, Cypher: ast.Lte},
	{Suffix: "_count_gt", For: related, Test: Count, Cypher: ast.Gt},
	{Suffix: "_count_gte", For: related, Test: Count, Cypher: ast.Gte},
})

// equality is the operator of an argument that is named after a field.
var equality = operators[0]

// membership is that of such an argument that is a list, where the field is not.
var membership = &Operator{For: values, Cypher: ast.In}

// withFolded adds the _i form of each operator on text.
func withFolded(plain []*Operator) []*Operator {
	all := slices.Clone(plain)
	for _, o := range plain {
		if o.For&Text != 0 {
			all = append(all, &Operator{Suffix: o.Suffix + "_i", For: Text, Cypher: o.Cypher, Negated: o.Negated, Folded: true})
		}
	}
	return all
}

// comparable reports whether the field has a value that needs nothing from a request.
func (f *Field) comparable() bool {
	switch {
	case f.Varies, f.Class&values == 0, f.List() && f.Written.Elem.Elem != nil:
		return false
	case f.Kind == Computed:
		return !slices.ContainsFunc(f.definition.Arguments, required)
	}
	return f.Kind == Property || f.Kind == ElementID
}

func (f *Field) sortable() bool { return f.comparable() && !f.List() && f.Class != Spatial }

func (f *Field) takes(o *Operator) bool {
	switch {
	case o.For&f.Class == 0, f.Varies, f.Kind == ElementID:
		return false
	case f.Class&values != 0:
		return f.comparable() && (!f.List() || o.Cypher != ast.In)
	}
	return o.Test == Count || f.Target.hasFilter()
}

// hasFilter is false for a union, which has no fields to filter by.
func (t *Type) hasFilter() bool { return len(t.Fields) > 0 }

// keys returns every key that a filter of t can have. Where two would have one name,
// the field with the longer name has it: logged_in is a field before it is logged's _in.
func (t *Type) keys() []Key {
	var keys []Key
	if t.Kind != Directions {
		for _, o := range logic {
			keys = append(keys, Key{Name: o.Suffix, Operator: o})
		}
	}
	for _, f := range t.Fields {
		for _, o := range operators {
			if f.takes(o) {
				keys = append(keys, Key{Name: f.Name + o.Suffix, Operator: o, Field: f})
			}
		}
	}
	owner := make(map[string]*Operator, len(keys))
	for _, key := range keys {
		if other := owner[key.Name]; other == nil || len(key.Suffix) < len(other.Suffix) {
			owner[key.Name] = key.Operator
		}
	}
	return slices.DeleteFunc(keys, func(key Key) bool { return owner[key.Name] != key.Operator })
}
