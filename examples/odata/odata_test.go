package odata_test

import (
	"testing"

	"github.com/cypherkit/cypherkit/examples/internal/people"
	"github.com/cypherkit/cypherkit/examples/odata"
)

func TestCases(t *testing.T) {
	dialect, err := odata.New(people.AllowList, nil)
	if err != nil {
		t.Fatal(err)
	}
	people.RunCases(t, "odata", dialect)
}
