package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/layout"
)

func (p *printer) caseExpr(n *ast.Case) {
	p.require(len(n.Arms) > 0, "it needs at least one arm")
	p.openGroup(nested)
	if p.mark("CASE"); n.Subject != nil {
		p.gap(space)
		p.node(n.Subject)
	}
	between := line
	if len(n.Arms) > 1 {
		between = hardLine
	}
	for _, arm := range n.Arms {
		if arm != nil && n.Subject == nil {
			p.require(len(arm.Whens) == 1 && subjectOf(arm.Whens[0]) == nil, "with no subject, each arm needs one whole condition")
		}
		p.prettyGap(between)
		p.node(arm)
	}
	if n.Else != nil {
		p.prettyGap(between)
		p.after("ELSE", n.Else)
	}
	p.closeGroupAt(line)
	p.mark("END")
}

// prettyGap asks for a gap in the pretty style, and for a space in the others.
func (p *printer) prettyGap(g gap) {
	if !p.pretty {
		g = space
	}
	p.gap(g)
}

func (p *printer) caseArm(n *ast.CaseArm) {
	p.require(len(n.Whens) > 0, "it needs at least one When")
	p.openGroup(nested)
	p.keyword("WHEN")
	for i, when := range n.Whens {
		if i > 0 {
			p.mark(",")
			p.gap(fill)
		}
		p.subject = subjectOf(when)
		p.node(when)
	}
	p.gap(fill)
	p.keyword("THEN")
	p.node(n.Then)
	p.closeGroup()
}

// subjectOf returns the CaseSubject that a When starts with, or nil.
func subjectOf(when ast.Expr) ast.Expr {
	if l := ast.LayoutOf(when); l == nil || l.Parenthesized() {
		return nil
	}
	switch when := when.(type) {
	case *ast.Comparison:
		if len(when.Ops) != 1 {
			return nil
		}
	case *ast.Binary, *ast.IsNull, *ast.IsTyped, *ast.IsNormalized, *ast.HasLabels:
	default:
		return nil
	}
	if subject, ok := leftOperand(when).(*ast.CaseSubject); ok && subject != nil && !subject.Parenthesized() {
		return subject
	}
	return nil
}

func (p *printer) caseSubject(n *ast.CaseSubject) {
	p.require(p.subject == ast.Expr(n), "it stands only as the first operand of a test or a single comparison after WHEN")
	p.subject = nil
}

// iteration writes "variable IN list".
func (p *printer) iteration(variable *ast.Variable, list ast.Expr) {
	p.bareVariable(variable)
	p.keyword("IN")
	p.enclosed(list, exposesBar(list, 0))
}

func (p *printer) listComprehension(n *ast.ListComprehension) {
	open, closing := "[", "]"
	if n.Function {
		open, closing = "(", ")"
		if n.Projection != nil {
			p.word("extract")
		} else {
			p.word("filter")
		}
	}
	p.openBracket(open)
	p.iteration(n.Variable, n.List)
	p.comprehension(n.Where, n.Projection)
	p.closeBracket(closing)
}

func (p *printer) patternComprehension(n *ast.PatternComprehension) {
	p.require(n.Projection != nil, "it needs a projection")
	p.openBracket("[")
	p.chainPattern(n.Pattern, true)
	p.comprehension(n.Where, n.Projection)
	p.closeBracket("]")
}

// comprehension writes "WHERE predicate | projection", where any other bar that was
// not written there goes in parentheses.
func (p *printer) comprehension(where, projection ast.Expr) {
	asWritten := ast.LayoutOf(where) != nil && ast.LayoutOf(projection) != nil &&
		writtenIn(p.current, where) && writtenIn(p.current, projection)
	if where != nil {
		p.gap(line)
		p.keyword("WHERE")
		p.enclosed(where, !asWritten && exposesBar(where, 0))
	}
	if projection != nil {
		p.gap(line)
		p.keyword("|")
		p.enclosed(projection, where != nil && !asWritten && exposesBar(projection, 0))
	}
}

func (p *printer) quantifier(n *ast.Quantifier) {
	if n.Kind != ast.All && n.Kind != ast.Any && n.Kind != ast.None && n.Kind != ast.Single {
		p.failf("%q is not a quantifier", n.Kind)
	}
	p.word(string(n.Kind))
	p.openBracket("(")
	p.iteration(n.Variable, n.List)
	p.gap(line)
	p.keyword("WHERE")
	p.node(n.Predicate)
	p.closeBracket(")")
}

func (p *printer) reduce(n *ast.Reduce) {
	if n.Predicate != nil {
		p.word("allReduce")
	} else {
		p.word("reduce")
	}
	p.openBracket("(")
	p.bareVariable(n.Accumulator)
	p.keyword("=")
	p.node(n.Initial)
	p.comma()
	p.iteration(n.Variable, n.List)
	p.gap(line)
	p.keyword("|")
	if p.node(n.Step); n.Predicate != nil {
		p.comma()
		p.node(n.Predicate)
	}
	p.closeBracket(")")
}

func (p *printer) comma() {
	p.mark(",")
	p.gap(line)
}

func (p *printer) subquery(n *ast.Subquery) {
	p.require(grammar.Subqueries.Spellings(n.Kind) != nil, "its kind must be EXISTS, COUNT or COLLECT")
	p.mark(string(n.Kind))
	between := hardLine
	if match := shortForm(n); match != nil {
		p.bareMatch, between = match, line
	}
	p.bracedQuery(n.Query, between)
}

// shortForm returns the Match of a subquery, if it leaves out its keyword.
func shortForm(n *ast.Subquery) *ast.Match {
	q, ok := n.Query.(*ast.SingleQuery)
	if !ok || q == nil || len(q.Clauses) != 1 || n.Kind == ast.Collect {
		return nil
	}
	m, ok := q.Clauses[0].(*ast.Match)
	if !ok || m == nil || m.Optional || len(m.Hints) > 0 || m.Search != nil || reaches(layout.Ref(m.Layout).Tokens(), "MATCH") {
		return nil
	}
	return m
}
