package server

import (
	"math"
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/internal/jsonvalue"
)

// appendLeaf writes a plain value as a scalar or an enum, and reports whether it can be one. It
// converts what graphql-js does, which is whatever loses nothing.
func appendLeaf(out []byte, t *input.Type, v any) ([]byte, bool) {
	ok := true
	switch t.Kind {
	case input.Int:
		v, ok = whole(number(v))
	case input.Float:
		v = number(v)
		ok = v != nil
	case input.String:
		v, ok = text(v)
	case input.ID:
		if _, isText := v.(string); !isText {
			if v, ok = whole(v); ok {
				v, _ = text(v)
			}
		}
	case input.Boolean:
		if _, isText := v.(string); isText || number(v) == nil {
			return out, false
		}
		v = number(v) != int64(0) && number(v) != 0.0
	case input.Enum:
		name, _ := v.(string)
		ok = t.Has(name)
	}
	if !ok {
		return out, false
	}
	written, err := jsonvalue.Append(out, v)
	return written, err == nil
}

// number returns an int64 or a finite float64, or else nil.
func number(v any) any {
	switch n := v.(type) {
	case int64:
		return v
	case float64:
		if !math.IsNaN(n) && !math.IsInf(n, 0) {
			return v
		}
	case bool:
		if n {
			return int64(1)
		}
		return int64(0)
	case string:
		if i, err := strconv.ParseInt(n, 10, 64); err == nil {
			return i
		}
		if f, err := strconv.ParseFloat(n, 64); err == nil && strings.Trim(n, "0123456789+-.eE") == "" {
			return f
		}
	}
	return nil
}

func whole(v any) (any, bool) {
	switch n := v.(type) {
	case int64:
		return v, true
	case float64:
		return int64(n), n == math.Trunc(n) && math.Abs(n) < 1<<63
	}
	return nil, false
}

func text(v any) (any, bool) {
	switch s := v.(type) {
	case string:
		return v, true
	case bool:
		return strconv.FormatBool(s), true
	case int64:
		return strconv.FormatInt(s, 10), true
	case float64:
		written, _ := jsonvalue.Append(nil, v)
		return strings.TrimSuffix(string(written), ".0"), number(v) != nil
	}
	return nil, false
}
