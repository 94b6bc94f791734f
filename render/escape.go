package render

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/grammar"
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
)

// name writes a name, in backticks unless it is a word. If unsafe is not nil, it
// tells the keywords that need them too.
func (p *printer) name(name string, unsafe func(keyword string) bool) {
	c := p.find("")
	quoted := c.Kind() == lex.Quoted
	spelt := (quoted || c.Kind() == lex.Word) && lex.Name(c.Text()) == name
	if spelt && (p.exact || !quoted) && (quoted || unsafe == nil || c.Symbol() == "" || p.staysBare(c.Symbol())) {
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

// staysBare reports whether a name that was written as a bare keyword will be read as
// a name again. That is not sure if its node has moved. For a word such as CASE, and
// for the word after one, the parser also looks at the tokens that follow, so there
// any edit to the statement counts:
//
//	WHERE case[0] > 1                  a variable
//	WHERE case[0] > CASE WHEN a THEN … the start of a CASE
func (p *printer) staysBare(keyword string) bool {
	if p.parent != nil && !writtenIn(p.parent, p.current) {
		return false
	}
	switch last := lex.Lookup(p.last).String(); {
	case grammar.Ambiguous(keyword), keyword == "FROM" && p.inTrim:
	case last == "NOT", last == "CASE", last == "DISTINCT", p.inTrim && grammar.Ambiguous(last):
	default:
		return true
	}
	if !p.passage.checked {
		p.passage.checked, p.passage.edited = true, edited(p.passage.root, 0)
	}
	return !p.passage.edited
}

// A passage is the part of the tree within which an edit can change how a bare keyword
// is read: a statement's query, an item whose text names a column, or else the whole tree.
type passage struct {
	root            ast.Node
	checked, edited bool
}

// edited reports whether n or a node below it has lost, gained or changed a child
// since it was parsed. If not, its own tokens and its children fill its text.
func edited(n ast.Node, depth int) bool {
	all, found := layout.Ref(*ast.LayoutOf(n)).Count()
	counted := all > 0
	for child := range ast.Children(n) {
		if _, hasNoText := child.(*ast.CaseSubject); hasNoText {
			continue
		}
		if depth > maxDepth || !writtenIn(n, child) || edited(child, depth+1) {
			return true
		}
		tokens, _ := layout.Ref(*ast.LayoutOf(child)).Count()
		found, counted = found+tokens, counted && tokens > 0
	}
	return counted && found != all
}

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
