package matchproject

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// rows describes the rows that a write starts from.
type rows struct {
	node   *ast.Variable
	single bool // there is exactly one
	needed bool // a later clause reads them
}

// appendWrites adds the writes to a node, in order. Each finds what it needs for
// all rows before it writes for any. Row by row, the result would depend on their
// order, and a CONNECT above a CREATE would double its matches with each.
func (l *lowering) appendWrites(clauses []ast.Clause, from rows, writes []write) []ast.Clause {
	v := from.node
	for i, w := range writes {
		k, ok := w.(*link)
		switch {
		case !ok:
			clauses = append(clauses, l.set(v, w.(assignments)))
		case i == len(writes)-1 && !from.needed:
			clauses = l.appendLink(readable(clauses, v), from, k)
		case from.single || !k.finds():
			// A subquery that returns nothing neither multiplies nor loses a row.
			clauses = append(readable(clauses, v), call(ast.Clauses(l.appendLink(nil, from, k)...), v))
		default:
			all := l.names.Variable("all_" + v.Name)
			each := func() ast.Clause { return &ast.Unwind{List: all, Variable: v} }
			clauses = append(clauses,
				let(all, ast.Func("collect", v)),
				call(ast.Clauses(l.appendLink([]ast.Clause{each()}, from, k)...), all),
				each())
		}
	}
	return clauses
}

// readable adds the WITH that Cypher 5 needs between a write and a read.
func readable(clauses []ast.Clause, v *ast.Variable) []ast.Clause {
	switch clauses[len(clauses)-1].(type) {
	case *ast.Create, *ast.Set:
		return append(clauses, keep(v))
	}
	return clauses
}

// finds reports whether the write, or one below it, looks for nodes.
func (k *link) finds() bool {
	return k.verb != verbCreate || slices.ContainsFunc(k.node.writes, func(w write) bool {
		below, ok := w.(*link)
		return ok && below.finds()
	})
}

func (l *lowering) set(v *ast.Variable, set assignments) *ast.Set {
	items := make([]ast.SetItem, len(set))
	for i, a := range set {
		var value ast.Expr
		switch {
		case !a.hasValue:
			value = ast.Func(a.function)
		case a.function == "" || a.value == nil:
			value = l.names.Parameter(a.property, a.value)
		default:
			value = ast.Func(a.function, l.names.Parameter(a.property, a.value))
		}
		items[i] = &ast.Assignment{Target: ast.Prop(v, a.property), Value: value}
	}
	return &ast.Set{Items: items}
}

func (l *lowering) appendLink(clauses []ast.Clause, from rows, k *link) []ast.Clause {
	node := l.nodeVariable(k.node)
	relationship := l.relationshipVariable(k.verb == verbDisconnect || len(k.relationship.where)+len(k.relationship.writes) > 0)
	to := func(label string) *ast.Pattern { return k.pattern(from.node, relationship, lower.Node(node, label)) }
	switch k.verb {
	case verbCreate:
		clauses = append(clauses, create(to(k.node.label)))
	case verbConnect:
		clauses = append(clauses, l.match(node, k.node), &ast.Merge{Pattern: to("")})
	default:
		where := lower.All{l.condition(node, k.node.where), l.condition(relationship, k.relationship.where)}
		clauses = append(clauses, lower.Match(to(k.node.label), lower.Where(where)))
	}
	if k.verb == verbDisconnect {
		clauses = append(clauses, &ast.Delete{Targets: []ast.Expr{relationship}})
	}
	clauses = l.appendWrites(clauses, rows{node: relationship}, k.relationship.writes)
	if k.verb != verbCreate && len(k.node.writes) > 0 {
		// Two relationships between the same nodes are no reason to write twice.
		pairs := keep(from.node, node)
		pairs.Distinct = true
		clauses = append(clauses, pairs)
	}
	return l.appendWrites(clauses, rows{node: node, single: from.single && k.verb == verbCreate}, k.node.writes)
}

// appendDelete deletes v. Where types or labels are restricted, it detaches only the
// relationships that a request could name: those of a listed type, to a node with a listed
// label. Any other then makes the server refuse the transaction.
//
//	CALL (v) { MATCH (v)-[r:R]-(:A|B) DELETE r } DELETE v
func (l *lowering) appendDelete(clauses []ast.Clause, v *ast.Variable, detach bool) []ast.Clause {
	types, labels := l.options.Types, l.options.Labels
	if types == nil && labels == nil {
		return append(clauses, &ast.Delete{Detach: detach, Targets: []ast.Expr{v}})
	}
	if detach && (types == nil || len(types) > 0) {
		r := l.relationshipVariable(true)
		listed := lower.Step(v, &ast.RelationshipPattern{Variable: r, Types: anyOf(types)}, &ast.NodePattern{Labels: anyOf(labels)})
		clauses = append(clauses, call(ast.Clauses(lower.Match(listed, nil), &ast.Delete{Targets: []ast.Expr{r}}), v))
	}
	return append(clauses, &ast.Delete{Targets: []ast.Expr{v}})
}
