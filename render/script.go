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
		if p.pretty && lex.HasComment(p.own.Before()) {
			p.gap(hardLine)
		}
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
	p.passage = passage{root: n.Query}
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
