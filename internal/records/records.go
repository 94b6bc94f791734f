// Package records runs a query through the driver, and undoes what the driver does to
// temporal values by the host's time zone and zone data, on the way out and on the way
// back.
package records

import (
	"context"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// A Sender sends a query: it is the Run method of a transaction or a session.
type Sender func(ctx context.Context, cypher string, params map[string]any) (neo4j.ResultWithContext, error)

// Run sends a query. The Collect method of the result gives each temporal value with the
// wall clock and the offset that the server has for it, and may send one more query to
// learn them.
func Run(ctx context.Context, send Sender, cypher string, params map[string]any) (neo4j.ResultWithContext, error) {
	exact, _ := outgoingMap(params)
	stream, err := send(ctx, cypher, exact)
	if err != nil {
		return nil, err
	}
	return &result{stream, send}, nil
}

type result struct {
	neo4j.ResultWithContext
	send Sender
}

func (r *result) Collect(ctx context.Context) ([]*neo4j.Record, error) {
	var records []*neo4j.Record
	room, bounded := ctx.Value(roomKey{}).(*int)
	for r.Next(ctx) {
		record := r.Record()
		if bounded {
			if *room -= size(record.Values); *room < 0 {
				return nil, ErrTooLarge
			}
		}
		if err := restoreWallClocks(record, r.ResultWithContext); err != nil {
			return nil, err
		}
		records = append(records, record)
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	return records, r.restoreOffsets(ctx, records)
}

// replaceLeaves calls change for each value in v that holds no others, and stores what
// it returns in that value's place.
func replaceLeaves(v any, change func(leaf any) any) any {
	switch v := v.(type) {
	case []any:
		for i, item := range v {
			v[i] = replaceLeaves(item, change)
		}
	case map[string]any:
		for key, item := range v {
			v[key] = replaceLeaves(item, change)
		}
	case neo4j.Entity:
		replaceLeaves(v.GetProperties(), change)
	case neo4j.Path:
		replaceLeaves(entities(v), change)
	default:
		return change(v)
	}
	return v
}

func entities(path neo4j.Path) []any {
	var all []any
	for _, n := range path.Nodes {
		all = append(all, n)
	}
	for _, r := range path.Relationships {
		all = append(all, r)
	}
	return all
}
