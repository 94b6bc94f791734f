package dsl_test

import (
	"fmt"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/dsl"
)

func TestLexing(t *testing.T) {
	d := dialect(t, translate, dsl.Options{AllowList: people, Lexing: dsl.Lexing{DoubledQuotes: true, Dates: true, PathSeparator: '/'}})
	for where, want := range map[string]string{
		`name = 'O''Neil'`:              `map[fullName:O'Neil]`,
		`name = 'C:\temp\'`:             `map[fullName:C:\temp\]`,
		`name = ''''`:                   `map[fullName:']`,
		`name = "say ""hi"" it''s"`:     `map[fullName:say "hi" it''s]`,
		`employer/founded < 2024-01-31`: `map[founded:2024-01-31]`,
	} {
		translation, err := d.Translate(frontends.Request{Text: "find people where " + where})
		if err != nil {
			t.Errorf("%s: %v", where, err)
		} else if got := fmt.Sprint(translation.Statements[0].Params); got != want {
			t.Errorf("%s: got %s, want %s", where, got, want)
		}
	}
	wantError(t, errorOf(d, `find people where name = 'O''Neil`), "1:26: this ' is never closed")
	wantError(t, errorOf(d, `find people where employer/founded < 2024-02-31`), "1:38: ")
}

func TestQuotedText(t *testing.T) {
	for _, allowed := range []dsl.AllowList{people, nil} {
		d := dialect(t, translate, dsl.Options{AllowList: allowed, Lexing: dsl.Lexing{QuotedText: true, Dates: true}})
		wantError(t, errorOf(d, `find people where name = nickname`), `1:26: expected text in quotes, found "nickname"`)
		wantError(t, errorOf(d, `find people where name contains 12`), `1:33: expected text in quotes`)
		if err := errorOf(d, `find people where name = 'Ann' and age = 3`); err != nil {
			t.Error(err)
		}
	}
	if err := errorOf(dialect(t, translate, dsl.Options{Lexing: dsl.Lexing{QuotedText: true, Dates: true}}), `find P where born < 2024-01-31 and fun = true`); err != nil {
		t.Error(err)
	}
}

func TestMarks(t *testing.T) {
	type arrow struct {
		Label dsl.Name `parser:"'->' @@"`
	}
	list := func(c *dsl.Context, a *arrow) dsl.Result { return dsl.Answer(c.Node(a.Label).List("all")) }
	d := dialect(t, list, dsl.Options{Lexing: dsl.Lexing{Marks: []string{"->"}}})
	if err := errorOf(d, "->P"); err != nil {
		t.Error(err)
	}
	wantError(t, errorOf(d, "- >P"), `1:1: unexpected "-"`)
	for want, lexing := range map[string]dsl.Lexing{
		`"->"`:                   {},
		"start with punctuation": {Marks: []string{"->", "a>"}},
		"PathSeparator":          {Marks: []string{"->"}, PathSeparator: '('},
	} {
		_, err := dsl.New(list, dsl.Options{Lexing: lexing})
		wantError(t, err, want)
	}
}

func TestSyntaxErrorIsTheFurthest(t *testing.T) {
	d := dialect(t, translate, dsl.Options{})
	for where, want := range map[string]string{
		"(a = 1":                   "1:14: this ( is never closed; a ) is missing",
		"(a = 1 or (b = 2)":        "1:14: this ( is never closed; a ) is missing",
		"(a = 1 b":                 `1:21: unexpected "b"; expected `,
		"a = 1 and (b = 2 or c = ": "expected a value",
		"a = 1 top 3":              `"by"`,
	} {
		wantError(t, errorOf(d, "find P where "+where), want)
	}
}

func TestOpCanBeAskedWhatItIs(t *testing.T) {
	var got dsl.Op
	d := dialect(t, func(c *dsl.Context, r *test) dsl.Result {
		got = r.Op
		return dsl.Answer(c.Node(r.Field).List("all"))
	}, dsl.Options{})
	for spelling, want := range dsl.StandardOperators() {
		if err := errorOf(d, "a "+spelling+" 1"); err != nil {
			t.Fatal(err)
		}
		for _, other := range dsl.StandardOperators() {
			if got.Is(other) != (other.Name == want.Name) || got.String() != want.Name {
				t.Errorf("%s is read as %s, and Is(%s) is %t", spelling, got, other, got.Is(other))
			}
		}
	}
}
