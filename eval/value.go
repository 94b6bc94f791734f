package eval

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"time"
)

// A Node is a node of the caller's data. It reads as a map of its properties.
type Node struct {
	// ID tells nodes apart. Two with no ID are equal if all their content is.
	ID         string
	Labels     []string
	Properties map[string]any
}

// A Relationship is a relationship of the caller's data. It reads as a map of its
// properties.
type Relationship struct {
	// ID tells relationships apart. Two with no ID are equal if all their content is.
	ID         string
	Type       string
	Properties map[string]any
}

// Inside the machine a value is nil, a bool, an int64, a float64, a string, a Date,
// a time.Time, a []any of such values, or an *object.

// An object is a map, a node or a relationship. One of the caller's is converted a
// key at a time, as it is read.
type object struct {
	known  map[string]any // all of a map that the expression made; else the lists read so far
	given  map[string]any // the caller's, if it has this type
	other  reflect.Value  // the caller's struct, or map of another type
	entity *entity        // nil for a map
}

// An entity is what a node or a relationship has besides its properties.
type entity struct {
	relationship bool
	id           string
	labels       []string // of a relationship, its type
	original     any
}

func newMap(entries map[string]any) *object { return &object{known: entries} }

// get returns the value under key, or null.
func (m *machine) get(o *object, key string) any {
	if value, ok := o.known[key]; ok {
		return value
	}
	var value any
	if o.other.IsValid() {
		value = m.fromReflect(member(o.other, key))
	} else {
		value = m.fromGo(o.given[key])
	}
	switch value.(type) {
	case []any, *object: // converted once, however often a loop reads it
		if o.known == nil {
			o.known = map[string]any{}
		}
		o.known[key] = value
	}
	return value
}

// keys returns the keys in order. An entity has no key whose value is null.
func (m *machine) keys(o *object) []string {
	var keys []string
	switch {
	case o.other.IsValid():
		keys = memberNames(o.other)
	case o.given != nil:
		keys = slices.Collect(maps.Keys(o.given))
	default:
		keys = slices.Collect(maps.Keys(o.known))
	}
	if !m.spend(len(keys)) {
		return nil
	}
	if o.entity != nil {
		keys = slices.DeleteFunc(keys, func(key string) bool { return m.get(o, key) == nil })
	}
	slices.Sort(keys)
	return keys
}

func (m *machine) entries(o *object) map[string]any {
	entries := map[string]any{}
	for _, key := range m.keys(o) {
		entries[key] = m.get(o, key)
	}
	return entries
}

// export returns a value in the form that callers get. It pays for each part as
// often as it occurs, so that what it returns is safe to print.
func (m *machine) export(v any) any {
	switch v := v.(type) {
	case string:
		m.spendBytes(len(v))
	case []any:
		if !m.enter(len(v)) {
			return nil
		}
		defer m.leave()
		return mapped(v, m.export)
	case *object:
		if v.entity != nil {
			return v.entity.original
		}
		if !m.enter(0) {
			return nil
		}
		defer m.leave()
		entries := map[string]any{}
		for _, key := range m.keys(v) {
			m.spendBytes(len(key))
			entries[key] = m.export(m.get(v, key))
		}
		return entries
	}
	return v
}

func mapped[T any](list []T, f func(T) any) []any {
	result := make([]any, len(list))
	for i, item := range list {
		result[i] = f(item)
	}
	return result
}

// A kind is a set of types.
type kind uint16

const (
	booleanKind kind = 1 << iota
	integerKind
	floatKind
	stringKind
	listKind
	mapKind
	nodeKind
	relationshipKind
	dateKind
	dateTimeKind
	nullKind

	numberKind   = integerKind | floatKind
	entityKind   = nodeKind | relationshipKind
	objectKind   = mapKind | entityKind
	temporalKind = dateKind | dateTimeKind
	scalarKind   = booleanKind | numberKind | stringKind | temporalKind
	anyKind      = scalarKind | listKind | objectKind
)

// kindNames are Cypher's, in the order of the bits.
var kindNames = []string{
	"BOOLEAN", "INTEGER", "FLOAT", "STRING", "LIST", "MAP", "NODE", "RELATIONSHIP", "DATE", "ZONED DATETIME", "NULL",
}

func (k kind) String() string {
	if k == anyKind {
		return "ANY"
	}
	text := ""
	for i, name := range kindNames {
		if k&(1<<i) != 0 {
			if text != "" {
				text += " or "
			}
			text += name
		}
	}
	return text
}

func kindOf(v any) kind {
	switch v := v.(type) {
	case bool:
		return booleanKind
	case int64:
		return integerKind
	case float64:
		return floatKind
	case string:
		return stringKind
	case []any:
		return listKind
	case Date:
		return dateKind
	case time.Time:
		return dateTimeKind
	case *object:
		switch {
		case v.entity == nil:
			return mapKind
		case v.entity.relationship:
			return relationshipKind
		}
		return nodeKind
	}
	return nullKind
}

func is(v any, k kind) bool { return kindOf(v)&k != 0 }

func mismatch(what string, want, got kind) string {
	return fmt.Sprintf("%s needs %v, not %v", what, want, got)
}

// expect reports whether v is of that kind. Null is not, but is no error either.
func (m *machine) expect(what string, want kind, v any) bool {
	if v != nil && !is(v, want) {
		m.fail("%s", mismatch(what, want, kindOf(v)))
	}
	return is(v, want)
}
