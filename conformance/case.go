package conformance

import (
	"maps"
	"slices"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/textfile"
	"github.com/cypherkit/cypherkit/source"
)

// The kinds of block.
const (
	settingsBlock   = "cypherkit"
	schemaBlock     = "schema"
	requestBlock    = "request"
	variablesBlock  = "variables"
	graphBlock      = "graph"
	cypherBlock     = "cypher"
	paramsBlock     = "params"
	errorBlock      = "error"
	warningsBlock   = "warnings"
	dataBlock       = "data"
	graphAfterBlock = "graph-after"
)

var (
	sharedKinds      = []string{settingsBlock, schemaBlock, graphBlock}
	expectationKinds = []string{cypherBlock, paramsBlock, errorBlock, warningsBlock, dataBlock, graphAfterBlock}
	caseKinds        = slices.Concat(sharedKinds, []string{requestBlock, variablesBlock}, expectationKinds)
)

// A caseFile is a file of cases, in any of the formats.
type caseFile struct {
	// texts has the file, and the file of parameters beside it, by their sources.
	texts map[*source.File]*textfile.File
	cases []*testCase
}

// A testCase is a request and what must come of it.
type testCase struct {
	settings
	title     string
	at        source.Span
	request   string
	variables map[string]any
	expected  []*expectation
	// ownTargets and ownSchema say that these are not the file's.
	ownTargets, ownSchema bool
	// original marks a case of the original suites, whose numbers have no type.
	original bool
}

// An expectation is a block that says what must come of a request.
type expectation struct {
	*block
	objects []map[string]any // of a params or data block
	// beside marks a line of the parameters file, which is not a real block.
	beside bool
}

// expects returns the expectations for a target, by kind. A block that names the target
// comes before one that names none, and a request is either refused or translated.
func (c *testCase) expects(target frontends.Target) map[string]*expectation {
	named, general := map[string]*expectation{}, map[string]*expectation{}
	for _, e := range c.expected {
		if len(e.targets) == 0 {
			general[e.kind] = e
		} else if slices.Contains(e.targets, target) {
			named[e.kind] = e
		}
	}
	if named[errorBlock] != nil {
		return named
	}
	if len(named) > 0 {
		delete(general, errorBlock)
	}
	maps.Copy(general, named)
	return general
}

// allTargets returns the targets of the settings, then the others that a block names.
func (c *testCase) allTargets() []frontends.Target {
	targets := slices.Clone(c.targets)
	for _, e := range c.expected {
		for _, target := range e.targets {
			if !slices.Contains(targets, target) {
				targets = append(targets, target)
			}
		}
	}
	return targets
}

// testedTargets returns the targets that the case expects something of.
func (c *testCase) testedTargets() []frontends.Target {
	return slices.DeleteFunc(c.allTargets(), func(t frontends.Target) bool { return !decisive(c.expects(t)) })
}

// decisive reports whether the expectations are enough to make a case.
func decisive(expects map[string]*expectation) bool {
	return expects[cypherBlock] != nil || expects[errorBlock] != nil || needsDatabase(expects)
}

func needsDatabase(expects map[string]*expectation) bool {
	return expects[dataBlock] != nil || expects[graphAfterBlock] != nil
}

// validate refuses expectations that are missing, or that would never be looked at.
func (c *testCase) validate() error {
	for _, target := range c.allTargets() {
		expects := c.expects(target)
		switch {
		case expects[errorBlock] != nil && len(expects) > 1:
			return source.Errorf(expects[errorBlock].at, "a case that expects an error can expect nothing else of the target %s", target)
		case expects[paramsBlock] != nil && expects[cypherBlock] == nil:
			return source.Errorf(expects[paramsBlock].at, "parameters need a cypher block for the target %s", target)
		case len(expects) > 0 && !decisive(expects):
			return source.Errorf(c.at, "the case expects only warnings of the target %s; %s", target, addExpectation)
		}
	}
	if len(c.testedTargets()) == 0 {
		return source.Errorf(c.at, "the case has no expectation; %s", addExpectation)
	}
	return nil
}

const addExpectation = "add a cypher, error, data or graph-after block"
