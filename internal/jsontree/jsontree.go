// Package jsontree reads JSON into values that know their place in the text, keep
// their digits, and may nest deeper than encoding/json allows.
package jsontree

import (
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// A Kind is a kind of JSON value, as messages name it.
type Kind string

// The kinds.
const (
	Null    Kind = "null"
	Boolean Kind = "true or false"
	Number  Kind = "a number"
	String  Kind = "a string"
	Array   Kind = "an array"
	Object  Kind = "an object"
)

// A Value is one JSON value.
type Value struct {
	Kind Kind
	// Offset and End bound its text, and KeyOffset is where its key starts.
	Offset, End, KeyOffset int
	Key                    string  // if it is a member of an object
	Text                   string  // of a boolean, a number or a string
	Items                  []Value // of an array or an object
}

// Member returns the member of an object that has the key, or nil.
func (v *Value) Member(key string) *Value {
	for i := range v.Items {
		if v.Kind == Object && v.Items[i].Key == key {
			return &v.Items[i]
		}
	}
	return nil
}

// Parse reads a file that is one value. Past maxDepth brackets, it fails with the
// message tooDeep.
func Parse(file *source.File, maxDepth int, tooDeep string) (*Value, error) {
	r := reader{file: file, tokens: json.NewDecoder(strings.NewReader(file.Text())), tooDeep: tooDeep}
	r.tokens.UseNumber()
	if text := file.Text(); !utf8.ValidString(text) {
		return nil, r.errorf(lex.InvalidUTF8(text), "the text is not UTF-8")
	}
	root, err := r.value(maxDepth)
	if err != nil {
		return nil, err
	}
	if at := r.offset(); at < len(file.Text()) {
		return nil, r.errorf(at, "unexpected text after the JSON value")
	}
	return &root, nil
}

type reader struct {
	file    *source.File
	tokens  *json.Decoder
	tooDeep string
}

func (r *reader) errorf(at int, format string, args ...any) error {
	return source.Errorf(r.file.Span(at, at+1), format, args...)
}

// offset returns where the next token starts, past the separator of a member or item.
func (r *reader) offset() int {
	text := r.file.Text()
	rest := strings.TrimLeft(text[r.tokens.InputOffset():], " \t\r\n")
	if len(rest) > 1 && (rest[0] == ',' || rest[0] == ':') {
		rest = strings.TrimLeft(rest[1:], " \t\r\n")
	}
	return len(text) - len(rest)
}

func (r *reader) token() (json.Token, error) {
	at := r.offset()
	token, err := r.tokens.Token()
	next, size := utf8.DecodeRuneInString(r.file.Text()[at:])
	switch {
	case err == nil:
		return token, r.checkSurrogates(token, at)
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return nil, r.errorf(len(r.file.Text()), "this is not JSON: the text ends too soon")
	case size > 1:
		return nil, r.errorf(at, "this is not JSON: unexpected %#U; JSON takes only plain quotes and spaces", next)
	}
	return nil, r.errorf(at, "this is not JSON: %v", err)
}

// checkSurrogates refuses half a pair, which encoding/json would replace with U+FFFD.
func (r *reader) checkSurrogates(token json.Token, at int) error {
	text, _ := token.(string)
	if !strings.ContainsRune(text, utf8.RuneError) {
		return nil
	}
	written := strings.ReplaceAll(strings.ToLower(r.file.Text()[at:r.tokens.InputOffset()]), `\\`, " ")
	if replacement := string(utf8.RuneError); strings.Count(text, replacement) > strings.Count(written, replacement)+strings.Count(written, `\ufffd`) {
		return r.errorf(at, "this string holds half of a surrogate pair, which is not a character")
	}
	return nil
}

func (r *reader) value(depth int) (Value, error) {
	v := Value{Offset: r.offset(), Kind: Null}
	token, err := r.token()
	switch token := token.(type) {
	case bool:
		v.Kind, v.Text = Boolean, strconv.FormatBool(token)
	case json.Number:
		v.Kind, v.Text = Number, token.String()
	case string:
		v.Kind, v.Text = String, token
	case json.Delim:
		if v.Kind = Array; token == '{' {
			v.Kind = Object
		}
		err = r.items(&v, depth)
	}
	v.End = int(r.tokens.InputOffset())
	return v, err
}

func (r *reader) items(v *Value, depth int) error {
	if depth == 0 {
		return r.errorf(v.Offset, "%s", r.tooDeep)
	}
	keys := map[string]bool{}
	for r.tokens.More() {
		at := r.offset()
		key, err := r.key(v, keys)
		if err != nil {
			return err
		}
		item, err := r.value(depth - 1)
		if err != nil {
			return err
		}
		item.Key, item.KeyOffset = key, at
		v.Items = append(v.Items, item)
	}
	_, err := r.token()
	return err
}

func (r *reader) key(v *Value, taken map[string]bool) (string, error) {
	if v.Kind != Object {
		return "", nil
	}
	at := r.offset()
	token, err := r.token()
	key, _ := token.(string)
	switch {
	case err != nil:
		return "", err
	case taken[key]:
		return "", r.errorf(at, "the key %q stands twice", key)
	}
	taken[key] = true
	return key, nil
}
