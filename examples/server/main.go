// Server is a GraphQL endpoint over Neo4j.
//
//	NEO4J_URI=neo4j://localhost NEO4J_PASSWORD=… go run ./examples/server examples/movies.graphql
//	curl localhost:8080/graphql -d '{"query": "{ Movie(first: 3) { title } }"}'
package main

import (
	"context"
	"encoding/json"
	"errors"
	"log"
	"net/http"
	"os"
	"time"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: server SCHEMA")
	}
	dialect, err := load(os.Args[1])
	if err != nil {
		log.Fatal(source.Format(err))
	}
	db, err := runner.Open(context.Background(), os.Getenv("NEO4J_URI"), runner.Options{
		Username: os.Getenv("NEO4J_USERNAME"), Password: os.Getenv("NEO4J_PASSWORD"), Timeout: 10 * time.Second,
	})
	if err != nil {
		log.Fatal(err)
	}
	http.Handle("POST /graphql", endpoint{dialect, db})
	log.Fatal((&http.Server{Addr: "localhost:8080", ReadTimeout: 10 * time.Second}).ListenAndServe())
}

func load(path string) (*graphqlfilter.Dialect, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	schema, err := graphqlfilter.LoadSchema(source.NewFile(path, string(text)))
	if err != nil {
		return nil, err
	}
	return graphqlfilter.New(schema, graphqlfilter.Options{MaxFirst: 1000})
}

type endpoint struct {
	dialect frontends.Dialect
	db      *runner.Runner
}

func (e endpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var body struct {
		Query, OperationName string
		Variables            map[string]any
	}
	decoder := json.NewDecoder(http.MaxBytesReader(w, r.Body, 1<<20))
	decoder.UseNumber() // or large integers lose digits
	if err := decoder.Decode(&body); err != nil {
		reply(w, http.StatusBadRequest, failure(err))
		return
	}
	translation, err := e.dialect.Translate(frontends.Request{Text: body.Query, Operation: body.OperationName, Variables: body.Variables})
	if err != nil {
		reply(w, http.StatusBadRequest, failure(err))
		return
	}
	response, err := e.db.Run(r.Context(), translation.Statements...)
	if err != nil {
		log.Print(err) // it may quote the query or the data, which are not for the client
		reply(w, http.StatusBadGateway, failure(errors.New("the database could not answer")))
		return
	}
	reply(w, http.StatusOK, response)
}

// failure returns the errors as GraphQL has them.
func failure(err error) map[string]any {
	var list []map[string]any
	for _, e := range source.All(err) {
		entry := map[string]any{"message": e.Message}
		if at := e.Span.Position(); at.Line > 0 {
			entry["locations"] = []map[string]int{{"line": at.Line, "column": at.Column}}
		}
		list = append(list, entry)
	}
	return map[string]any{"errors": list}
}

func reply(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	if err := json.NewEncoder(w).Encode(body); err != nil {
		log.Print(err)
	}
}
