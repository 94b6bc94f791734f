package frontends

// A Target names the Cypher that a dialect produces.
type Target string

// The targets. A dialect refuses one that it does not have.
const (
	// Neo4j5 is Cypher that Neo4j 5.26 runs without APOC and without a
	// deprecation notice.
	Neo4j5 Target = "neo4j5"
	// Cypher25 is the same for Cypher 25.
	Cypher25 Target = "cypher25"
	// Reference is what the dialect's original implementation prints: Neo4j 4
	// syntax, for conformance and migration. It covers a part of each dialect, and
	// refuses the rest by name. The filter dialect's text is the same byte for byte.
	// That of matchproject is the same up to spacing, and only for reads.
	Reference Target = "reference"
	// Reference2019 is the 2019 revision of the filter dialect's original.
	Reference2019 Target = "reference-2019"
)
