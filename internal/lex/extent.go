package lex

import "strings"

// Each function here finds where one kind of token ends.

// numberEnd takes the letters after the digits too, so that 12abc is one bad
// number and not a number and a name.
func numberEnd(text string, start int) int {
	digitAt := func(i int) bool { return i < len(text) && isDigit(text[i]) }
	digitsEnd := func(i int) int {
		for digitAt(i) || i < len(text) && text[i] == '_' {
			i++
		}
		return i
	}
	i := digitsEnd(start)
	if digitAt(i+1) && text[i] == '.' {
		i = digitsEnd(i + 1)
	}
	if digitAt(i+2) && text[i]|0x20 == 'e' && (text[i+1] == '+' || text[i+1] == '-') {
		i += 2
	}
	return wordEnd(text, i)
}

func stringEnd(text string, start int) (Kind, int) {
	for i := start + 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case text[start]:
			return String, i + 1
		}
	}
	return Illegal, len(text)
}

// textEnd reads the text of an interpolated string, up to a value or the end.
func textEnd(text string, i int, quote byte) (Kind, int) {
	stray := false
	for ; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '}':
			stray = true
		case stray && c == quote:
			return Illegal, i + 1
		case c == '{' && !stray:
			return TextOpen, i + 1
		case c == quote:
			return TextClose, i + 1
		}
	}
	return Illegal, len(text)
}

func nameEnd(text string, start int) (Kind, int) {
	for i := start + 1; i < len(text); i++ {
		if text[i] != '`' {
			continue
		}
		if i++; i == len(text) || text[i] != '`' {
			return Quoted, i
		}
	}
	return Illegal, len(text)
}

// shellEnd reads a command of cypher-shell. It ends with its line, but a statement
// follows :auto, and the value of :param goes on while a bracket is open.
func shellEnd(text string, start int) (Kind, int) {
	i := wordEnd(text, start+1)
	switch strings.ToLower(text[start+1 : i]) {
	case "":
		return Illegal, i
	case "auto":
		return Shell, i
	case "param", "params":
	default:
		return Shell, start + len(strings.TrimRight(text[start:lineEnd(text, i)], " \t"))
	}
	depth := 0
	for i < len(text) && (depth > 0 || text[i] != '\n' && text[i] != '\r') {
		kind, next := Shell, max(i+1, commentEnd(text, i))
		switch text[i] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		case '\'', '"':
			kind, next = stringEnd(text, i)
		case '`':
			kind, next = nameEnd(text, i)
		case '/':
			if next == i+1 && strings.HasPrefix(text[i:], "/*") {
				kind = Illegal
			}
		}
		if i = next; kind == Illegal {
			return Illegal, len(text)
		}
	}
	if depth > 0 {
		return Illegal, len(text)
	}
	return Shell, start + len(strings.TrimRight(text[start:i], " \t"))
}
