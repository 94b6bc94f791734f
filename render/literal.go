package render

import (
	"math"
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/lex"
)

func (p *printer) parameter(n *ast.Parameter) {
	if n.Braces {
		p.mark("{")
		p.name(n.Name, nil)
		p.mark("}")
		return
	}
	p.mark("$")
	switch c := p.own; {
	case c.Kind() == lex.Number && lex.Name(c.Text()) == n.Name:
		p.token(p.take(), c.Text())
	case c.Kind() != lex.Quoted && n.Name != "" && lex.IsWord("_"+n.Name) && !lex.IsWord(n.Name) && isNumeral(n.Name):
		p.token(p.find(""), n.Name)
	default:
		p.name(n.Name, nil)
	}
}

// isNumeral reports whether a server reads a name that starts with a digit, such as
// 0 or 1_filter, after a $. It takes 1e5 for a float and 0x1 for hexadecimal.
func isNumeral(name string) bool { return name == "0" || name[0] != '0' && !lex.IsFloat(name) }

func (p *printer) integer(n *ast.Integer) {
	digits := strconv.FormatInt(n.Value, 10)
	negative := n.Value < 0 || n.Value == 0 && p.written("-")
	if negative {
		p.mark("-")
	}
	c := p.find("")
	if c.Kind() == lex.Number && !lex.IsFloat(c.Text()) {
		if value, err := lex.Integer(c.Text(), negative); err == nil && value == n.Value {
			digits = c.Text()
		}
	}
	p.token(c, strings.TrimPrefix(digits, "-"))
}

// count writes a bound of a pattern or a type, unless it is nil.
func (p *printer) count(n *int64) {
	if n == nil {
		return
	}
	p.require(*n >= 0, "a bound is negative")
	c, digits := p.find(""), strconv.FormatInt(*n, 10)
	if c.Kind() == lex.Number && strings.ReplaceAll(lex.Decode(c.Text()), "_", "") == digits {
		if _, err := lex.Integer(c.Text(), false); err == nil {
			digits = c.Text()
		}
	}
	p.token(c, digits)
}

func (p *printer) float(n *ast.Float) {
	if math.IsNaN(n.Value) {
		p.word("NaN")
		return
	}
	if math.Signbit(n.Value) {
		p.mark("-")
	}
	switch size := math.Abs(n.Value); {
	case math.IsInf(size, 0) && p.written("INF"):
		p.word("Inf")
	case math.IsInf(size, 0):
		p.word("Infinity")
	default:
		c := p.find("")
		if c.Kind() == lex.Number && lex.IsFloat(c.Text()) {
			if value, err := lex.Float(c.Text()); err == nil && value == size {
				p.token(c, c.Text())
				return
			}
		}
		p.token(c, floatDigits(size))
	}
}

// floatDigits returns the shortest digits that read back as f, and not as an integer.
func floatDigits(f float64) string {
	if f != 0 && (f < 1e-6 || f >= 1e21) {
		return strings.NewReplacer("e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(f, 'e', -1, 64))
	}
	digits := strconv.FormatFloat(f, 'f', -1, 64)
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	return digits
}

// string keeps a spelling that has escapes or quotes in it. Otherwise the style guide
// asks for single quotes.
func (p *printer) string(n *ast.String) {
	c, quote := p.find(""), "'"
	if c.Kind() == lex.String {
		written := c.Text()
		if lex.Text(written) == n.Value && (p.exact || written[0] == '\'' || strings.ContainsAny(written, "'\\\n\r")) {
			p.token(c, written)
			return
		}
		if p.exact && written[0] == '"' {
			quote = `"`
		}
	}
	p.token(c, p.quoted(quote, n.Value, quote, quote))
}

func (p *printer) interpolation(n *ast.Interpolation) {
	p.require(len(n.Texts) == len(n.Values)+1, "it needs one more text than it has values")
	asWritten := p.spellsTexts(n.Texts)
	for i, text := range n.Texts {
		open, closing := "}", "'"
		if i == 0 {
			open = "s'"
		}
		if i < len(n.Values) {
			closing = "{"
		}
		if c := p.find(""); asWritten {
			p.token(c, c.Text())
		} else {
			p.token(c, p.quoted(open, text, closing, "'{}"))
		}
		if i < len(n.Values) {
			p.node(n.Values[i])
		}
	}
}

// spellsTexts reports whether the layout is one interpolated string with those texts.
func (p *printer) spellsTexts(texts []string) bool {
	var whole strings.Builder
	c := p.own
	for _, text := range texts {
		if c.Kind() != lex.TextOpen && c.Kind() != lex.TextClose || lex.Text(c.Text()) != text {
			return false
		}
		whole.WriteString(c.Text())
		c = c.Next()
	}
	tokens := lex.Scan(whole.String())
	return len(tokens) == len(texts)+2 && tokens[len(texts)].Kind == lex.TextClose
}

func (p *printer) boolean(n *ast.Boolean) { p.word(strconv.FormatBool(n.Value)) }

// list fills its lines if the items are short.
func (p *printer) list(n *ast.List) {
	if len(n.Items) == 1 && readsAsComprehension(n, n.Items[0]) {
		p.mark("[")
		p.enclosed(n.Items[0], true)
		p.mark("]")
		return
	}
	between := fill
	for _, item := range n.Items {
		switch item.(type) {
		case *ast.Integer, *ast.Float, *ast.String, *ast.Boolean, *ast.Null, *ast.Variable, *ast.Parameter:
		default:
			between = line
		}
	}
	bracketed(p, "[", n.Items, "]", between)
}

func (p *printer) mapEntry(n *ast.MapEntry) {
	p.name(n.Key, nil)
	p.mark(":")
	p.gap(space)
	p.node(n.Value)
}

func (p *printer) mapProjection(n *ast.MapProjection) {
	p.bareVariable(n.Variable)
	p.gap(space)
	bracketed(p, "{", n.Items, "}", line)
}

// bareVariable writes a variable where the grammar takes no expression.
func (p *printer) bareVariable(n *ast.Variable) {
	p.require(n == nil || !n.Parenthesized(), "its variable may not be in parentheses")
	p.node(n)
}

func (p *printer) variable(n *ast.Variable) {
	unsafe := grammar.UnsafeVariable
	if p.quoteKeyword {
		unsafe = func(string) bool { return true }
	}
	p.name(n.Name, unsafe)
}
