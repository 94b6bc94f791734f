package dsl

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/cypherkit/cypherkit/source"
)

// When the parser backtracks, it may report where an early alternative failed, and not how
// far the best one came. It does not tell how far that was, but its trace shows what it tries
// at the end of its input. So the request is cut short at one token after another, to find the
// last that the parser still reaches, and what it would have taken there.

// mostProbedTokens keeps the parser's own error for a request that is too long to parse again
// several times.
const mostProbedTokens = 2000

// furthestError returns the syntax error of a request that failed with err. Its tokens end
// with EOF, and open has the offsets of the parentheses that it leaves open.
func (g *grammar[G]) furthestError(file *source.File, tokens []lexer.Token, open []int, err error) error {
	positioned, ok := errors.AsType[participle.Error](err)
	if !ok || len(tokens) > mostProbedTokens {
		return syntaxError(file, err, g.words)
	}
	reported := sort.Search(len(tokens)-1, func(i int) bool { return tokens[i].Pos.Offset >= positioned.Position().Offset })
	furthest := reported + sort.Search(len(tokens)-1-reported, func(i int) bool { return g.triedAfter(tokens[:reported+i+1]) == nil })
	found, expected := tokens[furthest], g.triedAfter(tokens[:furthest])
	closes := slices.Contains(expected, `")"`)
	_, isUnexpected := errors.AsType[*participle.UnexpectedTokenError](err)
	switch {
	case found.EOF() && len(open) > 0 && closes:
		at := open[len(open)-1]
		return source.Errorf(file.Span(at, at+1), "this ( is never closed; a ) is missing")
	case furthest == reported && (!closes || !isUnexpected):
		return syntaxError(file, err, g.words)
	}
	return unexpectedToken(file, found, alternatives(expected), g.words)
}

// triedAfter returns all that the parser tries once it has read the tokens. It is nil if the
// parser does not come that far.
func (g *grammar[G]) triedAfter(tokens []lexer.Token) []string {
	prefix, err := lexer.Upgrade(&replay{tokens})
	if err != nil {
		return nil
	}
	var tried attempts
	if _, err := g.parser.ParseFromLexer(prefix, participle.Trace(&tried)); err == nil {
		tried = append(tried, "the end of the request")
	}
	return tried
}

// A replay is a lexer of tokens that were scanned before.
type replay struct{ tokens []lexer.Token }

func (r *replay) Next() (lexer.Token, error) {
	if len(r.tokens) == 0 {
		return lexer.Token{Type: lexer.EOF}, nil
	}
	token := r.tokens[0]
	r.tokens = r.tokens[1:]
	return token, nil
}

// attempts are read from the lines of a trace, such as: "<EOF>" literal{")", ""}
type attempts []string

var attempt = regexp.MustCompile(`^(?:literal\{("(?:\\.|[^"\\])+")|reference\{(\w+)|(?:dsl\.)?(Name|Literal|Word|Op)\n)`)

func (a *attempts) Write(line []byte) (int, error) {
	if rest, atEnd := bytes.CutPrefix(bytes.TrimLeft(line, " "), []byte(`"<EOF>" `)); atEnd {
		var what string // a part of the grammar that has no name for a reader
		if m := attempt.FindStringSubmatch(string(rest)); m != nil {
			what = m[1] + strings.ToLower(m[2]) + parts[m[3]]
		}
		if !slices.Contains(*a, what) {
			*a = append(*a, what)
		}
	}
	return len(line), nil
}

// alternatives returns `"a", "b" or a name`.
func alternatives(all []string) string {
	all = slices.DeleteFunc(all, func(what string) bool { return what == "" })
	if last := len(all) - 1; last > 0 {
		return strings.Join(all[:last], ", ") + " or " + all[last]
	}
	return strings.Join(all, "")
}
