package dsl

import (
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/cypher"
)

// A Node is a node that a request asks for. Its methods reach only what the
// allow-list has; at anything else they note an error in the [Context].
type Node struct {
	// Name is the label as the request has it.
	Name string
	// Pattern is for Match. Its variable is n, or n2, n3… in the order of the calls
	// that need one.
	Pattern cypher.NodePattern

	context *Context
	entity  Entity
}

// Node returns a new node with that label.
func (c *Context) Node(label Name) *Node {
	name := label.String()
	entity, listed := c.options.AllowList[name]
	switch {
	case len(label.Parts) != 1 || name == "":
		c.Errorf(label.Span, "%s is not a label", quote(name))
	case c.options.AllowList == nil:
		entity.Label = name
	case !listed:
		c.unknown(label.Span, "unknown label", name, func() []string {
			return slices.Collect(maps.Keys(c.options.AllowList))
		})
	}
	return c.node(name, entity)
}

func (c *Context) node(name string, entity Entity) *Node {
	return &Node{Name: name, Pattern: cypher.Node(c.variable(), entity.Label), context: c, entity: entity}
}

// Properties returns the node's fields as a map, by their public names. Without an
// allow-list, it has every property.
func (n *Node) Properties() cypher.Expr[cypher.MapValue] {
	if n.context.options.AllowList == nil {
		return cypher.Properties(n.Pattern)
	}
	if len(n.entity.Fields) == 0 {
		return cypher.Map()
	}
	var items []cypher.Item
	for _, name := range slices.Sorted(maps.Keys(n.entity.Fields)) {
		items = append(items, cypher.Prop[any](n.Pattern, n.entity.Fields[name].Property).As(name))
	}
	return cypher.Project(n.Pattern, items...)
}

// Field returns one of the node's own fields, to sort by, return or set.
func (n *Node) Field(name Name) cypher.Property[any] {
	r, ok := n.resolve(name)
	if ok && r.steps > 0 {
		n.context.Errorf(name.Span, "only a field of %s itself can stand here, and %s follows a relationship",
			n.Name, quote(name.String()))
	}
	return r.property()
}

// Has tests that a field has a value, or that a link leads somewhere. It is the one
// test whose negation finds what is missing.
func (n *Node) Has(name Name) Condition {
	r, _ := n.resolve(name)
	switch {
	case r.isLink:
		return Holds(cypher.Exists(r.match))
	case r.steps > 0:
		return Holds(cypher.Exists(r.match.Where(r.property().IsNotNull())))
	}
	return Condition{r.property().IsNotNull(), r.property().IsNull()}
}

// Compare tests a field. Over a link, the test is true if it is true of some related
// node, and false if it is true of none and false of some.
func (n *Node) Compare(name Name, op Op, values ...Literal) Condition {
	r, ok := n.resolve(name)
	if !ok || !n.context.suits(name, r, op, values) {
		return Condition{}
	}
	operator := op.operator()
	c := n.context.test(r, operator, values)
	if r.steps > 0 {
		c = onSome(r.match, c)
	}
	if operator.Negated {
		return Not(c)
	}
	return c
}

// A route is what a name leads to: a field of a node, or else just the node.
type route struct {
	match  cypher.MatchStep // finds the node, if it is some steps away
	steps  int
	node   *Node
	field  Field
	isLink bool
}

func (r route) property() cypher.Property[any] {
	return cypher.Prop[any](r.node.Pattern, r.field.Property)
}

func (n *Node) resolve(name Name) (r route, ok bool) {
	c, r := n.context, route{node: n}
	if !c.admit(name) {
		return r, false
	}
	if c.options.AllowList == nil {
		r.field.Property = name.Parts[0]
		return r, true
	}
	for i, part := range name.Parts {
		field, isField := r.node.entity.Fields[part]
		link, isLink := r.node.entity.Links[part]
		switch {
		case isLink && r.steps == c.options.MaxSteps:
			c.Errorf(name.Span, "the name follows more than %d relationships (Options.MaxSteps)", r.steps)
			return r, false
		case isLink:
			r = r.follow(link)
		case !isField:
			c.unknown(name.Span, r.node.Name+" has no field", part, r.node.entity.names)
			return r, false
		case i < len(name.Parts)-1:
			c.Errorf(name.Span, "%s is a field of %s, not a relationship", quote(part), r.node.Name)
			return r, false
		}
		r.field, r.isLink = field, isLink
	}
	return r, true
}

// admit checks what can be said of a field's name without looking it up.
func (c *Context) admit(name Name) bool {
	c.fields++
	switch limit := c.options.Limits.MaxSelections; {
	case c.fields > limit:
		c.Errorf(name.Span, "the request names more than %d fields (Limits.MaxSelections)", limit)
	case len(name.Parts) == 0 || slices.Contains(name.Parts, ""):
		c.Errorf(name.Span, "a field's name cannot be empty")
	case len(name.Parts) > 1 && c.options.AllowList == nil:
		c.Errorf(name.Span, "%s follows a relationship, which needs an allow-list or a schema", quote(name.String()))
	}
	return c.err == nil
}

// follow gives each step a MATCH of its own. Within one MATCH no relationship can
// stand twice, and Ann would not be among the employees of her own company.
func (r route) follow(link Link) route {
	c := r.node.context
	next := c.node(link.To, c.options.AllowList[link.To])
	step := r.node.Pattern.Related
	switch link.Direction {
	case ast.Outgoing:
		step = r.node.Pattern.To
	case ast.Incoming:
		step = r.node.Pattern.From
	case ast.Undirected, ast.BothWays:
	}
	return route{match: r.match.Match(step(cypher.Rel("", link.Type), next.Pattern)), steps: r.steps + 1, node: next}
}
