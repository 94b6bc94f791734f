package normalize

import (
	"errors"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/render"
)

// A pass keeps a query's meaning. It changes the tree in place.
type pass func(*query)

// opening runs first, and deals with all that depends on the text as written: the
// names of columns, and which of two variables of one name a sort key means.
var opening = []pass{
	nameColumns,
	sortByColumns,
	renameVariables,
	writeInParameters,
}

// passes run in order, and again if they have made a sort key repeat an item.
var passes = []pass{
	respell,
	expandChainedComparisons,
	flatten,
	mirrorComparisons,
	dropUnreadVariables,
	orientPatterns,
	renameVariables,
	sortOperands,
}

// A query is the copy of a statement that the passes work on. Its nodes keep their
// layout to the end, so that a difference can be traced to the text.
type query struct {
	root   *ast.Statement
	params map[string]any
	// redo says that a sort key was replaced by a column.
	redo bool
	err  error
}

// Statement returns the canonical form of s, which has no layout. Each parameter
// that params has is replaced by its value; params may be nil. It is an error if s
// cannot be rendered, or such a value has no literal.
func Statement(s *ast.Statement, params map[string]any) (*ast.Statement, error) {
	s, err := canonical(s, params)
	return dropLayout(s), err
}

// Script returns s with each [Statement] in canonical form.
func Script(s *ast.Script, params map[string]any) (*ast.Script, error) {
	s, err := canonicalScript(s, params)
	return dropLayout(s), err
}

var errNoQuery = errors.New("normalize: there is no statement or script")

func canonical(s *ast.Statement, params map[string]any) (*ast.Statement, error) {
	if s == nil {
		return nil, errNoQuery
	}
	// What renders has all its parts, which the passes then need not doubt.
	if _, err := render.Compact(s); err != nil {
		return nil, err
	}
	q := &query{root: ast.Clone(s), params: params}
	q.run(opening...)
	for again := true; again; again = q.redo && q.err == nil {
		q.redo = false
		q.run(passes...)
		q.run(sortByColumns)
	}
	if q.run(dropIdleAliases); q.err != nil {
		return nil, q.err
	}
	return q.root, nil
}

func canonicalScript(s *ast.Script, params map[string]any) (*ast.Script, error) {
	if s == nil {
		return nil, errNoQuery
	}
	result := &ast.Script{Layout: s.Layout, Items: make([]ast.ScriptItem, len(s.Items))}
	for i, item := range s.Items {
		if command, _ := item.(*ast.ShellCommand); command != nil {
			result.Items[i] = ast.Clone(command)
			continue
		}
		statement, _ := item.(*ast.Statement)
		var err error
		if result.Items[i], err = canonical(statement, params); err != nil {
			return nil, err
		}
	}
	return result, nil
}

func (q *query) run(passes ...pass) {
	for _, pass := range passes {
		if q.err == nil {
			pass(q)
		}
	}
}

// replace calls change for each node, children first, and puts what it returns in
// the node's place. A new node takes over the old one's position.
func (q *query) replace(change func(ast.Node) ast.Node) {
	root, err := ast.Rewrite(q.root, nil, func(c *ast.Cursor) {
		if n := change(c.Node()); n != c.Node() {
			c.Replace(placed(n, c.Node()))
		}
	})
	q.root, q.err = root, errors.Join(q.err, err)
}

func placed[N ast.Node](n N, at ast.Node) N {
	if layout := ast.LayoutOf(n); *layout == (ast.Layout{}) {
		*layout = *ast.LayoutOf(at)
	}
	return n
}

func dropLayout[N ast.Node](root N) N {
	for n := range ast.Preorder(root) {
		*ast.LayoutOf(n) = ast.Layout{}
	}
	return root
}

// contains reports whether test holds for n or a node below it.
func contains(n ast.Node, test func(ast.Node) bool) bool {
	for n := range ast.Preorder(n) {
		if test(n) {
			return true
		}
	}
	return false
}

func is[N ast.Node](n ast.Node) bool {
	_, ok := n.(N)
	return ok
}
