package runner_test

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/runner"
)

func statement(t *testing.T, name string, shape frontends.Shape, cypher string) frontends.Statement {
	t.Helper()
	tree, err := parse.Statement(cypher)
	if err != nil {
		t.Fatal(err)
	}
	return frontends.Statement{Name: name, Shape: shape, Tree: tree, Cypher: cypher}
}

func encoded(t *testing.T, response *runner.Response, err error) string {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	text, err := json.Marshal(response)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestShapesAndOrder(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		response, err := runner.New(s.Driver, runner.Options{}).Run(t.Context(),
			statement(t, "list", frontends.List, "UNWIND [1, 2] AS z WITH z, {k: 0} AS m RETURN m {z, .k, a: {y: 1, b: 2}}"),
			statement(t, "", frontends.List, "RETURN 1, 2"),
			statement(t, "empty", frontends.List, "UNWIND [] AS x RETURN x"),
			statement(t, "one", frontends.Single, "UNWIND [7, 8] AS x RETURN x"),
			statement(t, "none", frontends.Single, "UNWIND [] AS x RETURN x"),
			statement(t, "rows", frontends.Rows, "RETURN 1 AS q, 2 AS c"),
			statement(t, "rows", frontends.Rows, "RETURN 3 AS d"))
		want := `{"data":{"list":[{"z":1,"k":0,"a":{"y":1,"b":2}},{"z":2,"k":0,"a":{"y":1,"b":2}}],` +
			`"empty":[],"one":7,"none":null,"rows":[{"q":1,"c":2},{"d":3}]}}`
		if got := encoded(t, response, err); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	})
}

func TestValuesAreWhole(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		tx := s.Begin(t)
		for query, want := range map[string]string{
			"RETURN [9007199254740993, -9223372036854775808, 1.0, 0.0/0.0, 1.0/0.0]": `[9007199254740993,-9223372036854775808,1.0,"NaN","Infinity"]`,
			"RETURN datetime({year: 1800, timezone: 'Europe/Berlin'})":               `"1800-01-01T00:00:00+00:53:28[Europe/Berlin]"`,
			"RETURN point({x: 1, y: 2})":                                             `{"crs":"cartesian","srid":7203,"x":1.0,"y":2.0}`,
			"RETURN point({longitude: 1, latitude: 2, height: 3})":                   `{"crs":"wgs-84-3d","height":3.0,"latitude":2.0,"longitude":1.0,"srid":4979}`,
			"CREATE (n:A {on: date('2020-02-29')}) RETURN n":                         `{"on":"2020-02-29"}`,
			"CREATE p = (a {n: 1})-[:R {r: 1}]->({n: 2})<-[:R {r: 2}]-(a) RETURN p":  `[{"n":1},{"r":1},{"n":2},{"r":2},{"n":1}]`,
		} {
			response, err := runner.RunIn(t.Context(), tx.Raw, frontends.Statement{Name: "v", Shape: frontends.Single, Cypher: query})
			if got := encoded(t, response, err); got != `{"data":{"v":`+want+`}}` {
				t.Errorf("%s: got %s, want %s", query, got, want)
			}
		}
	})
}

func TestTemporalTextReadsBack(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		r := runner.New(s.Driver, runner.Options{})
		for function, texts := range map[string][]string{
			"date":          {"0001-01-01", "-0044-03-15", "+12345-06-07"},
			"localtime":     {"00:00:00", "23:59:59.000000001"},
			"time":          {"12:00:00Z", "12:00:00.5-03:30"},
			"localdatetime": {"2020-06-01T01:02:03.25"},
			"datetime": {"2020-06-01T01:02:03Z", "2020-06-01T01:02:03.123456789+05:45", "2020-10-25T02:30:00+01:00[Europe/Berlin]",
				"2020-10-25T02:30:00+02:00[Europe/Berlin]", "1960-07-01T12:00:00+01:00[Europe/Oslo]"},
			"duration": {"PT0S", "P1Y2M3DT4H5M6.7S", "P-1Y-2M3D", "PT-0.5S", "PT-1H-1M-1.000000001S", "PT100H"},
		} {
			for _, text := range texts {
				response, err := r.Run(t.Context(), frontends.Statement{
					Name: "v", Shape: frontends.Single, Cypher: "RETURN " + function + "($text)", Params: map[string]any{"text": text},
				})
				if err != nil || response.Data["v"] != text {
					t.Errorf("%s(%q): got %v, %v", function, text, response, err)
				}
			}
		}
	})
}

func TestAVectorIsNotPassedOnAsData(t *testing.T) {
	r := runner.New(neotest.Connect(t, frontends.Cypher25).Driver, runner.Options{})
	_, err := r.Run(t.Context(), frontends.Statement{Name: "v", Cypher: "CYPHER 25 RETURN [vector([1, 2], 2, INTEGER)]"})
	if err == nil || !strings.Contains(err.Error(), "cannot read a VECTOR") {
		t.Errorf("got %v", err)
	}
}

func TestWritesAreAllOrNothing(t *testing.T) {
	neotest.EachAlone(t, func(t *testing.T, s *neotest.Server) {
		create, divide := frontends.Statement{Cypher: "CREATE (:Probe)"}, frontends.Statement{Cypher: "UNWIND [1, 0] AS n RETURN 1 / n"}
		expectNodes := func(after string, want int) {
			t.Helper()
			if got := len(s.Run(t, "MATCH (n) RETURN n", nil).Rows); got != want {
				t.Errorf("after %s there are %d nodes, want %d", after, got, want)
			}
		}
		if _, err := runner.New(s.Driver, runner.Options{}).Run(t.Context(), create); !errors.Is(err, runner.ErrReadOnly) {
			t.Errorf("a write without leave: %v", err)
		}
		expectNodes("a refused write", 0)

		r, err := runner.Open(t.Context(), s.URI, runner.Options{Write: true})
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = r.Close(t.Context()) }()
		if _, err := r.Run(t.Context(), create, divide); err == nil {
			t.Error("a division by zero went unnoticed")
		}
		expectNodes("a failed request", 0)

		if err := r.Rehearse(t.Context(), func(ctx context.Context, tx neo4j.ManagedTransaction) error {
			_, err := runner.RunIn(ctx, tx, create)
			return err
		}); err != nil {
			t.Error(err)
		}
		expectNodes("a rehearsal", 0)

		if _, err := r.Run(t.Context(), create, create); err != nil {
			t.Error(err)
		}
		expectNodes("two writes", 2)
	})
}

func TestRoutingAndTarget(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		r, err := runner.Open(t.Context(), strings.Replace(s.URI, "bolt:", "neo4j:", 1), runner.Options{Database: "neo4j"})
		if err != nil {
			t.Fatal(err)
		}
		defer func() { _ = r.Close(t.Context()) }()
		if got, err := r.Target(t.Context()); got != s.Target {
			t.Errorf("got %q, %v", got, err)
		}
	})
}

func TestServerErrors(t *testing.T) {
	const endless = "UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b RETURN sum(a % b)"
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		for _, c := range []struct {
			options      runner.Options
			cypher, want string
		}{
			{runner.Options{}, "MATCH (n)\nRETURN m", "Neo4j: Variable `m` not defined (line 2, column 8 (offset: 17)) (Neo.ClientError.Statement.SyntaxError)"},
			{runner.Options{}, "UNWIND ['refused: why'] AS why RETURN date(why)", `"refused: why" (Neo.ClientError.Statement.SyntaxError)`},
			{runner.Options{}, "RETURN 1, 2", "v: its shape takes one column, and the statement returns 2"},
			{runner.Options{Database: "absent"}, "RETURN 1", "(Neo.ClientError.Database.DatabaseNotFound)"},
			{runner.Options{Timeout: 300 * time.Millisecond}, endless, "timed out after 300ms"},
		} {
			_, err := runner.New(s.Driver, c.options).Run(t.Context(), frontends.Statement{Name: "v", Cypher: c.cypher})
			expectLine(t, err, c.want)
		}

		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(300*time.Millisecond, cancel)
		if _, err := runner.New(s.Driver, runner.Options{Timeout: time.Minute}).Run(ctx, frontends.Statement{Cypher: endless}); !errors.Is(err, context.Canceled) {
			t.Errorf("after canceling: %v", err)
		}
	})
}
