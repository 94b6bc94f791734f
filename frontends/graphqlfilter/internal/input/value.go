package input

import (
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"
)

// A Form says which fields of a [Value] hold it.
type Form uint8

// The forms of a value.
const (
	Unset Form = iota // left out, or a variable that was not given
	Null
	Leaf
	List
	Map
)

// A Value is a literal or a variable that fits its type. The leaves of a variable
// are not in it but in [Slots], so that whatever is built from a Value holds for all
// variables of the same shape.
type Value struct {
	Form    Form
	Items   []Value // of a List
	Entries []Entry // of a Map, in the order of its type's fields
	At      *gql.Position

	constant any
	slot     int // from 1
}

// An Entry is one field of an object that has a value.
type Entry struct {
	Field *Field
	Value
}

// Slots holds the leaves of one request's variables.
type Slots []any

// Constant returns the leaf that has a plain scalar.
func Constant(plain any) Value { return Value{Form: Leaf, constant: plain} }

// Given reports whether the value is neither unset nor null.
func (v Value) Given() bool { return v.Form > Null }

// Get returns the entry of a Map with that name, or the unset value.
func (v Value) Get(name string) Value {
	for _, entry := range v.Entries {
		if entry.Field.Name == name {
			return entry.Value
		}
	}
	return Value{}
}

// Plain returns the value as a parameter. It shares nothing with v.
func (v Value) Plain(slots Slots) any {
	switch {
	case v.slot > 0:
		return slots[v.slot-1]
	case v.Form == List:
		list := make([]any, len(v.Items))
		for i, item := range v.Items {
			list[i] = item.Plain(slots)
		}
		return list
	case v.Form == Map:
		object := make(map[string]any, len(v.Entries))
		for _, entry := range v.Entries {
			object[entry.Field.Name] = entry.Plain(slots)
		}
		return object
	}
	return v.constant
}

// Fixed returns the value with its leaves in it, so that it needs no slots.
func (v Value) Fixed(slots Slots) Value {
	if v.slot > 0 {
		v.constant, v.slot = slots[v.slot-1], 0
	}
	v.Items, v.Entries = slices.Clone(v.Items), slices.Clone(v.Entries)
	for i := range v.Items {
		v.Items[i] = v.Items[i].Fixed(slots)
	}
	for i := range v.Entries {
		v.Entries[i].Value = v.Entries[i].Fixed(slots)
	}
	return v
}

// Size returns the number of values in v, itself included.
func (v Value) Size() int {
	size := 1
	for _, item := range v.Items {
		size += item.Size()
	}
	for _, entry := range v.Entries {
		size += entry.Size()
	}
	return size
}
