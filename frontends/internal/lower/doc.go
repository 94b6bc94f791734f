// Package lower holds what every dialect needs to turn its plan into the Cypher
// that an expert would write: [Names] for variables and parameters, [Where] for
// conditions over relationships, and [Statement] to finish.
package lower
