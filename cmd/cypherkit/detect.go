package main

import (
	"regexp"
	"strings"
	"unicode"

	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/lexer"
)

var (
	graphQLStart = regexp.MustCompile(`^[\s,]*(#|\{|(query|mutation|subscription|fragment)\b[^{]*\{)`)
	matchRoot    = regexp.MustCompile(`^(MATCH|CREATE|UPDATE|DELETE|RETURN)$`)
	capitals     = regexp.MustCompile(`^[A-Z]{2,}$`)
	// A search starts with a label, so a keyword that is spelled like one, as in
	// "Match score>2", does not count.
	cypherStart = regexp.MustCompile(`^\s*(//|/\*|:|(` + cypherKeywords + `|` + strings.ToLower(cypherKeywords) + `)\b)`)
)

const cypherKeywords = `MATCH|OPTIONAL|RETURN|WITH|UNWIND|CALL|CREATE|INSERT|MERGE|LET|LOAD|FOREACH|USE|SHOW|DROP|CYPHER|EXPLAIN|PROFILE`

// detectDialect looks at words only, so that a request with a mistake in it still goes
// to the dialect that can explain it.
func detectDialect(request string, hasSchema bool) string {
	request = strings.Map(plainSpace, request)
	switch {
	case cypherStart.MatchString(request):
		return cypherDialect
	case !graphQLStart.MatchString(request):
		return searchDialect
	case hasRoot(request, matchRoot), !hasSchema && hasRoot(request, capitals):
		return matchDialect
	}
	return filterDialect
}

func plainSpace(r rune) rune {
	if unicode.Is(unicode.Zs, r) {
		return ' '
	}
	return r
}

// hasRoot reports whether a field directly in an operation or a fragment has such a name.
func hasRoot(request string, name *regexp.Regexp) bool {
	tokens := lexer.New(&gql.Source{Input: request})
	for depth := 0; ; {
		token, err := tokens.ReadToken()
		switch {
		case err != nil || token.Kind == lexer.EOF:
			return false
		case token.Kind == lexer.BraceL:
			depth++
		case token.Kind == lexer.BraceR:
			depth--
		case token.Kind == lexer.ParenL:
			depth += 2 // never a root, even in the header of an operation
		case token.Kind == lexer.ParenR:
			depth -= 2
		case token.Kind == lexer.Name && depth == 1 && name.MatchString(token.Value):
			return true
		}
	}
}
