package target

import (
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/internal/tck"
)

func runConverted(t *testing.T, tx *neotest.Tx, example tck.Example, o Options) *neotest.Result {
	t.Helper()
	text, err := convertText(t, example.Query, o)
	if err != nil {
		t.Fatalf("%v: %v", example, err)
	}
	return tx.Run(text, nil)
}

func TestWhereGuide(t *testing.T) {
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		tx := server.Begin(t)
		tx.Run(readFile(t, "testdata/graph.cypher"), nil)
		examples, stated := tck.Where(t), 0
		for _, example := range examples {
			standard := runConverted(t, tx, example, Options{Server: Server(server.Target)})
			result := runConverted(t, tx, example, Options{Server: Server(server.Target), ListEquality: true})
			switch {
			case example.Stated != "":
				stated++
				if want := tx.Run("RETURN "+example.Stated, nil); len(result.Rows) != 1 || result.Rows[0][0] != want.Rows[0][0] {
					t.Errorf("%v gives %v, not %s", example, result.Rows, example.Stated)
				}
			case strings.Contains(example.Query, "collect("): // true if anyone has the name
				if len(result.Rows) != 1 || len(standard.Rows) != 0 {
					t.Errorf("%v gives %d rows, and %d without the option", example, len(result.Rows), len(standard.Rows))
				}
			case showResult(t, result) != showResult(t, standard):
				t.Errorf("%v compares no list, but the option changes its rows", example)
			}
		}
		t.Logf("ran %d queries, %d with a stated result", len(examples), stated)
	})
}

func TestFilterGuide(t *testing.T) {
	neotest.Each(t, func(t *testing.T, server *neotest.Server) {
		tx, stated := server.Begin(t), 0
		for _, example := range tck.FilterStatement(t) {
			result := runConverted(t, tx, example, Options{Server: Server(server.Target)})
			if example.Stated == "" {
				continue
			}
			stated++
			if len(result.Rows) != 1 || result.Rows[0][0].(neo4j.Node).Props["_id"] != example.Stated {
				t.Errorf("%v gives %v, not %s", example, result.Rows, example.Stated)
			}
		}
		if stated != 2 {
			t.Errorf("the guide states %d results, not 2", stated)
		}
	})
}
