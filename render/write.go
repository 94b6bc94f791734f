package render

import (
	"slices"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
)

func (p *printer) create(n *ast.Create) {
	p.keywordIf(n.Insert, "INSERT")
	p.keywordIf(!n.Insert, "CREATE")
	items(p, n.Patterns)
}

func (p *printer) merge(n *ast.Merge) {
	p.keyword("MERGE")
	p.openGroup(nested)
	p.node(n.Pattern)
	for _, action := range n.Actions {
		p.prettyGap(hardLine)
		p.node(action)
	}
	p.closeGroup()
}

func (p *printer) mergeAction(n *ast.MergeAction) {
	p.keywordIf(n.OnCreate, "ON", "CREATE")
	p.keywordIf(!n.OnCreate, "ON", "MATCH")
	p.node(n.Set)
}

func (p *printer) assignment(n *ast.Assignment) {
	switch n.Target.(type) {
	case *ast.Variable:
	case *ast.Property, *ast.Index:
		p.require(!n.Add, "+= takes a variable")
	default:
		p.failf("its target must be a variable, a property or an index, not a %T", n.Target)
	}
	p.writeTarget(n.Target)
	p.keywordIf(n.Add, "+=")
	p.keywordIf(!n.Add, "=")
	p.node(n.Value)
}

// writeTarget writes what a SET or a REMOVE changes.
func (p *printer) writeTarget(target ast.Expr) {
	p.require(!startsWith(target, isLabelTest), "its target would read as a change of labels")
	p.node(target)
}

func isLabelTest(e ast.Expr) bool {
	test, ok := e.(*ast.HasLabels)
	if !ok || test.Is || test.Span().End == 0 { // a built one gets parentheses
		return false
	}
	variable, ok := test.Operand.(*ast.Variable)
	return ok && variable != nil && !variable.Parenthesized()
}

func (p *printer) remove(n *ast.Remove) {
	for _, item := range n.Items {
		target, _ := item.(ast.Expr)
		p.require(!startsWith(target, isLabelTest), "an item would read as a change of labels")
	}
	p.keyword("REMOVE")
	items(p, n.Items)
}

func (p *printer) labelChange(n *ast.LabelChange) {
	p.require(len(n.Labels) > 0, "it needs at least one label")
	p.bareVariable(n.Variable)
	for i, label := range n.Labels {
		switch label.(type) {
		case *ast.Label, *ast.DynamicLabel:
			p.require(ast.LayoutOf(label) == nil || !ast.LayoutOf(label).Parenthesized(), "a label may not be in parentheses")
		default:
			p.failf("it takes plain and dynamic labels, not a %T", label)
		}
		p.colonOrIs(n.Is && i == 0)
		p.node(label)
	}
}

func (p *printer) delete(n *ast.Delete) {
	if n.Detach {
		p.keyword("DETACH")
	} else {
		p.noise("NODETACH")
	}
	p.keyword("DELETE")
	items(p, n.Targets)
}

func (p *printer) foreach(n *ast.Foreach) {
	p.require(!slices.ContainsFunc(n.Clauses, grammar.IsSchemaCommand), "it cannot hold an index or constraint command")
	outer := p.clauseGap
	if p.clauseGap = line; len(n.Clauses) > 1 && p.pretty {
		p.clauseGap = hardLine
	}
	p.keyword("FOREACH")
	p.mark("(")
	p.openGroup(nested)
	p.iteration(n.Variable, n.List)
	p.keyword("|")
	p.gap(p.clauseGap)
	p.clauses(n.Clauses)
	p.closeBracket(")")
	p.clauseGap = outer
}
