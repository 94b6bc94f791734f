package dsl

import (
	"fmt"
	"strconv"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/internal/jsontree"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// A Context is the state of one translation. It keeps the first error, which becomes
// the answer to the request: so the function that it is passed to need check none.
type Context struct {
	Request frontends.Request

	options   *Options
	file      *source.File
	err       error
	warnings  source.Errors
	variables int
	fields    int
	json      *jsontree.Value // the request, if it is JSON
	asked     []*Node         // those that were given a condition, a selection or a page
	leftOut   bool            // a plan lacks a condition that the request left out
}

// Errorf notes an error at a place in the request. In JSON, it also names the path there.
func (c *Context) Errorf(at source.Span, format string, args ...any) {
	if c.err == nil {
		c.err = source.Errorf(c.file.Span(at.Start, at.End), "%s%s", c.pathTo(at), fmt.Sprintf(format, args...))
	}
}

// Warningf adds a warning to the translation.
func (c *Context) Warningf(at source.Span, format string, args ...any) {
	c.warnings = append(c.warnings, source.Warningf(c.file.Span(at.Start, at.End), "%s%s", c.pathTo(at), fmt.Sprintf(format, args...)))
}

// unknown notes a name that is not among the candidates, and suggests the nearest.
func (c *Context) unknown(at source.Span, message, name string, candidates func() []string) {
	if c.err == nil {
		c.Errorf(at, "%s %s%s", message, quote(name), suggest.Hint(name, candidates()))
	}
}

// mistakef notes a mistake of the dialect's author, which has no place in the request.
func (c *Context) mistakef(format string, args ...any) {
	c.Errorf(source.Span{End: len(c.file.Text())}, format, args...)
}

// suffix returns what follows the n and the r in the variables of the next node.
func (c *Context) suffix() string {
	if c.variables++; c.variables == 1 {
		return ""
	}
	return strconv.Itoa(c.variables)
}

func (o *Options) rules() *guard.Rules { return (*guard.Rules)(o.Guard) }

// quote returns text for a message, cut short if it is long.
func quote(text string) string {
	const longest = 60
	count := 0
	for i := range text {
		if count++; count > longest {
			return strconv.Quote(text[:i] + "...")
		}
	}
	return strconv.Quote(text)
}
