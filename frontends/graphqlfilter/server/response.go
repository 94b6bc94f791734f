package server

import (
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/internal/jsonvalue"
	"github.com/cypherkit/cypherkit/internal/records"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

// A Response is a GraphQL response.
type Response struct {
	// Data is nil if the request was refused before anything ran. Otherwise it is an object, or null.
	Data   json.RawMessage
	Errors []*Error
	// Warnings are for the author of the request, and are not in the JSON.
	Warnings source.Errors
}

// An Error is one of a [Response]. A [Resolver] returns one, with a Message and perhaps a Code, for a
// client to see it; any other error of a resolver is hidden.
type Error struct {
	// Message holds no Cypher, and nothing from the database.
	Message string
	// Code, unless it is empty, is extensions.code in the JSON.
	Code string
	// At is the part of the request, and Path the keys and indexes that lead to the value.
	At   source.Span
	Path []any
	// Cause is what lies behind the message. It is not in the JSON, and may be nil.
	Cause error
}

func (e *Error) Error() string { return e.Message }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// MarshalJSON returns {"data": …, "errors": […]}, without a key that has nothing.
func (r *Response) MarshalJSON() ([]byte, error) {
	out := append(make([]byte, 0, len(r.Data)+len(`{"data":}`)+1), '{')
	if r.Data != nil {
		out = append(append(out, `"data":`...), r.Data...)
	}
	if len(r.Errors) == 0 {
		return append(out, '}'), nil
	}
	entries := make([]any, len(r.Errors))
	for i, e := range r.Errors {
		entries[i] = e.entry()
	}
	list, err := jsonvalue.Encode(entries, nil)
	if r.Data != nil {
		out = append(out, ',')
	}
	return append(append(append(out, `"errors":`...), list...), '}'), err
}

func (e *Error) entry() jsonvalue.Object {
	entry := jsonvalue.Object{{Key: "message", Value: e.Message}}
	if at := e.At.Position(); at.Line > 0 {
		entry = append(entry, jsonvalue.Member{Key: "locations", Value: []any{jsonvalue.Object{{Key: "line", Value: at.Line}, {Key: "column", Value: at.Column}}}})
	}
	if e.Path != nil {
		entry = append(entry, jsonvalue.Member{Key: "path", Value: e.Path})
	}
	if e.Code != "" {
		entry = append(entry, jsonvalue.Member{Key: "extensions", Value: map[string]any{"code": e.Code}})
	}
	return entry
}

// refused returns the response to a request that is not valid. Such errors quote only the request.
func refused(err error) *Response {
	response := &Response{}
	for _, fault := range source.All(err) {
		response.Errors = append(response.Errors, &Error{Message: fault.Message, At: fault.Span})
	}
	return response
}

// The codes of errors. docs/server.md says what a client can do about each.
const (
	codeRefused     = "REFUSED"
	codeConstraint  = "CONSTRAINT"
	codeTimeout     = "TIMEOUT"
	codeUnavailable = "UNAVAILABLE"
	codeUnknown     = "OUTCOME_UNKNOWN"
	codeTooLarge    = "TOO_LARGE"
	codeValue       = "BAD_VALUE"
	codeRejected    = "REJECTED"
	codeCommitted   = "COMMITTED"
	codeInternal    = "INTERNAL"
)

// hidden returns the error that a client sees for a failure. The database's own words may quote the
// query or the data, so every message here is a constant.
func hidden(err error) *Error {
	refusal, isRefusal := errors.AsType[*neo4j.Neo4jError](err)
	_, lost := errors.AsType[*neo4j.ConnectivityError](err)
	e := &Error{Cause: err}
	switch {
	case errors.Is(err, runner.ErrOutcomeUnknown):
		e.Code, e.Message = codeUnknown, "the database did not confirm the commit, so the mutation may or may not have taken effect"
	case errors.Is(err, context.DeadlineExceeded):
		e.Code, e.Message = codeTimeout, "the request took too long"
	case errors.Is(err, context.Canceled):
		e.Code, e.Message = codeTimeout, "the request was cancelled"
	case errors.Is(err, records.ErrTooLarge):
		e.Code, e.Message = codeTooLarge, "the response would be too large; ask for less"
	case errors.Is(err, runner.ErrReadOnly):
		e.Code, e.Message = codeRefused, "the request would write, and may only read"
	case lost, isRefusal && refusal.IsRetriable():
		e.Code, e.Message = codeUnavailable, "the database is not available"
	case isRefusal && strings.Contains(refusal.Msg, guard.Refusal):
		e.Code, e.Message = codeRefused, "the mutation would leave a node or a relationship where the caller cannot see it"
	case isRefusal && refusal.Title() == "ConstraintValidationFailed" && strings.Contains(refusal.Msg, "still has relationships"):
		e.Code, e.Message = codeRefused, "the mutation would delete a node that has relationships which it cannot delete"
	case isRefusal && refusal.Title() == "ConstraintValidationFailed":
		e.Code, e.Message = codeConstraint, "the mutation would break a constraint of the database"
	case isRefusal && (refusal.Category() == "Statement" || refusal.Category() == "Procedure") && refusal.Classification() == "ClientError":
		e.Code, e.Message = codeRejected, "the database cannot run the request with these values"
	case isRefusal:
		e.Code, e.Message = codeInternal, "the database could not answer"
	default:
		e.Code, e.Message = codeInternal, "the server could not answer"
	}
	return e
}
