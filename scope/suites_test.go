package scope_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/cypherkit/cypherkit/internal/tck"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/scope"
)

func TestValidSuitesHaveNoError(t *testing.T) {
	all := tck.ValidQueries(t)
	for _, example := range slices.Concat(tck.Where(t), tck.FilterStatement(t)) {
		all = append(all, example.Query)
	}
	for _, query := range all {
		if err := scope.Check(statement(t, query)).Err(); err != nil {
			t.Errorf("%s\n%v", query, err)
		}
	}
	t.Logf("%d queries", len(all))
}

// mayMiss gives the reason for each scenario that is not caught.
func mayMiss(s *tck.Scenario) string {
	switch s.Error.Detail {
	case "UndefinedVariable", "VariableAlreadyBound", "UnexpectedSyntax":
		return ""
	case "RelationshipUniquenessViolation", "AmbiguousAggregationExpression":
		return "Neo4j takes it"
	case "UnknownFunction":
		return "it is a warning, as another engine may have the function"
	}
	if len(s.Procedures) > 0 || s.Error.Detail == "ProcedureNotFound" {
		return "only the server knows its procedures"
	}
	return ""
}

func TestCompileTimeErrors(t *testing.T) {
	total, caught := map[string]int{}, map[string]int{}
	for _, s := range tck.Scenarios(t) {
		if s.Error == nil || s.Error.Phase != tck.CompileTime {
			continue
		}
		tree, err := parse.Statement(s.Query)
		if err == nil {
			err = scope.Check(tree).Err()
		}
		for _, key := range []string{s.Error.Detail, "all"} {
			if total[key]++; err != nil {
				caught[key]++
			}
		}
		if err == nil && mayMiss(s) == "" {
			t.Errorf("%s: no %s in\n%s", s, s.Error.Detail, s.Query)
		} else if err == nil {
			t.Logf("%s is missed: %s", s, mayMiss(s))
		}
	}
	for _, detail := range slices.Sorted(maps.Keys(total)) {
		t.Logf("%s: %d of %d", detail, caught[detail], total[detail])
	}
}
