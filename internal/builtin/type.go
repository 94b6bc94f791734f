package builtin

import "strings"

// A Type is the set of kinds that a value may be of, besides null. Its upper half
// holds the kinds that the elements of a list may be of, where they are known.
type Type uint32

// The kinds.
const (
	Boolean Type = 1 << iota
	Integer
	Float
	String
	List
	Map
	Node
	Relationship
	Path
	Vector
	Other // temporal values, durations, points and UUIDs
)

// Common sets of kinds.
const (
	Any    = Other<<1 - 1
	Number = Integer | Float
	Entity = Node | Relationship
	Keyed  = Map | Entity
)

const elementShift = 16

// ListOf returns the type of a list of those elements.
func ListOf(element Type) Type {
	if element &= Any; element == Any {
		return List
	}
	return List | element<<elementShift
}

// Element returns the type of a list's elements.
func (t Type) Element() Type {
	if element := t >> elementShift; element != 0 {
		return element
	}
	return Any
}

// May reports whether a value of type t may be of one of those kinds.
func (t Type) May(kinds Type) bool { return t&kinds&Any != 0 }

// Is reports whether a value of type t is surely of one of those kinds, or null.
func (t Type) Is(kinds Type) bool { return t&Any&^kinds == 0 }

// Or returns the type of a value that is of type t or u; the zero Type is that of no
// value. As on a server, a mixture of kinds may be anything.
func (t Type) Or(u Type) Type {
	switch both := t | u; {
	case t == 0, u == 0, t == u, both.Is(Number):
		return both
	case both.Is(List):
		return List
	}
	return Any
}

var kindNames = []string{
	"a boolean", "an integer", "a float", "a string", "a list", "a map",
	"a node", "a relationship", "a path", "a vector", "a temporal or spatial value",
}

// String names the kinds for a message, as "a node or a relationship".
func (t Type) String() string {
	var names []string
	for i, name := range kindNames {
		if t&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " or " + names[last]
	}
	return strings.Join(names, "")
}
