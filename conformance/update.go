package conformance

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/internal/textfile"
	"github.com/cypherkit/cypherkit/source"
)

// update rewrites the expectations that fail, and returns the trials of the new file.
func (s *suite) update(ctx context.Context, path string, file *caseFile, trials []*trial) ([]*trial, error) {
	edits := s.edits(ctx, trials)
	if len(edits) == 0 || ctx.Err() != nil {
		return trials, ctx.Err()
	}
	drafts := map[string]*textfile.File{}
	for src, text := range file.texts {
		drafts[text.Name] = &textfile.File{Name: text.Name, Text: apply(src, edits)}
	}
	// Nothing is written unless it reads back as the same cases.
	_, fresh, err := s.load(path, func(path string) (*textfile.File, error) {
		if draft := drafts[path]; draft != nil {
			return draft, nil
		}
		return s.open(path)
	})
	if err != nil || !slices.EqualFunc(trials, fresh, func(old, fresh *trial) bool { return readsBack(old, fresh, edits) }) {
		return trials, fmt.Errorf("%s: not updated, as the new output would not read back from a fenced block", path)
	}
	for _, text := range file.texts {
		if draft := drafts[text.Name].Text; draft != text.Text {
			if err := text.Replace(draft); err != nil {
				return trials, err
			}
		}
	}
	for i, t := range trials {
		for _, e := range t.expects(t.target) {
			_, edited := edits[e]
			fresh[i].updated = fresh[i].updated || edited
		}
	}
	return fresh, nil
}

// readsBack reports whether a case has come back with the edits, and no other change.
func readsBack(old, fresh *trial, edits map[*expectation]string) bool {
	return slices.EqualFunc(old.expected, fresh.expected, func(was, is *expectation) bool {
		want, edited := edits[was]
		if !edited {
			want = was.text
		}
		return slices.Equal(trimmedLines(want), trimmedLines(is.text))
	})
}

// edits returns the new text of each expectation that all its targets would change in
// the same way.
func (s *suite) edits(ctx context.Context, trials []*trial) map[*expectation]string {
	edits, disputed := map[*expectation]string{}, map[*expectation]bool{}
	for _, t := range trials {
		v := s.check(ctx, t)
		if v.Status == Skipped {
			continue
		}
		for _, e := range t.expects(t.target) {
			text, changes := v.actual[e]
			earlier, seen := edits[e]
			disputed[e] = disputed[e] || !changes || seen && earlier != text
			edits[e] = text
		}
	}
	for _, t := range s.passedOver(trials) {
		if v := s.check(ctx, t); v.Status != Skipped {
			for _, e := range t.expects(t.target) {
				text, changes := v.actual[e]
				disputed[e] = disputed[e] || !changes || text != edits[e]
			}
		}
	}
	maps.DeleteFunc(edits, func(e *expectation, _ string) bool { return disputed[e] })
	return edits
}

// passedOver returns the trials for the targets that a file names and Options.Target
// replaces. They are not updated, but a block that they share must go on serving them.
func (s *suite) passedOver(trials []*trial) []*trial {
	var others []*trial
	for _, t := range trials {
		for _, target := range t.testedTargets() {
			if s.Target != "" && target != s.Target && (t.namesTargets || !slices.Contains(t.targets, target)) {
				other := *t
				other.target = target
				others = append(others, &other)
			}
		}
	}
	return others
}

func apply(file *source.File, edits map[*expectation]string) string {
	inOrder := slices.SortedFunc(maps.Keys(edits), func(a, b *expectation) int { return cmp.Compare(a.body.Start, b.body.Start) })
	var out strings.Builder
	done := 0
	for _, e := range inOrder {
		if e.body.File != file {
			continue
		}
		out.WriteString(file.Text()[done:e.body.Start])
		if text := edits[e]; text != "" {
			out.WriteString(text + "\n")
		}
		done = e.body.End
	}
	return out.String() + file.Text()[done:]
}
