package search_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/search"
)

// The tests of this file need no server.

func TestRandomSearchesReachOnlyWhatIsListed(t *testing.T) {
	d, r := newDialect(t, search.Options{AllowList: listed}), rand.New(rand.NewPCG(*seed, 3))
	for range 5 * *searches {
		condition, _ := randomCondition(r, 3)
		text := "person sort:-a " + condition
		checkListed(t, text, translate(t, d, text).Tree)
	}
}

func TestOptionsRefuse(t *testing.T) {
	d := newDialect(t, search.Options{AllowList: listed, MaxSteps: 2, Limits: frontends.Limits{MaxRequestBytes: 50, MaxDepth: 2, MaxSelections: 3}})
	for text, want := range map[string]string{
		"Person":                           "unknown label",
		"person x:1":                       "no field",
		"person x:2024-05-01":              "no field",
		"person has:x":                     "no field",
		"person sort:x":                    "no field",
		"person knows.x:1":                 "no field",
		"person has:KNOWS":                 "no field",
		"person knows.knows.knows.a:1":     "MaxSteps",
		"person" + strings.Repeat(" ", 50): "MaxRequestBytes",
		"person (((a:1)))":                 "MaxDepth",
		"person a:1 a:1 a:1 sort:a":        "MaxSelections",
	} {
		if _, err := d.Translate(frontends.Request{Text: text}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
