package server

import (
	"context"
	"slices"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/compile"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/internal/records"
	"github.com/cypherkit/cypherkit/runner"
)

// An execution answers one request. It first fetches the rows of every root, and then writes the
// response as it completes them, calling resolvers on the way. So no resolver runs in a transaction,
// where the driver might run it twice.
type execution struct {
	*Server
	compile.Bound
	params map[string]any

	out    []byte
	errors []*Error
	path   []step
	room   int // how much more may be written, whether or not it stays in the response
}

// A result is what the database has for one root.
type result struct {
	statements []frontends.Statement
	value      any
	err        *Error
}

func (e *execution) run(ctx context.Context, mutation bool) *Response {
	results := make([]result, len(e.Roots))
	for i := range results {
		results[i] = e.translate(i)
	}
	if !mutation {
		e.read(ctx, results)
	} else if err := e.write(ctx, results); err != nil {
		return &Response{Data: []byte("null"), Errors: []*Error{err}, Warnings: e.Warnings}
	}

	ok := e.fields(len(results), func(i int) *resolved.Selection { return &e.Roots[i].Selection }, func(i int, s *resolved.Selection) bool {
		switch {
		case results[i].err != nil:
			return e.fail(s, s.Field.Written, results[i].err)
		case results[i].statements != nil:
			return e.value(ctx, s, s.Field.Written, results[i].value, stored)
		}
		return e.field(ctx, e.Type, s, nil, supplied)
	})
	if e.room < 0 {
		ok, e.errors = false, []*Error{hidden(records.ErrTooLarge)}
	}
	if !ok {
		e.out = []byte("null")
	}
	if !ok && slices.ContainsFunc(results, needsDatabase) && mutation { // null data would read as a rollback
		e.errors = slices.Insert(e.errors, 0, &Error{Code: codeCommitted, Message: "the mutation took effect, but its result cannot be given; do not send it again"})
	}
	return &Response{Data: e.out, Errors: e.errors, Warnings: e.Warnings}
}

func (e *execution) translate(root int) (r result) {
	if fault, cause := e.Refusal(root); fault != nil {
		if r.err = (&Error{Message: fault.Message, Code: codeRefused, At: fault.Span}); cause != nil {
			r.err.Cause = cause
		}
		return r
	}
	var err error
	if r.statements, err = e.AppendStatements(nil, root); err != nil {
		r.err = hidden(err)
	}
	return r
}

func needsDatabase(r result) bool { return r.statements != nil }

// read runs each root of a query by itself, so that one that fails leaves the others. One
// transaction would not keep them any more consistent: Neo4j reads what is committed.
func (e *execution) read(ctx context.Context, results []result) {
	var hopeless error // which the other roots would meet too
	for i := range results {
		r := &results[i]
		if r.statements == nil {
			continue
		}
		if hopeless != nil {
			r.err = hidden(hopeless)
			continue
		}
		response, err := e.db.Read(ctx, r.statements[0])
		if err == nil {
			r.value = response.Data[e.Roots[i].Key]
		} else if r.err = hidden(err); r.err.Code == codeUnavailable || r.err.Code == codeTooLarge || ctx.Err() != nil {
			hopeless = err
		}
	}
}

// write runs the roots of a mutation in one transaction, so that all take effect or none does.
func (e *execution) write(ctx context.Context, results []result) *Error {
	inDatabase := slices.ContainsFunc(results, needsDatabase)
	for i, r := range results {
		switch root := &e.Roots[i]; {
		case r.err != nil:
			return e.ofRoot(i, r.err)
		case inDatabase && root.Supplied:
			return e.ofRoot(i, &Error{Code: codeRefused,
				Message: root.Field.Arguments.Name + " has a resolver, whose effects no transaction can undo; send it apart from the other mutations"})
		}
	}
	if !inDatabase {
		return nil
	}
	running := -1 // the root at hand; none at the commit
	err := e.db.Transact(ctx, func(ctx context.Context, tx *runner.Tx) error {
		for i := range results {
			running = i
			response, err := tx.Run(ctx, results[i].statements...)
			if err != nil {
				return err
			}
			results[i].value = response.Data[e.Roots[i].Key]
		}
		running = -1
		return nil
	})
	switch {
	case err == nil:
		return nil
	case running >= 0:
		return e.ofRoot(running, hidden(err))
	}
	return hidden(err)
}

func (e *execution) ofRoot(i int, err *Error) *Error {
	if err.Path = []any{e.Roots[i].Key}; err.At.File == nil {
		err.At = e.Source.Span(e.Roots[i].At)
	}
	return err
}
