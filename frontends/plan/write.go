package plan

// A Create is one new node. It may have no label, and at most one.
type Create struct{ Label string }

// A Merge is the nodes that have a label and the properties of Key, or else a new one. Under
// a [Guard], the key must be enough to meet the label's condition.
type Merge struct {
	Label string
	// Also has further labels that the nodes must have.
	Also Labels
	Key  []Field
}

func (*Create) isSource() {}
func (*Merge) isSource()  {}

// A Write changes the node in hand: it is a [Set], [Labels], a [*Link] or a [*Delete]. Its
// expressions can reach that node, and none further out.
type Write interface{ isWrite() }

// A Set gives properties their values. Null removes one.
type Set []Field

// Labels are some names, and some parameters that hold one each. As a [Write], they are added to
// the node. They must be the application's own: a [Guard] does not ask that they are listed.
type Labels struct {
	Names  []string
	Params []*Param
}

// A Link writes over a hop. It finds its matches for all the rows before it writes for any,
// so it never meets what it has made.
type Link struct {
	Action Action
	Hop    Hop
	// Where chooses the far nodes. [CreateNode] takes none, and the other actions need one,
	// as [Query.Writes] do. It cannot read the node that the hop starts at.
	Where Expr
	// Set is for the relationship.
	Set Set
	// Writes are for the far node, and run once for each pair of nodes.
	Writes []Write
	// Keep makes [Query.Yield] about the link: it has a row for each relationship that was
	// written to, with the far node in hand. The link must be the only write of its query, have
	// none of its own, and not disconnect.
	Keep bool
}

// An Action says what a [Link] does.
type Action uint8

// The actions.
const (
	// CreateNode creates the far node and the relationship.
	CreateNode Action = iota + 1
	// CreateRelationship creates one to each node that passes Where, beside any that there is.
	CreateRelationship
	// Connect creates a relationship to each node that passes Where, unless there is one.
	Connect
	// Update writes to the relationships that pass Where, and to their far nodes.
	Update
	// Disconnect deletes the relationships that pass Where.
	Disconnect
)

// A Delete deletes the node. Nothing may follow it, and a query that has one yields nothing.
type Delete struct {
	// Detach lists the relationships to delete first; the zero Hop is all that can be seen.
	// If the node has any other, the transaction fails.
	Detach []Hop
}

func (Set) isWrite()     {}
func (Labels) isWrite()  {}
func (*Link) isWrite()   {}
func (*Delete) isWrite() {}
