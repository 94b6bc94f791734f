package ast

// A Match finds patterns in the graph.
//
//	OPTIONAL MATCH mode patterns hints SEARCH … WHERE predicate
type Match struct {
	Layout
	Optional bool
	Mode     MatchMode
	Patterns []*Pattern
	Hints    []Hint
	Search   *Search // may be nil
	Where    Expr    // may be nil
}

// A MatchMode says whether one relationship may stand twice in a match. The zero
// value is unwritten, and means [DifferentRelationships].
type MatchMode string

// The match modes.
const (
	DifferentRelationships MatchMode = "DIFFERENT RELATIONSHIPS"
	RepeatableElements     MatchMode = "REPEATABLE ELEMENTS"
)

// A Search narrows a [Match] to the nearest entries of an index.
//
//	SEARCH n IN (VECTOR INDEX name FOR query WHERE predicate LIMIT 5) SCORE AS s
type Search struct {
	Layout
	Variable *Variable
	Fulltext bool // else VECTOR
	Index    SchemaName
	For      Expr
	Analyzer Expr // may be nil
	Where    Expr // may be nil
	Skip     Expr // may be nil
	Limit    Expr
	Score    *Variable // may be nil
}

// An Unwind makes a row of each element of a list.
//
//	UNWIND list AS x
//	FOR x IN list
type Unwind struct {
	Layout
	For      bool // the second form, of Cypher 25
	List     Expr
	Variable *Variable
}

// A Filter keeps the rows on which its predicate is true.
//
//	FILTER predicate
//	FILTER WHERE predicate
type Filter struct {
	Layout
	Predicate Expr
}

// A Let adds variables to each row.
//
//	LET a = 1, b = 2
type Let struct {
	Layout
	Bindings []*Binding
}

// A Binding is one item of a [Let].
//
//	a = 1
type Binding struct {
	Layout
	Variable *Variable
	Value    Expr
}

// A LoadCSV makes a row of each line of a file.
//
//	LOAD CSV WITH HEADERS FROM url AS row FIELDTERMINATOR ';'
type LoadCSV struct {
	Layout
	Headers    bool
	URL        Expr
	Variable   *Variable
	Terminator *String // may be nil
}

// A PeriodicCommit batches the [LoadCSV] after it. Neo4j 5 removed it.
//
//	USING PERIODIC COMMIT 500
type PeriodicCommit struct {
	Layout
	Size *int64 // may be nil
}

// A Use picks the graph, by a dotted Name or by a Call.
//
//	USE cineasts.latest
//	USE graph.byName($name)
type Use struct {
	Layout
	Name []string
	Call *Call
}

func (*Match) isClause()          {}
func (*Unwind) isClause()         {}
func (*Filter) isClause()         {}
func (*Let) isClause()            {}
func (*LoadCSV) isClause()        {}
func (*PeriodicCommit) isClause() {}
func (*Use) isClause()            {}
