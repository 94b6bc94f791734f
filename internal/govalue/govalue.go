// Package govalue decides which Cypher value a Go value is. The builder, the
// evaluator, the normalizer and the dialects all ask it, so they cannot disagree. One
// that has no use for some kind of value refuses it, and never reads it as another.
package govalue

import (
	"database/sql/driver"
	"encoding"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"
)

var (
	timeType      = reflect.TypeFor[time.Time]()
	durationType  = reflect.TypeFor[time.Duration]()
	numberType    = reflect.TypeFor[json.Number]()
	byteType      = reflect.TypeFor[byte]()
	marshalerType = reflect.TypeFor[encoding.TextMarshaler]()
)

// maxPointers ends a chain of pointers that leads back to itself.
const maxPointers = 100

// Follow returns the value behind the pointers and interfaces of v, or the zero Value if
// one of them is nil.
func Follow(v reflect.Value) reflect.Value {
	for hops := 0; hops < maxPointers && (v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface); hops++ {
		v = v.Elem()
	}
	return v
}

// Open converts the top level of v, following pointers and interfaces.
//
// A slice, an array, a map with string keys or a struct comes back as parts, for the
// caller to go through. For any other value parts is the zero Value, and scalar is
// nil, a bool, an int64, a float64, a string, a []byte, a [time.Time] or a
// [time.Duration].
func Open(v reflect.Value) (scalar any, parts reflect.Value, err error) {
	if v = Follow(v); !v.IsValid() {
		return nil, parts, nil
	}
	switch t := v.Type(); t {
	case timeType, durationType:
		return v.Interface(), parts, nil
	case numberType:
		scalar, err = Number(v.String())
		return scalar, parts, err
	}
	if text, ok, err := textOf(v); ok && err == nil {
		return behindText(v, text), parts, nil
	} else if ok {
		return nil, parts, err
	}
	switch kind := v.Kind(); {
	case kind == reflect.Slice && v.Type().Elem() == byteType:
		return append([]byte{}, v.Bytes()...), parts, nil
	case kind == reflect.Slice, kind == reflect.Array, kind == reflect.Struct,
		kind == reflect.Map && v.Type().Key().Kind() == reflect.String:
		return nil, v, nil
	}
	scalar, err = byKind(v)
	return scalar, parts, err
}

func byKind(v reflect.Value) (any, error) {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return v.Bool(), nil
	case kind == reflect.String:
		return v.String(), nil
	case v.CanInt():
		return v.Int(), nil
	case v.CanUint() && v.Uint() > math.MaxInt64:
		return nil, fmt.Errorf("%d is too large for an INTEGER", v.Uint())
	case v.CanUint():
		return int64(v.Uint()), nil
	case kind == reflect.Float32:
		// Through its shortest text, float32(0.1) is 0.1 and not 0.10000000149.
		return strconv.ParseFloat(strconv.FormatFloat(v.Float(), 'g', -1, 32), 64)
	case kind == reflect.Float64:
		return v.Float(), nil
	}
	return nil, Unsupported(v.Type())
}

// Unsupported returns the error for a type that stands for nothing in Cypher.
func Unsupported(t reflect.Type) error { return fmt.Errorf("a Go %v has no Cypher value", t) }

// Number reads the text of a JSON or GraphQL number: a float64 if it has a fraction or
// an exponent, as 1.0 does, and else an int64.
func Number(text string) (any, error) {
	if !strings.ContainsAny(text, ".eE") {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return n, nil
		}
		return nil, fmt.Errorf("%.40s is not a 64-bit integer", text)
	}
	if f, err := strconv.ParseFloat(text, 64); err == nil {
		return f, nil
	}
	return nil, fmt.Errorf("%.40s is not a 64-bit float", text)
}

// textOf returns the text of an [encoding.TextMarshaler]. The method may have a
// pointer receiver, so that a value and a pointer to it are the same in Cypher.
func textOf(v reflect.Value) (text string, ok bool, err error) {
	t := v.Type()
	// Only a named type or a struct can have methods.
	if t.PkgPath() == "" && t.Kind() != reflect.Struct || !v.CanInterface() || !reflect.PointerTo(t).Implements(marshalerType) {
		return "", false, nil
	}
	if t.Kind() == reflect.Struct && inheritsText(v) {
		return "", false, nil
	}
	text, err = marshal(v)
	return text, true, err
}

// behindText returns the text of v, unless that only spells a null or a time: the text of an
// unset uuid.NullUUID is "null", and a struct{ time.Time } inherits the text of its time.
func behindText(v reflect.Value, text string) any {
	if v.Kind() != reflect.Struct {
		return text
	}
	if nullable, ok := reflect.TypeAssert[driver.Valuer](v); ok {
		if value, err := nullable.Value(); err == nil && value == nil {
			return nil
		}
	}
	if v.NumField() == 1 && v.Type().Field(0).Anonymous && v.Field(0).CanInterface() {
		if inner, _, err := Open(v.Field(0)); err == nil {
			if at, ok := inner.(time.Time); ok && at.Format(time.RFC3339Nano) == text {
				return at
			}
		}
	}
	return text
}

func marshal(v reflect.Value) (_ string, err error) {
	// A method that is promoted through a nil pointer panics.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a Go %v has no text: %v", v.Type(), cause)
		}
	}()
	own := reflect.New(v.Type())
	own.Elem().Set(v)
	text, err := own.Interface().(encoding.TextMarshaler).MarshalText()
	if err != nil {
		return "", fmt.Errorf("a Go %v has no text: %w", v.Type(), err)
	}
	return string(text), nil
}

// inheritsText reports whether the text of a struct with several fields is only that of
// one which it embeds. Such a struct is a record, and its text would lose the others:
//
//	type Event struct {
//		time.Time
//		Name string
//	}
func inheritsText(v reflect.Value) bool {
	if v.NumField() < 2 {
		return false
	}
	for field, value := range v.Fields() {
		if !field.Anonymous || !field.Type.Implements(marshalerType) && !reflect.PointerTo(field.Type).Implements(marshalerType) {
			continue
		}
		whole, err := marshal(v)
		if value = reflect.Indirect(value); err != nil || !value.IsValid() || !value.CanInterface() {
			return true
		}
		if part, err := marshal(value); err == nil && part == whole {
			return true
		}
	}
	return false
}
