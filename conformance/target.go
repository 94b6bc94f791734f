package conformance

import (
	"errors"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/source"
)

var standardTargets = []frontends.Target{frontends.Neo4j5, frontends.Cypher25, frontends.Reference, frontends.Reference2019}

// madeUpTarget is one that no dialect has.
const madeUpTarget frontends.Target = "no-such-target"

// lacksTarget reports whether a refusal is about the target and not about the request.
// A dialect may have targets of its own and does not list them, so it is asked: it
// lacks a target if it refuses a made-up one in the same words.
func (t *trial) lacksTarget(refusal error) bool {
	positioned := source.All(refusal)[0].Span.File != nil
	if t.made == nil || positioned && slices.Contains(standardTargets, t.target) {
		return false
	}
	madeUp := t.refusalFor(madeUpTarget)
	refusedAlike := func(target frontends.Target) bool {
		return t.refusalFor(target) == strings.ReplaceAll(madeUp, string(madeUpTarget), string(target))
	}
	if !refusedAlike(t.target) {
		return false
	}
	// A dialect that never looks at the target also refuses every one alike.
	return strings.Contains(madeUp, string(madeUpTarget)) ||
		!positioned && slices.ContainsFunc(standardTargets, func(other frontends.Target) bool { return !refusedAlike(other) })
}

// refusalFor returns the dialect's message for another target, or "" if it has none.
func (t trial) refusalFor(target frontends.Target) string {
	t.target = target
	_, err := t.translate()
	return source.All(err).Error()
}

// expectsNoTarget reports whether a case sets out to show that the dialect lacks a
// target: it names a standard one, which cannot be a slip, and its error speaks of it.
func (t *trial) expectsNoTarget(want *expectation) bool {
	named := slices.Contains(want.targets, t.target) || t.namesTargets && slices.Contains(t.targets, t.target)
	return named && slices.Contains(standardTargets, t.target) && strings.Contains(want.text, "target")
}

// checkTargets refuses a misspelt target in a case. Under Options.Target nothing else
// would, and its blocks would be passed over.
func checkTargets(t trial) error {
	for _, t.target = range t.allTargets() {
		if slices.Contains(standardTargets, t.target) {
			continue
		}
		if _, err := t.translate(); len(source.All(err)) > 0 && !errors.Is(err, errBroken) && t.lacksTarget(err) {
			return source.Errorf(t.namedAt(), "%s", source.All(err)[0].Message)
		}
	}
	return nil
}

// namedAt returns the place that names the trial's target.
func (t *trial) namedAt() source.Span {
	for _, e := range t.expected {
		if slices.Contains(e.targets, t.target) {
			return e.at
		}
	}
	return t.targetsAt
}
