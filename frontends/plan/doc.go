// Package plan says what a request asks of a graph, with nothing left of the language
// that it was asked in, and turns that into Cypher.
//
// A dialect resolves its request to a [Query], which is plain structs, and calls [Lower].
// What is hard is then done for it: three-valued logic over relationships, names that
// never collide, paging before projecting, starting from an index, the tenant conditions
// and the page cap of a [Guard], and each server's quirks.
//
// # Names
//
// An expression is about the node in hand: that of the nearest [Rows] or [Hop] around it.
// To reach a relationship, or a node further out, give it a Name, and put that name in an
// Of or a From. The nearest one with the name is meant. A name is only a hint for the
// variable in the Cypher, so any text will do.
//
// docs/plan.md is the guide.
package plan
