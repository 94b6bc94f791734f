package render

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cypherkit/cypherkit/internal/lex"
)

// name writes a name, in backticks unless it is a word. If unsafe is not nil, it
// tells the keywords that need them too.
func (p *printer) name(name string, unsafe func(keyword string) bool) {
	c := p.find("")
	quoted := c.Kind() == lex.Quoted
	spelt := (quoted || c.Kind() == lex.Word) && lex.Name(c.Text()) == name
	if spelt && (p.exact || !quoted) && (quoted || unsafe == nil || c.Symbol() == "" || !p.moved()) {
		p.token(c, c.Text())
		return
	}
	keyword := ""
	if quoted || unsafe != nil {
		keyword = lex.Lookup(name).String()
	}
	if !lex.IsWord(name) || quoted && (p.exact || keyword != "") || unsafe != nil && keyword != "" && unsafe(keyword) {
		name = p.backticked(name)
	}
	p.token(c, name)
}

// moved reports whether the current node stands elsewhere than it was written, where a
// bare keyword may be read otherwise.
func (p *printer) moved() bool { return p.parent != nil && !writtenIn(p.parent, p.current) }

// backticked quotes a name. The server decodes \uXXXX before it looks for the closing
// backtick, so a backslash that could start one is itself written as one.
func (p *printer) backticked(name string) string {
	p.require(utf8.ValidString(name), "its name is not UTF-8")
	name = strings.ReplaceAll(name, "`", "``")
	if strings.Contains(name, `\u`) {
		name = strings.ReplaceAll(name, `\`, `\u005C`)
	}
	return "`" + name + "`"
}

// quoted returns a text between the delimiters, with a backslash before each of the
// special characters, and an escape for whatever would not show.
func (p *printer) quoted(open, text, closing, special string) string {
	p.require(utf8.ValidString(text), "its text is not UTF-8")
	var b strings.Builder
	b.Grow(len(open) + len(text) + len(closing))
	b.WriteString(open)
	for _, r := range text {
		switch control := strings.IndexRune("\t\b\n\r\f", r); {
		case control >= 0:
			b.WriteString(`\` + "tbnrf"[control:control+1])
		case r == '\\' || strings.ContainsRune(special, r):
			b.WriteByte('\\')
			b.WriteRune(r)
		case unicode.IsControl(r) || r == '\u2028' || r == '\u2029':
			fmt.Fprintf(&b, `\u%04X`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteString(closing)
	return b.String()
}
