package target

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
	"github.com/cypherkit/cypherkit/scope"
)

// A kind is the set of things that an expression may be, apart from null. It tells
// apart only what some rule must.
type kind uint8

const (
	scalar kind = 1 << iota
	node
	relationship
	mapOrPath
	plainList // has no node
	nodeList  // has only nodes
	mixedList // may have both

	lists   = plainList | nodeList | mixedList
	stored  = scalar | plainList
	sent    = stored | mapOrPath
	unknown = sent | node | relationship | lists
)

func (k kind) isList() bool { return k != 0 && k&^lists == 0 }

func listOf(element kind) kind {
	switch {
	case element == node:
		return nodeList
	case element&node == 0:
		return plainList
	}
	return mixedList
}

// element returns what k[…] may be.
func (k kind) element() kind {
	switch k {
	case nodeList:
		return node
	case plainList:
		return unknown &^ node
	}
	return unknown
}

// types works out what the names and expressions of one statement are. It does
// nothing until a rule asks.
type types struct {
	root    ast.Node
	info    *scope.Info
	binders map[*ast.Variable]binder
	names   map[string]bool // of its variables, in lower case
	kinds   map[ast.Expr]kind
	depth   int
}

func (t *types) resolve() {
	if t.info != nil {
		return
	}
	t.info = scope.Resolve(t.root)
	t.binders, t.names = map[*ast.Variable]binder{}, map[string]bool{}
	repetitions := 0
	count := func(n ast.Node, by int) {
		if group, ok := n.(*ast.PathGroup); ok && group.Repeat != nil {
			repetitions += by
		}
	}
	_, _ = ast.Rewrite(t.root, func(c *ast.Cursor) bool { // for the fields; it changes nothing, so cannot fail
		if v, ok := c.Node().(*ast.Variable); ok {
			if t.names[strings.ToLower(v.Name)] = true; binds(c.Parent(), c.Field()) {
				t.binders[v] = binder{c.Parent(), repetitions > 0}
			}
		}
		count(c.Node(), 1)
		return true
	}, func(c *ast.Cursor) { count(c.Node(), -1) })
}

// binds reports whether a variable in that field of a node may get its value there.
func binds(parent ast.Node, field string) bool {
	switch parent.(type) {
	case *ast.MapProjection, *ast.VariableSelector, *ast.PropertyExists, *ast.LabelChange, ast.Hint:
		return false
	}
	return field == "Variable" || field == "Alias" || field == "Score"
}

// declaration returns the variable that binds the name that v reads, or nil.
func (t *types) declaration(v *ast.Variable) *ast.Variable {
	t.resolve()
	if symbol := t.info.SymbolOf(v); symbol != nil {
		return symbol.Declaration
	}
	return nil
}

// variableLike returns the first of the words that, in any case, a variable of the
// statement is named, or "".
func (t *types) variableLike(words ...string) string {
	t.resolve()
	for _, word := range words {
		if t.names[word] {
			return word
		}
	}
	return ""
}

// unusedName returns a name that no variable of the statement has.
func (t *types) unusedName(base string) string {
	t.resolve()
	name := base
	for t.names[name] {
		name = base + strconv.Itoa(len(t.names))
		base += "_"
	}
	t.names[name] = true
	return name
}

func (t *types) of(e ast.Expr) kind {
	const maxDepth = 10_000 // a chain of aliases is as long as the query
	k, known := t.kinds[e]
	if !known && t.depth == maxDepth {
		return unknown
	}
	if !known {
		if t.kinds == nil {
			t.kinds = map[ast.Expr]kind{}
		}
		t.kinds[e] = unknown // in case it depends on itself
		t.depth++
		k = t.infer(e)
		t.depth--
		t.kinds[e] = k
	}
	return k
}

func (t *types) ofAny(list ...ast.Expr) (k kind) {
	for _, e := range list {
		if e != nil {
			k |= t.of(e)
		}
	}
	return k
}

func (t *types) infer(e ast.Expr) kind {
	switch e := e.(type) {
	case *ast.Null:
		return 0
	case *ast.Variable:
		return t.ofVariable(e)
	case *ast.Parameter:
		return sent
	case *ast.Map, *ast.MapProjection:
		return mapOrPath
	case *ast.List:
		return listOf(t.ofAny(e.Items...))
	case *ast.ListComprehension:
		if e.Projection == nil {
			return listOf(t.of(e.List).element())
		}
		return listOf(t.of(e.Projection))
	case *ast.PatternComprehension:
		return listOf(t.of(e.Projection))
	case *ast.Slice:
		return listOf(t.of(e.Subject).element())
	case *ast.Index:
		return t.of(e.Subject).element()
	case *ast.Property:
		return t.ofProperty(e)
	case *ast.Arithmetic:
		return t.ofArithmetic(e)
	case *ast.Case:
		k := t.ofAny(e.Else)
		for _, arm := range e.Arms {
			k |= t.of(arm.Then)
		}
		return k
	case *ast.Call:
		return t.ofCall(e)
	case *ast.Subquery:
		if e.Kind == ast.Collect {
			return mixedList
		}
	case *ast.Reduce, *ast.PatternExpr, *ast.CaseSubject, *ast.ShortestPath, nil:
		return unknown
	}
	return scalar
}

func (t *types) ofProperty(e *ast.Property) kind {
	switch {
	case is[*ast.Parameter](e.Subject):
		return sent
	case t.of(e.Subject)&mapOrPath == 0:
		return stored
	}
	return unknown
}

func (t *types) ofArithmetic(e *ast.Arithmetic) kind {
	all := t.ofAny(e.Operands...)
	if all&lists == 0 || slices.ContainsFunc(e.Ops, func(op ast.Operator) bool { return op != ast.Plus && op != ast.Concat }) {
		return scalar
	}
	k := mixedList
	if all&(node|nodeList|mixedList) == 0 {
		k = plainList
	} else if all&^(node|nodeList) == 0 {
		k = nodeList
	}
	if slices.ContainsFunc(e.Operands, func(e ast.Expr) bool { return t.of(e).isList() }) {
		return k
	}
	return k | scalar
}

// results are those of the built-in functions that do not give a scalar, and whose
// result does not depend on their arguments.
var results = map[string]kind{
	"startnode": node, "endnode": node, "properties": mapOrPath, "nodes": nodeList,
	"keys": plainList, "labels": plainList, "range": plainList, "relationships": plainList, "rels": plainList, "split": plainList,
	"tobooleanlist": plainList, "tofloatlist": plainList, "tointegerlist": plainList, "tostringlist": plainList,
}

func (t *types) ofCall(call *ast.Call) kind {
	key := keyOf(call)
	if k, ok := results[key]; ok {
		return k
	}
	switch key {
	case "collect", "collect_list":
		return listOf(t.ofAny(call.Args...))
	case "head", "last":
		return t.ofAny(call.Args...).element()
	case "coalesce", "max", "min", "nullif", "reverse", "tail":
		return t.ofAny(call.Args...)
	}
	if f := builtin.Lookup(call.Namespace, call.Name); f != nil && !f.Result.May(builtin.List|builtin.Keyed|builtin.Path) {
		return scalar
	}
	return unknown
}

func (t *types) ofVariable(v *ast.Variable) kind {
	t.resolve()
	symbol := t.info.SymbolOf(v)
	if symbol == nil || symbol.Declaration == nil {
		return unknown
	}
	if symbol.Declaration != v {
		return t.of(symbol.Declaration)
	}
	var k kind
	for _, place := range append([]*ast.Variable{v}, symbol.Uses...) { // each branch of a UNION binds its column
		if b, ok := t.binders[place]; ok {
			k |= t.bound(b)
		}
	}
	if _, ok := t.binders[v]; !ok {
		return unknown
	}
	return k
}

// A binder is a node that gives a variable its value.
type binder struct {
	ast.Node
	repeated bool // within a quantified path, outside which the variable is a list
}

func (t *types) bound(b binder) kind {
	switch n := b.Node.(type) {
	case *ast.NodePattern:
		if b.repeated {
			return node | nodeList
		}
		return node
	case *ast.RelationshipPattern:
		if b.repeated || n.Length != nil || n.Repeat != nil {
			return relationship | plainList
		}
		return relationship
	case *ast.Pattern:
		return mapOrPath
	case *ast.Item:
		return t.of(n.Value)
	case *ast.Binding:
		return t.of(n.Value)
	case *ast.Unwind:
		return t.of(n.List).element()
	case *ast.Foreach:
		return t.of(n.List).element()
	case *ast.ListComprehension:
		return t.of(n.List).element()
	case *ast.Quantifier:
		return t.of(n.List).element()
	}
	return unknown
}
