package render

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/source"
)

// A Style is a way to space a text.
type Style string

// The styles.
const (
	// ExactStyle follows the layout of each node, so a parsed text comes back byte for
	// byte. Where a node has none, it is compact.
	ExactStyle Style = "exact"
	// CompactStyle puts each statement on one line, and turns // comments into /* */.
	CompactStyle Style = "compact"
	// PrettyStyle follows the Cypher style guide.
	PrettyStyle Style = "pretty"
)

// Exact returns the text of n in [ExactStyle].
func Exact(n ast.Node) (string, error) { return Options{Style: ExactStyle}.Text(n) }

// Compact returns the text of n in [CompactStyle].
func Compact(n ast.Node) (string, error) { return Options{Style: CompactStyle}.Text(n) }

// Pretty returns the text of n in [PrettyStyle].
func Pretty(n ast.Node) (string, error) { return Options{Style: PrettyStyle}.Text(n) }

// Options choose a style. A zero field means its default.
type Options struct {
	// Style is [ExactStyle] by default.
	Style Style
	// Width is the column that [PrettyStyle] keeps within where it can: 80 by default.
	Width int
}

// Text returns the text of n. The error, if any, is a [*source.Error].
func (o Options) Text(n ast.Node) (text string, err error) {
	style := cmp.Or(o.Style, ExactStyle)
	if style != ExactStyle && style != CompactStyle && style != PrettyStyle {
		return "", source.Errorf(source.Span{}, "unknown style %q; the styles are exact, compact and pretty", style)
	}
	err = withPrinter(style, cmp.Or(o.Width, 80), func(p *printer) {
		p.node(n)
		text = p.finish()
	})
	return text, err
}

// Column returns the name that a server gives to the column of an item.
func Column(item *ast.Item) (name string, err error) {
	if item == nil {
		return "", source.Errorf(source.Span{}, "cannot render nil")
	}
	if item.Alias != nil {
		return item.Alias.Name, nil
	}
	if v := namesake(item.Value); v != nil {
		return v.Name, nil
	}
	err = withPrinter(ExactStyle, 0, func(p *printer) {
		p.node(item.Value)
		name = string(p.text[p.firstToken:p.lastToken])
	})
	return name, err
}

var printers = sync.Pool{New: func() any { return new(printer) }}

// A bailout unwinds the printer to withPrinter. It never leaves the package.
type bailout struct{ err *source.Error }

func withPrinter(style Style, width int, use func(*printer)) (err error) {
	p := printers.Get().(*printer)
	p.start(style, width)
	defer func() {
		if r := recover(); r != nil {
			b, ok := r.(bailout)
			if !ok {
				panic(r)
			}
			err = b.err
		}
		p.release()
	}()
	use(p)
	return nil
}

// release puts the printer back, with its buffers if they are small.
func (p *printer) release() {
	if cap(p.text)+cap(p.done) < 1<<16 {
		text, folded := p.text[:0], folder{done: p.done[:0], marks: p.marks[:0], opening: p.opening[:0]}
		*p = printer{writer: writer{text: text, folder: folded}}
		printers.Put(p)
	}
}

// failf gives up on the node being written.
func (p *printer) failf(format string, args ...any) {
	if p.current == nil {
		panic(bailout{source.Errorf(source.Span{}, "cannot render nil")})
	}
	panic(bailout{source.Errorf(p.current.Span(), "cannot render %T: %s", p.current, fmt.Sprintf(format, args...))})
}

// require gives up with the message unless the node keeps a rule.
func (p *printer) require(kept bool, message string) {
	if !kept {
		p.failf("%s", message)
	}
}
