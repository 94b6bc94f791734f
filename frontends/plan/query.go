package plan

import "github.com/cypherkit/cypherkit/ast"

// A Query is one statement: it finds rows, may write to their nodes, and yields a value for
// each.
type Query struct {
	// Name is the key of the result in the response.
	Name string
	// Rows with no From is one row that has nothing in hand, as for a [Count] of a label.
	Rows Rows
	// Optional gives one row with a null node where nothing is found; a Skip then cuts that row
	// as any other. It is for a read of a [Node].
	Optional bool
	// Writes run in order. If the rows are found and not created, they need a Where, so that
	// a forgotten condition does not reach every node; an empty [And] says that all are meant.
	Writes []Write
	// Yield is the value of each row, after the writes. It may be nil if there are some.
	Yield Expr
	// Single keeps the first row only, and makes the result its value or null, and not a list.
	Single bool
}

// Rows are found, filtered, sorted and cut, in that order.
type Rows struct {
	From Source
	// Where keeps the rows on which it is true. Nil keeps all.
	Where Expr
	Order []SortKey
	// Skip and Limit may be nil. Each is a whole number that is not negative.
	Skip, Limit *Param
}

// A SortKey orders rows as Cypher does: null comes last, or first if it is descending.
type SortKey struct {
	Value      Expr
	Descending bool
}

// A Source is a [*Node], a [*Hop] or a [*Call]. That of a [Query] may also be a [*Create] or
// a [*Merge].
type Source interface{ isSource() }

// A Node stands for the nodes that have any of its labels, or for all if it has none.
//
//	(p:Person|Company)
type Node struct {
	Name   string
	Labels []string
	// Is, unless it is nil, narrows what the nodes are, as a further label does. A hop does not
	// lead to one that fails it, so [Quantifier] and [Count] never see that one. It can read
	// only the node itself.
	Is Expr
}

// A Hop leads from one node to others, with a row for each relationship. The far node is
// then in hand.
//
//	(from)-[name:Type]->(to)
type Hop struct {
	// From names the node that it starts at. The default is the one in hand.
	From string
	// Name is that of the relationship. Without one, its properties cannot be read.
	Name string
	// Type may be empty, for any. The zero Direction is either.
	Type      string
	Direction ast.Direction
	To        Node
}

// A Call is a query that the application wrote. Its first column is in hand. A [Guard]
// applies to what it returns, and not to what it reads on its way, so never take one from a
// request.
//
//	CALL (p) { WITH p AS this MATCH (this)-->(friend) RETURN friend }
type Call struct {
	// Query is one query or a UNION of them. It ends in a RETURN whose first item is a
	// variable or has an alias.
	Query ast.Query
	// Of names the node or relationship that the query's variable `this` starts as.
	Of string
	// Params has values for the query's parameters. The others are those of [Options].
	Params map[string]*Param
	// Lists is 0 if each row is a value. With 1, a row that is a list is a row for each item,
	// and a null is none. With more, there is one row: a list that nests that deep, which the
	// query may return whole or an item at a time.
	Lists int
	// Writes says that the query writes, so that it runs to its end however few of its rows are
	// kept. Such a call must be the source of a [Query]. A row that is null is dropped.
	Writes bool

	// Node, unless it is nil, says that the values are such nodes. Any other is dropped.
	Node *Node
	// Maps says that a map may stand for the Node, so that no value is asked for its label.
	Maps bool
	// Hop, unless it is nil, says that the values are its relationships, from the Node.
	Hop *Hop
}

func (*Node) isSource() {}
func (*Hop) isSource()  {}
func (*Call) isSource() {}
