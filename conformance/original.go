package conformance

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/jsonvalue"
	"github.com/cypherkit/cypherkit/source"
)

// An originalFormat is the way that the suite of a dialect's original is written.
type originalFormat struct {
	dialect string
	kinds   map[string]string // its names for our kinds of block
}

var (
	filterFormat = originalFormat{"graphqlfilter", map[string]string{
		"schema": schemaBlock, "graphql": requestBlock, "params": variablesBlock, "cypher": cypherBlock,
	}}
	matchFormat = originalFormat{"matchproject", map[string]string{
		"graphql": requestBlock, "graphql-params": variablesBlock, "params": paramsBlock, "cypher": cypherBlock,
	}}
)

// unpinned are the parameters that a file of parameters leaves out.
var unpinned = []string{"offset", "first"}

func (f *caseFile) readOriginal(sections []*section, open opener) error {
	format := matchFormat
	if slices.ContainsFunc(sections, func(s *section) bool { return slices.ContainsFunc(s.blocks, isKind(schemaBlock)) }) {
		format = filterFormat
	}
	for _, s := range sections {
		if err := format.rename(s.blocks); err != nil {
			return err
		}
	}
	head := sections[0]
	if err := checkBlocks(head, []string{schemaBlock}, "before the first case"); err != nil {
		return err
	}
	defaults := settings{dialect: format.dialect, dialectAt: head.at, targets: []frontends.Target{frontends.Reference}}
	shared, err := defaults.with(head, open)
	if err != nil {
		return err
	}
	if err := f.readCases(sections[1:], shared, open); err != nil {
		return err
	}
	for _, c := range f.cases {
		c.original = true
	}
	return f.readParamsBeside(head.at.File.Name(), open)
}

func (format originalFormat) rename(blocks []*block) error {
	for _, b := range blocks {
		kind, ok := format.kinds[b.kind]
		if !ok {
			return source.Errorf(b.at, "a %q block has no meaning in a %s suite; for our own format, start the file with a %s block",
				b.kind, format.dialect, settingsBlock)
		}
		b.kind, b.javaScript = kind, true
	}
	return nil
}

func (f *caseFile) readParamsBeside(path string, open opener) error {
	text, err := open(strings.TrimSuffix(path, filepath.Ext(path)) + ".params.jsonl")
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	file := text.Source()
	f.texts[file] = text
	var lines []*block
	offset := 0
	for line := range strings.Lines(text.Text) {
		at := file.Span(offset, offset+len(line))
		if offset += len(line); strings.TrimSpace(line) != "" {
			lines = append(lines, &block{kind: paramsBlock, text: line, at: at, body: at})
		}
	}
	if len(lines) != len(f.cases) {
		return source.Errorf(file.Span(0, 0), "the file has %d lines of parameters, and %s has %d cases", len(lines), path, len(f.cases))
	}
	for i, line := range lines {
		if err := f.cases[i].takeParamsLine(line); err != nil {
			return err
		}
	}
	return nil
}

func (c *testCase) takeParamsLine(line *block) error {
	entry, err := readObject(line, 0, len(line.text))
	if err != nil {
		return err
	}
	name, _ := entry["name"].(string)
	params, ok := entry["params"].(map[string]any)
	switch {
	case !ok || strings.TrimSpace(name) != c.title:
		return source.Errorf(line.at, `expected {"name": %q, "params": {…}}, for the case at %s`, c.title, c.at.Position())
	case c.expects(frontends.Reference)[paramsBlock] != nil:
		return source.Errorf(line.at, "the case at %s has its own params block", c.at.Position())
	}
	c.expected = append(c.expected, &expectation{block: line, objects: []map[string]any{params}, beside: true})
	return nil
}

// completed returns the parameters that an original suite pins, with what it does not
// say taken from ours: the types of numbers, and the unpinned parameters.
func (e *expectation) completed(actual []map[string]any) []map[string]any {
	if len(e.objects) != 1 || len(actual) != 1 {
		return e.objects
	}
	params := retyped(e.objects[0], actual[0]).(map[string]any)
	for _, name := range unpinned {
		value, sent := actual[0][name]
		if _, pinned := params[name]; e.beside && sent && !pinned {
			params[name] = value
		}
	}
	return []map[string]any{params}
}

// retyped returns a copy of v in which a whole number is a float wherever like has one.
func retyped(v, like any) any {
	switch v := v.(type) {
	case int64:
		if _, ok := like.(float64); ok && int64(float64(v)) == v {
			return float64(v)
		}
	case []any:
		model, _ := like.([]any)
		list := slices.Clone(v)
		for i := range min(len(list), len(model)) {
			list[i] = retyped(list[i], model[i])
		}
		return list
	case map[string]any:
		model, _ := like.(map[string]any)
		object := maps.Clone(v)
		for key, item := range object {
			object[key] = retyped(item, model[key])
		}
		return object
	}
	return v
}

// lastKeys keeps the last of each repeated key, as JavaScript does. It leaves text that
// is not JSON as it is, to be refused with a position.
func lastKeys(raw []byte) []byte {
	var value any
	decoder := json.NewDecoder(bytes.NewReader(raw))
	decoder.UseNumber()
	if !json.Valid(raw) || decoder.Decode(&value) != nil {
		return raw
	}
	return []byte(compact(value))
}

// paramsLine spells a line of a file of parameters.
func paramsLine(title string, params map[string]any) string {
	params = maps.Clone(params)
	for _, name := range unpinned {
		delete(params, name)
	}
	line, _ := jsonvalue.Encode(map[string]any{"name": title, "params": params}, nil) // a broken line is caught on reading it back
	return string(line)
}
