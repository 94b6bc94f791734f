package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
)

const (
	serveClients = 32
	serveTurns   = 11
)

// A side is one row of the table: a way to answer the nth read, and what its turns came to.
type side struct {
	name string
	pid  int // of the GraphQL process, if it has one
	send func(ctx context.Context, n int) error

	rates    []float64
	requests int64
	cpu      [3]int64 // microseconds of the GraphQL process, the database and the clients
}

// printServe sends the same reads to both servers, and their Cypher straight to the database.
func printServe() error {
	peers, err := installPeers()
	if err != nil {
		return err
	}
	return withRig(func(ctx context.Context, r *rig) error {
		ours, err := r.serve()
		if err != nil {
			return err
		}
		defer ours.stop()
		theirs, err := startService(peers, "node", "server.mjs", r.schema)
		if err != nil {
			return err
		}
		defer theirs.stop()
		reads := movieReads()
		if err := checkSameData(ctx, ours, theirs, reads); err != nil {
			return err
		}
		direct, err := r.driverSide(reads)
		if err != nil {
			return err
		}
		return compareSides(ctx, theirs.side("neo4j-graphql-js 2.19.2 on Apollo Server 3", reads), ours.side("`cypherkit serve`", reads), direct)
	})
}

func checkSameData(ctx context.Context, ours, theirs *service, reads []request) error {
	for _, read := range reads {
		var data [2]any
		for i, s := range []*service{ours, theirs} {
			text, err := s.post(ctx, read)
			if err == nil {
				err = json.Unmarshal(text, &data[i])
			}
			if err != nil {
				return fmt.Errorf("%s: %v: %w", s.cmd.Args[0], read, err)
			}
			if strings.Contains(string(text), "[]") {
				return fmt.Errorf("%v finds too little: %s", read, text)
			}
			sortNested(data[i], 0)
		}
		if !reflect.DeepEqual(data[0], data[1]) {
			return fmt.Errorf("%v: we give %v, and the peer %v", read, data[0], data[1])
		}
	}
	log.Printf("both give the same data for %d reads", len(reads))
	return nil
}

// sortNested sorts the lists below those of the root fields, since they have no order.
func sortNested(v any, depth int) {
	switch v := v.(type) {
	case map[string]any:
		for _, field := range v {
			sortNested(field, depth+1)
		}
	case []any:
		for _, item := range v {
			sortNested(item, depth)
		}
		if depth > 1 {
			slices.SortFunc(v, func(a, b any) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
		}
	}
}

func (s *service) side(name string, reads []request) *side {
	return &side{name: name, pid: s.cmd.Process.Pid, send: func(ctx context.Context, n int) error {
		_, err := s.post(ctx, reads[n%len(reads)])
		return err
	}}
}

// driverSide runs our Cypher for each read in one round trip, as `cypherkit serve` does.
func (r *rig) driverSide(reads []request) (*side, error) {
	dialect, err := graphqlfilter.New(r.types, graphqlfilter.Options{MaxFirst: 1000}) // the cap of `cypherkit serve`
	if err != nil {
		return nil, err
	}
	var statements []frontends.Statement
	for _, read := range reads {
		translation, err := dialect.Translate(frontends.Request{Text: read.Query, Variables: read.Variables, Target: frontends.Neo4j5})
		if err != nil {
			return nil, err
		}
		statements = append(statements, translation.Statements[0])
	}
	return &side{name: "Our Cypher, straight through the Go driver", send: func(ctx context.Context, n int) error {
		s := statements[n%len(statements)]
		session := r.driver.NewSession(ctx, neo4j.SessionConfig{AccessMode: neo4j.AccessModeRead})
		defer func() { _ = session.Close(ctx) }()
		result, err := session.Run(ctx, s.Cypher, s.Params)
		_, err = neo4j.CollectWithContext(ctx, result, err)
		return err
	}}, nil
}

// compareSides lets the sides take turns, so that a slow spell of the machine hits all. As many
// turns come first and are not counted, while the JVM and Node compile what they run.
func compareSides(ctx context.Context, sides ...*side) error {
	pid, err := database("pid")
	if err != nil {
		return err
	}
	databasePID, err := strconv.Atoi(pid)
	if err != nil {
		return err
	}
	for _, stage := range []string{"warming up", "measuring"} {
		log.Print(stage)
		for _, s := range sides {
			*s = side{name: s.name, pid: s.pid, send: s.send}
		}
		for range serveTurns {
			for _, s := range sides {
				if err := s.turn(ctx, databasePID); err != nil {
					return fmt.Errorf("%s: %w", s.name, err)
				}
			}
		}
	}
	printHeader(fmt.Sprintf("Reads from %d clients", serveClients), "Requests a second", "Slowest and fastest turn",
		"Server's CPU a request", "Database's", "Clients'")
	for _, s := range sides {
		row := []string{s.name, fmt.Sprintf("%.0f", median(s.rates)), fmt.Sprintf("%.0f, %.0f", slices.Min(s.rates), slices.Max(s.rates))}
		for _, cpu := range s.cpu {
			row = append(row, fmt.Sprintf("%.0f µs", float64(cpu)/float64(s.requests)))
		}
		if s.pid == 0 {
			row[3] = ""
		}
		printRow(row...)
	}
	return nil
}

func (s *side) turn(ctx context.Context, databasePID int) error {
	// addCPU with -1 before the turn and +1 after it leaves what the turn took.
	addCPU := func(sign int64) error {
		for i, pid := range []int{s.pid, databasePID, os.Getpid()} {
			if pid == 0 {
				continue
			}
			used, err := usageOf(pid)
			if err != nil {
				return err
			}
			s.cpu[i] += sign * used.cpu.Microseconds()
		}
		return nil
	}
	if err := addCPU(-1); err != nil {
		return err
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var sent atomic.Int64
	var clients sync.WaitGroup
	start := time.Now()
	for range serveClients {
		clients.Go(func() {
			for ctx.Err() == nil && time.Since(start) < *loadTime/serveTurns {
				if err := s.send(ctx, int(s.requests+sent.Add(1))); err != nil {
					fail(err)
				}
			}
		})
	}
	clients.Wait()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	s.rates, s.requests = append(s.rates, float64(sent.Load())/time.Since(start).Seconds()), s.requests+sent.Load()
	return addCPU(+1)
}
