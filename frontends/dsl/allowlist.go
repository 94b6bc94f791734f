package dsl

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// An AllowList is all that a request can name, by public name. A nil AllowList lets
// it name any label and any property, but no relationship. An empty one allows nothing.
type AllowList map[string]Entity

// An Entity is a kind of node.
type Entity struct {
	// Label is that of the nodes. The default is the entity's name.
	Label  string
	Fields map[string]Field
	Links  map[string]Link
}

// A Field is a property.
type Field struct {
	// Property is the key in the graph. The default is the field's name.
	Property string
	Type     Type
	// List marks a list of Type. A test of it is true if it is true of some element.
	List bool
	// Values, unless empty, are the only texts that the field can equal.
	Values []string
}

// A Link is a relationship to another entity, or to the same.
type Link struct {
	Type string
	// Direction is seen from the entity that has the link. The default is either.
	Direction ast.Direction
	// To is the name of the entity at the other end.
	To string
}

// resolved returns a copy with the defaults filled in, or the first mistake.
func (a AllowList) resolved() (AllowList, error) {
	own := maps.Clone(a)
	for _, name := range slices.Sorted(maps.Keys(a)) {
		e := a[name]
		e = Entity{Label: cmp.Or(e.Label, name), Fields: maps.Clone(e.Fields), Links: maps.Clone(e.Links)}
		for key, f := range e.Fields {
			f.Property, f.Values = cmp.Or(f.Property, key), slices.Clone(f.Values)
			e.Fields[key] = f
		}
		if err := a.check(e); err != nil {
			return nil, fmt.Errorf("allow-list: %s: %w", name, err)
		}
		own[name] = e
	}
	return own, nil
}

func (a AllowList) check(e Entity) error {
	for _, name := range e.names() {
		field, isField := e.Fields[name]
		link, isLink := e.Links[name]
		_, known := a[link.To]
		switch {
		case isField && isLink:
			return fmt.Errorf("%q is both a field and a link", name)
		case isField && int(field.Type) >= len(types):
			return fmt.Errorf("field %q has an unknown Type", name)
		case isField:
		case link.Type == "":
			return fmt.Errorf("link %q has no Type", name)
		case !slices.Contains([]ast.Direction{ast.Undirected, ast.Outgoing, ast.Incoming}, link.Direction):
			return fmt.Errorf("link %q has the Direction %q; use ast.Outgoing or ast.Incoming", name, link.Direction)
		case !known:
			return fmt.Errorf("link %q leads to %q, which is not listed%s",
				name, link.To, suggest.Hint(link.To, slices.Collect(maps.Keys(a))))
		}
	}
	return nil
}

// names returns those of the fields and the links, sorted.
func (e Entity) names() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(e.Fields)), maps.Keys(e.Links))
	slices.Sort(names)
	return names
}
