package parse

import (
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// A place is the index of a token.
type place = uint32

// A parser has one method for each production. A method notes the place where it
// starts, reads its tokens and children, and then claims as its node's layout every
// token since that place which no child has claimed.
type parser struct {
	file   *source.File
	sheet  *layout.Sheet
	tokens []lex.Token

	at        place
	symbol    string  // the keyword or mark at the place, or ""
	unclaimed []place // rising

	depth, maxDepth int
	bars            barRule
	errors          source.Errors
}

var parsers = sync.Pool{New: func() any { return new(parser) }}

func newParser(file *source.File, maxDepth int) *parser {
	p := parsers.Get().(*parser)
	p.file, p.maxDepth = file, maxDepth
	p.sheet, p.tokens = layout.Scan(file)
	p.moveTo(1)
	return p
}

// release puts the parser back, with nothing of the text left in it.
func (p *parser) release() {
	if cap(p.unclaimed) < 1<<12 {
		*p = parser{unclaimed: p.unclaimed[:0]}
		parsers.Put(p)
	}
}

func (p *parser) moveTo(i place) { p.at, p.symbol = i, p.tokens[i].Symbol.String() }

// token returns the token at a place, or the end if the place is past it.
func (p *parser) token(i place) *lex.Token { return &p.tokens[min(int(i), len(p.tokens)-1)] }

func (p *parser) symbolAt(i place) string { return p.token(i).Symbol.String() }
func (p *parser) peek(n place) string     { return p.symbolAt(p.at + n) }
func (p *parser) kind() lex.Kind          { return p.tokens[p.at].Kind }

func (p *parser) textAt(i place) string {
	t := p.token(i)
	return p.file.Text()[t.Start:t.End]
}

// next reads a keyword or a mark.
func (p *parser) next() {
	p.unclaimed = append(p.unclaimed, p.at)
	p.moveTo(p.at + 1)
}

// value reads a token that spells a field, and returns its text.
func (p *parser) value() string {
	text := p.textAt(p.at)
	p.tokens[p.at].Flags |= lex.Value
	p.next()
	return text
}

// accept reads the symbol if it is next.
func (p *parser) accept(symbol string) bool {
	if p.symbol != symbol {
		return false
	}
	p.next()
	return true
}

// expect reads the symbols, which must be next.
func (p *parser) expect(symbols ...string) {
	for _, symbol := range symbols {
		if !p.accept(symbol) {
			p.expectedOneOf(symbol)
		}
	}
}

// follows reports whether the symbols are next.
func (p *parser) follows(symbols ...string) bool {
	for i, symbol := range symbols {
		if p.peek(place(i)) != symbol {
			return false
		}
	}
	return true
}

// acceptAll reads the symbols if all of them are next.
func (p *parser) acceptAll(symbols ...string) bool {
	if !p.follows(symbols...) {
		return false
	}
	p.skip(len(symbols))
	return true
}

func (p *parser) skip(n int) {
	for range n {
		p.next()
	}
}

// longest returns the length of the longest synonym that is next, or 0.
func (p *parser) longest(synonyms grammar.Synonyms) int {
	n := 0
	for _, phrase := range synonyms {
		if phrase[0] == p.symbol && len(phrase) > n && p.follows(phrase...) {
			n = len(phrase)
		}
	}
	return n
}

// acceptAny reads one of the synonyms if it is next.
func (p *parser) acceptAny(synonyms grammar.Synonyms) bool {
	n := p.longest(synonyms)
	p.skip(n)
	return n > 0
}

func (p *parser) expectAny(synonyms grammar.Synonyms) {
	if !p.acceptAny(synonyms) {
		p.expectedOneOf(synonyms[0][0])
	}
}

// lookUp returns the value of a table whose spelling is next, and the length of
// that spelling. Both are zero if there is none.
func lookUp[T ~string](p *parser, table grammar.Table[T]) (value T, length int) {
	for _, entry := range table {
		if n := p.longest(entry.Spellings); n > length {
			value, length = entry.Value, n
		}
	}
	return value, length
}

// acceptFrom reads a value of the table, or returns "".
func acceptFrom[T ~string](p *parser, table grammar.Table[T]) T {
	value, length := lookUp(p, table)
	p.skip(length)
	return value
}

// expectFrom reads a value of the table.
func expectFrom[T ~string](p *parser, table grammar.Table[T]) T {
	value := acceptFrom(p, table)
	if value == "" {
		values := make([]string, len(table))
		for i, entry := range table {
			values[i] = string(entry.Value)
		}
		p.expectedOneOf(values...)
	}
	return value
}

// claim returns the layout of the node that starts at from and ends here.
func (p *parser) claim(from place) ast.Layout {
	n := len(p.unclaimed)
	for n > 0 && p.unclaimed[n-1] >= from {
		n--
	}
	own := p.unclaimed[n:]
	p.unclaimed = p.unclaimed[:n]
	return ast.Layout(p.sheet.Claim(own, from, p.at-1))
}

// claimLast returns the layout of a node that is the token just read.
func (p *parser) claimLast() ast.Layout { return p.claim(p.at - 1) }

// commas reads one item or more, with commas between them.
func commas[T any](p *parser, item func(*parser) T) []T { return separated(p, ",", item(p), item) }

// separated reads the rest of a list whose first item has been read.
func separated[T any](p *parser, separator string, first T, item func(*parser) T) []T {
	var room [8]T // most lists fit, and are then allocated once, at their size
	list := append(room[:0], first)
	for p.accept(separator) {
		list = append(list, item(p))
	}
	return append(make([]T, 0, len(list)), list...)
}

// until reads a list of items that may be empty, and the bracket that closes it.
func until[T any](p *parser, closing string, item func(*parser) T) []T {
	if p.accept(closing) {
		return nil
	}
	list := commas(p, item)
	if !p.accept(closing) {
		p.expectedOneOf(",", closing)
	}
	return list
}

// enter goes one level deeper; the caller calls leave when it is done.
func (p *parser) enter() {
	if p.depth > p.maxDepth {
		p.failf(p.at, "nesting is deeper than the limit of %d levels (option MaxDepth)", p.maxDepth)
	}
	p.depth++
}

func (p *parser) leave() { p.depth-- }

func (p *parser) isName(i place) bool {
	kind := p.token(i).Kind
	return kind == lex.Word || kind == lex.Quoted
}

// name reads a word, which may be any keyword, or a name in backticks.
func (p *parser) name() string {
	if !p.isName(p.at) {
		p.expected("a name")
	}
	return lex.Name(p.value())
}

// dotted reads a name with its namespace.
//
//	apoc.text.join
func (p *parser) dotted() (namespace []string, name string) {
	name = p.name()
	for p.accept(".") {
		namespace, name = append(namespace, name), p.name()
	}
	return namespace, name
}
