package plan

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// appendLinkOfRows adds a link that finds what it needs for all rows before it writes for
// any. Row by row, the result would depend on their order, and a Connect above a CreateNode
// would double its matches with each. Unless it is final, it leaves the rows as they were.
func (l *lowering) appendLinkOfRows(clauses []ast.Clause, from subject, k *Link, final bool) []ast.Clause {
	v := from.variable
	switch {
	case final:
		clauses, _ = l.appendLink(readable(clauses, v), from, k)
		return clauses
	case from.single || !k.finds():
		// A subquery that returns nothing neither multiplies nor loses a row.
		link, _ := l.appendLink(nil, from, k)
		return append(readable(clauses, v), lower.Call(ast.Clauses(link...), v))
	}
	all := l.names.Variable("all_" + v.Name)
	each := func() ast.Clause { return &ast.Unwind{List: all, Variable: v} }
	link, _ := l.appendLink([]ast.Clause{each()}, from, k)
	return append(clauses, lower.Let(all, ast.Func("collect", v)), lower.Call(ast.Clauses(link...), all), each())
}

// keptLink returns the link that a query yields the rows of, or nil.
func keptLink(q *Query) *Link {
	if len(q.Writes) == 1 && q.Yield != nil {
		if k, _ := q.Writes[0].(*Link); k != nil && k.Keep {
			return k
		}
	}
	return nil
}

// linked returns the rows of a link, once all are written.
//
//	… WITH collect({a: a, r: r, b: b}) AS written UNWIND written[..$limit] AS row WITH row.a AS a, row.r AS r, row.b AS b
func (l *lowering) linked(clauses []ast.Clause, from subject, k *Link) rows {
	if len(k.Writes) > 0 || k.Action == Disconnect {
		l.failf("a link with Keep can neither disconnect nor have writes of its own")
	}
	clauses, over := l.appendLink(readable(clauses, from.variable), from, k)
	clauses = l.appendCheck(clauses, from.variable, from.guard)
	far := over.outer
	far.outer = from.binding
	found := rows{scope: over, variables: []*ast.Variable{far.variable, over.variable, from.variable}}

	row := l.names.Variable("row")
	packed, unpacked := &ast.Map{}, &ast.With{}
	for _, v := range found.variables {
		packed.Entries = append(packed.Entries, &ast.MapEntry{Key: v.Name, Value: v})
		unpacked.Items = append(unpacked.Items, &ast.Item{Value: ast.Prop(row, v.Name), Alias: v})
	}
	found.clauses = slices.Concat(clauses, l.afterWrites(packed, row), []ast.Clause{unpacked})
	return found
}

// finds reports whether the link, or one below it, looks for nodes.
func (k *Link) finds() bool {
	return k.Action != CreateNode || slices.ContainsFunc(k.Writes, func(w Write) bool {
		below, _ := w.(*Link)
		return below != nil && below.finds()
	})
}

// appendLink also returns the relationship, with the far node outside it.
func (l *lowering) appendLink(clauses []ast.Clause, from subject, k *Link) ([]ast.Clause, *binding) {
	l.checkLink(k)
	newNode := l.newNode
	if k.Action != CreateNode {
		newNode = func(scope *binding, n *Node) nodePattern { return l.node(scope, n, true) }
	}
	node := newNode(nil, &k.Hop.To)
	var r *ast.Variable
	if k.Action == Disconnect || len(k.Set) > 0 || k.Keep {
		r = l.names.Variable("r")
	}
	over := l.relationship(node.binding, &k.Hop, r)
	r = over.variable
	write := func(clauses []ast.Clause) []ast.Clause {
		if k.Action == Update && len(k.Set) == 0 {
			return clauses
		}
		return l.appendCheck(l.appendSet(clauses, over.binding, r, k.Set), r, over.guard)
	}

	switch pattern := lower.Step(from.variable, over.pattern, node.pattern); k.Action {
	case CreateNode:
		clauses = write(append(clauses, creation(from.variable, over.pattern, node.pattern)))
	case CreateRelationship:
		clauses = append(clauses, l.others(from, node, k.Where)...)
		clauses = write(append(clauses, creation(from.variable, over.pattern, &ast.NodePattern{Variable: node.variable})))
	case Connect:
		clauses = l.appendConnect(append(clauses, l.others(from, node, k.Where)...), from.variable, over, node.variable, write, k.Keep)
	default:
		clauses = append(clauses, lower.Match(pattern, lower.And(over.guard, node.guard, l.where(over.binding, k.Where))))
		if k.Action == Disconnect {
			clauses = append(clauses, &ast.Delete{Targets: []ast.Expr{r}})
		} else {
			clauses = write(clauses)
		}
	}

	far := subjectOf(node)
	if far.isNew = k.Action == CreateNode; !far.isNew && len(k.Writes) > 0 {
		// Two relationships between the same nodes are no reason to write twice.
		pairs := lower.Keep(from.variable, node.variable)
		pairs.Distinct = true
		clauses = append(clauses, pairs)
	}
	far.single = from.single && far.isNew
	if len(k.Writes) == 0 && !far.isNew && hasPattern(far.guard) {
		return l.appendCheck(clauses, far.variable, far.guard), over.binding // it may rest on this relationship
	}
	return l.appendWrites(clauses, far, k.Writes), over.binding
}

// others returns the clauses that pair each row with the nodes to connect it to. A join runs
// once, in a subquery, since its WITH would drop the row's own node.
//
//	WITH collect(a) AS found CALL () { … RETURN b } UNWIND found AS a
func (l *lowering) others(from subject, node nodePattern, where Expr) []ast.Clause {
	found := l.find(node, where)
	if found.isOneMatch() {
		return found.clauses
	}
	found.clauses = append(found.clauses, l.exhaust(node.variable)...)
	var call ast.Clause = lower.Call(found.query())
	if from.single {
		return []ast.Clause{call}
	}
	return slices.Insert(l.exhaust(from.variable), 1, call)
}

func (l *lowering) checkLink(k *Link) {
	switch {
	case k.Action < CreateNode || k.Action > Disconnect:
		l.failf("a link has no Action")
	case k.Hop.From != "":
		l.failf("a link starts at the node that is written to, so its hop takes no From")
	case k.Action <= Connect && k.Hop.Type == "":
		l.failf("a new relationship needs a Type")
	case k.Action == CreateNode && k.Where != nil:
		l.failf("a node to create takes no Where")
	case k.Action == Disconnect && len(k.Set) > 0:
		l.failf("a relationship to delete takes no Set")
	case k.Action == Update && len(k.Set)+len(k.Writes) == 0 && !k.Keep:
		l.failf("an Update has nothing to write")
	case k.Action != CreateNode:
		l.required(k.Where)
	}
}

// creation returns the CREATE of a relationship, which is outgoing if it has no direction.
func creation(from *ast.Variable, over *ast.RelationshipPattern, to *ast.NodePattern) ast.Clause {
	directed := *over
	if directed.Direction == ast.Undirected {
		directed.Direction = ast.Outgoing
	}
	return &ast.Create{Patterns: []*ast.Pattern{lower.Step(from, &directed, to)}}
}

// appendConnect merges a relationship, and writes to it. Under a condition, MERGE would be
// content with a relationship that is hidden, and hand it to the writes.
//
//	CALL (a, b) {
//	  CALL (a, b) {
//	    MATCH (a)-[r:R]->(b) WHERE r.tenant = $tenant RETURN r
//	    UNION ALL WITH * WHERE NOT EXISTS { (a)-[r:R]->(b) WHERE r.tenant = $tenant } CREATE (a)-[r:R]->(b) RETURN r
//	  } SET …
//	}
func (l *lowering) appendConnect(clauses []ast.Clause, from *ast.Variable, over relationshipPattern, to *ast.Variable, write func([]ast.Clause) []ast.Clause, keep bool) []ast.Clause {
	end := &ast.NodePattern{Variable: to}
	old := step{pattern: lower.Step(from, over.pattern, end), guard: over.guard}
	if over.guard == nil {
		return write(append(clauses, &ast.Merge{Pattern: old.pattern}))
	}
	missing := &ast.With{Projection: ast.Projection{Star: true}, Where: &ast.Not{Operand: old.subquery(ast.Exists, nil)}}
	either := &ast.Union{All: true, Queries: []ast.Query{
		ast.Clauses(old.match(nil), lower.Return(over.variable, nil)),
		ast.Clauses(missing, creation(from, over.pattern, end), lower.Return(over.variable, nil)),
	}}
	merged := write([]ast.Clause{lower.Call(either, from, to)})
	if keep {
		merged = append(merged, lower.Return(over.variable, nil))
	}
	return append(clauses, lower.Call(ast.Clauses(merged...), from, to))
}
