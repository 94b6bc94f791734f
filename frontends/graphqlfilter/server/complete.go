package server

import (
	"context"
	"fmt"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
)

// Completion writes a value as its type says. Each function here reports whether it could: one that
// meets null or an error where the type is not null returns false, and the nearest value above that
// may be null takes back what was written, and is null.

// An origin says how to read the fields of a value.
type origin uint8

const (
	stored   origin = iota // a row of the query, which has each selection under its key
	supplied               // a value of a resolver or of introspection, which has fields by their names
)

// A step is a key, or else an index, on the path to a value.
type step struct {
	key   string
	index int
}

func (e *execution) emit(text string) {
	e.out, e.room = append(e.out, text...), e.room-len(text)
}

// report adds an error at the value in hand, and returns false.
func (e *execution) report(s *resolved.Selection, err *Error) bool {
	if err.At.File == nil {
		err.At = e.Source.Span(s.At)
	}
	err.Path = make([]any, len(e.path))
	for i, at := range e.path {
		if err.Path[i] = at.key; at.key == "" {
			err.Path[i] = at.index
		}
		e.room -= len(at.key) + len(`"",`)
	}
	const frame = 100 // the rest of an error's JSON
	e.errors, e.room = append(e.errors, err), e.room-len(err.Message)-frame
	return false
}

// fail writes null in place of a value, with the error.
func (e *execution) fail(s *resolved.Selection, t *gql.Type, err *Error) bool {
	e.report(s, err)
	e.emit("null")
	return !t.NonNull
}

func (e *execution) misfit(s *resolved.Selection, t *gql.Type) bool {
	return e.report(s, &Error{Code: codeValue, Message: fmt.Sprintf("the value of %s is not of type %s", s.Field.Arguments.Name, t)})
}

func (e *execution) value(ctx context.Context, s *resolved.Selection, t *gql.Type, v any, from origin) bool {
	if from == supplied && s.Field.Kind != schema.Introspects {
		var err error
		if v, from, err = e.open(ctx, s, t, v); err != nil {
			return e.fail(s, t, hidden(err))
		}
	}
	start := len(e.out)
	switch {
	case e.room < 0:
		return false
	case v == nil && t.NonNull:
		return e.report(s, &Error{Code: codeValue, Message: fmt.Sprintf("%s is of type %s, and has null", s.Field.Arguments.Name, s.Field.Written)})
	case v != nil && e.notNull(ctx, s, t, v, from):
		return true
	}
	e.out = e.out[:start]
	e.emit("null")
	return !t.NonNull
}

func (e *execution) notNull(ctx context.Context, s *resolved.Selection, t *gql.Type, v any, from origin) bool {
	switch {
	case t.Elem != nil:
		return e.list(ctx, s, t, v, from)
	case s.Field.Target != nil:
		return e.object(ctx, s, t, v, from)
	}
	written, ok := appendLeaf(e.out, e.schema.Inputs[t.NamedType], v)
	if !ok {
		return e.misfit(s, t)
	}
	e.out, e.room = written, e.room-(len(written)-len(e.out))
	return true
}

func (e *execution) list(ctx context.Context, s *resolved.Selection, t *gql.Type, v any, from origin) bool {
	items, ok := v.([]any)
	if !ok {
		return e.misfit(s, t)
	}
	e.emit("[")
	for i := 0; i < len(items) && ok; i++ {
		if i > 0 {
			e.emit(",")
		}
		e.path = append(e.path, step{index: i})
		ok = e.value(ctx, s, t.Elem, items[i], from)
		e.path = e.path[:len(e.path)-1]
	}
	e.emit("]")
	return ok
}

func (e *execution) object(ctx context.Context, s *resolved.Selection, t *gql.Type, v any, from origin) bool {
	p, concrete := &s.Projections[0], s.Field.Target
	if concrete.Kind != schema.Meta {
		values, ok := v.(map[string]any)
		if !ok {
			return e.misfit(s, t)
		}
		if p, concrete = member(s, values, from); p == nil {
			return e.report(s, &Error{Code: codeValue, Message: fmt.Sprintf("the value of %s does not say which %s it is", s.Field.Arguments.Name, t.NamedType)})
		}
	}
	return e.fields(len(p.Selections), func(i int) *resolved.Selection { return &p.Selections[i] }, func(_ int, s *resolved.Selection) bool {
		return e.field(ctx, concrete, s, v, from)
	})
}

// member returns what is selected from an object, with its type, or nil if it is of no known type.
func member(s *resolved.Selection, values map[string]any, from origin) (*resolved.Projection, *schema.Type) {
	t := s.Field.Target
	if len(t.Members) == 1 {
		return &s.Projections[0], t.Members[0]
	}
	if from == stored && len(s.Projections) == 1 {
		return &s.Projections[0], t
	}
	key := "__typename"
	if from == stored {
		key = resolved.TypeKey
	}
	name, _ := values[key].(string)
	i := slices.IndexFunc(t.Members, func(member *schema.Type) bool { return member.Name == name })
	if i < 0 {
		return nil, nil
	}
	return &s.Projections[min(i, len(s.Projections)-1)], t.Members[i]
}

// fields writes an object with n selections.
func (e *execution) fields(n int, selection func(int) *resolved.Selection, complete func(int, *resolved.Selection) bool) bool {
	ok := true
	e.emit("{")
	for i := 0; i < n && ok; i++ {
		if i > 0 {
			e.emit(",")
		}
		s := selection(i)
		e.emit(`"`) // a key is a GraphQL name, which needs no escaping
		e.emit(s.Key)
		e.emit(`":`)
		e.path = append(e.path, step{key: s.Key})
		ok = complete(i, s)
		e.path = e.path[:len(e.path)-1]
	}
	e.emit("}")
	return ok
}

// field writes the value of a selection from an object of type t.
func (e *execution) field(ctx context.Context, t *schema.Type, s *resolved.Selection, object any, from origin) bool {
	f := s.Field
	values, _ := object.(map[string]any)
	switch resolver := e.resolvers[f]; {
	case e.room < 0:
		return false
	case from == stored && !s.Supplied:
		return e.value(ctx, s, f.Written, values[s.Key], stored)
	case f.Kind == schema.Typename:
		return e.value(ctx, s, f.Written, t.Name, stored)
	case f.Kind == schema.Introspects:
		return e.value(ctx, s, f.Written, listed(e.introspect(object, f.Name, s.Arguments.Plain(e.Slots).(map[string]any))), supplied)
	case resolver != nil && from == stored:
		parent, _ := values[resolved.ParentKey].(map[string]any)
		return e.resolve(ctx, s, resolver, parent)
	case resolver != nil:
		return e.resolve(ctx, s, resolver, values)
	}
	v, given := values[f.Name]
	switch {
	case from == supplied && (given || f.Kind == schema.Property || f.Kind == schema.Unserved):
		return e.supply(ctx, s, v)
	case f.Kind == schema.Ignored:
		return e.value(ctx, s, f.Written, nil, stored)
	case from == stored:
		return e.fail(s, f.Written, &Error{Code: codeRefused, Message: f.Arguments.Name + " cannot be served", Cause: f.Fault})
	}
	return e.fail(s, f.Written, hidden(fmt.Errorf("a resolver returned a %s with no %q; return a server.Find to have it read from the graph", t.Name, f.Name)))
}
