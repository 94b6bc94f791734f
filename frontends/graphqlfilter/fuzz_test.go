package graphqlfilter_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/vektah/gqlparser/v2"
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/source"
)

// FuzzTranslate checks that whatever is translated is valid GraphQL by gqlparser's rules,
// parses back, and comes out the same when it is prepared.
func FuzzTranslate(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*/*.md")
	for _, path := range paths {
		for section := range strings.SplitSeq(read(f, path), "\n### ") {
			blocks := map[string]string{}
			for _, block := range fenced.FindAllStringSubmatch(section, -1) {
				blocks[block[1]] = block[2]
			}
			f.Add(blocks["graphql"], blocks["variables"])
		}
	}
	schema := read(f, "testdata/library.graphql") + read(f, "testdata/studio.graphql")
	d := newDialect(f, schema, graphqlfilter.Options{}).WithParams(map[string]any{"cypherParams": nil})
	judge := gqlparser.MustLoadSchema(&gql.Source{Input: load(f, schema).String()})

	f.Fuzz(func(t *testing.T, text, variables string) {
		request := frontends.Request{Text: text}
		request.Variables, _ = frontends.DecodeVariables("", []byte(variables), frontends.Limits{})
		for _, request.Target = range allTargets {
			translation, err := d.Translate(request)
			if err != nil {
				if source.All(err)[0].Span.File == nil {
					t.Errorf("no position: %v", err)
				}
				continue
			}
			checkOutput(t, translation)
			p := prepare(t, d, request)
			for range 2 {
				if got, want := describe(p.Translate(request.Variables)), describe(translation, nil); got != want {
					t.Errorf("prepared: %s\nwant: %s", got, want)
				}
			}
			_, faults := gqlparser.LoadQueryWithRules(judge, text, nil)
			for _, fault := range faults {
				if !strings.Contains(fault.Message, "32-bit") {
					t.Errorf("translated, though %v", fault)
				}
			}
		}
	})
}
