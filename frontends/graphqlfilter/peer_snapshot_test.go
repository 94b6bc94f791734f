package graphqlfilter_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/internal/neotest"
)

// snapshot describes each node with its relationships, so that two graphs can be compared without
// their element ids.
func snapshot(tx *neotest.Tx) (nodes []string) {
	const everything = `MATCH (n) RETURN n, [(n)-[r]-(far) | [r, far]]`
	for _, row := range tx.Run(everything, nil).Rows {
		node := row[0].(neo4j.Node)
		var lines []string
		for _, pair := range row[1].([]any) {
			r, far := pair.([]any)[0].(neo4j.Relationship), pair.([]any)[1].(neo4j.Node)
			way := "from " + nodeText(far)
			switch r.StartElementId {
			case r.EndElementId:
				way = "to itself"
			case node.ElementId:
				way = "to " + nodeText(far)
			}
			lines = append(lines, fmt.Sprintf("\n  %s %s %s", r.Type, typedText(r.Props), way))
		}
		slices.Sort(lines)
		nodes = append(nodes, nodeText(node)+strings.Join(lines, ""))
	}
	slices.Sort(nodes)
	return nodes
}

func nodeText(n neo4j.Node) string {
	return strings.Join(slices.Sorted(slices.Values(n.Labels)), ":") + " " + typedText(n.Props)
}

var generatedID = regexp.MustCompile(`^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`)

// typedText writes a value with its types. Generated ids are all alike in it, and only the lists
// that are properties keep their order.
func typedText(value any) string {
	var parts []string
	switch v := value.(type) {
	case []any:
		for _, item := range v {
			parts = append(parts, typedText(item))
		}
		if slices.ContainsFunc(v, isEntity) {
			slices.Sort(parts)
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case map[string]any:
		for key, entry := range v {
			if key == "FRAGMENT_TYPE" { // the original's name for it
				key = "__typename"
			}
			parts = append(parts, key+": "+typedText(entry))
		}
		slices.Sort(parts)
		return "{" + strings.Join(parts, ", ") + "}"
	case string:
		return fmt.Sprintf("%q", generatedID.ReplaceAllString(v, "(generated)"))
	case time.Time:
		return v.Format(time.RFC3339Nano) + "[" + v.Location().String() + "]"
	}
	return fmt.Sprintf("%T(%v)", value, value)
}

// isEntity reports whether a result is a node or a relationship, and not a point or a temporal value.
func isEntity(result any) bool {
	fields, ok := result.(map[string]any)
	return ok && fields["srid"] == nil && fields["formatted"] == nil
}
