// Package resolved holds a request once it is checked, with its fragments expanded and its
// variables replaced by their values. The planner and the reference target both start here.
package resolved

import (
	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/graphql"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/source"
)

// Options are matchproject.Options, which documents them.
type Options struct {
	ReadOnly    bool
	Labels      []string
	Types       []string
	AllowCypher bool
	Limits      frontends.Limits
	Guard       *plan.Guard
}

// Restricted reports whether there is anything that a request must not do.
func (o *Options) Restricted() bool { return o.ReadOnly || o.Labels != nil || o.Types != nil }

// A Request is what a request asks for.
type Request struct {
	Source   *graphql.Source
	Target   frontends.Target
	Options  *Options
	Roots    []*Root // in the order in which they run
	Returned []*Root // in the order of RETURN
	Warnings source.Errors
}

// A Verb says what is done to the nodes of a root, or over a relationship.
type Verb string

// The verbs.
const (
	Match      Verb = "MATCH"
	Create     Verb = "CREATE"
	Update     Verb = "UPDATE"
	Delete     Verb = "DELETE"
	Connect    Verb = "CONNECT"
	Disconnect Verb = "DISCONNECT"
)

// A Root is one entry of a MATCH, CREATE, UPDATE or DELETE block.
type Root struct {
	At       *gql.Position
	Verb     Verb
	Name     string
	Key      string    // in the response; empty if RETURN does not list it
	Rank     int       // its place in RETURN
	Node     *Element  // nil if there is a subquery
	Subquery *Subquery // MATCH only
	Page     Page      // MATCH only
	Optional bool      // MATCH only
	Detach   bool      // DELETE only
}

// An Element is a node or a relationship, and what is asked of it.
type Element struct {
	Name    string // as the request calls it
	Label   string // of a node; empty means any
	Where   Conjunction
	Writes  []Write
	Project *Projection // nil if there is no PROJECT
}

// A Hop is the way from one node to the next.
type Hop struct {
	TypeName  string // empty means any
	Direction ast.Direction
}

// A Page sorts, then skips, then limits.
type Page struct {
	Order       []SortKey
	Skip, Limit *int64
}

// A SortKey is a field of a SORT.
type SortKey struct {
	At             *gql.Position
	OnRelationship bool
	Property       string
	Descending     bool
}

// A Condition is a [Conjunction], a [*Group], a [*PropertyTest] or an [*EdgeTest].
type Condition interface{ isCondition() }

// A Conjunction is the content of a WHERE. An empty one is true.
type Conjunction []Condition

// A Group is an AND, OR or XOR.
type Group struct {
	Op       ast.Operator
	Operands []Conjunction
}

// A PropertyTest is a property with its operators, all of which must hold.
type PropertyTest struct {
	Property    string
	Comparisons []Comparison
	Directive   bool // written as @where
	// Function is "date" or "datetime" if a directive says that the values are such.
	Function string
	At       *gql.Position // of that directive
}

// A Comparison is an operator with its value.
type Comparison struct {
	Operator *Operator
	Value    any
}

// An EdgeTest is an EDGE.
type EdgeTest struct {
	Hop
	Quantifier         ast.QuantifierKind // empty if it only has to exist
	Label              string
	Node, Relationship Conjunction
}

func (Conjunction) isCondition()   {}
func (*Group) isCondition()        {}
func (*PropertyTest) isCondition() {}
func (*EdgeTest) isCondition()     {}

// A Projection is the content of a PROJECT.
type Projection struct {
	Fields []Field
}

// A Field is one entry of a projection: an edge, a subquery, or else a property.
type Field struct {
	Key      string
	Property string
	Edge     *Edge
	Subquery *Subquery
	Spread   bool // came from a fragment
	Rank     int  // its place in the request, if that is not its place in the projection
}

// An Edge lists what is related to a node.
type Edge struct {
	Hop
	// With one node, its label and conditions choose the items. With several, an
	// item has the label of any, and each node's entry is null unless it fits.
	Nodes        []*Element
	Relationship *Element // nil if there is no PROPERTIES
	NodesBefore  int      // how many of the nodes the request names before PROPERTIES
	Shorthand    bool     // an item is the projection of the only node
	Page         Page
}

// Labels returns those of which a related node must have one; nil if any will do.
func (e *Edge) Labels() (labels []string) {
	for _, node := range e.Nodes {
		if node.Label == "" {
			return nil
		}
		labels = append(labels, node.Label)
	}
	return labels
}

// This is the variable through which a subquery sees the owner of its field.
const This = "this"

// A Subquery is a @cypher.
type Subquery struct {
	At        *gql.Position
	Query     ast.Query
	Column    string
	ReadsThis bool
	Arguments map[string]any
	Project   *Projection // nil for the value as it is
}

// Call returns the clause that runs the query.
func (s *Subquery) Call() *ast.SubqueryCall {
	if s.ReadsThis {
		return lower.Call(s.Query, ast.Var(This))
	}
	return lower.Call(s.Query)
}

// A Write is an [Assignments] or a [*Link].
type Write interface{ isWrite() }

// Assignments is the content of a SET.
type Assignments []Assignment

// An Assignment sets a property to a value, to function(value), or to function().
type Assignment struct {
	Property string
	Function string
	Value    any
	HasValue bool
}

// A Link is a nested CREATE, CONNECT, UPDATE or DISCONNECT.
type Link struct {
	Hop
	Verb               Verb
	Node, Relationship *Element
}

func (Assignments) isWrite() {}
func (*Link) isWrite()       {}
