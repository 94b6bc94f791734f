package plan

import (
	"cmp"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// Every node and relationship that a statement can reach gets its pattern from a function of
// this file, and so comes with its guard.

// A binding is a node, a relationship or the value of a call. With those further out, it is
// the scope of an expression. The nil binding is the empty scope.
type binding struct {
	outer          *binding
	name           string
	variable       *ast.Variable // nil if nothing reads it
	isRelationship bool
	// level counts from the start of a pattern: 0, 1, 2 for (a)-[r]->(b).
	level int
}

// lookup returns the nearest binding with that name, or for the empty name the one in hand.
func (b *binding) lookup(name string) *binding {
	for b != nil && (name == "" && b.isRelationship || name != "" && b.name != name) {
		b = b.outer
	}
	return b
}

// variable returns that of a name in the plan.
func (l *lowering) variable(scope *binding, name string) *ast.Variable {
	b := scope.lookup(name)
	switch {
	case b != nil:
		l.outermost = min(l.outermost, b.level)
		return b.variable
	case name == "":
		l.failf("an expression needs a node in hand, and there is none")
	default:
		l.failf("no node or relationship here has the name %q", name)
	}
	return ast.Var("missing")
}

// A nodePattern is a node that is still to be matched.
type nodePattern struct {
	*binding
	pattern *ast.NodePattern
	guard   ast.Expr
}

// node binds a variable if the plan will read the node, or the guard does.
func (l *lowering) node(scope *binding, n *Node, read bool) nodePattern {
	if slices.Contains(n.Labels, "") {
		l.failf("a label is empty")
	}
	labels, restrictions, err := l.rules.Node(n.Labels...)
	l.fail(err)
	b := &binding{outer: scope, name: n.Name}
	if near := scope.lookup(""); near != nil {
		b.level = near.level + 2
	}
	if read || len(restrictions) > 0 || n.Is != nil {
		b.variable = l.names.Variable(cmp.Or(n.Name, initial(n.Labels)))
	}
	return nodePattern{b, &ast.NodePattern{Variable: b.variable, Labels: lower.AnyOf(labels)}, l.narrowed(b, n, l.guard(b.variable, restrictions, false))}
}

// narrowed adds [Node.Is] to a guard, which then takes it wherever the node is matched.
func (l *lowering) narrowed(b *binding, n *Node, guard ast.Expr) ast.Expr {
	if n.Is == nil {
		return guard
	}
	alone := *b
	alone.outer = nil
	return lower.And(l.where(&alone, n.Is), guard)
}

func initial(labels []string) string {
	if len(labels) != 1 {
		return "n"
	}
	return lower.Initial(labels[0])
}

// A relationshipPattern is a relationship that is still to be matched.
type relationshipPattern struct {
	*binding
	pattern *ast.RelationshipPattern
	guard   ast.Expr
}

// relationship binds a variable, unless it is given one, if the hop has a name or the
// guard reads it. The far node must be the innermost binding of the scope.
func (l *lowering) relationship(far *binding, h *Hop, v *ast.Variable) relationshipPattern {
	if h.Direction != ast.Undirected && h.Direction != ast.Outgoing && h.Direction != ast.Incoming {
		l.failf("a hop has the Direction %q; use ast.Outgoing or ast.Incoming", h.Direction)
	}
	types, restrictions, err := l.rules.Relationship(h.Type)
	l.fail(err)
	if v == nil && (h.Name != "" || len(restrictions) > 0) {
		v = l.names.Variable(cmp.Or(h.Name, "r"))
	}
	return relationshipPattern{
		&binding{outer: far, name: h.Name, variable: v, isRelationship: true, level: far.level - 1},
		&ast.RelationshipPattern{Variable: v, Types: lower.AnyOf(types), Direction: h.Direction},
		l.guard(v, restrictions, false),
	}
}

// A step is a hop from a node that is already bound.
type step struct {
	pattern *ast.Pattern
	guard   ast.Expr
	scope   *binding // the relationship, and outside it the far node
}

func (l *lowering) step(scope *binding, h *Hop, read bool, relationship *ast.Variable) step {
	if from := scope.lookup(h.From); from != nil && from.isRelationship {
		l.failf("a hop starts at a node, and %q is a relationship", h.From)
	}
	from, far := l.variable(scope, h.From), l.node(scope, &h.To, read)
	over := l.relationship(far.binding, h, relationship)
	return step{lower.Step(from, over.pattern, far.pattern), lower.And(over.guard, far.guard), over.binding}
}

// match returns the MATCH of the step, narrowed by where, which may be nil.
func (s step) match(where ast.Expr) *ast.Match {
	return lower.Match(s.pattern, lower.And(s.guard, where))
}

// guard returns the restrictions as a condition on v, or nil if there are none.
func (l *lowering) guard(v *ast.Variable, restrictions []guard.Restriction, orMap bool) (all ast.Expr) {
	for _, r := range restrictions {
		l.inlined = true
		of := func(v *ast.Variable) ast.Expr {
			return inline(l, r.Condition, map[string]*ast.Variable{guard.This: v}, l.applicationParameter)
		}
		var condition ast.Expr
		if orMap && !readsOnlyProperties(r.Condition) {
			condition = l.isNodeAnd(v, of)
		} else {
			condition = of(v)
		}
		if r.Only != nil {
			has := hasLabel(v, r.Only)
			if orMap {
				has = l.isNodeWithLabel(v, r.Only)
			}
			condition = ast.Infix(&ast.Not{Operand: has}, ast.Or, condition)
		}
		all = lower.And(all, condition)
	}
	return all
}

// readsOnlyProperties reports whether a condition makes sense of a map as well as of a node.
func readsOnlyProperties(condition ast.Expr) bool {
	isThis := func(n ast.Node) bool {
		v, ok := n.(*ast.Variable)
		return ok && v.Name == guard.This
	}
	others := 0
	for n := range ast.Preorder(condition) {
		if p, ok := n.(*ast.Property); ok && isThis(p.Subject) {
			others--
		} else if isThis(n) {
			others++
		}
	}
	return others == 0
}

// hasPattern reports whether a condition, which may be nil, looks at relationships.
func hasPattern(condition ast.Expr) bool {
	if condition != nil {
		for n := range ast.Preorder(condition) {
			if _, ok := n.(*ast.RelationshipPattern); ok {
				return true
			}
		}
	}
	return false
}

func hasLabel(v *ast.Variable, labels []string) ast.Expr {
	return &ast.HasLabels{Operand: v, Labels: lower.AnyOf(labels)}
}

// isNodeAnd tests a value that may be a map, which fails. The list hides its type from the
// server, which refuses a label test or a pattern on what it knows to be one.
//
//	any(node IN [v, 0] WHERE CASE WHEN node IS :: NODE THEN node:A ELSE false END)
func (l *lowering) isNodeAnd(v *ast.Variable, test func(*ast.Variable) ast.Expr) ast.Expr {
	node := l.names.Variable("node")
	return &ast.Quantifier{
		Kind: ast.Any, Variable: node, List: &ast.List{Items: []ast.Expr{v, &ast.Integer{}}},
		Predicate: &ast.Case{Arms: []*ast.CaseArm{{Whens: []ast.Expr{isNode(node)}, Then: test(node)}}, Else: &ast.Boolean{}},
	}
}

func isNode(v *ast.Variable) ast.Expr {
	return &ast.IsTyped{Operand: v, Type: &ast.NamedType{Name: ast.NodeType}}
}

func (l *lowering) isNodeWithLabel(v *ast.Variable, labels []string) ast.Expr {
	return l.isNodeAnd(v, func(node *ast.Variable) ast.Expr { return hasLabel(node, labels) })
}

// returned binds the value of a call, and returns the condition that it is such a node.
func (l *lowering) returned(scope *binding, v *ast.Variable, n *Node, orMap bool) (*binding, ast.Expr) {
	labels, restrictions, err := l.rules.Node(n.Labels...)
	l.fail(err)
	b := &binding{outer: scope, name: n.Name, variable: v}
	if !orMap && len(labels) > 0 {
		return b, lower.And(hasLabel(v, labels), l.narrowed(b, n, l.guard(v, restrictions, false)))
	}
	var listed ast.Expr
	if all, _, _ := l.rules.Node(); len(all) > 0 {
		listed = ast.Infix(&ast.Not{Operand: isNode(v)}, ast.Or, l.isNodeWithLabel(v, all))
	}
	if n.Is != nil { // which a map is not asked, as it is not asked for its label
		is := l.isNodeAnd(v, func(node *ast.Variable) ast.Expr {
			return l.condition(&binding{name: n.Name, variable: node}, n.Is, truth).expr
		})
		listed = lower.And(listed, ast.Infix(&ast.Not{Operand: isNode(v)}, ast.Or, is))
	}
	return b, lower.And(&ast.IsNull{Operand: v, Not: true}, listed, l.guard(v, restrictions, true))
}
