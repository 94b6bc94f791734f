package normalize

import (
	"errors"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/projected"
	"github.com/cypherkit/cypherkit/render"
)

// A pass keeps a query's meaning. It changes the tree in place.
type pass func(*query)

// opening runs first, and deals with all that depends on the text as written: the
// names of columns, and which of two variables of one name a sort key means.
var opening = []pass{
	sortByColumns,
	renameVariables,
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
	root    *ast.Statement
	params  map[string]any
	guarded bool // see [normalizer]

	mayRepeat bool                   // some projection has an ORDER BY, a WHERE or a GROUP BY
	repeats   bool                   // one has been seen, at any time
	written   []repeat               // the repeats of the statement as it was given
	inKeys    map[*ast.Variable]bool // the variables in those that are [asKey]
	spelled   bool                   // see [likeness]
	// redo says that a repeat was replaced or undone.
	redo bool
	err  error
}

// Statement returns the canonical form of s. Each parameter that params has is replaced
// by its value; params may be nil. It is an error if s cannot be rendered, or such a
// value has no literal.
//
// The form has no layout, unless servers differ on whether a sort key or a WHERE in s
// repeats a column: such a statement stays as it was written. To compare two
// queries use [Equivalent], which also overlooks the order of conditions that can fail.
func Statement(s *ast.Statement, params map[string]any) (*ast.Statement, error) {
	n := newNormalizer(true)
	s, err := n.statement(s, params)
	n.dropLayout(s)
	return s, err
}

// Script returns s with each [Statement] in canonical form.
func Script(s *ast.Script, params map[string]any) (*ast.Script, error) {
	n := newNormalizer(true)
	s, err := n.script(s, params)
	n.dropLayout(s)
	return s, err
}

var errNoQuery = errors.New("normalize: there is no statement or script")

// A normalizer makes canonical forms.
type normalizer struct {
	// guarded says that the forms are to be run, and so must keep their [guards]. Forms
	// that are only compared need not.
	guarded bool
	// asWritten holds the forms that have gone through no pass, and need their layout.
	asWritten map[ast.Node]bool
}

func newNormalizer(guarded bool) normalizer {
	return normalizer{guarded: guarded, asWritten: map[ast.Node]bool{}}
}

func (n normalizer) statement(s *ast.Statement, params map[string]any) (*ast.Statement, error) {
	if s == nil {
		return nil, errNoQuery
	}
	// What renders has all its parts, which the passes then need not doubt.
	if _, err := render.Compact(s); err != nil {
		return nil, err
	}
	if err := refuseUnknownNodes(s); err != nil {
		return nil, err
	}
	q := &query{root: ast.Clone(s), params: params, guarded: n.guarded, inKeys: map[*ast.Variable]bool{}}
	if kept := q.normalize(); q.err != nil {
		return nil, q.err
	} else if kept {
		return q.root, nil
	}
	form, err := asWritten(s, params)
	n.asWritten[form] = true
	return form, err
}

// normalize runs every pass, and reports whether all servers will read the repeats of
// the result as they read those of the original.
func (q *query) normalize() (kept bool) {
	if q.mayRepeat = contains(q.root, projected.MayRepeat); q.mayRepeat {
		q.written = findRepeats(q.root, true)
	}
	open := slices.DeleteFunc(readings(q.written), func(r reading) bool { return r == asColumn })
	if slices.Contains(open, unsure) {
		return false
	}
	q.spelled = true
	q.run(opening...)
	q.spelled = false
	q.run(writeInParameters)
	var left []repeat
	// Package scope keeps the names in a repeat, so one that the first round breaks frees them.
	for round := 0; q.err == nil && (round == 0 || round == 1 && q.repeats || q.redo); round++ {
		q.redo = false
		left = q.run(passes...)
		q.useColumns(left, either)
	}
	if q.err == nil {
		dropIdleAliases(q)
	}
	return slices.Equal(readings(left), open)
}

func (n normalizer) script(s *ast.Script, params map[string]any) (*ast.Script, error) {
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
		if result.Items[i], err = n.statement(statement, params); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// run runs the passes, sees that none makes a repeat, and returns the repeats that the
// last one has left.
func (q *query) run(passes ...pass) (left []repeat) {
	for _, pass := range passes {
		if q.err != nil {
			return nil
		}
		if pass(q); q.err == nil {
			left = q.keepApart()
		}
	}
	return left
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

func (n normalizer) dropLayout(root ast.Node) {
	ast.Walk(root, func(node ast.Node) bool {
		if is[*ast.Statement](node) && n.asWritten[node] {
			return false
		}
		*ast.LayoutOf(node) = ast.Layout{}
		return true
	})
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
