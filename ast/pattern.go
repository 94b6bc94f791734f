package ast

// A Pattern describes a path. Each relationship stands between two nodes.
//
//	p = ANY SHORTEST (a)-[:KNOWS]->+(b)
type Pattern struct {
	Layout
	Variable *Variable // may be nil
	Selector *Selector // may be nil
	Elements []PatternElement
}

// A Selector picks among the paths that match. It has a Kind, a Mode or both.
//
//	ALL SHORTEST
//	SHORTEST 3 ACYCLIC GROUPS
//	TRAIL
type Selector struct {
	Layout
	Kind  SelectorKind
	Count Expr // an *Integer or a *Parameter: needed by Shortest, allowed by AnyPaths and ShortestGroups
	Mode  PathMode
}

// A SelectorKind says which paths a [Selector] keeps.
type SelectorKind string

// The selector kinds.
const (
	AllPaths       SelectorKind = "ALL"
	AnyPaths       SelectorKind = "ANY"
	AllShortest    SelectorKind = "ALL SHORTEST"
	AnyShortest    SelectorKind = "ANY SHORTEST"
	Shortest       SelectorKind = "SHORTEST"
	ShortestGroups SelectorKind = "SHORTEST GROUPS"
)

// A PathMode says what may repeat within a path.
type PathMode string

// The path modes.
const (
	WalkMode    PathMode = "WALK"
	TrailMode   PathMode = "TRAIL"
	AcyclicMode PathMode = "ACYCLIC"
)

// A NodePattern describes a node. Every part may be nil.
//
//	(variable:Labels {properties} WHERE predicate)
type NodePattern struct {
	Layout
	Variable   *Variable
	Is         bool // IS in place of the colon
	Labels     LabelExpr
	Properties Expr // a *Map or a *Parameter
	Where      Expr
}

// A RelationshipPattern describes a relationship. Every part may be nil.
//
//	-[variable:TYPES*length {properties} WHERE predicate]->{repeat}
type RelationshipPattern struct {
	Layout
	Direction  Direction
	Short      bool // GQL's -, -> and <-, which have no brackets
	Variable   *Variable
	Is         bool // IS in place of the colon
	Types      LabelExpr
	Length     *Length
	Properties Expr // a *Map or a *Parameter
	Where      Expr
	Repeat     *Repeat
}

// A Direction is the way that a relationship points, read from left to right.
type Direction string

// The directions.
const (
	Undirected Direction = ""
	Outgoing   Direction = "->"
	Incoming   Direction = "<-"
	// BothWays matches what Undirected does.
	BothWays Direction = "<->"
)

// A Length makes a relationship stand for a chain of them. A nil Min means 1, and
// a nil Max no limit.
//
//	*
//	*2
//	*1..3
type Length struct {
	Layout
	Min, Max *int64
}

// A Repeat quantifies a relationship or a [PathGroup]. A nil Min means 0, and a
// nil Max no limit.
//
//	{1,3}
//	{2}
//	+
type Repeat struct {
	Layout
	Min, Max *int64
}

// A PathGroup is a pattern in parentheses.
//
//	((a)-[r]->(b) WHERE predicate){1,3}
type PathGroup struct {
	Layout
	Pattern *Pattern
	Where   Expr    // may be nil
	Repeat  *Repeat // may be nil
}

// A ShortestPath is an expression, or the only element of a [Pattern].
//
//	shortestPath((a)-[*]->(b))
//	allShortestPaths((a)-[*]->(b))
type ShortestPath struct {
	Layout
	All     bool
	Pattern *Pattern // with no variable and no selector
}

func (*NodePattern) isPatternElement()         {}
func (*RelationshipPattern) isPatternElement() {}
func (*PathGroup) isPatternElement()           {}
func (*ShortestPath) isPatternElement()        {}
