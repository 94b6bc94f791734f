package graphql_test

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"

	gql "github.com/vektah/gqlparser/v2/ast"
)

var blocks = flag.Int("blocks", 20_000, "how many random pairs of block strings to read")

var lineEnd = regexp.MustCompile(`\r\n|\r|\n`)

// specified follows the steps of BlockStringValue in the GraphQL specification.
func specified(raw string) string {
	lines, common := lineEnd.Split(strings.ReplaceAll(raw, `\"""`, `"""`), -1), -1
	for _, line := range lines[1:] {
		if indent := len(line) - len(strings.TrimLeft(line, " \t")); indent < len(line) && (common < 0 || indent < common) {
			common = indent
		}
	}
	for i := 1; i < len(lines) && common > 0; i++ {
		lines[i] = lines[i][min(common, len(lines[i])):]
	}
	for len(lines) > 0 && strings.Trim(lines[0], " \t") == "" {
		lines = lines[1:]
	}
	for len(lines) > 0 && strings.Trim(lines[len(lines)-1], " \t") == "" {
		lines = lines[:len(lines)-1]
	}
	return strings.Join(lines, "\n")
}

func TestBlockStringsAreAsSpecified(t *testing.T) {
	pieces := []string{" ", "  ", "\t", "\n", "\n  ", "\n    ", "\r", "\r\n", "a", "ž", `\"""`, `"a`, `\n`, "#"}
	r := rand.New(rand.NewPCG(1, 2))
	raw := func() (text string) {
		for range r.IntN(10) {
			text += pieces[r.IntN(len(pieces))]
		}
		return text
	}
	for range *blocks {
		raws := []string{raw(), raw()}
		text := `# ž """` + "\n" + `{ f(a: """` + raws[0] + `""", b: """` + raws[1] + `""") last }`
		document, err := graphql.Parse(frontends.Request{Text: text}, frontends.Limits{})
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		fields := document.Operation.SelectionSet
		for i, argument := range fields[0].(*gql.Field).Arguments {
			if got, want := argument.Value.Raw, specified(raws[i]); got != want {
				t.Fatalf("%q is %q, want %q", raws[i], got, want)
			}
			if got := document.Span(argument.Value.Position).Text(); got != `"""`+raws[i]+`"""` {
				t.Fatalf("%q is placed at %q", raws[i], got)
			}
		}
		if got := document.Span(fields[1].GetPosition()).Text(); got != "last" {
			t.Fatalf("in %q, the last field is placed at %q", text, got)
		}
	}
}

func TestErrorsNearBlockStrings(t *testing.T) {
	for text, want := range map[string]string{
		"{ a(b: \"\"\"x\n    y\"\"\" c) }":     "2:11: expected :, found )",
		"{ a\n  \"\"\"x\n    y\"\"\" }":        "2:3: expected a name, found BlockString",
		"{ a(b: \"\"\"x\n    y\"\"\", b: 1) }": `2:11: argument "b" is given twice`,
		"{ a(b: \"\"\"x\n    y\"\"\" é) }":     "2:10: unexpected character",
		"{ a(b: \"\"\"x\n    y) }":             "1:8: this block string is never closed",
	} {
		if _, err := graphql.Parse(frontends.Request{Text: text}, frontends.Limits{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
