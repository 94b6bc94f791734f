package scope

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/projected"
	"github.com/cypherkit/cypherkit/render"
)

// LiftLiterals returns s with a parameter in place of each number, string, boolean
// and list of those, so that a server can use one plan for many values. Equal values
// share a parameter. The map that it returns holds params and the new parameters,
// $p1, $p2 and so on, less the names that are taken.
//
// In a WITH or a RETURN that has an ORDER BY, a WHERE or a GROUP BY, 1.5 and 1.50 get a
// parameter each: with one, a server could take an expression for a repeat of an item.
// Where lifting could still make or break a repeat, such a clause keeps its literals.
//
// A literal stays where it spells the name of a column, and where some server takes
// no parameter: in commands, USE, DEFINE's defaults, path selectors and
// FIELDTERMINATOR. So do null, NaN and the infinities, which JSON lacks.
func LiftLiterals(s *ast.Statement, params map[string]any) (*ast.Statement, map[string]any, error) {
	l := lifter{
		values: map[string]any{}, taken: map[string]bool{}, names: map[string]string{},
		stays: map[ast.Node]bool{}, compared: map[ast.Node]*comparison{},
	}
	maps.Copy(l.values, params)
	l.survey(s)
	lifted, err := ast.Rewrite(s, l.lift, nil)
	if err != nil {
		return nil, nil, err
	}
	return lifted, l.values, nil
}

type lifter struct {
	values map[string]any
	taken  map[string]bool   // the parameters that the statement has already
	names  map[string]string // by the text of the value
	stays  map[ast.Node]bool // subtrees to leave alone
	// compared holds the comparison that each node is in, if any.
	compared map[ast.Node]*comparison
	last     int
}

// A comparison is the outermost projection in which a server looks for repeats of an item.
type comparison struct {
	projection ast.Node
	// stays says that it must keep some literal. It then keeps all, so that each repeat
	// still looks like its item.
	stays     bool
	spellings map[string]string // of its unaliased items, by their text with no layout
}

func (l *lifter) survey(s *ast.Statement) {
	unnamed := map[ast.Clause]bool{} // the clauses of an EXISTS, COUNT or COLLECT with no UNION
	for n := range ast.Preorder(s) {
		if l.compared[n] == nil && projected.MayRepeat(n) {
			c := &comparison{projection: n, spellings: map[string]string{}}
			for part := range ast.Preorder(n) {
				l.compared[part] = c
			}
		}
		if projected.MayRepeat(n) && shadowsLiteralItem(n) {
			l.compared[n].stays = true
		}
		switch n := n.(type) {
		case *ast.Parameter:
			l.taken[n.Name] = true
		case *ast.Subquery:
			unnamed[lastClause(n.Query)] = true
		case *ast.Return:
			l.keepColumnNames(n, !unnamed[n])
		}
	}
}

// shadowsLiteralItem reports whether a loop in the ORDER BY or WHERE of a projection binds
// the name of an item that has a literal. With parameters, Neo4j 2026.08 may see a repeat
// in the loop, and overwrite the column: 2 - x AS y ORDER BY [y IN list | 2 - x].
func shadowsLiteralItem(projection ast.Node) bool {
	names := map[string]bool{}
	for child := range ast.Children(projection) {
		if item, ok := child.(*ast.Item); ok {
			if name := projected.Name(item); name != nil && hasLiteral(item) {
				names[name.Name] = true
			}
			continue
		}
		for n := range ast.Preorder(child) {
			if projected.Binds(n, func(name string) bool { return names[name] }) {
				return true
			}
		}
	}
	return false
}

// keepColumnNames keeps the literals that spell the name of a column. A name that nothing
// can see may change, if no repeat comes of it.
func (l *lifter) keepColumnNames(r *ast.Return, seen bool) {
	for _, item := range present(r.Items) {
		switch c := l.compared[r]; {
		case projected.Name(item) != nil || !hasLiteral(item):
		case c == nil:
			l.stays[item] = seen
		default:
			c.stays = c.stays || seen || c.respells(item)
		}
	}
}

// respells reports whether an earlier item is this one, but for its spelling. To a server,
// COUNT { RETURN 'a' } is no repeat of COUNT { RETURN "a" }.
func (c *comparison) respells(item *ast.Item) bool {
	text, _ := render.Compact(ast.Bare(item.Value)) // what cannot be rendered has no spelling
	earlier, met := c.spellings[text]
	c.spellings[text] = projected.Spelling(item)
	return met && earlier != c.spellings[text]
}

// keeps reports whether the literals at the cursor stay. Its own SKIP and LIMIT repeat nothing.
func (c *comparison) keeps(at *ast.Cursor) bool {
	return c != nil && c.stays && at.Parent() == c.projection && at.Field() != "Skip" && at.Field() != "Limit"
}

func hasLiteral(n ast.Node) bool {
	for n := range ast.Preorder(n) {
		if _, ok := scalarValue(n); ok {
			return true
		}
	}
	return false
}

func (l *lifter) lift(c *ast.Cursor) bool {
	n := c.Node()
	switch n.(type) {
	case *ast.Use, *ast.Selector, *ast.Field, *ast.Show, *ast.Terminate:
		return false
	}
	if l.stays[n] || l.compared[n].keeps(c) || changesSchema(n) || c.Field() == "Terminator" {
		return false
	}
	if value, ok := liftable(n); ok {
		c.Replace(ast.Param(l.name(n, value)))
	}
	return true
}

func (l *lifter) name(literal ast.Node, value any) string {
	bare := ast.Bare(literal)
	text, err := render.Compact(bare)
	if spellings := projected.Numbers(literal); l.compared[literal] != nil && !slices.Equal(spellings, projected.Numbers(bare)) {
		text += " as " + strings.Join(spellings, " ")
	}
	if name, ok := l.names[text]; ok && err == nil {
		return name
	}
	for {
		l.last++
		name := "p" + strconv.Itoa(l.last)
		if _, given := l.values[name]; !given && !l.taken[name] {
			l.names[text], l.values[name] = name, value
			return name
		}
	}
}

// liftable returns the value of a scalar, or of a list of scalars that is not empty.
func liftable(n ast.Node) (any, bool) {
	list, isList := n.(*ast.List)
	if !isList {
		return scalarValue(n)
	}
	values := make([]any, len(list.Items))
	for i, item := range list.Items {
		var ok bool
		if values[i], ok = scalarValue(item); !ok {
			return nil, false
		}
	}
	return values, len(values) > 0
}

func scalarValue(n ast.Node) (any, bool) {
	if missing(n) {
		return nil, false
	}
	switch n := n.(type) {
	case *ast.Integer:
		return n.Value, true
	case *ast.Float:
		return n.Value, !math.IsNaN(n.Value) && !math.IsInf(n.Value, 0)
	case *ast.String:
		return n.Value, true
	case *ast.Boolean:
		return n.Value, true
	}
	return nil, false
}
