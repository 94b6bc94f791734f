package eval

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"
	"strings"
)

// EncodeJSON returns a value as one line of JSON, with the keys of each map in
// order. A float keeps its point or exponent, so that it reads back as a float.
// What JSON lacks is a string: NaN, the infinities and temporal values. A node or a
// relationship is the map of its properties.
func EncodeJSON(value any) ([]byte, error) {
	m := newMachine(Options{MaxSteps: math.MaxInt, MaxDepth: 10_000}, 0)
	plain := m.toJSON(m.fromGo(value))
	if m.err != nil {
		return nil, m.err
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(plain)
	return bytes.TrimSuffix(text.Bytes(), []byte("\n")), err
}

func (m *machine) toJSON(v any) any {
	if !m.enter(0) {
		return nil
	}
	defer m.leave()
	switch v := v.(type) {
	case float64:
		return floatJSON(v)
	case []any:
		return mapped(v, m.toJSON)
	case *object:
		entries := m.entries(v)
		for key, value := range entries {
			entries[key] = m.toJSON(value)
		}
		return entries
	}
	if is(v, temporalKind) {
		return text(v)
	}
	return v
}

func floatJSON(f float64) any {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return formatFloat(f)
	}
	if size := math.Abs(f); size >= 1e21 || size != 0 && size < 1e-6 {
		return json.Number(strconv.FormatFloat(f, 'e', -1, 64))
	}
	return json.Number(withPoint(strconv.FormatFloat(f, 'f', -1, 64)))
}

func withPoint(digits string) string {
	if strings.Contains(digits, ".") {
		return digits
	}
	return digits + ".0"
}
