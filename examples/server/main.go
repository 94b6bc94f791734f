// Server is a GraphQL endpoint with a tenant and two resolvers. It trusts the headers X-Tenant, X-User
// and X-Role, as a service may behind a gateway that sets them.
//
//	NEO4J_URI=neo4j://localhost NEO4J_PASSWORD=… go run ./examples/server
//	curl localhost:8080 -H 'X-Tenant: acme' -H 'X-User: Ann' --json '{"query": "{ me { greeting } }"}'
package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"log"
	"net/http"
	"os"
	"slices"
	"time"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/server"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

//go:embed schema.graphql
var types string

func main() {
	db, err := runner.Open(context.Background(), os.Getenv("NEO4J_URI"), runner.Options{Password: os.Getenv("NEO4J_PASSWORD"), Write: true})
	if err != nil {
		log.Fatal(err)
	}
	handler, err := newHandler(db)
	if err != nil {
		log.Fatal(source.Format(err))
	}
	log.Fatal((&http.Server{Addr: "localhost:8080", Handler: handler, ReadTimeout: 10 * time.Second}).ListenAndServe())
}

func newHandler(db *runner.Runner) (http.Handler, error) {
	schema, err := graphqlfilter.SchemaOptions{Mutations: true, Strict: true}.Load(source.NewFile("schema.graphql", types))
	if err != nil {
		return nil, err
	}
	ours, err := parse.Expr("this.tenant = $tenant")
	if err != nil {
		return nil, err
	}
	guard, err := plan.NewGuard(plan.Rules{
		Labels: map[string]ast.Expr{"Writer": ours, "Book": ours},
		Types:  map[string]ast.Expr{"WROTE": plan.Open()},
	})
	if err != nil {
		return nil, err
	}
	dialect, err := graphqlfilter.New(schema, graphqlfilter.Options{Guard: guard})
	if err != nil {
		return nil, err
	}
	return server.New(dialect, db, server.Options{
		Caller:    caller,
		Resolvers: map[string]server.Resolver{"Query.me": me, "Writer.greeting": greeting},
	})
}

func caller(r *http.Request) (server.Caller, error) {
	if r.Header.Get("X-Tenant") == "" {
		return server.Caller{}, errors.New("no tenant")
	}
	return server.Caller{
		Params: map[string]any{"tenant": r.Header.Get("X-Tenant"), "user": r.Header.Get("X-User")},
		Allows: func(rule graphqlfilter.Access) bool {
			return rule.Directive == "hasRole" && slices.Contains(rule.Values, r.Header.Get("X-Role"))
		},
	}, nil
}

func me(_ context.Context, call server.Call) (any, error) {
	return server.Find{"name": call.Params["user"]}, nil
}

func greeting(_ context.Context, call server.Call) (any, error) {
	if call.Args["polite"] == true {
		return fmt.Sprintf("Dear %s", call.Parent["name"]), nil
	}
	return "Hi", nil
}
