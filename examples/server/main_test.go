package main

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

func TestTwoTenants(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		handler, err := newHandler(runner.New(s.Driver, runner.Options{Write: true}))
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range []struct{ tenant, role, query, want string }{
			{"acme", "", `mutation { CreateWriter(name: "Ann") { name } CreateBook(id: 1, title: "Up") { id } AddBookAuthor(from: {name: "Ann"}, to: {id: 1}) { to { title } } }`, `{"to":{"title":"Up"}}`},
			{"acme", "", `{ me { greeting books { title } } }`, `{"data":{"me":{"greeting":"Dear Ann","books":[{"title":"Up"}]}}}`},
			{"other", "", `{ me { name } Book { id } }`, `{"data":{"me":null,"Book":[]}}`},
			{"acme", "", `{ Book { draft } }`, "guarded by @hasRole"},
			{"acme", "editor", `{ Book { draft } }`, `{"data":{"Book":[{"draft":null}]}}`},
			{"", "", `{ Book { id } }`, "the caller is not known"},
		} {
			body, err := json.Marshal(map[string]string{"query": c.query})
			if err != nil {
				t.Fatal(err)
			}
			w, r := httptest.NewRecorder(), httptest.NewRequest(http.MethodPost, "/", strings.NewReader(string(body)))
			r.Header = http.Header{"Content-Type": {"application/json"}, "X-Tenant": {c.tenant}, "X-User": {"Ann"}, "X-Role": {c.role}}
			if handler.ServeHTTP(w, r); !strings.Contains(w.Body.String(), c.want) {
				t.Errorf("%s, as %q: got %s, want %s", c.query, c.tenant, w.Body, c.want)
			}
		}
	})
}
