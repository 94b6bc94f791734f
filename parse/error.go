package parse

import (
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// A bailout unwinds the parser to the nearest try. It never leaves the package.
type bailout struct{}

// try runs a production, and reports whether it ended without an error.
func (p *parser) try(production func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (bailout{}) {
			panic(r)
		}
	}()
	production()
	return true
}

func (p *parser) failf(at place, format string, args ...any) {
	t := p.token(at)
	p.errors = append(p.errors, source.Errorf(p.file.Span(int(t.Start), int(t.End)), format, args...))
	panic(bailout{})
}

// expected fails at the next token, and suggests a keyword that it is near to.
func (p *parser) expected(what string, keywords ...string) {
	text, hint := p.textAt(p.at), ""
	switch {
	case p.kind() == lex.Illegal:
		p.failf(p.at, "%s", lex.Fault(text))
	case p.kind() == lex.Word && p.symbol == "":
		hint = suggest.Hint(text, keywords)
	case p.symbol == lex.ArrowLine:
		hint = `; that is a typographic dash, not "-"`
	}
	p.failf(p.at, "expected %s, found %s%s", what, p.found(), hint)
}

func (p *parser) expectedOneOf(symbols ...string) {
	var what strings.Builder
	for i, symbol := range symbols {
		switch {
		case i > 0 && i == len(symbols)-1:
			what.WriteString(" or ")
		case i > 0:
			what.WriteString(", ")
		}
		if symbol[0] >= 'A' && symbol[0] <= 'Z' {
			what.WriteString(symbol)
		} else {
			what.WriteString(strconv.Quote(symbol))
		}
	}
	p.expected(what.String(), symbols...)
}

// found describes the next token.
func (p *parser) found() string {
	const longest = 30
	switch text := p.textAt(p.at); {
	case p.kind() == lex.End:
		return "the end of the text"
	case p.kind() == lex.String:
		return "a string"
	case p.kind() == lex.Shell:
		return "a command of cypher-shell"
	case len(text) > longest:
		return strconv.Quote(strings.ToValidUTF8(text[:longest], "") + "...")
	default:
		return strconv.Quote(text)
	}
}

// commonKeywords are what a stray word between clauses may be a slip for.
var commonKeywords = strings.Fields(`MATCH OPTIONAL WHERE WITH RETURN UNWIND CALL YIELD CREATE INSERT
	MERGE SET REMOVE DELETE DETACH FOREACH ORDER SKIP OFFSET LIMIT UNION FILTER LET NEXT FINISH LOAD USE
	SHOW DROP AND XOR AS CONTAINS STARTS ENDS DESC ASC EXPLAIN PROFILE`)

// refuseAdministration fails at a command that this parser leaves out, and names it
// by its first words.
func (p *parser) refuseAdministration(from place, words place) {
	var command []string
	for i := from; i < from+words && p.token(i).Kind == lex.Word; i++ {
		command = append(command, strings.ToUpper(p.textAt(i)))
	}
	p.failf(from, "%s is not supported: cypherkit does not read commands that administer users, roles, servers, databases or graph types",
		strings.Join(command, " "))
}

// administers reports whether a word after CREATE, DROP or SHOW starts such a command.
func (p *parser) administers(i place) bool {
	switch strings.TrimSuffix(strings.ToUpper(p.textAt(i)), "S") {
	case "USER", "ROLE", "DATABASE", "ALIA", "ALIASE", "SERVER", "PRIVILEGE", "AUTH", "COMPOSITE", "REPLICA",
		"IMMUTABLE", "CURRENT", "DEFAULT", "HOME", "POPULATED", "SUPPORTED":
		return true
	}
	return false
}
