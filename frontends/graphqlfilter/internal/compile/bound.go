package compile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/planner"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolved"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/source"
)

// A Bound is a request with its variables and its caller. It is for one goroutine.
type Bound struct {
	// Type is that of the operation, and Roots what is selected from it. They may be shared.
	Type     *schema.Type
	Roots    []resolved.Root
	Slots    input.Slots
	Source   *graphql.Source
	Warnings source.Errors

	prepared *Prepared
	lowered  []lowered
	caller   Caller
	room     int // for the bytes of parameters
}

// Refusal returns why the caller cannot have a root, or nil. The fault is for a client to see, and
// the cause, if there is one, is not.
func (b *Bound) Refusal(root int) (fault, cause *source.Error) {
	for _, need := range b.Roots[root].Needs {
		switch {
		case b.caller.Allows == nil:
			return b.Source.Errorf(need.At, "%s is guarded by @%s, and the application has given no check for it", need.Field.Arguments.Name, need.Directive), nil
		case !b.caller.Allows(need.Access):
			return b.Source.Errorf(need.At, "%s is guarded by @%s, which the caller does not pass", need.Field.Arguments.Name, need.Directive), nil
		}
	}
	return b.Roots[root].Fault, b.Roots[root].Cause
}

// AppendStatements adds those of a root that has no [Bound.Refusal]. If the database has no part
// in it, there are none.
func (b *Bound) AppendStatements(statements []frontends.Statement, root int) ([]frontends.Statement, error) {
	for _, template := range b.lowered[root].templates {
		statement, err := b.fill(template)
		if err != nil {
			return nil, err
		}
		statements = append(statements, statement)
	}
	return statements, b.lowered[root].err
}

// Find returns the statement for a selection of the nodes that pass a filter of the application's.
func (b *Bound) Find(s resolved.Selection, filter map[string]any, single bool) (frontends.Statement, error) {
	conditions, err := b.prepared.request.Filter(s.Field.Target, filter)
	if err != nil {
		return frontends.Statement{}, err
	}
	if single && !asksAnything(conditions) {
		return frontends.Statement{}, errors.New("the filter is empty, so it would find any one node")
	}
	s.Filter = slices.Concat(conditions, s.Filter)
	found := b.prepared.lower(&s, planner.Find(&s, single))
	if found.err != nil {
		return frontends.Statement{}, found.err
	}
	return b.fill(found.templates[0])
}

func asksAnything(filter resolved.Filter) bool {
	return slices.ContainsFunc(filter, func(c resolved.Condition) bool { return c.Field != nil || slices.ContainsFunc(c.Filters, asksAnything) })
}

// fill also refuses a request that uses a large value so often that its parameters outgrow all
// that it could have sent.
func (b *Bound) fill(template frontends.Statement) (_ frontends.Statement, err error) {
	statement := template
	if b.prepared.shapes != nil { // or else nobody sees the template again
		statement.Params = make(map[string]any, len(template.Params))
	}
	for name, value := range template.Params {
		switch late := value.(type) {
		case *planner.Binding:
			value = late.Value.Plain(b.Slots)
		case lower.Late:
			value, err = b.application(name)
		case planner.Application:
			if value, err = b.application(late.Name); err == nil && late.Label != "" {
				value, err = late.Label.Fill(value)
			}
		}
		if err != nil {
			return statement, err
		}
		statement.Params[name] = value
	}
	if b.room = roomAfter(statement.Params, b.room); b.room < 0 {
		return statement, b.Source.Errorf(nil,
			"the request repeats its values until they take more than the limit of %d bytes (MaxVariablesBytes)", b.prepared.request.Limits.MaxVariablesBytes)
	}
	return statement, nil
}

func (b *Bound) application(name string) (any, error) {
	value, given := b.caller.Params[name]
	if !given {
		return nil, fmt.Errorf("the request needs the application's parameter $%s; give it with WithParams", name)
	}
	value, err := lower.Plain(value, b.prepared.request.Limits.MaxDepth)
	if err != nil {
		return nil, fmt.Errorf("the application's parameter $%s: %w", name, err)
	}
	return value, nil
}

// roomAfter counts a byte for each value, and those of text. It stops below zero.
func roomAfter(value any, room int) int {
	switch v := value.(type) {
	case string:
		room -= len(v)
	case []any:
		for i := 0; i < len(v) && room >= 0; i++ {
			room = roomAfter(v[i], room)
		}
	case map[string]any:
		for _, entry := range v {
			if room = roomAfter(entry, room); room < 0 {
				break
			}
		}
	}
	return room - 1
}
