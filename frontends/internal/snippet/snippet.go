// Package snippet builds trees from pieces of Cypher that have holes.
//
// Parsing loses nothing, so a snippet keeps its spacing when it is filled: it is
// the readable way to spell the odd gaps in another implementation's output. The
// holes are the names _1, _2 and so on, and take the arguments of [Snippet.Fill]:
//
//	Hole                                       Argument
//	a variable, label, parameter or key        a string, which becomes the name
//	a variable, label or parameter             a node, which takes its place
//	the clause CALL _1                         a clause
//	the node (_1), the relationship -[_1]-     a pattern element
//	the item of n {_1}, the entry {_1: null}   a map item, a map entry
//	any of these in a list                     a [List], which is spliced in
//
// A nil argument removes the hole. Backticks and parentheses around a hole stay.
//
// Snippets are constants of the program, so one that does not parse, or an argument
// that does not fit its hole, is a bug and panics. Nothing from a request can cause
// that: it only ever supplies names and values.
package snippet

import (
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/parse"
)

// A Snippet is parsed on first use, and safe for concurrent use.
type Snippet[N ast.Node] struct {
	tree func() (N, error)
}

// Expr returns the snippet of an expression.
func Expr(text string) Snippet[ast.Expr] { return lazily(parse.Expr, text) }

// Pattern returns the snippet of a pattern.
func Pattern(text string) Snippet[*ast.Pattern] { return lazily(parse.Pattern, text) }

// Statement returns the snippet of a statement.
func Statement(text string) Snippet[*ast.Statement] { return lazily(parse.Statement, text) }

// Clause returns the snippet of one clause.
func Clause(text string) Snippet[ast.Clause] {
	return lazily(func(text string) (ast.Clause, error) {
		statement, err := parse.Statement(text)
		if err != nil {
			return nil, err
		}
		if query, ok := statement.Query.(*ast.SingleQuery); ok && len(query.Clauses) == 1 {
			return query.Clauses[0], nil
		}
		return nil, fmt.Errorf("%q is not one clause", text)
	}, text)
}

func lazily[N ast.Node](read func(string) (N, error), text string) Snippet[N] {
	return Snippet[N]{sync.OnceValues(func() (N, error) { return read(text) })}
}

// List returns nodes as one argument of [Snippet.Fill].
func List[N ast.Node](nodes []N) []ast.Node {
	list := make([]ast.Node, len(nodes))
	for i, n := range nodes {
		list[i] = n
	}
	return list
}

// Fill returns the tree with args in its holes. It does not look for holes in args.
func (s Snippet[N]) Fill(args ...any) N {
	tree, err := s.tree()
	if err == nil {
		tree, err = ast.Rewrite(tree, filling(args).replace, filling(args).rename)
	}
	if err != nil {
		panic("snippet: " + err.Error())
	}
	return tree
}

type filling []any

// arg returns the argument for a name that is a hole.
func (f filling) arg(name string) (any, bool) {
	digits, ok := strings.CutPrefix(name, "_")
	if !ok {
		return nil, false
	}
	n, err := strconv.Atoi(digits)
	if err != nil {
		return nil, false
	}
	return f[n-1], true
}

// replace puts nodes in the holes that take them.
func (f filling) replace(c *ast.Cursor) bool {
	arg, ok := f.arg(nameOf(c.Node()))
	if !ok || !takes(c.Node(), arg) {
		return true
	}
	switch arg := arg.(type) {
	case nil:
		c.Delete()
	case []ast.Node:
		for _, n := range arg {
			c.InsertBefore(n)
		}
		c.Delete()
	case ast.Node:
		if e, ok := arg.(ast.Expr); ok && ast.LayoutOf(c.Node()).Parenthesized() {
			arg = ast.Parenthesize(e)
		}
		c.Replace(arg)
	default:
		panic(fmt.Sprintf("snippet: a %T cannot fill a hole", arg))
	}
	return false
}

// takes reports whether arg replaces all of n, and not just a name in it.
func takes(n ast.Node, arg any) bool {
	if _, isName := arg.(string); isName {
		return false
	}
	_, isVariable := arg.(*ast.Variable)
	switch n.(type) {
	case *ast.NodePattern, *ast.RelationshipPattern:
		return !isVariable && arg != nil
	case *ast.VariableSelector:
		return !isVariable
	}
	return true
}

func nameOf(n ast.Node) string {
	var variable *ast.Variable
	switch n := n.(type) {
	case *ast.Variable:
		return n.Name
	case *ast.Label:
		return n.Name
	case *ast.Parameter:
		return n.Name
	case *ast.ProcedureCall:
		return n.Name
	case *ast.Property:
		return n.Key
	case *ast.PropertySelector:
		return n.Key
	case *ast.MapEntry:
		return n.Key
	case *ast.VariableSelector:
		variable = n.Variable
	case *ast.NodePattern:
		variable = n.Variable
	case *ast.RelationshipPattern:
		variable = n.Variable
	}
	if variable == nil {
		return ""
	}
	return variable.Name
}

// rename puts names in the holes that take them.
func (f filling) rename(c *ast.Cursor) {
	arg, _ := f.arg(nameOf(c.Original()))
	name, ok := arg.(string)
	if !ok {
		return
	}
	text := c.Original().Span().Text()
	switch n := c.Node().(type) {
	case *ast.Parameter:
		c.Replace(&ast.Parameter{Layout: n.Layout, Name: name, Braces: n.Braces})
	case *ast.Variable:
		c.Replace(quotedIf(strings.Contains(text, "`"), &ast.Variable{Layout: n.Layout, Name: name}))
	case *ast.Label:
		c.Replace(quotedIf(strings.Contains(text, "`"), &ast.Label{Layout: n.Layout, Name: name}))
	case *ast.PropertySelector:
		c.Replace(quotedIf(strings.Contains(text, "`"), &ast.PropertySelector{Layout: n.Layout, Key: name}))
	case *ast.Property:
		quoted := strings.HasSuffix(strings.TrimRight(text, ") "), "`")
		c.Replace(quotedIf(quoted, &ast.Property{Layout: n.Layout, Subject: n.Subject, Key: name}))
	case *ast.MapEntry:
		c.Replace(quotedIf(strings.HasPrefix(text, "`"), &ast.MapEntry{Layout: n.Layout, Key: name, Value: n.Value}))
	}
}

func quotedIf[N interface {
	ast.Node
	*ast.Variable | *ast.Label | *ast.Property | *ast.PropertySelector | *ast.MapEntry
}](quoted bool, n N) N {
	if quoted {
		return ast.Backticked(n)
	}
	return n
}
