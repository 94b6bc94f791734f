package target

import (
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/internal/suggest"
)

// successors gives the present name of each function that was removed.
var successors = map[string]string{"distance": "point.distance", "toint": "toInteger", "rels": "relationships"}

// fewerArguments holds the functions that took fewer arguments before Cypher 25.
var fewerArguments = map[string]int{
	"date": 1, "datetime": 1, "localdatetime": 1, "localtime": 1, "time": 1, "duration": 1, "replace": 3,
}

func keyOf(call *ast.Call) string { return strings.ToLower(builtin.Dotted(call.Namespace, call.Name)) }

func renamed(call *ast.Call, name string) *ast.Call {
	parts := strings.Split(name, ".")
	return changed(call, func(call *ast.Call) { call.Namespace, call.Name = parts[:len(parts)-1], parts[len(parts)-1] })
}

// distance(a, b)  →  point.distance(a, b)
func removedFunction(c *converter, call *ast.Call) {
	key := keyOf(call)
	switch f := builtin.Lookup(call.Namespace, call.Name); {
	case successors[key] != "":
		c.rewrite(renamed(call, successors[key]), "%s() was removed; write %s()", call.Name, successors[key])
	case key == "length" && len(call.Args) == 1:
		if t := c.types.of(original(c, call).Args[0]); t.isList() || t == scalar {
			c.rewrite(renamed(call, "size"), "length() now takes only a path; write size()")
		}
	case key == "normalize" && len(call.Args) == 2:
		c.refuse(call.Args[1], "the form is one of the words NFC, NFD, NFKC and NFKD")
	case len(call.Namespace) == 0 && (f == nil || f.In == 0): // a user's own function has a namespace
		c.refuse(call, "this server has no function %s()%s", call.Name, suggest.Hint(call.Name, builtin.Names()))
	}
}

// ceiling(x)  →  ceil(x)
func newFunction(c *converter, call *ast.Call) {
	f, key := builtin.Lookup(call.Namespace, call.Name), keyOf(call)
	older, hasSynonym := builtin.Synonyms[key]
	if hasSynonym {
		key = older
	}
	switch most, limited := fewerArguments[key]; {
	case limited && len(call.Args) > most:
		c.refuse(call, "%s() with %d arguments needs Cypher 25", call.Name, len(call.Args))
	case hasSynonym:
		c.rewrite(renamed(call, older), "Neo4j 5 has no %s(); write %s()", call.Name, older)
	case f != nil && f.In == builtin.Cypher25:
		c.refuse(call, "%s() needs Cypher 25", f.Name)
	}
}
