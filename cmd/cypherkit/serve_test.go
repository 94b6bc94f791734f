//go:build unix

package main

import (
	"bufio"
	"io"
	"net/http"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/cypherkit/cypherkit/internal/neotest"
)

// startServing returns the endpoint, and the lines that the command logs from then on.
func startServing(t *testing.T, fake *neotest.Fake, flags ...string) (_ *exec.Cmd, endpoint string, _ *bufio.Scanner) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "cypherkit", append([]string{"serve", "--schema", "../../examples/movies.graphql", "--listen", "127.0.0.1:0"}, flags...)...)
	cmd.Env = []string{"NEO4J_URI=" + fake.URI}
	stderr, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })
	lines := bufio.NewScanner(stderr)
	lines.Scan()
	_, endpoint, ok := strings.Cut(lines.Text(), "serving ")
	if !ok {
		t.Fatal(lines.Text())
	}
	return cmd, endpoint, lines
}

// post returns the body of the response, or the error.
func post(endpoint, body string) string {
	response, err := http.Post(endpoint, "application/json", strings.NewReader(body))
	if err != nil {
		return err.Error()
	}
	defer func() { _ = response.Body.Close() }()
	text, _ := io.ReadAll(response.Body)
	return string(text)
}

func TestServeWritesOnlyWithItsFlag(t *testing.T) {
	const create, ask = `{"query": "mutation { CreateMovie(title: \"Up\") { title } }"}`, `{"query": "{ __schema { mutationType { name } } }"}`
	for flags, want := range map[string][2]string{
		"":        {"mutations are not supported", `"mutationType":null`},
		"--write": {`{"data":{"CreateMovie":null}}`, `"name":"Mutation"`},
	} {
		_, endpoint, _ := startServing(t, neotest.NewFake(t, nil), strings.Fields(flags)...)
		if created, told := post(endpoint, create), post(endpoint, ask); !strings.Contains(created, want[0]) || !strings.Contains(told, want[1]) {
			t.Errorf("serve %s: got %s and %s", flags, created, told)
		}
	}
}

func TestSIGTERMLetsARunningRequestEnd(t *testing.T) {
	running, release := make(chan bool), make(chan bool)
	cmd, endpoint, lines := startServing(t, neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
		if !strings.Contains(m.Cypher, "Movie") {
			return neotest.Answer{}
		}
		close(running)
		<-release
		return neotest.Answer{Columns: []any{"Movie"}, Rows: [][]any{{map[string]any{"title": "Up"}}}}
	}))
	answer := make(chan string)
	go func() { answer <- post(endpoint, `{"query": "{ Movie(first: 3) { title } }"}`) }()
	<-running
	if err := cmd.Process.Signal(syscall.SIGTERM); err != nil || !lines.Scan() || !strings.Contains(lines.Text(), "stopping") {
		t.Fatal(err, lines.Text())
	}
	close(release)
	if got := <-answer; got != `{"data":{"Movie":[{"title":"Up"}]}}` {
		t.Errorf("got %s", got)
	}
	if err := cmd.Wait(); err != nil {
		t.Error(err)
	}
}
