package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// maxErrors keeps a file that is not Cypher at all from flooding the terminal.
const maxErrors = 100

// script = { ";" } { shellCommand { ";" } | statement }
func (p *parser) script() *ast.Script {
	n, from := &ast.Script{}, p.at
	for p.semicolons(); p.kind() != lex.End; p.semicolons() {
		if start := p.at; p.kind() == lex.Shell {
			text := p.value()
			p.semicolons()
			n.Items = append(n.Items, &ast.ShellCommand{Text: text, Layout: p.claim(start)})
		} else if unclaimed := len(p.unclaimed); !p.try(func() { n.Items = append(n.Items, p.statement()) }) {
			p.unclaimed, p.depth, p.bars = p.unclaimed[:unclaimed], 0, barRule{}
			p.skipStatement()
		}
	}
	if p.at > from {
		n.Layout = p.claim(from)
	}
	return n
}

func (p *parser) semicolons() {
	for p.symbol == ";" {
		p.next()
	}
}

func (p *parser) skipStatement() {
	giveUp := len(p.errors) >= maxErrors
	if giveUp {
		p.errors = append(p.errors, source.Errorf(p.errors[maxErrors-1].Span, "too many errors; the rest of the text was not read"))
	}
	for p.kind() != lex.End && (giveUp || p.symbol != ";") {
		p.moveTo(p.at + 1)
	}
}

// statement = { prefix } query { ";" }
func (p *parser) statement() *ast.Statement {
	n, from := &ast.Statement{}, p.at
	for p.symbol == "EXPLAIN" || p.symbol == "PROFILE" || p.symbol == "CYPHER" {
		n.Prefixes = append(n.Prefixes, p.prefix())
	}
	if n.Query = p.query(); p.symbol != ";" && p.kind() != lex.End {
		p.expected("an operator, a clause or the end of the statement", commonKeywords...)
	}
	p.semicolons()
	n.Layout = p.claim(from)
	return n
}

// prefix = EXPLAIN | PROFILE | CYPHER [ number ] { name "=" ( name | number ) }
func (p *parser) prefix() *ast.Prefix {
	from := p.at
	n := &ast.Prefix{Kind: expectFrom(p, grammar.Prefixes)}
	if n.Kind == ast.Cypher && p.kind() == lex.Number {
		n.Version = lex.Decode(p.value())
	}
	for n.Kind == ast.Cypher && p.isName(p.at) && p.peek(1) == "=" {
		start := p.at
		setting := &ast.Setting{Name: p.name()}
		if p.next(); p.kind() == lex.Number {
			setting.Value = lex.Decode(p.value())
		} else {
			setting.Value = p.name()
		}
		setting.Layout = p.claim(start)
		n.Settings = append(n.Settings, setting)
	}
	n.Layout = p.claim(from)
	return n
}

// query = { definition } step { NEXT step }
func (p *parser) query() ast.Query {
	from := p.at
	var definitions []*ast.Definition
	for p.symbol == "DEFINE" {
		definitions = append(definitions, p.definition())
	}
	start := p.at
	q := p.step()
	if p.symbol == "NEXT" {
		q = &ast.Next{Queries: separated(p, "NEXT", q, (*parser).step), Layout: p.claim(start)}
	}
	if definitions != nil {
		q = &ast.Define{Definitions: definitions, Query: q, Layout: p.claim(from)}
	}
	return q
}

// bracedQuery = "{" query "}"
func (p *parser) bracedQuery() ast.Query {
	p.enter()
	p.expect("{")
	q := p.query()
	p.closeQuery("}")
	p.leave()
	return q
}

func (p *parser) closeQuery(bracket string) {
	if !p.accept(bracket) {
		p.expected(`an operator, a clause or "`+bracket+`"`, commonKeywords...)
	}
}

// step = conditional | operand { UNION [ ALL | DISTINCT ] operand }
func (p *parser) step() ast.Query {
	if p.symbol == "WHEN" {
		return p.conditional()
	}
	from := p.at
	first := p.queryOperand()
	if p.symbol != "UNION" {
		return first
	}
	n := &ast.Union{All: p.peek(1) == "ALL", Queries: []ast.Query{first}}
	for p.accept("UNION") {
		if n.All != (p.symbol == "ALL") {
			p.failf(p.at-1, "one query cannot mix UNION and UNION ALL")
		}
		if !p.accept("ALL") {
			p.accept("DISTINCT")
		}
		n.Queries = append(n.Queries, p.queryOperand())
	}
	n.Layout = p.claim(from)
	return n
}

// conditional = WHEN expr THEN operand { WHEN expr THEN operand } [ ELSE operand ]
func (p *parser) conditional() *ast.Conditional {
	n, from := &ast.Conditional{}, p.at
	for start := p.at; p.accept("WHEN"); start = p.at {
		when := p.expr()
		p.expect("THEN")
		n.Branches = append(n.Branches, &ast.Branch{When: when, Then: p.queryOperand(), Layout: p.claim(start)})
	}
	if p.accept("ELSE") {
		n.Else = p.queryOperand()
	}
	n.Layout = p.claim(from)
	return n
}

// operand = [ use ] "{" query "}" | [ use ] command | clause { clause }
func (p *parser) queryOperand() ast.Query {
	from := p.at
	var use *ast.Use
	var room [8]ast.Clause
	clauses := room[:0]
	if p.symbol == "USE" {
		use = p.use()
		clauses = append(clauses, use)
	}
	if p.symbol == "{" {
		return &ast.Block{Use: use, Query: p.bracedQuery(), Layout: p.claim(from)}
	}
	if command := p.command(); command != nil {
		clauses = append(clauses, command)
	} else {
		clauses = p.clauses(clauses)
	}
	return &ast.SingleQuery{Clauses: append(make([]ast.Clause, 0, len(clauses)), clauses...), Layout: p.claim(from)}
}

// clauses appends the clauses that follow. There must be one in all.
func (p *parser) clauses(list []ast.Clause) []ast.Clause {
	for c := p.clause(); c != nil; c = p.clause() {
		list = append(list, c)
	}
	if len(list) == 0 {
		p.expected("a clause, such as MATCH or RETURN", commonKeywords...)
	}
	return list
}

// clause returns nil if none is next.
func (p *parser) clause() ast.Clause {
	switch p.symbol {
	case "OPTIONAL":
		if p.peek(1) == "CALL" {
			return p.callClause()
		}
		return p.match()
	case "MATCH":
		return p.match()
	case "WITH":
		return p.with()
	case "RETURN":
		return p.returnClause()
	case "ORDER", "SKIP", "OFFSET", "LIMIT":
		return p.paging()
	case "FINISH":
		p.next()
		return &ast.Finish{Layout: p.claimLast()}
	case "UNWIND", "FOR":
		return p.unwind()
	case "FILTER":
		return p.filter()
	case "LET":
		return p.let()
	case "LOAD":
		return p.loadCSV()
	case "USING":
		return p.periodicCommit()
	case "USE":
		return p.use()
	case "CALL":
		return p.callClause()
	case "CREATE", "INSERT":
		return p.create()
	case "MERGE":
		return p.merge()
	case "SET":
		return p.set()
	case "REMOVE":
		return p.remove()
	case "DELETE", "DETACH", "NODETACH":
		return p.delete()
	case "FOREACH":
		return p.foreach()
	case "SHOW":
		return p.show()
	case "TERMINATE":
		return p.terminate()
	}
	return nil
}

// definition = DEFINE PROCEDURE dotted signature [ "::" signature ] bracedQuery
//
//	| DEFINE FUNCTION dotted signature [ "::" type ] ( "=" expr | bracedQuery )
func (p *parser) definition() *ast.Definition {
	n, from := &ast.Definition{}, p.at
	p.next()
	if n.Procedure = p.accept("PROCEDURE"); !n.Procedure && !p.accept("FUNCTION") {
		p.expectedOneOf("FUNCTION", "PROCEDURE")
	}
	n.Namespace, n.Name = p.dotted()
	n.Inputs = p.signature()
	switch typed := p.acceptAny(grammar.Typed); {
	case typed && n.Procedure:
		n.Outputs = p.signature()
	case typed:
		n.Returns = p.valueType()
	}
	if !n.Procedure && p.accept("=") {
		n.Value = p.expr()
	} else {
		n.Body = p.bracedQuery()
	}
	n.Layout = p.claim(from)
	return n
}

// signature = "(" [ field { "," field } ] ")"
func (p *parser) signature() *ast.Signature {
	from := p.at
	p.expect("(")
	return &ast.Signature{Fields: until(p, ")", (*parser).field), Layout: p.claim(from)}
}

// field = variable [ [ "::" ] type ] [ "=" expr ]
func (p *parser) field() *ast.Field {
	from := p.at
	n := &ast.Field{Variable: p.variable()}
	if p.acceptAny(grammar.Typed) || p.kind() == lex.Word {
		n.Type = p.valueType()
	}
	n.Default = p.exprAfter("=")
	n.Layout = p.claim(from)
	return n
}
