package server

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// A Resolver gives the value of a field: a scalar, a slice, a map or a struct with the fields of an
// object as encoding/json names them, or a [Find]. It is called for one value at a time, outside any
// transaction.
type Resolver func(context.Context, Call) (any, error)

// A Call is what a [Resolver] is given.
type Call struct {
	// Parent has the properties of the node or relationship by their fields' names, whatever the
	// client selected, as package runner gives values. If a resolver returned the parent, it is that
	// value. For a root field it is nil.
	Parent map[string]any
	// Args has the arguments, as given or by default, but for those that the dialect generates.
	Args map[string]any
	// Params are those of the [Caller].
	Params map[string]any
}

// A Find is a resolver's value that stands for the nodes of the field's type that pass a filter, as in
// Find{"id": user}. The server reads what the client selected from them, under the guard.
type Find map[string]any

// bindResolvers also returns the fields that have one, with those of their interfaces.
func (s *Server) bindResolvers(byName map[string]Resolver) (map[*schema.Field]bool, error) {
	s.resolvers = map[*schema.Field]Resolver{}
	resolved, names := map[*schema.Field]bool{}, []string(nil)
	for _, t := range s.schema.Types {
		if t.Origin == nil || t.Kind != schema.Node && t.Kind != schema.Relationship && t.Kind != schema.Root {
			continue
		}
		for _, f := range t.Fields {
			// A member's own resolver comes before that of an interface.
			for _, owner := range append([]*schema.Type{t.Origin}, t.Parents...) {
				name := owner.Name + "." + f.Name
				if owner.Field(f.Name) == nil || f.Kind == schema.End {
					continue
				}
				if names = append(names, name); s.resolvers[f] == nil && byName[name] != nil {
					s.resolvers[f], resolved[f] = byName[name], true
				}
			}
			for _, parent := range t.Parents {
				if shared := parent.Field(f.Name); shared != nil && resolved[f] {
					resolved[shared] = true
				}
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		switch {
		case byName[name] == nil:
			return nil, fmt.Errorf("Options.Resolvers[%q] is nil", name)
		case s.schema.Mutation == nil && strings.HasPrefix(name, "Mutation."):
			return nil, fmt.Errorf("Options.Resolvers[%q]: the schema was loaded without mutations", name)
		case !slices.Contains(names, name):
			return nil, fmt.Errorf("Options.Resolvers: the schema has no field %q that a resolver can fill%s", name, suggest.Hint(name, names))
		}
	}
	return resolved, nil
}

func (e *execution) resolve(ctx context.Context, s *resolved.Selection, resolver Resolver, parent map[string]any) bool {
	call := Call{Parent: parent, Args: map[string]any{}, Params: e.params}
	for _, argument := range s.Arguments.Entries {
		if !s.Field.Roles[argument.Field.Index].Generated {
			call.Args[argument.Field.Name] = argument.Plain(e.Slots)
		}
	}
	v, err := protect(ctx, resolver, call)
	if err == nil {
		return e.supply(ctx, s, v)
	}
	if shown, ok := errors.AsType[*Error](err); ok && shown != nil {
		return e.fail(s, s.Field.Written, &Error{Message: shown.Message, Code: shown.Code, Cause: shown.Cause})
	}
	return e.fail(s, s.Field.Written, hidden(fmt.Errorf("the resolver of %s: %w", s.Field.Arguments.Name, err)))
}

// protect keeps a panic to one field.
func protect(ctx context.Context, resolver Resolver, call Call) (_ any, err error) {
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return resolver(ctx, call)
}

// supply writes the application's value for a field. The generated arguments are the server's to
// apply, and of values that are not in the graph it can only take a page.
func (e *execution) supply(ctx context.Context, s *resolved.Selection, v any) bool {
	t := s.Field.Written
	if _, found := v.(Find); found || v == nil {
		return e.value(ctx, s, t, v, supplied)
	}
	if len(s.Filter)+len(s.Order) > 0 || s.Search != nil {
		return e.fail(s, t, &Error{Code: codeRefused, Message: s.Field.Arguments.Name + " is not read from the graph, so it cannot be filtered or sorted"})
	}
	v, err := opened(v)
	if err != nil {
		return e.fail(s, t, hidden(err))
	}
	// A first and an offset that the resolver was given are applied already.
	ours := slices.ContainsFunc(s.Field.Roles, func(r schema.Role) bool { return r.Generated && (r.Kind == schema.First || r.Kind == schema.Offset) })
	if items, ok := v.([]any); ok && ours {
		if s.Offset != nil {
			items = items[min(s.Offset.Plain(e.Slots).(int64), int64(len(items))):]
		}
		if s.First != nil {
			items = items[:min(s.First.Plain(e.Slots).(int64), int64(len(items)))]
		}
		v = items
	}
	whole := *s
	whole.Offset, whole.First = nil, nil
	return e.value(ctx, &whole, t, v, supplied)
}

// open returns an application's value with its top level plain, or the rows of a [Find].
func (e *execution) open(ctx context.Context, s *resolved.Selection, t *gql.Type, v any) (any, origin, error) {
	filter, ok := v.(Find)
	if !ok {
		v, err := opened(v)
		if text, isText := v.(string); isText && t.Elem == nil && s.Field.Constructor != "" {
			v = map[string]any{schema.Formatted: text}
		}
		return v, supplied, err
	}
	if err := checkFind(s.Field, t, filter); err != nil {
		return nil, stored, fmt.Errorf("the Find for %s: %w", s.Field.Arguments.Name, err)
	}
	statement, err := e.Find(*s, filter, t.Elem == nil)
	if err != nil {
		return nil, stored, err
	}
	response, err := e.db.Read(ctx, statement)
	if err != nil {
		return nil, stored, err
	}
	return response.Data[statement.Name], stored, nil
}

// checkFind refuses what would yield a stranger's node when the application has no id to give.
func checkFind(f *schema.Field, t *gql.Type, filter Find) error {
	if f.Target == nil || !f.Target.IsNode() || t.Elem != nil && t.Elem.Elem != nil {
		return fmt.Errorf("%s is not a node or a list of them", t)
	}
	for key, value := range filter {
		if plain, _ := opened(value); plain == nil {
			return fmt.Errorf("%q is nil; to ask that a field is absent, put it under AND", key)
		}
	}
	return nil
}

// opened returns nil, a plain scalar, a []any or a map[string]any. What those hold is opened in turn.
func opened(v any) (any, error) {
	switch v.(type) {
	case nil, bool, int64, float64, string, map[string]any, []any:
		return v, nil
	case json.Marshaler, json.Number, []byte:
	default:
		switch r := reflect.ValueOf(v); r.Kind() {
		case reflect.Slice, reflect.Array: // which may hold a Find
			items := make([]any, r.Len())
			for i := range items {
				items[i] = r.Index(i).Interface()
			}
			return items, nil
		}
	}
	text, err := json.Marshal(v)
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var decoded any
	if err := decoder.Decode(&decoded); err != nil {
		return nil, err
	}
	const deepest = 1000
	return lower.Plain(decoded, deepest)
}
