package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
)

var loadTime = flag.Duration("for", time.Minute, "how long serve measures each side, and how long endure runs with its database up")

// A rig is a database of its own with the graph of movies, and a folder with the command and the schema.
type rig struct {
	binary, schema string // paths
	types          *graphqlfilter.Schema
	driver         neo4j.DriverWithContext
}

const (
	databasePort = "17707"
	databaseURI  = "bolt://127.0.0.1:" + databasePort
)

// database runs an action of scripts/neo4j.sh on the rig's database.
func database(action string) (string, error) {
	cmd := command("..", "scripts/neo4j.sh", action, "neo4j5")
	cmd.Env = append(os.Environ(), "CYPHERKIT_NEO4J5_PORT="+databasePort)
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

// withRig sets up a rig for work, and takes it down again, after an interrupt too.
func withRig(work func(context.Context, *rig) error) (err error) {
	ctx, cancel := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer cancel()
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // a leftover in the temporary folder does no harm
	r := &rig{binary: filepath.Join(dir, "cypherkit"), schema: filepath.Join(dir, "movies.graphql")}
	if err := os.WriteFile(r.schema, []byte(movieSchema), 0o600); err != nil {
		return err
	}
	if err := command("..", "go", "build", "-o", r.binary, "./cmd/cypherkit").Run(); err != nil {
		return err
	}
	if _, err := database("stop"); err != nil { // one that a killed run left behind
		return err
	}
	defer func() {
		_, failed := database("stop")
		err = errors.Join(err, failed)
	}()
	if _, err := database("start"); err != nil {
		return err
	}
	if r.driver, err = neo4j.NewDriverWithContext(databaseURI, neo4j.NoAuth()); err != nil {
		return err
	}
	defer func() { _ = r.driver.Close(ctx) }()
	if err := r.fill(ctx); err != nil {
		return err
	}
	return work(ctx, r)
}

func (r *rig) fill(ctx context.Context) (err error) {
	if r.types, _, err = newDialect(movieSchema); err != nil {
		return err
	}
	indexes, err := r.types.Indexes()
	if err != nil {
		return err
	}
	var script []string
	for _, index := range indexes {
		script = append(script, index.Cypher)
	}
	script = append(script, "CALL db.awaitIndexes()")
	for _, cypher := range append(script, movieGraph...) {
		if _, err := neo4j.ExecuteQuery(ctx, r.driver, cypher, nil, neo4j.EagerResultTransformer); err != nil {
			return err
		}
	}
	return nil
}

// A service is a GraphQL server that has started.
type service struct {
	cmd *exec.Cmd
	url string
}

// startService runs a program on the rig's database, and waits until it logs "serving URL".
func startService(dir, name string, args ...string) (*service, error) {
	cmd := exec.Command(name, args...)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "NODE_ENV=production", "NEO4J_URI="+databaseURI, "NEO4J_USERNAME=", "NEO4J_PASSWORD=", "NEO4J_DATABASE=")
	logged, err := cmd.StderrPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	for lines := bufio.NewScanner(logged); lines.Scan(); {
		if _, url, ok := strings.Cut(lines.Text(), "serving "); ok {
			go func() { _, _ = io.Copy(io.Discard, logged) }() // an outage logs a line for each request
			return &service{cmd, url}, nil
		}
		log.Print(lines.Text())
	}
	return nil, errors.Join(fmt.Errorf("%s did not start", name), cmd.Wait())
}

func (r *rig) serve(flags ...string) (*service, error) {
	return startService(".", r.binary, append([]string{"serve", "--schema", r.schema, "--listen", "127.0.0.1:0"}, flags...)...)
}

func (s *service) stop() {
	_ = s.cmd.Process.Kill() // it may have ended already
	_ = s.cmd.Wait()
}

// A graphQLError is the first error of a response.
type graphQLError struct {
	Message    string
	Extensions struct{ Code string }
}

func (e *graphQLError) Error() string { return e.Extensions.Code + ": " + e.Message }

// The default client keeps only two idle connections.
var client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 100}, Timeout: time.Minute}

// post returns the data of the response to a request.
func (s *service) post(ctx context.Context, r request) (json.RawMessage, error) {
	body, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	post, err := http.NewRequestWithContext(ctx, http.MethodPost, s.url, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	post.Header.Set("Content-Type", "application/json")
	response, err := client.Do(post)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	if body, err = io.ReadAll(response.Body); err != nil {
		return nil, err
	}
	var answer struct {
		Data   json.RawMessage
		Errors []*graphQLError
	}
	if err := json.Unmarshal(body, &answer); err != nil {
		return nil, err
	}
	if len(answer.Errors) > 0 {
		return nil, answer.Errors[0]
	}
	return answer.Data, nil
}

// A usage is the CPU time that a process has taken, and the bytes that it has resident.
type usage struct {
	cpu      time.Duration
	resident int
}

// usageOf reads fields 14, 15 and 24 of proc_pid_stat(5), so it needs Linux.
func usageOf(pid int) (usage, error) {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	if err != nil {
		return usage{}, err
	}
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:])) // from the third, as the name may hold spaces
	field := func(n int) int {
		value, failed := strconv.Atoi(fields[n-3])
		err = errors.Join(err, failed)
		return value
	}
	const tick = 10 * time.Millisecond
	used := usage{time.Duration(field(14)+field(15)) * tick, field(24) * os.Getpagesize()}
	return used, err
}
