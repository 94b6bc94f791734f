package matchproject

import (
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/source"
)

// A plan is what a request asks for, checked, with its fragments expanded and its
// variables replaced by their values.
type plan struct {
	source   *graphql.Source
	target   frontends.Target
	options  *Options
	roots    []*root // in the order in which they run
	returned []*root // in the order of RETURN
	warnings source.Errors
}

// A verb says what is done to the nodes of a root, or over a relationship.
type verb string

const (
	verbMatch      verb = "MATCH"
	verbCreate     verb = "CREATE"
	verbUpdate     verb = "UPDATE"
	verbDelete     verb = "DELETE"
	verbConnect    verb = "CONNECT"
	verbDisconnect verb = "DISCONNECT"
)

// A root is one entry of a MATCH, CREATE, UPDATE or DELETE block.
type root struct {
	at       *gql.Position
	verb     verb
	name     string
	key      string    // in the response; empty if RETURN does not list it
	rank     int       // its place in RETURN
	node     *element  // nil if there is a subquery
	subquery *subquery // MATCH only
	page     page      // MATCH only
	optional bool      // MATCH only
	detach   bool      // DELETE only
	reserved []string  // the variables of the subqueries below
}

// An element is a node or a relationship, and what is asked of it.
type element struct {
	name    string // as the request calls it
	label   string // of a node; empty means any
	where   conjunction
	writes  []write
	project *projection // nil if there is no PROJECT
}

// A hop is the way from one node to the next.
type hop struct {
	typeName  string // empty means any
	direction ast.Direction
}

// A page sorts, then skips, then limits.
type page struct {
	order       []sortKey
	skip, limit *int64
}

type sortKey struct {
	at             *gql.Position
	onRelationship bool
	property       string
	descending     bool
}

// A condition is a conjunction, a *group, a *propertyTest or an *edgeTest.
type condition interface{ isCondition() }

// A conjunction is the content of a WHERE. An empty one is true.
type conjunction []condition

// A group is an AND, OR or XOR.
type group struct {
	op       ast.Operator
	operands []conjunction
}

// A propertyTest is a property with its operators, all of which must hold.
type propertyTest struct {
	property    string
	comparisons []comparison
	directive   bool // written as @where
	// function is "date" or "datetime" if a directive says that the values are such.
	function string
	at       *gql.Position // of that directive
}

type comparison struct {
	operator *operator
	value    any
}

// An edgeTest is an EDGE.
type edgeTest struct {
	hop
	quantifier         ast.QuantifierKind // empty if it only has to exist
	label              string
	node, relationship conjunction
}

func (conjunction) isCondition()   {}
func (*group) isCondition()        {}
func (*propertyTest) isCondition() {}
func (*edgeTest) isCondition()     {}

// A projection is the content of a PROJECT.
type projection struct {
	fields []field
}

// A field is one entry of a projection: an edge, a subquery, or else a property.
type field struct {
	key      string
	property string
	edge     *edge
	subquery *subquery
	spread   bool // came from a fragment
	rank     int  // its place in the request, if that is not its place in the projection
}

// An edge lists what is related to a node.
type edge struct {
	hop
	// With one node, its label and conditions choose the items. With several, an
	// item has the label of any, and each node's entry is null unless it fits.
	nodes        []*element
	relationship *element // nil if there is no PROPERTIES
	nodesBefore  int      // how many of the nodes the request names before PROPERTIES
	shorthand    bool     // an item is the projection of the only node
	page         page
}

// A subquery is a @cypher.
type subquery struct {
	at        *gql.Position
	query     ast.Query
	column    string
	readsThis bool
	arguments map[string]any
	project   *projection // nil for the value as it is
}

// A write is an assignments or a *link.
type write interface{ isWrite() }

// assignments is the content of a SET.
type assignments []assignment

// An assignment sets a property to a value, to function(value), or to function().
type assignment struct {
	property string
	function string
	value    any
	hasValue bool
}

// A link is a nested CREATE, CONNECT, UPDATE or DISCONNECT.
type link struct {
	hop
	verb               verb
	node, relationship *element
}

func (assignments) isWrite() {}
func (*link) isWrite()       {}
