package govalue

import (
	"errors"
	"fmt"
	"reflect"
	"time"
	"unicode/utf8"
)

// MaxDepth is the nesting that a value may have where no option says otherwise. It is
// that of a query, and also stops at a value that holds itself.
const MaxDepth = 1000

// ErrTooDeep is what [Copy] wraps for a value with more levels than it allows.
var ErrTooDeep = errors.New("it is nested")

// A Leaf has the last word on each float64, []byte, [time.Time], [time.Duration] and
// struct in a value: these are what some callers can carry and others cannot.
type Leaf func(value any) (any, error)

// Copy returns value as nil, a bool, an int64, a string, what leaf returns, or a []any
// or map[string]any of those, nested at most maxDepth levels. A nil slice or map is
// empty. The result shares no list or map with value.
func Copy(value any, maxDepth int, leaf Leaf) (any, error) {
	return copier{maxDepth, leaf}.copy(value, 0)
}

type copier struct {
	maxDepth int
	leaf     Leaf
}

func (c copier) copy(value any, depth int) (any, error) {
	switch v := value.(type) {
	case nil, bool, int64:
		return value, nil
	case int:
		return int64(v), nil
	case string:
		return value, checkText(v)
	case float64:
		return c.leaf(value)
	}
	scalar, parts, err := Open(reflect.ValueOf(value))
	switch kind := parts.Kind(); {
	case err != nil:
		return nil, err
	case kind == reflect.Invalid:
		return c.scalar(scalar, depth)
	case kind == reflect.Struct:
		return c.leaf(parts.Interface())
	case depth >= c.maxDepth:
		return nil, fmt.Errorf("%w more than %d levels deep", ErrTooDeep, c.maxDepth)
	case kind == reflect.Map:
		return c.entries(parts, depth+1)
	}
	return c.items(parts, depth+1)
}

func (c copier) scalar(value any, depth int) (any, error) {
	switch value.(type) {
	case []byte, time.Time, time.Duration:
		return c.leaf(value)
	}
	return c.copy(value, depth)
}

func (c copier) items(v reflect.Value, depth int) (_ any, err error) {
	list := make([]any, v.Len())
	for i := range list {
		if list[i], err = c.copy(v.Index(i).Interface(), depth); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func (c copier) entries(v reflect.Value, depth int) (_ any, err error) {
	entries := make(map[string]any, v.Len())
	for entry := v.MapRange(); entry.Next(); {
		key := entry.Key().String()
		if err := checkText(key); err != nil {
			return nil, err
		}
		if entries[key], err = c.copy(entry.Value().Interface(), depth); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

// checkText refuses what a server would store with U+FFFD in place of some bytes.
func checkText(s string) error {
	if !utf8.ValidString(s) {
		return errors.New("it holds text that is not UTF-8")
	}
	return nil
}
