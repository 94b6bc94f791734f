package runner_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/runner"
)

const password = "s3cret-word"

func expectLine(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") || strings.Contains(err.Error(), "s3cret") {
		t.Errorf("got %q\nwant one line with %q, and no password", err, want)
	}
}

func TestEachFailureToConnectIsOneLineWithNoPassword(t *testing.T) {
	closed := neotest.ClosedAddress(t)
	unauthorized := neotest.RefusingAddress(t, "Neo.ClientError.Security.Unauthorized", "no")
	echoing := neotest.RefusingAddress(t, "Neo.ClientError.Security.Forbidden", "first\nsecond "+password)
	for _, c := range []struct{ uri, want string }{
		{"bolt://" + closed, "no connection to Neo4j: dial tcp " + closed},
		{"neo4j://" + closed, "no connection to Neo4j: "},
		{"bolt://ann:" + password + "@" + closed, "no connection to Neo4j: "},
		{"bolt://" + unauthorized, "the user name or the password is wrong"},
		{"neo4j://" + unauthorized, "the user name or the password is wrong"},
		{"bolt://" + echoing, "Neo4j: first second *** (Neo.ClientError.Security.Forbidden)"},
		{"http://ann:" + password + "@" + closed, "cannot use the URI http://" + closed},
		{"bolt://ann:s3cret/word@" + closed, "the URI is not of the form"},
		{"bolt://" + closed + "/s3cret@" + closed, "the URI is not of the form"},
		{"ann:" + password + "@" + closed, "the URI is not of the form"},
		{"", "the URI is not of the form"},
	} {
		options := runner.Options{Password: password}
		if strings.Contains(c.uri, "@") {
			options.Password = ""
		}
		_, err := runner.Open(t.Context(), c.uri, options)
		expectLine(t, err, c.want)
	}
}

func TestASilentServerTimesOut(t *testing.T) {
	_, err := runner.Open(t.Context(), "bolt://"+neotest.SilentAddress(t), runner.Options{Timeout: 50 * time.Millisecond})
	if expectLine(t, err, "timed out after 50ms"); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("%v is not a DeadlineExceeded", err)
	}
}
