package conformance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/runner"
	"github.com/cypherkit/cypherkit/source"
)

// Options say which dialects there are, and how strictly to check them.
type Options struct {
	// Dialects has each dialect under the name that case files give it.
	Dialects map[string]Factory
	// Level is the loosest level that passes. The default is [Structure].
	Level Level
	// Target replaces each file's own targets. A case that expects nothing of it, or
	// that sets other targets for itself, is skipped.
	Target frontends.Target
	// Runner is an empty database, for the [Rows] level.
	Runner *runner.Runner
	// Update rewrites the expectations of the cases that fail.
	Update bool
	// MaxFileBytes bounds each file. The default is 64 MiB.
	MaxFileBytes int
	// Progress, if not nil, is called by [Run] after each file.
	Progress func(done, total int)
}

func (o Options) withDefaults() Options {
	o.Level = cmp.Or(o.Level, Structure)
	o.MaxFileBytes = cmp.Or(o.MaxFileBytes, 64<<20)
	return o
}

// A Factory makes a dialect for the schema of a case file, which may be none. It may be
// called from several goroutines.
type Factory func(schema ...*source.File) (frontends.Dialect, error)

// Fixed returns the factory of a dialect that takes no schema.
func Fixed(d frontends.Dialect) Factory {
	return func(schema ...*source.File) (frontends.Dialect, error) {
		if len(schema) > 0 {
			return nil, fmt.Errorf("%s: %w", cmp.Or(schema[0].Name(), "schema"), errNoSchema)
		}
		return d, nil
	}
}

var errNoSchema = errors.New("the dialect takes no schema")

// A Level is a sense in which two queries are the same.
type Level string

// The levels, from the strictest.
const (
	// Exact is byte for byte, with equal parameters.
	Exact Level = "exact"
	// Spacing counts each run of whitespace between tokens as one space.
	Spacing Level = "spacing"
	// Structure compares canonical forms, with the values of the parameters.
	Structure Level = "structure"
	// Rows compares results on a real Neo4j.
	Rows Level = "rows"
)

var levels = []Level{Exact, Spacing, Structure, Rows}

// satisfies reports whether l is a level, and as strict as required.
func (l Level) satisfies(required Level) bool {
	rank := slices.Index(levels, l)
	return rank >= 0 && rank <= slices.Index(levels, required)
}
