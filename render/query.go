package render

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

func (p *printer) singleQuery(n *ast.SingleQuery) {
	for i, clause := range n.Clauses {
		if grammar.IsSchemaCommand(clause) {
			_, used := n.Clauses[0].(*ast.Use)
			p.require(i == len(n.Clauses)-1 && (i == 0 || i == 1 && used), "an index or constraint command stands alone, or after USE")
		}
	}
	p.clauses(n.Clauses)
}

func (p *printer) clauses(clauses []ast.Clause) {
	p.require(len(clauses) > 0, "it needs at least one clause")
	outer := p.siblings
	p.siblings = clauses
	for i, clause := range clauses {
		if i > 0 {
			p.require(!continues(clauses[i-1], clause), "a clause would read as a part of the one before it")
			p.gap(p.clauseGap)
		}
		p.node(clause)
	}
	p.siblings = outer
}

// bracedQuery writes "{ query }", with that gap around the query and between its
// clauses.
func (p *printer) bracedQuery(q ast.Query, between gap) {
	outer := p.clauseGap
	p.clauseGap = between
	p.gap(space)
	p.mark("{")
	p.openGroup(nested)
	p.prettyGap(between)
	p.node(q)
	if !p.pretty {
		between = line
	}
	p.closeGroupAt(between)
	p.mark("}")
	p.clauseGap = outer
}

// queryPrecedence orders queries by how tightly they hold together.
func queryPrecedence(q ast.Query) int {
	switch q.(type) {
	case *ast.Define:
		return 0
	case *ast.Next:
		return 1
	case *ast.Union, *ast.Conditional:
		return 2
	}
	return 3
}

// queryOperand writes a part of the parent query.
func (p *printer) queryOperand(parent, q ast.Query) {
	if queryPrecedence(q) <= queryPrecedence(parent) {
		p.failf("a %T inside it must be in a Block", q)
	}
	p.node(q)
}

func (p *printer) union(n *ast.Union) {
	p.require(len(n.Queries) > 1, "it needs at least two queries")
	for i, q := range n.Queries {
		if i > 0 {
			p.gap(hardLine)
			if p.keyword("UNION"); n.All {
				p.keyword("ALL")
			} else {
				p.noise("DISTINCT")
			}
			p.gap(hardLine)
		}
		p.queryOperand(n, q)
	}
}

func (p *printer) next(n *ast.Next) {
	p.require(len(n.Queries) > 1, "it needs at least two queries")
	for i, q := range n.Queries {
		if i > 0 {
			p.gap(hardLine)
			p.keyword("NEXT")
			p.gap(hardLine)
		}
		p.queryOperand(n, q)
	}
}

func (p *printer) conditional(n *ast.Conditional) {
	p.require(len(n.Branches) > 0, "it needs at least one branch")
	for i, branch := range n.Branches {
		if i > 0 {
			p.gap(hardLine)
		}
		p.node(branch)
	}
	if n.Else != nil {
		p.gap(hardLine)
		p.keyword("ELSE")
		p.outcome(n.Else)
	}
}

func (p *printer) branch(n *ast.Branch) {
	p.keyword("WHEN")
	p.node(n.When)
	p.keyword("THEN")
	p.outcome(n.Then)
}

// outcome writes the query after THEN or ELSE.
func (p *printer) outcome(q ast.Query) {
	if _, ok := q.(*ast.Block); ok {
		p.node(q)
		return
	}
	p.openGroup(nested)
	p.gap(line)
	p.queryOperand(&ast.Conditional{}, q)
	p.closeGroup()
}

func (p *printer) block(n *ast.Block) {
	if n.Use != nil {
		p.node(n.Use)
	}
	p.bracedQuery(n.Query, hardLine)
}
