package server_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/server"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

func dialectOf(t testing.TB, types string) *graphqlfilter.Dialect {
	t.Helper()
	schema, err := graphqlfilter.SchemaOptions{Mutations: true}.Load(source.NewFile("", types))
	if err != nil {
		t.Fatal(source.Format(err))
	}
	d, err := graphqlfilter.New(schema, graphqlfilter.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func application(t testing.TB) *graphqlfilter.Dialect {
	t.Helper()
	types, err := os.ReadFile("../testdata/application.graphql")
	if err != nil {
		t.Fatal(err)
	}
	return dialectOf(t, string(types))
}

func newServer(t testing.TB, d *graphqlfilter.Dialect, db *runner.Runner, options server.Options) *server.Server {
	t.Helper()
	if options.Log == nil {
		options.Log = log.New(t.Output(), "", 0)
	}
	s, err := server.New(d, db, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func writable(s *neotest.Server) *runner.Runner {
	return runner.New(s.Driver, runner.Options{Write: true})
}

// fakeDatabase answers each statement with the function, or with no rows if that is nil.
func fakeDatabase(t testing.TB, answer func(neotest.Message) neotest.Answer) (*neotest.Fake, *runner.Runner) {
	t.Helper()
	fake := neotest.NewFake(t, answer)
	db, err := runner.Open(t.Context(), fake.URI, runner.Options{Write: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close(context.Background()) })
	return fake, db
}

// brief returns the data with no quotes around its keys and single ones around its texts, and then
// the code and the path of each error.
func brief(r *server.Response) string {
	text := strings.ReplaceAll(quotedKey.ReplaceAllString(string(r.Data), "$1:"), `"`, "'")
	for _, e := range r.Errors {
		text += fmt.Sprintf(" %s%v", e.Code, e.Path)
	}
	return text
}

var quotedKey = regexp.MustCompile(`"(\w+)":`)

// An exchange is a request with what [brief] must give for its response.
type exchange struct{ request, want string }

// check runs the requests in order, for a caller who passes every rule.
func check(t *testing.T, s *server.Server, target frontends.Target, exchanges ...exchange) {
	t.Helper()
	caller := server.Caller{
		Params: map[string]any{"cypherParams": map[string]any{"user": 7}},
		Allows: func(graphqlfilter.Access) bool { return true },
	}
	for _, e := range exchanges {
		response := s.Execute(t.Context(), frontends.Request{Text: e.request, Target: target}, caller)
		if got := brief(response); got != e.want {
			t.Errorf("%s\n got %s\nwant %s", e.request, got, e.want)
			for _, err := range response.Errors {
				t.Log(err, err.Cause)
			}
		}
	}
}
