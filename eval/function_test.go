package eval

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestTheManualListsEveryFunction(t *testing.T) {
	var table strings.Builder
	table.WriteString("| Function | Gives |\n|---|---|\n")
	for _, f := range functions {
		fmt.Fprintf(&table, "| `%s` | %s |\n", f.signature(), f.doc)
	}
	manual, err := os.ReadFile("../docs/eval.md")
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(string(manual), table.String()+"\n") {
		t.Errorf("docs/eval.md needs this table:\n%s", &table)
	}
}
