package dsl

import (
	"maps"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/cypher"
)

// A Node is a node that a request asks for. Its methods reach only what the
// allow-list has; at anything else they note an error in the [Context].
type Node struct {
	// Name is the label as the request has it.
	Name string
	// Pattern is for the builder's Match. Its variable is n, or n2, n3… in the order of the
	// calls that need one.
	Pattern cypher.NodePattern

	context *Context
	entity  Entity
	suffix  string // of its variable, and of its relationship's

	// A node that a link leads to has these.
	from         *Node
	link         Link
	relationship cypher.RelPattern // it has no name unless the link has fields
	depth        int
	// One from Follow also has the node and the name that it was called with.
	origin *Node
	path   Name

	asked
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
	if _, _, err := c.options.rules().Node(entity.Label); err != nil {
		c.Errorf(label.Span, "%v", err)
	}
	return c.node(name, entity)
}

func (c *Context) node(name string, entity Entity) *Node {
	suffix := c.suffix()
	return &Node{Name: name, Pattern: cypher.Node("n"+suffix, entity.Label), context: c, entity: entity, suffix: suffix}
}

// field returns one of the node's own, or of the relationship that leads to it.
func (n *Node) field(name string) (route, bool) {
	if f, ok := n.link.fields()[name]; ok {
		return route{node: n, field: f, onRelationship: true}, true
	}
	f, ok := n.entity.Fields[name]
	return route{node: n, field: f}, ok
}

// fieldNames returns all that field knows, sorted.
func (n *Node) fieldNames() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(n.entity.Fields)), maps.Keys(n.link.fields()))
	slices.Sort(names)
	return names
}

// Properties returns the node's fields as a map for the builder, by their public names.
// Without an allow-list, it has every property.
func (n *Node) Properties() cypher.Expr[cypher.MapValue] {
	if n.context.options.AllowList == nil {
		return cypher.Properties(n.Pattern)
	}
	var items []cypher.Item
	for _, name := range n.fieldNames() {
		r, _ := n.field(name)
		items = append(items, r.property().As(name))
	}
	if items == nil {
		return cypher.Map()
	}
	return cypher.Project(n.Pattern, items...)
}

// Field returns one of the node's own fields, for the builder or for [Holds].
func (n *Node) Field(name Name) cypher.Property[any] { return n.own(name).property() }

func (n *Node) own(name Name) route {
	r, ok := n.resolve(name)
	if ok && r.node != n {
		n.context.Errorf(name.Span, "only a field of %s itself can stand here, and %s follows a relationship",
			n.Name, quote(name.String()))
	}
	return r
}

// Has tests that a field has a value, or that a link leads somewhere. It is the one
// test whose negation finds what is missing.
func (n *Node) Has(name Name) Condition {
	r, _ := n.resolve(name)
	switch present := (Condition{Expr: r.property().IsNotNull(), negation: r.property().IsNull()}); {
	case r.isLink:
		return exists(n, r.node)
	case r.node != n:
		return exists(n, r.node, present)
	default:
		return present
	}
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
	if r.node != n {
		fails := And(exists(n, r.node, Not(c)), Not(exists(n, r.node, c)))
		c = either(exists(n, r.node, c), fails)
	}
	if operator.Negated {
		return Not(c)
	}
	return c
}

// A route is what a name leads to: a field of a node, or else just the node.
type route struct {
	node           *Node
	field          Field
	onRelationship bool
	isLink         bool
}

func (r route) property() cypher.Property[any] {
	if r.onRelationship {
		return cypher.Prop[any](r.node.relationship, r.field.Property)
	}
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
		at := r.node
		link, isLink := at.entity.Links[part]
		switch r, ok = at.field(part); {
		case isLink && at.depth == c.options.MaxSteps:
			c.Errorf(name.Span, "the name follows more than %d relationships (Options.MaxSteps)", at.depth)
			return r, false
		case isLink:
			r = route{node: at.follow(link), isLink: true}
		case !ok:
			c.unknown(name.Span, at.Name+" has no field", part, func() []string { return slices.AppendSeq(at.entity.names(), maps.Keys(at.link.fields())) })
			return r, false
		case i < len(name.Parts)-1:
			c.Errorf(name.Span, "%s is a field of %s, not a relationship", quote(part), at.Name)
			return r, false
		}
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
	case strings.ContainsRune(name.String(), 0):
		c.Errorf(name.Span, "a field's name cannot hold U+0000")
	case len(name.Parts) > 1 && c.options.AllowList == nil:
		c.Errorf(name.Span, "%s follows a relationship, which needs an allow-list or a schema", quote(name.String()))
	}
	return c.err == nil
}
