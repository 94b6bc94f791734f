package cypher

import (
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/source"
)

// Holes fills the parameters of a piece of Cypher, by name. An expression of this
// package takes the parameter's place in the tree, so it cannot change how the text
// around it is read. Anything else is sent as by [Arg], under that name if it is
// free. A parameter with no entry is an error, and so is an entry with no parameter.
type Holes map[string]any

// Template parses an expression whose value is a T. Its variables are those of the
// query around it.
//
//	cypher.Template[bool]("$age >= $least", cypher.Holes{"age": age, "least": 18})
func Template[T any](text string, holes Holes) Expr[T] {
	e, err := parse.Expr(text)
	return template[T](newSnippet(e, err, holes))
}

// FromExpr is [Template] for a tree, which it copies.
func FromExpr[T any](e ast.Expr, holes Holes) Expr[T] {
	return template[T](newSnippet(ast.Clone(e), nil, holes))
}

func template[T any](s *snippet[ast.Expr]) Expr[T] {
	return Expr[T]{func(b *builder) ast.Expr {
		if e, ok := s.fill(b); ok {
			return e
		}
		return &ast.Null{}
	}}
}

// A ParsedStep is a query that ends in parsed text. The compiler cannot tell what
// may follow that, so Build does.
type ParsedStep struct{ Reading }

// Parse starts a query with Cypher text: some clauses, or a whole statement.
func Parse(text string, holes Holes) ParsedStep { return Reading{}.Parse(text, holes) }

// FromStatement is [Parse] for a tree, which it copies.
func FromStatement(tree *ast.Statement, holes Holes) ParsedStep {
	return steps{}.parsed(newSnippet(ast.Clone(tree), nil, holes))
}

// Parse adds the clauses of some Cypher text.
func (s open) Parse(text string, holes Holes) ParsedStep {
	tree, err := parse.Statement(text)
	return s.parsed(newSnippet(tree, err, holes))
}

// Where adds conditions to the last clause of the text, ANDed with those it has.
func (s ParsedStep) Where(conditions ...Condition) ParsedStep { return ParsedStep{s.where(conditions)} }

// Build returns the statement, or the first mistake in it.
func (s ParsedStep) Build() (*Statement, error) { return s.build() }

func (s steps) parsed(text *snippet[*ast.Statement]) ParsedStep {
	return ParsedStep{s.then("the parsed text", func(b *builder) {
		if tree, ok := text.fill(b); ok {
			b.addStatement(tree, s.last == nil)
		}
	}).reading()}
}

func (b *builder) addStatement(tree *ast.Statement, first bool) {
	if len(tree.Prefixes) > 0 {
		if !first || b.depth > 0 {
			b.failAt(tree.Prefixes[0].Span(), "%s can only start a statement", tree.Prefixes[0].Kind)
		}
		b.prefixes = tree.Prefixes
	}
	if single, ok := tree.Query.(*ast.SingleQuery); ok && single != nil {
		for _, clause := range single.Clauses {
			b.add(clause)
			b.names.pass(clause)
		}
		return
	}
	if !first {
		b.failAt(tree.Span(), "a query of several parts cannot follow other clauses; put it in a Call")
	}
	b.whole = tree.Query
	b.names.bindAll(tree)
}

// A snippet is a tree that was not made by this package, and what goes in its holes.
type snippet[N ast.Node] struct {
	tree  N
	holes map[string]AnyValue
	err   error
}

func newSnippet[N ast.Node](tree N, err error, holes Holes) *snippet[N] {
	s := &snippet[N]{tree: tree, holes: make(map[string]AnyValue, len(holes)), err: err}
	if err == nil {
		s.err = checkHoles(tree, holes)
	}
	for name, value := range holes {
		v, ok := value.(AnyValue)
		if !ok {
			v = parameter[any](&argument{name: name}, value)
		}
		s.holes[name] = v
	}
	return s
}

func checkHoles(tree ast.Node, holes Holes) error {
	if ast.LayoutOf(tree) == nil {
		return source.Errorf(source.Span{}, "the tree is nil")
	}
	names := slices.Sorted(maps.Keys(holes))
	used := map[string]bool{}
	for n := range ast.Preorder(tree) {
		switch n := n.(type) {
		case *ast.Parameter:
			if _, ok := holes[n.Name]; !ok {
				return source.Errorf(n.Span(), "hole %q has no value%s", n.Name, suggest.Hint(n.Name, names))
			}
			used[n.Name] = true
		case *ast.ProcedureCall:
			if n.Implicit && len(holes) > 0 {
				return source.Errorf(n.Span(), "write the arguments of %s in parentheses, to show where the holes are", n.Name)
			}
		}
	}
	for _, name := range names {
		if !used[name] {
			return source.Errorf(tree.Span(), "the text has no hole %q", name)
		}
	}
	return nil
}

// fill returns a copy of the tree with its holes filled.
func (s *snippet[N]) fill(b *builder) (tree N, ok bool) {
	if s.err != nil {
		b.failWith(s.err)
		return tree, false
	}
	defer func(was bool) { b.inHole = was }(b.inHole)
	b.inHole, b.needsAudit = true, true
	f := filler{builder: b, holes: s.holes, local: map[string]int{}}
	tree, err := ast.Rewrite(ast.Clone(s.tree), f.before, f.after)
	if err != nil {
		b.failWith(err)
	}
	return tree, err == nil
}

// A filler walks a snippet, and counts the variables that are bound around each hole
// by the snippet's own comprehensions. Those must not capture a variable of what is
// put in.
type filler struct {
	*builder
	holes map[string]AnyValue
	local map[string]int
}

func (f filler) before(c *ast.Cursor) bool {
	f.count(c, +1)
	hole, ok := c.Node().(*ast.Parameter)
	if !ok {
		return true
	}
	e := f.exprCalled(hole.Name, f.holes[hole.Name])
	for n := range ast.Preorder(e) {
		if v, ok := n.(*ast.Variable); ok && f.local[v.Name] > 0 {
			f.failAt(hole.Span(), "hole %q uses the variable %q, which the text binds around it; rename one", hole.Name, v.Name)
		}
	}
	f.count(c, -1)
	// Replace may copy its node to give it comments, and a parameter's name is not
	// final yet: so one that stays a parameter keeps the node that it has.
	if p, ok := e.(*ast.Parameter); ok && f.retarget(p, hole) {
		return false
	}
	c.Replace(e)
	f.moveMention(e, c.Node())
	return false
}

// retarget makes hole stand for the parameter that was made last, if that is p.
func (f filler) retarget(p, hole *ast.Parameter) bool {
	last := len(f.uses) - 1
	if last < 0 || f.uses[last].node != p {
		return false
	}
	hole.Name, hole.Braces, f.uses[last].node = p.Name, false, hole
	return true
}

func (f filler) after(c *ast.Cursor) { f.count(c, -1) }

// count adds by to the variables that the parent binds for the node at the cursor.
func (f filler) count(c *ast.Cursor, by int) {
	if c.Field() == "List" || c.Field() == "Initial" {
		return
	}
	var bound [2]*ast.Variable
	switch parent := c.Parent().(type) {
	case *ast.ListComprehension:
		bound[0] = parent.Variable
	case *ast.Quantifier:
		bound[0] = parent.Variable
	case *ast.Reduce:
		bound = [2]*ast.Variable{parent.Variable, parent.Accumulator}
	}
	for _, v := range bound {
		if v != nil {
			f.local[v.Name] += by
		}
	}
}
