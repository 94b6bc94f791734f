package runner

import (
	"errors"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// ErrOutcomeUnknown is the error for a write whose commit was asked for and never
// answered, as when the connection breaks or the time runs out just then. The write may
// have taken effect, so look at the data before sending it again. The runner does not.
var ErrOutcomeUnknown = errors.New("the outcome is unknown: the commit was not confirmed, and may have taken effect; check the data before you run this again")

// A commitStage is how far a write had come when it failed.
type commitStage int

const (
	notRequested commitStage = iota
	requested                // the server has been told to commit
	committed
)

// explain marks a failure after which the write may or may not have taken effect. Once
// a commit is requested, only the server's own refusal shows that it did not.
func (stage commitStage) explain(err error) error {
	if stage != requested {
		return err
	}
	refusal, refused := errors.AsType[*neo4j.Neo4jError](err)
	if refused && refusal.Title() != "TransactionCommitFailed" {
		return err
	}
	message := ErrOutcomeUnknown.Error() + " (" + err.Error() + ")"
	if _, lost := errors.AsType[*neo4j.ConnectivityError](err); lost {
		// A caller that finds the driver's error would take it as a reason to try again.
		return &failure{message, ErrOutcomeUnknown}
	}
	return &failure{message, errors.Join(ErrOutcomeUnknown, err)}
}
