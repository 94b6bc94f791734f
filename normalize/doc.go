// Package normalize puts Cypher in a canonical form, and so tells whether two
// queries are the same but for how they are written.
//
// It is sound before it is clever. Two queries that it calls equivalent return the
// same columns and rows on every graph where neither fails at run time; two that it
// calls different may still do so. The canonical form is a query that runs: it keeps
// what a server takes for a repeat of a column, and a condition that can fail stays
// behind those that guard it. A node that it has no rules for is an error.
//
// It ignores layout and spelling, the order and nesting of AND, OR and XOR, the side
// from which a comparison or an unnamed path is written, the order of map keys and
// labels, the names of variables that are no columns, and the names of parameters
// whose values are given.
package normalize
