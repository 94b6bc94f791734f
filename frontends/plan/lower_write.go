package plan

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

// A subject is the node that some writes are for.
type subject struct {
	*binding
	guard  ast.Expr
	isNew  bool
	single bool // there is exactly one row
	needed bool // a later clause reads the rows
}

func subjectOf(node nodePattern) subject {
	return subject{binding: &binding{name: node.name, variable: node.variable}, guard: node.guard}
}

func creates(from Source) bool {
	switch from.(type) {
	case *Create, *Merge:
		return !isNil(from)
	}
	return false
}

// written returns the rows of a query after its writes.
func (l *lowering) written(q *Query) rows {
	var found rows
	var to subject
	switch from, _ := q.Rows.From.(*Node); {
	case creates(q.Rows.From) && !q.Rows.isPlain():
		l.failf("a node to create or merge takes no Where, Order, Skip or Limit")
	case creates(q.Rows.From):
		found.clauses, to = l.create(q.Rows.From)
	case from == nil:
		l.failf("writes need a From that is a *Node, a *Create or a *Merge")
	default:
		node := l.node(nil, from, true)
		found, to = l.find(node, l.required(q.Rows.Where)), subjectOf(node)
		joined := !found.isOneMatch()
		if l.page(&found, &q.Rows, q.Single, false); joined {
			found.clauses = append(found.clauses, l.exhaust(node.variable)...)
		}
	}
	if l.err != nil {
		return found
	}
	to.needed = q.Yield != nil
	if k := keptLink(q); k != nil {
		return l.linked(found.clauses, to, k)
	}
	found.clauses = l.appendWrites(found.clauses, to, q.Writes)
	found.scope, found.variables = to.binding, []*ast.Variable{to.variable}
	if l.rules.MaxRows() > 0 && to.needed && !to.single {
		found.clauses = append(found.clauses, l.afterWrites(to.variable, to.variable)...)
	}
	return found
}

// afterWrites passes on a value of each row as v, up to the cap, once all rows are written. A LIMIT
// would leave it to the server whether the rows beyond it are written.
//
//	WITH collect(n) AS written UNWIND written[..$limit] AS n
func (l *lowering) afterWrites(value ast.Expr, v *ast.Variable) []ast.Clause {
	all := l.names.Variable("written")
	var page ast.Expr = all
	if most := l.rules.MaxRows(); most > 0 {
		page = &ast.Slice{Subject: all, To: l.names.Parameter("limit", most)}
	}
	return []ast.Clause{lower.Let(all, ast.Func("collect", value)), &ast.Unwind{List: page, Variable: v}}
}

// exhaust reads all the rows before any is passed on. A write after a join needs that: Neo4j 5
// may create relationships while it still scans them, and then fails with an internal error.
//
//	WITH collect(n) AS found UNWIND found AS n
func (l *lowering) exhaust(v *ast.Variable) []ast.Clause {
	all := l.names.Variable("found")
	return []ast.Clause{lower.Let(all, ast.Func("collect", v)), &ast.Unwind{List: all, Variable: v}}
}

func (l *lowering) required(where Expr) Expr {
	if where == nil {
		l.failf("a write has no Where; if it is for every node, give it an empty And")
	}
	return where
}

func (l *lowering) create(from Source) ([]ast.Clause, subject) {
	merge, ok := from.(*Merge)
	if !ok {
		node := l.newNode(nil, &Node{Labels: slices.DeleteFunc([]string{from.(*Create).Label}, func(label string) bool { return label == "" })})
		to := subjectOf(node)
		to.isNew, to.single = true, true
		return []ast.Clause{&ast.Create{Patterns: []*ast.Pattern{ast.Path(node.pattern)}}}, to
	}
	if l.checkKeys(merge.Key); len(merge.Key) == 0 {
		l.failf("a merge has no Key, so it would reach every node of its label")
	}
	node, key := l.newNode(nil, &Node{Labels: []string{merge.Label}}), &ast.Map{}
	for _, f := range merge.Key {
		key.Entries = append(key.Entries, &ast.MapEntry{Key: f.Key, Value: l.value(nil, f.Value)})
	}
	node.pattern.Properties = key
	if also := l.labels(merge.Also); len(also) > 0 {
		node.pattern.Labels = &ast.LabelAnd{Colon: true, Operands: append([]ast.LabelExpr{node.pattern.Labels}, also...)}
	}
	return l.appendCheck([]ast.Clause{&ast.Merge{Pattern: ast.Path(node.pattern)}}, node.variable, node.guard), subjectOf(node)
}

func (l *lowering) labels(all Labels) (labels []ast.LabelExpr) {
	for _, name := range all.Names {
		if name == "" {
			l.failf("a label is empty")
		}
		labels = append(labels, &ast.Label{Name: name})
	}
	for _, p := range all.Params {
		labels = append(labels, &ast.DynamicLabel{Value: l.value(nil, p)})
	}
	return labels
}

func (l *lowering) newNode(scope *binding, n *Node) nodePattern {
	switch {
	case len(n.Labels) > 1:
		l.failf("a new node cannot have any of several labels")
	case len(n.Labels) == 0 && l.rules.Closed():
		l.failf("a new node needs a label, as only some are restricted or open (Rules.Labels)")
	}
	return l.node(scope, n, true)
}

// appendCheck fails the transaction unless v meets its guard. Cypher has no way to raise an
// error, so it has the server read a message as a date. The check is a write, which the
// server neither skips nor moves.
//
//	FOREACH (why IN CASE WHEN p.tenant = $tenant THEN [] ELSE ['refused: …'] END | SET p.refused = date(why))
func (l *lowering) appendCheck(clauses []ast.Clause, v *ast.Variable, condition ast.Expr) []ast.Clause {
	if condition == nil {
		return clauses
	}
	why := l.names.Variable("why")
	return append(clauses, &ast.Foreach{
		Variable: why,
		List:     &ast.Case{Arms: []*ast.CaseArm{{Whens: []ast.Expr{condition}, Then: &ast.List{}}}, Else: &ast.List{Items: []ast.Expr{&ast.String{Value: guard.Refusal}}}},
		Clauses:  []ast.Clause{&ast.Set{Items: []ast.SetItem{&ast.Assignment{Target: ast.Prop(v, "refused"), Value: ast.Func("date", why)}}}},
	})
}

// appendWrites adds the writes to a node, in order, and then checks it against its guard.
func (l *lowering) appendWrites(clauses []ast.Clause, to subject, writes []Write) []ast.Clause {
	if to.guard != nil {
		l.checkNotUndone(writes)
	}
	for i, w := range writes {
		if isNil(w) {
			w = nil
		}
		last := i == len(writes)-1
		switch w := w.(type) {
		case Set:
			if len(w) == 0 {
				l.failf("a Set has nothing to write")
			}
			clauses = l.appendSet(clauses, to.binding, to.variable, w)
		case Labels:
			if len(w.Names)+len(w.Params) == 0 {
				l.failf("there are no Labels to add")
			}
			clauses = append(clauses, &ast.Set{Items: []ast.SetItem{&ast.LabelChange{Variable: to.variable, Labels: l.labels(w)}}})
		case *Link:
			if w.Keep {
				l.failf("a link with Keep must be the only write of a query that yields")
			}
			clauses = l.appendLinkOfRows(clauses, to, w, last && !to.needed && to.guard == nil)
		case *Delete:
			if !last || to.needed {
				l.failf("nothing can be written to, or yielded from, a node after its Delete")
			}
			return l.appendDelete(clauses, to, w)
		default:
			l.failf("a write must be a Set, Labels, a *Link or a *Delete")
		}
	}
	if len(writes) == 0 && !to.isNew {
		return clauses
	}
	return l.appendCheck(clauses, to.variable, to.guard)
}

// checkNotUndone refuses a value that only a link would see. A node is checked after its last
// write, so such a value would escape the check, and another node's condition may read it:
// become a user of another tenant, write to that tenant's nodes, and change back.
func (l *lowering) checkNotUndone(writes []Write) {
	var keys []string
	seen := 0 // how many of the keys were set before a link
	for _, w := range writes {
		switch w := w.(type) {
		case *Link:
			seen = len(keys)
		case *Delete:
			if seen > 0 {
				l.failf("under a guard, a node cannot be set, then linked, and then deleted")
			}
		case Set:
			for _, f := range w {
				if slices.Contains(keys[:seen], f.Key) {
					l.failf("under a guard, %q cannot be set both before and after a write to a relationship", f.Key)
				}
				keys = append(keys, f.Key)
			}
		}
	}
}

func (l *lowering) appendSet(clauses []ast.Clause, scope *binding, v *ast.Variable, set Set) []ast.Clause {
	if len(set) == 0 {
		return clauses
	}
	items := make([]ast.SetItem, len(set))
	for i, f := range set {
		items[i] = &ast.Assignment{Target: ast.Prop(v, f.Key), Value: l.value(scope, f.Value)}
	}
	return append(clauses, &ast.Set{Items: items})
}

// readable adds the WITH that Cypher 5 needs between a write and a read.
func readable(clauses []ast.Clause, v *ast.Variable) []ast.Clause {
	switch clauses[len(clauses)-1].(type) {
	case *ast.Create, *ast.Merge, *ast.Set, *ast.Foreach:
		return append(clauses, lower.Keep(v))
	}
	return clauses
}

// appendDelete deletes what can be seen of the node's relationships, so that any other makes
// the server refuse the transaction.
//
//	CALL (v) { MATCH (v)-[r:R]-(:A|B) DELETE r } DELETE v
func (l *lowering) appendDelete(clauses []ast.Clause, of subject, d *Delete) []ast.Clause {
	deletion := &ast.Delete{Targets: []ast.Expr{of.variable}}
	for _, h := range d.Detach {
		if h.From == "" && h.Type == "" && h.Direction == ast.Undirected && len(h.To.Labels) == 0 {
			if deletion.Detach = l.rules.HidesNothing(); deletion.Detach || l.rules.HidesEveryRelationship() {
				continue
			}
		}
		r := l.names.Variable("r")
		detach := ast.Clauses(l.step(of.binding, &h, false, r).match(nil), &ast.Delete{Targets: []ast.Expr{r}})
		clauses = append(readable(clauses, of.variable), lower.Call(detach, of.variable))
	}
	return append(clauses, deletion)
}
