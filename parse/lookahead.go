package parse

import (
	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// Cypher reserves no word, and its brackets open several constructs each. The
// functions here decide between two readings without reading a token.

// past returns the place after the token at i, or after the bracket that closes it.
func (p *parser) past(i place) place {
	for p.token(i).Link != 0 { // more than once for the values of an interpolated string
		i = p.token(i).Link
	}
	return i + 1
}

// atOptionalOperand reports whether an expression starts here, and not the next clause.
func (p *parser) atOptionalOperand() bool {
	return p.canStartOperand(p.at) && !grammar.FollowsOperand(p.symbol) && (p.symbol != "USING" || p.peek(1) != "PERIODIC")
}

// canStartOperand reports whether some expression starts with the token at i.
func (p *parser) canStartOperand(i place) bool {
	switch p.token(i).Kind {
	case lex.Word, lex.Quoted, lex.Number, lex.String:
		return true
	case lex.TextOpen, lex.TextClose:
		return lex.Decode(p.textAt(i))[0] != '}'
	}
	switch p.symbolAt(i) {
	case "(", "[", "$", "+", "-":
		return true
	case "{":
		return p.symbolAt(i+1) != "." // which projects the word before it
	}
	return false
}

// startsOperand reports whether an expression starts at i, so that the word before
// it is a keyword, like NOT, and not a variable. In `not AS x` none does, and in
// `NOT order AND x` one does.
func (p *parser) startsOperand(i place) bool {
	if !grammar.FollowsOperand(p.symbolAt(i)) {
		return p.canStartOperand(i)
	}
	switch next := p.symbolAt(i + 1); next {
	case "(", "[", "{", "+", "-", "END", "ASC", "ASCENDING", "DESC", "DESCENDING", "GROUP":
		return true
	default:
		return !p.canStartOperand(i+1) || grammar.FollowsOperand(next)
	}
}

// outline finds, between i and the bracket that closes the list, the first comma
// and the last bar that are in no inner bracket and no CASE. Either may be 0.
func (p *parser) outline(i place) (comma, bar place) {
	for cases := 0; p.token(i).Kind != lex.End; i = p.past(i) {
		switch symbol := p.symbolAt(i); {
		case symbol == "]" || symbol == ")" || symbol == "}" || symbol == ";":
			return 0, bar
		case (symbol == "(" || symbol == "[" || symbol == "{") && p.token(i).Link == 0:
			return 0, bar
		case p.symbolAt(i-1) == "." || p.symbolAt(i-1) == ":" || p.symbolAt(i-1) == "$":
		case symbol == "CASE" && p.isCase(i):
			cases++
		case symbol == "END" && cases > 0 && p.symbolAt(i+1) != ".":
			cases--
		case symbol == "," && cases == 0:
			return i, bar
		case symbol == "|" && cases == 0:
			bar = i
		}
	}
	return 0, bar
}

// isCase reports whether the word CASE at i is the keyword, and not a variable.
func (p *parser) isCase(i place) bool {
	switch first, second := p.symbolAt(i+1), p.symbolAt(i+2); {
	case first == "+" || first == "-" || first == "[" || first == "{":
		return p.canStartOperand(i+1) && p.reachesWhen(i+1)
	case first == "WHEN" || second == "WHEN":
		return p.canStartOperand(i + 1)
	case first == "END":
		return second == "."
	case first == "ASC" || first == "DESC" || first == "ASCENDING" || first == "DESCENDING":
		return p.continuesOperand(i + 2) // else the variable is a sort key
	case grammar.FollowsOperand(first):
		if second == "(" || second == "[" || second == "+" || second == "-" || second == "*" {
			return p.reachesWhen(i + 1)
		}
		return !p.canStartOperand(i + 2)
	}
	return p.canStartOperand(i + 1)
}

// continuesOperand reports whether the token at i makes the name before it a part of
// a longer expression.
func (p *parser) continuesOperand(i place) bool {
	switch s := p.symbolAt(i); s {
	case ".", ":", "::", "(", "[", "{", "IS", "STARTS", "ENDS":
		return true
	default:
		return grammar.Infix(ast.Operator(s)) != grammar.Lowest
	}
}

// reachesWhen reports whether the expression at i goes on until a WHEN or a CASE.
func (p *parser) reachesWhen(i place) bool {
	for ; p.token(i).Kind != lex.End; i = p.past(i) {
		if before := p.symbolAt(i - 1); before == "." || before == ":" || before == "$" {
			continue
		}
		switch p.symbolAt(i) {
		case "WHEN", "CASE":
			return true
		case ",", ";", ")", "]", "}", "AS", "THEN":
			return false
		}
		if s := p.symbolAt(i); (s == "WHERE" || grammar.StartsClause(s)) && p.endsOperand(i-1) {
			return false
		}
	}
	return false
}

// endsOperand reports whether an operand may end with the token at i.
func (p *parser) endsOperand(i place) bool {
	switch s := p.symbolAt(i); s {
	case ")", "]", "}":
		return true
	case "NOT", "CASE", "TIME", "TIMESTAMP":
		return false
	default:
		return p.token(i).Kind != lex.Punctuation && !grammar.FollowsOperand(s)
	}
}

// isPattern reports whether the parenthesis at i starts a pattern, and not an
// expression: it must hold a node, and be followed by a relationship and a node.
func (p *parser) isPattern(i place) bool {
	return p.symbolAt(i) == "(" && p.isRelationship(p.past(i), p.isAnonymous(i)) && p.holdsElement(i)
}

// isRelationship reports whether a relationship and a node start at i, and not an
// operator and its operand. (a)-(b) is a subtraction, so that short edge counts
// only if one of its sides can be no expression.
func (p *parser) isRelationship(i place, inPattern bool) bool {
	if isArrowLeft(p.symbolAt(i)) {
		i++
	}
	if !isArrowLine(p.symbolAt(i)) {
		return false
	}
	switch i++; {
	case isArrowRight(p.symbolAt(i)):
		return true
	case p.symbolAt(i) == "(":
		return p.holdsElement(i) && (inPattern || p.isAnonymous(i))
	case p.symbolAt(i) == "[":
		if !p.holdsElement(i) {
			return false
		}
		i = p.past(i)
	}
	return isArrowLine(p.symbolAt(i)) && (isArrowRight(p.symbolAt(i+1)) || p.symbolAt(i+1) == "(" && p.holdsElement(i+1))
}

func (p *parser) isAnonymous(open place) bool {
	return p.symbolAt(open+1) == ")" || p.symbolAt(open+1) == ":"
}

// holdsElement reports whether the bracket at open holds what a node or a
// relationship may.
func (p *parser) holdsElement(open place) bool {
	i := open + 1
	if p.isElementVariable(i) {
		i++
	}
	for s := p.symbolAt(i); s == ":" || s == "IS" || s == "|" || s == "&"; s = p.symbolAt(i) {
		if s == "IS" && grammar.UnsafeLabel(p.symbolAt(i+1)) {
			return false
		}
		for i++; p.symbolAt(i) == "!" || p.symbolAt(i) == ":"; {
			i++
		}
		if p.symbolAt(i) == "$" {
			if i++; p.isName(i) {
				i++
			}
		}
		i = p.past(i)
	}
	if p.symbolAt(open) == "[" && p.symbolAt(i) == "*" {
		for i++; p.token(i).Kind == lex.Number || p.symbolAt(i) == ".."; {
			i++
		}
	}
	switch p.symbolAt(i) {
	case "{":
		if !p.canStartOperand(i) {
			return false
		}
		i = p.past(i)
	case "$":
		i += 2
	}
	return i == p.token(open).Link || p.symbolAt(i) == "WHERE"
}

// isElementVariable reports whether the first token in a node or a relationship is
// its variable, and not the WHERE or the IS that may stand there too.
func (p *parser) isElementVariable(i place) bool {
	switch next := p.symbolAt(i + 1); p.symbolAt(i) {
	case "WHERE":
		if next == "{" { // a map alone is no predicate
			after := p.symbolAt(p.past(i + 1))
			return after == ")" || after == "]" || after == "WHERE"
		}
		return !p.startsOperand(i + 1)
	case "IS":
		if p.isName(i+1) && next != "IS" && next != "WHERE" {
			return false
		}
		return next != "!" && next != "%" && next != "$" && (next == "{" || !p.startsOperand(i+1))
	}
	return p.isName(i)
}

// isCall reports whether the name at i is, or starts, that of a function.
func (p *parser) isCall(i place) bool {
	for p.symbolAt(i+1) == "." && p.isName(i+2) {
		i += 2
	}
	return p.symbolAt(i+1) == "("
}

// isMapProjection reports whether the brace at i, after EXISTS, COUNT or COLLECT,
// projects a variable of that name.
func (p *parser) isMapProjection(i place) bool {
	first, second := p.symbolAt(i+1), p.symbolAt(i+2)
	return first == "." || first == "}" || p.isName(i+1) && (second == ":" || second == "," || second == "}" && first != "FINISH")
}

// isQuery reports whether a query is next, and not the patterns of a short subquery.
func (p *parser) isQuery() bool {
	switch p.symbol {
	case "{", "WHEN", "DEFINE", "DROP", "USING":
	default:
		if !grammar.StartsClause(p.symbol) {
			return false
		}
	}
	return p.peek(1) != "="
}

// isModifier reports whether the next word, DISTINCT or ALL, applies to the items
// after it, and is not itself the first item.
func (p *parser) isModifier() bool {
	switch next := p.peek(1); {
	case p.symbol == "DISTINCT":
		return next == "*" || p.startsOperand(p.at+1)
	case next == "*":
		return !p.canStartOperand(p.at+2) || grammar.FollowsOperand(p.peek(2)) || p.peek(2) == "GROUP" && p.peek(3) == "BY"
	case next == "(":
		return !p.isName(p.at+2) || p.peek(3) != "IN"
	case next == "[" || next == "{" || next == "+" || next == "-" || grammar.FollowsOperand(next):
		return false // ALL is a modifier only since Cypher 25
	}
	return p.canStartOperand(p.at + 1)
}

func isArrowLine(symbol string) bool  { return symbol == "-" || symbol == lex.ArrowLine }
func isArrowLeft(symbol string) bool  { return symbol == "<" || symbol == lex.ArrowLeft }
func isArrowRight(symbol string) bool { return symbol == ">" || symbol == lex.ArrowRight }
