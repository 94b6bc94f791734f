package render

import (
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// find takes the layout's token for a symbol, or for a value if the symbol is empty.
// It looks a little ahead, past tokens that a rewrite made obsolete.
func (p *printer) find(symbol string) layout.Cursor {
	const reach = 4
	c := p.own
	for n := 0; n < reach && c.Valid() && !c.Is(lex.Wrapper|lex.Trail); c = c.Next() {
		if symbol == "" && c.Is(lex.Value) || symbol != "" && c.Symbol() == symbol && (n == 0 || !c.Is(lex.Value)) {
			for p.own != c {
				p.drop()
			}
			return p.take()
		}
		if symbol == "," {
			break // a later comma belongs to another list
		}
		if c.Symbol() != "," {
			n++
		}
	}
	return layout.Cursor{}
}

// written reports whether the next token of the layout is the symbol.
func (p *printer) written(symbol string) bool {
	return p.own.Symbol() == symbol && !p.own.Is(lex.Wrapper)
}

// has reports whether the rest of the layout has the keyword or mark.
func (p *printer) has(symbol string) bool { return reaches(p.own, symbol) }

func reaches(c layout.Cursor, symbol string) bool {
	for ; c.Valid(); c = c.Next() {
		if c.Symbol() == symbol && !c.Is(lex.Wrapper|lex.Value) {
			return true
		}
	}
	return false
}

// spelt writes a keyword or a mark: as c spells it in the exact style, and
// otherwise as usual.
func (p *printer) spelt(c layout.Cursor, usual string) {
	if p.exact && c.Valid() {
		usual = c.Text()
	}
	p.token(c, usual)
}

// mark writes a symbol with no space around it.
func (p *printer) mark(symbol string) {
	if p.own.Valid() {
		p.spelt(p.find(symbol), symbol)
	} else {
		p.token(noLayout, symbol)
	}
}

// word writes a keyword whose usual spelling is not in capitals, with no space
// around it.
func (p *printer) word(usual string) { p.spelt(p.find(lex.Lookup(usual).String()), usual) }

// keyword writes symbols with a space around each.
func (p *printer) keyword(symbols ...string) {
	for _, symbol := range symbols {
		p.gap(space)
		p.mark(symbol)
	}
	p.gap(space)
}

func (p *printer) keywordIf(wanted bool, symbols ...string) {
	if wanted {
		p.keyword(symbols...)
	} else if len(symbols) == 1 && p.written(symbols[0]) {
		p.drop()
	}
}

// noise writes a keyword that means nothing, if it was written.
func (p *printer) noise(symbol string) { p.keywordIf(p.written(symbol), symbol) }

// synonym returns the longest of the synonyms that is next in the layout, or nil.
func (p *printer) synonym(synonyms grammar.Synonyms) grammar.Phrase {
	var longest grammar.Phrase
	for _, phrase := range synonyms {
		c, n := p.own, 0
		for n < len(phrase) && c.Symbol() == phrase[n] {
			c, n = c.Next(), n+1
		}
		if n == len(phrase) && n > len(longest) {
			longest = phrase
		}
	}
	return longest
}

// phrase writes the synonym that was written, or else the usual one.
func (p *printer) phrase(synonyms grammar.Synonyms) {
	if written := p.synonym(synonyms); written != nil {
		p.keyword(written...)
	} else {
		p.keyword(synonyms[0]...)
	}
}

// noisePhrase writes one of the synonyms only if it was written.
func (p *printer) noisePhrase(synonyms grammar.Synonyms) {
	written := p.synonym(synonyms)
	p.keywordIf(written != nil, written...)
}

// choice writes a value of a table.
func choice[T ~string](p *printer, table grammar.Table[T], value T) {
	synonyms := table.Spellings(value)
	if synonyms == nil {
		p.failf("%q is not a %T that it can have", value, value)
	}
	p.phrase(synonyms)
}

// optionalChoice writes a value of a table, or nothing for the zero value.
func optionalChoice[T ~string](p *printer, table grammar.Table[T], value T) {
	if value != "" {
		choice(p, table, value)
	}
}
