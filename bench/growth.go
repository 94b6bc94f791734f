package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/matchproject"
	"github.com/cypherkit/cypherkit/normalize"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
	"github.com/cypherkit/cypherkit/scope"
)

// A workload is some work on an input that can grow in one dimension.
type workload struct {
	work, dimension string
	size            int // the smaller of the two that are measured
	prepare         func(size int) (run func() error, err error)
}

func printGrowth() error {
	printHeader("Work", "Grows in", "From", "Time", "Time at ten times that", "Growth of time", "Growth of memory")
	for _, w := range workloads() {
		var costs [2]cost
		for i, size := range []int{w.size, 10 * w.size} {
			run, err := w.prepare(size)
			if err == nil {
				costs[i], err = measure([]func() error{run}, 9, 200*time.Millisecond)
			}
			if err != nil {
				return fmt.Errorf("%s of %d %s: %w", w.work, size, w.dimension, err)
			}
		}
		small, large := costs[0], costs[1]
		printRow(w.work, w.dimension, fmt.Sprint(w.size), duration(small.nanoseconds), duration(large.nanoseconds),
			fmt.Sprintf("%.1f×", large.nanoseconds/small.nanoseconds), fmt.Sprintf("%.1f×", large.bytes/small.bytes))
	}
	return nil
}

// repeat joins n copies of a text, each with its number in place of #.
func repeat(n int, text, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(text, "#", fmt.Sprint(i))
	}
	return strings.Join(parts, separator)
}

func statements(n int) string {
	return repeat(n, "MATCH (p:Person {id: #})-[:KNOWS]->(f) WHERE f.age > 30 AND f.name <> 'x' RETURN f.name AS name ORDER BY name;", "\n")
}

func workloads() []workload {
	scripts := []struct {
		dimension string
		size      int
		text      func(int) string
	}{
		{"statements", 2000, statements},
		{"operands", 10_000, func(n int) string { return "MATCH (p) WHERE " + repeat(n, "p.id = #", " OR ") + " RETURN p" }},
		{"nesting", 500, func(n int) string {
			return "MATCH (p) WHERE " + repeat(n, "p.a = # AND (p.b = # OR EXISTS { (p)-->(x#) WHERE x#.c AND ", "") + "true" + strings.Repeat(" })", n) + " RETURN p"
		}},
	}
	var all []workload
	for _, task := range scriptTasks {
		for _, s := range scripts {
			all = append(all, workload{task.work, s.dimension, s.size, func(size int) (func() error, error) {
				text := s.text(size)
				script, err := deep.Script(text)
				return func() error { return task.run(text, script) }, err
			}})
		}
	}
	return append(all, translations...)
}

// deep lifts the limit on nesting. Within it, the smaller text would fit in buffers and a
// stack that are there already, and only the larger would pay for them.
var deep = parse.Options{MaxDepth: 100_000}

var scriptTasks = []struct {
	work string
	run  func(text string, script *ast.Script) error
}{
	{"parse", func(text string, _ *ast.Script) error { _, err := deep.Script(text); return err }},
	{"format", func(_ string, script *ast.Script) error { _, err := render.Pretty(script); return err }},
	{"check", func(_ string, script *ast.Script) error { return scope.Check(script).Err() }},
	{"normalize", func(_ string, script *ast.Script) error { _, err := normalize.Script(script, nil); return err }},
	{"diff", func(_ string, script *ast.Script) error {
		_, err := normalize.Diff(normalize.Query{Tree: script}, normalize.Query{Tree: ast.Clone(script)})
		return err
	}},
}

const people = `type Person { id: Int  knows: [Person] @relation(name: "KNOWS", direction: OUT) }`

var translations = []workload{
	{"translate a filter", "operands", 5000, func(n int) (func() error, error) {
		return translateFilter(people, "{ Person(filter: {OR: ["+repeat(n, "{id: #}", " ")+"]}) { id } }")
	}},
	{"translate a filter", "nesting", 9, func(n int) (func() error, error) {
		return translateFilter(people, "{ Person(filter: "+repeat(n, "{id: #, knows_none: ", "")+"{id: 0}"+strings.Repeat("}", n)+") { id } }")
	}},
	{"load a schema, translate", "schema types", 100, func(n int) (func() error, error) {
		types := people + repeat(n, `type T# { name: String  born: Date  owner: Person @relation(name: "OWNS", direction: IN) }`, "\n")
		return func() error {
			run, err := translateFilter(types, `{ T0(filter: {name: "a"}) { name } }`)
			if err != nil {
				return err
			}
			return run()
		}, nil
	}},
	{"translate a MATCH", "operands", 2000, func(n int) (func() error, error) {
		return translateMatch("OR { " + repeat(n, "WHERE { id(equal: #) }", " ") + " }")
	}},
	{"translate a MATCH", "nesting", 4, func(n int) (func() error, error) {
		return translateMatch(repeat(n, "id(gt: #) EDGE(type: KNOWS) @none { NODE { ", "") + "id(equal: 0)" + strings.Repeat(" } }", n))
	}},
}

func translateFilter(types, request string) (func() error, error) {
	_, dialect, err := newDialect(types)
	return translate(dialect, request), err
}

func translateMatch(conditions string) (func() error, error) {
	return translate(matchproject.New(matchproject.Options{}), "{ MATCH { p @node { WHERE { "+conditions+" } } } RETURN { p } }"), nil
}

func translate(dialect frontends.Dialect, text string) func() error {
	return func() error { _, err := dialect.Translate(frontends.Request{Text: text}); return err }
}
