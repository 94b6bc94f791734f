package dsl

import (
	"slices"

	"github.com/cypherkit/cypherkit/frontends/plan"
)

// asked is what a request asks of a node.
type asked struct {
	where       []Condition
	order       []sortKey
	skip, limit *plan.Param
	selects     bool // Select was called, if only with no names
	selected    []entry
	included    []entry

	// shaped says that it has more than conditions. Once it is tested or listed, a change
	// would be lost.
	shaped, tested, listed bool
}

type sortKey struct {
	route
	Order
}

// An entry is a key of the node's object, with a field, or with the nodes of a link.
type entry struct {
	key string
	route
	counts bool
}

// An Order is the way that a field sorts. The zero Order is ascending, with the nodes that
// lack the field last.
type Order struct{ Descending, MissingFirst bool }

// change notes that the node is being asked something, which must not go unheard.
func (n *Node) change(shapes bool) {
	if n.listed || n.tested && !shapes {
		n.context.mistakef("%s is changed after it was used, which would have no effect", n.Name)
	}
	if n.where == nil && !n.shaped {
		n.context.asked = append(n.context.asked, n)
	}
	n.shaped = n.shaped || shapes
}

func (c *Context) checkAllUsed() {
	for _, n := range c.asked {
		if !n.listed && (n.shaped || !n.tested) {
			c.mistakef("what is asked of %s has no effect, since no List or Include takes it in", n.Name)
		}
	}
}

// conditions returns those of Where, which are then final.
func (n *Node) conditions() []Condition {
	n.tested = true
	return slices.Clip(n.where)
}

// Where keeps only the nodes of which c is true, and all earlier conditions too.
func (n *Node) Where(c Condition) {
	n.change(false)
	n.where = append(n.where, c)
}

// OrderBy adds a field to sort by. The name may follow links that are [Link.Single].
func (n *Node) OrderBy(field Name, order Order) {
	n.change(true)
	r, ok := n.resolve(field)
	if ok && r.isLink && r.node.link.Single {
		n.context.Errorf(field.Span, "%s is a relationship; add a dot and a field of %s", quote(field.String()), r.node.Name)
	}
	for at := r.node; ok && at != n; at = at.from {
		if !at.link.Single {
			n.context.Errorf(field.Span, "only a field of %s itself can stand here, and %s follows a relationship that may lead to several nodes",
				n.Name, quote(field.String()))
		}
	}
	n.order = append(n.order, sortKey{r, order})
}

// Skip leaves out that many of the sorted nodes.
func (n *Node) Skip(count Literal) { n.setCount(&n.skip, "skip", count) }

// Limit keeps at most that many of the rest.
func (n *Node) Limit(count Literal) {
	if err := n.context.options.rules().CheckLimit(n.setCount(&n.limit, "limit", count)); err != nil {
		n.context.Errorf(count.Span, "%v", err)
	}
}

func (n *Node) setCount(p **plan.Param, name string, count Literal) int64 {
	switch n.change(true); {
	case *p != nil:
		n.context.Errorf(count.Span, "the %s is given twice", name)
	case n.link.Single:
		n.context.Errorf(count.Span, "this link leads to one node, so it takes no %s", name)
	}
	value := int64(n.context.Count(count))
	*p = &plan.Param{Name: name, Value: value}
	return value
}

// Select adds some of the node's own fields to its object. Until it is called, with names or
// without, the object has all of them.
func (n *Node) Select(fields ...Name) {
	n.change(true)
	n.selects = true
	for _, name := range fields {
		n.selected = append(n.selected, entry{key: name.String(), route: n.own(name)})
	}
}

// Include adds a key to the node's object, for a node from its [Node.Follow]: a list of
// objects, or for a [Link.Single] one object or null.
func (n *Node) Include(key string, far *Node) { n.include(entry{key: key, route: route{node: far}}) }

// IncludeCount adds a key for the number of relationships that pass far's [Node.Where],
// whatever its page.
func (n *Node) IncludeCount(key string, far *Node) {
	n.include(entry{key: key, route: route{node: far}, counts: true})
}

func (n *Node) include(e entry) {
	if n.change(true); e.node == nil || e.node.origin != n {
		n.context.mistakef("%s can include only a node from its own Follow", n.Name)
	} else if e.node.isNext() {
		n.included = append(n.included, e)
	}
}

// List returns the plan that yields an object for each node, under that key of the
// response. Call it last, and pass the plan to [Answer], changed or not.
func (n *Node) List(key string) *plan.Query {
	s := n.root("List")
	return &plan.Query{Name: key, Rows: s.page(s.rows(new(n.planNode()))), Yield: s.object()}
}

// Total returns the plan that yields the number of nodes that pass [Node.Where], whatever
// their page.
func (n *Node) Total(key string) *plan.Query {
	return &plan.Query{Name: key, Yield: &plan.Count{Rows: n.root("Total").rows(new(n.planNode()))}, Single: true}
}

func (n *Node) root(method string) *scope {
	if n.from != nil {
		n.context.mistakef("%s needs a node from Context.Node; one from Follow is for Include", method)
	}
	return &scope{Node: n}
}
