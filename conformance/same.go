package conformance

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/worddiff"
)

// checkSameRows runs the expected text and the translation, and compares all that they
// give and do. If the case has no data or graph-after, that is its only evidence: the
// columns count too, and the expected text must show something.
func (db *database) checkSameRows(ctx context.Context, v *verdict, t *trial, text *comparison, pinned, statements []frontends.Statement) error {
	want, err := db.trace(ctx, t.graph, pinned)
	if err != nil {
		return fmt.Errorf("the expected Cypher fails: %w", err)
	}
	got, err := db.trace(ctx, t.graph, statements)
	if err != nil {
		return err
	}
	alone, all := !needsDatabase(t.expects(t.target)), map[string]any{}
	for i, s := range pinned {
		a, b := slices.Sorted(slices.Values(want.answers[i].columns)), slices.Sorted(slices.Values(got.answers[i].columns))
		if alone && !slices.Equal(a, b) {
			v.differs("the columns differ", worddiff.Lines(strings.Join(a, "\n"), strings.Join(b, "\n")))
		}
		data := want.data(i, s)
		maps.Copy(all, data)
		v.checkEqual(data, got.data(i, s), t.ordered.between(data, outlineData(s)))
	}
	v.checkGraph(want.after, got.after, false)
	if alone && v.Status != Failed {
		v.checkOrderedPaths(all, t.ordered)
		db.checkEvidence(ctx, v, text, pinned, want)
	}
	return nil
}

// between returns the lists whose order counts when two queries are compared. The order
// of a stored list is a part of its value, unless the case says "ordered: false".
func (o ordering) between(data map[string]any, expected *outline) ordering {
	if o.given && len(o.paths) == 0 {
		return o
	}
	return ordering{paths: slices.Concat(o.or(listsIn(data, expected, sorted)).paths, listsIn(data, expected, stored).paths)}
}

// checkEvidence fails a case whose graph does not put a statement to the test. Any two
// queries agree on a graph in which they find nothing.
func (db *database) checkEvidence(ctx context.Context, v *verdict, text *comparison, pinned []frontends.Statement, want trace) {
	for i, s := range pinned {
		if want.answers[i].wrote || text.sameStatement(i) {
			continue
		}
		data := want.data(i, s)
		idle := isHollow(data)
		if !idle && readsGraph(s.Tree) {
			// A count of 0 is no more than an empty graph gives.
			empty, err := db.trace(ctx, nil, pinned[i:i+1])
			idle = err == nil && spell(empty.data(0, s)) == spell(data)
		}
		if idle {
			v.fail("statement %d finds nothing in the graph and changes nothing, so equal rows prove nothing; "+
				"add to the graph, or say in a data block that nothing is expected", i+1)
		}
	}
}

// isHollow reports whether v holds nothing but nulls and empty lists.
func isHollow(v any) bool {
	switch v := v.(type) {
	case []any:
		return !slices.ContainsFunc(v, func(item any) bool { return !isHollow(item) })
	case map[string]any:
		return isHollow(slices.Collect(maps.Values(v)))
	}
	return v == nil
}

func readsGraph(tree *ast.Statement) bool {
	for n := range ast.Preorder(tree) {
		switch n.(type) {
		case *ast.Pattern, *ast.ProcedureCall:
			return true
		}
	}
	return false
}

// repeatable reports whether a statement gives and does the same each time that it runs
// on a new copy of a graph. The clock and the ids of nodes differ from run to run.
func repeatable(s frontends.Statement) bool {
	for n := range ast.Preorder(s.Tree) {
		call, ok := n.(*ast.Call)
		if !ok {
			continue
		}
		f := builtin.Lookup(call.Namespace, call.Name)
		if f == nil || f.Volatile || f.MinArgs == 0 && len(call.Args) == 0 && f.Result != builtin.Float || f.Name == "id" || f.Name == "elementId" {
			return false
		}
	}
	return true
}
