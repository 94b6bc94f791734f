package runner

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// ErrReadOnly is the error for a write that [Options].Write does not allow.
var ErrReadOnly = errors.New("the request writes, and the transaction is read-only")

// A failure is one line for a person, over the driver's error for [errors.As].
type failure struct {
	message string
	cause   error
}

func (f *failure) Error() string { return f.message }
func (f *failure) Unwrap() error { return f.cause }

func (o Options) timedOut() string { return fmt.Sprintf("timed out after %v", o.Timeout) }

func (o Options) describe(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if retried, ok := errors.AsType[*neo4j.TransactionExecutionLimit](err); ok && len(retried.Errors) > 0 {
		err = retried.Errors[len(retried.Errors)-1]
		// Among those, a connection that broke is the bare error of the socket.
		if !neo4j.IsConnectivityError(err) && isBroken(err) {
			err = &neo4j.ConnectivityError{Inner: err}
		}
	}
	if refusal, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		return o.describeRefusal(refusal)
	}
	if lost, ok := errors.AsType[*neo4j.ConnectivityError](err); ok {
		return &failure{"no connection to Neo4j: " + o.oneLine(lost.Inner.Error()), errors.Join(lost, lost.Inner)}
	}
	if _, ok := errors.AsType[*neo4j.InvalidAuthenticationError](err); ok {
		return &failure{wrongPassword, err}
	}
	if line := o.oneLine(err.Error()); line != err.Error() {
		return &failure{line, err}
	}
	return err
}

func isBroken(err error) bool {
	_, ofSocket := errors.AsType[*net.OpError](err)
	return ofSocket || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}

const wrongPassword = "Neo4j refused the login: the user name or the password is wrong or missing"

func (o Options) describeRefusal(e *neo4j.Neo4jError) error {
	switch {
	case e.IsAuthenticationFailed():
		return &failure{wrongPassword, e}
	case e.Title() == "AccessMode" && !o.Write:
		return &failure{ErrReadOnly.Error(), errors.Join(ErrReadOnly, e)}
	case e.Title() == "TransactionTimedOutClientConfiguration" && o.Timeout > 0:
		return &failure{o.timedOut(), errors.Join(context.DeadlineExceeded, e)}
	}
	// The server quotes a text and puts a caret under it. After a position, that is the query.
	// Otherwise it is a value, such as the one by which a guard says why it fails a write.
	message := strings.TrimSuffix(strings.TrimSpace(e.Msg), "^")
	if before, _, _ := strings.Cut(e.Msg, "\n\""); strings.Contains(before, "(offset: ") {
		message = before
	}
	return &failure{fmt.Sprintf("Neo4j: %s (%s)", o.oneLine(message), e.Code), e}
}

// oneLine also hides the password, in case a server or a proxy repeats it. A very short
// one would match by chance, and the gaps would give it away.
func (o Options) oneLine(message string) string {
	if len(o.Password) > 3 {
		message = strings.ReplaceAll(message, o.Password, "***")
	}
	return strings.Join(strings.Fields(message), " ")
}
