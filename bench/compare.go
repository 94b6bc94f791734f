package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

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
		row, err := c.run(dir)
		if err != nil {
			return fmt.Errorf("%s: %w", c.peer.name, err)
		}
		rows = append(rows, row)
	}
	printHeader("Work", "Inputs", "Peer", "Peer's time", "Our time", "Our allocations", "Faster", "Goal")
	for _, row := range rows {
		printRow(row...)
	}
	return nil
}

const (
	warmUp   = 15 * time.Second // lets the JVM and Node compile what they run
	turns    = 21
	turnTime = 300 * time.Millisecond
)

// run times the two sides in turns, so that a slow spell of the machine hits both.
func (c comparison) run(dir string) (row []string, err error) {
	peer, err := c.peer.start(dir, c.inputs)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, peer.stop()) }()
	var shared []func() error
	for i, run := range c.ours {
		if !slices.Contains(peer.refused, i) {
			shared = append(shared, run)
		}
	}
	if _, err := peer.round(warmUp); err != nil {
		return nil, err
	}
	var last cost
	ours, theirs := make([]float64, turns), make([]float64, turns)
	for i := range turns {
		if theirs[i], err = peer.round(turnTime); err != nil {
			return nil, err
		}
		if last, err = measure(shared, 1, turnTime); err != nil {
			return nil, err
		}
		ours[i] = last.nanoseconds
	}
	return []string{
		c.work, fmt.Sprintf("%d of %d", len(shared), len(c.ours)), c.peer.name, duration(median(theirs)), duration(median(ours)),
		fmt.Sprintf("%.0f, %.1f kB", last.allocations, last.bytes/1000),
		fmt.Sprintf("%.1f×", median(theirs)/median(ours)), fmt.Sprintf("%d×", c.goal),
	}, nil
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
