package schema

import (
	"cmp"
	"maps"
	"slices"

	gql "github.com/vektah/gqlparser/v2/ast"

	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// A fault that touches one field, argument or key is a warning, and is kept with that part as
// the error for a request that uses it. One that leaves no valid GraphQL schema is an error.

type faults struct {
	errs     source.Errors
	stopped  bool // the steps that are left could not get past one of errs
	reported map[report]bool
	hints    int
}

// A report identifies a fault, which what is generated or inherited may repeat.
type report struct {
	source.Span
	warning bool
}

// failf reports an error that ends the loading after this step.
func (l *loader) failf(at *gql.Position, format string, args ...any) {
	l.rejectf(at, format, args...)
	l.stopped = true
}

// rejectf reports an error, and lets the loading go on to find more.
func (l *loader) rejectf(at *gql.Position, format string, args ...any) {
	err := source.Errorf(l.span(at), format, args...)
	if key := (report{Span: err.Span}); !l.reported[key] {
		l.errs, l.reported[key] = append(l.errs, err), true
	}
}

// warnf warns of what no request is refused for.
func (l *loader) warnf(at *gql.Position, format string, args ...any) {
	_ = l.faultf(at, format, args...)
}

// faultf warns, and returns the warning as the fault of a part of the schema.
func (l *loader) faultf(at *gql.Position, format string, args ...any) *source.Error {
	return l.warn(source.Warningf(l.span(at), format, args...))
}

func (l *loader) warn(warning *source.Error) *source.Error {
	if key := (report{warning.Span, true}); !l.reported[key] {
		l.Warnings, l.reported[key] = append(l.Warnings, warning), true
	}
	return warning
}

// hint is [suggest.Hint] for the first faults only, since each looks through every name.
func (l *loader) hint(name string, names []string) string {
	const most = 50
	if l.hints++; l.hints > most {
		return ""
	}
	return suggest.Hint(name, names)
}

func (l *loader) rejectUnknownType(at *gql.Position, name string) {
	names := slices.AppendSeq(slices.Collect(maps.Keys(l.definitions)), maps.Keys(input.Scalars))
	for _, c := range composites {
		names = append(names, c.name)
	}
	l.rejectf(at, "unknown type %q%s", name, l.hint(name, names))
}

func inOrder(all source.Errors, files []*source.File) source.Errors {
	slices.SortStableFunc(all, func(a, b *source.Error) int {
		return cmp.Or(slices.Index(files, a.Span.File)-slices.Index(files, b.Span.File), a.Span.Start-b.Span.Start)
	})
	return all
}
