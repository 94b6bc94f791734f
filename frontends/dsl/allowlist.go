package dsl

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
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
	// Single says that it leads to one node at most. Its nested result is then an object or
	// null, and a request can sort by a field beyond it.
	Single bool
	// Fields, unless it is nil, are the relationship's properties. To a request, they are
	// further fields of the node that it reaches over this link.
	Fields *Fields
}

// Fields are properties by public name.
type Fields map[string]Field

// resolved returns a copy with the defaults filled in.
func (fields Fields) resolved() Fields {
	own := maps.Clone(fields)
	for name, f := range own {
		f.Property, f.Values = cmp.Or(f.Property, name), slices.Clone(f.Values)
		own[name] = f
	}
	return own
}

func (l Link) fields() Fields {
	if l.Fields == nil {
		return nil
	}
	return *l.Fields
}

// resolved returns a copy with the defaults filled in, or the first mistake.
func (a AllowList) resolved(rules *guard.Rules) (AllowList, error) {
	own := maps.Clone(a)
	for _, name := range slices.Sorted(maps.Keys(a)) {
		e := a[name]
		e = Entity{Label: cmp.Or(e.Label, name), Fields: Fields(e.Fields).resolved(), Links: maps.Clone(e.Links)}
		for key, link := range e.Links {
			link.Fields = new(link.fields().resolved())
			e.Links[key] = link
		}
		if err := cmp.Or(a.check(e), checkListed(e, rules)); err != nil {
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
		for _, key := range slices.Sorted(maps.Keys(link.fields())) {
			if slices.Contains(a[link.To].names(), key) {
				return fmt.Errorf("link %q has a field %q, and so has %s; give one another name", name, key, link.To)
			} else if int(link.fields()[key].Type) >= len(types) {
				return fmt.Errorf("field %q of link %q has an unknown Type", key, name)
			}
		}
	}
	return nil
}

// checkListed refuses a label or a type that the guard says nothing of.
func checkListed(e Entity, rules *guard.Rules) error {
	_, _, err := rules.Node(e.Label)
	for _, name := range slices.Sorted(maps.Keys(e.Links)) {
		if err == nil {
			_, _, err = rules.Relationship(e.Links[name].Type)
		}
	}
	return err
}

// names returns those of the fields and the links, sorted.
func (e Entity) names() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(e.Fields)), maps.Keys(e.Links))
	slices.Sort(names)
	return names
}
