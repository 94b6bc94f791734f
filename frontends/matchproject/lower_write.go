package matchproject

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// appendWrites adds the writes to v, in order. Each nested one is a subquery that
// returns nothing, so it neither multiplies nor loses the rows around it.
func (l *lowering) appendWrites(clauses []ast.Clause, v *ast.Variable, writes []write) []ast.Clause {
	for _, w := range writes {
		switch w := w.(type) {
		case assignments:
			clauses = append(clauses, l.set(v, w))
		case *link:
			switch clauses[len(clauses)-1].(type) {
			case *ast.Create, *ast.Set: // Cypher 5 needs a WITH between these and a CALL
				clauses = append(clauses, with(&ast.Item{Value: v}))
			}
			clauses = append(clauses, call(ast.Clauses(l.link(v, w)...), v))
		}
	}
	return clauses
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

func (l *lowering) link(from *ast.Variable, k *link) []ast.Clause {
	node := l.nodeVariable(k.node)
	relationship := l.relationshipVariable(k.verb == verbDisconnect || len(k.relationship.where)+len(k.relationship.writes) > 0)
	var clauses []ast.Clause
	switch k.verb {
	case verbCreate:
		clauses = []ast.Clause{create(k.pattern(from, relationship, lower.Node(node, k.node.label)))}
	case verbConnect:
		clauses = []ast.Clause{l.match(node, k.node), &ast.Merge{Pattern: k.pattern(from, relationship, lower.Node(node, ""))}}
	default:
		where := lower.All{l.condition(node, k.node.where), l.condition(relationship, k.relationship.where)}
		clauses = []ast.Clause{lower.Match(k.pattern(from, relationship, lower.Node(node, k.node.label)), lower.Where(where))}
	}
	if k.verb == verbDisconnect {
		clauses = append(clauses, &ast.Delete{Targets: []ast.Expr{relationship}})
	}
	clauses = l.appendWrites(clauses, relationship, k.relationship.writes)
	if k.verb != verbCreate && len(k.node.writes) > 0 {
		// Two relationships may lead to one node, which is written to once.
		once := with(&ast.Item{Value: node})
		once.Distinct = true
		clauses = append(clauses, once)
	}
	return l.appendWrites(clauses, node, k.node.writes)
}

// appendDelete deletes v. Where types are restricted, it detaches only those that
// are listed; any other relationship then makes the server refuse the transaction.
func (l *lowering) appendDelete(clauses []ast.Clause, v *ast.Variable, detach bool) []ast.Clause {
	types := l.options.Types
	if detach && len(types) > 0 {
		r := l.relationshipVariable(true)
		listed := lower.Step(v, &ast.RelationshipPattern{Variable: r, Types: anyOf(types)}, &ast.NodePattern{})
		clauses = append(clauses, call(ast.Clauses(lower.Match(listed, nil), &ast.Delete{Targets: []ast.Expr{r}}), v))
	}
	return append(clauses, &ast.Delete{Detach: detach && types == nil, Targets: []ast.Expr{v}})
}
