package runner_test

import (
	"context"
	"encoding/json"
	"log"
	"os"
	"time"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/runner"
)

// The statements usually come from a dialect, as translation.Statements.
func Example() {
	ctx := context.Background()
	r, err := runner.Open(ctx, os.Getenv("NEO4J_URI"), runner.Options{
		Password: os.Getenv("NEO4J_PASSWORD"),
		Timeout:  10 * time.Second,
	})
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = r.Close(ctx) }()

	response, err := r.Run(ctx, frontends.Statement{
		Name:   "adults",
		Cypher: "MATCH (p:Person) WHERE p.age >= $age RETURN p.name",
		Params: map[string]any{"age": int64(18)},
	})
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(response)
	}
	if err != nil {
		log.Print(err)
	}
}
