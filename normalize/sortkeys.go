package normalize

import (
	"errors"
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// No pass may make or break a [repeat] whose reading matters. The passes know nothing
// of that, and the functions here see to it for all of them:
//
//   - sortByColumns takes out each repeat that servers agree on, before any other pass.
//   - keepApart undoes each repeat that a pass has made.
//   - A repeat of a key of GROUP BY must come through the passes whole. If it does not, or
//     if servers may differ on some repeat, the statement is left as written.

// sortByColumns puts the column in place of each repeat that servers read so, and
// notes the repeats of GROUP BY's keys.
//
//	RETURN DISTINCT n.a AS a ORDER BY n.a + 1  →  … ORDER BY a + 1
func sortByColumns(q *query) {
	if nameColumns(q); q.err != nil {
		return
	}
	for _, r := range q.written {
		if r.reading == asKey {
			maps.Copy(q.inKeys, variablesIn(r.expr()))
		}
	}
	q.useColumns(q.written, either, asColumn)
}

// useColumns replaces the repeats that have one of the readings.
func (q *query) useColumns(repeats []repeat, readings ...reading) {
	byNode := map[ast.Node]repeat{}
	keys := map[*ast.Expr]bool{}
	for _, r := range repeats {
		if slices.Contains(readings, r.reading) {
			byNode[r.node], keys[r.key], q.redo = r, true, true
		}
	}
	for key := range keys {
		replaced, err := ast.Rewrite(*key, func(at *ast.Cursor) bool { return !is[*ast.Subquery](at.Parent()) }, func(at *ast.Cursor) {
			if r, ok := byNode[at.Original()]; ok {
				column := placed(ast.Var(r.original.item.Alias.Name), r.node)
				at.Replace(withStart(at.Node().(ast.Expr), r.length, column))
			}
		})
		*key, q.err = replaced, errors.Join(q.err, err)
	}
}

// withStart returns the chain with start in place of its first n operands, or of all
// of it if n is 0.
func withStart(chain ast.Expr, n int, start ast.Expr) ast.Expr {
	if n == 0 {
		return start
	}
	if l, ok := chain.(*ast.Logical); ok {
		return &ast.Logical{Layout: l.Layout, Op: l.Op, Operands: append([]ast.Expr{start}, l.Operands[n:]...)}
	}
	a := chain.(*ast.Arithmetic)
	return &ast.Arithmetic{Layout: a.Layout, Ops: a.Ops[n-1:], Operands: append([]ast.Expr{start}, a.Operands[n:]...)}
}

// keepApart puts coalesce, which returns its only argument, around each item that a
// pass has made a sort key or a WHERE repeat, if the reading matters. It returns the
// repeats that are left.
//
//	rand() < 0.5 AS a WHERE 0.5 > rand()  →  coalesce(rand() < 0.5) AS a WHERE rand() < 0.5
func (q *query) keepApart() []repeat {
	for q.mayRepeat {
		repeats := findRepeats(q.root, q.spelled)
		q.repeats = q.repeats || len(repeats) > 0
		wrapped := map[*original]bool{}
		for _, r := range repeats {
			if r.reading.matters() && !q.wasKey(r) && !wrapped[r.original] {
				value := r.original.value
				*value, wrapped[r.original] = placed(ast.Func("coalesce", *value), *value), true
			}
		}
		if len(wrapped) == 0 {
			return repeats
		}
		q.redo = true
	}
	return nil
}

func (q *query) wasKey(r repeat) bool {
	return contains(r.expr(), func(n ast.Node) bool {
		v, ok := n.(*ast.Variable)
		return ok && q.inKeys[v]
	})
}

// readings returns those readings of the repeats that matter.
func readings(repeats []repeat) (all []reading) {
	for _, r := range repeats {
		if r.reading.matters() {
			all = append(all, r.reading)
		}
	}
	return all
}

// asWritten returns a copy of s that has its layout, and no change but that the
// parameters are written in.
func asWritten(s *ast.Statement, params map[string]any) (*ast.Statement, error) {
	q := &query{root: ast.Clone(s), params: params}
	before := findRepeats(q.root, true)
	ast.Walk(q.root, func(n ast.Node) bool {
		if r, ok := n.(*ast.Return); ok {
			for _, item := range r.Items {
				q.nameColumn(item)
			}
		}
		return !is[*ast.Subquery](n)
	})
	if q.err == nil {
		writeInParameters(q)
	}
	if q.err != nil {
		return nil, q.err
	}
	if !slices.Equal(readings(before), readings(findRepeats(q.root, true))) {
		i := slices.IndexFunc(before, func(r repeat) bool { return r.reading >= asKey })
		return nil, source.Errorf(before[i].node.Span(),
			"servers differ on whether this repeats a column, and writing in the parameters would make another repeat; use the column's name")
	}
	return q.root, nil
}
