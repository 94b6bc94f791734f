package parse

import (
	"cmp"
	"math"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// Script parses any number of statements, with semicolons between them, and the
// commands of cypher-shell. After a syntax error it goes on at the next statement:
// it then returns a [source.Errors], and the statements that had none.
func Script(text string) (*ast.Script, error) { return Options{}.Script(text) }

// Statement parses one statement, which may end in a semicolon.
func Statement(text string) (*ast.Statement, error) { return Options{}.Statement(text) }

// Expr parses one expression.
func Expr(text string) (ast.Expr, error) { return Options{}.Expr(text) }

// Pattern parses one path pattern.
func Pattern(text string) (*ast.Pattern, error) { return Options{}.Pattern(text) }

// Options name a text and limit it. A zero field means its default.
type Options struct {
	// Name is what messages call the text, usually a file name.
	Name string
	// MaxBytes bounds the text. The default is 64 MiB, and the most 2 GiB.
	MaxBytes int
	// MaxDepth bounds nesting. The default is 1,000 levels. A flat chain of
	// operators, list items or clauses is not nesting.
	MaxDepth int
}

// Script is [Script] with options.
func (o Options) Script(text string) (*ast.Script, error) {
	return whole(o, text, (*parser).script)
}

// Statement is [Statement] with options.
func (o Options) Statement(text string) (*ast.Statement, error) {
	return whole(o, text, (*parser).statement)
}

// Expr is [Expr] with options.
func (o Options) Expr(text string) (ast.Expr, error) { return whole(o, text, (*parser).expr) }

// Pattern is [Pattern] with options.
func (o Options) Pattern(text string) (*ast.Pattern, error) {
	return whole(o, text, (*parser).pattern)
}

// whole parses a text that is one production.
func whole[N ast.Node](o Options, text string, production func(*parser) N) (N, error) {
	var root N
	file := source.NewFile(o.Name, text)
	if err := o.admit(file); err != nil {
		return root, source.Errors{err}
	}
	p := newParser(file, cmp.Or(o.MaxDepth, 1000))
	defer p.release()
	p.try(func() {
		n := production(p)
		if p.kind() != lex.End {
			p.expected("the end of the text")
		}
		l := ast.LayoutOf(n)
		*l, root = ast.Layout(p.sheet.Root(layout.Ref(*l))), n
	})
	return root, p.errors.Err()
}

func (o Options) admit(file *source.File) *source.Error {
	text := file.Text()
	if limit := min(cmp.Or(o.MaxBytes, 64<<20), math.MaxInt32); len(text) > limit {
		return source.Errorf(file.Span(0, 0), "the text has %d bytes, over the limit of %d (option MaxBytes)", len(text), limit)
	}
	if at := lex.InvalidUTF8(text); at >= 0 {
		return source.Errorf(file.Span(at, at+1), "the text is not UTF-8: it has the byte 0x%02X", text[at])
	}
	return nil
}
