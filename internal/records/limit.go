package records

import (
	"context"
	"errors"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// ErrTooLarge is the error for records that outgrow the room of [WithRoom].
var ErrTooLarge = errors.New("the result is too large")

type roomKey struct{}

// WithRoom returns a context under which results are read only until they would take more than
// that many bytes together, as JSON. It is for one goroutine.
func WithRoom(ctx context.Context, bytes int) context.Context {
	return context.WithValue(ctx, roomKey{}, &bytes)
}

// size returns no more than a value takes as JSON.
func size(value any) int {
	total := 1
	switch v := value.(type) {
	case string:
		total += len(v)
	case []byte:
		total += len(v)
	case []any:
		for _, item := range v {
			total += size(item)
		}
	case map[string]any:
		for key, item := range v {
			total += len(key) + size(item)
		}
	case neo4j.Entity:
		return size(v.GetProperties())
	}
	return total
}
