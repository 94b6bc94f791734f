package ast

import (
	"bytes"
	"encoding/json"
	"math"
	"reflect"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/cypherkit/cypherkit/internal/layout"
	"github.com/cypherkit/cypherkit/internal/lex"
	"github.com/cypherkit/cypherkit/source"
)

// jsonVersion is the version of the format that EncodeJSON writes. The names of the
// node types and their fields are part of it: a later release that renames one must
// raise the version, and go on reading this one.
const jsonVersion = 1

// EncodeJSON returns a tree, with its layout, as one line of JSON:
//
//	{"version": 1, "tree": {"node": "Variable", "name": "n", "span": […], "layout": […]}}
//
// Each node is an object with its type under "node", and each field that is not zero
// under its name with a small first letter. A number that JavaScript cannot hold is
// a string.
func EncodeJSON(n Node) ([]byte, error) {
	if isNil(n) {
		return nil, source.Errorf(source.Span{}, "cannot encode a nil node")
	}
	e := &encoder{}
	e.strings = json.NewEncoder(&e.Buffer)
	e.strings.SetEscapeHTML(false)
	e.WriteString(`{"version":` + strconv.Itoa(jsonVersion) + `,"tree":`)
	if e.node(n, 0); e.err != nil {
		return nil, e.err
	}
	e.WriteByte('}')
	return e.Bytes(), nil
}

// A jsonField is one field of a node type.
type jsonField struct {
	key   string
	index []int
}

// A jsonType is what the encoder and the decoder need to know of a node type.
type jsonType struct {
	reflect.Type
	fields []jsonField
}

var jsonTypes = sync.OnceValue(func() map[string]jsonType {
	types := map[string]jsonType{}
	for _, n := range nodeTypes {
		t := jsonType{Type: reflect.TypeOf(n).Elem()}
		for _, f := range reflect.VisibleFields(t.Type) {
			if f.IsExported() && !f.Anonymous {
				t.fields = append(t.fields, jsonField{jsonKey(f.Name), f.Index})
			}
		}
		types[t.Name()] = t
	}
	return types
})

// jsonKey turns OrderBy into orderBy, and URL and IDs into url and ids.
func jsonKey(field string) string {
	rest := strings.TrimLeftFunc(field, unicode.IsUpper)
	return strings.ToLower(field[:len(field)-len(rest)]) + rest
}

// roles name the flags that say what a token is to its node.
var roles = map[lex.Flags]string{lex.Value: "value", lex.Wrapper: "parenthesis", lex.Lead: "lead", lex.Trail: "trail"}

type encoder struct {
	bytes.Buffer
	strings *json.Encoder
	err     error
}

func (e *encoder) node(n Node, depth int) {
	const maxDepth = 250_000 // stops a tree that holds itself before the stack overflows
	if depth > maxDepth {
		e.err = source.Errorf(n.Span(), "cannot encode a tree that is this deep, or holds itself")
	}
	if e.err != nil {
		return
	}
	v := reflect.ValueOf(n).Elem()
	e.WriteString(`{"node":"` + v.Type().Name() + `"`)
	for _, f := range jsonTypes()[v.Type().Name()].fields {
		if field := v.FieldByIndex(f.index); !isZero(field) {
			e.WriteString(`,"` + f.key + `":`)
			e.value(n, field, depth)
		}
	}
	if l := layout.Ref(*n.layout()); l != (layout.Ref{}) {
		e.layout(l)
	}
	e.WriteByte('}')
}

func isZero(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Slice:
		return v.Len() == 0
	case reflect.Float64:
		return math.Float64bits(v.Float()) == 0
	default:
		return v.IsZero()
	}
}

func (e *encoder) value(owner Node, v reflect.Value, depth int) {
	switch v.Kind() {
	case reflect.Bool:
		e.WriteString("true")
	case reflect.String:
		if !utf8.ValidString(v.String()) {
			e.err = source.Errorf(owner.Span(), "cannot encode a %T whose text is not UTF-8", owner)
		}
		e.string(v.String())
	case reflect.Int64:
		const exact = 1<<53 - 1
		e.number(strconv.FormatInt(v.Int(), 10), -exact <= v.Int() && v.Int() <= exact)
	case reflect.Float64:
		f := v.Float()
		e.number(strconv.FormatFloat(f, 'g', -1, 64), f != 0 && !math.IsInf(f, 0) && !math.IsNaN(f))
	case reflect.Slice:
		e.list(v.Len(), func(i int) { e.value(owner, v.Index(i), depth) })
	default:
		switch n, ok := reflect.TypeAssert[Node](v); {
		case v.IsNil() || ok && isNil(n):
			e.err = source.Errorf(owner.Span(), "cannot encode a %T that holds a nil node", owner)
		case ok:
			e.node(n, depth+1)
		default:
			e.value(owner, v.Elem(), depth)
		}
	}
}

func (e *encoder) list(length int, item func(int)) {
	e.WriteByte('[')
	for i := range length {
		if i > 0 {
			e.WriteByte(',')
		}
		item(i)
	}
	e.WriteByte(']')
}

func (e *encoder) number(digits string, bare bool) {
	if bare {
		e.WriteString(digits)
	} else {
		e.string(digits)
	}
}

func (e *encoder) string(s string) {
	if err := e.strings.Encode(s); err != nil {
		e.err = err
		return
	}
	e.Truncate(e.Len() - len("\n"))
}

func (e *encoder) layout(l layout.Ref) {
	span := l.Span()
	e.WriteString(`,"span":[` + strconv.Itoa(span.Start) + "," + strconv.Itoa(span.End) + "]")
	pieces := l.Pieces()
	if len(pieces) == 0 {
		return
	}
	e.WriteString(`,"layout":`)
	e.list(len(pieces), func(i int) {
		p := pieces[i]
		e.WriteString(`{"text":`)
		e.string(p.Text)
		if role := roles[p.Flags&^(lex.OwnsBefore|lex.OwnsAfter)]; role != "" {
			e.WriteString(`,"role":"` + role + `"`)
		}
		if p.Flags&lex.OwnsBefore != 0 {
			e.WriteString(`,"before":`)
			e.string(p.Before)
		}
		if p.Flags&lex.OwnsAfter != 0 {
			e.WriteString(`,"after":`)
			e.string(p.After)
		}
		e.WriteByte('}')
	})
}
