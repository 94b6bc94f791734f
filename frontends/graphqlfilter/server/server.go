package server

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"log"
	"math"
	"net/http"
	"time"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/compile"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/internal/records"
	"github.com/cypherkit/cypherkit/runner"
)

// Options are the settings of a [Server]. A bound that is zero has its default, and one that is
// negative is lifted.
type Options struct {
	// Resolvers fill fields in place of the database, by names such as "Query.me" and "Movie.poster".
	Resolvers map[string]Resolver
	// MaxRows caps each list, unless the dialect has a cap of its own. The default is 1,000.
	MaxRows int
	// Timeout bounds a request. The default is 30 seconds.
	Timeout time.Duration
	// MaxResponseBytes bounds a response, and the rows that are read for it. The default is 16 MiB.
	MaxResponseBytes int

	// The rest is for HTTP.

	// Caller says who a request is from. If it fails, the answer is 401, and nothing runs.
	Caller func(*http.Request) (Caller, error)
	// Target is the Cypher to send. The default is [frontends.Neo4j5].
	Target frontends.Target
	// MaxBodyBytes bounds a request with its variables. The default is 1 MiB.
	MaxBodyBytes int
	// Origins are those whose pages may send requests, such as "https://example.org", or "*" for any.
	Origins []string
	// Log gets the causes of errors, which clients are not shown. The default is the standard logger.
	Log *log.Logger
}

// A Caller is what the application knows of whoever sent a request. A field that is nil is taken
// from the dialect.
type Caller struct {
	// Params are those of [graphqlfilter.Dialect.WithParams]: the tenant, and "cypherParams".
	Params map[string]any
	// Allows is the check of [graphqlfilter.Dialect.WithAccess].
	Allows func(graphqlfilter.Access) bool
}

// requestBytes bounds the texts of the requests that are kept; their trees are in proportion.
const requestBytes = 1 << 20

// A Server answers requests against one schema and one database. It is safe for concurrent use.
type Server struct {
	dialect   *compile.Dialect
	schema    *schema.Schema
	db        *runner.Runner
	resolvers map[*schema.Field]Resolver
	requests  *compile.Cache[*compile.Prepared]
	options   Options
}

// New returns a server, or an error if the options do not fit the schema. Mutations need both a
// schema that was loaded with them and a database that was opened to write. A query never writes.
func New(dialect *graphqlfilter.Dialect, db *runner.Runner, options Options) (*Server, error) {
	if dialect == nil || db == nil {
		return nil, errors.New("a server needs a dialect and a database")
	}
	if err := checkOrigins(options.Origins); err != nil {
		return nil, err
	}
	d := (*compile.Dialect)(dialect)
	s := &Server{schema: d.Settings().Schema, db: db, requests: compile.NewCache[*compile.Prepared](requestBytes)}
	resolved, err := s.bindResolvers(options.Resolvers)
	if err != nil {
		return nil, err
	}
	options.Timeout = cmp.Or(options.Timeout, 30*time.Second)
	options.MaxResponseBytes, options.MaxBodyBytes = bound(options.MaxResponseBytes, 16<<20), bound(options.MaxBodyBytes, 1<<20)
	options.Log = cmp.Or(options.Log, log.Default())
	s.dialect, s.options = d.Served(resolved, cmp.Or(options.MaxRows, 1000)), options
	return s, nil
}

func bound(given, byDefault int) int {
	if given < 0 {
		return math.MaxInt
	}
	return cmp.Or(given, byDefault)
}

// Execute answers a request. It always gives a response; what went wrong is in its errors.
func (s *Server) Execute(ctx context.Context, request frontends.Request, caller Caller) *Response {
	p, err := s.prepare(request)
	if err != nil {
		return refused(err)
	}
	return s.execute(ctx, p, request.Variables, caller)
}

func (s *Server) prepare(request frontends.Request) (*compile.Prepared, error) {
	var key []byte
	for _, part := range []string{request.Name, string(request.Target), request.Operation, request.Text} {
		key = append(binary.AppendUvarint(key, uint64(len(part))), part...)
	}
	if p := s.requests.Get(key); p != nil {
		return p, nil
	}
	p, err := s.dialect.Prepare(request)
	if err == nil {
		s.requests.Put(key, p, 0)
	}
	return p, err
}

func (s *Server) execute(ctx context.Context, p *compile.Prepared, variables map[string]any, caller Caller) *Response {
	who := *p.Caller()
	if caller.Params != nil {
		who.Params = caller.Params
	}
	if caller.Allows != nil {
		who.Allows = compile.Check(caller.Allows)
	}
	request, err := p.Bind(variables, who)
	if err != nil {
		return refused(err)
	}
	if s.options.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.options.Timeout)
		defer cancel()
	}
	e := &execution{Server: s, Bound: request, params: who.Params, room: s.options.MaxResponseBytes}
	return e.run(records.WithRoom(ctx, s.options.MaxResponseBytes), p.IsMutation())
}
