package main

import (
	"context"
	"errors"
	"log"
	"net"
	"net/http"
	"time"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/server"
	"github.com/cypherkit/cypherkit/runner"
)

type serveCommand struct {
	Schema []string `required:"" sep:"none" placeholder:"FILE" help:"Type definitions. May be repeated, or a folder."`
	Listen string   `placeholder:"ADDR" default:"127.0.0.1:4000" help:"The address to listen on (${default})."`
	Write  bool     `help:"Serve mutations too."`
	CORS   []string `name:"cors" sep:"none" placeholder:"ORIGIN" help:"Let pages of this origin send requests, or with * those of any. May be repeated."`
	strictFlag

	Timeout          time.Duration `group:"Limits" placeholder:"DURATION" default:"30s" help:"Longest request (${default})."`
	MaxRows          count         `group:"Limits" placeholder:"N" default:"1000" help:"Longest list of nodes or relationships (${default})."`
	MaxBodyBytes     size          `group:"Limits" placeholder:"SIZE" default:"1MiB" help:"Largest request, with its variables (${default})."`
	MaxResponseBytes size          `group:"Limits" placeholder:"SIZE" default:"16MiB" help:"Largest response (${default})."`
	MaxBytes         size          `group:"Limits" placeholder:"SIZE" default:"64MiB" help:"Largest schema file (${default})."`
	requestLimits
}

func (*serveCommand) Help() string {
	return "The endpoint is /graphql. The database is in NEO4J_URI, with NEO4J_USERNAME, NEO4J_PASSWORD and NEO4J_DATABASE where needed.\n\n" +
		example("NEO4J_URI=neo4j://localhost cypherkit serve --schema schema.graphql")
}

func (cmd *serveCommand) Run(c *console) error {
	if cmd.Timeout <= 0 {
		return errors.New("--timeout must be above zero")
	}
	files, err := c.readSchema(cmd.Schema, cmd.MaxBytes)
	if err != nil {
		return err
	}
	schema, err := cmd.loader(c, cmd.Write)(files...)
	if err != nil {
		return err
	}
	dialect, err := graphqlfilter.New(schema, graphqlfilter.Options{Limits: cmd.limits()})
	if err != nil {
		return err
	}
	ctx := interruptible()
	// While the database is away, requests should fail soon, and not sleep on once it is back.
	db, err := serverFlags{cmd.Timeout}.open(ctx, runner.Options{Write: cmd.Write, RetryFor: 2 * time.Second})
	if err != nil {
		return err
	}
	defer func() { _ = db.Close(context.Background()) }()
	target, err := db.Target(ctx)
	if err != nil {
		return err
	}
	logger := log.New(c.errs, "", log.LstdFlags)
	handler, err := server.New(dialect, db, server.Options{
		Target: target, Origins: cmd.CORS, Log: logger, Timeout: cmd.Timeout,
		MaxRows: int(cmd.MaxRows), MaxBodyBytes: int(cmd.MaxBodyBytes), MaxResponseBytes: int(cmd.MaxResponseBytes),
	})
	if err != nil {
		return err
	}
	defer collectLessOften()()
	return cmd.listen(ctx, handler, logger)
}

// listen serves until the context ends, and then waits for the requests that are running.
func (cmd *serveCommand) listen(ctx context.Context, handler http.Handler, logger *log.Logger) error {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", cmd.Listen)
	if err != nil {
		return err
	}
	mux := http.NewServeMux()
	mux.Handle("/graphql", handler)
	// A slow client has this long to send a request, and again to take the response.
	const transfer = 30 * time.Second
	s := &http.Server{
		Handler: mux, ErrorLog: logger,
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: transfer, WriteTimeout: transfer + cmd.Timeout + transfer, IdleTimeout: 2 * time.Minute,
	}
	failed := make(chan error, 1)
	go func() { failed <- s.Serve(listener) }()
	logger.Printf("serving http://%s/graphql", listener.Addr())
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	logger.Print("stopping, once the running requests end")
	ending, cancel := context.WithTimeout(context.WithoutCancel(ctx), s.WriteTimeout)
	defer cancel()
	return s.Shutdown(ending)
}
