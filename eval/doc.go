// Package eval computes the value of a Cypher expression over Go values, as Neo4j
// does: in three-valued logic, with its integers, floats, string order and regular
// expressions. It has no graph, so it refuses patterns, subqueries and aggregates.
//
// [Value] evaluates an expression once. [Compile] checks one and returns a
// [Program] that any number of goroutines may run; [Filter] applies it to a slice.
//
// # Values
//
// A result is nil, a bool, an int64, a float64, a string, a []any, a
// map[string]any, a [Date], a [time.Time], a [Node] or a [Relationship].
//
// An input may also be any other Go number, string or bool type, a [json.Number], a
// slice, an array, a map with string keys, a struct, or a pointer to one of these.
// A struct is a map of its exported fields, named by their `cypher` tag, else their
// `json` tag, else as in Go. A nil pointer is null, and a nil slice or map is
// empty. Inputs are never changed, and a map or struct is read only as far as the
// expression asks, so it may refer to itself.
package eval
