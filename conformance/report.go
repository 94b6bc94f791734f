package conformance

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/source"
)

// A Report is the outcome of a run.
type Report struct {
	// Level is the level that was required.
	Level Level
	// Results has each case, once for each of its targets, in the order of the files.
	Results []Result
	// Errors says why a file could not be run, or not updated.
	Errors source.Errors
}

// A Result is the outcome of one case for one target.
type Result struct {
	File   string           `json:"file"`
	Line   int              `json:"line"`
	Title  string           `json:"title"`
	Target frontends.Target `json:"target"`
	Status Status           `json:"status"`
	// Reached is the strictest level that the case reaches, if any. A case that fails
	// may have reached one that is too loose, or have the right text and wrong rows.
	Reached Level `json:"reached,omitempty"`
	// Detail holds the diffs of a failure, or the reason for a skip.
	Detail string `json:"detail,omitempty"`
	// Updated says that the case's expectations were rewritten before it ran.
	Updated bool `json:"updated,omitempty"`
	// Unchecked says that only the text of the case was checked. It also has data or
	// graph-after, which need the [Rows] level.
	Unchecked bool `json:"unchecked,omitempty"`
}

// A Status says how a case ended.
type Status string

// The statuses.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Skipped Status = "skipped"
)

// Count returns the number of results with that status.
func (r *Report) Count(status Status) int { return count(r.Results, status) }

func count(results []Result, status Status) int {
	n := 0
	for _, result := range results {
		if result.Status == status {
			n++
		}
	}
	return n
}

const uncheckedNote = "data or graph-after was left unchecked: it needs the rows level"

func (r *Report) unchecked() int {
	return len(slices.DeleteFunc(slices.Clone(r.Results), func(result Result) bool { return !result.Unchecked }))
}

// OK reports whether every file was read, no case failed, and some case passed.
func (r *Report) OK() bool { return len(r.Errors) == 0 && r.Count(Failed) == 0 && r.Count(Passed) > 0 }

// byFile returns the results of each file.
func (r *Report) byFile() [][]Result {
	var files [][]Result
	for i, result := range r.Results {
		if i == 0 || result.File != r.Results[i-1].File {
			files = append(files, nil)
		}
		files[len(files)-1] = append(files[len(files)-1], result)
	}
	return files
}

// WriteText writes each failure with its diffs, a line for each file, and last
// "N passed, N failed". It leaves the Errors to [source.Format].
func (r *Report) WriteText(w io.Writer) error {
	var out strings.Builder
	for _, result := range r.Results {
		heading := fmt.Sprintf("%s:%d: %s (%s)\n", result.File, result.Line, result.Title, result.Target)
		if result.Updated {
			out.WriteString("UPDATED " + heading)
		}
		if result.Status == Failed {
			out.WriteString("FAIL " + heading)
			for line := range strings.Lines(result.Detail) {
				out.WriteString("    " + line)
			}
			out.WriteString("\n")
		}
	}
	for _, results := range r.byFile() {
		fmt.Fprintf(&out, "%s: %s\n", results[0].File, tally(results))
	}
	if n := r.unchecked(); n > 0 {
		fmt.Fprintf(&out, "in %d of the cases, %s\n", n, uncheckedNote)
	}
	fmt.Fprintf(&out, "%d passed, %d failed\n", r.Count(Passed), r.Count(Failed))
	_, err := io.WriteString(w, out.String())
	return err
}

// tally counts results by the level that they pass at, or by why they do not.
func tally(results []Result) string {
	counts := map[string]int{}
	for _, result := range results {
		switch result.Status {
		case Passed:
			counts[string(result.Reached)]++
		case Failed:
			counts[string(Failed)]++
		case Skipped:
			counts["skipped ("+result.Detail+")"]++
		}
	}
	rank := func(name string) uint { return uint(slices.Index(levels, Level(name))) } // others wrap round to last
	parts := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b))
	})
	for i, name := range parts {
		parts[i] = fmt.Sprintf("%d %s", counts[name], name)
	}
	return strings.Join(parts, ", ")
}

// WriteJSON writes the report as one object, with the keys level, passed, failed,
// skipped, unchecked, results and errors.
func (r *Report) WriteJSON(w io.Writer) error {
	faults := []string{}
	for _, e := range r.Errors {
		faults = append(faults, e.Error())
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Level     Level    `json:"level"`
		Passed    int      `json:"passed"`
		Failed    int      `json:"failed"`
		Skipped   int      `json:"skipped"`
		Unchecked int      `json:"unchecked"`
		Results   []Result `json:"results"`
		Errors    []string `json:"errors"`
	}{r.Level, r.Count(Passed), r.Count(Failed), r.Count(Skipped), r.unchecked(), append([]Result{}, r.Results...), faults})
}
