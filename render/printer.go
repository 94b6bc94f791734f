package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// maxDepth stops a tree that holds itself before it overflows the stack.
const maxDepth = 250_000

// A printer has one method for each node. A method asks for the tokens that the
// node's fields call for, and each is matched with the next token of the node's
// layout: one that is found keeps its spelling and its gaps, and one that is not
// gets the usual ones. So layout can never change what is written, only how.
type printer struct {
	writer
	parent, current ast.Node
	own             layout.Cursor // the next token of the current node's layout
	depth           int
	passage         passage

	clauseGap    gap        // between clauses, and before WHERE and its like
	bareMatch    *ast.Match // one that may leave out its keyword
	subject      ast.Expr   // the CaseSubject that may stand here
	quoteKeyword bool       // the next variable would read as a keyword, if it is one
	beforeBrace  bool       // a block follows the next definition
	inTrim       bool       // FROM may be a keyword here
	inVector     bool       // the next type is that of a vector's coordinates
}

// noLayout is the cursor of a token that was never written.
var noLayout layout.Cursor

func (p *printer) start(style Style, width int) {
	p.exact, p.pretty, p.width = style == ExactStyle, style == PrettyStyle, width
	p.firstToken, p.clauseGap = -1, hardLine
}

// node writes a child of the current node.
func (p *printer) node(n ast.Node) { p.enclosed(n, false) }

// enclosed writes n in the parentheses that it has, and in a pair if it needs one.
func (p *printer) enclosed(n ast.Node, needsParentheses bool) {
	l := ast.LayoutOf(n)
	p.require(l != nil, "a part that it needs is nil")
	if p.passage.root == nil {
		p.passage.root = n
	}
	p.depth++
	p.require(p.depth < maxDepth, "the tree is too deep, or holds itself")
	grandparent, parent, rest := p.parent, p.current, p.own
	p.parent, p.current, p.own = parent, n, layout.Ref(*l).Tokens()
	if p.own.Valid() || needsParentheses {
		p.laidOut(n, needsParentheses)
	} else {
		p.dispatch(n)
	}
	p.parent, p.current, p.own = grandparent, parent, rest
	p.depth--
}

// laidOut writes the current node with the margins and parentheses around it.
func (p *printer) laidOut(n ast.Node, needsParentheses bool) {
	for p.own.Is(lex.Lead) {
		p.margin()
	}
	pairs := 0
	for ; p.own.Is(lex.Wrapper) && p.own.Symbol() == "(" || needsParentheses && pairs == 0; pairs++ {
		p.parenthesis("(")
		p.openGroup(nested)
		p.gap(softLine)
	}
	p.dispatch(n)
	for p.own.Valid() && !p.own.Is(lex.Wrapper|lex.Trail) {
		p.drop()
	}
	for range pairs {
		p.closeGroupAt(softLine)
		p.parenthesis(")")
	}
	for p.own.Valid() {
		p.margin()
	}
}

func (p *printer) parenthesis(symbol string) {
	var c layout.Cursor
	if p.own.Is(lex.Wrapper) && p.own.Symbol() == symbol {
		p.require(mayBeEnclosed(p.parent, p.current), "its layout has parentheses, which may not stand here")
		c = p.take()
	}
	p.spelt(c, symbol)
}

func mayBeEnclosed(parent, n ast.Node) bool {
	switch parent.(type) {
	case *ast.Imports, *ast.JoinHint, *ast.PropertyExists, *ast.CreateIndex:
		return false
	}
	switch n.(type) {
	case ast.Expr, ast.LabelExpr:
		return true
	}
	return false
}

// margin writes a gap that the layout puts before or after the whole node.
func (p *printer) margin() {
	p.require(p.own.Kind() != lex.Illegal, "the space around it holds more than spaces and comments")
	if c := p.own; c.Is(lex.Lead|lex.Trail) && c.Is(lex.OwnsBefore) {
		if p.pretty && p.depth == 1 && c.Is(lex.Trail) && lex.HasComment(c.Before()) {
			p.gap(hardLine) // comments after the whole text continue nothing
		}
		p.insist(p.take().Before())
	} else {
		p.drop()
	}
}

func (p *printer) take() layout.Cursor {
	c := p.own
	p.own = c.Next()
	return c
}

// drop passes a token that the node no longer has, and keeps its comments.
func (p *printer) drop() {
	c := p.take()
	if gap := c.Before(); lex.HasComment(gap) {
		p.insist(gap)
	}
	if gap := c.After(); lex.HasComment(gap) {
		p.trailing(gap)
	}
}
