package main

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/textfile"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/source"
)

// cypherLimits are the flags of each command that reads Cypher.
type cypherLimits struct {
	MaxBytes size  `group:"Limits" placeholder:"SIZE" default:"64MiB" help:"Largest Cypher text (${default})."`
	MaxDepth count `group:"Limits" placeholder:"N" default:"1000" help:"Deepest nesting (${default})."`
}

func (l cypherLimits) file() textfile.Limit { return l.MaxBytes.limit("--max-bytes") }

func (l cypherLimits) parser(name string) parse.Options {
	return parse.Options{Name: name, MaxBytes: int(l.MaxBytes), MaxDepth: int(l.MaxDepth)}
}

// script reads and parses one file. It keeps the file's line ends, which belong to a
// lossless tree.
func (l cypherLimits) script(c *console, path string) (*ast.Script, error) {
	file, err := c.read(path, l.file())
	if err != nil {
		return nil, err
	}
	return l.parser(file.Name).Script(file.WithLineEnds(file.Text))
}

// meaning is script, for a command to which line ends make no difference.
func (l cypherLimits) meaning(c *console, path string) (*ast.Script, error) {
	file, err := c.read(path, l.file())
	if err != nil {
		return nil, err
	}
	return l.parser(file.Name).Script(file.Text)
}

// A count is a limit. Zero is refused, as the library takes it for its default.
type count int

func (n *count) UnmarshalText(text []byte) error {
	value, err := strconv.Atoi(string(text))
	if err != nil || value <= 0 {
		return errors.New("expected a whole number above 0")
	}
	*n = count(value)
	return nil
}

// A size is a count of bytes, with an optional unit.
type size int

var sizeSyntax = regexp.MustCompile(`(?i)^(\d+) ?(?:([kmg])i?)?b?$`)

func (s *size) UnmarshalText(text []byte) error {
	if parts := sizeSyntax.FindSubmatch(text); parts != nil {
		shift := map[string]int{"k": 10, "m": 20, "g": 30}[strings.ToLower(string(parts[2]))]
		if n, err := strconv.Atoi(string(parts[1])); err == nil && n > 0 && n <= math.MaxInt>>shift {
			*s = size(n << shift)
			return nil
		}
	}
	return errors.New("expected a size such as 65536, 512KiB, 128MiB or 1GiB")
}

func (s size) limit(flag string) textfile.Limit { return textfile.Limit{Bytes: int(s), Option: flag} }

// nameFlags learns the command's limits. Each is named after the library's option, so
// that --max-depth sets MaxDepth.
func (c *console) nameFlags(flags []*kong.Flag) {
	var pairs []string
	for _, flag := range flags {
		if !strings.HasPrefix(flag.Name, "max-") {
			continue
		}
		var option strings.Builder
		for word := range strings.SplitSeq(flag.Name, "-") {
			option.WriteString(strings.ToUpper(word[:1]) + word[1:])
		}
		for _, owner := range []string{"Options.Limits.", "Options.", "Limits.", ""} {
			pairs = append(pairs, owner+option.String(), "--"+flag.Name)
		}
	}
	c.flags = strings.NewReplacer(pairs...)
}

// withFlags names the flag where the refusal of a limit names the library's option.
func (c *console) withFlags(message string) string {
	if !strings.Contains(message, "limit") {
		return message
	}
	return c.flags.Replace(message)
}

func (c *console) refusesLimit(e *source.Error) bool { return c.withFlags(e.Message) != e.Message }
