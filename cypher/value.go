package cypher

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"time"
)

// maxValueDepth stops at a value that holds itself.
const maxValueDepth = 1000

// plain returns a copy of value in the types that the driver sends as they are
// meant.
func plain(value any, depth int) (any, error) {
	switch v := value.(type) {
	case nil, bool, int64, float64, string:
		return value, nil
	case int:
		return int64(v), nil
	case time.Time:
		return portable(v), nil
	case time.Duration:
		return nil, errors.New("a time.Duration must be an Arg of its own, not part of another value")
	case json.Number:
		if strings.ContainsAny(string(v), ".eE") {
			return v.Float64()
		}
		return v.Int64()
	}
	if depth > maxValueDepth {
		return nil, fmt.Errorf("it is nested more than %d levels deep", maxValueDepth)
	}
	return plainByKind(reflect.ValueOf(value), depth+1)
}

func plainByKind(v reflect.Value, depth int) (any, error) {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return v.Bool(), nil
	case kind == reflect.String:
		return v.String(), nil
	case v.CanInt():
		return v.Int(), nil
	case v.CanUint():
		if v.Uint() > math.MaxInt64 {
			return nil, fmt.Errorf("%d is too large for a Cypher integer", v.Uint())
		}
		return int64(v.Uint()), nil
	case v.CanFloat():
		return v.Float(), nil
	case kind == reflect.Pointer && v.IsNil():
		return plain(nil, depth)
	case kind == reflect.Pointer:
		return plain(v.Elem().Interface(), depth)
	case kind == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		return append([]byte{}, v.Bytes()...), nil
	case kind == reflect.Slice, kind == reflect.Array:
		return plainList(v, depth)
	case kind == reflect.Map && v.Type().Key().Kind() == reflect.String:
		return plainMap(v, depth)
	case isDriverValue(v.Type()):
		return v.Interface(), nil
	}
	return nil, fmt.Errorf("the type %s has no counterpart in Cypher", v.Type())
}

func plainList(v reflect.Value, depth int) (list []any, err error) {
	list = make([]any, v.Len())
	for i := 0; i < len(list) && err == nil; i++ {
		list[i], err = plain(v.Index(i).Interface(), depth)
	}
	return list, err
}

func plainMap(v reflect.Value, depth int) (entries map[string]any, err error) {
	entries = make(map[string]any, v.Len())
	for entry := v.MapRange(); err == nil && entry.Next(); {
		entries[entry.Key().String()], err = plain(entry.Value().Interface(), depth)
	}
	return entries, err
}

// isDriverValue knows the driver's types by name, so as not to link the driver.
func isDriverValue(t reflect.Type) bool {
	sendable := []string{"Date", "Time", "LocalTime", "LocalDateTime", "Duration", "Point2D", "Point3D"}
	return strings.HasSuffix(t.PkgPath(), "/neo4j/dbtype") && slices.Contains(sendable, t.Name())
}

// portable returns t in a zone that the server knows. The driver sends a zone by
// its name, such as "Local", unless that name is "Offset".
func portable(t time.Time) time.Time {
	if strings.Contains(t.Location().String(), "/") {
		return t
	}
	_, offset := t.Zone()
	return t.In(time.FixedZone("Offset", offset))
}

// copyOf returns a copy of what plain returned.
func copyOf(value any) any {
	own, _ := plain(value, 0) // It has passed once.
	return own
}
