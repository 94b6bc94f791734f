package main

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/cypherkit/cypherkit/cypher"
	"github.com/cypherkit/cypherkit/internal/suites"
	"github.com/cypherkit/cypherkit/internal/tck"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/render"
)

// A comparison is one row of the table: the same work, done by a peer and by cypherkit.
type comparison struct {
	work   string
	peer   peer
	inputs []string       // for the peer
	ours   []func() error // one for each input
	goal   int            // how many times faster
}

func printPeers() error {
	comparisons, err := loadComparisons()
	if err != nil {
		return err
	}
	dir, err := installPeers()
	if err != nil {
		return err
	}
	var rows [][]string
	for _, c := range comparisons {
		theirs, err := c.peer.run(dir, c.inputs)
		if err != nil {
			return err
		}
		var shared []func() error
		for i, run := range c.ours {
			if !slices.Contains(theirs.Refused, i) {
				shared = append(shared, run)
			}
		}
		ours, err := measure(shared, rounds, roundTime)
		if err != nil {
			return err
		}
		peerTime := median(theirs.Nanoseconds)
		rows = append(rows, []string{
			c.work, fmt.Sprintf("%d of %d", len(shared), len(c.ours)), c.peer.name, microseconds(peerTime), microseconds(ours.nanoseconds),
			fmt.Sprintf("%.0f, %.1f kB", ours.allocations, ours.bytes/1000),
			fmt.Sprintf("%.1f×", peerTime/ours.nanoseconds), fmt.Sprintf("%d×", c.goal),
		})
	}
	printHeader("Work", "Inputs", "Peer", "Peer's time", "Our time", "Our allocations", "Faster", "Goal")
	for _, row := range rows {
		printRow(row...)
	}
	return nil
}

func loadComparisons() ([]comparison, error) {
	dir, err := suites.Dir()
	if err != nil {
		return nil, err
	}
	comparisons, err := filterComparisons(filepath.Join(dir, "graphqlfilter", "filter-2021.md"))
	if err != nil {
		return nil, err
	}
	queries, err := tck.ReadValidQueries(filepath.Join(dir, "cypher", "tck"))
	if err != nil {
		return nil, err
	}
	each := func(work func(string) error) (operations []func() error) {
		for _, query := range queries {
			operations = append(operations, func() error { return work(query) })
		}
		return operations
	}
	const dsl = "Cypher-DSL 2025.3.6"
	return append(comparisons,
		comparison{"Parse a TCK query", peer{dsl, java, "parse"}, queries, each(parseText), 10},
		comparison{"Format a TCK query", peer{"language-support 2.0.0-next.38", node, "format"}, queries, each(formatText), 100},
		comparison{"Build and render a small query", peer{"cypher-builder 3.3.0", node, "build"}, nil, []func() error{build}, 3},
		comparison{"The same", peer{dsl, java, "build"}, nil, []func() error{build}, 3},
	), nil
}

func parseText(text string) error {
	_, err := parse.Script(text)
	return err
}

func formatText(text string) error {
	script, err := parse.Script(text)
	if err != nil {
		return err
	}
	_, err = render.Pretty(script)
	return err
}

func build() error {
	p := cypher.Node("p", "Person")
	age := cypher.Prop[int](p, "age")
	_, err := cypher.Match(p).Where(age.Gte(cypher.Arg(18))).Return(p).OrderBy(age.Desc()).Limit(10).Build()
	return err
}
