package main

import (
	"regexp"
	"strings"
	"unicode"

	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/lexer"
	"github.com/vektah/gqlparser/v2/parser"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/search"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/source"
)

var (
	graphQLStart = regexp.MustCompile(`^[\s,]*(#|\{|(query|mutation|subscription|fragment)\b[^{]*\{)`)
	matchRoot    = regexp.MustCompile(`^(MATCH|CREATE|UPDATE|DELETE|RETURN)$`)
	capitals     = regexp.MustCompile(`^[A-Z]{2,}$`)
	// cypherMark is a comment, a command of cypher-shell, or an empty statement.
	cypherMark = regexp.MustCompile(`^\s*(//|/\*|:|;)`)
	firstWord  = regexp.MustCompile(`^\s*([\pL\pN_]+)`)
)

// detectDialect goes by the first word where it can, so that a request with a mistake in
// it still goes to the dialect that can explain it.
func detectDialect(request string, hasSchema bool) string {
	request = strings.Map(plainSpace, request)
	switch {
	case isCypher(request):
		return cypherDialect
	case !graphQLStart.MatchString(request):
		return searchDialect
	case hasRoot(request, matchRoot), !hasSchema && hasRoot(request, capitals):
		return matchDialect
	}
	return filterDialect
}

// isCypher has to tell a keyword from the label that starts a search, as in "Match
// score>2" and "order status:open". The more the word is spelled like a keyword, the less
// proof it asks for.
func isCypher(request string) bool {
	if cypherMark.MatchString(request) {
		return true
	}
	found := firstWord.FindStringSubmatch(request)
	if found == nil { // Cypher 25 has { MATCH (n) RETURN n } UNION { … }
		return strings.HasPrefix(strings.TrimSpace(request), "{") && parsesAsCypher(request) && !parsesAsGraphQL(request)
	}
	switch word := found[1]; {
	case !startsStatement(request):
		return false
	case word == strings.ToUpper(word):
		return true
	case word == strings.ToLower(word):
		return !parsesAsSearch(request) || parsesAsCypher(request)
	}
	return !parsesAsSearch(request) && parsesAsCypher(request)
}

// startsStatement asks the parser itself, so that no list of keywords can fall behind it.
// At any other word, it stops at once to say that a clause is missing.
func startsStatement(request string) bool {
	const enough = 100
	request = strings.TrimSpace(request)
	_, err := parse.Statement(strings.ToValidUTF8(request[:min(len(request), enough)], ""))
	faults := source.All(err)
	return len(faults) == 0 || faults[0].Span.Start > 0 || !strings.Contains(faults[0].Message, "expected a clause")
}

func parsesAsCypher(request string) bool {
	_, err := parse.Script(request)
	return err == nil
}

func parsesAsGraphQL(request string) bool {
	_, err := parser.ParseQuery(&gql.Source{Input: request})
	return err == nil
}

func parsesAsSearch(request string) bool {
	dialect, err := search.New(search.Options{})
	if err == nil {
		// With no schema at hand, a name with dots in it would be refused.
		_, err = dialect.Translate(frontends.Request{Text: strings.ReplaceAll(request, ".", "_")})
	}
	return err == nil
}

func plainSpace(r rune) rune {
	if unicode.Is(unicode.Zs, r) {
		return ' '
	}
	return r
}

// hasRoot reports whether a field directly in an operation or a fragment has such a name.
func hasRoot(request string, name *regexp.Regexp) bool { return hasName(request, 1, name.MatchString) }

// hasMutation reports whether a document has one. The dialect finds any mistake in it.
func hasMutation(request string) bool {
	return hasName(request, 0, func(name string) bool { return name == string(gql.Mutation) })
}

// hasName reports whether a name that stands in that many braces matches.
func hasName(request string, braces int, matches func(string) bool) bool {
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
		case token.Kind == lexer.Name && depth == braces && matches(token.Value):
			return true
		}
	}
}
