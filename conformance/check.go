package conformance

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/worddiff"
	"github.com/cypherkit/cypherkit/source"
)

// A verdict is a result, with the text that each expectation would need to pass.
type verdict struct {
	Result
	actual map[*expectation]string
}

func (v *verdict) fail(format string, args ...any) {
	v.Status = Failed
	v.Detail += strings.TrimRight(fmt.Sprintf(format, args...), "\n") + "\n"
}

func (v *verdict) differs(what, diff string) {
	v.fail("%s (- expected, + actual):\n%s", what, diff)
}

func (v *verdict) skip(reason string) { v.Status, v.Detail = Skipped, reason }

func (s *suite) check(ctx context.Context, t *trial) *verdict {
	at := t.at.Position()
	v := &verdict{
		Result: Result{File: at.Name, Line: at.Line, Title: t.title, Target: t.target, Status: Passed, Updated: t.updated},
		actual: map[*expectation]string{},
	}
	expects := t.expects(t.target)
	if reason := s.whyNot(t, expects); reason != "" {
		v.skip(reason)
		return v
	}
	translation, err := t.translate()
	switch {
	case errors.Is(err, errBroken):
		v.fail("%v", err)
	case expects[errorBlock] != nil && err != nil && t.refusedUnread(err, expects[errorBlock]):
		v.fail("the dialect never judged the request:\n%s", source.Format(err))
	case expects[errorBlock] != nil:
		v.checkRefusal(expects[errorBlock], translation, err)
	case err != nil:
		v.fail("the request was refused:\n%s", source.Format(err))
	default:
		v.checkWarnings(expects[warningsBlock], translation.Warnings)
		s.checkStatements(ctx, v, t, translation.Statements)
	}
	return v
}

func (s *suite) whyNot(t *trial, expects map[string]*expectation) string {
	switch {
	case !decisive(expects) || t.ownTargets && !slices.Contains(t.allTargets(), t.target):
		return "it is for another target"
	case s.db == nil && expects[cypherBlock] == nil && needsDatabase(expects):
		return "it needs the rows level"
	case s.db != nil && needsDatabase(expects) && !s.db.takes(t.target):
		return "the server does not take Cypher 25"
	}
	return ""
}

// errBroken marks a fault of the dialect's own, which no case can expect.
var errBroken = errors.New("the dialect is broken")

func (t *trial) translate() (translation *frontends.Translation, err error) {
	if t.refusal != nil {
		return nil, t.refusal
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: it panicked: %v", errBroken, cause)
		}
	}()
	translation, err = t.made.Translate(frontends.Request{
		Text: t.request, Variables: t.variables, Operation: t.operation, Target: t.target,
	})
	if translation == nil && err == nil || err != nil && len(source.All(err)) == 0 {
		err = fmt.Errorf("%w: it returned neither a translation nor an error", errBroken)
	}
	return translation, err
}

// refusedUnread reports whether a refusal comes of how the case is set up, so that any
// request would get it.
func (t *trial) refusedUnread(err error, want *expectation) bool {
	return errors.Is(err, errNoSchema) || t.lacksTarget(err) && !t.expectsNoTarget(want)
}

func (v *verdict) checkRefusal(want *expectation, translation *frontends.Translation, err error) {
	if err == nil {
		v.fail("expected the error:\n%s\nbut the request was translated:\n%s", want.text, script(translation.Statements))
		return
	}
	message := source.All(err).Error()
	missing := func(part string) bool { return !hasPart(message, part) }
	if want.blank() || slices.ContainsFunc(trimmedLines(want.text), missing) {
		v.actual[want] = message
		v.differs("the error differs", worddiff.Lines(want.text, message))
		return
	}
	v.Reached = Exact
}

func (v *verdict) checkWarnings(want *expectation, warnings source.Errors) {
	if want == nil {
		return
	}
	if got := warnings.Error(); !slices.EqualFunc(trimmedLines(got), trimmedLines(want.text), hasPart) {
		v.actual[want] = got
		v.differs("the warnings differ", worddiff.Lines(want.text, got))
	}
}

var startsWithPosition, endsWithPosition = regexp.MustCompile(`^\d+:\d`), regexp.MustCompile(`\d:\d+$`)

// hasPart reports whether a message contains part. A position must be whole: "1:1" is no
// part of "11:1: …" or of "1:12: …".
func hasPart(message, part string) bool {
	pattern := regexp.QuoteMeta(strings.ToValidUTF8(part, "\uFFFD"))
	if startsWithPosition.MatchString(part) {
		pattern = `(^|\D)` + pattern
	}
	if endsWithPosition.MatchString(part) {
		pattern += `($|\D)`
	}
	found, _ := regexp.MatchString(pattern, message) // quoted text is a valid pattern
	return found
}

func trimmedLines(text string) []string {
	var lines []string
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func (s *suite) checkStatements(ctx context.Context, v *verdict, t *trial, statements []frontends.Statement) {
	expects := t.expects(t.target)
	var text *comparison
	if expects[cypherBlock] != nil {
		text = compareText(t, statements)
		v.Reached = text.level
	}
	switch {
	case s.db != nil && (needsDatabase(expects) || text.level == "" && t.graph != nil && s.db.takes(t.target)):
		s.db.checkRows(ctx, v, t, text, statements)
	case !text.level.satisfies(s.Level):
		text.explain(v, s.Level)
	}
	v.Unchecked = s.db == nil && needsDatabase(expects)
	if v.Reached == "" && v.Status == Passed {
		v.Reached = Rows
	}
}
