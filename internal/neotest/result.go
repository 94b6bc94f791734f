package neotest

import (
	"context"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/notifications"
)

// A Result is all that a query gave, with values as the driver has them.
type Result struct {
	Columns []string
	Rows    [][]any
	Summary neo4j.ResultSummary
}

func collect(ctx context.Context, stream neo4j.ResultWithContext) (*Result, error) {
	var result Result
	var err error
	if result.Columns, err = stream.Keys(); err != nil {
		return nil, err
	}
	records, err := stream.Collect(ctx)
	if err != nil {
		return nil, err
	}
	for _, record := range records {
		result.Rows = append(result.Rows, record.Values)
	}
	result.Summary, err = stream.Consume(ctx)
	return &result, err
}

// Column returns the values of one column.
func (r *Result) Column(i int) []any {
	values := make([]any, len(r.Rows))
	for n, row := range r.Rows {
		values[n] = row[i]
	}
	return values
}

// Deprecations returns the text of each deprecation notice.
func (r *Result) Deprecations() []string {
	var notices []string
	for _, n := range r.Summary.Notifications() {
		if n.Category() == notifications.Deprecation {
			notices = append(notices, n.Description())
		}
	}
	return notices
}

// Operators returns the steps of a profiled query's plan, such as "NodeIndexSeek".
func (r *Result) Operators() []string {
	var names []string
	walkPlan(r.Summary.Profile(), func(step neo4j.ProfiledPlan) {
		name, _, _ := strings.Cut(step.Operator(), "@")
		names = append(names, name)
	})
	return names
}

// DBHits returns the database hits of a profiled query.
func (r *Result) DBHits() int64 {
	var hits int64
	walkPlan(r.Summary.Profile(), func(step neo4j.ProfiledPlan) { hits += step.DbHits() })
	return hits
}

func walkPlan(step neo4j.ProfiledPlan, visit func(neo4j.ProfiledPlan)) {
	if step == nil {
		return
	}
	visit(step)
	for _, child := range step.Children() {
		walkPlan(child, visit)
	}
}
