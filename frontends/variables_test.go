package frontends_test

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/frontends"
)

func ExampleDecodeVariables() {
	variables, err := frontends.DecodeVariables("", []byte(`{"id": 9007199254740993, "ratio": 1.0}`), frontends.Limits{})
	fmt.Printf("%T %[1]v, %T, %v\n", variables["id"], variables["ratio"], err)
	// Output: int64 9007199254740993, float64, <nil>
}

var decoded = map[string]map[string]any{
	" \n":                {},
	"null":               {},
	"\uFEFF{\r\n\t}\r\n": {},
	`{"a":-9223372036854775808,"b":1e2,"c":-0}`: {"a": int64(math.MinInt64), "b": 100.0, "c": int64(0)},
	`{"a":[true,false,null,[],{"a":""}]}`:       {"a": []any{true, false, nil, []any{}, map[string]any{"a": ""}}},
	`{"\u0061":"\ud83d\ude00 \\ud83d \" ž"}`:    {"a": `😀 \ud83d " ž`},
}

func TestDecodeVariables(t *testing.T) {
	for text, want := range decoded {
		got, err := frontends.DecodeVariables("", []byte(text), frontends.Limits{})
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%q: %v\n%s", text, err, diff)
		}
	}
}

func TestDecodeVariablesRefuses(t *testing.T) {
	for text, want := range map[string]string{
		`[1]`:                          "v.json:1:1: the variables must be a JSON object",
		"{\"a\": 1,\n \"\\u0061\": 2}": `v.json:2:2: key "a" is given twice`,
		`{"a": 1} {}`:                  "v.json:1:10: the variables are not JSON",
		`{"a": 1,}`:                    "v.json:1:9: the variables are not JSON",
		`{"a": `:                       "v.json:1:7: the variables are not JSON: the text ends too soon",
		`{“a”: 1}`:                     "v.json:1:2: the variables are not JSON: use a plain \" in place of the smart quote",
		"{\"a\":\u00a01}":              "non-breaking",
		"{\"a\": \"caf\xe9\"}":         "v.json:1:11: byte 0xE9 is not UTF-8",
		`{"a": "\ud83d"}`:              "v.json:1:8: \\ud83d is half of a surrogate pair",
		`{"a": 9223372036854775808}`:   "v.json:1:7: the number does not fit in a 64-bit integer",
		`{"a": 1e999}`:                 "v.json:1:7: the number does not fit in a 64-bit float",
		`{"a": [[[1]]]}`:               "v.json:1:9: the variables nest deeper than the limit of 2 levels (MaxDepth)",
		strings.Repeat("[", 20_000):    "(MaxDepth)",
		strings.Repeat(" ", 30_001):    "(MaxVariablesBytes)",
	} {
		_, err := frontends.DecodeVariables("v.json", []byte(text), frontends.Limits{MaxDepth: 2, MaxVariablesBytes: 30_000})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

// FuzzDecodeVariables checks that what is accepted is what encoding/json reads.
func FuzzDecodeVariables(f *testing.F) {
	for text := range decoded {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		variables, err := frontends.DecodeVariables("", []byte(text), frontends.Limits{})
		if err != nil || len(variables) == 0 {
			return
		}
		var want, got any
		again, _ := json.Marshal(variables)
		if err := json.Unmarshal([]byte(strings.TrimPrefix(text, "\uFEFF")), &want); err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal(again, &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	})
}
