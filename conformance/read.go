package conformance

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/internal/textfile"
	"github.com/cypherkit/cypherkit/source"
)

// An opener reads a case file, or a file that one refers to.
type opener func(path string) (*textfile.File, error)

func readCaseFile(path string, open opener) (*caseFile, error) {
	text, err := open(path)
	if err != nil {
		return nil, err
	}
	file := text.Source()
	sections, err := readSections(file)
	if err != nil {
		return nil, err
	}
	if len(sections) == 1 {
		return nil, source.Errorf(file.Span(0, 0), `the file has no cases; a case is a "###" heading and the fenced blocks under it`)
	}
	f := &caseFile{texts: map[*source.File]*textfile.File{file: text}}
	if slices.ContainsFunc(sections[0].blocks, isKind(settingsBlock)) {
		return f, f.readOwn(sections, open)
	}
	return f, f.readOriginal(sections, open)
}

func isKind(kind string) func(*block) bool { return func(b *block) bool { return b.kind == kind } }

func (f *caseFile) readOwn(sections []*section, open opener) error {
	head := sections[0]
	if err := checkBlocks(head, sharedKinds, "before the first case"); err != nil {
		return err
	}
	shared, err := settings{targets: []frontends.Target{frontends.Reference}}.with(head, open)
	if err != nil {
		return err
	}
	if !shared.versioned {
		at := head.blocks[slices.IndexFunc(head.blocks, isKind(settingsBlock))].at
		return source.Errorf(at, `the settings lack "version: %s"`, formatVersion)
	}
	return f.readCases(sections[1:], shared, open)
}

// readCases reports the first fault of each case.
func (f *caseFile) readCases(sections []*section, shared settings, open opener) error {
	var faults []error
	for _, s := range sections {
		c, err := readCase(s, shared, open)
		f.cases, faults = append(f.cases, c), append(faults, err)
	}
	return errors.Join(faults...)
}

func readCase(s *section, shared settings, open opener) (*testCase, error) {
	for _, b := range s.blocks {
		if b.kind == "graphql" { // so that editors can color it
			b.kind = requestBlock
		}
	}
	if err := checkBlocks(s, caseKinds, "in a case"); err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(s.blocks, isKind(requestBlock)) {
		return nil, source.Errorf(s.at, "the case has no request; add a request or graphql block")
	}
	own, err := shared.with(s, open)
	if err != nil {
		return nil, err
	}
	if own.dialect == "" {
		return nil, source.Errorf(s.at, `the case has no dialect; add "dialect: NAME" to the file's settings`)
	}
	c := &testCase{settings: own, title: s.title, at: s.at}
	c.ownTargets, c.ownSchema = !slices.Equal(own.targets, shared.targets), !slices.Equal(own.schema, shared.schema)
	for _, b := range s.blocks {
		if err := c.take(b); err != nil {
			return nil, err
		}
	}
	return c, c.validate()
}

func (c *testCase) take(b *block) (err error) {
	switch {
	case b.kind == requestBlock:
		c.request = b.text
	case b.kind == variablesBlock:
		c.variables, err = readObject(b, 0, len(b.text))
	case slices.Contains(expectationKinds, b.kind):
		e := &expectation{block: b}
		if b.kind == paramsBlock || b.kind == dataBlock {
			e.objects, err = readObjects(b)
		}
		c.expected = append(c.expected, e)
	}
	return err
}

func checkBlocks(s *section, kinds []string, where string) error {
	seen := map[[2]string]bool{}
	for _, b := range s.blocks {
		if !slices.Contains(kinds, b.kind) {
			return source.Errorf(b.at, "a %q block has no meaning %s%s", b.kind, where, suggest.Hint(b.kind, kinds))
		}
		targets := b.targets
		if len(targets) == 0 {
			targets = []frontends.Target{""}
		} else if !slices.Contains(expectationKinds, b.kind) {
			return source.Errorf(b.at, "a %s block serves every target, and cannot name one", b.kind)
		}
		for _, target := range targets {
			key := [2]string{b.kind, string(target)}
			if seen[key] && b.kind != schemaBlock {
				return source.Errorf(b.at, "a second %s block; is a \"###\" heading missing?", b.kind)
			}
			seen[key] = true
		}
	}
	return nil
}

// readObjects reads the JSON objects that stand one after another in a block.
func readObjects(b *block) ([]map[string]any, error) {
	var objects []map[string]any
	stream := json.NewDecoder(strings.NewReader(b.text))
	for start := 0; ; start = int(stream.InputOffset()) {
		split := stream.Decode(new(json.RawMessage))
		if errors.Is(split, io.EOF) {
			break
		}
		end := int(stream.InputOffset())
		if split != nil {
			end = len(b.text)
		}
		object, err := readObject(b, start, end)
		if err != nil {
			return nil, err
		}
		if split != nil {
			return nil, source.Errorf(b.span(start, start), "%v", split)
		}
		objects = append(objects, object)
	}
	if b.kind == dataBlock && len(objects) > 1 {
		return nil, source.Errorf(b.at, "a data block holds one JSON object")
	}
	return objects, nil
}

func readObject(b *block, start, end int) (map[string]any, error) {
	raw := []byte(b.text[start:end])
	if b.javaScript && b.kind == paramsBlock {
		raw = lastKeys(raw)
	}
	object, err := frontends.DecodeVariables("", raw, frontends.Limits{MaxVariablesBytes: len(raw), MaxDepth: 1000})
	if err != nil {
		fault := source.All(err)[0]
		return nil, source.Errorf(b.span(start+fault.Span.Start, start+fault.Span.End), "in the %s block: %s", b.kind,
			strings.Replace(fault.Message, "the variables must", "it must", 1))
	}
	return object, nil
}
