package conformance

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/records"
	"github.com/cypherkit/cypherkit/internal/worddiff"
	"github.com/cypherkit/cypherkit/source"
)

// An answer is all that one statement gave. Unlike a response, it keeps the names of the
// columns, the labels of nodes, and the types of values that JSON spells as text.
type answer struct {
	columns []string
	rows    []*neo4j.Record
	wrote   bool
}

// A trace is what the statements of a request gave, and the graph that they left.
type trace struct {
	answers []answer
	after   *graph
}

func (db *database) trace(ctx context.Context, setup []*source.File, statements []frontends.Statement) (t trace, err error) {
	t.after, err = db.onGraph(ctx, setup, true, func(ctx context.Context, tx neo4j.ManagedTransaction) error {
		for _, s := range statements {
			a, err := ask(ctx, tx, s)
			if err != nil {
				return err
			}
			t.answers = append(t.answers, a)
		}
		return nil
	})
	return t, err
}

func ask(ctx context.Context, tx neo4j.ManagedTransaction, s frontends.Statement) (a answer, err error) {
	result, err := records.Run(ctx, tx.Run, s.Cypher, s.Params)
	if err != nil {
		return a, err
	}
	if a.columns, err = result.Keys(); err != nil {
		return a, err
	}
	if a.rows, err = result.Collect(ctx); err != nil {
		return a, err
	}
	summary, err := result.Consume(ctx)
	if err != nil {
		return a, err
	}
	c := summary.Counters()
	a.wrote = c.NodesCreated()+c.NodesDeleted()+c.RelationshipsCreated()+c.RelationshipsDeleted()+c.PropertiesSet()+c.LabelsAdded()+c.LabelsRemoved() > 0
	if s.Name == "" {
		a.columns, a.rows = nil, nil // they are no part of the response
	}
	return a, nil
}

// data returns the part of the response that statement i gives, with its types.
func (t trace) data(i int, s frontends.Statement) map[string]any {
	rows := []any{}
	for _, record := range t.answers[i].rows {
		if s.Shape == frontends.Rows || len(record.Values) != 1 {
			rows = append(rows, t.typed(record.AsMap()))
		} else {
			rows = append(rows, t.typed(record.Values[0]))
		}
	}
	if s.Shape == frontends.Single {
		return map[string]any{s.Name: append(rows, nil)[0]}
	}
	return map[string]any{s.Name: rows}
}

// typed returns a value of the driver's as JSON that no value of another type has.
func (t trace) typed(v any) any {
	switch v := v.(type) {
	case nil, bool, int64, string:
		return v
	case float64:
		if !math.IsNaN(v) && !math.IsInf(v, 0) {
			return v
		}
	case []any:
		list := make([]any, len(v))
		for i, item := range v {
			list[i] = t.typed(item)
		}
		return list
	case map[string]any:
		object := make(map[string]any, len(v))
		for key, item := range v {
			object[key] = t.typed(item)
		}
		return object
	case neo4j.Node:
		return t.entity(v, "(labels)", strings.Join(slices.Sorted(slices.Values(v.Labels)), ":"))
	case neo4j.Relationship:
		return t.entity(v, "(relationship)", fmt.Sprintf("(%s)-[:%s]->(%s)", t.after.spellNode(v.StartElementId), v.Type, t.after.spellNode(v.EndElementId)))
	case neo4j.Path:
		steps := []any{t.typed(v.Nodes[0])}
		for _, r := range v.Relationships {
			steps = append(steps, t.typed(r))
		}
		return map[string]any{"(path)": steps}
	case time.Time:
		return map[string]any{"(ZonedDateTime)": v.Format(time.RFC3339Nano) + " " + v.Location().String()}
	}
	kind := fmt.Sprintf("%T", v)
	return map[string]any{"(" + kind[strings.LastIndex(kind, ".")+1:] + ")": fmt.Sprint(v)}
}

func (t trace) entity(e neo4j.Entity, key, kind string) any {
	object := t.typed(e.GetProperties()).(map[string]any)
	object[key] = kind
	return object
}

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
	alone := !needsDatabase(t.expects(t.target))
	for i, s := range pinned {
		a, b := slices.Sorted(slices.Values(want.answers[i].columns)), slices.Sorted(slices.Values(got.answers[i].columns))
		if alone && !slices.Equal(a, b) {
			v.differs("the columns differ", worddiff.Lines(strings.Join(a, "\n"), strings.Join(b, "\n")))
		}
		data := want.data(i, s)
		ordered := t.ordered.or(listsIn(data, outlineData(s), sorted))
		if !t.ordered.given || len(t.ordered.paths) > 0 {
			// The order of a stored list is a part of its value.
			ordered.paths = slices.Concat(ordered.paths, listsIn(data, outlineData(s), stored).paths)
		}
		v.checkEqual(data, got.data(i, s), ordered)
	}
	if v.checkGraph(want.after, got.after, false); !alone || v.Status == Failed {
		return nil
	}
	if t.ordered.given {
		all := map[string]any{}
		for i, s := range pinned {
			maps.Copy(all, want.data(i, s))
		}
		v.checkOrderedPaths(all, t.ordered)
	}
	db.checkEvidence(ctx, v, text, pinned, want)
	return nil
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
