// Package jsonvalue writes Cypher values as JSON, keeping what encoding/json loses:
// 1.0 stays a float, and keys may keep an order.
package jsonvalue

import (
	"bytes"
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// An Order may rearrange the sorted keys of an object.
type Order func(sorted []string) []string

// An Object is written with its members in the order that it has them.
type Object []Member

// A Member is one key of an [Object], with its value.
type Member struct {
	Key   string
	Value any
}

// Encode returns v as compact JSON. NaN and the infinities, which JSON lacks, become
// the strings that Cypher prints for them. With a nil order, keys are sorted.
func Encode(v any, order Order) (json.RawMessage, error) {
	e := encoder{order: order}
	e.other = json.NewEncoder(&e.out)
	e.other.SetEscapeHTML(false)
	err := e.value(v)
	return e.out.Bytes(), err
}

// Append is [Encode] with sorted keys, onto out. It is quick for a scalar.
func Append(out []byte, v any) ([]byte, error) {
	switch v := v.(type) {
	case int64:
		return strconv.AppendInt(out, v, 10), nil
	case float64:
		return append(out, float(v)...), nil
	case bool:
		return strconv.AppendBool(out, v), nil
	case string:
		if !strings.ContainsFunc(v, func(r rune) bool { return r < ' ' || r == '"' || r == '\\' || r == utf8.RuneError }) {
			return append(append(append(out, '"'), v...), '"'), nil
		}
	}
	text, err := Encode(v, nil)
	return append(out, text...), err
}

// Indented returns v as JSON with a line for each item, and sorted keys.
func Indented(v any) (string, error) {
	compact, err := Encode(v, nil)
	if err != nil {
		return "", err
	}
	var out bytes.Buffer
	err = json.Indent(&out, compact, "", "  ")
	return out.String(), err
}

type encoder struct {
	out   bytes.Buffer
	other *json.Encoder
	order Order
}

func (e *encoder) value(v any) error {
	switch v := v.(type) {
	case float64:
		e.out.WriteString(float(v))
		return nil
	case []any:
		return e.sequence('[', ']', len(v), func(i int) error { return e.value(v[i]) })
	case map[string]any:
		return e.object(e.members(v))
	case Object:
		return e.object(v)
	}
	if err := e.other.Encode(v); err != nil {
		return err
	}
	e.out.Truncate(e.out.Len() - len("\n"))
	return nil
}

func (e *encoder) members(v map[string]any) Object {
	keys := slices.Sorted(maps.Keys(v))
	if e.order != nil {
		keys = e.order(keys)
	}
	members := make(Object, len(keys))
	for i, key := range keys {
		members[i] = Member{key, v[key]}
	}
	return members
}

func (e *encoder) object(members Object) error {
	return e.sequence('{', '}', len(members), func(i int) error {
		if err := e.value(members[i].Key); err != nil {
			return err
		}
		e.out.WriteByte(':')
		return e.value(members[i].Value)
	})
}

func (e *encoder) sequence(open, end byte, n int, item func(int) error) error {
	e.out.WriteByte(open)
	for i := range n {
		if i > 0 {
			e.out.WriteByte(',')
		}
		if err := item(i); err != nil {
			return err
		}
	}
	e.out.WriteByte(end)
	return nil
}

func float(f float64) string {
	switch size := math.Abs(f); {
	case math.IsNaN(f):
		return `"NaN"`
	case math.IsInf(f, 1):
		return `"Infinity"`
	case math.IsInf(f, -1):
		return `"-Infinity"`
	case size >= 1e21 || size != 0 && size < 1e-6:
		return strconv.FormatFloat(f, 'e', -1, 64)
	}
	text := strconv.FormatFloat(f, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}
