// Package input holds GraphQL's input types, and coerces literals and variables to
// them.
package input

import (
	gql "github.com/vektah/gqlparser/v2/ast"
)

// A Kind says how the values of a [Type] are written.
type Kind uint8

// The kinds of type.
const (
	Custom Kind = iota // a scalar of the schema's own, which takes any value
	Int
	Float
	String
	ID
	Boolean
	Enum
	Object
)

// Scalars are the kinds of GraphQL's own scalars.
var Scalars = map[string]Kind{"Int": Int, "Float": Float, "String": String, "ID": ID, "Boolean": Boolean}

// A Type is a named input type, or the arguments of a field seen as an object.
type Type struct {
	Name string
	Kind Kind
	// Arguments says that the fields are the arguments of the field called Name.
	Arguments bool
	// Shapes says that the values of this enum decide the text of a query, and are
	// not just parameters of it.
	Shapes bool
	// Fields holds the fields of an object, or the values of an enum.
	Fields []*Field

	byName map[string]*Field
	needed []*Field // required, or with a default
}

// A Field is a field of an input object, an argument, or a value of an enum.
type Field struct {
	Name  string
	Index int // in Fields
	Ref
	// Default is the value of a field that is left out. It may be nil.
	Default *gql.Value
}

// A Ref is a type as it is used: a named type in lists and non-null marks.
type Ref struct {
	Written *gql.Type
	Named   *Type
}

func (r Ref) item() Ref { return Ref{r.Written.Elem, r.Named} }

// Add appends a field.
func (t *Type) Add(f *Field) {
	if t.byName == nil {
		t.byName = map[string]*Field{}
	}
	f.Index = len(t.Fields)
	t.Fields, t.byName[f.Name] = append(t.Fields, f), f
	if f.Default != nil || f.Written != nil && f.Written.NonNull {
		t.needed = append(t.needed, f)
	}
}

// Has reports whether an object has that field, or an enum that value.
func (t *Type) Has(name string) bool { return t.byName[name] != nil }

func (t *Type) names() []string {
	names := make([]string, len(t.Fields))
	for i, f := range t.Fields {
		names[i] = f.Name
	}
	return names
}

// member is what messages call a field of t.
func (t *Type) member() string {
	if t.Arguments {
		return "argument"
	}
	return "key"
}
