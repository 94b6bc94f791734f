package conformance

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/source"
)

// Each version of the format has a folder with a case file that uses all of it, and a
// listing of what that file says. They are never written again.
func TestEachVersionStillOpens(t *testing.T) {
	newest, err := strconv.Atoi(formatVersion)
	if err != nil {
		t.Fatal(err)
	}
	for version := 1; version <= newest; version++ {
		folder := fmt.Sprintf("testdata/version%d/", version)
		text := saved(t, folder+"cases.md")
		if !strings.Contains(text, fmt.Sprintf("\nversion: %d\n", version)) {
			t.Errorf("%scases.md is not in version %d", folder, version)
		}
		options := Options{Dialects: echoes}
		file, err := readCaseFile(filepath.FromSlash(folder+"cases.md"), (&suite{Options: options.withDefaults()}).open)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(saved(t, folder+"cases.txt"), listCases(file)); diff != "" {
			t.Errorf("version %d is read otherwise:\n%s", version, diff)
		}
		Test(t, options, folder)
		if version == newest {
			expectEveryFeature(t, text)
		}
	}
}

func expectEveryFeature(t *testing.T, text string) {
	t.Helper()
	for _, kind := range caseKinds {
		if !strings.Contains(text, "\n```"+kind) {
			t.Errorf("the kept file has no %s block; a new kind of block needs a new version", kind)
		}
	}
	for _, key := range settingKeys {
		if !strings.Contains(text, "\n"+key+": ") {
			t.Errorf("the kept file does not set %s; a new setting needs a new version", key)
		}
	}
}

func listCases(file *caseFile) string {
	var out strings.Builder
	list := func(kind string, files []*source.File) {
		for _, f := range files {
			fmt.Fprintf(&out, "  %s %q\n", kind, strings.TrimSpace(f.Text()))
		}
	}
	for _, c := range file.cases {
		fmt.Fprintf(&out, "%s: dialect %s, operation %q, ordered %v %v\n", c.title, c.dialect, c.operation, c.ordered.all, c.ordered.paths)
		list(schemaBlock, c.schema)
		list(graphBlock, c.graph)
		fmt.Fprintf(&out, "  request %q %s\n", c.request, compact(c.variables))
		for _, target := range c.testedTargets() {
			for _, kind := range expectationKinds {
				if e := c.expects(target)[kind]; e != nil {
					fmt.Fprintf(&out, "  %s %s %q\n", kind, target, e.text)
				}
			}
		}
	}
	return out.String()
}

func TestVersion1StillPassesOnRows(t *testing.T) {
	options := onRows(neotest.Connect(t, frontends.Neo4j5))
	options.Dialects = echoes
	report, err := Run(t.Context(), options, "testdata/version1")
	if err != nil || !report.OK() || report.Count(Passed) != 13 {
		t.Errorf("%v: %+v", err, report)
	}
}
