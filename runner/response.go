package runner

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/jsonvalue"
)

// A Response is the result of a request.
type Response struct {
	// Data has the result of each statement that has a name, in its shape. The lists of
	// statements that share a name are joined.
	Data map[string]any

	sources []origin
}

// An origin is what a response remembers of a statement, to put keys in order.
type origin struct {
	name    string
	columns []string
	tree    *ast.Statement
}

func (r *Response) add(ctx context.Context, s frontends.Statement, result neo4j.ResultWithContext) error {
	if s.Name == "" {
		_, err := result.Consume(ctx)
		return err
	}
	columns, err := result.Keys()
	if err != nil {
		return err
	}
	records, err := result.Collect(ctx)
	if err != nil {
		return err
	}
	if s.Shape != frontends.Rows && len(columns) > 1 {
		return fmt.Errorf("%s: its shape takes one column, and the statement returns %d", s.Name, len(columns))
	}
	rows := make([]any, len(records))
	for i, record := range records {
		if rows[i], err = shaped(s.Shape, record); err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
	}
	r.sources = append(r.sources, origin{s.Name, columns, s.Tree})
	r.store(s, rows)
	return nil
}

func shaped(shape frontends.Shape, record *neo4j.Record) (any, error) {
	if shape == frontends.Rows {
		return plain(record.AsMap())
	}
	return plain(record.Values[0])
}

func (r *Response) store(s frontends.Statement, rows []any) {
	earlier, joined := r.Data[s.Name].([]any)
	switch {
	case s.Shape == frontends.Single && len(rows) == 0:
		r.Data[s.Name] = nil
	case s.Shape == frontends.Single:
		r.Data[s.Name] = rows[0]
	case joined:
		r.Data[s.Name] = append(earlier, rows...)
	default:
		r.Data[s.Name] = rows
	}
}

// MarshalJSON returns {"data": …}, with keys in the order that the request gave them.
func (r *Response) MarshalJSON() ([]byte, error) {
	orders := r.keyOrders()
	return jsonvalue.Encode(map[string]any{"data": r.Data}, func(sorted []string) []string {
		if written, ok := orders[keySet(sorted)]; ok {
			return written
		}
		return sorted
	})
}

// keyOrders gives, for each set of keys, the order in which the statements first wrote
// it. The server and the driver both forget the order of a map, and the tree has it.
func (r *Response) keyOrders() map[string][]string {
	orders := map[string][]string{}
	note := func(keys []string) {
		keys = distinct(keys)
		if set := keySet(slices.Sorted(slices.Values(keys))); orders[set] == nil {
			orders[set] = keys
		}
	}
	var names []string
	for _, s := range r.sources {
		names = append(names, s.name)
	}
	note(names)
	for _, s := range r.sources {
		note(s.columns)
		for n := range ast.Preorder(s.tree) {
			switch n.(type) {
			case *ast.Map, *ast.MapProjection:
				note(writtenKeys(n))
			}
		}
	}
	return orders
}

func writtenKeys(n ast.Node) []string {
	var keys []string
	for item := range ast.Children(n) {
		switch item := item.(type) {
		case *ast.MapEntry:
			keys = append(keys, item.Key)
		case *ast.PropertySelector:
			keys = append(keys, item.Key)
		case *ast.VariableSelector:
			keys = append(keys, item.Variable.Name)
		}
	}
	return keys
}

func distinct(keys []string) []string {
	seen := make(map[string]bool, len(keys))
	return slices.DeleteFunc(slices.Clone(keys), func(key string) bool {
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}

// keySet spells each key with its length, so that no two sets are spelt alike.
func keySet(sorted []string) string {
	var b strings.Builder
	for _, key := range sorted {
		fmt.Fprintf(&b, "%d:%s", len(key), key)
	}
	return b.String()
}
