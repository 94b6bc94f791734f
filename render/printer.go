package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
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

	clauseGap    gap        // between clauses, and before WHERE and its like
	bareMatch    *ast.Match // one that may leave out its keyword
	subject      ast.Expr   // the CaseSubject that may stand here
	quoteKeyword bool       // the next variable would read as a keyword, if it is one
	beforeBrace  bool       // a block follows the next definition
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
	p.depth++
	p.require(p.depth < maxDepth, "the tree is too deep, or holds itself")
	grandparent, parent, rest := p.parent, p.current, p.own
	p.parent, p.current, p.own = parent, n, layout.Ref(*l).Tokens()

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
	p.parent, p.current, p.own = grandparent, parent, rest
	p.depth--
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

// find takes the layout's token for a symbol, or for a value if the symbol is empty.
// It looks a little ahead, past tokens that a rewrite made obsolete.
func (p *printer) find(symbol string) layout.Cursor {
	const reach = 4
	c := p.own
	for n := 0; n < reach && c.Valid() && !c.Is(lex.Wrapper|lex.Trail); c = c.Next() {
		if symbol == "" && c.Is(lex.Value) || symbol != "" && c.Symbol() == symbol && (n == 0 || !c.Is(lex.Value)) {
			for p.own != c {
				p.drop()
			}
			return p.take()
		}
		if symbol == "," {
			break // a later comma belongs to another list
		}
		if c.Symbol() != "," {
			n++
		}
	}
	return layout.Cursor{}
}

// written reports whether the next token of the layout is the symbol.
func (p *printer) written(symbol string) bool {
	return p.own.Symbol() == symbol && !p.own.Is(lex.Wrapper)
}

// has reports whether the rest of the layout has the keyword or mark.
func (p *printer) has(symbol string) bool { return reaches(p.own, symbol) }

func reaches(c layout.Cursor, symbol string) bool {
	for ; c.Valid(); c = c.Next() {
		if c.Symbol() == symbol && !c.Is(lex.Wrapper|lex.Value) {
			return true
		}
	}
	return false
}

// spelt writes a keyword or a mark: as c spells it in the exact style, and
// otherwise as usual.
func (p *printer) spelt(c layout.Cursor, usual string) {
	if p.exact && c.Valid() {
		usual = c.Text()
	}
	p.token(c, usual)
}

// mark writes a symbol with no space around it.
func (p *printer) mark(symbol string) { p.spelt(p.find(symbol), symbol) }

// word writes a keyword whose usual spelling is not in capitals, with no space
// around it.
func (p *printer) word(usual string) { p.spelt(p.find(lex.Lookup(usual).String()), usual) }

// keyword writes symbols with a space around each.
func (p *printer) keyword(symbols ...string) {
	for _, symbol := range symbols {
		p.gap(space)
		p.mark(symbol)
	}
	p.gap(space)
}

func (p *printer) keywordIf(wanted bool, symbols ...string) {
	if wanted {
		p.keyword(symbols...)
	} else if len(symbols) == 1 && p.written(symbols[0]) {
		p.drop()
	}
}

// noise writes a keyword that means nothing, if it was written.
func (p *printer) noise(symbol string) { p.keywordIf(p.written(symbol), symbol) }

// synonym returns the longest of the synonyms that is next in the layout, or nil.
func (p *printer) synonym(synonyms grammar.Synonyms) grammar.Phrase {
	var longest grammar.Phrase
	for _, phrase := range synonyms {
		c, n := p.own, 0
		for n < len(phrase) && c.Symbol() == phrase[n] {
			c, n = c.Next(), n+1
		}
		if n == len(phrase) && n > len(longest) {
			longest = phrase
		}
	}
	return longest
}

// phrase writes the synonym that was written, or else the usual one.
func (p *printer) phrase(synonyms grammar.Synonyms) {
	if written := p.synonym(synonyms); written != nil {
		p.keyword(written...)
	} else {
		p.keyword(synonyms[0]...)
	}
}

// noisePhrase writes one of the synonyms only if it was written.
func (p *printer) noisePhrase(synonyms grammar.Synonyms) {
	written := p.synonym(synonyms)
	p.keywordIf(written != nil, written...)
}

// choice writes a value of a table.
func choice[T ~string](p *printer, table grammar.Table[T], value T) {
	synonyms := table.Spellings(value)
	if synonyms == nil {
		p.failf("%q is not a %T that it can have", value, value)
	}
	p.phrase(synonyms)
}

// optionalChoice writes a value of a table, or nothing for the zero value.
func optionalChoice[T ~string](p *printer, table grammar.Table[T], value T) {
	if value != "" {
		choice(p, table, value)
	}
}

// after writes a keyword and an expression, unless the expression is nil.
func (p *printer) after(keyword string, e ast.Expr) {
	if e != nil {
		p.keyword(keyword)
		p.node(e)
	}
}

// part is after, for a part that starts a line of its own where the gap breaks.
func (p *printer) part(before gap, keyword string, e ast.Expr) {
	if e != nil {
		p.gap(before)
		p.after(keyword, e)
	}
}

// commas writes the nodes with a comma and the gap between them.
func commas[N ast.Node](p *printer, nodes []N, between gap) {
	for i, n := range nodes {
		if i > 0 {
			p.mark(",")
			p.gap(between)
		}
		p.node(n)
	}
}

// items writes the one or more items that follow a keyword: on its line, or else
// each on a line of its own. A lone item stays, and breaks inside.
func items[N ast.Node](p *printer, nodes []N) {
	p.require(len(nodes) > 0, "it needs at least one item")
	if len(nodes) == 1 {
		p.node(nodes[0])
		return
	}
	p.openGroup(nested)
	p.gap(line)
	commas(p, nodes, line)
	p.closeGroup()
}

// bracketed writes the nodes between two brackets.
func bracketed[N ast.Node](p *printer, open string, nodes []N, closing string, between gap) {
	p.openBracket(open)
	commas(p, nodes, between)
	p.closeBracket(closing)
}

func (p *printer) openBracket(symbol string) {
	p.mark(symbol)
	p.openGroup(nested)
	p.gap(softLine)
}

func (p *printer) closeBracket(symbol string) {
	p.closeGroupAt(softLine)
	p.mark(symbol)
}
