package runner

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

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
	rank    int
	shape   frontends.Shape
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
	r.sources = append(r.sources, origin{s.Name, s.Rank, s.Shape, columns, s.Tree})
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
	var names []string
	templates := map[string][]*template{}
	for _, s := range slices.SortedStableFunc(slices.Values(r.sources), func(a, b origin) int { return cmp.Compare(a.rank, b.rank) }) {
		names = append(names, s.name)
		templates[s.name] = append(templates[s.name], s.templates()...)
	}
	var data jsonvalue.Object
	left := maps.Clone(r.Data) // a caller may have added keys, or deleted some
	for _, name := range append(names, slices.Sorted(maps.Keys(r.Data))...) {
		if value, ok := left[name]; ok {
			data = append(data, jsonvalue.Member{Key: name, Value: ordered(value, templates[name])})
			delete(left, name)
		}
	}
	return jsonvalue.Encode(map[string]any{"data": data}, nil)
}
