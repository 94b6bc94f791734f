package matchproject_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
)

func TestSkipAndIncludeTakeAnyValue(t *testing.T) {
	check := func(flag string, variables map[string]any, truthy bool) {
		t.Helper()
		for directive, kept := range map[string]bool{"include": truthy, "skip": !truthy} {
			for _, where := range []string{"a(equal: 1) @%s(if: %s)", "... @%s(if: %s) { a(equal: 1) }"} {
				text := "{ MATCH { n @node { WHERE { " + fmt.Sprintf(where, directive, flag) + " } } } }"
				translation, err := checked{}.Translate(frontends.Request{Text: text, Variables: variables})
				if err != nil {
					t.Errorf("%s with %v: %v", text, variables, err)
				} else if got := translation.Statements[0]; (len(got.Params) == 1) != kept {
					t.Errorf("%s with %v gives %s", text, variables, got.Cypher)
				}
			}
		}
	}
	check("$v", nil, false)
	for _, value := range []any{nil, false, 0, 0.0, json.Number("-0.0"), "", (*string)(nil)} {
		check("$v", map[string]any{"v": value}, false)
	}
	for _, value := range []any{true, 1, -0.5, "0", "false", " ", []any{}, map[string]any{}} {
		check("$v", map[string]any{"v": value}, true)
	}
	for literal, truthy := range map[string]bool{"null": false, "0": false, "0.0": false, `""`: false, "1": true, `"a"`: true, "[]": true} {
		check(literal, nil, truthy)
	}
}

func TestTheSkipOfAWriteNeedsAValue(t *testing.T) {
	for _, text := range []string{
		"{ DELETE @skip(if: $dry) { NODE } }",
		"{ DELETE { NODE @skip(if: $dry) } }",
		"{ UPDATE { n @node { SET @skip(if: $dry) { a(value: null) } } } }",
		"{ UPDATE { n @node { SET { a(value: null) @skip(if: $dry) } } } }",
		"{ UPDATE { n @node { ... @skip(if: $dry) { SET { a(value: null) } } } } }",
		"{ UPDATE { n @node { CONNECT @edge(type: T) { NODE PROPERTIES @skip(if: $dry) { SET { a(value: 1) } } } } } }",
		"{ ... @skip(if: $dry) { DELETE { NODE } } }",
		"{ CREATE { ...N @skip(if: $dry) } } fragment N on DGQL { n @node }",
		"{ UPDATE { n @node { DISCONNECT @edge @skip(if: $dry) } } }",
	} {
		for name, want := range map[string]bool{"dry": false, "dryRun": true} {
			_, err := permissive.Translate(frontends.Request{Text: text, Variables: map[string]any{name: false}})
			if (err != nil) != want || want && !strings.Contains(err.Error(), "has no value") {
				t.Errorf("%s with $%s: got %v", text, name, err)
			}
		}
	}
	translation, err := permissive.Translate(frontends.Request{Text: "{ DELETE @include(if: $really) { NODE } }"})
	if err != nil || len(translation.Statements) > 0 {
		t.Errorf("got %v, %v", translation, err)
	}
}

func TestWhatWouldWidenAWriteIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"{ DELETE { NODE @include(if: False) } }":                                       "must be true or false",
		"{ DELETE { NODE { WHERE { at(gte: {year: 2024, month: $m}) @date } } } }":      "month of this date is null",
		"{ DELETE { NODE { WHERE { at(in: [{year: 2024, month: $m}]) @datetime } } } }": "month of this date is null",
		"{ UPDATE { n @node { SET { at(value: {year: 2024, month: $m}) @date } } } }":   "month of this date is null",
	} {
		_, err := permissive.Translate(frontends.Request{Text: text, Variables: map[string]any{"m": nil}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestASkippedProjectYieldsNoProperty(t *testing.T) {
	var texts []string
	for _, project := range []string{"PROJECT @include(if: $i) { name }", "PROJECT { name @include(if: $i) }"} {
		got, err := permissive.Translate(frontends.Request{Text: "{ MATCH { n @node { " + project + " } } RETURN { n } }"})
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, got.Statements[0].Cypher)
	}
	if texts[0] != texts[1] {
		t.Errorf("got %s, want %s", texts[0], texts[1])
	}
}
