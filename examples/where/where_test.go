package where_test

import (
	"testing"

	"github.com/cypherkit/cypherkit/examples/internal/people"
	"github.com/cypherkit/cypherkit/examples/where"
)

func TestCases(t *testing.T) {
	dialect, err := where.New(people.AllowList, nil)
	if err != nil {
		t.Fatal(err)
	}
	people.RunCases(t, "where", dialect)
}
