package asttest

import (
	"reflect"
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

// HostileNames are names and strings that go wrong if they are not escaped, or that
// are keywords somewhere.
var HostileNames = []string{
	"", " ", "a b", "a.b", "1", "1e5", "0x1", "007", "1_filter", "a$", "$", "`", "``", "a`) DETACH DELETE n //",
	`\`, `\\`, `\u0060`, `\\u0060`, `a\u0027`, `\u000A`, "'", `"`, "{x}", "\n", "\r\n", "\x00", "*/", "//", ";", ":use",
	"žluť", "日本", "😀", "\u2028", "—", "s", "e1",
	"match", "RETURN", "order", "Not", "null", "true", "NaN", "inf", "case", "when", "end", "in", "is", "as", "where",
	"distinct", "all", "any", "single", "count", "exists", "collect", "filter", "extract", "reduce", "shortestPath",
	"trim", "from", "both", "normalize", "nfc", "vector", "cosine", "float", "typed", "labeled", "index", "on", "for",
	"if", "graph", "user", "transactions", "rows", "seek", "group", "desc", "list", "finish", "search", "using", "toLower", "COUNT",
}

// Types returns the type of each node.
func Types() []reflect.Type { return implementers()[reflect.TypeFor[ast.Node]()] }

// implementers has the node types behind each interface.
var implementers = sync.OnceValue(func() map[reflect.Type][]reflect.Type {
	found := map[reflect.Type][]reflect.Type{}
	for _, closed := range []reflect.Type{
		reflect.TypeFor[ast.Node](), reflect.TypeFor[ast.ScriptItem](), reflect.TypeFor[ast.Query](),
		reflect.TypeFor[ast.Clause](), reflect.TypeFor[ast.Expr](), reflect.TypeFor[ast.PatternElement](),
		reflect.TypeFor[ast.LabelExpr](), reflect.TypeFor[ast.Type](), reflect.TypeFor[ast.SetItem](),
		reflect.TypeFor[ast.RemoveItem](), reflect.TypeFor[ast.MapItem](), reflect.TypeFor[ast.Hint](),
		reflect.TypeFor[ast.TransactionOption](), reflect.TypeFor[ast.SchemaName](),
	} {
		for _, n := range nodes {
			if t := reflect.TypeOf(n); t.Implements(closed) {
				found[closed] = append(found[closed], t)
			}
		}
	}
	return found
})

func typesOf(nodes ...ast.Node) []reflect.Type {
	types := make([]reflect.Type, len(nodes))
	for i, n := range nodes {
		types[i] = reflect.TypeOf(n)
	}
	return types
}

// leavesOf has the types that end the descent, for each interface that can hold itself.
var leavesOf = map[reflect.Type][]reflect.Type{
	reflect.TypeFor[ast.Query]():          typesOf(&ast.SingleQuery{}),
	reflect.TypeFor[ast.Clause]():         typesOf(&ast.Finish{}, &ast.Filter{}, &ast.Unwind{}),
	reflect.TypeFor[ast.PatternElement](): typesOf(&ast.NodePattern{}, &ast.RelationshipPattern{}),
	reflect.TypeFor[ast.LabelExpr]():      typesOf(&ast.Label{}),
	reflect.TypeFor[ast.Type]():           typesOf(&ast.NamedType{}),
	reflect.TypeFor[ast.Expr](): typesOf(&ast.Variable{}, &ast.Variable{}, &ast.Parameter{}, &ast.Integer{},
		&ast.Float{}, &ast.String{}, &ast.Boolean{}, &ast.Null{}),
}

// enums has the values of each string type, with the zero value.
var enums = map[reflect.Type][]string{}

func enum[T ~string](table grammar.Table[T], more ...T) {
	values := []string{""}
	for _, entry := range table {
		more = append(more, entry.Value)
	}
	for _, value := range more {
		values = append(values, string(value))
	}
	enums[reflect.TypeFor[T]()] = values
}

func init() {
	enum(grammar.Prefixes)
	enum(grammar.ExpandModes)
	enum(grammar.ErrorActions)
	enum(grammar.PathModes)
	enum(grammar.TrimSides)
	enum(grammar.NormalForms)
	enum(grammar.Metrics)
	enum(grammar.Subqueries)
	enum(grammar.IndexKinds)
	enum(grammar.MatchModes)
	enum(grammar.Types)
	enum(grammar.ShowKinds)
	enum(grammar.ShowOutputs)
	enum(grammar.Constraints, ast.TypeConstraint, ast.ExistsConstraint)
	enum(nil, ast.All, ast.Any, ast.None, ast.Single)
	enum(nil, ast.Outgoing, ast.Incoming, ast.BothWays)
	enum(nil, ast.AllPaths, ast.AnyPaths, ast.AllShortest, ast.AnyShortest, ast.Shortest, ast.ShortestGroups)
	enum(nil, ast.In, ast.StartsWith, ast.EndsWith, ast.Contains, ast.Matches, ast.Plus, ast.Minus)
}
