package conformance

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/parallel"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/internal/textfile"
	"github.com/cypherkit/cypherkit/source"
)

// Run checks the case files at the paths, and the .md files below those that are
// folders. A file that cannot be read is in the report's Errors, and does not stop the
// others. Run itself fails only if it cannot start, or if the context ends.
func Run(ctx context.Context, options Options, paths ...string) (*Report, error) {
	s, files, err := start(ctx, options, paths)
	if err != nil {
		return nil, err
	}
	report, done := &Report{Level: s.Level}, 0
	for part := range parallel.Map(ctx, files, func(f textfile.Found) Report { return s.runFile(ctx, f) }) {
		report.Results = append(report.Results, part.Results...)
		report.Errors = append(report.Errors, part.Errors...)
		if done++; s.Progress != nil {
			s.Progress(done, len(files))
		}
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return report, nil
}

// A suite is the options, once they are known to work.
type suite struct {
	Options
	db *database // nil below the rows level
}

func start(ctx context.Context, options Options, paths []string) (*suite, []textfile.Found, error) {
	s := &suite{Options: options.withDefaults()}
	var err error
	switch {
	case !slices.Contains(levels, s.Level):
		err = fmt.Errorf("there is no level %q; the levels are %v", s.Level, levels)
	case len(paths) == 0:
		err = errors.New("no case files were named")
	case s.Level == Rows:
		s.db, err = openDatabase(ctx, s.Runner)
	}
	return s, textfile.Find(paths, ".md"), err
}

func (s *suite) runFile(ctx context.Context, file textfile.Found) Report {
	trials, err := s.prepare(ctx, file)
	part := Report{Errors: source.All(err)}
	for _, t := range trials {
		if ctx.Err() == nil {
			part.Results = append(part.Results, s.check(ctx, t).Result)
		}
	}
	return part
}

// A trial is one case for one target.
type trial struct {
	*testCase
	target frontends.Target
	// made is the dialect, or else refusal is why the case's own schema gave none.
	made    frontends.Dialect
	refusal error
	updated bool
}

// prepare reads a file, and first brings it up to date if that was asked for.
func (s *suite) prepare(ctx context.Context, found textfile.Found) ([]*trial, error) {
	if found.Err != nil {
		return nil, found.Err
	}
	file, trials, err := s.load(found.Path, s.open)
	if err != nil || !s.Update {
		return trials, err
	}
	return s.update(ctx, found.Path, file, trials)
}

func (s *suite) open(path string) (*textfile.File, error) {
	return textfile.Read(path, textfile.Limit{Bytes: s.MaxFileBytes, Option: "MaxFileBytes"})
}

func (s *suite) load(path string, open opener) (*caseFile, []*trial, error) {
	file, err := readCaseFile(path, open)
	if err != nil {
		return nil, nil, err
	}
	var trials []*trial
	shared := map[string]frontends.Dialect{} // those made for the file's schema
	for _, c := range file.cases {
		made, refusal, err := s.dialectFor(c, shared)
		if err != nil {
			return nil, nil, err
		}
		if err := checkTargets(trial{testCase: c, made: made, refusal: refusal}); err != nil {
			return nil, nil, err
		}
		targets := c.testedTargets()
		if s.Target != "" {
			targets = []frontends.Target{s.Target}
		}
		for _, target := range targets {
			trials = append(trials, &trial{testCase: c, target: target, made: made, refusal: refusal})
		}
	}
	return file, trials, nil
}

// dialectFor tells a fault in a case's own schema, which the case may expect, from one
// that spoils the whole file.
func (s *suite) dialectFor(c *testCase, shared map[string]frontends.Dialect) (_ frontends.Dialect, refusal, err error) {
	factory := s.Dialects[c.dialect]
	switch {
	case factory == nil:
		names := slices.Sorted(maps.Keys(s.Dialects))
		return nil, nil, source.Errorf(c.dialectAt, "the dialect %q is not among those given (%s)%s",
			c.dialect, strings.Join(names, ", "), suggest.Hint(c.dialect, names))
	case c.ownSchema:
		made, refusal := factory(c.schema...)
		return made, refusal, nil
	case shared[c.dialect] == nil:
		if shared[c.dialect], err = factory(c.schema...); err != nil {
			return nil, nil, placed(err, c.dialectAt)
		}
	}
	return shared[c.dialect], nil, nil
}

// placed gives a position to each error that has none.
func placed(err error, at source.Span) error {
	all := slices.Clone(source.All(err))
	for i, e := range all {
		if e.Span.File == nil {
			all[i] = source.Errorf(at, "%s", e.Message)
		}
	}
	return all
}
