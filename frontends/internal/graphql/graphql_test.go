package graphql_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
)

func ExampleCollector() {
	document, err := graphql.Parse(frontends.Request{Operation: "B", Text: `
		query A { z }
		query B { a b @skip(if: $yes) ...F ...F ... on Other { d } ... @include(if: $yes) { e: a } }
		fragment F on T { c a }
		fragment Spare on T { f }`}, frontends.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	collector := graphql.Collector{
		Document: document,
		Variable: func(*gql.Value) (any, error) { return true, nil },
		Applies:  func(name string, _ *gql.Position) (bool, error) { return name == "T", nil },
	}
	fields, err := collector.Fields(document.Operation.SelectionSet)
	if err != nil {
		log.Fatal(err)
	}
	for _, same := range graphql.Group(fields) {
		fmt.Println(same[0].Alias, len(same))
	}
	fmt.Println(document.Warnings)
	// Output:
	// a 2
	// c 1
	// e 1
	// 5:3: warning: fragment "Spare" is never used
}

// fragments returns a chain of n fragments, in each of which NEXT spreads the next.
func fragments(n int, body, last string) string {
	var b strings.Builder
	b.WriteString("{ ...F0 }")
	for i := range n {
		fmt.Fprintf(&b, " fragment F%d on T { %s }", i, strings.ReplaceAll(body, "NEXT", fmt.Sprint("...F", i+1)))
	}
	fmt.Fprintf(&b, " fragment F%d on T { %s }", n, last)
	return b.String()
}

func TestParseRefuses(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"", "1:1: the request has no operation"},
		{"{ a", "1:4: expected a name, found the end of the text"},
		{"{\r\n  a(b: 1\r\n  }", "3:3: expected a name, found }"},
		{`{ a(b: "žluť") "c" }`, "1:16: expected a name, found String"},
		{"# " + strings.Repeat("ž", 200) + "\n{ a(b: 1, b: 2) }", `2:11: argument "b" is given twice`},
		{"{ a(b: [{c: 1, c: 2}]) }", `1:16: key "c" is given twice`},
		{"{ a {} }", "1:6: the braces are empty"},
		{"{ a(b: “c”) }", `1:8: use a plain " in place of the smart quote`},
		{"{\u00a0a }", "1:2: use a plain space"},
		{"{ a(b: \"caf\xe9\") }", "1:12: byte 0xE9 is not UTF-8"},
		{`{ a(b: "c) }`, "unterminated string"},
		{"{ ...Nam } fragment Name on T { a }", `1:6: unknown fragment "Nam"; did you mean "Name"?`},
		{"{ a } fragment A on T { b { ...B } } fragment B on T { ...A }", `1:59: fragment "A" spreads itself`},
		{"{ ...A } fragment A on T { a } fragment A on T { b }", `1:32: fragment "A" is defined twice`},
		{"{ ...A } fragment A($a: Int) on T { a }", "a fragment cannot declare variables"},
		{"{ ...A @where(a: 1) } fragment A on T { a }", "a fragment takes only @skip and @include"},
		{"{ ...A } fragment A on T @skip(if: true) { a }", "@skip cannot stand on the definition of a fragment"},
		{"query @skip(if: true) { a }", "@skip cannot stand on an operation"},
		{"query ($a: Int, $a: Int) { a }", "$a is declared twice"},
		{"query A { a } query A { b }", `operation "A" is defined twice`},
		{"query A { a } query B { b }", "name the one to run"},
		{"query A { a } { b }", "needs a name"},
		{"{ a @skip }", "@skip takes one argument"},
		{"{ a @include(if: 1) }", "must be true or false"},
		{"{ a @skip(if: false) @skip(if: true) }", "@skip is given twice"},
		{strings.Repeat("{a", 100_000), "1:201: the request nests deeper than the limit of 100 levels (MaxDepth)"},
		{"{ a(b: " + strings.Repeat("[", 100_000), "(MaxDepth)"},
		{fragments(101, "a { NEXT }", "a"), "(MaxDepth)"},
		{fragments(200, "NEXT NEXT", "a"), "(MaxSelections)"},
		{fragments(10, "NEXT NEXT", "a(b: ["+strings.Repeat("1 ", 10_000)+"])"), "(MaxRequestBytes)"},
		{fragments(10, "NEXT NEXT", strings.Repeat("a", 100_000)), "(MaxRequestBytes)"},
		{strings.Repeat(" ", 1<<20+1), "(MaxRequestBytes)"},
	} {
		if _, err := graphql.Parse(frontends.Request{Text: c.text}, frontends.Limits{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestParseTakesWhatIsWithinTheLimits(t *testing.T) {
	for _, text := range []string{
		"\uFEFF" + strings.Repeat("{a", 100) + strings.Repeat("}", 100),
		`{ a(b: "` + strings.Repeat("{", 200) + `") } # ` + strings.Repeat("[", 200),
		"{ a(b: [" + strings.Repeat("1 ", 500_000) + "]) }",
		fragments(10_000, "NEXT", "a"),
	} {
		if _, err := graphql.Parse(frontends.Request{Text: text}, frontends.Limits{}); err != nil {
			t.Errorf("%.60q: %v", text, err)
		}
	}
}
