package conformance

import (
	"strings"

	markdown "github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/source"
)

// A section is a "###" heading and the blocks under it. The first section of a file
// has no heading.
type section struct {
	title  string
	at     source.Span
	blocks []*block
}

// A block is a fenced block.
type block struct {
	kind    string
	targets []frontends.Target
	text    string      // less the last line break
	at      source.Span // the words after the opening fence
	body    source.Span // the lines between the fences
	// javaScript marks a block of an original suite, where a repeated key is no error.
	javaScript bool
}

// blockParser knows no inline markup, lists or quotes. They mean nothing in a case file,
// and without them the time to read one is linear.
var blockParser = parser.NewParser(parser.WithBlockParsers(
	util.Prioritized(parser.NewCodeBlockParser(), 1),
	util.Prioritized(parser.NewATXHeadingParser(), 2),
	util.Prioritized(parser.NewFencedCodeBlockParser(), 3),
	util.Prioritized(parser.NewHTMLBlockParser(), 4),
	util.Prioritized(parser.NewParagraphParser(), 5),
))

func readSections(file *source.File) ([]*section, error) {
	raw := []byte(file.Text())
	sections := []*section{{at: file.Span(0, 0)}}
	ended := false // a higher heading has ended the last case
	for n := blockParser.Parse(text.NewReader(raw)).FirstChild(); n != nil; n = n.NextSibling() {
		if err := checkProse(file, n); err != nil {
			return nil, err
		}
		switch n := n.(type) {
		case *markdown.Heading:
			if n.Level <= 3 {
				ended = n.Level < 3 && len(sections) > 1
			}
			if n.Level == 3 {
				title := strings.TrimSpace(string(n.Lines().Value(raw)))
				sections = append(sections, &section{title: title, at: file.Span(n.Pos(), n.Pos()+len("###"))})
			}
		case *markdown.FencedCodeBlock:
			b, err := readBlock(file, raw, n)
			if err != nil {
				return nil, err
			}
			switch current := sections[len(sections)-1]; {
			case b.kind == "" || b.kind == "text":
			case ended:
				return nil, source.Errorf(b.at, `this block is in no case; put it under a "###" heading, or before the first`)
			default:
				current.blocks = append(current.blocks, b)
			}
		}
	}
	return sections, nil
}

func readBlock(file *source.File, raw []byte, n *markdown.FencedCodeBlock) (*block, error) {
	fence, _, _ := strings.Cut(file.Text()[n.Pos():], "\n")
	start := n.Pos() + len(fence) + len("\n")
	b := &block{at: file.Span(n.Pos(), start-1), body: file.Span(start, start)}
	if lines := n.Lines(); lines.Len() > 0 {
		b.body = file.Span(start, lines.At(lines.Len()-1).Stop)
		b.text = strings.TrimSuffix(strings.ReplaceAll(string(lines.Value(raw)), "\r\n", "\n"), "\n")
	}
	if err := checkClosed(b, fence); err != nil {
		return nil, err
	}
	if n.Info != nil {
		b.at = file.Span(n.Info.Segment.Start, n.Info.Segment.Stop)
	}
	if words := listed(b.at.Text()); n.Info != nil && len(words) > 0 {
		b.kind, b.targets = words[0], asTargets(words[1:])
	}
	return b, checkUnnamed(b)
}

// span returns a range of the block's text, as a place in its file.
func (b *block) span(start, end int) source.Span {
	return b.body.File.Span(b.body.Start+start, b.body.Start+end)
}

func (b *block) blank() bool { return strings.TrimSpace(b.text) == "" }

// listed splits words that are parted by commas or spaces.
func listed(text string) []string { return strings.Fields(strings.ReplaceAll(text, ",", " ")) }

func asTargets(names []string) []frontends.Target {
	var targets []frontends.Target
	for _, name := range names {
		targets = append(targets, frontends.Target(name))
	}
	return targets
}
