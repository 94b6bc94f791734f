package server_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/server"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

func send(s http.Handler, method, target, body string, headers ...string) *httptest.ResponseRecorder {
	w, r := httptest.NewRecorder(), httptest.NewRequest(method, target, strings.NewReader(body))
	r.Header.Set("Content-Type", "application/json")
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	s.ServeHTTP(w, r)
	return w
}

func query(text string) string { return fmt.Sprintf(`{"query": %q}`, text) }

func TestRequestsThatDoNotReachTheDatabase(t *testing.T) {
	const strict, create = "application/graphql-response+json", "mutation { CreateTally { n } }"
	fake, db := fakeDatabase(t, nil)
	s := newServer(t, application(t), db, server.Options{MaxBodyBytes: 200})
	for _, c := range []struct {
		response *httptest.ResponseRecorder
		status   int
		want     string
	}{
		{send(s, "GET", "/?query="+url.QueryEscape(create), ""), 405, "by POST"},
		{send(s, "GET", "/?operationName=b&query="+url.QueryEscape("query a { __typename } mutation b { CreateTally { n } }"), ""), 405, "by POST"},
		{send(s, "GET", "/?operationName=a&query="+url.QueryEscape("query a { __typename } mutation b { CreateTally { n } }"), ""), 200, `{"data":{"__typename":"Query"}}`},
		{send(s, "POST", "/", query(create), "Content-Type", "text/plain"), 415, "Content-Type"},
		{send(s, "POST", "/", query(create), "Content-Type", "application/x-www-form-urlencoded"), 415, "Content-Type"},
		{send(s, "POST", "/", query(create), "Content-Type", "multipart/form-data; boundary=a"), 415, "Content-Type"},
		{send(s, "POST", "/", query(create), "Content-Type", ""), 415, "Content-Type"},
		{send(s, "PUT", "/", query(create)), 405, "GET or POST"},
		{send(s, "POST", "/", query(create), "Accept", "text/html"), 406, strict},
		{send(s, "POST", "/", query(create+strings.Repeat(" ", 200))), 413, "200 bytes"},
		{send(s, "GET", "/?query="+strings.Repeat("+", 200), ""), 414, "200 bytes"},
		{send(s, "GET", "/?query=a&query=b", ""), 400, "twice"},
		{send(s, "POST", "/", "["+query(create)+"]"), 400, "one JSON object"},
		{send(s, "POST", "/", "{\"query\": \"\xff\"}"), 400, "UTF-8"},
		{send(s, "POST", "/", `{"query": "{ __typename }", "variables": [1]}`), 400, "variables"},
		{send(s, "POST", "/", query("{ Bok { id } }")), 200, `{"errors":[{"message":"Query has no field \"Bok\"; did you mean \"Book\"?","locations":[{"line":1,"column":3}]}]}`},
		{send(s, "POST", "/", query("{ Bok { id } }"), "Accept", "application/json;q=0.9, "+strict), 400, "Bok"},
		{send(s, "POST", "/", query("{ Book(first: 1001) { id } }")), 200, "limit of 1000"},
		{send(s, "POST", "/", query("{ Diary { id } }"), "Accept", strict), 200, `"path":["Diary"],"extensions":{"code":"REFUSED"}`},
	} {
		if c.response.Code != c.status || !strings.Contains(c.response.Body.String(), c.want) {
			t.Errorf("got %d %s, want %d %s", c.response.Code, c.response.Body, c.status, c.want)
		}
	}
	if heard := fake.Heard("BEGIN", "RUN"); len(heard) > 0 {
		t.Errorf("the database heard %+v", heard)
	}
}

func TestOnlyAMutationMayWriteAndIsOneTransaction(t *testing.T) {
	for request, want := range map[string]string{
		"{ Book { id } Essay { id } }":                             "RUN read, RUN read",
		"mutation { CreateTally { n } DeleteEssay(id: 1) { id } }": "BEGIN, RUN, RUN, RUN, COMMIT",
	} {
		fake, db := fakeDatabase(t, nil)
		send(newServer(t, application(t), db, server.Options{}), "POST", "/", query(request))
		var got []string
		for _, m := range fake.Heard("BEGIN", "RUN", "COMMIT") {
			got = append(got, m.Kind+map[bool]string{true: " read"}[m.ReadOnly])
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s: the database heard %q", request, got)
		}
	}
}

func TestAClientIsNotShownTheCause(t *testing.T) {
	_, db := fakeDatabase(t, func(m neotest.Message) neotest.Answer {
		switch {
		case strings.Contains(m.Cypher, "Essay"):
			return neotest.Answer{Code: "Neo.ClientError.Statement.TypeError", Reason: "a secret"}
		case strings.Contains(m.Cypher, "Volume"):
			return neotest.Answer{Columns: []any{"Book"}, Rows: [][]any{{map[string]any{"pages": "a secret"}}}}
		}
		return neotest.Answer{HangUp: m.Kind == "COMMIT" && !m.ReadOnly}
	})
	for request, c := range map[string]struct{ code, cause string }{
		"{ Essay { id } }":                {"REJECTED", "a secret"},
		"mutation { CreateEssay { id } }": {"REJECTED", "a secret"},
		"{ Book { broken } }":             {"REFUSED", "nothing"},
		"{ Book { pages } }":              {"BAD_VALUE", ""},
		"mutation { CreateTally { n } }":  {"OUTCOME_UNKNOWN", "check the data"},
	} {
		var logged strings.Builder
		body := send(newServer(t, application(t), db, server.Options{Log: log.New(&logged, "", 0)}), "POST", "/", query(request)).Body.String()
		if !strings.Contains(body, c.code) || strings.Contains(body, "secret") || strings.Contains(body, "nothing") || !strings.Contains(logged.String(), c.cause) {
			t.Errorf("%s\nthe client got %s\nthe log has %s", request, body, &logged)
		}
	}
}

func TestADatabaseThatIsAwayIsUnavailable(t *testing.T) {
	fake := neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
		return neotest.Answer{HangUp: m.Kind == "BEGIN" || m.Kind == "RUN"}
	})
	db, err := runner.Open(t.Context(), fake.URI, runner.Options{Write: true, RetryFor: time.Nanosecond})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = db.Close(t.Context()) }()
	check(t, newServer(t, application(t), db, server.Options{}), "",
		exchange{"{ __typename Essay { id } Book { id } }", "{__typename:'Query',Essay:null,Book:null} UNAVAILABLE[Essay] UNAVAILABLE[Book]"},
		exchange{"mutation { CreateTally { n } }", "null UNAVAILABLE[]"},
	)
}

func TestIntrospectionNeedsNoDatabase(t *testing.T) {
	_, db := fakeDatabase(t, nil)
	d := dialectOf(t, `"A mood." enum Mood { UP  DOWN @deprecated } interface I { mood(n: Int = 3): Mood! @cypher(statement: "RETURN $n") }
		type A implements I { mood(n: Int = 3): Mood! } type Subscription { a: A }`)
	check(t, newServer(t, d, db, server.Options{}), "",
		exchange{`{ __type(name: "Mood") { description fields { name } enumValues { name } all: enumValues(includeDeprecated: true) { deprecationReason } } }`,
			"{__type:{description:'A mood.',fields:null,enumValues:[{name:'UP'}],all:[{deprecationReason:null},{deprecationReason:'No longer supported'}]}}"},
		exchange{`{ __type(name: "I") { __typename possibleTypes { name } fields { args { defaultValue } type { kind ofType { name } } } } }`,
			"{__type:{__typename:'__Type',possibleTypes:[{name:'A'}],fields:[{args:[{defaultValue:'3'}],type:{kind:'NON_NULL',ofType:{name:'Mood'}}},{args:[],type:{kind:'SCALAR',ofType:null}}]}}"},
		exchange{`{ __type(name: "Subscription") { name } __schema { subscriptionType { name } mutationType { name } } }`, "{__type:null,__schema:{subscriptionType:null,mutationType:{name:'Mutation'}}}"},
	)
}

func TestOrigins(t *testing.T) {
	_, db := fakeDatabase(t, nil)
	for _, c := range []struct {
		origins   []string
		preflight int
		want      string
	}{
		{nil, 405, " "},
		{[]string{"https://other.example"}, 405, " "},
		{[]string{"https://app.example"}, 204, "https://app.example true"},
		{[]string{"*"}, 204, "* "},
	} {
		s := newServer(t, application(t), db, server.Options{Origins: c.origins})
		for method, status := range map[string]int{"OPTIONS": c.preflight, "POST": 200} {
			w := send(s, method, "/", query("{ __typename }"), "Origin", "https://app.example")
			if got := w.Header().Get("Access-Control-Allow-Origin") + " " + w.Header().Get("Access-Control-Allow-Credentials"); w.Code != status || got != c.want {
				t.Errorf("%s under %q: got %d and %q", method, c.origins, w.Code, got)
			}
		}
	}
	for _, origin := range []string{"app.example", "https://app.example/", "", "null"} {
		if _, err := server.New(application(t), db, server.Options{Origins: []string{origin}}); err == nil {
			t.Errorf("%q is taken for an origin", origin)
		}
	}
}

func TestResponsesAndTimeAreBounded(t *testing.T) {
	_, db := fakeDatabase(t, func(m neotest.Message) neotest.Answer {
		row := []any{map[string]any{"id": strings.Repeat("a", 200)}}
		return neotest.Answer{Stall: strings.Contains(m.Cypher, "Essay"), Columns: []any{"x"}, Rows: [][]any{row, row, row}}
	})
	check(t, newServer(t, application(t), db, server.Options{MaxResponseBytes: 500}), "",
		exchange{"{ Book { id } }", "{Book:null} TOO_LARGE[Book]"},
		exchange{"mutation { CreateBook { id } }", "null TOO_LARGE[CreateBook]"},
		exchange{"{ __schema { types { fields { type { fields { type { fields { name } } } } } } } }", "null TOO_LARGE[]"},
	)
	long := server.Options{MaxResponseBytes: 1000, Resolvers: map[string]server.Resolver{"Book.cover": gives(strings.Repeat("a", 1000))}}
	check(t, newServer(t, application(t), db, long), "", exchange{"mutation { CreateBook { cover } }", "null COMMITTED[] TOO_LARGE[]"})
	check(t, newServer(t, dialectOf(t, `type A { n: Int! } type Mutation { m: A! @cypher(statement: "CREATE (a:A) RETURN a") }`), db, server.Options{}), "",
		exchange{"mutation { m { n } }", "null COMMITTED[] BAD_VALUE[m n]"},
	)
	check(t, newServer(t, application(t), db, server.Options{Timeout: 50 * time.Millisecond}), "",
		exchange{"{ Essay { id } Book { id } __typename }", "{Essay:null,Book:null,__typename:'Query'} TIMEOUT[Essay] TIMEOUT[Book]"},
	)
}

// The requests are more than the server keeps, and share what it does keep.
func TestKeptRequestsAreNotMixedUp(t *testing.T) {
	_, db := fakeDatabase(t, nil)
	echo := func(_ context.Context, call server.Call) (any, error) { return call.Args["n"], nil }
	s := newServer(t, dialectOf(t, "type Query { echo(n: Int): Int }"), db, server.Options{Resolvers: map[string]server.Resolver{"Query.echo": echo}})
	var clients sync.WaitGroup
	for client := range 4 {
		clients.Go(func() {
			for i := range 300 {
				text := fmt.Sprintf("query($n: Int) { a%d: echo(n: $n) }%s", i%150, strings.Repeat(" ", 10_000))
				response := s.Execute(t.Context(), frontends.Request{Text: text, Variables: map[string]any{"n": client}}, server.Caller{})
				if got, want := brief(response), fmt.Sprintf("{a%d:%d}", i%150, client); got != want {
					t.Errorf("got %s, want %s", got, want)
				}
			}
		})
	}
	clients.Wait()
}

func TestAClientThatHangsUpCancelsItsQuery(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, db *neotest.Server) {
		d := dialectOf(t, `type Query { n: Int @cypher(statement: "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS endless WITH * WHERE a * endless < 0 RETURN a") }`)
		endpoint := httptest.NewServer(newServer(t, d, writable(db), server.Options{Timeout: -1}))
		defer endpoint.Close()
		ctx, hangUp := context.WithCancel(t.Context())
		defer hangUp()
		request, err := http.NewRequestWithContext(ctx, http.MethodPost, endpoint.URL, strings.NewReader(query("{ n }")))
		if err != nil {
			t.Fatal(err)
		}
		request.Header.Set("Content-Type", "application/json")
		go func() {
			if response, err := endpoint.Client().Do(request); err == nil {
				_, _ = io.Copy(io.Discard, response.Body)
				_ = response.Body.Close()
			}
		}()
		await := func(running int) {
			const patience = 1200 // far more than it takes, so that a failure ends
			for i := 0; len(db.Run(t, "SHOW TRANSACTIONS YIELD currentQuery WHERE currentQuery CONTAINS 'end' + 'less'", nil).Rows) != running; i++ {
				if time.Sleep(100 * time.Millisecond); i == patience {
					t.Fatalf("there are never %d such queries", running)
				}
			}
		}
		await(1)
		hangUp()
		await(0)
	})
}

func FuzzServe(f *testing.F) {
	for _, request := range []string{
		`{ Work(orderBy: author_name_asc) { ... on Book { cover reviewsAggregate { stars { sum } } } } me { name } }`,
		`{ __type(name: "Work") { possibleTypes { name } fields(includeDeprecated: true) { args { defaultValue } } } __schema { directives { locations } } }`,
		`mutation($d: _Neo4jDateInput) { MergeBook(id: 1, published: $d) { found { z } } RemoveBookReviews(critic: {name: "a"}, to: {id: 1}) { to { id } } }`,
		`{ Book(search: {Drafts: "a"}) { publisher { books { id } } } Note { id } }`,
	} {
		f.Add(request)
	}
	_, db := fakeDatabase(f, nil)
	s := newServer(f, application(f), db, server.Options{Log: log.New(io.Discard, "", 0), Resolvers: map[string]server.Resolver{
		"Query.me": gives(map[string]any{"name": "a", "works": server.Find{}, "friends": []any{1, server.Find{"name": "b"}}}),
	}})
	f.Fuzz(func(t *testing.T, request string) {
		response := s.Execute(t.Context(), frontends.Request{Text: request}, server.Caller{})
		if text, err := response.MarshalJSON(); err != nil || !json.Valid(text) || response.Data == nil && len(response.Errors) == 0 {
			t.Errorf("%s\n%v", text, err)
		}
	})
}
