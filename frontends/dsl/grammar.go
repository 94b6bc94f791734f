package dsl

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// A grammar is a parser, with the limits that keep it from running out of stack.
type grammar[G any] struct {
	parser    *participle.Parser[G]
	words     []string
	limits    frontends.Limits
	maxTokens int
}

func newGrammar[G any](options Options) (*grammar[G], error) {
	operators, err := newOperatorTable(options.Operators)
	if err != nil {
		return nil, err
	}
	parser, err := participle.Build[G](
		participle.Lexer(definition{}),
		participle.CaseInsensitive("Ident", "Keyword"),
		participle.UseLookahead(-1),
		participle.ParseTypeWith(operators.parse),
	)
	if err != nil {
		return nil, fmt.Errorf("grammar: %w", err)
	}
	maxTokens := math.MaxInt
	if recurses(reflect.TypeFor[G](), map[reflect.Type]bool{}) {
		maxTokens = 10_000
	}
	return &grammar[G]{parser, wordsOf(parser.String()), options.Limits, cmp.Or(options.MaxTokens, maxTokens)}, nil
}

// recurses reports whether t leads to a struct from outside this package that
// contains itself. For each type that it has met, inside says if it is still in it.
func recurses(t reflect.Type, inside map[reflect.Type]bool) bool {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return false
	}
	ours := t.PkgPath() == reflect.TypeFor[Name]().PkgPath()
	if still, met := inside[t]; met {
		return still && !ours
	}
	inside[t] = true
	for field := range t.Fields() {
		if field.IsExported() && recurses(field.Type, inside) {
			return true
		}
	}
	inside[t] = false
	return false
}

func (g *grammar[G]) parse(file *source.File) (parsed *G, err error) {
	text := file.Text()
	if limit := g.limits.MaxRequestBytes; len(text) > limit {
		return nil, source.Errorf(file.Span(0, 0), "the request is over %d bytes (Limits.MaxRequestBytes)", limit)
	}
	if at := lex.InvalidUTF8(text); at >= 0 {
		return nil, source.Errorf(file.Span(at, at+1), "the request is not valid UTF-8")
	}
	// participle panics on some mistakes in a grammar, and only when it meets them.
	defer func() {
		if fault := recover(); fault != nil {
			parsed, err = nil, source.Errorf(file.Span(0, 0), "the grammar failed on this request: %v", fault)
		}
	}()
	measured := &gauge{scanner: newScanner(file.Name(), text), maxDepth: g.limits.MaxDepth, maxTokens: g.maxTokens}
	tokens, err := lexer.Upgrade(measured)
	if err == nil {
		parsed, err = g.parser.ParseFromLexer(tokens)
	}
	if stop, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok && stop.Unexpected.EOF() && len(measured.open[0]) > 0 {
		at := measured.open[0][len(measured.open[0])-1]
		return nil, source.Errorf(file.Span(at, at+1), "this ( is never closed")
	}
	if err != nil {
		return nil, syntaxError(file, err, g.words)
	}
	return parsed, nil
}

// A gauge measures a request as it is scanned, which is before it is parsed.
type gauge struct {
	*scanner
	maxDepth, maxTokens int
	tokens              int
	open                [3][]int // the offsets of each kind of bracket, so that ] cannot cancel (
}

func (g *gauge) Next() (lexer.Token, error) {
	token, err := g.scanner.Next()
	if err != nil || token.EOF() {
		return token, err
	}
	if g.tokens++; g.tokens > g.maxTokens {
		return token, participle.Errorf(token.Pos, "the request has over %d tokens (Options.MaxTokens)", g.maxTokens)
	}
	if kind := strings.IndexByte("([{", token.Value[0]); kind >= 0 {
		g.open[kind] = append(g.open[kind], token.Pos.Offset)
	} else if kind := strings.IndexByte(")]}", token.Value[0]); kind >= 0 && len(g.open[kind]) > 0 {
		g.open[kind] = g.open[kind][:len(g.open[kind])-1]
	}
	if len(g.open[0])+len(g.open[1])+len(g.open[2]) > g.maxDepth {
		return token, participle.Errorf(token.Pos, "the request is nested over %d levels deep (Limits.MaxDepth)", g.maxDepth)
	}
	return token, nil
}
