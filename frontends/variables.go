package frontends

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// DecodeVariables reads the variables of a request from a JSON object. The name is
// what messages call the text. Blank text and null mean no variables.
//
// Unlike encoding/json, it keeps a whole number as an int64 and any other, 1.0
// too, as a float64, and it refuses what it could only read by losing something:
// a repeated key, a number out of range, text that is not Unicode.
func DecodeVariables(name string, data []byte, limits Limits) (map[string]any, error) {
	limits = limits.WithDefaults()
	if len(data) > limits.MaxVariablesBytes {
		return nil, source.Errorf(source.NewFile(name, "").Span(0, 0),
			"the variables take %d bytes, over the limit of %d (MaxVariablesBytes)", len(data), limits.MaxVariablesBytes)
	}
	text := strings.TrimPrefix(string(data), "\uFEFF")
	d := &jsonDecoder{file: source.NewFile(name, text), text: text, maxDepth: limits.MaxDepth}
	if d.skip(" \t\r\n"); d.at == len(text) {
		return map[string]any{}, nil
	}
	if err := d.checkSyntax(data[len(data)-len(text):]); err != nil {
		return nil, err
	}
	switch text[d.at] {
	case 'n':
		return map[string]any{}, nil
	case '{':
		// The object that holds the variables is not a level of any of them.
		return d.object(0)
	}
	return nil, d.errorf(d.at, d.at+1, `the variables must be a JSON object, such as {"name": "Ann"}`)
}

// A jsonDecoder builds values from a text that encoding/json has found valid.
type jsonDecoder struct {
	file     *source.File
	text     string
	at       int
	maxDepth int
}

func (d *jsonDecoder) errorf(start, end int, format string, args ...any) error {
	return source.Errorf(d.file.Span(start, end), format, args...)
}

func (d *jsonDecoder) tooDeep(at int) error {
	return d.errorf(at, at+1, "the variables nest deeper than the limit of %d levels (MaxDepth)", d.maxDepth)
}

func (d *jsonDecoder) checkSyntax(data []byte) error {
	if at := lex.InvalidUTF8(d.text); at >= 0 {
		return d.errorf(at, at+1, "byte 0x%02X is not UTF-8; save the variables as UTF-8", d.text[at])
	}
	if json.Valid(data) {
		return nil
	}
	syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(data, new(json.RawMessage)))
	if !ok || strings.Contains(syntax.Error(), "end of JSON input") {
		return d.errorf(len(data), len(data), "the variables are not JSON: the text ends too soon")
	}
	at := max(int(syntax.Offset)-1, 0)
	if strings.Contains(syntax.Error(), "max depth") {
		return d.tooDeep(at)
	}
	if r, size := utf8.DecodeRuneInString(d.text[at:]); size > 1 {
		cause := "unexpected character"
		if unicode.IsSpace(r) {
			cause = "use a plain space in place of the non-breaking or typographic space"
		} else if unicode.Is(unicode.Quotation_Mark, r) {
			cause = `use a plain " in place of the smart quote`
		}
		return d.errorf(at, at+size, "the variables are not JSON: %s %#U", cause, r)
	}
	return d.errorf(at, at+1, "the variables are not JSON: %v", syntax)
}

func (d *jsonDecoder) skip(set string) {
	for d.at < len(d.text) && strings.IndexByte(set, d.text[d.at]) >= 0 {
		d.at++
	}
}

// next moves to the next value or closing bracket, and returns its first byte.
func (d *jsonDecoder) next() byte {
	d.skip(" \t\r\n,:")
	return d.text[d.at]
}

func (d *jsonDecoder) value(depth int) (any, error) {
	first := d.next()
	if depth == d.maxDepth && (first == '{' || first == '[') {
		return nil, d.tooDeep(d.at)
	}
	switch first {
	case '{':
		return d.object(depth + 1)
	case '[':
		return d.list(depth + 1)
	case '"':
		return d.string()
	case 't', 'f':
		d.skip("truefals")
		return first == 't', nil
	case 'n':
		d.at += len("null")
		return nil, nil
	}
	return d.number()
}

func (d *jsonDecoder) object(depth int) (map[string]any, error) {
	object := map[string]any{}
	for d.at++; d.next() != '}'; {
		start := d.at
		key, err := d.string()
		if err != nil {
			return nil, err
		}
		if _, repeated := object[key]; repeated {
			return nil, d.errorf(start, d.at, "key %q is given twice", key)
		}
		if object[key], err = d.value(depth); err != nil {
			return nil, err
		}
	}
	d.at++
	return object, nil
}

func (d *jsonDecoder) list(depth int) ([]any, error) {
	list := []any{}
	for d.at++; d.next() != ']'; {
		item, err := d.value(depth)
		if err != nil {
			return nil, err
		}
		list = append(list, item)
	}
	d.at++
	return list, nil
}

func (d *jsonDecoder) string() (string, error) {
	start, escaped := d.at, false
	for d.at++; d.text[d.at] != '"'; d.at++ {
		if d.text[d.at] != '\\' {
			continue
		}
		escaped = true
		switch rest := d.text[d.at:]; {
		case isSurrogate(rest, "89abAB") && isSurrogate(rest[6:], "cdefCDEF"):
			d.at += 11
		case isSurrogate(rest, "89abcdefABCDEF"):
			return "", d.errorf(d.at, d.at+6, "%s is half of a surrogate pair, not a character", rest[:6])
		default:
			d.at++
		}
	}
	d.at++
	if !escaped {
		return d.text[start+1 : d.at-1], nil
	}
	var s string
	err := json.Unmarshal([]byte(d.text[start:d.at]), &s)
	return s, err
}

// isSurrogate reports whether s starts with \uDx, for an x among the digits.
func isSurrogate(s, digits string) bool {
	return (strings.HasPrefix(s, `\ud`) || strings.HasPrefix(s, `\uD`)) && strings.IndexByte(digits, s[3]) >= 0
}

func (d *jsonDecoder) number() (any, error) {
	start := d.at
	d.skip("0123456789+-.eE")
	text := d.text[start:d.at]
	if strings.ContainsAny(text, ".eE") {
		f, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return nil, d.errorf(start, d.at, "the number does not fit in a 64-bit float")
		}
		return f, nil
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return nil, d.errorf(start, d.at, "the number does not fit in a 64-bit integer; add .0 to make it a float")
	}
	return n, nil
}
