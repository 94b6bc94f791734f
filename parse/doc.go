// Package parse reads Cypher into a tree, and loses nothing: rendered in the exact
// style, the tree gives its text back byte for byte.
//
// One parser reads the union of openCypher 9, Neo4j 5, Cypher 25, and GQL's FILTER,
// INSERT and short edges. It checks syntax alone: the scope package checks names
// and the order of clauses, and the target package what one server takes. Commands
// that administer users, roles and databases are refused by name.
//
// Text is read as the server reads it, so a \uXXXX escape stands for its character
// everywhere, and may end a name, a string or a comment.
//
// The parser is recursive descent and never backtracks. Where one bracket opens two
// constructs, it looks past the matching bracket, which the lexer has found, so the
// time stays linear.
package parse
