package render

import (
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// script ends each statement with a semicolon, except a last one that was written
// without.
func (p *printer) script(n *ast.Script) {
	built := n.Layout == ast.Layout{}
	p.straySemicolons()
	for i, item := range n.Items {
		if i > 0 {
			p.nextLine(n.Items[i-1])
		}
		p.node(item)
		if _, ok := item.(*ast.Statement); ok && p.last != ";" && (i < len(n.Items)-1 || built) {
			p.token(noLayout, ";")
		}
	}
	if p.exact && !built {
		return
	}
	for p.own.Valid() {
		p.margin()
	}
	p.endLine()
}

// straySemicolons writes those of empty statements, in the exact style.
func (p *printer) straySemicolons() {
	for p.exact && p.written(";") {
		p.mark(";")
	}
	for p.written(";") {
		p.drop()
	}
}

func (p *printer) nextLine(previous ast.ScriptItem) {
	if shell, ok := previous.(*ast.ShellCommand); ok && isAuto(shell) {
		p.gap(space)
		return
	}
	if p.pretty {
		p.fold()
	}
	p.gap(newline)
}

func isAuto(n *ast.ShellCommand) bool { return strings.EqualFold(lex.Decode(n.Text), ":auto") }

func (p *printer) shellCommand(n *ast.ShellCommand) {
	kind, _ := lex.Classify(n.Text)
	p.require(kind == lex.Shell, "its text must be one command, from the colon on")
	p.token(p.find(""), n.Text)
	p.needsBreak = p.needsBreak || !isAuto(n)
	p.straySemicolons()
}

func (p *printer) statement(n *ast.Statement) {
	for _, prefix := range n.Prefixes {
		p.node(prefix)
		p.gap(hardLine)
	}
	if p.node(n.Query); p.written(";") {
		p.mark(";")
	}
	p.straySemicolons()
}

func (p *printer) prefix(n *ast.Prefix) {
	choice(p, grammar.Prefixes, n.Kind)
	p.require(n.Kind == ast.Cypher || n.Version == "" && len(n.Settings) == 0, "only CYPHER takes a version and settings")
	if n.Version != "" {
		p.require(isNumber(n.Version), "its version must be a number")
		p.number(n.Version)
	}
	for _, setting := range n.Settings {
		p.gap(space)
		p.node(setting)
	}
}

func (p *printer) setting(n *ast.Setting) {
	p.name(n.Name, nil)
	if p.mark("="); isNumber(n.Value) && p.own.Kind() != lex.Quoted {
		p.number(n.Value)
	} else {
		p.name(n.Value, nil)
	}
}

func isNumber(text string) bool {
	kind, _ := lex.Classify(text)
	return kind == lex.Number && lex.Decode(text) == text
}

// number writes a number that the tree holds as text.
func (p *printer) number(text string) {
	c := p.find("")
	if c.Kind() == lex.Number && lex.Decode(c.Text()) == text {
		text = c.Text()
	}
	p.token(c, text)
}

func (p *printer) singleQuery(n *ast.SingleQuery) {
	for i, clause := range n.Clauses {
		if isSchemaCommand(clause) {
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

func (p *printer) define(n *ast.Define) {
	p.require(len(n.Definitions) > 0, "it needs at least one definition")
	for _, definition := range n.Definitions {
		p.node(definition)
		p.gap(hardLine)
	}
	p.queryOperand(n, n.Query)
}

func (p *printer) definition(n *ast.Definition) {
	p.require((n.Value == nil) != (n.Body == nil), "it needs a value or a body")
	if n.Procedure {
		p.require(n.Value == nil && n.Returns == nil, "a procedure has a body and outputs, and no value or return type")
		p.keyword("DEFINE", "PROCEDURE")
	} else {
		p.require(n.Outputs == nil, "a function has a return type, and no outputs")
		p.keyword("DEFINE", "FUNCTION")
	}
	p.dotted(n.Namespace, n.Name, nil)
	switch p.node(n.Inputs); {
	case n.Outputs != nil:
		p.phrase(grammar.Typed)
		p.node(n.Outputs)
	case n.Returns != nil:
		p.phrase(grammar.Typed)
		p.node(n.Returns)
	}
	if p.after("=", n.Value); n.Body != nil {
		p.bracedQuery(n.Body, hardLine)
	}
}

func (p *printer) field(n *ast.Field) {
	if p.bareVariable(n.Variable); n.Type != nil {
		if ast.LayoutOf(n.Type) != nil && writtenIn(n, n.Type) {
			p.noisePhrase(grammar.Typed)
		} else {
			p.phrase(grammar.Typed)
		}
		p.gap(space)
		p.node(n.Type)
	}
	p.after("=", n.Default)
}
