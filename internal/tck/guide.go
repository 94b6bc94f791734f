package tck

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/internal/suites"
)

// An Example is a query of one of the guides.
type Example struct {
	File  string
	Line  int
	Query string
	// Stated is the result that the guide gives, or empty: a literal for the only
	// value of the only row, or the _id of the only node.
	Stated string
}

// String names the example by its place.
func (e Example) String() string { return fmt.Sprintf("%s:%d", e.File, e.Line) }

// Where returns the queries of where.txt, and a RETURN for each row of its truth
// tables.
func Where(t testing.TB) []Example {
	t.Helper()
	return readGuide("where.txt", suites.Read(t, "cypher/where.txt"))
}

// FilterStatement returns the queries of filter-statement.txt. The one that starts
// with INSERT builds the graph for the others.
func FilterStatement(t testing.TB) []Example {
	t.Helper()
	return readGuide("filter-statement.txt", suites.Read(t, "cypher/filter-statement.txt"))
}

// The guides are prose with the markup lost, so a query is told by its first line.
var (
	firstLine    = regexp.MustCompile(`^(MATCH \(|INSERT \(|WITH |RETURN )`)
	statedValue  = regexp.MustCompile(`// (true|false|null|'[^']*')`)
	statedNode   = regexp.MustCompile(`^(\w+) \| Sys-gen \|`)
	tableHeading = regexp.MustCompile(`^(AND|OR) Operator$`)
	tableRow     = regexp.MustCompile(`^(true|false|null) (true|false|null|any) (true|false|null)$`)
)

func readGuide(file, text string) []Example {
	var examples []Example
	var operator string
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	for i := 0; i < len(lines); i++ {
		example := Example{File: file, Line: i + 1}
		if heading := tableHeading.FindStringSubmatch(lines[i]); heading != nil {
			operator = heading[1]
		} else if row := tableRow.FindStringSubmatch(lines[i]); row != nil {
			for _, right := range truthValues(row[2]) {
				example.Query, example.Stated = fmt.Sprintf("RETURN %s %s %s", row[1], operator, right), row[3]
				examples = append(examples, example)
			}
		} else if node := statedNode.FindStringSubmatch(lines[i]); node != nil && examples != nil {
			examples[len(examples)-1].Stated = node[1]
		} else if firstLine.MatchString(lines[i]) {
			last := lastLine(lines, i)
			example.Query = strings.Join(lines[i:last+1], "\n")
			if value := statedValue.FindStringSubmatch(lines[last]); value != nil {
				example.Stated = value[1]
			}
			examples, i = append(examples, example), last
		}
	}
	return examples
}

func truthValues(cell string) []string {
	if cell == "any" {
		return []string{"true", "false", "null"}
	}
	return []string{cell}
}

// lastLine finds the end of the query that starts at first: its RETURN, or the last
// pattern of an INSERT.
func lastLine(lines []string, first int) int {
	inserts := strings.HasPrefix(lines[first], "INSERT")
	for i := first; i < len(lines); i++ {
		if strings.HasPrefix(lines[i], "RETURN") || inserts && !strings.HasSuffix(lines[i], ",") {
			return i
		}
	}
	return len(lines) - 1
}
