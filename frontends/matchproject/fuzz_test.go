package matchproject_test

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/source"
)

// FuzzTranslate checks that a request is either refused at a position, or becomes
// statements that parse back to their trees and bind all that they read.
func FuzzTranslate(f *testing.F) {
	files, _ := filepath.Glob("testdata/*.md")
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
			if block[1] == "graphql" {
				f.Add(block[2], `{"id": 1, "yes": true, "type": "a b", "names": ["x"]}`)
			}
		}
	}
	f.Fuzz(func(t *testing.T, text, variablesText string) {
		variables, _ := frontends.DecodeVariables("", []byte(variablesText), frontends.Limits{})
		for _, target := range []frontends.Target{frontends.Neo4j5, frontends.Cypher25, frontends.Reference} {
			_, err := checked{}.Translate(frontends.Request{Name: "request", Text: text, Variables: variables, Target: target})
			for _, fault := range source.All(err) {
				if fault.Span.Position().Name != "request" {
					t.Fatalf("%s: %v", target, err)
				}
			}
		}
	})
}

func BenchmarkTranslate(b *testing.B) {
	example, err := os.ReadFile("../../examples/match.graphql")
	if err != nil {
		b.Fatal(err)
	}
	run := func(name, text string) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := permissive.Translate(frontends.Request{Text: text}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("example", string(example))
	for _, n := range []int{4, 40} {
		run("depth="+strconv.Itoa(n), nestedEdges(n))
		run("operands="+strconv.Itoa(1000*n), manyOperands(1000*n))
	}
}
