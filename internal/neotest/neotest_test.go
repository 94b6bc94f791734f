package neotest

import (
	"slices"
	"testing"
)

const count = "MATCH (n) RETURN count(n)"

func TestTransactionsLeaveNothing(t *testing.T) {
	Each(t, func(t *testing.T, s *Server) {
		tx := s.Begin(t)
		tx.Run("CREATE (:Probe)", nil)
		if got := tx.Run(count, nil).Rows[0][0]; got != int64(1) {
			t.Errorf("inside the transaction there are %v nodes, want 1", got)
		}
		tx.Rollback()
		if got := s.Run(t, count, nil).Rows[0][0]; got != int64(0) {
			t.Errorf("after it there are %v nodes, want 0", got)
		}
	})
}

func TestDeprecations(t *testing.T) {
	Each(t, func(t *testing.T, s *Server) {
		for query, want := range map[string]int{"MATCH (n) RETURN id(n)": 1, "MATCH (n) RETURN elementId(n)": 0} {
			result, err := s.Explain(query, nil)
			if err != nil {
				t.Fatal(err)
			}
			if got := result.Deprecations(); len(got) != want {
				t.Errorf("%s: notices %q, want %d", query, got, want)
			}
		}
	})
}

func TestCommitsAreRemoved(t *testing.T) {
	EachAlone(t, func(t *testing.T, s *Server) {
		s.Commit(t, "CREATE CONSTRAINT FOR (p:Probe) REQUIRE p.key IS UNIQUE", nil)
		s.Commit(t, "CREATE INDEX FOR (p:Probe) ON (p.id)", nil)
		s.Commit(t, "CALL db.awaitIndexes()", nil)
		s.Commit(t, "UNWIND range(1, 100) AS id CREATE (:Probe {id: id})", nil)
		result := s.Begin(t).Profile("MATCH (p:Probe {id: 7}) RETURN p.id", nil)
		if hits := result.DBHits(); !slices.Contains(result.Operators(), "NodeIndexSeek") || hits == 0 || hits > 10 {
			t.Errorf("plan %v with %d hits, want an index seek", result.Operators(), hits)
		}
	})
	Each(t, func(t *testing.T, s *Server) {
		for _, query := range []string{"MATCH (n) RETURN n", constraints, indexes} {
			if rows := s.Run(t, query, nil).Rows; len(rows) > 0 {
				t.Errorf("%s: %v is left", query, rows)
			}
		}
	})
}
