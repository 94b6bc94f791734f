package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

// projection writes what follows RETURN or WITH.
func (p *printer) projection(n *ast.Projection) {
	var first ast.Expr
	if !n.Star && len(n.Items) > 0 && n.Items[0] != nil {
		first = n.Items[0].Value
	}
	p.modifier(n.Distinct, first)
	switch {
	case !n.Star:
		items(p, n.Items)
	case len(n.Items) == 0:
		p.mark("*")
	default:
		p.openGroup(nested)
		p.gap(line)
		p.mark("*")
		p.comma()
		commas(p, n.Items, line)
		p.closeGroup()
	}
	if n.GroupBy != nil {
		p.gap(p.clauseGap)
		p.node(n.GroupBy)
	}
	p.page(p.clauseGap, n.OrderBy, n.Skip, n.Limit)
}

func (p *printer) item(n *ast.Item) {
	switch {
	case n.Alias != nil:
		p.node(n.Value)
		p.alias(n.Alias)
	case namesake(n.Value) != nil:
		p.node(n.Value)
	case p.exact:
		outer := p.passage
		p.passage = passage{root: n.Value} // an edit elsewhere must not rename the column
		p.node(n.Value)
		p.passage = outer
	default:
		p.columnName(n.Value)
	}
}

// namesake returns the variable that a column with no alias is named after, or nil if
// it is named after its text.
func namesake(e ast.Expr) *ast.Variable {
	if projection, ok := e.(*ast.MapProjection); ok && projection != nil {
		return projection.Variable
	}
	variable, _ := e.(*ast.Variable)
	return variable
}

// columnName writes an expression whose text names a column, and so must be the same
// in every style. The comments around it are no part of that text.
func (p *printer) columnName(e ast.Expr) {
	p.require(ast.LayoutOf(e) != nil, "a part that it needs is nil")
	exact := printers.Get().(*printer)
	exact.start(ExactStyle, 0)
	exact.depth = p.depth
	exact.node(e)
	text := string(exact.text)
	p.insist(text[:exact.firstToken])
	p.token(noLayout, text[exact.firstToken:exact.lastToken])
	if after := text[exact.lastToken:]; after != "" {
		p.trailing(after)
	}
	exact.release()
}

func (p *printer) alias(n *ast.Variable) {
	p.keyword("AS")
	p.bareVariable(n)
}

func (p *printer) groupBy(n *ast.GroupBy) {
	p.require(!n.All || len(n.Keys) == 0, "it has All or Keys, not both")
	switch p.keyword("GROUP", "BY"); {
	case n.All:
		p.keyword("ALL")
	case len(n.Keys) == 0:
		p.mark("(")
		p.mark(")")
	default:
		items(p, n.Keys)
	}
}

func (p *printer) paging(n *ast.Paging) {
	p.require(firstPart(n.OrderBy, n.Skip, n.Limit) < noPart, "it needs OrderBy, Skip or Limit")
	p.page(p.clauseGap, n.OrderBy, n.Skip, n.Limit)
}

// page writes ORDER BY, SKIP and LIMIT, with the gap before each.
func (p *printer) page(before gap, orderBy []*ast.SortKey, skip, limit ast.Expr) {
	if len(orderBy) > 0 {
		p.gap(before)
		p.keyword("ORDER", "BY")
		items(p, orderBy)
	}
	if skip != nil {
		p.gap(before)
		p.phrase(grammar.Skip)
		p.node(skip)
	}
	p.part(before, "LIMIT", limit)
}

func (p *printer) sortKey(n *ast.SortKey) {
	if p.node(n.Value); n.Descending {
		p.phrase(grammar.Descending)
	} else {
		p.noisePhrase(grammar.Ascending)
	}
}

// The parts that may end a projection, in their order.
const (
	orderPart = iota + 1
	skipPart
	limitPart
	noPart
)

func firstPart(orderBy []*ast.SortKey, skip, limit ast.Expr) int {
	switch {
	case len(orderBy) > 0:
		return orderPart
	case skip != nil:
		return skipPart
	case limit != nil:
		return limitPart
	}
	return noPart
}

func lastPart(orderBy []*ast.SortKey, skip, limit, where ast.Expr) int {
	switch {
	case limit != nil || where != nil:
		return limitPart
	case skip != nil:
		return skipPart
	case len(orderBy) > 0:
		return orderPart
	}
	return 0
}

// continues reports whether the text of a clause would read as more of the one before.
func continues(previous, clause ast.Clause) bool {
	if _, ok := clause.(*ast.PeriodicCommit); ok {
		match, ok := previous.(*ast.Match)
		return ok && match.Where == nil && match.Search == nil
	}
	paging, ok := clause.(*ast.Paging)
	if !ok || paging == nil {
		return false
	}
	reached := noPart
	var yield *ast.Yield
	switch n := previous.(type) {
	case *ast.Return:
		reached = lastPart(n.OrderBy, n.Skip, n.Limit, nil)
	case *ast.With:
		reached = lastPart(n.OrderBy, n.Skip, n.Limit, n.Where)
	case *ast.Paging:
		reached = lastPart(n.OrderBy, n.Skip, n.Limit, nil)
	case *ast.Show:
		yield = n.Yield
	case *ast.Terminate:
		yield = n.Yield
	}
	if yield != nil {
		reached = lastPart(yield.OrderBy, yield.Skip, yield.Limit, yield.Where)
	}
	return firstPart(paging.OrderBy, paging.Skip, paging.Limit) > reached
}
