package graphql

import (
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/lexer"

	"github.com/cypherkit/cypherkit/source"
)

const blockQuote = `"""`

// dedentBlockStrings returns the text for gqlparser, with the common indentation taken
// out of each block string.
//
// GraphQL measures that indentation on the lines after the first. gqlparser counts the
// first too, and so takes out nothing if text follows the opening quotes. The spaces move
// to behind the closing quotes, so that every token still starts at the same offset.
func (s *Source) dedentBlockStrings() string {
	text := s.File.Text()
	if !strings.Contains(text, blockQuote) {
		return text
	}
	var out strings.Builder
	done := 0
	for lex := lexer.New(&gql.Source{Input: text}); ; {
		token, _ := lex.ReadToken() // the parser reports a bad token, and goes no further
		if token.Kind == lexer.EOF || token.Kind == lexer.Invalid {
			return out.String() + text[done:]
		}
		if token.Kind == lexer.BlockString {
			start := s.offset(token.Pos.Start)
			end := blockStringEnd(text, start)
			block := dedent(text[start+len(blockQuote) : end-len(blockQuote)])
			out.WriteString(text[done:start] + blockQuote + block + blockQuote)
			out.WriteString(strings.Repeat(" ", end-out.Len()))
			done = end
		}
	}
}

// blockStringEnd returns the offset after the block string at start. As in gqlparser, the
// last three of a longer row of quotes close it.
func blockStringEnd(text string, start int) int {
	for at := start + len(blockQuote); at < len(text); at++ {
		if strings.HasPrefix(text[at:], `\`+blockQuote) {
			at += len(blockQuote)
		} else if strings.HasPrefix(text[at:], blockQuote) {
			return len(text) - len(strings.TrimLeft(text[at:], `"`))
		}
	}
	return len(text)
}

// dedent takes the common indentation from all lines but the first. Blank lines do not
// count towards it.
func dedent(content string) string {
	lines := splitLines(content)
	indentOf := func(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
	common := len(content)
	for _, line := range lines[1:] {
		if strings.Trim(line, " \t\r\n") != "" {
			common = min(common, indentOf(line))
		}
	}
	for i := 1; i < len(lines); i++ {
		cut := lines[i][min(common, indentOf(lines[i])):]
		// A lone \r must not come to stand before a \n, or two line ends would be one.
		if before, ok := strings.CutSuffix(lines[i-1], "\r"); ok {
			lines[i-1] = before + "\n"
		}
		lines[i] = cut
	}
	return strings.Join(lines, "")
}

// splitLines returns at least one line. Each keeps its end: \n, \r\n or \r.
func splitLines(text string) (lines []string) {
	for {
		end := strings.IndexAny(text, "\r\n") + 1
		if end == 0 {
			return append(lines, text)
		}
		if strings.HasPrefix(text[end-1:], "\r\n") {
			end++
		}
		lines, text = append(lines, text[:end]), text[end:]
	}
}

// Within finds a span of a statement in the GraphQL string that holds it. It goes by
// lines, which a block string indents, and gives the whole string if escapes hide it.
func Within(literal source.Span, statement string, at source.Span) source.Span {
	if at.File == nil || literal.File == nil {
		return literal
	}
	written, offset, lineStart := literal.Text(), 0, 0
	for line := range strings.Lines(statement) {
		content := strings.TrimRight(line, "\r\n")
		found := strings.Index(written[offset:], content)
		if found < 0 {
			break
		}
		if at.Start <= lineStart+len(content) {
			start := literal.Start + offset + found + at.Start - lineStart
			return literal.File.Span(start, min(start+at.End-at.Start, literal.End))
		}
		offset, lineStart = offset+found+len(content), lineStart+len(line)
	}
	return literal
}
