package builtin_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/neotest"
)

func TestSpelling(t *testing.T) {
	for name, want := range map[string]string{"TOLOWER": "toLower", "tOlOwEr": "toLower", "mine": "mine"} {
		if got := builtin.Spelling(nil, name); got != want {
			t.Errorf("Spelling(%q) = %q, want %q", name, got, want)
		}
	}
	if got := builtin.Spelling([]string{"my"}, "COUNT"); got != "COUNT" {
		t.Errorf("a user's function was respelt as %q", got)
	}
}

func TestTypes(t *testing.T) {
	nodes := builtin.ListOf(builtin.Node)
	for _, c := range []struct{ got, want builtin.Type }{
		{nodes.Element(), builtin.Node},
		{builtin.List.Element(), builtin.Any},
		{nodes.Or(builtin.ListOf(builtin.String)), builtin.List},
		{builtin.Integer.Or(builtin.Float), builtin.Number},
		{builtin.Integer.Or(builtin.String), builtin.Any},
		{builtin.Type(0).Or(nodes), nodes},
	} {
		if c.got != c.want {
			t.Errorf("got %#x, want %#x", uint32(c.got), uint32(c.want))
		}
	}
}

// ownSyntax lists what SHOW FUNCTIONS has, and the tree holds as nodes of their own.
var ownSyntax = strings.Fields("all any none single reduce allReduce property_exists vector vector_distance vector_norm")

func TestAgreesWithShowFunctions(t *testing.T) {
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		version := builtin.Cypher5
		if s.Target == frontends.Cypher25 {
			version = builtin.Cypher25
		}
		shown := map[*builtin.Function]bool{}
		const query = "SHOW FUNCTIONS YIELD name, aggregating, argumentDescription AS args " +
			"RETURN name, aggregating, size([a IN args WHERE a.default IS NULL]), size(args)"
		for _, row := range s.Run(t, query, nil).Rows {
			name, least, most := row[0].(string), int(row[2].(int64)), int(row[3].(int64))
			f := builtin.Lookup(nil, name)
			shown[f] = true
			switch {
			case slices.Contains(ownSyntax, name):
			case f == nil:
				t.Errorf("%s is missing", name)
			case f.Aggregates != row[1].(bool) || least < f.MinArgs || most > f.MaxArgs:
				t.Errorf("the server has %v, and the table %+v", row, f)
			}
		}
		for _, name := range builtin.Names() {
			if f := builtin.Lookup(nil, name); shown[f] != (f.In&version != 0) {
				t.Errorf("%s: the server has it: %v; the table says otherwise", name, shown[f])
			}
		}
	})
}
