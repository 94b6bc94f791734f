package main

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

func check(t *testing.T, db *runner.Runner, body string, status int, want string) {
	t.Helper()
	dialect, err := load("../movies.graphql")
	if err != nil {
		t.Fatal(err)
	}
	w := httptest.NewRecorder()
	endpoint{dialect, db}.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/graphql", strings.NewReader(body)))
	if got := strings.TrimSpace(w.Body.String()); w.Code != status || got != want {
		t.Errorf("%s\n got %d %s\nwant %d %s", body, w.Code, got, status, want)
	}
}

func TestBadRequests(t *testing.T) {
	check(t, nil, `{"query": "{ Movie { titel } }"}`, http.StatusBadRequest,
		`{"errors":[{"locations":[{"column":11,"line":1}],"message":"Movie has no field \"titel\"; did you mean \"title\"?"}]}`)
	check(t, nil, `{"query"`, http.StatusBadRequest, `{"errors":[{"message":"unexpected EOF"}]}`)
}

func TestRequestsAreBounded(t *testing.T) {
	check(t, nil, `{"query": "{ Movie { actors(first: 1001) { name } } }"}`, http.StatusBadRequest,
		`{"errors":[{"locations":[{"column":25,"line":1}],"message":"first is over the limit of 1000 (MaxFirst)"}]}`)
	check(t, nil, strings.Repeat(" ", 1<<20)+"{}", http.StatusBadRequest, `{"errors":[{"message":"http: request body too large"}]}`)
}

func TestTheClientDoesNotSeeWhatTheDatabaseSays(t *testing.T) {
	fake := neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
		if m.Kind != "RUN" {
			return neotest.Answer{}
		}
		return neotest.Answer{Code: "Neo.ClientError.Statement.TypeError", Reason: "a secret"}
	})
	db, err := runner.Open(t.Context(), fake.URI, runner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close(context.Background()) })
	check(t, db, `{"query": "{ Movie { title } }"}`, http.StatusBadGateway, `{"errors":[{"message":"the database could not answer"}]}`)
}

func TestAnswers(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, server *neotest.Server) {
		server.Commit(t, `CREATE (ann:Person {name: 'Ann'})-[:ACTED_IN]->(up:Movie {title: 'Up', released: 9007199254740993}),
			(ann)-[:RATED {stars: 4}]->(up), (:Movie {title: 'Down', released: 9007199254740992})`, nil)
		db := runner.New(server.Driver, runner.Options{})
		check(t, db, `{"query": "query($year: Int) { Movie(released: $year) { title stars actors { name } } }", "variables": {"year": 9007199254740993}}`,
			http.StatusOK, `{"data":{"Movie":[{"title":"Up","stars":4.0,"actors":[{"name":"Ann"}]}]}}`)
		check(t, db, `{"query": "{ Movie(filter: {title_regexp: \"(\"}) { title } }"}`,
			http.StatusBadGateway, `{"errors":[{"message":"the database could not answer"}]}`)
	})
}
