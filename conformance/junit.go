package conformance

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
)

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitCase struct {
	Name    string     `xml:"name,attr"`
	Class   string     `xml:"classname,attr"`
	File    string     `xml:"file,attr,omitempty"`
	Line    int        `xml:"line,attr,omitempty"`
	Failure *junitNote `xml:"failure"`
	Error   *junitNote `xml:"error"`
	Skipped *junitNote `xml:"skipped"`
	Output  string     `xml:"system-out,omitempty"`
}

type junitNote struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// WriteJUnit writes the report as JUnit XML, with a suite for each file.
func (r *Report) WriteJUnit(w io.Writer) error {
	all := junitSuites{junitCounts: countsOf(r.Results, len(r.Errors))}
	for _, results := range r.byFile() {
		suite := junitSuite{Name: results[0].File, junitCounts: countsOf(results, 0)}
		for _, result := range results {
			suite.Cases = append(suite.Cases, result.junit())
		}
		all.Suites = append(all.Suites, suite)
	}
	if len(r.Errors) > 0 {
		suite := junitSuite{Name: "files that cannot be run", junitCounts: countsOf(nil, len(r.Errors))}
		for _, e := range r.Errors {
			suite.Cases = append(suite.Cases, junitCase{Name: e.Error(), Class: suite.Name, Error: &junitNote{Message: e.Message}})
		}
		all.Suites = append(all.Suites, suite)
	}
	text, err := xml.MarshalIndent(all, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}

func countsOf(results []Result, errors int) junitCounts {
	return junitCounts{len(results) + errors, count(results, Failed), errors, count(results, Skipped)}
}

// junit puts the line in the name, as titles repeat and viewers merge equal names.
func (r Result) junit() junitCase {
	c := junitCase{Name: fmt.Sprintf("%s (%s, line %d)", r.Title, r.Target, r.Line), Class: r.File, File: r.File, Line: r.Line}
	if r.Unchecked {
		c.Output = uncheckedNote
	}
	switch first, _, _ := strings.Cut(r.Detail, "\n"); r.Status {
	case Failed:
		c.Failure = &junitNote{first, r.Detail}
	case Skipped:
		c.Skipped = &junitNote{Message: first}
	}
	return c
}
