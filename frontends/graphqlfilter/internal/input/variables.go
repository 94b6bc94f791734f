package input

import (
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// A Variable is one that an operation declares.
type Variable struct {
	Name string
	Ref
	Default Value // may be unset
	At      *gql.Position
	// Shapes says that @skip or @include reads it.
	Shapes bool
}

// Variables are the values of an operation's variables in one request.
type Variables struct {
	Values []Value // one for each that is declared
	Slots  Slots
	// Shape is equal for two requests only if they differ in nothing but Slots that
	// cannot change the query, or the faults in it. For that it holds which keys are
	// given, the lengths of lists of objects, orderings, the flags of @skip and
	// @include, and where each integer stands to -1 and to the cap on first.
	Shape []byte
	// Given counts the variables that the request has a value for.
	Given int
}

// A Binder coerces variables.
type Binder struct {
	Source   *graphql.Source
	Declared []Variable
	Limits   frontends.Limits // with their defaults
	MaxFirst int64            // 0 if there is no cap
}

// Bind returns the values of the declared variables. It leaves given alone.
func (b *Binder) Bind(given map[string]any) (Variables, error) {
	c := binding{Binder: b}
	if len(b.Declared) > 0 {
		c.Values, c.Slots, c.Shape = make([]Value, len(b.Declared)), make(Slots, 0, 4), make([]byte, 0, 32)
	}
	for i := range b.Declared {
		v := &b.Declared[i]
		raw, ok := given[v.Name]
		if !ok {
			if v.Written.NonNull && v.Default.Form == Unset {
				return Variables{}, b.Source.Errorf(v.At, "variable $%s, of type %s, is required and has no value", v.Name, v.Written)
			}
			c.Values[i], c.Shape = v.Default, append(c.Shape, byte(Unset))
			continue
		}
		c.Given++
		c.variable, c.path = v, c.path[:0]
		var err error
		if c.Values[i], err = c.coerce(raw, v.Ref, b.Limits.MaxDepth); err != nil {
			return Variables{}, b.Source.Errorf(v.At, "$%s%s: %v", v.Name, c.place(), err)
		}
	}
	return c.Variables, nil
}

type binding struct {
	*Binder
	Variables
	variable *Variable
	bytes    int      // no more than the values so far would take as JSON
	path     []string // to a fault, from the inside out
}

func (c *binding) place() string {
	const shown = 12
	place := ""
	for i, step := range slices.Backward(c.path) {
		if len(c.path)-i > shown {
			return place + "…"
		}
		place += step
	}
	return place
}

func (c *binding) coerce(raw any, t Ref, room int) (Value, error) {
	raw, err := c.open(raw, room)
	switch {
	case err != nil:
		return Value{}, err
	case raw == nil && t.Written.NonNull:
		return Value{}, t.mismatch(nil)
	case raw == nil:
		c.Shape = append(c.Shape, byte(Null))
		return Value{Form: Null, At: c.variable.At}, nil
	case t.Written.Elem != nil && (t.Named.Kind == Object || t.Named.Shapes):
		return c.list(asList(raw), t.item(), room-1)
	case t.Named.Kind == Object:
		return c.object(raw, t, room-1)
	}
	plain, err := c.plain(raw, t, room)
	if err != nil {
		return Value{}, err
	}
	c.Slots, c.Shape = append(c.Slots, plain), append(c.Shape, byte(Leaf))
	c.describe(plain, t.Named)
	return Value{Form: Leaf, At: c.variable.At, slot: len(c.Slots)}, nil
}

// open returns a value whose top level is plain, and holds it to the limits.
func (c *binding) open(raw any, room int) (_ any, err error) {
	switch raw.(type) {
	case map[string]any, []any:
		if room <= 0 {
			return nil, fmt.Errorf("it nests deeper than the limit of %d levels (MaxDepth)", c.Limits.MaxDepth)
		}
	default:
		if raw, err = lower.Plain(raw, c.Limits.MaxDepth); err != nil {
			return nil, err
		}
	}
	text, _ := raw.(string)
	if c.bytes += 1 + len(text); c.bytes > c.Limits.MaxVariablesBytes {
		return nil, fmt.Errorf("the variables take more than the limit of %d bytes (MaxVariablesBytes)", c.Limits.MaxVariablesBytes)
	}
	return raw, nil
}

// describe adds to the shape what may be decided from a leaf.
func (c *binding) describe(plain any, t *Type) {
	switch v := plain.(type) {
	case bool:
		if c.variable.Shapes {
			c.Shape = strconv.AppendBool(c.Shape, v)
		}
	case string:
		if t.Shapes {
			c.Shape = binary.AppendUvarint(c.Shape, uint64(t.byName[v].Index))
		}
	case int64:
		if t.Kind == Int && (v < 0 || c.MaxFirst > 0 && v > c.MaxFirst) {
			c.Shape = append(c.Shape, byte('o'+min(max(v, -2), 0)))
		}
	}
}

// plain coerces a scalar or a list of them, which is opened already.
func (c *binding) plain(raw any, t Ref, room int) (any, error) {
	switch {
	case raw == nil && t.Written.NonNull:
		return nil, t.mismatch(nil)
	case raw == nil:
		return nil, nil
	case t.Written.Elem == nil && t.Named.Kind == Custom:
		return lower.Plain(raw, c.Limits.MaxDepth)
	case t.Written.Elem == nil:
		return t.scalar(raw)
	}
	items := asList(raw)
	list := make([]any, len(items))
	for i, item := range items {
		item, err := c.open(item, room-1)
		if err == nil {
			list[i], err = c.plain(item, t.item(), room-1)
		}
		if err != nil {
			return nil, c.atIndex(i, err)
		}
	}
	return list, nil
}

func asList(raw any) []any {
	if list, ok := raw.([]any); ok {
		return list
	}
	return []any{raw}
}

func (c *binding) atIndex(i int, err error) error {
	c.path = append(c.path, "["+strconv.Itoa(i)+"]")
	return err
}

func (c *binding) list(items []any, t Ref, room int) (_ Value, err error) {
	c.Shape = binary.AppendUvarint(append(c.Shape, byte(List)), uint64(len(items)))
	list := Value{Form: List, At: c.variable.At, Items: make([]Value, len(items))}
	for i, item := range items {
		if list.Items[i], err = c.coerce(item, t, room); err != nil {
			return Value{}, c.atIndex(i, err)
		}
	}
	return list, nil
}

func (c *binding) object(raw any, t Ref, room int) (_ Value, err error) {
	given, ok := raw.(map[string]any)
	if !ok {
		return Value{}, t.mismatch(raw)
	}
	entries := make([]Entry, 0, min(len(given), len(t.Named.Fields)))
	for name := range given {
		field := t.Named.byName[name]
		if field == nil {
			return Value{}, firstUnknown(given, t.Named)
		}
		entries = append(entries, Entry{Field: field})
	}
	for _, field := range t.Named.needed {
		if _, ok := given[field.Name]; ok {
			continue
		}
		if field.Default == nil {
			return Value{}, fmt.Errorf("%s needs the key %q, of type %s", t.Named.Name, field.Name, field.Written)
		}
		entries = append(entries, Entry{field, field.DefaultAt(c.variable.At)})
	}
	slices.SortFunc(entries, byIndex)
	c.Shape = binary.AppendUvarint(append(c.Shape, byte(Map)), uint64(len(given)))
	for i := range entries {
		entry := &entries[i]
		if entry.Form != Unset {
			continue
		}
		c.Shape = binary.AppendUvarint(append(c.Shape, '.'), uint64(entry.Field.Index))
		if entry.Value, err = c.coerce(given[entry.Field.Name], entry.Field.Ref, room); err != nil {
			c.path = append(c.path, "."+entry.Field.Name)
			return Value{}, err
		}
	}
	return Value{Form: Map, At: c.variable.At, Entries: entries}, nil
}

// firstUnknown names the same key whatever the order of the map.
func firstUnknown(given map[string]any, t *Type) error {
	names := slices.DeleteFunc(slices.Collect(maps.Keys(given)), func(name string) bool { return t.byName[name] != nil })
	return errors.New(t.unknown(slices.Min(names)))
}
