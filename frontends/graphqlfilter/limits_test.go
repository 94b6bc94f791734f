package graphqlfilter_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
)

func checkRefused(t *testing.T, d frontends.Dialect, request frontends.Request, want string) {
	t.Helper()
	if _, err := d.Translate(request); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%.200s: got %.300v, want %q", request.Text, err, want)
	}
}

// numbered joins the format with 0, 1 and so on in it.
func numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

func anyOf(n int) map[string]any {
	return map[string]any{"f": map[string]any{"OR": times(n, func() any { return map[string]any{"name": "A"} })}}
}

func TestLimits(t *testing.T) {
	const byVariable = `query($f: _ReaderFilter) { Reader(filter: $f) { name } }`
	d := newDialect(t, read(t, "testdata/library.graphql"), graphqlfilter.Options{
		Limits: frontends.Limits{MaxRequestBytes: 10_000, MaxVariablesBytes: 10_000, MaxSelections: 1000},
	})
	endless := map[string]any{}
	endless["NOT"] = endless
	for _, c := range []struct {
		limit, text string
		variables   map[string]any
	}{
		{"MaxRequestBytes", "{ bookCount }" + strings.Repeat(" ", 10_000), nil},
		{"MaxRequestBytes", numbered(100, "query q%[1]d { ...F } ") + `fragment F on Query { Reader(filter: {card_in: [` + strings.Repeat("1 ", 500) + `]}) { name } }`, nil},
		{"MaxVariablesBytes", byVariable, anyOf(5000)},
		{"MaxVariablesBytes", "query($s: String) {" + numbered(5, " r%[1]d: Reader(name: $s) { name }") + "}", map[string]any{"s": strings.Repeat("a", 5000)}},
		{"MaxDepth", byVariable, map[string]any{"f": endless}},
		{"MaxDepth", "{ Reader(filter: " + strings.Repeat("{NOT: ", 100) + "{}" + strings.Repeat("}", 100) + ") { name } }", nil},
		{"MaxSelections", "{ Reader { ...F0 } } fragment F40 on Reader { name }" + numbered(40, " fragment F%[1]d on Reader { a { ...F%[2]d } b { ...F%[2]d } }"), nil},
		{"MaxSelections", "{ Item { " + strings.Repeat("blurb shelf { items { ", 40) + "title" + strings.Repeat("}}", 41), nil},
		{"MaxSelections", "query($f: _ReaderFilter) {" + numbered(100, " r%[1]d: Reader(filter: $f) { name }") + "}", anyOf(1000)},
	} {
		request := frontends.Request{Text: c.text, Variables: c.variables}
		if strings.HasPrefix(c.text, "query q0") {
			request.Operation = "q0"
		}
		checkRefused(t, d, request, c.limit)
	}
}

func TestVariablesAsGoValues(t *testing.T) {
	d := newDialect(t, read(t, "testdata/library.graphql"), graphqlfilter.Options{})
	request := frontends.Request{Text: `query($f: _ReaderFilter) { Reader(filter: $f) { name } }`}
	request.Variables = map[string]any{"f": map[string]any{"card_in": []uint8{1}}}
	checkRefused(t, d, request, "$f.card_in: it holds a []uint8")
	request.Variables = map[string]any{"f": map[string]float64{"card": 1 << 53}}
	checkRefused(t, d, request, "may have lost digits")

	given := map[string]any{"card_in": []int{1}, "logged": 2.0, "fine": 3, "name_in": "A"}
	request.Variables = map[string]any{"f": given}
	got := fmt.Sprintf("%#v", translate(t, d, request).Statements[0].Params)
	if want := fmt.Sprintf("%#v", map[string]any{"card_in": []any{1}, "logged": 2, "fine": 3.0, "name_in": []any{"A"}}); got != want || given["name_in"] != "A" {
		t.Errorf("got %s, want %s; the variables are now %v", got, want, given)
	}
}

func allocated(work func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestMemoryGrowsLinearly(t *testing.T) {
	schema := read(t, "testdata/library.graphql")
	d := newDialect(t, schema, graphqlfilter.Options{Limits: frontends.Limits{MaxDepth: 1000}})
	run := func(request frontends.Request) {
		if _, err := d.Translate(request); err != nil {
			t.Fatal(err)
		}
	}
	for name, work := range map[string]func(n int){
		"operands": func(n int) {
			run(frontends.Request{Text: `query($f: _ReaderFilter) { Reader(filter: $f) { name } }`, Variables: anyOf(20 * n)})
		},
		"aliases": func(n int) { run(frontends.Request{Text: "{ Reader {" + numbered(5*n, " x%[1]d: a { name }") + "} }"}) },
		"repeats": func(n int) { run(frontends.Request{Text: "{ Reader {" + strings.Repeat(" a { name }", 5*n) + "} }"}) },
		"nested filters": func(n int) {
			run(frontends.Request{Text: "{ Reader(filter: " + strings.Repeat("{a_single: {NOT: {b_none: ", n) + "{card: 1}" + strings.Repeat("}}}", n) + ") { name } }"})
		},
		"nested selections": func(n int) {
			run(frontends.Request{Text: "{ Item { " + strings.Repeat("shelf { items { ", n) + "title" + strings.Repeat("}}", n+1)})
		},
		"types": func(n int) {
			load(t, numbered(n, `type T%[1]d { x: Int next: T%[2]d @relation(name: "R", direction: OUT) }`)+fmt.Sprintf("type T%d { x: Int }", n))
		},
	} {
		if ratio := allocated(func() { work(300) }) / allocated(func() { work(30) }); ratio > 16 {
			t.Errorf("ten times the %s take %.0f times the memory", name, ratio)
		}
	}
}
