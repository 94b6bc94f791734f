package graphql

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"

	gql "github.com/vektah/gqlparser/v2/ast"
)

// Scalar returns the plain value of a literal that is not a variable, a list or an
// object. A bare word is a string.
func (s *Source) Scalar(literal *gql.Value) (any, error) {
	switch literal.Kind {
	case gql.NullValue:
		return nil, nil
	case gql.BooleanValue:
		return literal.Raw == "true", nil
	case gql.IntValue, gql.FloatValue:
		n, err := number(literal.Raw)
		if err != nil {
			return nil, s.Errorf(literal.Position, "%v", err)
		}
		return n, nil
	default:
		return literal.Raw, nil
	}
}

func number(text string) (any, error) {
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

// Plain returns a copy of a variable's value that holds only nil, bool, int64,
// float64, string, []any and map[string]any, nested at most maxDepth levels. The
// error has no position: the caller knows where the variable is used.
func Plain(value any, maxDepth int) (any, error) {
	plain, err := plainValue(value, maxDepth)
	if errors.Is(err, errTooDeep) {
		return nil, fmt.Errorf("it nests deeper than the limit of %d levels (MaxDepth)", maxDepth)
	}
	return plain, err
}

var errTooDeep = errors.New("too deep")

func plainValue(value any, room int) (any, error) {
	switch v := value.(type) {
	case nil, bool, int64:
		return value, nil
	case string:
		if !utf8.ValidString(v) {
			return nil, errors.New("it holds text that is not UTF-8")
		}
		return value, nil
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return nil, fmt.Errorf("it holds %v, which is not a finite number", v)
		}
		return value, nil
	case json.Number:
		return number(string(v))
	case []any:
		return plainList(len(v), func(i int) any { return v[i] }, room)
	case map[string]any:
		return plainObject(v, room)
	}
	return plainReflected(reflect.ValueOf(value), room)
}

func plainList(length int, item func(int) any, room int) (_ any, err error) {
	if room <= 0 {
		return nil, errTooDeep
	}
	list := make([]any, length)
	for i := range list {
		if list[i], err = plainValue(item(i), room-1); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func plainObject(entries map[string]any, room int) (_ any, err error) {
	if room <= 0 {
		return nil, errTooDeep
	}
	object := make(map[string]any, len(entries))
	for key, entry := range entries {
		if object[key], err = plainValue(entry, room-1); err != nil {
			return nil, err
		}
	}
	return object, nil
}

func plainReflected(v reflect.Value, room int) (any, error) {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return v.Bool(), nil
	case kind == reflect.String:
		return plainValue(v.String(), room)
	case v.CanInt():
		return v.Int(), nil
	case v.CanUint():
		return number(strconv.FormatUint(v.Uint(), 10))
	case v.CanFloat():
		// Through its shortest text, float32(0.1) is 0.1 and not 0.10000000149.
		f, _ := strconv.ParseFloat(strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits()), 64)
		return plainValue(f, room)
	case kind == reflect.Pointer && v.IsNil():
		return nil, nil
	case kind == reflect.Pointer && room < 0: // a pointer can lead back to itself
		return nil, errTooDeep
	case kind == reflect.Pointer:
		return plainValue(v.Elem().Interface(), room-1)
	case (kind == reflect.Slice || kind == reflect.Array) && v.Type().Elem().Kind() != reflect.Uint8:
		return plainList(v.Len(), func(i int) any { return v.Index(i).Interface() }, room)
	case kind == reflect.Map && v.Type().Key().Kind() == reflect.String:
		entries := make(map[string]any, v.Len())
		for key, entry := range v.Seq2() {
			entries[key.String()] = entry.Interface()
		}
		return plainObject(entries, room)
	}
	return nil, fmt.Errorf("it holds a %v; use strings, numbers, booleans, slices and maps", v.Type())
}

// Describe names a plain value for a message: `the string "a"`, "a list".
func Describe(value any) string {
	switch v := value.(type) {
	case nil:
		return "null"
	case bool:
		return strconv.FormatBool(v)
	case string:
		return fmt.Sprintf("the string %.40q", v)
	case int64, float64:
		return fmt.Sprintf("the number %v", v)
	case []any:
		return "a list"
	}
	return "an object"
}
