package dsl

import (
	"strconv"

	"github.com/cypherkit/cypherkit/frontends"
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
}

// Errorf notes an error at a place in the request.
func (c *Context) Errorf(at source.Span, format string, args ...any) {
	if c.err == nil {
		c.err = source.Errorf(c.file.Span(at.Start, at.End), format, args...)
	}
}

// Warningf adds a warning to the translation.
func (c *Context) Warningf(at source.Span, format string, args ...any) {
	c.warnings = append(c.warnings, source.Warningf(c.file.Span(at.Start, at.End), format, args...))
}

// unknown notes a name that is not among the candidates, and suggests the nearest.
func (c *Context) unknown(at source.Span, message, name string, candidates func() []string) {
	if c.err == nil {
		c.Errorf(at, "%s %s%s", message, quote(name), suggest.Hint(name, candidates()))
	}
}

func (c *Context) variable() string {
	if c.variables++; c.variables == 1 {
		return "n"
	}
	return "n" + strconv.Itoa(c.variables)
}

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
