package conformance

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/records"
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
