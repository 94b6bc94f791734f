package dsl_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/cypherkit/cypherkit/frontends/dsl"
)

// anyOf takes requests such as {"age": [17, 18]}.
func anyOf(t *testing.T) *dsl.JSONDialect {
	t.Helper()
	d, err := dsl.NewJSON(func(c *dsl.Context, request dsl.JSON) dsl.Result {
		n := c.Node(name("people"))
		for field, values := range request.Entries("name", "age") {
			n.Where(n.Compare(field, dsl.In, values.Literals()...))
		}
		return dsl.Answer(n.List(n.Name))
	}, dsl.Options{AllowList: people})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestRefusedJSON(t *testing.T) {
	d := anyOf(t)
	for text, want := range map[string]string{
		`{"name": 5}`:          "1:10: name: expected a string",
		`{"age": [1, 2.5]}`:    "1:13: age[1]: ",
		`{"age": [1, null]}`:   "age[1]: expected a string, a number or a boolean, found null",
		`{"age": [[1]]}`:       "age[0]: expected a string, a number or a boolean",
		`{"agee": 1}`:          `did you mean "age"?`,
		`{"age": 1, "age": 2}`: "1:12: ",
		`{"name": "\ud800"}`:   "surrogate",
		`{"age": 1} {}`:        "1:12: ",
		`[]`:                   "1:1: expected an object",
		``:                     "1:1: ",
	} {
		wantError(t, errorOf(d, text), want)
	}
}

func TestTranslateValue(t *testing.T) {
	type request struct {
		Name string  `json:"name"`
		Ages []int64 `json:"age"`
	}
	d := anyOf(t)
	translation, err := d.TranslateValue(request{"<\uFFFD\\ufffd>", []int64{math.MaxInt64}}, "")
	if err != nil {
		t.Fatal(err)
	}
	if got, want := fmt.Sprint(translation.Statements[0].Params), "map[age:[9223372036854775807] fullName:[<\uFFFD\\ufffd>]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for want, value := range map[string]any{
		"not valid UTF-8":          map[string]string{"name": "caf\xe9"},
		"not data":                 map[string]any{"age": math.NaN()},
		"age: expected an integer": map[string]any{"age": "18"},
		"found null":               request{Name: "Ann"},
	} {
		_, err := d.TranslateValue(value, "")
		wantError(t, err, want)
	}
}
