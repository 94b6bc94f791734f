package conformance

import (
	"strings"
	"testing"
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
