package main

import "strings"

// The ANSI codes of the colors.
const (
	bold   = "1"
	red    = "31"
	green  = "32"
	yellow = "33"
)

func (s stream) paint(color, text string) string {
	if !s.color || color == "" {
		return text
	}
	return "\x1b[" + color + "m" + text + "\x1b[0m"
}

// paintDiff colors the lines of a diff that starts after the indent.
func (s stream) paintDiff(text, indent string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		color := ""
		switch {
		case strings.HasPrefix(line, indent+"-"):
			color = red
		case strings.HasPrefix(line, indent+"+"):
			color = green
		case strings.HasPrefix(line, "FAIL "), strings.HasPrefix(line, "@@"):
			color = bold
		}
		out.WriteString(s.paint(color, strings.TrimSuffix(line, "\n")) + "\n")
	}
	return out.String()
}
