package tally

import (
	"testing"

	"github.com/cypherkit/cypherkit/conformance"
)

func TestCases(t *testing.T) {
	dialect, err := New()
	if err != nil {
		t.Fatal(err)
	}
	conformance.Test(t, conformance.Options{
		Dialects: map[string]conformance.Factory{"tally": conformance.Fixed(dialect)},
		Level:    conformance.Structure,
	}, "cases.md")
}
