package conformance

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/internal/textfile"
)

// Each file has a case that passes, and then one or a block that fails if it is read.
func TestASlipInMarkdownLosesNothing(t *testing.T) {
	passing := oneCase("request", "x", "cypher", "x")
	failing := "### B\n" + fenced("request", "x", "cypher", "y")
	const comment, open, lost = "this comment is not closed", "is not closed before the fence", "would not be read"
	for tail, want := range map[string]string{
		"<!-- to do\n" + failing:                                                      "12:1: " + comment,
		"<!-- to do\n" + failing + "<!-- a note -->\n":                                comment,
		"<!-- to do\n" + failing + "So (a)-->(b) holds.\n":                            comment,
		"<!-- to do\n### B\n" + fenced("request", "(a)-->\n(b)", "cypher", "y"):       comment,
		"<!-- a note --> ```params\n{}\n```\n":                                        lost,
		"<pre>\n" + failing:                                                           lost,
		"<?\n" + failing + "?>\n":                                                     lost,
		"<details>```params\n{}\n```\n":                                               lost,
		"```text\nA note.\n\n" + fenced("params", `{"n": 1}`):                         "12:1: this block " + open + " on line 15",
		"```\nA note.\n\n" + failing:                                                  open,
		"~~~text\nA note.\n```\n" + failing + "~~~text\nMore.\n~~~\n":                 open,
		"````text\nA note.\n```\n" + failing + "````text\nMore.\n````\n":              open,
		"```text\nA note.\n``\n" + failing:                                            open,
		"### B\n```request\nREFUSE\n" + fenced("variables", "{}", "error", "refused"): open,
		"Then: ```params\n{}\n```\n" + failing:                                        open,
		"```\nparams\n{}\n```\n":                                                      lost,
		"``params\n{}\n``\n":                                                          "12:1: this block " + lost,
		"`params\n{}\n`\n":                                                            lost,
		"~~params\n{}\n~~\n":                                                          lost,
		"``Params reference\n{}\n``\n":                                                lost,
		"'''params\n{}\n'''\n":                                                        lost,
		"´´´params\n{}\n´´´\n":                                                        lost,
		"\\`\\`\\`params\n{}\n\\`\\`\\`\n":                                            lost,
		"```params {}```\n":                                                           lost,
		"1. ```params\n   {}\n   ```\n":                                               lost,
		"a) ~~~params\n    {}\n    ~~~\n":                                             lost,
		"- [x] ```params\n      {}\n      ```\n":                                      lost,
		"> 1. ```parmas\n>    {}\n>    ```\n":                                         lost,
		"\u200b```params\n{}\n\u200b```\n":                                            lost,
		"\u3000```params\n{}\n\u3000```\n":                                            lost,
		"\n\t```params\n\t{}\n\t```\n":                                                lost,
		"#### ```params\n{}\n```\n":                                                   lost,
		"#" + failing:                                                                 "a second request block",
		strings.Replace(failing, " ", "", 1):                                          "a second request block",
		failing[1:]:                                                                   "is in no case",

		// These are for the reader, or set aside on purpose.
		"    \"\"\"Data of a person\"\"\"\n":                  "",
		"```text\n    ```cypher\n    x\n    ```\n```\n":       "",
		"<!--\n" + failing + "-->\n":                          "",
		"<!-- ```params\n{}\n``` -->\n":                       "",
		"<!--\n" + failing + "--> until it is mended\n":       "",
		"<!-- (a)-->(b) -->\n":                                "",
		"<!-- the rest is a note\n":                           "",
		"````text\n" + failing + "````\n":                     "",
		"~~~\n" + failing + "~~~\n":                           "",
		"1. A `cypher` block, or ``data``, opens with ```.\n": "",
		"``cypher`` is a name, and so is\n`cypher\nneo4j5`\n": "",
		"~~Error cases~~ are gone.\n":                         "",
		"> ```text\n> A note.\n> ```\n":                       "",
		"- ```go\n  x := 1\n\n":                               "",
	} {
		report := runFiles(t, Options{}, "cases.md", passing+tail)
		if report.OK() != (want == "") || !strings.Contains(report.Errors.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", tail, report.Errors, want)
		}
	}
}

var seeds = flag.Int("seeds", 3000, "the number of damaged case files to try")

// slips each change a line of a case file.
var slips = []func(line string) string{
	func(line string) string { return strings.Replace(line, "`", "", 1) },
	func(line string) string { return strings.Replace(line, "`", "``", 1) },
	func(line string) string { return strings.Replace(line, "```", "~~~", 1) },
	func(line string) string { return strings.Replace(line, "```", "``` ", 1) },
	func(line string) string { return strings.Replace(line, "# ", "#", 1) },
	func(line string) string { return strings.Replace(line, "#", "", 1) },
	func(line string) string { return strings.TrimSuffix(line, "\n") },
	before("<!-- to do\n"), before("```text\n"), before("~~~text\n"), before("````text\n"), before("<details>\n"), before("<pre>\n"),
	before("- "), before("1. "), before("> "), before("  "), before("    "), before("\t"), before("\u00a0"),
}

// setAside matches two slips that make a sound block around others, as one may on purpose.
var setAside = regexp.MustCompile("(?ms)~~~[a-z]+$.*^~~~$|````[a-z]*$.*^````$")

func before(text string) func(string) string { return func(line string) string { return text + line } }

func TestADamagedFileIsRefusedOrWhole(t *testing.T) {
	intact := slices.Collect(strings.Lines(header +
		"\n### A\n\n" + fenced("request", "x", "cypher", "x", "params", "{}") + "\n" + fenced("text", "A note.") +
		"\n### B\n\nSo (a)-->(b) holds.\n\n" + fenced("request", "(a)-->(b)", "data", "{}") + "\n<!-- a note -->\n\n" + fenced("warnings", "") +
		"\n### C\n\n" + fenced("request", "x", "error", "refused")))
	for seed := range *seeds {
		random, lines := rand.New(rand.NewPCG(uint64(seed), 0)), slices.Clone(intact)
		for range 1 + seed%2 {
			i := random.IntN(len(lines))
			lines[i] = slips[random.IntN(len(slips))](lines[i])
		}
		text := strings.Join(lines, "")
		file, err := readCaseFile("cases.md", func(path string) (*textfile.File, error) { return &textfile.File{Name: path, Text: text}, nil })
		if err != nil || setAside.MatchString(text) {
			continue
		}
		var counts []int
		for _, c := range file.cases {
			counts = append(counts, len(c.expected))
		}
		if !slices.Equal(counts, []int{2, 2, 1}) {
			t.Errorf("seed %d: the cases have %v expectations:\n%s", seed, counts, text)
		}
	}
}
