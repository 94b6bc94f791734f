package matchproject_test

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/parser"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

// execute translates a request, and returns the data that it gives in tx.
func execute(t *testing.T, tx *neotest.Tx, d frontends.Dialect, request frontends.Request) map[string]any {
	t.Helper()
	translation, err := d.Translate(request)
	if err != nil {
		t.Fatalf("%s\n%v", request.Text, err)
	}
	response, err := runner.RunIn(t.Context(), tx.Raw, translation.Statements...)
	if err != nil {
		t.Fatalf("%s\n%v", request.Text, err)
	}
	return response.Data
}

// snapshot returns the model of the graph in tx.
func snapshot(tx *neotest.Tx) *model {
	m, byID := &model{}, map[string]*entity{}
	for _, value := range tx.Run("MATCH (n) RETURN n", nil).Column(0) {
		n := value.(neo4j.Node)
		byID[n.ElementId] = &entity{label: strings.Join(n.Labels, ":"), properties: n.Props}
		m.nodes = append(m.nodes, byID[n.ElementId])
	}
	for _, value := range tx.Run("MATCH ()-[r]->() RETURN r", nil).Column(0) {
		r := value.(neo4j.Relationship)
		m.relationships = append(m.relationships, &entity{r.Type, r.Props, byID[r.StartElementId], byID[r.EndElementId]})
	}
	m.cypher = func(statement string, arguments map[string]any) []any {
		values := tx.Run(statement, arguments).Column(0)
		for i, value := range values {
			if n, ok := value.(neo4j.Node); ok {
				values[i] = n.Props
			}
		}
		return values
	}
	return m
}

// read gives the model a request.
func (m *model) read(t *testing.T, request frontends.Request) *model {
	t.Helper()
	document, err := parser.ParseQuery(&gql.Source{Input: request.Text})
	if err != nil {
		t.Fatal(err)
	}
	m.document, m.variables = document, request.Variables
	return m
}

var uuidOrDate = regexp.MustCompile(`^[0-9a-f]{8}-[0-9a-f]{4}-|^\d{4}-\d\d-\d\d`)

// canonical spells a value so that equal ones have equal text.
func canonical(value any, ordered bool) string {
	var parts []string
	switch v := value.(type) {
	case []any:
		for _, item := range v {
			parts = append(parts, canonical(item, ordered))
		}
		if !ordered {
			slices.Sort(parts)
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case map[string]any:
		for key, entry := range v {
			parts = append(parts, key+": "+canonical(entry, ordered))
		}
		slices.Sort(parts)
		return "{" + strings.Join(parts, ", ") + "}"
	}
	if uuidOrDate.MatchString(fmt.Sprint(value)) {
		value = generated
	}
	if temporal, ok := value.(fmt.Stringer); ok {
		return temporal.String()
	}
	return fmt.Sprintf("%#v", value)
}

// shape describes each node by itself and by all that is within four steps of it.
func (m *model) shape(directed bool) []string {
	own := func(e *entity) string { return e.label + canonical(e.properties, true) }
	colours := map[*entity]string{}
	for range 5 {
		around := map[*entity][]string{}
		for _, r := range m.relationships {
			around[r.from] = append(around[r.from], fmt.Sprint(own(r), colours[r.to], directed))
			around[r.to] = append(around[r.to], fmt.Sprint(own(r), colours[r.from], false))
		}
		for _, n := range m.nodes {
			slices.Sort(around[n])
			colours[n] = fmt.Sprintf("%s with %d relationships %.4x", own(n), len(around[n]), sha256.Sum256(fmt.Append(nil, around[n])))
		}
	}
	var shape []string
	for _, n := range m.nodes {
		shape = append(shape, colours[n])
	}
	slices.Sort(shape)
	return shape
}
