package dsl

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/source"
)

// A grammar is a parser, with the limits that keep it from running out of stack.
type grammar[G any] struct {
	parser    *participle.Parser[G]
	words     []string
	lexing    Lexing
	limits    frontends.Limits
	maxTokens int
}

func newGrammar[G any](options Options) (*grammar[G], error) {
	lexing, err := options.Lexing.checked()
	if err != nil {
		return nil, err
	}
	operators, err := newOperatorTable(options.Operators, lexing)
	if err != nil {
		return nil, err
	}
	parser, err := participle.Build[G](
		participle.Lexer(definition{lexing}),
		participle.CaseInsensitive("Ident", "Keyword"),
		participle.UseLookahead(-1),
		participle.ParseTypeWith(operators.parse),
	)
	if err == nil {
		err = checkLiterals(parser.String(), lexing)
	}
	if err != nil {
		return nil, fmt.Errorf("grammar: %w", err)
	}
	maxTokens := math.MaxInt
	if recurses(reflect.TypeFor[G](), map[reflect.Type]bool{}) {
		maxTokens = 10_000
	}
	return &grammar[G]{parser, wordsOf(parser.String()), lexing, options.Limits, cmp.Or(options.MaxTokens, maxTokens)}, nil
}

var ebnfLiteral = regexp.MustCompile(`"(\\.|[^"\\])*"`)

// checkLiterals refuses one that is not a whole token, and so could never match.
func checkLiterals(ebnf string, lexing Lexing) error {
	for _, quoted := range ebnfLiteral.FindAllString(ebnf, -1) {
		literal, _ := strconv.Unquote(quoted)
		if literal == "" || literal == "'" { // any token; the apostrophe after a word
			continue
		}
		if token, err := lexing.scanner("", literal).Next(); err != nil || token.Value != literal {
			return fmt.Errorf("the literal %s can never match, as it is not one token; write its parts one by one, or list it in Lexing.Marks", quoted)
		}
	}
	return nil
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
	// participle panics on some mistakes in a grammar, and only when it meets them.
	defer func() {
		if fault := recover(); fault != nil {
			parsed, err = nil, source.Errorf(file.Span(0, 0), "the grammar failed on this request: %v", fault)
		}
	}()
	measured := &gauge{scanner: g.lexing.scanner(file.Name(), text), maxDepth: g.limits.MaxDepth, maxTokens: g.maxTokens}
	tokens, err := lexer.Upgrade(measured)
	if err != nil {
		return nil, syntaxError(file, err, g.words)
	}
	if parsed, err = g.parser.ParseFromLexer(new(*tokens)); err != nil {
		return nil, g.furthestError(file, tokens.Range(0, lexer.RawCursor(measured.tokens+1)), measured.open[0], err)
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
	for i := 0; token.Type == punctToken && i < len(token.Value); i++ {
		if kind := strings.IndexByte("([{", token.Value[i]); kind >= 0 {
			g.open[kind] = append(g.open[kind], token.Pos.Offset+i)
		} else if kind := strings.IndexByte(")]}", token.Value[i]); kind >= 0 && len(g.open[kind]) > 0 {
			g.open[kind] = g.open[kind][:len(g.open[kind])-1]
		}
	}
	if len(g.open[0])+len(g.open[1])+len(g.open[2]) > g.maxDepth {
		return token, participle.Errorf(token.Pos, "the request is nested over %d levels deep (Limits.MaxDepth)", g.maxDepth)
	}
	return token, nil
}
