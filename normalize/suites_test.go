package normalize_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/internal/suites"
	"github.com/cypherkit/cypherkit/internal/tck"
)

func TestEquivalenceSuite(t *testing.T) {
	for line := range strings.Lines(suites.Read(t, "cypher/equivalence.jsonl")) {
		var pair struct {
			Same bool
			A, B string
		}
		if err := json.Unmarshal([]byte(line), &pair); err != nil {
			t.Fatal(err)
		}
		checkPair(t, sample{text: pair.A}, sample{text: pair.B}, pair.Same)
	}
}

func TestTCKKeepsTheLaws(t *testing.T) {
	for _, query := range tck.ValidQueries(t) {
		checkLaws(t, statement(t, query))
	}
}

// Each query of the filter dialect's 2019 revision differs from one of 2021 only in
// variables that nothing reads.
func TestFilterRevisionsAgree(t *testing.T) {
	forms := func(file string) (all []string) {
		for _, block := range strings.Split(suites.Read(t, "graphqlfilter/"+file), "```cypher\n")[1:] {
			text, _, _ := strings.Cut(block, "```")
			all = append(all, sample{text: text}.canonical(t))
		}
		return all
	}
	later := map[string]bool{}
	for _, form := range forms("filter-2021.md") {
		later[form] = true
	}
	earlier := forms("filter-2019.md")
	for _, form := range earlier {
		if !later[form] {
			t.Errorf("2021 has no %s", form)
		}
	}
	if len(earlier) != 63 {
		t.Errorf("read %d cases", len(earlier))
	}
}
