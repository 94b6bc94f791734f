package dsl

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/jsontree"
	"github.com/cypherkit/cypherkit/source"
)

// A JSONDialect is a language with no grammar, whose requests are JSON or Go values. It is
// a [frontends.Dialect], and is safe for concurrent use.
//
// Its values are typed: "5" is not a number, and 5 is not text. Its errors name a path, such
// as where.OR[1].age.
type JSONDialect struct {
	options   Options
	translate func(*Context, JSON) Result
	params    map[string]any
}

// NewJSON is [New] for a language with no grammar. It does not read the options that are
// about tokens: Operators, MaxTokens and Lexing.
func NewJSON(translate func(*Context, JSON) Result, options Options) (*JSONDialect, error) {
	if translate == nil {
		return nil, errors.New("the translate function is nil")
	}
	options, err := options.resolved()
	if err != nil {
		return nil, err
	}
	return &JSONDialect{options: options, translate: translate}, nil
}

// WithParams is as [Dialect.WithParams].
func (d *JSONDialect) WithParams(params map[string]any) *JSONDialect {
	return &JSONDialect{d.options, d.translate, params}
}

// Translate takes a request whose text is one JSON value.
func (d *JSONDialect) Translate(request frontends.Request) (*frontends.Translation, error) {
	request.Text = strings.TrimPrefix(request.Text, "\uFEFF")
	c, err := newContext(request, &d.options)
	if err != nil {
		return nil, err
	}
	depth := d.options.Limits.MaxDepth
	if c.json, err = jsontree.Parse(c.file, depth, fmt.Sprintf("the request is nested over %d levels deep (Limits.MaxDepth)", depth)); err != nil {
		return nil, err
	}
	return c.finish(d.translate(c, c.wrap(c.json)), d.params)
}

// TranslateValue takes a Go value, such as a map or a struct with json tags, as the JSON
// that encoding/json makes of it.
func (d *JSONDialect) TranslateValue(value any, target frontends.Target) (*frontends.Translation, error) {
	text, err := json.Marshal(value)
	if err != nil {
		return nil, source.Errorf(source.Span{}, "the request is not data: %v", err)
	}
	// encoding/json writes this escape only in place of a byte that is not UTF-8.
	if strings.Contains(strings.ReplaceAll(string(text), `\\`, " "), `\ufffd`) {
		return nil, source.Errorf(source.Span{}, "the request holds a string that is not valid UTF-8")
	}
	return d.Translate(frontends.Request{Text: string(text), Target: target})
}

// A JSON is one value of a request. Asked to be what it is not, it notes an error in the
// [Context], and gives nothing.
type JSON struct {
	// Span is for [Context.Errorf].
	Span source.Span

	context *Context
	value   *jsontree.Value
}

func (c *Context) wrap(v *jsontree.Value) JSON {
	return JSON{source.Span{Start: v.Offset, End: v.End}, c, v}
}

func (j JSON) is(kinds ...jsontree.Kind) bool {
	return j.value != nil && slices.Contains(kinds, j.value.Kind)
}

// expect reports whether the value has one of the kinds.
func (j JSON) expect(what string, kinds ...jsontree.Kind) bool {
	if j.value != nil && !j.is(kinds...) {
		j.context.Errorf(j.Span, "expected %s, found %s", what, j.value.Kind)
	}
	return j.is(kinds...)
}

// IsNull reports whether the value is null.
func (j JSON) IsNull() bool { return j.is(jsontree.Null) }

// IsObject reports whether the value is an object.
func (j JSON) IsObject() bool { return j.is(jsontree.Object) }

// Entries yields those of an object, in the order written. If any keys are given, it notes
// an error at each other key, so that a misspelt one drops nothing.
func (j JSON) Entries(keys ...string) iter.Seq2[Name, JSON] {
	return func(yield func(Name, JSON) bool) {
		for i := 0; j.expect("an object", jsontree.Object) && i < len(j.value.Items); i++ {
			v := &j.value.Items[i]
			written := strings.TrimRight(j.context.file.Text()[v.KeyOffset:v.Offset], ": \t\r\n")
			name := Name{Parts: []string{v.Key}, Span: source.Span{Start: v.KeyOffset, End: v.KeyOffset + len(written)}}
			if len(keys) > 0 && !slices.Contains(keys, v.Key) {
				j.context.unknown(name.Span, "unknown key", v.Key, func() []string { return keys })
			} else if !yield(name, j.context.wrap(v)) {
				return
			}
		}
	}
}

// Items returns those of an array. Any other value is a list of itself.
func (j JSON) Items() []JSON {
	if !j.is(jsontree.Array) {
		return []JSON{j}
	}
	items := make([]JSON, len(j.value.Items))
	for i := range items {
		items[i] = j.context.wrap(&j.value.Items[i])
	}
	return items
}

// Literal returns a string, a number or a boolean, for [Node.Compare] or [Node.Limit].
func (j JSON) Literal() Literal {
	if !j.expect("a string, a number or a boolean", jsontree.String, jsontree.Number, jsontree.Boolean) {
		return Literal{Span: j.Span}
	}
	return Literal{Text: j.value.Text, Quoted: j.is(jsontree.String), Span: j.Span}
}

// Literals returns the [JSON.Literal] of each of its [JSON.Items].
func (j JSON) Literals() (all []Literal) {
	for _, item := range j.Items() {
		all = append(all, item.Literal())
	}
	return all
}

// Bool returns true or false.
func (j JSON) Bool() bool {
	return j.expect("true or false", jsontree.Boolean) && j.value.Text == "true"
}

// pathTo returns "where.OR[1].age: " for a place in JSON, or nothing.
func (c *Context) pathTo(at source.Span) string {
	var path strings.Builder
	for v := c.json; v != nil; {
		i := sort.Search(len(v.Items), func(i int) bool { return v.Items[i].End > at.Start })
		switch {
		case i == len(v.Items) || v.Items[i].KeyOffset > at.Start:
			v = nil
			continue
		case v.Kind == jsontree.Array:
			path.WriteString("[" + strconv.Itoa(i) + "]")
		case prefixLength(v.Items[i].Key, isWordPart) == len(v.Items[i].Key) && len(v.Items[i].Key) <= 60 && v.Items[i].Key != "":
			path.WriteString("." + v.Items[i].Key)
		default:
			path.WriteString("[" + quote(v.Items[i].Key) + "]")
		}
		v = &v.Items[i]
	}
	if path.Len() == 0 {
		return ""
	}
	return strings.TrimPrefix(path.String(), ".") + ": "
}
