package conformance

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/internal/textfile"
	"github.com/cypherkit/cypherkit/source"
)

var badFiles = map[string]string{
	"###\u00a0A\n":                                                                    "1:4: a no-break space",
	"# Notes\n":                                                                       "1:1: the file has no cases",
	oneCase("request", "x"):                                                           "5:1: the case has no expectation",
	oneCase("cypher", "x"):                                                            "5:1: the case has no request",
	oneCase("request", "x", "warnings", "x"):                                          "5:1: the case expects only warnings",
	oneCase("request", "x", "cyper", "x"):                                             `9:4: a "cyper" block has no meaning in a case; did you mean "cypher"?`,
	oneCase("request", "x", "cypher", "x", "cypher", "x"):                             "12:4: a second cypher block",
	oneCase("request a", "x", "cypher", "x"):                                          "6:4: a request block serves every target",
	oneCase("request", "x", "cypher", "x", "error", "x"):                              "12:4: a case that expects an error can expect nothing else",
	oneCase("request", "x", "data", "{}", "params", "{}"):                             "12:4: parameters need a cypher block",
	oneCase("request", "x", "data", "{} {}"):                                          "9:4: a data block holds one JSON object",
	oneCase("request", "x", "cypher", "x", "params", "{}\n{\"a\": }"):                 "14:7: in the params block:",
	oneCase("cypherkit", "targt: a", "request", "x"):                                  `7:1: there is no setting "targt"; did you mean "target"?`,
	oneCase("cypherkit", "target", "request", "x"):                                    `7:1: a setting is written "key: value"`,
	oneCase("cypherkit", "graph: absent", "request", "x"):                             "7:1: absent: ",
	oneCase("cypherkit", "dialect: ecko", "request", "x", "error", "x"):               `7:1: the dialect "ecko" is not among those given`,
	oneCase("request", "x") + "```cypher\nx\n":                                        "9:1: this block is never closed",
	header + fenced("cypher", "x") + "### A\n":                                        `5:4: a "cypher" block has no meaning before the first case`,
	fenced("cypherkit", "dialect: echo") + "### A\n":                                  `1:4: the settings lack "version: 1"`,
	fenced("cypherkit", "version: 2") + "### A\n":                                     "2:1: the file is in version 2",
	"### A\n" + fenced("request", "x"):                                                "2:4: a \"request\" block has no meaning in a matchproject suite",
	fenced("schema", "a\nREFUSE") + "### A\n" + fenced("graphql", "x", "cypher", "x"): "3:1: a bad schema",
}

func TestBadFiles(t *testing.T) {
	for file, want := range badFiles {
		report := runFiles(t, Options{}, "cases.md", file)
		if got := report.Errors.Error(); !strings.HasPrefix(got, "cases.md:"+want) || len(report.Results) > 0 || report.OK() {
			t.Errorf("%s\ngot  %s\nwant %s", file, got, want)
		}
	}
}

func TestABlockIsNeverLostOrGivenToAnotherCase(t *testing.T) {
	passing, wrong := oneCase("request", "x", "cypher", "x"), fenced("params", `{"n": 1}`)
	for tail, want := range map[string]string{
		"<details>\n" + wrong:                                      "13:1: this block would not be read",
		"\n    ```params\n    {}\n    ```\n":                       "13:5: this block would not be read",
		"> ```params\n> {}\n> ```\n":                               "12:1: this block would not be read",
		"## Writes\n" + fenced("graph", "CREATE ()"):               "13:4: this block is in no case",
		"<!--\n" + wrong + "-->\n":                                 "",
		"```params``` is a block.\n":                               "",
		"#### Then\n" + fenced("params", "{}"):                     "",
		"## Notes\n" + fenced("text", "x"):                         "",
		"## More\n### B\n" + fenced("request", "x", "cypher", "x"): "",
	} {
		report := runFiles(t, Options{}, "cases.md", passing+tail)
		if report.OK() != (want == "") || !strings.Contains(report.Errors.Error(), want) {
			t.Errorf("%s\ngot  %+v\nwant %s", tail, report, want)
		}
	}
}

func TestFilesThatSettingsName(t *testing.T) {
	file := oneCase("cypherkit", "dialect: graphqlfilter\nschema: a.graphql", "request", "x", "error", "a.graphql:1:3: a bad schema")
	if report := runFiles(t, Options{}, "cases.md", file, "a.graphql", "a REFUSE"); !report.OK() {
		t.Errorf("got %+v", report)
	}
}

// FuzzReadCaseFile asks that a fault has a position, and that writing each expectation
// back, as an update does, gives the same cases.
func FuzzReadCaseFile(f *testing.F) {
	for file := range badFiles {
		f.Add(file)
	}
	f.Add(pinned(`{"n": 1}`))
	f.Add("### A\n\n  ~~~graphql\n  x\n  ~~~\n````cypher\n```\n````")
	read := func(text string) (*caseFile, error) {
		return readCaseFile("f.md", func(path string) (*textfile.File, error) {
			if path != "f.md" {
				return nil, fs.ErrNotExist
			}
			return &textfile.File{Name: path, Text: text}, nil
		})
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := read(text)
		for _, e := range source.All(err) {
			if e.Span.File == nil {
				t.Fatalf("no position: %v", e)
			}
		}
		if err != nil {
			return
		}
		edits := map[*expectation]string{}
		for _, c := range file.cases {
			for _, e := range c.expected {
				edits[e] = "{}"
			}
		}
		again, err := read(apply(file.cases[0].at.File, edits))
		if err != nil || len(again.cases) != len(file.cases) {
			t.Fatalf("after an update: %v", err)
		}
		for i, c := range again.cases {
			if was := file.cases[i]; c.title != was.title || c.request != was.request || len(c.expected) != len(was.expected) || c.expected[0].text != "{}" {
				t.Fatalf("the case %+v became %+v", was, c)
			}
		}
	})
}
