package lower_test

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

func TestNamesNeverCollide(t *testing.T) {
	var names lower.Names
	names.Reserve("a3")
	var got []string
	for _, hint := range []string{"a2", "a", "a", "a2", "a b", "a_b", "", "1"} {
		got = append(got, names.Variable(hint).Name)
	}
	if got, want := fmt.Sprint(got), "[a2 a a4 a22 a_b a_b2 v v1]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPlain(t *testing.T) {
	type word string
	got, err := lower.Plain(map[word]any{
		"numbers": []any{1, uint8(2), json.Number("3"), json.Number("4.0"), float32(0.1)},
		"others":  []any{[]word{"a"}, new(true), (*int)(nil), []int(nil)},
	}, 3)
	want := map[string]any{
		"numbers": []any{int64(1), int64(2), int64(3), 4.0, 0.1},
		"others":  []any{[]any{"a"}, true, nil, []any{}},
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}

	cycle := map[string]any{}
	cycle["self"] = cycle
	var loop any
	loop = &loop
	for i, value := range []any{cycle, loop, uint64(math.MaxUint64), math.NaN(), json.Number("x"), "\xff", []byte("a"), struct{}{}, map[int]int{}} {
		if _, err := lower.Plain(value, 100); err == nil {
			t.Errorf("value %d, a %T, is taken", i, value)
		}
	}
}
