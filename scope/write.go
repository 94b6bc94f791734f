package scope

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

func (r *resolver) write(c ast.Clause) {
	switch c := c.(type) {
	case *ast.Create:
		r.patterns(creating, c.Patterns...)
	case *ast.Merge:
		r.patterns(merging, c.Pattern)
		for _, action := range present(c.Actions) {
			if action.Set != nil {
				r.write(action.Set)
			}
		}
	case *ast.Set:
		for _, item := range present(c.Items) {
			r.change(item)
		}
	case *ast.Remove:
		for _, item := range present(c.Items) {
			r.change(item)
		}
	case *ast.Delete:
		for _, target := range c.Targets {
			r.expect(target, builtin.Entity|builtin.Path)
		}
	case *ast.Foreach:
		r.foreach(c)
	default:
		r.unknown(c)
	}
}

// change reads one item of a SET or a REMOVE.
func (r *resolver) change(item ast.Node) {
	switch item := item.(type) {
	case *ast.Assignment:
		if v, whole := item.Target.(*ast.Variable); whole {
			r.expect(v, builtin.Entity)
			r.expect(item.Value, builtin.Keyed)
		} else {
			r.exprs(item.Target, item.Value)
		}
	case *ast.LabelChange:
		r.expect(item.Variable, builtin.Node)
		for _, label := range item.Labels {
			r.labels(label)
		}
	case ast.Expr:
		r.expr(item)
	default:
		r.unknown(item)
	}
}

func (r *resolver) foreach(f *ast.Foreach) {
	element := r.expr(f.List).Element()
	size := len(r.vars)
	r.shadow(f.Variable, element)
	outer := r.enter()
	r.reserved = outer.reserved
	for _, c := range present(f.Clauses) {
		if !writes(c) {
			r.errorf(c, "FOREACH takes only clauses that write; use UNWIND and CALL { … } for %s", keyword(c))
		}
		r.clause(c)
	}
	r.truncate(size)
	r.frame = outer
}

// checkNewNode checks a node of a CREATE or a MERGE, before it is bound.
func (r *resolver) checkNewNode(n *ast.NodePattern, alone bool) {
	if !conjunction(n.Labels) {
		r.errorf(n.Labels, "a new node takes a list of labels, with no |, ! or %%")
	}
	if n.Variable == nil || r.find(n.Variable.Name) < 0 {
		return
	}
	switch {
	case !missing(n.Labels) || !missing(n.Properties):
		r.errorf(n.Variable, "variable %q is already declared, so it takes no labels or properties here; use SET", n.Variable.Name)
	case alone:
		r.errorf(n.Variable, "variable %q is already declared", n.Variable.Name)
	}
}

func conjunction(labels ast.LabelExpr) bool {
	if missing(labels) {
		return true
	}
	switch labels := labels.(type) {
	case *ast.Label, *ast.DynamicLabel:
		return true
	case *ast.LabelAnd:
		for _, operand := range labels.Operands {
			if !conjunction(operand) {
				return false
			}
		}
		return true
	}
	return false
}

func (r *resolver) checkNewRelationship(use patternUse, rel *ast.RelationshipPattern) {
	_, named := rel.Types.(*ast.Label)
	_, dynamic := rel.Types.(*ast.DynamicLabel)
	switch {
	case !named && !dynamic:
		r.errorf(rel, "a new relationship needs exactly one type, as in -[:KNOWS]->")
	case rel.Length != nil:
		r.errorf(rel.Length, "a new relationship cannot have a length")
	case use == creating && rel.Direction != ast.Outgoing && rel.Direction != ast.Incoming:
		r.errorf(rel, "a new relationship needs one direction")
	}
}
