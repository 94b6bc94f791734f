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
	if err != nil || len(fresh) != len(trials) {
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
	maps.DeleteFunc(edits, func(e *expectation, _ string) bool { return disputed[e] })
	return edits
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
