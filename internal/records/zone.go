package records

import (
	"context"
	"fmt"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// Unnamed is the driver's name for a zone that is only an offset.
const Unnamed = "Offset"

// A zoned is a ZONED DATETIME as Bolt carries it: an instant and the name of a zone,
// with no offset.
type zoned struct {
	seconds int64
	zone    string
}

func asZoned(leaf any) (t time.Time, z zoned, ok bool) {
	if t, ok = leaf.(time.Time); !ok {
		return t, z, false
	}
	z = zoned{t.Unix(), t.Location().String()}
	return t, z, z.zone != Unnamed && z.zone != "UTC"
}

// restoreOffsets gives each datetime in a named zone the offset that the server has for
// it. The driver takes the offset from the host's zone data, which may be older or tell
// history otherwise: it can turn datetime('1960-07-01T12:00[Europe/Oslo]') into 13:00.
func (r *result) restoreOffsets(ctx context.Context, records []*neo4j.Record) error {
	var asked []any
	index := map[zoned]int{}
	for _, record := range records {
		replaceLeaves(record.Values, func(leaf any) any {
			if t, z, ok := asZoned(leaf); ok {
				if _, seen := index[z]; !seen {
					index[z], asked = len(asked), append(asked, t)
				}
			}
			return leaf
		})
	}
	if len(asked) == 0 {
		return nil
	}
	summary, err := r.Consume(ctx)
	if err != nil {
		return err
	}
	// No query may follow a command such as SHOW DATABASES in its transaction.
	if database := summary.Database(); database != nil && database.Name() == "system" {
		return nil
	}
	offsets, err := askOffsets(ctx, r.send, asked)
	if err != nil {
		return err
	}
	for _, record := range records {
		replaceLeaves(record.Values, func(leaf any) any {
			if t, z, ok := asZoned(leaf); ok {
				return t.In(time.FixedZone(z.zone, offsets[index[z]]))
			}
			return leaf
		})
	}
	return nil
}

func askOffsets(ctx context.Context, send Sender, times []any) ([]int, error) {
	stream, err := send(ctx, "RETURN [t IN $times | t.offsetSeconds] AS offsets", map[string]any{"times": times})
	if err != nil {
		return nil, err
	}
	record, err := stream.Single(ctx)
	if err != nil {
		return nil, err
	}
	var offsets []int
	list, _ := record.AsMap()["offsets"].([]any)
	for _, item := range list {
		if seconds, ok := item.(int64); ok {
			offsets = append(offsets, int(seconds))
		}
	}
	if len(offsets) != len(times) {
		return nil, fmt.Errorf("the server gave %d offsets for %d datetimes", len(offsets), len(times))
	}
	return offsets, nil
}
