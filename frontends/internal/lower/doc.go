// Package lower holds the small parts of making Cypher that package plan shares with the
// reference targets: [Names] for variables and parameters, and constructors of clauses.
package lower
