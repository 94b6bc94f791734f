package cypher

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
)

// A NodePattern is a node. In a pattern it is (name:Label {key: value}), and in an
// expression it is its variable.
//
// Its labels and properties are written where the variable is bound. While the
// variable stays in scope, the same NodePattern is written as (name) alone.
//
// Only a pattern can write a condition, so Build refuses an expression that uses a
// node with a Having, a Where or a Labeled that no pattern has written.
type NodePattern struct {
	Expr[NodeValue]
	details *detail
}

// Node returns a node that has all of the labels. The name may be empty.
func Node(name string, labels ...string) NodePattern {
	return nodeWith(&detail{name: name, names: slices.Clone(labels)})
}

func nodeWith(d *detail) NodePattern { return NodePattern{variableOf[NodeValue](d), d} }

// Labeled returns the node with a further test of its labels.
func (n NodePattern) Labeled(labels LabelExpr) NodePattern {
	return nodeWith(n.details.labeled(labels))
}

// Having returns the node with one more property: {key: value}.
func (n NodePattern) Having(key string, value AnyValue) NodePattern {
	return nodeWith(n.details.having(key, value))
}

// Where returns the node with conditions inside its parentheses.
func (n NodePattern) Where(conditions ...Condition) NodePattern {
	return nodeWith(n.details.where(conditions))
}

func (NodePattern) isVariable() {}

func (b *builder) node(n NodePattern) *ast.NodePattern {
	node := &ast.NodePattern{}
	if n.details == nil {
		b.zero("node")
		return node
	}
	b.noteNameless(n.details)
	d := b.describe(n.details, b.bindElement(n.details), bothLabels)
	node.Variable, node.Labels, node.Properties, node.Where = d.variable, d.labels, d.properties, d.where
	return node
}

// noteNameless refuses to create a node that was matched by its properties and has no name
// by which to find it again.
func (b *builder) noteNameless(d *detail) {
	switch {
	case d.name != "" || d.before == nil:
	case b.keyword == "MATCH" && b.depth == 0:
		b.nameless = append(b.nameless, d)
	case slices.Contains([]string{"CREATE", "INSERT", "MERGE"}, b.keyword) && slices.Contains(b.nameless, d):
		b.fail("%s would make a new node of one that MATCH found, as it has no name; give it one", b.keyword)
	}
}

// bindElement binds the variable of a node or a relationship, or else returns what was
// written where it was bound.
func (b *builder) bindElement(d *detail) (known *detail) {
	if d.name == "" || b.inHole {
		return nil
	}
	known, bound := b.names.lookup(d.name)
	if !bound {
		b.names.bind(d.name, d)
	}
	return known
}

// A Relationship is what stands between two nodes: a [RelPattern] or a [RelChain].
type Relationship interface {
	relationship(*builder) *ast.RelationshipPattern
}

// A RelPattern is a relationship. In a pattern it is [name:TYPE {key: value}], and
// in an expression it is its variable.
type RelPattern struct {
	Expr[RelValue]
	details *detail
}

// Rel returns a relationship that has one of the types, or any type if none is
// given. The name may be empty.
func Rel(name string, types ...string) RelPattern {
	return relWith(&detail{name: name, names: slices.Clone(types), relationship: true})
}

func relWith(d *detail) RelPattern { return RelPattern{variableOf[RelValue](d), d} }

// Labeled returns the relationship with a further test of its type.
func (r RelPattern) Labeled(types LabelExpr) RelPattern {
	return relWith(r.details.labeled(types))
}

// Having returns the relationship with one more property: {key: value}.
func (r RelPattern) Having(key string, value AnyValue) RelPattern {
	return relWith(r.details.having(key, value))
}

// Where returns the relationship with conditions inside its brackets.
func (r RelPattern) Where(conditions ...Condition) RelPattern {
	return relWith(r.details.where(conditions))
}

// Hops returns a chain of such relationships, in the form -[*least..most]-.
func (r RelPattern) Hops(least, most int) RelChain {
	return RelChain{Expr: Cast[[]RelValue](r), link: r, count: bounds{least, most}}
}

// Repeat returns a chain of such relationships, in the form -[]-{least,most}, which
// unlike Hops may have a Where.
func (r RelPattern) Repeat(least, most int) RelChain {
	chain := r.Hops(least, most)
	chain.quantified = true
	return chain
}

func (RelPattern) isVariable() {}

func (r RelPattern) relationship(b *builder) *ast.RelationshipPattern {
	if r.details == nil {
		b.zero("relationship")
		return &ast.RelationshipPattern{}
	}
	b.bindElement(r.details)
	d := b.describe(r.details, nil, eitherLabel)
	return &ast.RelationshipPattern{Variable: d.variable, Types: d.labels, Properties: d.properties, Where: d.where}
}

// A RelChain is some relationships in a row. In an expression it is their list.
type RelChain struct {
	Expr[[]RelValue]
	link       RelPattern
	count      bounds
	quantified bool
}

func (RelChain) isVariable() {}

func (c RelChain) relationship(b *builder) *ast.RelationshipPattern {
	r := c.link.relationship(b)
	least, most := b.bounds(c.count)
	switch {
	case c.quantified:
		r.Repeat = &ast.Repeat{Min: least, Max: most}
	case r.Where != nil:
		b.fail("%s has a relationship with both Hops and Where; use Repeat", b.keyword)
	case *least == 1 && most == nil:
		r.Length = &ast.Length{}
	default:
		r.Length = &ast.Length{Min: least, Max: most}
	}
	return r
}

// Unbounded means no limit, as the most of a chain or a group.
const Unbounded = -1

type bounds struct{ least, most int }

func (b *builder) bounds(count bounds) (least, most *int64) {
	if count.least < 0 || count.most != Unbounded && count.most < count.least {
		b.fail("%s has a pattern that repeats from %d to %d times", b.keyword, count.least, count.most)
	}
	if count.most != Unbounded {
		most = new(int64(count.most))
	}
	return new(int64(count.least)), most
}

// A detail is the last thing that was said about a node or a relationship, linked
// to what was said before. Two patterns that grew from one share its details.
type detail struct {
	before *detail
	depth  int
	name   string
	// In the first:
	names        []string // the labels or types
	relationship bool
	// In the others:
	method method
	key    string // of a Having
	add    func(*builder, *description)
}

// A method is one that adds a condition to a node or a relationship.
type method string

const (
	labeled method = "Labeled"
	having  method = "Having"
	where   method = "Where"
)

// A description is what the two kinds of element have in common.
type description struct {
	variable   *ast.Variable
	labels     ast.LabelExpr
	properties ast.Expr
	where      ast.Expr
	entries    []*ast.MapEntry
}

func (d *detail) then(method method, key string, add func(*builder, *description)) *detail {
	if d == nil {
		return nil
	}
	return &detail{before: d, depth: d.depth + 1, name: d.name, method: method, key: key, add: add}
}

func (d *detail) labeled(labels LabelExpr) *detail {
	return d.then(labeled, "", func(b *builder, to *description) { to.labels = bothLabels(to.labels, b.labelExpr(labels)) })
}

func (d *detail) having(key string, value AnyValue) *detail {
	return d.then(having, key, func(b *builder, to *description) {
		to.entries = append(to.entries, &ast.MapEntry{Key: key, Value: b.exprCalled(key, value)})
	})
}

func (d *detail) where(conditions []Condition) *detail {
	own := slices.Clone(conditions)
	return d.then(where, "", func(b *builder, to *description) { to.where = b.where(to.where, own) })
}

// shared returns the last detail that both have, or nil.
func shared(a, b *detail) *detail {
	for a != b && a != nil && b != nil {
		if a.depth > b.depth {
			a = a.before
		} else {
			b = b.before
		}
	}
	if a != b {
		return nil
	}
	return a
}

// describe writes the details that are not among those known. It puts the first
// one's names together with join.
func (b *builder) describe(d, known *detail, join func(l, r ast.LabelExpr) ast.LabelExpr) description {
	assumed := shared(d, known)
	to := b.details(d, assumed, join)
	if d.name != "" {
		to.variable = ast.Var(d.name)
		b.mentions = append(b.mentions, mention{to.variable, d, assumed, true, b.keyword})
	}
	if to.entries != nil {
		to.properties = b.mapOf(to.entries)
	}
	return to
}

func (b *builder) details(d, stop *detail, join func(l, r ast.LabelExpr) ast.LabelExpr) description {
	switch {
	case d == stop:
		return description{}
	case d.before == nil:
		var labels ast.LabelExpr
		for _, name := range d.names {
			labels = join(labels, b.label(name))
		}
		return description{labels: labels}
	}
	to := b.details(d.before, stop, join)
	d.add(b, &to)
	return to
}
