package conformance

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

const formatVersion = "1"

// settings are what a case takes from its file, unless it has its own.
type settings struct {
	versioned bool
	dialect   string
	dialectAt source.Span
	targets   []frontends.Target
	targetsAt source.Span
	operation string
	ordered   ordering
	schema    []*source.File
	graph     []*source.File
	// namesTargets says that targets is not the default.
	namesTargets bool
}

var settingKeys = []string{"version", "dialect", "target", "operation", "ordered", schemaBlock, graphBlock}

// with returns the settings, as the blocks of a section change them.
func (s settings) with(sec *section, open opener) (settings, error) {
	inherited := s
	s.schema, s.graph = nil, nil
	for _, b := range sec.blocks {
		switch b.kind {
		case settingsBlock:
			if err := s.read(b, open); err != nil {
				return s, err
			}
		case schemaBlock:
			s.schema = append(s.schema, sec.embedded(b))
		case graphBlock:
			s.graph = append(s.graph, sec.embedded(b))
		}
	}
	if s.schema == nil {
		s.schema = inherited.schema
	}
	if s.graph == nil {
		s.graph = inherited.graph
	}
	return s, nil
}

// embedded returns a block as a file. One that serves all cases keeps its line numbers;
// one in a case counts from 1, so that an expected error does not move with the case.
func (sec *section) embedded(b *block) *source.File {
	if sec.at.Start < sec.at.End {
		return source.NewFile("", b.text)
	}
	at := b.body.Position()
	return source.NewFile(at.Name, strings.Repeat("\n", at.Line-1)+b.text)
}

func (s *settings) read(b *block, open opener) error {
	var seen []string
	offset := 0
	for line := range strings.Lines(b.text) {
		at := b.span(offset, offset+len(strings.TrimRight(line, "\n")))
		offset += len(line)
		if strings.TrimSpace(line) == "" {
			continue
		}
		key, value, _ := strings.Cut(line, ":")
		key, value = strings.TrimSpace(key), strings.TrimSpace(value)
		switch {
		case len(listed(value)) == 0:
			return source.Errorf(at, `a setting is written "key: value"`)
		case slices.Contains(seen, key):
			return source.Errorf(at, "%s is set twice", key)
		}
		seen = append(seen, key)
		if err := s.set(key, value, at, open); err != nil {
			return err
		}
	}
	return nil
}

func (s *settings) set(key, value string, at source.Span, open opener) (err error) {
	switch key {
	case "version":
		if s.versioned = true; value != formatVersion {
			return source.Errorf(at, "the file is in version %s of the case format, and this release reads version %s", value, formatVersion)
		}
	case "dialect":
		s.dialect, s.dialectAt = value, at
	case "target":
		s.targets, s.targetsAt, s.namesTargets = asTargets(listed(value)), at, true
	case "operation":
		s.operation = value
	case "ordered":
		s.ordered = readOrdering(value)
	case schemaBlock:
		s.schema, err = appendFiles(s.schema, value, at, open)
	case graphBlock:
		s.graph, err = appendFiles(s.graph, value, at, open)
	default:
		return source.Errorf(at, "there is no setting %q%s", key, suggest.Hint(key, settingKeys))
	}
	return err
}

func appendFiles(files []*source.File, paths string, at source.Span, open opener) ([]*source.File, error) {
	for path := range strings.SplitSeq(paths, ",") {
		path = filepath.FromSlash(strings.TrimSpace(path))
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(at.File.Name()), path)
		}
		text, err := open(path)
		if err != nil {
			return nil, source.Errorf(at, "%v", err)
		}
		files = append(files, text.Source())
	}
	return files, nil
}
