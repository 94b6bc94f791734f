package conformance

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	markdown "github.com/yuin/goldmark/ast"

	"github.com/cypherkit/cypherkit/internal/suggest"
	"github.com/cypherkit/cypherkit/source"
)

// Markdown has no syntax errors: a slip turns a block into prose, or hides all that
// follows. The checks in this file refuse what looks like a part of a case and is not
// read as one, as it would go unchecked.

var blockNames = append([]string{"graphql", "graphql-params"}, caseKinds...)

const (
	// lead is what may stand before a fence: spaces, quote marks, list markers such as
	// "1.", "a)" and "- [x]", and HTML tags.
	lead = "^(?:\\[[xX]\\]|\\pL[.)]|[ivx]+[.)]|<[^>]*>|[^\\pL`~])*?"
	// marks are a fence, a fence with a mark too few or with backslashes, or one that
	// an editor has turned into quotes.
	marks = "((?:\\\\?[`~]){2,}|['´‘’｀]{3,})"
)

var (
	opening     = regexp.MustCompile(lead + marks + `[\s\pZ]*([\pL-]+)(.*)`)
	targetsOnly = regexp.MustCompile(`^[\w\s,.-]*$`)
)

// opensOurBlock reports whether a line is meant as the first of a block of a case, however
// it is set in, and even if its name is misspelt.
func opensOurBlock(line string) bool {
	if !strings.ContainsAny(line, "`~'´‘’｀") {
		return false
	}
	parts := opening.FindStringSubmatch(strings.TrimSpace(line))
	if parts == nil || !slices.Contains(blockNames, parts[2]) && suggest.Nearest(parts[2], blockNames) == "" {
		return false
	}
	fence, rest := parts[1], parts[3]
	if inner, closed := strings.CutSuffix(rest, fence); closed && len(fence) >= 3 {
		return !strings.Contains(inner, fence) // a whole block on one line
	}
	return targetsOnly.MatchString(rest) || len(fence) >= 3 && !strings.Contains(rest, fence)
}

// linesOf yields each line of a span, with its line break.
func linesOf(at source.Span) iter.Seq[source.Span] {
	return func(yield func(source.Span) bool) {
		start := at.Start
		for line := range strings.Lines(at.Text()) {
			if !yield(at.File.Span(start, start+len(line))) {
				return
			}
			start += len(line)
		}
	}
}

// checkProse checks a part of the file that is no fenced block.
func checkProse(file *source.File, n markdown.Node) error {
	lines := n.Lines()
	if lines.Len() == 0 || n.Kind() == markdown.KindFencedCodeBlock {
		return nil
	}
	all := file.Span(lines.At(0).Start, lines.At(lines.Len()-1).Stop)
	if html, ok := n.(*markdown.HTMLBlock); ok {
		if html.HasClosure() {
			all.End = html.ClosureLine.Stop
		}
		if html.HTMLBlockType == markdown.HTMLBlockType2 {
			return checkComment(all)
		}
	}
	return checkLines(all)
}

func checkLines(prose source.Span) error {
	oneMark := source.Span{} // a line such as `cypher, until a line with only ` closes it
	for at := range linesOf(prose) {
		line := strings.TrimSpace(at.Text())
		at.Start += len(at.Text()) - len(strings.TrimLeft(at.Text(), " \t"))
		switch {
		case strings.HasPrefix(line, "###\u00a0"):
			return source.Errorf(at.File.Span(at.Start+3, at.Start+5), "a no-break space keeps this line from being a heading; use a plain space")
		case opensOurBlock(line):
			return source.Errorf(at, notRead)
		case strings.HasPrefix(line, "`") && opensOurBlock("`"+line):
			oneMark = at
		case oneMark.File != nil && line == "`":
			return source.Errorf(oneMark, notRead)
		}
	}
	return nil
}

const notRead = "this block would not be read; start it with three backticks at the margin, after a blank line"

// checkComment lets a comment set cases aside only if it is closed on purpose. One that
// lacks its "-->" runs on to that of the next comment, or to an arrow as in (a)-->(b).
func checkComment(comment source.Span) error {
	start := comment.Start + strings.Index(comment.Text(), "<!--")
	opener := comment.File.Span(start, start+len("<!--"))
	inside, after, closed := strings.Cut(comment.Text()[start-comment.Start+len("<!"):], "-->")
	hides, inBlock := holdsBlocks(strings.TrimPrefix(inside, "--"))
	midLine := strings.TrimSpace(inside[strings.LastIndex(inside, "\n")+1:]) != "" && strings.TrimSpace(after) != ""
	if hides && (!closed || inBlock || midLine || strings.Contains(inside, "<!--")) {
		return source.Errorf(opener, `this comment is not closed, and hides the blocks after it; end it with "-->" on a line of its own`)
	}
	return checkLines(comment.File.Span(comment.End-len(after), comment.End))
}

// holdsBlocks reports whether text opens a block of a case, and whether it ends inside one.
func holdsBlocks(text string) (holds, endsInside bool) {
	for line := range strings.Lines(text) {
		switch line = strings.TrimSpace(line); {
		case opensOurBlock(line):
			holds, endsInside = true, true
		case strings.HasSuffix(line, "```"), strings.HasSuffix(line, "~~~"):
			endsInside = false
		}
	}
	return holds, endsInside
}

// checkClosed refuses a block that lacks its closing fence, and so runs on to that of
// the next block. To show a fence in a block, the block's own must be longer.
func checkClosed(b *block, openingLine string) error {
	openingLine = strings.TrimSpace(openingLine)
	fence := openingLine[:len(openingLine)-len(strings.TrimLeft(openingLine, openingLine[:1]))]
	if b.body.End == len(b.body.File.Text()) {
		return source.Errorf(b.at, "this block is never closed")
	}
	for at := range linesOf(b.body) {
		const mostIndent = 3
		if indent := strings.Index(at.Text(), fence); indent >= 0 && indent <= mostIndent && strings.TrimSpace(at.Text()[:indent]) == "" {
			return source.Errorf(b.at, "this block is not closed before the fence on line %d", at.Position().Line)
		}
	}
	if _, inBlock := holdsBlocks(b.text); inBlock && fence == "```" {
		return source.Errorf(b.at, "this block is not closed before the next one opens")
	}
	return nil
}

// checkUnnamed refuses a block whose name has slipped to the line after its fence.
func checkUnnamed(b *block) error {
	if first, _, more := strings.Cut(b.text, "\n"); b.kind == "" && more && slices.Contains(blockNames, strings.TrimSpace(first)) {
		return source.Errorf(b.at, "this block would not be read; put %q on the line of its fence", strings.TrimSpace(first))
	}
	return nil
}
