package jsonvalue

import (
	"math"
	"slices"
	"testing"
)

func TestEncode(t *testing.T) {
	value := map[string]any{
		"a": []any{int64(9007199254740993), 1.0, -0.5, 1e21, 1e-7, math.NaN(), math.Inf(-1), nil, "<\n>"},
		"b": map[string]any(nil),
		"c": []any(nil),
	}
	got, err := Encode(value, func(keys []string) []string { slices.Reverse(keys); return keys })
	want := `{"c":[],"b":{},"a":[9007199254740993,1.0,-0.5,1e+21,1e-07,"NaN","-Infinity",null,"<\n>"]}`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
	if _, err := Encode([]any{func() {}}, nil); err == nil {
		t.Error("a function was encoded")
	}
}
